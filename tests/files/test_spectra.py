import json

import colour
import numpy as np
import pytest
from numpy.testing import assert_allclose

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.spectra.curves import REFLECTANCES
from colorlab_gui.files.spectra.reading import ReadOptions, read_spectra
from colorlab_gui.files.spectra.writing import write_spectra
from tests.support.shared import shared
from tests.support.tables import NANOMETRES, PEAK, RAMP, camera, table, two_spectra, written

ROWS = list(zip(NANOMETRES, PEAK, RAMP, strict=True))
HEADER = ("wavelength", "Peak", "Ramp")
AS_REFLECTANCE = ReadOptions("reflectance")
SAME_TABLE = {
    "commas": two_spectra(),
    "tabs": two_spectra("\t"),
    "spaces": two_spectra("   "),
    "comma and space": two_spectra(", "),
    "bars": two_spectra(" | "),
    "semicolons and decimal commas": two_spectra(";").replace(".", ","),
    "spaces and decimal commas": two_spectra(" ").replace(".", ","),
    "quoted decimal commas": table(
        [[f'"{cell}"'.replace(".", ",") for cell in row] for row in (HEADER, *ROWS)]
    ),
    "Excel's sep line": "sep=;\n" + two_spectra(";"),
    "old Mac lines": two_spectra().replace("\n", "\r"),
    "title and footer": f"Lab 4, run 12\n2024,5,17\n\n{two_spectra()}\nTotal,12.5,14.7\nEnd of report\n",
    "empty rows and columns": "," + two_spectra(",,").replace("\n", ",\n,,,\n,"),
    "comments": "# made by hand\n" + two_spectra().replace("550,", "# 545,1,1\n550,"),
    "repeated header": two_spectra().replace("550,", "wavelength,Peak,Ramp\n550,"),
    "units row": table([HEADER, ("[nm]", "[-]", "[-]"), *ROWS]),
    "descending": table([HEADER, *ROWS[::-1]]),
    "micrometres": table([HEADER, *((nm / 1000, a, b) for nm, a, b in ROWS)]),
    "percent": table([HEADER, *((nm, f"{100 * a:.2f}", f"{100 * b:.2f}") for nm, a, b in ROWS)]),
    "percent signs": table(
        [HEADER, *((nm, f"{100 * a:.2f}%", f"{100 * b:.2f} %") for nm, a, b in ROWS)]
    ),
    "exponents": table([HEADER, *([f"{cell:.4E}" for cell in row] for row in ROWS)]),
    "index column": table([("", *HEADER), *((k, *row) for k, row in enumerate(ROWS))]),
    "wavelengths last": table([row[1:] + row[:1] for row in (HEADER, *ROWS)]),
    "units on wavelengths": table([HEADER, *((f"{nm} nm", a, b) for nm, a, b in ROWS)], " "),
    "a wavelength column for each": table(
        [("nm", "Peak", "nm", "Ramp"), *((nm, a, nm, b) for nm, a, b in ROWS)]
    ),
    "rows": table(zip(HEADER, *ROWS, strict=True)),
    "rows and a total": table([*zip(HEADER, *ROWS, strict=True), ("Total", *(PEAK + RAMP))]),
    "a title in tags": "<b>Run 12</b>\n" + two_spectra(),
    "rows after other readings": table(
        [
            ("No.", "Name", "L*", "a*", *(f"{nm}nm" for nm in NANOMETRES)),
            (1, "Peak", 70, -40, *PEAK),
            (2, "Ramp", 74, 9, *RAMP),
        ]
    ),
    "one long table": table(
        [
            ("name", "nm", "value"),
            *(("Peak", nm, a) for nm, a, _ in ROWS),
            *(("Ramp", nm, b) for nm, _, b in ROWS),
        ]
    ),
    "CGATS": "CGATS.17\nBEGIN_DATA_FORMAT\n"
    + table([("SAMPLE_NAME", *(f"SPECTRAL_{nm}" for nm in NANOMETRES))], " ")
    + "END_DATA_FORMAT\nBEGIN_DATA\n"
    + table([('"Peak"', *PEAK), ('"Ramp"', *RAMP)], " ")
    + "END_DATA\n",
    "rawtoaces": json.dumps(
        {
            "spectral_data": {
                "index": {"main": HEADER[1:]},
                "data": {"main": {str(nm): [a, b] for nm, a, b in ROWS}},
            }
        }
    ),
}


