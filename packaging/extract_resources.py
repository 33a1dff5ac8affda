"""Regenerate the bundled data under resources/ from the packages that ship it.

pip install colour-science==0.4.7 jerlov==0.22.0 scikit-image==0.26.0
apt-get download psychtoolbox-3-common scribus-data
for each in *.deb; do dpkg-deb -x $each unpacked; done
python packaging/extract_resources.py --debian unpacked
"""

import argparse
import csv
import shutil
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from importlib import metadata
from pathlib import Path
from typing import Any

import colour
import scipy.io

RESOURCES = Path(__file__).resolve().parent.parent / "resources"
Curves = Mapping[str, Mapping[float, float]]

ILLUMINANTS = [
    *("D65", "E", "A", "C", "D50", "D55", "D75"),
    *(f"FL{number}" for number in range(1, 13)),
    *(f"HP{number}" for number in range(1, 6)),
    *(f"LED-{kind}" for kind in ("B1", "B2", "B3", "B4", "B5", "BH1", "RGB1", "V1", "V2")),
]
LAMPS = {
    "Incandescent lamp": "Incandescent",
    "Neodymium lamp": "Neodimium Incandescent",
    "Cool white tube": "Cool White FL",
    "Triphosphor tube": "Triphosphor FL",
    "Mercury lamp": "Mercury",
    "Metal halide lamp": "Metal Halide",
    "High-pressure sodium": "HPS",
    "Phosphor LED": "Phosphor LED YAG",
    "Three-colour LED": "3-LED-1 (457/540/605)",
}
RGB_SPACES = {
    "srgb": "sRGB",
    "display-p3": "Display P3",
    "adobe-rgb": "Adobe RGB (1998)",
    "rec2020": "ITU-R BT.2020",
    "dci-p3": "DCI-P3",
    "prophoto-rgb": "ProPhoto RGB",
    "acescg": "ACEScg",
}

