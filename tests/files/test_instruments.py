"""Made-up exports in the layouts of real instruments, and files whose right answers are known."""

import csv
import json
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

from colorlab_gui.core.errors import InputError
from colorlab_gui.files.spectra.reading import ReadOptions, read_spectra
from tests.support.commands import colorlab
from tests.support.shared import shared
from tests.support.tables import NANOMETRES as NM
from tests.support.tables import PEAK, RAMP, table, written

CASES = Path(__file__).parents[1] / "fixtures" / "spectra"
PERCENT = (100 * PEAK).round(2)
ABSORBANCE = -np.log10(PEAK)
PHOTONS = PEAK * NM * 1e-9 / (6.62607e-34 * 2.99792458e8 * 6.02214e17)
DARK, WHITE = 900 + NM / 10, 9000 + 20 * NM
SAMPLE = DARK + PEAK * (WHITE - DARK)


def columns(*series, separator="\t", axis=NM):
    return table(zip(axis, *series, strict=True), separator)


def ocean(title, reference, body):
    return (
        f"{title}\n{'+' * 36}\nUser: lab\nDark Spectrum Present: Yes\n"
        f"Reference Spectrum Present: {reference}\nStrobe/Lamp Enabled: Yes (JAZA1)\n"
        f">>>>>Begin Processed Spectral Data<<<<<\n{body}>>>>>End Processed Spectral Data<<<<<\n"
    )


def li_1800(remark, values):
    head = f'"FILE:A1"\n"REM: {remark}"\n"LIMS: 400- 700NM"\n"INT: 10NM"\n"MAX:  520NM  8.0E-01"\n'
    return head + columns(values, separator="  ")


def asd(statement, values):
    head = f"Text conversion of header file x.asd\n{chr(0) * 150}\n{statement}\nGain  E-4\n\n"
    return head + "Wavelength\tPeak\n" + columns(values)


def across(head, *rows):
    return table([(*head, *(f"{nm}nm" for nm in NM)), *rows])


