"""colorlab convert"""

import textwrap
from argparse import ArgumentParser, Namespace
from itertools import groupby
from pathlib import Path

import numpy as np

from colorlab_gui.cli import paths
from colorlab_gui.cli.parsing import complain, finite
from colorlab_gui.core.arrays import Array
from colorlab_gui.core.display import hex_code, outside_srgb
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.registry import Catalogue
from colorlab_gui.core.spaces import SPACES, convert_between
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.core.spaces.tristimulus import XYZ
from colorlab_gui.core.spaces.white import D65, as_white
from colorlab_gui.core.spectra.curves import LIGHTS
from colorlab_gui.core.spectra.viewing import white_of
from colorlab_gui.files.colours.css import named_colours, write_css
from colorlab_gui.files.colours.numbers import CHOOSE_SCALE
from colorlab_gui.files.colours.palettes import read_palette
from colorlab_gui.files.colours.typed import Reading
from colorlab_gui.files.colours.written import Written, read_number, split_numbers
from colorlab_gui.files.csv_output import csv_text, write_csv
from colorlab_gui.files.disk import refuse_to_overwrite
from colorlab_gui.files.library.library import Library

_TEXTS = ("hex", "css")


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    spaces = textwrap.fill(f"spaces: {' '.join(SPACES.ids())}", 80, break_on_hyphens=False)
    parser.epilog = f"{spaces}\nXYZ and RGB run 0–1, and hue is in degrees."
    add(
        "values",
        metavar="COLOUR",
        nargs="+",
        help="three numbers; hex codes, names or functions of CSS; or a file of colours",
    )
    add("--from", dest="source", metavar="SPACE", help="that of bare numbers (default: srgb)")
    add("--to", dest="target", metavar="SPACE", required=True, help="a space, hex or css")
    add("--white", help="a light such as D50, or x,y or X,Y,Z (default: D65)")
    add(
        "--scale", type=finite, metavar="N", help="the input's number for white, such as 100 or 255"
    )
    add(
        "-o",
        "--output",
        metavar="OUT.csv",
        type=paths.path,
        help="write a table in place of printing",
    )


def _white(text: str | None, catalogue: Catalogue) -> Array:
    if text is None:
        return D65
    if "," not in text and ";" not in text:
        return white_of(catalogue[LIGHTS][text])
    try:
        numbers = [read_number(each) for each in split_numbers(text, (2, 3))]
    except InputError:
        raise InputError(f"--white needs numbers as x,y or X,Y,Z, not '{text}'.") from None
    return as_white(numbers)


def _file_among(words: list[str]) -> Path | None:
    is_named_so = len(words) == 1 and Path(words[0]).suffix[1:].isalpha() and words[0].isprintable()
    path = paths.one_file(words[0]) if is_named_so else Path(words[0])
    is_there = len(words) == 1 and len(words[0]) < 255 and path.is_file()
    return path if (is_named_so or is_there) and words[0].lower() not in named_colours() else None


def _with_flag(message: str) -> str:
    return message.replace(CHOOSE_SCALE, f"{CHOOSE_SCALE} (--scale)")


def _converted(colours: list[Written], target: Space, white: Array) -> Array:
    runs = groupby(colours, lambda each: each.space)
    results = np.concatenate(
        [
            convert_between([each.values for each in run], space, target, white)
            for space, run in runs
        ]
    )
    for colour, result in zip(colours, results, strict=True):
        if not np.isfinite(result).all():
            which = f" of {colour.name}" * bool(colour.name)
            raise InputError(
                f"Those {colour.space.name} coordinates{which} have no counterpart in {target.name}."
            )
    return results


def run(options: Namespace, library: Library) -> int:
    spaces, white = library.catalogue[SPACES], _white(options.white, library.catalogue)
    form = options.target.lower() if options.target not in spaces else ""
    target = XYZ if form in _TEXTS else spaces[options.target]
    if options.scale is not None and options.scale <= 0:
        raise InputError("--scale is the number for white, and must be above zero.")
    source = spaces[options.source] if options.source else None
    # XYZ is on the scale of a white that is given as XYZ.
    is_settled = white[1] > 2 and source and source.id in ("xyz", "xyy", "lms")
    reading = Reading(source, options.scale or (1 if is_settled else None), spaces)
    path = _file_among(options.values)
    if path and options.output:
        refuse_to_overwrite(path, options.output)
    try:
        colours = read_palette(path, reading) if path else reading.line(" ".join(options.values))
    except InputError as error:
        raise InputError(_with_flag(str(error))) from error
    results = _converted(colours, target, white)
    rows: list[list[object]] = [[round(each, 12) + 0.0 for each in row] for row in results.tolist()]
    if form in _TEXTS:
        rows = [[(hex_code if form == "hex" else write_css)(each, white)] for each in results]
    if form == "hex" and (beyond := int(outside_srgb(results, white).sum())):
        reading.notes.append(
            f"Colours beyond sRGB ({beyond}) were made paler to fit; see --to css."
        )
    for note in dict.fromkeys(reading.notes):
        complain(_with_flag(note))
    if not (path or options.output):
        for row in rows:
            print(*(each if isinstance(each, str) else f"{each:.10g}" for each in row))
        return 0
    header = ["name", *([form] if form in _TEXTS else target.channels)]
    table = [header, *([each.name, *row] for each, row in zip(colours, rows, strict=True))]
    if options.output:
        write_csv(options.output, table)
    else:
        print(csv_text(table, "\n"), end="")
    return 0
