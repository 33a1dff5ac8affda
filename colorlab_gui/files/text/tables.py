"""Splitting lines into cells, and tables whose columns are found by their headers."""

import csv
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.errors import InputError
from colorlab_gui.files.text.decoding import Source
from colorlab_gui.files.text.numbers import MISSING, NumberStyle, is_number

SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", " ": "spaces", ",": "commas"}
MAX_CELLS = 4_000_000
_COMMENTS = ("#", "//")
_WORD = re.compile(r'"([^"]*)"|(\S+(?:\s+(?:[\[(][^\s\])]*[\])]|(?:nm|[µμu]m|%)(?!\S)))?)')


@dataclass(frozen=True)
class Grid:
    """The rows that hold anything, and the line on which each begins."""

    separator: str
    rows: list[list[str]]
    lines: list[int]

    def number_style(self, mark: str = "") -> NumberStyle:
        return NumberStyle(
            (cell for row in self.rows[-200:] + self.rows[:200] for cell in row[:50]), mark
        )


def _split(lines: list[str], separator: str) -> Iterator[tuple[int, list[str]]]:
    if separator == " ":
        for number, line in enumerate(lines, start=1):
            # A comment's sign is no word, or a header in a comment would be out of line.
            joined = re.sub(r"^\s*(#|//)\s+", r"\1", line) if "#" in line or "/" in line else line
            yield number, [quoted or word for quoted, word in _WORD.findall(joined)]
        return
    position = 0
    while position < len(lines):
        # A quoted cell may hold a line break; a stray quotation mark must not swallow the file.
        taken = lines[position : position + 1]
        if taken[0].count('"') % 2:
            ends = [
                k
                for k in range(2, 5)
                if "".join(lines[position : position + k]).count('"') % 2 == 0
            ]
            taken = lines[position : position + ends[0]] if ends else [taken[0].replace('"', "")]
        try:
            cells = next(
                csv.reader([" ".join(taken)], delimiter=separator, skipinitialspace=True), []
            )
        except csv.Error:
            cells = [""]
        yield position + 1, cells
        position += len(taken)


def grids(source: Source) -> Iterator[Grid]:
    """The table under each separator that it might have, the least ambiguous first."""
    lines = source.lines
    declared = re.fullmatch(r'"?sep=(.)"?\s*', lines[0])
    for separator in [declared[1]] if declared and declared[1] in SEPARATORS else SEPARATORS:
        if separator not in source.text:
            continue
        rows, numbers, count = [], [], 0
        for number, cells in _split(lines, separator):
            cells = [cell.strip() for cell in cells]
            while cells and not cells[-1]:
                cells.pop()
            if (count := count + len(cells)) > MAX_CELLS:
                raise source.error(f"it has more than the limit of {MAX_CELLS:,} cells.")
            if cells:
                rows.append(cells)
                numbers.append(number)
        yield Grid(separator, rows, numbers)


def is_comment(row: list[str]) -> bool:
    """A spreadsheet's error, such as #DIV/0!, is a broken value and no comment."""
    is_value = row[0].lower() in MISSING or re.fullmatch(r"#[A-Z/0]+[!?]", row[0])
    return row[0].startswith(_COMMENTS) and not is_value


def describe_lines(lines: list[int]) -> str:
    """Such as "1–3, 90"."""
    starts = [line for line in lines if line - 1 not in lines]
    ends = [line for line in lines if line + 1 not in lines]
    spans = [
        f"{start}–{end}" if end > start else f"{start}"
        for start, end in zip(starts, ends, strict=True)
    ]
    return ", ".join(spans[:6]) + "…" * (len(spans) > 6)


@dataclass(frozen=True)
class Columns:
    values: dict[str, Array]
    lines: list[int]

    def require(self, source: Source, is_right: Array | np.bool, cause: str) -> None:
        """Refuse the first row that is not right, by its line."""
        if not is_right.all():
            raise source.error(cause, self.lines[int(np.argmin(is_right))])


Chooser = Callable[[list[str]], Mapping[str, int] | None]
"""It takes a row of simplified texts, and names its useful columns if that row is the header."""


def find_header(source: Source, choose: Chooser) -> tuple[Grid, int, Mapping[str, int]] | None:
    """The grid that has a header, the header's row in it, and the useful columns."""
    for grid in grids(source):
        for index, row in enumerate(grid.rows[:200]):
            simplified = [re.sub(r"[\[(].*[\])]|[\W_]", "", cell).casefold() for cell in row]
            # In "a, b, c" the spaces only pad the commas.
            is_padding = grid.separator == " " and any(cell.strip(",") != cell for cell in row)
            if not is_padding and (chosen := choose(simplified)):
                return grid, index, chosen
    return None


def read_columns(
    source: Source,
    choose: Chooser,
    wanted: str,
    words: Mapping[str, Mapping[str, float]] | None = None,
) -> Columns:
    """In the columns that `words` names, those words, in lower case, stand for numbers."""
    if not (found := find_header(source, choose)):
        raise source.error(f"no line is a header with {wanted}.")
    return _columns_below(source, *found, words or {})


def _columns_below(
    source: Source,
    grid: Grid,
    top: int,
    chosen: Mapping[str, int],
    words: Mapping[str, Mapping[str, float]],
) -> Columns:
    header, style = grid.rows[top], grid.number_style()
    body = [
        (line, row, [row[column] if column < len(row) else "" for column in chosen.values()])
        for line, row in zip(grid.lines[top + 1 :], grid.rows[top + 1 :], strict=True)
        if row != header and not is_comment(row)
    ]
    data = [entry for entry in body if is_data(*entry[1:])]
    if skipped := sorted({line for line, _, _ in body} - {line for line, _, _ in data}):
        source.notes.append(f"Left out for lack of data: line {describe_lines(skipped[:500])}.")
    if doubtful := style.doubtful(cell for _, _, cells in data for cell in cells):
        line = next(line for line, _, cells in data if any(doubtful in cell for cell in cells))
        raise source.error(
            f"'{doubtful}' may have a decimal or a thousands mark. Save it without thousands marks.",
            line,
        )
    table = np.empty((len(data), len(chosen)))
    for position, (line, row, cells) in enumerate(data):
        if len(row) > len(header) and grid.separator == ",":
            raise source.error(
                f"it has {len(row)} cells, and the header {len(header)}. Is a comma also the "
                "decimal mark?",
                line,
            )
        for place, ((name, column), cell) in enumerate(zip(chosen.items(), cells, strict=True)):
            known = words.get(name, {})
            try:
                table[position, place] = (
                    known[cell.lower()] if cell.lower() in known else style.read(cell)
                )
            except InputError as error:
                cause = "there is no value." if cell.lower() in MISSING else error
                raise source.error(f"under '{header[column]}', {cause}", line) from None
    return Columns(dict(zip(chosen, table.T, strict=True)), [line for line, _, _ in data])


def is_data(row: list[str], cells: list[str]) -> bool:
    """Not a total, and with a number among the `cells` that are wanted of it."""
    is_summary = re.match(r"(totals?|sum|mean|average|count)\b", row[0], re.IGNORECASE)
    return not is_summary and any(map(is_number, cells))