# The file's name, its text, the kind, and the name of the one spectrum, which is always PEAK.
EXPORTS = {
    "Jaz irradiance": (
        "a.txt",
        ocean(
            "Jaz Absolute Irradiance File", "No", "W\tD\tS\tP\n" + columns(DARK, SAMPLE, PEAK)
        ).replace(".", ","),
        "light",
        "a",
    ),
    "Jaz reflectance": (
        "a.jaz",
        ocean("Jaz Data File", "Yes", "W\tD\tR\tS\tP\n" + columns(DARK, WHITE, SAMPLE, PERCENT)),
        "reflectance",
        "a",
    ),
    "Jaz, nothing processed": (
        "a.jaz",
        ocean("Jaz Data File", "Yes", "W\tD\tR\tS\tP\n" + columns(DARK, WHITE, SAMPLE, 0 * NM)),
        "reflectance",
        "a",
    ),
    "SpectraSuite absorbance": (
        "a.txt",
        ocean("SpectraSuite Data File", "Yes", columns(ABSORBANCE)),
        "reflectance",
        "a",
    ),
    "SpectraSuite irradiance": (
        "a.SSIrrad",
        ocean("SpectraSuite Data File", "No", columns(PEAK)),
        "light",
        "a",
    ),
    "OceanView": (
        "a.txt",
        "Data from Absorbance__0__1.txt Node\n\nXAxis mode: Wavelengths\n>>>>>Begin Spectral Data<<<<<\n"
        + columns(ABSORBANCE),
        "reflectance",
        "a",
    ),
    "AvaSoft 7": (
        "a.tat",
        "Wave ;Dark ;Ref ;Sample ;Absorbance\n[nm] ;[counts];[counts];[counts];[A.U.]\n"
        + columns(DARK, WHITE, SAMPLE, ABSORBANCE, separator=";")
        + "0.00;0;0;0;0\n" * 40,
        "reflectance",
        "a",
    ),
    "AvaSoft irradiance": (
        "a.txt",
        "Wave;Sample;Dark;Reference;Absolute Irradiance;Photon Counts\n"
        "[nm];[counts];[counts];[counts];[µWatt/cm²];[µMol/s/m²]\n"
        + columns(SAMPLE, DARK, 0 * NM, PEAK, PHOTONS, separator=";"),
        "light",
        "a",
    ),
    "AvaSoft for Excel": (
        "a.csv",
        "Filename-->,x.IRR\nMode/Unit-->,Irradiance[?Watt/cm?]\nSmoothing-->,0\nWavelength[nm],Peak\n"
        + columns(PEAK, separator=","),
        "light",
        "Peak",
    ),
    "raw readings alone": (
        "a.csv",
        "nm,Dark,Reference,Sample\n" + columns(DARK, WHITE, SAMPLE, separator=","),
        "reflectance",
        "a",
    ),
    "a lamp and its dark": (
        "a.csv",
        "nm,Sample,Dark\n" + columns(DARK + PEAK, DARK, separator=","),
        "light",
        "a",
    ),
    "ASD reflectance": (
        "a.txt",
        asd("Data is compared to a white reference:\nSpectrum file is raw data", PEAK),
        "reflectance",
        "Peak",
    ),
    "ASD irradiance": ("a.txt", asd("Spectrum file is irradiance data", PEAK), "light", "Peak"),
    "LI-1800 photons": ("a.PRN", li_1800("REFLECTED SUN  (QNTM)", PHOTONS), "light", "a"),
    "LI-1800 transmittance": ("a.PRN", li_1800("TRANS LEAF", PEAK), "reflectance", "a"),
    "LI-180": (
        "a.txt",
        "Model Name\tLI-180\nPPFD\t120.5\nPFD-B\t20.1\n"
        + columns(PEAK, axis=[f"{nm}nm(mW/m^2)" for nm in NM])
        + "CCT\t5000\n",
        "light",
        "a",
    ),
    "Wasatch": (
        "a.csv",
        "Label,Peak\nTechnique,Absorbance\nNote,reflected light\n"
        "CCD C0,247.9\nROI End,1023\nPixel Count,1024\n\n"
        "Pixel,Wavelength,Wavenumber,Processed,Raw,Dark,Reference\n"
        + columns(
            NM, 1e7 / 785 - 1e7 / NM, ABSORBANCE, SAMPLE, DARK, WHITE, separator=",", axis=range(31)
        ),
        "reflectance",
        "Peak",
    ),
    "Shimadzu": (
        "a.txt",
        '"Peak - RawData"\n"Wavelength nm.","T%"\n' + columns(PERCENT, separator=","),
        "reflectance",
        "Peak",
    ),
    "Shimadzu, with peaks": (
        "a.txt",
        "Wavelength nm.,R%\n"
        + columns(PERCENT, separator=",")
        + "\nPeaks\n652.5,1\n521.5,80\n431.5,2\n",
        "reflectance",
        "a",
    ),
    "Cary, Kubelka-Munk": (
        "a.csv",
        "Peak,,\nWavelength (nm),F(R),\n"
        + columns(((1 - PEAK) ** 2 / (2 * PEAK))[::-1], separator=",", axis=NM[::-1])
        + "\nPeak\nY Mode  F(R)\n<SBW (nm)> ,2\n",
        "reflectance",
        "Peak",
    ),
    "JASCO": (
        "a.txt",
        "TITLE\tPeak\nXUNITS\tNANOMETERS\nYUNITS\tABSORBANCE\nFIRSTX\t400.0\nLASTX\t700.0\nNPOINTS\t31\nXYDATA\n"
        + columns(ABSORBANCE),
        "reflectance",
        "Peak",
    ),
    "PerkinElmer": (
        "a.asc",
        "PE UV  SPECTRUM  ASCII  PEDS 1.60\n-1\n#GR\nNM\nA\n1.0\n700.0\n#DATA\n"
        + columns(ABSORBANCE),
        "reflectance",
        "a",
    ),
    "Optronics": (
        "a.txt",
        "[Header]\nMeasurement Type\tIrradiance\nUnits\t(W/m^2nm)\nPMTVoltage\t650\n"
        "[Designation]\nLine0\tunder glass, 3 umol m-2 s-1\n[Start Data]\n"
        + columns(PEAK, (PEAK * 5).round() - 10),
        "light",
        "a",
    ),
    "CID": (
        "a.csv",
        table(
            [
                ("Date", "Mode", "IntegrationTime(ms)", "Tag", "Wavelengths(nm)", *NM),
                ("2024-05-01", "Absorbance", 450, "Peak", "", *ABSORBANCE),
            ]
        ),
        "reflectance",
        "Peak",
    ),
    "Sekonic": (
        "a.csv",
        "Title,Peak\nMeasuring Mode,Ambient\nTcp [K],3262\nPeak Wavelength [nm],520\n"
        "PPFD [umolm⁻²s⁻¹],0.4\n\n"
        + columns(PEAK, separator=",", axis=[f"Spectral Data {nm}[nm]" for nm in NM]),
        "light",
        "Peak",
    ),
    "Konica Minolta, surface": (
        "a.csv",
        across(
            ("", "Data Name", "Group Traits", "L*(D65)", "a*(D65)"),
            (1, "Peak", "SCI", 71.2, -40.1, *PERCENT),
        ),
        "reflectance",
        "Peak",
    ),
    "Konica Minolta, light": (
        "a.csv",
        across(
            ("No.", "Data name", "Ev[lx]", "x", "Tcp[K]"), (1, "Peak", 512.3, 0.28, 6400, *PEAK)
        ),
        "light",
        "Peak",
    ),
    "Spectra Vista": (
        "a.sig",
        "name= Peak\nunits= Radiance, Radiance\ndata=\n"
        + columns(WHITE, SAMPLE, PERCENT, separator="  "),
        "reflectance",
        "Peak",
    ),
    "Spectral Evolution": (
        "a.sed",
        "Measurement: DIRECT_ENERGY\nData:\nChan.#\tWvl\tIrrad. (Target)\n"
        + columns(NM, PEAK, axis=range(31)),
        "light",
        "a",
    ),
    "ECOSTRESS": (
        "a.txt",
        "Name: Peak\nType: vegetation\nX Units: Wavelength (micrometers)\nY Units: Reflectance (percent)\n\n"
        + columns(PERCENT, axis=NM / 1000),
        "reflectance",
        "Peak",
    ),
    "X-Rite, a display": (
        "a.txt",
        'CGATS.17\nMEASUREMENT_SOURCE "Illumination=Emission"\nBEGIN_DATA_FORMAT\n'
        + table([("SAMPLE_ID", "SAMPLE_NAME", *(f"nm{nm}" for nm in NM))], " ")
        + "END_DATA_FORMAT\nBEGIN_DATA\n"
        + table([("Peak", "-", *PEAK)], " ")
        + "END_DATA\n",
        "light",
        "Peak",
    ),
    "CGATS.5": (
        "a.txt",
        "CGATS.5\nSAMPLE_BACKING white\nBEGIN_DATA_FORMAT\nSAMPLE_NAME"
        + " SPECTRAL_NM SPECTRAL_PCT" * 31
        + "\nEND_DATA_FORMAT\nBEGIN_DATA\nPeak "
        + columns(PERCENT, separator=" ")
        + "END_DATA\n",
        "reflectance",
        "Peak",
    ),
    "wavenumbers": (
        "a.csv",
        "Wavenumber (cm-1),Absorbance\n" + columns(ABSORBANCE, separator=",", axis=1e7 / NM),
        "reflectance",
        "a",
    ),
    "electronvolts": (
        "a.csv",
        "Energy (eV),%T\n" + columns(PERCENT, separator=",", axis=1239.842 / NM),
        "reflectance",
        "a",
    ),
    "a header in a comment": (
        "a.dat",
        "# shone on by a 60 W lamp\n# wavelength reflectance\n" + columns(PEAK, separator=" "),
        "reflectance",
        "a",
    ),
    "prose between spaces": (
        "a.dat",
        "# unit: absorbance\nThe wavelength scale is true to 4 cm-1\n"
        + columns(ABSORBANCE, separator=" "),
        "reflectance",
        "a",
    ),
    "a header out of line": (
        "a.dat",
        "Wavelength in nm Photon flux in umol/m2/s/nm\n" + columns(PHOTONS, separator=" "),
        "light",
        "a",
    ),
    "with its spread": (
        "a.csv",
        "nm,Peak (%R),Std Dev,QC flag\n" + columns(PERCENT, RAMP, NM % 20, separator=","),
        "reflectance",
        "Peak",
    ),
    "per centimetre": (
        "a.csv",
        "nm,Peak [cm⁻¹]\n" + columns(PEAK / 100, separator=","),
        "water",
        "Peak",
    ),
    "per metre": ("a.csv", "nm,Peak\n,1/m\n" + columns(PEAK, separator=","), "water", "Peak"),
    "absorbance of water": (
        "a.csv",
        "nm,Absorbance (1/cm)\n" + columns(-np.log10(np.exp(-PEAK / 100)), separator=","),
        "water",
        "a",
    ),
}


