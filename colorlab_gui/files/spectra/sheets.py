"""Which separator a table has, and which of its rows or columns hold the wavelengths."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import zip_longest

import numpy as np

from colorlab_gui.core.errors import InputError
from colorlab_gui.files.spectra.found import FEWEST_SAMPLES
from colorlab_gui.files.spectra.statements import stated_axis
from colorlab_gui.files.spectra.wavelengths import (
    NOT_WAVELENGTHS,
    Axis,
    find_axis,
    is_heading,
    names_other_axis,
)
from colorlab_gui.files.text.decoding import Source
from colorlab_gui.files.text.numbers import MISSING, NumberStyle, is_number
from colorlab_gui.files.text.tables import MAX_CELLS, Grid, grids

_SEARCHED_COLUMNS, _SEARCHED_ROWS = 12, 300
_TOTAL_HEADING = re.compile(r"(grand )?(totals?|sum|summe)\W*", re.IGNORECASE)


class NoWavelengthsError(InputError):
    """In a workbook, such a sheet is merely passed over."""


@dataclass(frozen=True)
class Sheet:
    """A grid as series: its columns, or its rows where the wavelengths run across.

    The series in `span` have their wavelengths in the one at `axis_index`.
    """

    grid: Grid
    style: NumberStyle
    is_across: bool
    series: list[list[str]]
    axis_index: int
    axis: Axis
    span: range

    def line(self, series: int, position: int) -> int:
        return self.grid.lines[series if self.is_across else position]

    def cell(self, series: int, position: int) -> str:
        own = self.series[series]
        return own[position] if position < len(own) else ""

    def cells(self, series: int, positions: list[int]) -> list[str]:
        own = self.series[series]
        return [own[position] if position < len(own) else "" for position in positions]

    def value_series(self, positions: list[int]) -> list[int]:
        """Those that are mostly numbers at these positions."""
        probe = positions[:: max(1, len(positions) // 40)]
        chosen = []
        for index in self.span:
            filled = [cell for cell in self.cells(index, probe) if cell.lower() not in MISSING]
            if len(filled) < 2:
                filled = [
                    each for each in self.cells(index, positions) if each.lower() not in MISSING
                ]
            numbers = sum(map(is_number, filled))
            is_total = self.is_across and _TOTAL_HEADING.fullmatch(self.series[index][0])
            if index != self.axis_index and not is_total and numbers >= max(len(filled) / 2, 2):
                chosen.append(index)
        return chosen


def _without_prose(grid: Grid) -> list[list[str]]:
    """Between spaces, a sentence's later words would seem to head whichever columns they are over."""
    if grid.separator != " ":
        return grid.rows
    ((width, _),) = Counter(map(len, grid.rows)).most_common(1)
    return [row if len(row) == width or is_number(row[0]) else row[:1] for row in grid.rows]


def _candidates(grid: Grid, style: NumberStyle, stated: str) -> Iterator[Sheet]:
    if not grid.rows or len(grid.rows) * max(map(len, grid.rows)) > 4 * MAX_CELLS:
        return
    columns = [list(column) for column in zip_longest(*_without_prose(grid), fillvalue="")]
    for is_across, series, searched in (
        (False, columns, _SEARCHED_COLUMNS),
        (True, grid.rows, _SEARCHED_ROWS),
    ):
        for index in dict.fromkeys([*range(len(series))[:searched], len(series) - 1]):
            if len(series[index]) < FEWEST_SAMPLES or not (
                axis := find_axis(series[index], style, stated)
            ):
                continue
            span = range(index + 1 if is_across else 0, len(series))
            sheet = Sheet(grid, style, is_across, series, index, axis, span)
            if sheet.value_series(axis.positions):
                yield sheet
                if axis.certainty == (True, True):
                    break