def assert_is_the_table(found, names=("Peak", "Ramp")):
    assert tuple(trace.name for trace in found.traces) == names
    for trace, values in zip(found.traces, (PEAK, RAMP), strict=True):
        assert_allclose(trace.wavelengths, NANOMETRES)
        assert_allclose(trace.values, values, atol=1e-9)


@pytest.mark.parametrize("form", SAME_TABLE)
def test_one_table_however_it_is_written(tmp_path, form):
    assert_is_the_table(
        read_spectra(written(tmp_path, "data.txt", SAME_TABLE[form]), AS_REFLECTANCE)
    )


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("utf-8-sig", "Grün 海"),
        ("utf-16", "Grün 海"),
        ("utf-16-le", "Grün"),
        ("utf-16-be", "Grün"),
        ("utf-32", "海"),
        ("cp1252", "Größe µ"),
        ("cp1251", "Зелёный образец листа"),
    ],
)
def test_encodings(tmp_path, encoding, name):
    path = written(
        tmp_path, "data.csv", two_spectra().replace("Peak", name).replace("\n", "\r\n"), encoding
    )
    assert_is_the_table(read_spectra(path, AS_REFLECTANCE), (name, "Ramp"))


@pytest.mark.parametrize("label", ["{}nm", "Spectral Data {}[nm]", "{} nm", "WL_{}", "{}"])
def test_a_meter_export_with_other_readings_first(tmp_path, label):
    readings = [
        ("Model", "Meter 800"),
        ("Serial", 410523),
        ("CCT", 4000),
        ("LambdaD", 580),
        ("Peak 450nm", 1),
        *((f"R{k}", 80 + k) for k in range(1, 16)),
    ]
    text = table(
        [
            *readings,
            *((label.format(nm), value) for nm, value in zip(NANOMETRES, PEAK, strict=True)),
            ("Flicker", 3),
        ],
        "\t",
    )
    (trace,) = read_spectra(written(tmp_path, "lamp.xls", text)).traces
    assert trace.name == "lamp"
    assert_allclose([trace.wavelengths, trace.values], [NANOMETRES, PEAK])


def test_of_a_meters_two_steps_the_finer_is_taken(tmp_path):
    rows = [
        (f"Spectral Data {nm}[nm]", nm / 1000) for step in (5, 1) for nm in range(380, 781, step)
    ]
    (trace,) = read_spectra(written(tmp_path, "meter.csv", table(rows))).traces
    assert len(trace.values) == 401


BROKEN = {
    "line 17: '0.5B84' is not a number": two_spectra().replace(f"550,{PEAK[15]}", "550,0.5B84"),
    "line 17: '55O' is not a wavelength": two_spectra().replace("550,", "55O,"),
    "line 32: '7O0' is not a wavelength": two_spectra().replace("700,", "7O0,"),
    "line 17: there is no value for 550 nm": two_spectra().replace(f"550,{PEAK[15]}", "550,"),
    "line 17: the wavelength 540 nm appears twice": two_spectra().replace("550,", "540,"),
    "line 17: the wavelength 450 nm is out of order": two_spectra().replace("550,", "450,"),
    "line 32: the wavelength 7000 nm lies far": two_spectra().replace("700,", "7000,"),
    "line 2: a comma seems to be both": two_spectra().replace(".", ","),
    "line 3: '1,200' may have a decimal or a thousands mark": table(
        [("nm", "counts"), (400, 950), (500, "1,200"), (600, "1,350"), (700, 800)], ";"
    ),
    "no row or column holds visible wavelengths": "name,price\napple,3\npear,4\nplum,5\n",
    "has no END_DATA": SAME_TABLE["CGATS"].replace("END_DATA\n", ""),
    "line 2: the XML is broken": "<IESTM2714>\n<SpectralData wavelength='400'>1</Spectral>",
    "declares XML entities": '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>',
    "nested too deeply": "[" * 100_000,
    "a workbook or an archive, but a damaged one": "PK\x03\x04",
}


@pytest.mark.parametrize("words", BROKEN)
def test_a_broken_file_names_the_line_and_the_cause(tmp_path, words):
    with pytest.raises(InputError) as error:
        read_spectra(written(tmp_path, "data.csv", BROKEN[words]))
    assert words in str(error.value)


def test_an_ambiguous_mark_can_be_chosen(tmp_path):
    path = written(
        tmp_path, "lamp.csv", BROKEN["line 3: '1,200' may have a decimal or a thousands mark"]
    )
    assert list(read_spectra(path, ReadOptions(decimal=".")).traces[0].values) == [
        950,
        1200,
        1350,
        800,
    ]


