"""Files that list colours: tables, workbooks, CGATS, GIMP's palettes and style sheets."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.files.colours import css
from colorlab_gui.files.colours.numbers import read_channel
from colorlab_gui.files.colours.typed import FUNCTION, Reading
from colorlab_gui.files.colours.written import Written
from colorlab_gui.files.text.cgats import is_cgats, read_cgats_tables
from colorlab_gui.files.text.decoding import Source
from colorlab_gui.files.text.numbers import is_number
from colorlab_gui.files.text.tables import (
    Grid,
    describe_lines,
    find_header,
    grids,
    is_comment,
    is_data,
)
from colorlab_gui.files.text.workbooks import read_source_with

MOST_COLOURS = 100_000
_HEADERS = {
    "srgb": ("r g b", "red green blue", "rgbr rgbg rgbb"),
    "cielab": ("l a b", "labl laba labb"),
    "xyz": ("x y z", "xyzx xyzy xyzz"),
    "cielch": ("l c h",),
    "hsv": ("h s v", "h s b", "hue saturation value"),
    "hsl": ("h s l", "hue saturation lightness"),
    "cieluv": ("l u v",),
}
_CODES = ("hex", "hexcode", "html", "css", "colour", "color", "value", "code")
_NAMES = ("name", "samplename", "colourname", "colorname", "label", "patch", "sample")
CSS_COLOUR = re.compile(
    rf"#{css.HEX}(?![\w-])|(?<![\w-])(?=(?:{'|'.join(css.FUNCTIONS)})\(){FUNCTION}", re.IGNORECASE
)


def colour_columns(header: list[str], space: Space | None = None) -> Mapping[str, int] | None:
    """The columns of one space's channels, as "id 0" to "id 2", or else the one of codes."""
    layouts = [(key, each.split()) for key, several in _HEADERS.items() for each in several]
    if space:
        own = [re.sub(r"[\W_]", "", each).casefold() for each in space.channels]
        kin = [names for _, names in layouts if [each[-1] for each in names] == own]
        words = [names for _, names in layouts if [each[0] for each in names] == own]
        layouts = [(space.id, names) for names in (own, *kin, *words)]
    found: dict[str, int] = {}
    for key, names in layouts:
        if not found and all(header.count(each) >= names.count(each) for each in names):
            free = list(header)
            for channel, name in enumerate(names):
                found[f"{key} {channel}"] = free.index(name)
                free[free.index(name)] = ""
    if not found and len(header) > 1:
        found = next(({"code": header.index(each)} for each in _CODES[:4] if each in header), {})
    labels = [header.index(each) for each in (*_NAMES, "colour", "color", "id") if each in header]
    return (found | {"name": labels[0]} if labels else found) if found else None


def lists_colours(source: Source) -> bool:
    """Whether its start shows colours, and nothing shows spectra."""
    start = replace(source, text="\n".join(source.lines[:100])[:20_000], notes=[])
    if re.search(r"wave|lambda|λ|spec|(?<![a-z])nm", start.text, re.IGNORECASE):
        return False
    if is_cgats(start):
        return bool(re.search(r"\b(LAB_L|XYZ_X|RGB_R)\b", start.text, re.IGNORECASE))
    if headed := find_header(start, colour_columns):
        grid, top, columns = headed
        # A camera's curves are headed R, G and B too, beside wavelengths that may have no heading.
        others = [k for k in range(len(grid.rows[top])) if k not in columns.values()]
        cells = [row[k] for row in grid.rows[top + 1 :] for k in others[:1] if k < len(row)]
        return sum(bool(re.match(r"[2-8]\d\d\b|0[.,][3-7]\d", each)) for each in cells) < 3
    return 2 * len(CSS_COLOUR.findall(start.text)) >= len(list(filter(str.strip, start.lines))) > 0


def read_palette(path: Path, reading: Reading) -> list[Written]:
    """`reading.space` overrules what the headers suggest, and `reading.notes` gets the notes."""
    choose = partial(colour_columns, space=reading.space)
    source = read_source_with(path, choose)
    if len(source.lines) > MOST_COLOURS + 1000:
        raise source.error(f"it has more than the limit of {MOST_COLOURS:,} colours.")
    if is_cgats(source):
        colours = _from_cgats(source, reading)
    elif headed := find_header(source, choose):
        colours = _from_table(source, reading, *headed)
    elif CSS_COLOUR.search(source.text) and not source.text.startswith("GIMP Palette"):
        colours = _from_style_sheet(source, reading)
    else:
        colours = _from_bare_rows(source, reading)
    if not colours:
        raise source.error("it holds no colours: no hex codes, CSS, or rows of three numbers.")
    reading.notes[:] = dict.fromkeys([*source.notes, *reading.notes])
    return colours


@contextmanager
def _at(source: Source, line: int | None) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise source.error(str(error), line) from None


def _named_numbers(
    source: Source, reading: Reading, rows: list[tuple[int, str, list[str]]]
) -> list[Written]:
    """Each row is its line, a name and three cells."""
    for line, _, cells in rows:
        with _at(source, line):
            for channel, cell in enumerate(cells):
                read_channel(cell, reading.space or SPACES["srgb"], channel)
    with _at(source, None):
        colours = reading.numbers([cells for _, _, cells in rows]) if rows else []
    return [replace(each, name=name) for each, (_, name, _) in zip(colours, rows, strict=True)]