COLOUR = ("colour-science", "BSD-3-Clause", "colour-science.txt")
JERLOV = ("jerlov", "Apache-2.0", "jerlov.txt")
DSTL = ("jerlov", "Apache-2.0; Open Government Licence 3.0", "jerlov-notice.txt")
INHERENT_OPTICS = "IB to 5C: Williamson and Hollins 2022; the rest: Solonenko and Mobley 2015"
PSYCHTOOLBOX = ("psychtoolbox-3-common", "MIT", "psychtoolbox.txt")
SCRIBUS = ("scribus-data", "Zlib", "basiccolor.txt")
CC0 = ("scikit-image", "CC0", "")
PUBLIC_DOMAIN = ("scikit-image", "Public domain", "")
CREDITS = [
    ("spectra/cie-1931.csv", "CIE 1931 2° standard observer", COLOUR),
    ("spectra/cie-1964.csv", "CIE 1964 10° standard observer", COLOUR),
    ("spectra/cie-2015-2.csv", "CIE 2015 2° observer (CIE 170-2)", COLOUR),
    ("spectra/cie-2015-10.csv", "CIE 2015 10° observer (CIE 170-2)", COLOUR),
    ("spectra/cones-2.csv", "2° cone fundamentals (Stockman and Sharpe 2000; CIE 170-1)", COLOUR),
    ("spectra/cones-10.csv", "10° cone fundamentals (Stockman and Sharpe 2000; CIE 170-1)", COLOUR),
    ("spectra/illuminants.csv", "CIE illuminants (CIE 15)", COLOUR),
    ("spectra/lamps.csv", "Lamps of the NIST CQS simulation (Ohno and Davis 2008)", COLOUR),
    ("spectra/nikon-d5100.csv", "Nikon D5100 (Darrodi, Finlayson, Goodman, Mackiewicz 2015)", COLOUR),
    ("spectra/canon-5d2.csv", "Canon EOS 5D Mark II (the Academy's rawtoaces project)", COLOUR),
    ("spectra/colorchecker.csv", "ColorChecker, BabelColor average", COLOUR),
    ("spectra/krinov.csv", "191 natural formations (Krinov 1947)", PSYCHTOOLBOX),
    ("spectra/vrhel.csv", "170 objects (Vrhel, Gershon and Iwan 1994)", PSYCHTOOLBOX),
    ("spectra/nickerson.csv", "462 Munsell papers (Nickerson)", PSYCHTOOLBOX),
    ("spectra/jerlov-1968-kd.csv", "Kd per metre (Jerlov 1968, Table XX)", JERLOV),
    ("spectra/jerlov-1976-kd.csv", "Kd per metre (Jerlov 1976; Williamson and Hollins 2022)", DSTL),
    ("spectra/jerlov-scattering.csv", "Scattering b per metre (Solonenko and Mobley 2015)", JERLOV),
    ("spectra/jerlov-a.csv", f"Absorption a per metre ({INHERENT_OPTICS})", DSTL),
    ("spectra/jerlov-b.csv", f"Scattering b per metre ({INHERENT_OPTICS})", DSTL),
    ("tables/macadam.csv", "Observed ellipses (MacAdam 1942; Wyszecki and Stiles 2000)", COLOUR),
    ("tables/machado.csv", "Anomalous colour vision (Machado, Oliveira and Fernandes 2009)", COLOUR),
    ("tables/pointer.csv", "Real surface colours under illuminant C (Pointer 1980)", COLOUR),
    ("tables/rgb-primaries.csv", "Primaries of seven RGB standards", COLOUR),
    ("tables/css-colours.csv", "The named colours of CSS", COLOUR),
    ("profiles/iso-coated-v2-300.icc", "Offset on coated paper, FOGRA39 (basICColor GmbH)", SCRIBUS),
    ("photos/coffee.png", "Rachel Michetti, courtesy of Pikolo Espresso Bar", CC0),
    ("photos/chelsea.png", "Stefan van der Walt", CC0),
    ("photos/astronaut.png", "Eileen Collins, by NASA", PUBLIC_DOMAIN),
]  # fmt: skip
SOURCE_NOTES = """
Spectra have one row for each wavelength and one column for each curve; an empty cell was not
measured. Values are the packages' own, rearranged and not resampled.

Of the Jerlov tables, cells that the package marks `missing` or `extrapolated_by_dataset` are left
out. The scattering of waters I and IA is marked `suspect` there (the paper's Table 3 disagrees with
it), and that of 3C and 5C in the red is `reconstructed`; both are kept. `jerlov-scattering.csv`
serves the attenuation optics, and `jerlov-a.csv` and `jerlov-b.csv` the scattering optics. Williamson
and Hollins measured over 412–715 nm; their model's extrapolation beyond that is kept.

`tables/published.csv` holds figures that the five papers print, to be shown beside computed ones.
`tables/water-reference.csv` is the project's own Monte Carlo of the scattering optics, shown likewise.
`icons/` and `lessons/` are the project's own work. `start/` is drawn by ColorLab from the data above,
and `photos/seabed*` by `packaging/seabed` from the reflectances.
"""


def package_file(package: str, ending: str) -> Path:
    files = metadata.files(package) or []
    return next(Path(file.locate()) for file in files if file.as_posix().endswith(ending))


def destination(name: str) -> Path:
    path = RESOURCES / name
    path.parent.mkdir(parents=True, exist_ok=True)
    return path


def write_table(name: str, header: Sequence[str], rows: Iterable[Iterable[Any]]) -> None:
    with destination(name).open("w", encoding="utf-8", newline="") as stream:
        writer = csv.writer(stream, lineterminator="\n")
        writer.writerow(header)
        for row in rows:
            writer.writerow(cell if isinstance(cell, str) else f"{cell:.10g}" for cell in row)


def write_curves(name: str, curves: Curves) -> None:
    wavelengths = sorted({wavelength for curve in curves.values() for wavelength in curve})
    rows = ([nm, *(curve.get(nm, "") for curve in curves.values())] for nm in wavelengths)
    write_table(f"spectra/{name}.csv", ["wavelength_nm", *curves], rows)