def test_too_many_spectra_are_refused(tmp_path):
    with pytest.raises(InputError, match="limit of 10,000 spectra"):
        read_spectra(written(tmp_path, "many.csv", "nm,400,500,600\n" + "a,0.1,0.2,0.3\n" * 10_001))


def test_assumptions_are_noted_and_a_camera_is_recognised(tmp_path):
    notes = " ".join(
        read_spectra(written(tmp_path, "data.csv", SAME_TABLE["title and footer"])).notes
    )
    assert all(words in notes for words in ("taken as light", "line 37–38", "Outside 400–700 nm"))
    assert read_spectra(written(tmp_path, "mine.csv", camera())).kind == "camera"


def test_an_export_reads_back(tmp_path):
    checker = REFLECTANCES["colorchecker"]
    write_spectra(tmp_path / "out.csv", ["=1+1", *checker.labels[1:]], checker.spectra)
    found = read_spectra(tmp_path / "out.csv", AS_REFLECTANCE)
    assert [trace.name for trace in found.traces] == ["=1+1", *checker.labels[1:]]
    assert_allclose(found.on_grid(), checker.spectra, atol=1e-7)


@pytest.mark.parametrize(
    ("name", "count", "samples", "first", "last", "kind"),
    [
        ("OO_comma.txt", 1, 2048, (178.23, 4.01471), (884.34, 0.25222), "reflectance"),
        ("OOusb4000.txt", 1, 3648, (178.65, 0), (888.37, -0.12792), "reflectance"),
        ("OceanView.txt", 1, 2389, (187.92, 18.995), (2116.5, 4.6991), "light"),
        ("OceanView_nonEN.txt", 1, 2048, (190.74, 133.333), (889.44, 47.588), "light"),
        ("avantes_export.ttt", 1, 401, (300, 0.031487), (700, 0.314912), "reflectance"),
        ("Fluorescent.spdx", 1, 85, (400, 0.034), (850.1, 0.030), "light"),
        ("Gepe-G-2001-LED.sp", 1, 106, (380, 0.0796147), (730, None), "light"),
        ("Office.sp", 1, 80, (355, 0), (750, None), "light"),
        ("CC_Avg30_spectrum_CGATS.txt", 24, 36, (380, 0.05475), (730, None), "reflectance"),
        ("Krinov.txt", 337, 26, (400, 0.051), (650, 0.094), "reflectance"),
    ],
)
def test_files_from_real_instruments(name, count, samples, first, last, kind):
    found = read_spectra(shared(f"files/spectra/{name}"))
    trace = found.traces[0]
    assert (len(found.traces), len(trace.values), found.kind) == (count, samples, kind)
    assert (trace.wavelengths[0], trace.values[0]) == pytest.approx(first)
    assert (trace.wavelengths[-1], last[1] and trace.values[-1]) == pytest.approx(last)


def test_real_files_have_the_colours_that_colour_science_gives_them():
    checker = read_spectra(shared("files/spectra/CC_Avg30_spectrum_CGATS.txt"))
    ours = dict(zip((trace.name.lower() for trace in checker.traces), checker.xyz(), strict=True))
    for name in ("dark skin", "blue sky", "orange yellow"):
        theirs = colour.sd_to_XYZ(
            colour.SDS_COLOURCHECKERS["BabelColor Average"][name],
            illuminant=colour.SDS_ILLUMINANTS["D65"],
        )
        assert_allclose(ours[name], theirs / 100, atol=2e-3)
    lamp = read_spectra(shared("files/spectra/Fluorescent.spdx"))
    grid = np.arange(400, 831)
    theirs = colour.sd_to_XYZ(
        colour.SpectralDistribution(
            np.interp(grid, lamp.traces[0].wavelengths, lamp.traces[0].values), grid
        ),
        method="Integration",
        shape=colour.SpectralShape(400, 830, 1),
    )
    assert_allclose(lamp.xyz()[0], theirs / theirs[1], atol=3e-3)


def test_a_spectrum_that_ends_early_is_pointed_out(tmp_path):
    text = table([HEADER, *ROWS[:-1], (700, 0.1, "")])
    found = read_spectra(written(tmp_path, "short.csv", text), AS_REFLECTANCE)
    assert "Ramp has values at only 30 of the 31 wavelengths." in found.notes