def find_sheets(source: Source, layout: str, decimal: str) -> list[Sheet]:
    """One for each series of wavelengths, since some instruments give every sample its own."""
    head = source.lines[:200]
    stated = stated_axis(head)
    candidates = [
        sheet
        for grid in grids(source)
        for sheet in _candidates(grid, grid.number_style(decimal), stated)
        if layout in ("", "rows" if sheet.is_across else "columns")
    ]
    is_named = any(each.axis.is_headed or "nm" in each.axis.label for each in candidates)
    first_cells = [re.split(r"[\t,;]|\s\s", line.strip())[0][:40] for line in head]
    has_other_axis = names_other_axis(stated) or any(
        names_other_axis(cell, alone=bool(candidates)) for cell in first_cells
    )
    if has_other_axis and not is_named:
        raise source.error(NOT_WAVELENGTHS)
    if not candidates:
        cause = (
            "no row or column holds visible wavelengths (in nm or µm, at least three, in order) "
            "with numbers beside them."
        )
        raise NoWavelengthsError(str(source.error(cause)))
    return _side_by_side(source, _likeliest(source, candidates))


def _likeliest(source: Source, candidates: list[Sheet]) -> Sheet:
    longest = max(len(sheet.axis.positions) for sheet in candidates)
    sheet = max(
        candidates, key=lambda each: (each.axis.certainty, len(each.axis.positions) > 0.8 * longest)
    )
    axis, line = sheet.axis, sheet.line(sheet.axis_index, sheet.axis.positions[0])
    rivals = [
        each for each in candidates if each.grid is sheet.grid and each.is_across != sheet.is_across
    ]
    if any(
        each.axis.certainty == axis.certainty and len(each.axis.positions) > longest / 2
        for each in rivals
    ):
        raise source.error(
            "both a row and a column look like wavelengths. Choose the layout: rows or columns.",
            line,
        )
    if axis.seems_infrared:
        raise source.error(
            f"its axis has no unit and runs from {axis.nanometres.min():.0f} to "
            f"{axis.nanometres.max():.0f}, as wavenumbers (cm⁻¹) do. If these are wavelengths, "
            "write 'nm' above them.",
            line,
        )
    return sheet


def _side_by_side(source: Source, sheet: Sheet) -> list[Sheet]:
    top = sheet.axis.positions[0]
    probe = sheet.axis.positions[:: max(1, len(sheet.axis.positions) // 8)]
    axes: dict[int, Axis | None] = {sheet.axis_index: sheet.axis}
    for index in sheet.span:
        above = sheet.cells(index, list(range(max(0, top - 3), top)))
        is_headed = any(map(is_heading, above))
        if index != sheet.axis_index and (is_headed or _runs_like_the_axis(sheet, index, probe)):
            axis = find_axis(sheet.series[index], sheet.style)
            is_ordered = axis and np.abs(np.sign(np.diff(axis.nanometres)).mean()) > 0.9
            # A sample may be called "Wave 1"; a second axis is in order, or headed as the first is.
            if is_ordered or (is_headed and above[-1:] == sheet.cells(sheet.axis_index, [top - 1])):
                axes[index] = axis
    starts = sorted(axes)
    sheets = []
    for index, start, stop in zip(
        starts, [sheet.span.start, *starts[1:]], [*starts[1:], sheet.span.stop], strict=True
    ):
        if own := axes[index]:
            sheets.append(replace(sheet, axis_index=index, axis=own, span=range(start, stop)))
        else:
            source.notes.append(
                f"Left out for lack of visible wavelengths: {'row' if sheet.is_across else 'column'} "
                f"{index + 1} and the values that belong to it."
            )
    return sheets


def _runs_like_the_axis(sheet: Sheet, index: int, probe: list[int]) -> bool:
    """For wavelengths with no heading: they have a value beside them, and lie near the first ones."""
    own, first = sheet.cells(index, probe), sheet.cells(sheet.axis_index, probe)
    if own == first:
        return True
    if sheet.axis.certainty[0] or index + 1 not in sheet.span or index - sheet.axis_index < 2:
        return False
    try:
        pairs = [
            (sheet.style.read(a), sheet.style.read(b)) for a, b in zip(own, first, strict=True) if a
        ]
    except InputError:
        return False
    numbers = [each for each, _ in pairs]
    is_near = all(abs(a - b) < 0.3 * b for a, b in pairs)
    return len(pairs) > 2 and is_near and numbers in (sorted(numbers), sorted(numbers)[::-1])