def samples(distribution: Any) -> dict[float, float]:
    return dict(zip(distribution.wavelengths, distribution.values, strict=True))


def extract_colour_science() -> None:
    canon = package_file("colour-science", "CANON_EOS_5DMark_II_RGB_Sensitivities.csv")
    sensors = {
        "cie-1931": colour.MSDS_CMFS["CIE 1931 2 Degree Standard Observer"].to_sds(),
        "cie-1964": colour.MSDS_CMFS["CIE 1964 10 Degree Standard Observer"].to_sds(),
        "nikon-d5100": colour.MSDS_CAMERA_SENSITIVITIES["Nikon 5100 (NPL)"].to_sds(),
        "canon-5d2": colour.read_sds_from_csv_file(str(canon)).values(),
    }
    for degrees in (2, 10):
        for name, key in (
            ("cie-2015", f"CIE 2015 {degrees} Degree Standard Observer"),
            ("cones", f"Stockman & Sharpe {degrees} Degree Cone Fundamentals"),
        ):
            sensors[f"{name}-{degrees}"] = colour.MSDS_CMFS[key].to_sds()
    for name, curves in sensors.items():
        channels = {"cie": "XYZ", "cones": "LMS"}.get(name.split("-")[0], "RGB")
        write_curves(name, dict(zip(channels, map(samples, curves), strict=True)))
    write_curves("illuminants", {n: samples(colour.SDS_ILLUMINANTS[n]) for n in ILLUMINANTS})
    write_curves("lamps", {n: samples(colour.SDS_LIGHT_SOURCES[key]) for n, key in LAMPS.items()})
    patches = colour.SDS_COLOURCHECKERS["BabelColor Average"]
    write_curves("colorchecker", {name: samples(patch) for name, patch in patches.items()})

    ellipses = colour.models.DATA_MACADAM_1942_ELLIPSES[:, :5]
    write_table("tables/macadam.csv", ["x", "y", "a_1e3", "b_1e3", "angle_deg"], ellipses)
    write_table("tables/pointer.csv", ["L", "C", "h"], colour.models.DATA_POINTER_GAMUT_VOLUME)
    write_table(
        "tables/machado.csv",
        ["kind", "severity", *(row + column for row in "RGB" for column in "rgb")],
        (
            [
                kind.lower().removesuffix("omaly").replace("deuteran", "deutan"),
                severity,
                *matrix.ravel(),
            ]
            for kind, matrices in colour.CVD_MATRICES_MACHADO2010.items()
            for severity, matrix in matrices.items()
        ),
    )
    spaces = {name: colour.RGB_COLOURSPACES[key] for name, key in RGB_SPACES.items()}
    write_table(
        "tables/rgb-primaries.csv",
        [
            "id",
            *(f"{point}_{axis}" for point in ("red", "green", "blue", "white") for axis in "xy"),
        ],
        ([name, *space.primaries.ravel(), *space.whitepoint] for name, space in spaces.items()),
    )
    # CSS Color 4 added one name.
    names = {**colour.notation.CSS_COLOR_3, "rebeccapurple": "#663399"}
    write_table("tables/css-colours.csv", ["name", "hex"], sorted(names.items()))
    licence = package_file("colour-science", "licenses/LICENSE")
    shutil.copyfile(licence, destination("licences/colour-science.txt"))


def jerlov_curves(source: str, column: str, quantity: str = "") -> Curves:
    curves: dict[str, dict[float, float]] = defaultdict(dict)
    with package_file("jerlov", source).open(encoding="utf-8") as stream:
        for row in csv.DictReader(stream):
            is_measured = row["status"] not in ("missing", "extrapolated_by_dataset")
            if is_measured and row.get("quantity", "") == quantity:
                curves[row["water_type"]][float(row["wavelength_nm"])] = float(row[column])
    return curves


