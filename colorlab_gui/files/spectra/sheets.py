"""Which separator a table has, and which of its rows or columns holds the wavelengths."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest

from colorlab_gui.files.spectra.found import (
    FEWEST_SAMPLES,
)
from colorlab_gui.files.spectra.wavelengths import Axis, find_axis
from colorlab_gui.files.text.decoding import Source
from colorlab_gui.files.text.numbers import MISSING, NumberStyle, is_number
from colorlab_gui.files.text.tables import (
    MAX_CELLS,
    Grid,
    grids,
)

_SEARCHED_COLUMNS, _SEARCHED_ROWS = 12, 300
_TOTAL_HEADING = re.compile(r"(grand )?(totals?|sum|summe)\W*", re.IGNORECASE)


@dataclass(frozen=True)
class Sheet:
    """A grid as series: its columns, or its rows where the wavelengths run across."""

    grid: Grid
    is_across: bool
    series: list[list[str]]
    axis_index: int
    axis: Axis

    def line(self, series: int, position: int) -> int:
        return self.grid.lines[series if self.is_across else position]

    def cells(self, series: int, positions: list[int]) -> list[str]:
        own = self.series[series]
        return [own[position] if position < len(own) else "" for position in positions]

    def value_series(self) -> list[int]:
        """Those that are mostly numbers where the wavelengths are."""
        probe = self.axis.positions[:: max(1, len(self.axis.positions) // 40)]
        chosen = []
        for index in range(self.axis_index + 1 if self.is_across else 0, len(self.series)):
            filled = [cell for cell in self.cells(index, probe) if cell.lower() not in MISSING]
            numbers = sum(map(is_number, filled))
            is_total = self.is_across and _TOTAL_HEADING.fullmatch(self.series[index][0])
            if index != self.axis_index and not is_total and numbers >= max(len(filled) / 2, 2):
                chosen.append(index)
        return chosen


def _sheets(grid: Grid, style: NumberStyle) -> Iterator[Sheet]:
    if not grid.rows or len(grid.rows) * max(map(len, grid.rows)) > 4 * MAX_CELLS:
        return
    columns = [list(column) for column in zip_longest(*grid.rows, fillvalue="")]
    for is_across, series, searched in (
        (False, columns, _SEARCHED_COLUMNS),
        (True, grid.rows, _SEARCHED_ROWS),
    ):
        for index in dict.fromkeys([*range(len(series))[:searched], len(series) - 1]):
            axis = find_axis(series[index], style) if len(series[index]) >= FEWEST_SAMPLES else None
            if axis and (sheet := Sheet(grid, is_across, series, index, axis)).value_series():
                yield sheet
                if axis.certainty == (True, True):
                    break


def find_sheet(source: Source, layout: str, decimal: str) -> Sheet:
    candidates = [
        sheet
        for grid in grids(source)
        for sheet in _sheets(grid, grid.number_style(decimal))
        if layout in ("", "rows" if sheet.is_across else "columns")
    ]
    if not candidates:
        raise source.error(
            "no row or column holds visible wavelengths (in nm or µm, at least three, in order) "
            "with numbers beside them."
        )
    longest = max(len(sheet.axis.positions) for sheet in candidates)
    sheet = max(
        candidates, key=lambda each: (each.axis.certainty, len(each.axis.positions) > 0.8 * longest)
    )
    rivals = [
        each for each in candidates if each.grid is sheet.grid and each.is_across != sheet.is_across
    ]
    if any(
        each.axis.certainty == sheet.axis.certainty and len(each.axis.positions) > longest / 2
        for each in rivals
    ):
        raise source.error(
            "both a row and a column look like wavelengths. Choose the layout: rows or columns.",
            sheet.line(sheet.axis_index, sheet.axis.positions[0]),
        )
    return sheet