@pytest.mark.parametrize("export", EXPORTS)
def test_an_export_gives_its_one_result(tmp_path, export):
    file_name, text, kind, name = EXPORTS[export]
    found = read_spectra(written(tmp_path, file_name, text))
    assert (found.kind, [each.name for each in found.traces]) == (kind, [name])
    assert_allclose([found.traces[0].wavelengths, found.traces[0].values], [NM, PEAK], rtol=1e-5)
    assert "lights or reflectances" not in " ".join(found.notes)


def read(folder, text, **options):
    return read_spectra(written(folder, "a.csv", text), ReadOptions(**options))


def assert_holds(found, **spectra):
    assert [each.name for each in found.traces] == list(spectra)
    for trace, values in zip(found.traces, spectra.values(), strict=True):
        assert_allclose(trace.values, values, rtol=1e-5)


@pytest.mark.parametrize(
    "remark",
    [
        "# light reflected from a wall",
        "# Reflectance of the wall was ignored",
        "Note,transmittance",
        "Comment: absorbance",
        "# lit with 3 W/m2/nm",
        "# its band gap is 2.1 eV",
        "Measurement: the reflection of a lamp",
        "Transmission grating: 600",
    ],
)
def test_a_word_in_a_remark_says_nothing(tmp_path, remark):
    found = read(tmp_path, f"{remark}\n{columns(PEAK, separator=',')}")
    assert_holds(found, a=PEAK)
    assert "taken as light" in found.notes[0]


