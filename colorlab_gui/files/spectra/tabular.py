"""Spectra in rows or columns of a text table, among titles, other readings and footers."""

import re
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.errors import InputError
from colorlab_gui.files.spectra.found import (
    FEWEST_SAMPLES,
    MAX_SPECTRA,
    Found,
    Trace,
    kind_named_in,
)
from colorlab_gui.files.spectra.sheets import Sheet, find_sheet
from colorlab_gui.files.spectra.wavelengths import UNIT_NAMES, is_heading
from colorlab_gui.files.text.decoding import Source
from colorlab_gui.files.text.numbers import MISSING, NumberStyle, is_number
from colorlab_gui.files.text.tables import (
    SEPARATORS,
    describe_lines,
    is_comment,
)

_UNIT_ONLY = re.compile(r"[\[(].*[\])]|%|a\.?u\.?", re.IGNORECASE)
_NAME_HEADING = re.compile(r"name|title|label|sample|patch|descri", re.IGNORECASE)
_COUNTER_HEADING = re.compile(r"(|#|no\.?|nr\.?|id|index|pixels?|row|unnamed: 0)", re.IGNORECASE)


def read_tabular(source: Source, layout: str = "", decimal: str = "") -> Found:
    """`layout` is "rows" or "columns", and `decimal` a mark, for files that could be either."""
    sheet = find_sheet(source, layout, decimal)
    return _Reading(source, sheet, sheet.grid.number_style(decimal)).found()


