"""The name and the heading that a table gives each of its columns."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from colorlab_gui.files.spectra.blocks import Block
from colorlab_gui.files.spectra.statements import NAME_KEY, QUANTITY_KEY
from colorlab_gui.files.spectra.units import name_in, other_words, unit_in
from colorlab_gui.files.spectra.wavelengths import is_heading, names_other_axis
from colorlab_gui.files.text.decoding import Source
from colorlab_gui.files.text.numbers import is_number
from colorlab_gui.files.text.tables import is_comment

_NAME_KEY = re.compile(rf"\W*(?:{NAME_KEY}|patch|specimen|id|.*\bname)\W*", re.IGNORECASE)
_QUANTITY_KEY = re.compile(rf"\W*(?:{QUANTITY_KEY})\W*", re.IGNORECASE)
_REMARK_KEY = re.compile(
    r"\W*(?:notes?|comments?|rem(?:arks?)?|operator|user|author)\b", re.IGNORECASE
)
_DATE = re.compile(r"\d+[-/.:]\d+[-/.:]\d+")
_SEARCHED = 60


@dataclass(frozen=True)
class _Row:
    """A line above the values (or a column before them): its first cell, and one for each series."""

    key: str
    cells: list[str]
    is_header: bool
    may_name: bool = False


@dataclass(frozen=True)
class Headers:
    """`headings` tell roles and units. `shared` is what the header says for all columns at once."""

    names: list[str]
    headings: list[str]
    shared: str


def read_headers(source: Source, block: Block) -> Headers:
    sheet = block.sheet
    rows = list(_rows_across(block) if sheet.is_across else _rows_above(source, block))
    telling = [row for row in rows[::-1] if row.is_header or _QUANTITY_KEY.fullmatch(row.key)]
    headings = [
        " ".join(row.cells[k] for row in telling if row.is_header or not other_words(row.cells[k]))
        for k in range(len(block.series))
    ]
    names = _names(rows) or [""] * len(headings)
    if len(headings) == 1 and not sheet.is_across:
        repeated = list(_repeated_texts(block))
        headings[0] = " ".join([headings[0], *(each for each in repeated if not other_words(each))])
        names[0] = next(filter(name_in, repeated), "") or names[0] or _title(block)
    corners = sheet.cells(sheet.axis_index, list(block.head[-3:]))
    shared = [sheet.axis.label.replace("#", " "), *filter(is_heading, corners)]
    if not sheet.is_across and not any(row.is_header for row in rows) and block.head:
        line = source.lines[sheet.grid.lines[block.head[-1]] - 1]
        shared += [line] * is_heading(line.strip("#/ ").partition(" ")[0])
    return Headers(names, [each.strip() for each in headings], " ".join(shared))


def _rows_across(block: Block) -> Iterator[_Row]:
    sheet = block.sheet
    for position in block.head[::-1][:_SEARCHED]:
        key, cells = (
            sheet.cell(sheet.axis_index, position),
            [sheet.cell(k, position) for k in block.series],
        )
        if not _REMARK_KEY.match(key):
            is_label = is_heading(key) or (not key and position == 0)
            is_unit = any(cells) and all(
                unit_in(each) and not other_words(each) for each in set(cells)
            )
            yield _Row(key, cells, is_label or is_unit, not _QUANTITY_KEY.fullmatch(key))


def _rows_above(source: Source, block: Block) -> Iterator[_Row]:
    """Upwards. Settings and prose are no header, though a setting may name each column."""
    sheet, top = block.sheet, block.head.stop
    continues = not sheet.axis.label
    for position in block.head[::-1][:_SEARCHED]:
        row = _aligned(source, block, position)
        corner, *cells = (row[k] if k < len(row) else "" for k in (sheet.axis_index, *block.series))
        is_near = top - position <= 3
        is_headed = (
            is_near and len(corner) < 40 and (is_heading(corner) or names_other_axis(corner))
        )
        is_headed = is_headed and not (sheet.axis.label and all(map(is_number, cells)))
        if row and not is_headed and (is_comment(row) or _REMARK_KEY.match(row[0])):
            continue
        key = corner if is_headed or not row else row[0] or corner
        is_setting = bool(re.search(r"[:=>]", corner)) or _is_in_settings(block, position)
        is_header = (
            is_headed or (is_near and not corner and not key) or (continues and not is_setting)
        )
        if any(cells):
            yield _Row(
                key,
                cells,
                is_header and (is_headed or not corner or not all(map(is_number, cells))),
            )
        continues = is_header and any(cells) and not any(map(name_in, cells[:20]))


def _aligned(source: Source, block: Block, position: int) -> list[str]:
    """Between spaces, words line up with the values only if there are as many of them."""
    grid = block.sheet.grid
    row, width = grid.rows[position], len(grid.rows[block.head.stop])
    if grid.separator != " " or len(row) == width:
        return row
    line = source.lines[grid.lines[position] - 1].strip().lstrip("#/% ")
    cells = re.split(r"\s{2,}|\t|, ?", line)
    return cells if len(cells) == width and is_heading(cells[block.sheet.axis_index]) else []


def _is_in_settings(block: Block, position: int) -> bool:
    """A key and a value, under another such pair."""
    rows = block.sheet.grid.rows
    is_second = position - 1 in block.head and position == block.head[-1]
    pair = rows[position - 1 : position + 1] if is_second else []
    return bool(pair) and all(len(row) == 2 and not is_heading(row[0]) for row in pair)


def _names(rows: list[_Row]) -> list[str] | None:
    """From the row that is likeliest to name the samples; the nearest of equals."""
    best: tuple[tuple[bool, ...], list[str]] | None = None
    for row in rows:
        is_named = bool(_NAME_KEY.fullmatch(row.key)) and not re.search(
            "file|model|user|instrument|spectrometer", row.key, re.IGNORECASE
        )
        if not (row.is_header or is_named or row.may_name):
            continue
        names = [name_in(cell) if row.is_header else cell for cell in row.cells]
        are_texts = not all(is_number(name) or _DATE.match(name) or not name for name in names)
        if any(names) and (are_texts or row.is_header or is_named):
            rank = (are_texts, len(set(names)) == len(names), is_named, row.is_header)
            if best is None or rank > best[0]:
                best = rank, names
    return best[1] if best else None


def _repeated_texts(block: Block) -> Iterator[str]:
    """In a long table, the sample's name and its unit stand beside every value."""
    for index in block.sheet.span[:_SEARCHED]:
        first, *others = block.sheet.cells(index, block.positions)
        if first and not is_number(first) and not _DATE.match(first) and set(others) == {first}:
            yield first


def _title(block: Block) -> str:
    """Cary and Shimadzu put the sample's name on the first line, over its wavelengths."""
    sheet = block.sheet
    title = sheet.cell(sheet.axis_index, 0) if block.head == range(2) else ""
    is_name = len(title) < 60 and not re.search(r"^\W|[:=]", title) and not is_heading(title)
    return name_in(title.removesuffix(" - RawData")) if is_name else ""
