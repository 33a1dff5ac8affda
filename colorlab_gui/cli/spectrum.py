"""colorlab spectrum"""

import json
import re
from argparse import ArgumentParser, Namespace
from typing import Any

from colorlab_gui.cli import paths
from colorlab_gui.cli.parsing import complain
from colorlab_gui.core.arrays import Array
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.spaces.tristimulus import chromaticity
from colorlab_gui.core.spectra.temperature import temperature_of
from colorlab_gui.files.disk import refuse_to_overwrite
from colorlab_gui.files.library.library import Library
from colorlab_gui.files.spectra.reading import KINDS, ReadOptions, SpectraFile, read_spectra
from colorlab_gui.files.spectra.units import UNITS
from colorlab_gui.files.spectra.writing import write_spectra

# The reader's advice suits the window's choosers too; here it gets the flag that follows it.
_FLAGS = {
    "the unit": "--unit",
    "the columns": "--columns",
    "what it holds": "--as",
    "the layout": "--layout",
    "the decimal mark": "--decimal",
}


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    parser.epilog = "XYZ is for the 1931 observer: lights with Y = 1, and reflectances under D65."
    add(
        "file",
        metavar="FILE",
        type=paths.one_file,
        help="a text table, a workbook, CGATS, CxF3, JCAMP-DX, TM-27 or rawtoaces JSON",
    )
    add("--as", dest="kind", choices=KINDS, help="default: what the file says, or else light")
    add("--json", action="store_true", help="print JSON")
    add("--name", help="what the choosers call it (default: the file's name)")
    add("--no-import", action="store_true", help="only read it; do not add it to the choosers")
    add("--csv", metavar="OUT", type=paths.path, help="also write the spectra at 1 nm")
    add(
        "--columns",
        metavar="LIST",
        default="",
        help="those to take, by number or heading, between commas; or all (default: the results)",
    )
    scales = parser.add_mutually_exclusive_group()
    scales.add_argument(
        "--unit", choices=UNITS, metavar="UNIT", help=f"of the file's numbers: {', '.join(UNITS)}"
    )
    scales.add_argument("--scale", choices=("percent", "fraction"), help="of reflectances")
    add("--layout", choices=("rows", "columns"), default="", help="each spectrum is one of these")
    add("--decimal", choices=(".", ","), default="", metavar="MARK", help="the decimal mark")
    add("--encoding", default="", help="such as cp1251")


def _with_flags(message: str) -> str:
    advice = rf"(?:[Cc]hoose|, or) ({'|'.join(_FLAGS)})"
    return re.sub(advice, lambda match: f"{match[0]} ({_FLAGS[match[1]]})", message)


def _read(options: Namespace) -> SpectraFile:
    kind = UNITS[options.unit].kind if options.unit else options.kind
    if options.kind not in (None, kind):
        raise InputError(f"--unit {options.unit} goes with --as {kind}, not --as {options.kind}.")
    columns = tuple(options.columns.split(",")) if options.columns else ()
    unit = options.unit or options.scale or ""
    answers = ReadOptions(kind, unit, options.layout, options.decimal, options.encoding, columns)
    try:
        return read_spectra(options.file, answers)
    except InputError as error:
        raise InputError(_with_flags(str(error))) from error


def _temperature(xyz: Array) -> dict[str, Any]:
    return dict(zip(("cct", "duv"), temperature_of(xyz) or (None, None), strict=True))


def run(options: Namespace, library: Library) -> int:
    found = _read(options)
    spectra = [
        {
            "name": trace.name,
            "range_nm": trace.wavelengths[[0, -1]].tolist(),
            "xyz": xyz.tolist(),
            "xy": chromaticity(xyz).tolist(),
            **(_temperature(xyz) if found.kind == "light" else {}),
        }
        for trace, xyz in zip(found.traces, found.xyz(), strict=True)
    ]
    if options.csv:
        refuse_to_overwrite(options.file, options.csv)
        write_spectra(options.csv, [trace.name for trace in found.traces], found.on_grid())
    for note in found.notes:
        complain(f"{options.file.name}: {_with_flags(note)}")
    imported = []
    if not options.no_import:
        try:
            imported = library.add_spectra(found.kind, options.name or found.name, found.traces)
        except InputError as error:
            complain(f"It was read, but not imported. {error}")
    if options.json:
        print(json.dumps({"spectra": spectra}, indent=1))
        return 0
    width = max(len(trace.name) for trace in found.traces)
    print(
        f"{KINDS[found.kind]}; {found.layout}\n{'':<{width}}  {'range (nm)':>13}",
        *(f"{each:>7}" for each in (*"XYZxy", *("CCT (K)", "Duv") * (found.kind == "light"))),
    )
    for each in spectra:
        span = "{:.0f}–{:.0f}".format(*each["range_nm"])
        print(
            f"{each['name']:<{width}}  {span:>13}",
            *(f"{value:7.4f}" for value in each["xyz"] + each["xy"]),
            *(
                [f"{each['cct']:7.0f} {round(each['duv'], 4) + 0.0:7.4f}"]
                if each.get("cct")
                else []
            ),
        )
    if imported:
        print(f"Imported as {', '.join(record.id for record in imported)}")
    return 0