class _Reading:
    def __init__(self, source: Source, sheet: Sheet, style: NumberStyle) -> None:
        self._source, self._sheet, self._style = source, sheet, style
        self._columns = sheet.value_series()
        if len(self._columns) > MAX_SPECTRA:
            raise source.error(f"it has more than the limit of {MAX_SPECTRA:,} spectra.")

    def found(self) -> Found:
        sheet, source = self._sheet, self._source
        self._check_interruptions()
        self._check_decimal_commas()
        traces = [trace for block in self._blocks() for trace in self._traces(block)]
        if not traces:
            raise source.error("it has wavelengths, but no values for them.")
        top = sheet.axis.positions[0]
        first_line = sheet.line(sheet.axis_index, top)
        headings = " ".join(
            cell
            for index in self._columns[:50]
            for cell in sheet.series[index][max(0, top - 3) : top]
        )
        preamble = "\n".join(source.lines[: first_line - 1 + sheet.is_across][:100])
        has_sign = any(
            cell.endswith("%") for cell in sheet.cells(self._columns[0], sheet.axis.positions)
        )
        is_percent = has_sign or re.search(r"%|percent", headings, re.IGNORECASE)
        self._note_skipped_lines()
        direction = "rows" if sheet.is_across else "columns"
        layout = (
            f"{direction} between {SEPARATORS[sheet.grid.separator]}, wavelengths in "
            f"{UNIT_NAMES[sheet.axis.unit]}"
        )
        layout += ", decimal commas" * (self._style.mark == ",")
        return Found(
            layout, traces, kind_named_in(headings, preamble), True if is_percent else None
        )

    def _note_skipped_lines(self) -> None:
        sheet = self._sheet
        used = {sheet.axis_index, *self._columns} if sheet.is_across else set(sheet.axis.positions)
        later = [line for k, line in enumerate(sheet.grid.lines) if k > min(used) and k not in used]
        if later:
            self._source.notes.append(
                f"Left out for lack of spectral values: line {describe_lines(later[:500])}."
            )

    def _check_interruptions(self) -> None:
        """A line of values whose wavelength cannot be read is a typing error, not a remark."""
        sheet, positions = self._sheet, self._sheet.axis.positions
        axis_cells, known = sheet.series[sheet.axis_index], set(positions)
        for position in range(
            max(positions[0] - 1, 0), min(positions[-1] + 2, len(axis_cells) + sheet.is_across)
        ):
            (cell,) = sheet.cells(sheet.axis_index, [position])
            has_values = all(
                is_number(sheet.cells(index, [position])[0]) for index in self._columns[:3]
            )
            if (
                position in known
                or not has_values
                or (not sheet.is_across and is_comment(sheet.grid.rows[position]))
            ):
                continue
            is_inside = positions[0] < position < positions[-1]
            is_broken = re.fullmatch(r"\d[\dOoIl.,]+|#[A-Z/0]+[!?]", cell)
            is_misspelt = is_broken and not sheet.axis.is_labelled
            if (
                (is_inside and not sheet.axis.is_labelled and not is_heading(cell))
                or is_misspelt
                or (is_inside and re.search(r"\d\d", cell))
            ):
                cause = (
                    f"'{cell[:40]}' is not a wavelength." if cell else "a wavelength is missing."
                )
                raise self._source.error(cause, sheet.line(sheet.axis_index, position))

    def _check_decimal_commas(self) -> None:
        """Unquoted decimal commas between commas turn each number into two whole ones."""
        sheet, top = self._sheet, self._sheet.axis.positions[0]
        if sheet.grid.separator != ",":
            return
        if sheet.is_across:
            header, rows = sheet.axis_index, self._columns
        else:
            header, rows = top - 1 if sheet.axis.is_headed else -1, sheet.axis.positions
        widths = [len(sheet.grid.rows[row]) for row in rows]
        usual = len(sheet.grid.rows[header]) if header >= 0 else int(np.median(widths))
        for row, width in zip(rows, widths, strict=True):
            is_split = width > usual > 1 and any(
                cell.isdigit() for cell in sheet.grid.rows[row][2:]
            )
            has_lost_point = not self._style.mark and any(
                re.fullmatch(r"0\d+", cell) for cell in sheet.grid.rows[row][2:]
            )
            if is_split or has_lost_point:
                cause = (
                    "a comma seems to be both the separator and the decimal mark. Save it with "
                    "semicolons, or with decimal points."
                )
                raise self._source.error(cause, sheet.grid.lines[row])

    def _blocks(self) -> list[Array]:
        """Places in the axis, in ascending order of wavelength, for each table of a stack."""
        sheet, nanometres = self._sheet, self._sheet.axis.nanometres
        places = np.arange(len(nanometres))
        for place in np.flatnonzero(np.diff(nanometres) == 0).tolist():
            pair = sheet.axis.positions[place : place + 2]
            if any(len(set(sheet.cells(index, pair))) > 1 for index in self._columns):
                raise self._error_at(place + 1, "appears twice, with different values.")
            places = places[places != place + 1]
        steps = np.sign(np.diff(nanometres[places]))
        direction = 1 if steps.sum() >= 0 else -1
        blocks = np.split(places, np.flatnonzero(steps != direction) + 1)
        for before, block in pairwise(blocks):
            is_restart = abs(nanometres[block[0]] - nanometres[before[0]]) < 0.2 * np.ptp(
                nanometres[before]
            )
            if not is_restart or min(len(before), len(block)) < FEWEST_SAMPLES:
                raise self._error_at(
                    block[0], f"is out of order after {nanometres[before[-1]]:g} nm."
                )
        for block in blocks:
            gaps = np.abs(np.diff(nanometres[block]))
            if len(gaps) > 3 and max(gaps[0], gaps[-1]) > max(
                np.ptp(nanometres[block]) / 2, 20 * np.median(gaps)
            ):
                raise self._error_at(
                    block[0 if gaps[0] > gaps[-1] else -1], "lies far from all the others."
                )
        if sheet.axis.is_labelled and len({len(block) for block in blocks}) > 1:
            self._source.notes.append("It has the spectrum at several steps; the finest was taken.")
            blocks = [max(blocks, key=len)]
        return [block[::direction] for block in blocks]

    def _error_at(self, place: int, cause: str) -> InputError:
        sheet = self._sheet
        line = sheet.line(sheet.axis_index, sheet.axis.positions[place])
        return self._source.error(
            f"the wavelength {sheet.axis.nanometres[place]:g} nm {cause}", line
        )

    def _traces(self, block: Array) -> Iterator[Trace]:
        sheet = self._sheet
        positions, wavelengths = (
            [sheet.axis.positions[place] for place in block],
            sheet.axis.nanometres[block],
        )
        names = self._names(min(positions))
        for index in self._columns:
            values = self._numbers(index, positions)
            heading = " ".join(sheet.series[index][max(0, min(positions) - 2) : min(positions)])
            is_known = np.isfinite(values)
            in_nanometres = values * sheet.axis.unit
            # Some instruments give every sample its own column of wavelengths.
            if np.allclose(in_nanometres, wavelengths) or (
                is_heading(heading)
                and np.nanmin(in_nanometres, initial=np.inf) >= 100
                and (np.diff(values[is_known]) > 0).all()
            ):
                wavelengths = in_nanometres
                continue
            is_counter = (np.abs(np.diff(values)) == 1).all() and not sheet.is_across
            if (
                is_counter and (index < sheet.axis_index or _COUNTER_HEADING.fullmatch(heading))
            ) or not is_known.any():
                continue
            self._check_holes(index, positions, is_known, wavelengths)
            is_known &= np.isfinite(wavelengths)
            if is_known.sum() < np.isfinite(wavelengths).sum() and len(self._source.notes) < 8:
                self._source.notes.append(
                    f"{names.get(index) or 'One spectrum'} has values at only {is_known.sum()} of "
                    f"the {len(is_known)} wavelengths."
                )
            yield Trace(names.get(index, ""), wavelengths[is_known], values[is_known])

    def _numbers(self, index: int, positions: list[int]) -> Array:
        sheet, cells = self._sheet, self._sheet.cells(index, positions)
        if sheet.grid.separator != "," and (doubtful := self._style.doubtful(cells)):
            position = next(
                at for at, cell in zip(positions, cells, strict=True) if doubtful in cell
            )
            cause = f"'{doubtful}' may have a decimal or a thousands mark. Choose the decimal mark."
            raise self._source.error(cause, sheet.line(index, position))
        values = np.full(len(cells), np.nan)
        for place, cell in enumerate(cells):
            try:
                if cell.lower() not in MISSING:
                    values[place] = self._style.read(cell)
            except InputError as error:
                raise self._source.error(str(error), sheet.line(index, positions[place])) from None
        return values

    def _check_holes(
        self, index: int, positions: list[int], is_known: Array, wavelengths: Array
    ) -> None:
        """A curve may be shorter or coarser than its neighbours; a few holes in it are damage."""
        known = np.flatnonzero(is_known)
        holes = known[0] + np.flatnonzero(~is_known[known[0] : known[-1]])
        if 0 < len(holes) < 0.4 * len(known):
            line = self._sheet.line(index, positions[holes[0]])
            raise self._source.error(f"there is no value for {wavelengths[holes[0]]:g} nm.", line)
        if self._sheet.grid.separator == " " and not is_known.all():
            line = self._sheet.line(index, positions[np.flatnonzero(~is_known)[0]])
            if not self._sheet.cells(index, positions)[np.flatnonzero(~is_known)[0]]:
                raise self._source.error("a value is missing, and spaces do not show which.", line)

    def _names(self, top: int) -> dict[int, str]:
        """From the best of the headings before the values, or else from a column of one repeated text."""
        sheet = self._sheet
        best: tuple[tuple[bool, ...], list[str]] | None = None
        first = sheet.axis.positions[0]
        for position in range(first - 1, max(first - 60, 0) - 1, -1):
            (corner,) = sheet.cells(sheet.axis_index, [position])
            cells = [sheet.cells(index, [position])[0] for index in self._columns]
            is_named = bool(_NAME_HEADING.search(corner)) and len(corner) < 24
            is_header = (
                sheet.is_across
                or is_named
                or is_heading(corner)
                or (position == first - 1 and not sheet.axis.is_labelled)
            )
            is_ragged = (
                sheet.grid.separator == " "
                and not sheet.is_across
                and len(sheet.grid.rows[position]) != len(sheet.grid.rows[top])
            )
            if (
                not is_header
                or is_ragged
                or not any(cells)
                or all(map(_UNIT_ONLY.fullmatch, cells))
            ):
                continue
            are_texts = not all(map(is_number, cells))
            if are_texts or not corner or is_named or is_heading(corner) or corner.lower() == "id":
                rank = (
                    are_texts,
                    "name" in corner.lower() and is_named,
                    is_heading(corner),
                    len(set(cells)) == len(cells),
                )
                if best is None or rank > best[0]:
                    best = rank, cells
        names = dict(zip(self._columns, best[1], strict=True)) if best else {}
        if len(self._columns) == 1 and not sheet.is_across:
            for series in sheet.series:
                if (
                    series[top]
                    and not is_number(series[top])
                    and series[top : top + 3] == [series[top]] * 3
                    and len({series[k] for k in sheet.axis.positions}) > 1
                ):
                    names[self._columns[0]] = series[top]
        return names