@pytest.mark.parametrize(
    "names",
    [
        ("Dark", "Light"),
        ("Reference", "Sample"),
        ("Reflex Blue", "Lamp black"),
        ("White ABS", "Grey 18%"),
        ("Wave 1", "Wave 2"),
        ("Dye (5 umol/L)", "Dark skin"),
    ],
)
def test_names_are_not_taken_for_roles_or_units(tmp_path, names):
    found = read(
        tmp_path, table([("nm", *names)]) + columns(PEAK, RAMP, separator=","), kind="reflectance"
    )
    assert_holds(found, **dict(zip(names, (PEAK, RAMP), strict=True)))
    assert len(found.notes) == 1


def test_each_column_has_its_own_unit_and_wavelengths(tmp_path):
    short = [*NM[:20], *[""] * 11]
    text = "a,,b,,c,\nnm,%T,nm,Abs,nm,Transmittance\n"
    found = read(
        tmp_path,
        text
        + columns(
            [*PERCENT[:20], *[""] * 11], NM + 3, ABSORBANCE, NM, RAMP, separator=",", axis=short
        ),
    )
    assert_holds(found, a=PEAK[:20], b=PEAK, c=RAMP)
    assert_allclose(found.traces[1].wavelengths, NM + 3)


def test_a_second_table_has_its_own_header(tmp_path):
    second = "\nnm\tb (%T)\tc (Abs)\n" + columns(100 * RAMP[::-1], ABSORBANCE[::-1], axis=NM[::-1])
    assert_holds(read(tmp_path, "nm\ta (%R)\n" + columns(PERCENT) + second), a=PEAK, b=RAMP, c=PEAK)