def _from_table(
    source: Source, reading: Reading, grid: Grid, top: int, columns: Mapping[str, int]
) -> list[Written]:
    header, rows, passed = grid.rows[top], [], []
    wanted = [place for key, place in columns.items() if key != "name"]
    for line, row in zip(grid.lines[top + 1 :], grid.rows[top + 1 :], strict=True):
        if len(row) > len(header) and grid.separator == ",":
            cause = f"it has {len(row)} cells, and the header {len(header)}. Put quotation marks "
            raise source.error(f"{cause}around those that hold a comma.", line)
        if row != header and not (is_comment(row) and not CSS_COLOUR.match(row[0])):
            cells = row + [""] * len(header)
            name = cells[columns["name"]] if "name" in columns else _first_text(row, wanted)
            own = [cells[place] for place in wanted]
            if any(own) if "code" in columns else is_data(row, own):
                rows.append((line, name, own))
            else:
                passed.append(line)
    _note_passed(source, passed)
    if "code" not in columns:
        space = reading.space or SPACES[next(iter(columns)).split()[0]]
        return _named_numbers(source, replace(reading, space=space), rows)
    colours = []
    for line, name, (code,) in rows:
        with _at(source, line):
            colours.append(replace(reading.one(code), name=name))
    return colours


def _note_passed(source: Source, lines: list[int]) -> None:
    if lines:
        source.notes.append(f"Left out for lack of a colour: line {describe_lines(lines[:500])}.")


def _first_text(row: list[str], taken: list[int]) -> str:
    texts = (cell for k, cell in enumerate(row) if k not in taken and not is_number(cell))
    return next(filter(None, texts), "")


def _from_cgats(source: Source, reading: Reading) -> list[Written]:
    """Its CIELAB and XYZ are under D50, and XYZ runs to 100."""
    table = read_cgats_tables(source)[0]
    header = [re.sub(r"[\W_]", "", each).casefold() for each in table.fields]
    labels = [header.index(each) for each in (*_NAMES, "sampleloc", "sampleid") if each in header]
    for fields, space, scale in (
        (_HEADERS["cielab"][1], css.LAB_D50, None),
        (_HEADERS["xyz"][1], css.XYZ_D50, 100),
        (_HEADERS["srgb"][2], reading.space, reading.scale),
    ):
        if set(fields.split()) <= set(header):
            places = [header.index(each) for each in fields.split()]
            rows = [
                (line, cells[labels[0]] if labels else "", [cells[k] for k in places])
                for line, cells in table.records
            ]
            return _named_numbers(source, replace(reading, space=space, scale=scale), rows)
    raise source.error("it has no fields for CIELAB, XYZ or RGB.")


def _from_style_sheet(source: Source, reading: Reading) -> list[Written]:
    """Every hex code and function. One that is alone on its line is named by the words there."""
    colours, passed = list[Written](), list[int]()
    for number, line in enumerate(source.lines, start=1):
        codes = [match[0] for match in CSS_COLOUR.finditer(line)]
        cells = (
            each.strip(" \"'{}$@-") for each in re.split(r"[,;:=\t]", CSS_COLOUR.sub(";", line))
        )
        words = [each for each in cells if each and not is_number(each)]
        if not codes and words and words[-1].lower() in css.named_colours():
            codes = words[-1:]
        passed += [number] * bool(colours and not codes and re.search(r"#\w|\d,", line))
        name = words[0] if words and len(codes) == 1 else ""
        with _at(source, number):
            colours += [replace(reading.one(code), name=name) for code in codes]
    _note_passed(source, passed)
    return colours


def _from_bare_rows(source: Source, reading: Reading) -> list[Written]:
    """Three numbers and perhaps a name on each line, or else a code without its #, or a name."""

    def numbers_in(row: list[str]) -> list[str]:
        numbers = [cell for cell in row if is_number(cell.removesuffix("°"))]
        return numbers[:3] if source.text.startswith("GIMP Palette") else numbers

    def count_triples(grid: Grid) -> int:
        return sum(len(numbers_in(row)) == 3 for row in grid.rows)

    grid = max(grids(source), key=count_triples, default=None)
    if grid is None or not count_triples(grid):
        return _from_words(source, reading)
    rows: list[tuple[int, str, list[str]]] = []
    for line, row in zip(grid.lines, grid.rows, strict=True):
        if len(numbers := numbers_in(row)) == 3 and not is_comment(row):
            rest = list(row)
            for each in numbers:
                rest.remove(each)
            rows.append((line, " ".join(rest), numbers))
        elif not is_comment(row) and (rows or len(numbers) > 1):
            raise source.error(f"it has {len(numbers)} numbers, and a colour has three.", line)
    if source.text.startswith("GIMP Palette"):
        reading = replace(reading, scale=reading.scale or 255)
    elif not reading.space:
        source.notes.append("No header names a space that is known, so its numbers are sRGB.")
    return _named_numbers(source, reading, rows)


def _from_words(source: Source, reading: Reading) -> list[Written]:
    colours = []
    for number, line in enumerate(source.lines, start=1):
        text = line.strip(' \t,;"')
        if text and not is_comment([text]) and text.lower() not in _CODES:
            with _at(source, number):
                colours += reading.line(text)
    return colours
