"""Dividing a series of wavelengths into the tables that follow one another."""

import re
from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.files.spectra.found import FEWEST_SAMPLES
from colorlab_gui.files.spectra.sheets import Sheet
from colorlab_gui.files.spectra.wavelengths import is_heading
from colorlab_gui.files.text.decoding import Source
from colorlab_gui.files.text.numbers import is_number
from colorlab_gui.files.text.tables import is_comment


@dataclass(frozen=True, eq=False)
class Block:
    """One table: its `positions` by ascending wavelength, and the `series` that hold its values.

    `head` has the positions between the table before and its own first values.
    """

    sheet: Sheet
    positions: list[int]
    nanometres: Array
    series: list[int]
    head: range


def find_blocks(source: Source, sheet: Sheet) -> list[Block]:
    axis, blocks, start = sheet.axis, [], 0
    tables = [table for piece in _pieces(sheet) for table in _tables(source, sheet, piece)]
    longest = max(map(len, tables))
    for places in tables:
        # A list of peaks is no spectrum, and neither is a table that lies outside the visible range.
        nanometres = axis.nanometres[places]
        is_list = len(places) < max(FEWEST_SAMPLES, min(10, longest / 5))
        if is_list or nanometres[0] >= 700 or nanometres[-1] <= 400:
            continue
        positions = [axis.positions[place] for place in places]
        if series := sheet.value_series(positions):
            blocks.append(Block(sheet, positions, nanometres, series, range(start, min(positions))))
            _check_interruptions(source, blocks[-1])
            _check_decimal_commas(source, blocks[-1])
            _check_widths(source, blocks[-1])
            start = max(positions) + 1
    steps = {len(block.positions) for block in blocks}
    if axis.label and len(steps) > 1:
        # Meters give one spectrum at 5 nm, and again at 1 nm.
        finest = max(blocks, key=lambda block: len(block.positions))
        return [Block(sheet, finest.positions, finest.nanometres, finest.series, blocks[0].head)]
    return blocks


def _pieces(sheet: Sheet) -> list[Array]:
    """Places in the axis, cut wherever it turns back after a blank line or a text."""
    axis, cuts = sheet.axis, [0]
    lines = axis.positions if sheet.is_across else [sheet.grid.lines[k] for k in axis.positions]
    nanometres, gaps = axis.nanometres, np.diff(lines)
    for last in np.flatnonzero(gaps > np.median(gaps)).tolist():
        so_far = nanometres[last] - nanometres[cuts[-1]]
        if so_far and (nanometres[last + 1] - nanometres[last]) * so_far <= 0:
            cuts.append(last + 1)
    return np.split(np.arange(len(nanometres)), cuts[1:])


def _tables(source: Source, sheet: Sheet, places: Array) -> list[Array]:
    """Each in ascending order. Where the axis turns back, a table or a detector begins."""
    nanometres = sheet.axis.nanometres
    places = _without_repeats(source, sheet, places)
    steps = np.sign(np.diff(nanometres[places]))
    direction = 1 if steps.sum() >= 0 else -1
    tables, *runs = ([each] for each in np.split(places, np.flatnonzero(steps != direction) + 1))
    for (run,) in runs:
        before, own = nanometres[tables[-1]], nanometres[run]
        is_new = direction * (own - before[-1]) > 0
        is_restart = abs(own[0] - before[0]) < 0.2 * np.ptp(before)
        is_infrared = min(own[0], before[-1]) > WAVELENGTHS[-1]
        if is_restart and min(len(before), len(run)) >= FEWEST_SAMPLES and not is_infrared:
            tables.append(run)
        elif is_infrared or (is_new.any() and (~is_new).sum() > 2):
            tables[-1] = np.append(tables[-1], run[is_new])
            low, high = sorted((own[0], before[-1]))
            if not is_infrared:
                source.notes.append(
                    f"Two detectors overlap at {low:g}–{high:g} nm; the first was taken."
                )
        else:
            raise _error_at(source, sheet, run[0], f"is out of order after {before[-1]:g} nm.")
    for table in tables:
        gaps = np.abs(np.diff(nanometres[table]))
        far = max(np.ptp(nanometres[table]) / 2, 20 * np.median(gaps)) if len(gaps) > 3 else np.inf
        if len(gaps) and max(gaps[0], gaps[-1]) > far and not sheet.axis.is_reciprocal:
            place = table[0 if gaps[0] > gaps[-1] else -1]
            raise _error_at(source, sheet, place, "lies far from all the others.")
    return [table[::direction] for table in tables]