def test_detectors_that_overlap_in_the_visible(tmp_path):
    rows = [*zip(NM[:21], PEAK, strict=False), *((nm, 0.5) for nm in NM[17:])]
    found = read(tmp_path, table([("nm", "Reflectance"), *rows]))
    assert_holds(found, a=[*PEAK[:21], *[0.5] * 10])
    assert "overlap at 570–600 nm" in found.notes[0]


@pytest.mark.parametrize(
    "marker",
    [
        "-9999",
        "-999.9",
        "-99.99",
        "-1.23e34",
        "9.97e36",
        "-32768",
        "9999",
        "NaN",
        "NA",
        "inf",
        "-1",
    ],
)
def test_a_marker_is_a_gap(tmp_path, marker):
    values = [*RAMP[:10], marker, *RAMP[11:]]
    head = "missing value: -1\n" * (marker == "-1") + "nm\tReflectance\n"
    found = read(tmp_path, head + columns(values))
    assert found.on_grid()[0, 500 - 360] == pytest.approx(RAMP[10], abs=1e-4)
    assert "only 30 of the 31" in found.notes[0]


def test_a_count_of_999_is_no_marker(tmp_path):
    counts = 990 + np.arange(31) ** 2 % 23
    assert_holds(read(tmp_path, columns(counts)), a=counts)


def test_quantum_efficiency_is_for_each_photon(tmp_path):
    curves = [np.exp(-(((NM - centre) / 45) ** 2)) for centre in (605, 540, 460)]
    found = read(tmp_path, "Quantum efficiency\nnm\tR\tG\tB\n" + columns(*curves))
    # At 1240 nm, a quantum efficiency of one gives one ampere for each watt.
    assert_allclose(found.traces[0].values, curves[0] * NM / 1240, rtol=1e-3)