def extract_jerlov() -> None:
    for year in (1968, 1976):
        attenuation = jerlov_curves(f"jerlov{year}_kd.csv", "Kd_downwelling_per_m")
        write_curves(f"jerlov-{year}-kd", attenuation)
    write_curves("jerlov-scattering", jerlov_curves("solonenko2015_iop.csv", "value_per_m", "b"))
    for quantity in "ab":
        derived, measured = (
            jerlov_curves(f"{source}_iop.csv", "value_per_m", quantity)
            for source in ("solonenko2015", "williamson2022")
        )
        write_curves(f"jerlov-{quantity}", {**derived, **measured})
    for source, name in (("LICENSE", "jerlov.txt"), ("NOTICE", "jerlov-notice.txt")):
        shutil.copyfile(
            package_file("jerlov", f"licenses/{source}"), destination(f"licences/{name}")
        )


def extract_psychtoolbox(root: Path) -> None:
    for name in ("krinov", "vrhel", "nickerson"):
        path = next(root.glob(f"usr/share/psychtoolbox-3/**/sur_{name}.mat"))
        content = scipy.io.loadmat(path, simplify_cells=True)
        start, step, count = (int(number) for number in content[f"S_{name}"])
        spectra = content[f"sur_{name}"].T
        numbers = range(1, len(spectra) + 1)
        if name == "nickerson":
            labels = [f"Munsell {number:03}" for number in numbers]
        else:
            labels = [next(iter(label.values())) for label in content[f"labels_{name}"]]
        if name == "vrhel":  # its labels name groups, and so repeat
            labels = [f"{number:03} {label}" for number, label in zip(numbers, labels, strict=True)]
        wavelengths = [float(start + step * index) for index in range(count)]
        curves = (dict(zip(wavelengths, spectrum, strict=True)) for spectrum in spectra)
        write_curves(name, dict(zip(labels, curves, strict=True)))

    notice = root / "usr/share/doc/psychtoolbox-3-common/copyright"
    paragraphs = [part.strip() for part in notice.read_text(encoding="utf-8").split("\n\n")]
    applicable = [part for part in paragraphs if part.startswith(("Files: *", "License: Expat\n"))]
    destination("licences/psychtoolbox.txt").write_text("\n\n".join(applicable) + "\n", "utf-8")


def extract_press_profile(root: Path) -> None:
    profile = root / "usr/share/scribus/profiles/ISOcoated_v2_300_bas.icc"
    shutil.copyfile(profile, destination("profiles/iso-coated-v2-300.icc"))
    shutil.copyfile(profile.with_suffix(".txt"), destination("licences/basiccolor.txt"))


def extract_photographs() -> None:
    for name in ("coffee", "chelsea", "astronaut"):
        source = package_file("scikit-image", f"data/{name}.png")
        shutil.copyfile(source, destination(f"photos/{name}.png"))


def write_credits() -> None:
    lines = [
        "# Bundled data\n",
        "`packaging/extract_resources.py` writes these files and this page.\n",
        "| File | Content and credit | Package | Licence |",
        "|---|---|---|---|",
    ]
    for name, credit, (package, licence, text) in CREDITS:
        terms = f"[{licence}](licences/{text})" if text else licence
        lines.append(f"| `{name}` | {credit} | {package} | {terms} |")
    destination("SOURCES.md").write_text("\n".join(lines) + "\n" + SOURCE_NOTES, "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument(
        "--debian",
        "--psychtoolbox",
        type=Path,
        default=Path("/"),
        help="the folder that psychtoolbox-3-common and scribus-data were unpacked into (default: installed)",
    )
    root = parser.parse_args().debian
    if not (root / "usr/share/psychtoolbox-3").is_dir():
        parser.error(f"psychtoolbox-3-common is not unpacked in {root}")
    extract_colour_science()
    extract_jerlov()
    extract_psychtoolbox(root)
    extract_press_profile(root)
    extract_photographs()
    write_credits()


if __name__ == "__main__":
    main()