def _without_repeats(source: Source, sheet: Sheet, places: Array) -> Array:
    nanometres = sheet.axis.nanometres[places]
    repeats = np.flatnonzero(np.diff(nanometres) == 0) + 1
    series = sheet.value_series(sheet.axis.positions) if len(repeats) else []
    for place in places[repeats[nanometres[repeats] <= WAVELENGTHS[-1]]].tolist():
        pair = sheet.axis.positions[place - 1 : place + 1]
        if any(len(set(sheet.cells(index, pair))) > 1 for index in series):
            raise _error_at(source, sheet, place, "appears twice, with different values.")
    return np.delete(places, repeats)


def _error_at(source: Source, sheet: Sheet, place: int, cause: str) -> InputError:
    line = sheet.line(sheet.axis_index, sheet.axis.positions[place])
    return source.error(f"the wavelength {sheet.axis.nanometres[place]:g} nm {cause}", line)


def _check_interruptions(source: Source, block: Block) -> None:
    """A line of values whose wavelength cannot be read is a typing error, not a remark."""
    sheet, first, last = block.sheet, min(block.positions), max(block.positions)
    known = set(sheet.axis.positions)
    for position in range(max(first - 1, 0), last + 2):
        cell = sheet.cell(sheet.axis_index, position)
        if (
            position in known
            or not all(is_number(sheet.cell(index, position)) for index in block.series[:3])
            or (not sheet.is_across and is_comment(sheet.grid.rows[position]))
        ):
            continue
        is_inside = first < position < last
        is_misspelt = re.fullmatch(r"\d[\dOoIl.,]+|#[A-Z/0]+[!?]", cell) and not is_number(cell)
        if (not sheet.axis.label and (is_misspelt or (is_inside and not is_heading(cell)))) or (
            is_inside and re.search(r"\d\d", cell)
        ):
            cause = f"'{cell[:40]}' is not a wavelength." if cell else "a wavelength is missing."
            raise source.error(cause, sheet.line(sheet.axis_index, position))


def _check_decimal_commas(source: Source, block: Block) -> None:
    """Unquoted decimal commas between commas turn each number into two whole ones."""
    sheet, grid = block.sheet, block.sheet.grid
    if grid.separator != ",":
        return
    rows = block.series if sheet.is_across else sorted(block.positions)
    header = sheet.axis_index if sheet.is_across else block.head.stop - 1
    has_header = sheet.is_across or (
        sheet.axis.is_headed and len(block.head) and len(grid.rows[header]) > 1
    )
    usual = len(grid.rows[header]) if has_header else np.median([len(grid.rows[k]) for k in rows])
    for row in rows:
        later = grid.rows[row][2:]
        is_split = len(grid.rows[row]) > usual > 1 and any(cell.isdigit() for cell in later)
        has_lost_point = any(re.fullmatch(r"0\d+", cell) for cell in later)
        if not any("." in cell for cell in grid.rows[row][:50] if is_number(cell)) and (
            is_split or (has_lost_point and not sheet.style.mark)
        ):
            cause = (
                "a comma seems to be both the separator and the decimal mark. Save it with "
                "semicolons, or with decimal points."
            )
            raise source.error(cause, grid.lines[row])


def _check_widths(source: Source, block: Block) -> None:
    sheet = block.sheet
    for index in block.series if sheet.grid.separator == " " else []:
        if "" in (cells := sheet.cells(index, block.positions)):
            line = sheet.line(index, block.positions[cells.index("")])
            raise source.error("a value is missing, and spaces do not show which.", line)