INFRARED = np.arange(4000, 399, -100)
REFUSED = {
    "Raman shift": ("Raman shift (cm-1)\tCounts\n" + columns(PEAK), "wavenumbers"),
    "one unit": ("cm⁻¹\tT\n" + columns(RAMP), "wavenumbers"),
    "a setting": ("XAxis mode: Wavenumbers\n>>>>>Begin<<<<<\n" + columns(PEAK), "wavenumbers"),
    "in a row": (table([("wavenumber", *NM), ("a", *PEAK)]), "wavenumbers"),
    "bare infrared": (columns(INFRARED / 5000, axis=INFRARED), "as wavenumbers .* do"),
    "a light": ("cm-1\tIrradiance\n" + columns(PEAK, axis=1e7 / NM), "per nanometre"),
    "molar": ("nm\tMolar extinction (cm-1/M)\n" + columns(PEAK * 1e5), "concentration"),
    "binary": ("as7" + "".join(map(chr, range(32))) * 40, "not a text file"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_what_has_no_colour_is_refused(tmp_path, case):
    with pytest.raises(InputError, match=REFUSED[case][1]):
        read(tmp_path, REFUSED[case][0])


def test_a_black_sample_chosen_from_a_table_in_percent_is_pointed_out(tmp_path):
    text = "nm\tpale\tblack\n" + columns(PERCENT, PEAK)
    assert (
        "other columns are higher"
        in read(tmp_path, text, kind="reflectance", columns=("black",)).notes[0]
    )
    assert "So was 'black'" in read(tmp_path, text, kind="reflectance").notes[0]


def answers(path):
    with path.open(encoding="utf-8") as stream:
        return list(csv.DictReader(stream, delimiter="\t"))


def check_answer(path, row, *options):
    """Through the command, within the tolerances that come with the answers."""
    outcome = colorlab("spectrum", path, "--no-import", "--json", *options)
    spectra = json.loads(outcome.out)["spectra"]
    spectrum = spectra[int(row.get("number", 1)) - 1]
    assert len(spectra) == int(row["spectra"])
    assert spectrum["xyz"][1] == pytest.approx(float(row["Y"]), abs=0.004)
    assert spectrum["xy"] == pytest.approx([float(row["x"]), float(row["y"])], abs=0.002)
    assert "taken as light" not in outcome.err
    assert read_spectra(path, ReadOptions(*options[1:])).kind == row["kind"]


@pytest.mark.parametrize("row", answers(CASES / "answers.tsv"), ids=lambda row: row["file"])
def test_each_case_has_its_right_colour(row):
    if row["kind"].startswith("REFUSE"):
        assert colorlab("spectrum", CASES / row["file"]).failed_with("wavenumbers")
    else:
        check_answer(CASES / row["file"], row, *row["options"].split())


def test_each_real_export_has_its_right_colour():
    rows = answers(shared("files/spectra/answers.tsv"))
    assert len(rows) >= 16
    for row in rows:
        path, is_silent = shared(f"files/spectra/{row['file']}"), row["says"] == "no"
        check_answer(path, row, *("--as", row["kind"]) * is_silent)
        if is_silent:
            assert "taken as light" in colorlab("spectrum", path, "--no-import").err


def test_names_come_from_the_samples():
    for path, names in {
        CASES / "absorbance-a.txt": ["pink dye"],
        CASES / "stated-kind-a.csv": ["leaf"],
        CASES / "photons-a.txt": ["photons-a"],
        CASES / "comment-as-name-a.csv": ["comment-as-name-a 1", "comment-as-name-a 2"],
        shared("files/spectra/test_cary_data.csv"): ["c2_ce_130_p251", "c2_ce_130_p615"],
        shared("files/spectra/spec_matrix_meta.csv"): ["ACHMI_1", "ACHMI_2"],
    }.items():
        assert [each.name for each in read_spectra(path).traces[:2]] == names


def test_the_command_names_what_it_left_out_and_takes_other_columns():
    def spectrum(*options):
        return colorlab("spectrum", CASES / "raw-columns-a.txt", "--no-import", *options)

    assert "left out 2 (Sample [counts]), 3 (Dark [counts]), 4 (Reference" in spectrum().err
    assert "(--columns)" in spectrum().err
    chosen = spectrum("--columns", "reference,2").out.splitlines()
    assert [line.split()[0] for line in chosen[:1] + chosen[2:]] == [
        "Lights;",
        "Sample",
        "Reference",
    ]
    assert spectrum("--columns", "7").failed_with("no column '7'. It has 2 (Sample [counts]), 3")
    assert spectrum("--columns", "all").failed_with("different kinds")
    assert spectrum("--unit", "photons", "--as", "water").failed_with("goes with --as light")


def test_options_settle_a_first_reading_that_failed(tmp_path):
    path = written(tmp_path, "a.csv", columns(ABSORBANCE, [*RAMP[:-1], "0.9O"]))
    assert colorlab("spectrum", path).failed_with("line 31: '0.9O' is not a number. Mend it, or")
    options = "--columns", "2", "--unit", "absorbance", "--csv", tmp_path / "out.csv"
    assert colorlab("spectrum", path, *options).status == 0
    assert_allclose(np.loadtxt(options[-1], delimiter=",", skiprows=1)[40:341:10, 1], PEAK, 1e-5)


def test_a_counter_alone_is_no_spectrum(tmp_path):
    (tmp_path / "a.csv").write_text(
        "Pixel,nm\n" + "".join(f"{k},{380 + 20 * k}\n" for k in range(21))
    )
    with pytest.raises(InputError, match=r"only the counter 1 \(Pixel"):
        read_spectra(tmp_path / "a.csv")


@pytest.mark.parametrize("name", ["{}", "chip {}"])
def test_many_numbered_samples_are_no_wavelengths(tmp_path, name):
    header = ",".join(["nm", *(name.format(k) for k in range(1, 801))])
    rows = [",".join([str(nm), *["0.5"] * 800]) for nm in range(400, 701, 50)]
    (tmp_path / "a.csv").write_text("\n".join([header, *rows]))
    traces = read_spectra(tmp_path / "a.csv").traces
    assert (len(traces), traces[-1].name) == (800, name.format(800))
