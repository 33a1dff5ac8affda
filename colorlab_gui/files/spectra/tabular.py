"""Spectra in rows or columns of a text table, among titles, settings, other tables and footers."""

import re
from contextlib import suppress
from dataclasses import replace

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.files.spectra.blocks import Block, find_blocks
from colorlab_gui.files.spectra.found import Column, Found, Trace, Unit, check_count
from colorlab_gui.files.spectra.headers import read_headers
from colorlab_gui.files.spectra.instruments import spelled_out, unit_by_convention
from colorlab_gui.files.spectra.roles import RAW, role_in, settle_roles
from colorlab_gui.files.spectra.sheets import find_sheets
from colorlab_gui.files.spectra.statements import (
    stated_gap_marker,
    stated_name,
    unit_by_extension,
    unit_by_readings,
    unit_stated_in,
)
from colorlab_gui.files.spectra.units import name_in, says_percent, unit_in
from colorlab_gui.files.text.decoding import Source
from colorlab_gui.files.text.numbers import MISSING, is_number
from colorlab_gui.files.text.tables import SEPARATORS, describe_lines

_NO_NUMBER = re.compile(
    r"[+-]?(inf(inity)?|∞|1\.#(inf|ind|qnan)\d*|nan\(ind\))|[-*?]+", re.IGNORECASE
)
_MOST_LINES_OF_SETTINGS = 200


def read_tabular(source: Source, layout: str = "", decimal: str = "") -> Found:
    """`layout` is "rows" or "columns", and `decimal` a mark, for files that could be either."""
    sheets = find_sheets(source, layout, decimal)
    blocks = [block for sheet in sheets for block in find_blocks(source, sheet)]
    if not blocks:
        raise source.error("it has wavelengths, but no visible ones with values.")
    check_count(source, sum(len(block.series) for block in blocks))
    lines = source.lines
    first, columns = _lines_before(lines, blocks[0]), []
    for block in blocks:
        own = _lines_before(lines, block)
        columns += _columns(source, block, own, first)
    _note_skipped_lines(source, blocks)
    sheet = sheets[0]
    between = (
        ""
        if source.sheet and sheet.grid.separator == "\t"
        else f" between {SEPARATORS[sheet.grid.separator]}"
    )
    layout = (
        f"{'rows' if sheet.is_across else 'columns'}{between}, wavelengths in {sheet.axis.unit}"
    )
    layout += ", decimal commas" * (sheet.style.mark == ",")
    return Found(layout, columns, is_over_wavenumbers=sheet.axis.is_reciprocal)


def _lines_before(lines: list[str], block: Block) -> list[str]:
    """Those that belong to no table, with the header."""
    sheet, head = block.sheet, block.head
    if sheet.is_across:
        return lines[: sheet.grid.lines[sheet.axis_index] - 1][-_MOST_LINES_OF_SETTINGS:]
    return [lines[sheet.grid.lines[position] - 1] for position in head[-_MOST_LINES_OF_SETTINGS:]]


def _columns(source: Source, block: Block, own: list[str], first: list[str]) -> list[Column]:
    """`own` are the lines before this table, and `first` those before the file's first."""
    sheet, headers = block.sheet, read_headers(source, block)
    headings = spelled_out(headers.headings, first, source)
    names = headers.names if headings == headers.headings else list(map(name_in, headings))
    marker, columns = stated_gap_marker(first), []
    for place, (index, name, heading) in enumerate(zip(block.series, names, headings, strict=True)):
        role, fault, values = role_in(heading), None, np.full(len(block.positions), np.nan)
        try:
            values = _numbers(source, block, index, marker)
        except InputError as error:
            fault = error
        has_sign = any(cell.endswith("%") for cell in sheet.cells(index, block.positions[:9]))
        unit = unit_in(heading)
        # "Processed" and "Radiance (Target)" tell what was done, and name no sample.
        is_role = role == "result" or (role in RAW and unit and not re.search(r"\d$", name))
        columns.append(
            Column(
                Trace(
                    "" if is_role and name == name_in(heading) else name, block.nanometres, values
                ),
                unit,
                has_sign or says_percent(heading),
                role,
                heading,
                place + 1 if sheet.is_across else index + 1,
                fault,
            )
        )
    unit, is_percent = _shared_unit(source, block, headers.shared, own, first)
    columns = settle_roles(columns, stated_as_light=bool(unit and unit.kind == "light"))
    results = [each for each in columns if each.role in ("spectrum", "result")]
    if unit is None and not any(each.unit for each in results):
        level = max((each.trace.level for each in results), default=0)
        keys = [*first, *sheet.cells(sheet.axis_index, list(block.head[:100]))]
        unit = unit_by_convention(first, level, source) or unit_by_readings(keys)
    # A heading may span its neighbours, as a merged cell does.
    if unit is None and len(stated := {each.unit for each in results} - {None}) == 1:
        unit = stated.pop()
    name = stated_name(own) if len(results) == 1 else ""
    return [
        replace(
            each,
            trace=replace(each.trace, name=each.trace.name or name),
            unit=each.unit or unit,
            is_percent=each.is_percent or is_percent,
        )
        if each in results
        else each
        for each in columns
    ]


def _shared_unit(
    source: Source, block: Block, header: str, own: list[str], first: list[str]
) -> tuple[Unit | None, bool]:
    """What holds for columns that name no unit themselves, and whether percent is named."""
    if not block.sheet.axis.is_reciprocal and (unit := unit_in(header)):
        return unit, says_percent(header)
    statements = [unit_stated_in(lines) for lines in (own, first, [source.sheet])]
    unit, is_percent = next((each for each in statements if each[0]), statements[0])
    return unit or unit_by_extension(source.path), is_percent


def _numbers(source: Source, block: Block, index: int, gap_marker: str) -> Array:
    sheet, positions = block.sheet, block.positions
    cells = sheet.cells(index, positions)
    if sheet.grid.separator != "," and (doubtful := sheet.style.doubtful(cells)):
        position = next(at for at, cell in zip(positions, cells, strict=True) if doubtful in cell)
        cause = f"'{doubtful}' may have a decimal or a thousands mark. Choose the decimal mark."
        raise source.error(cause, sheet.line(index, position))
    values = np.full(len(cells), np.nan)
    for place, cell in enumerate(cells):
        try:
            if cell.lower() not in MISSING:
                values[place] = sheet.style.read(cell)
        except InputError as error:
            if not _NO_NUMBER.fullmatch(cell):
                raise source.error(str(error), sheet.line(index, positions[place])) from None
    _check_holes(source, block, index, np.array([not cell for cell in cells]))
    with suppress(InputError):
        values[values == sheet.style.read(gap_marker)] = np.nan
    return values


def _check_holes(source: Source, block: Block, index: int, is_empty: Array) -> None:
    """A curve may be shorter or coarser than its neighbours; a few empty cells in it are damage."""
    filled = np.flatnonzero(~is_empty)
    holes = filled[0] + np.flatnonzero(is_empty[filled[0] : filled[-1]])
    visible = [k for k in holes if WAVELENGTHS[0] <= block.nanometres[k] <= WAVELENGTHS[-1]]
    if visible and len(holes) < 0.4 * len(filled):
        cause = f"there is no value for {block.nanometres[visible[0]]:g} nm. Write NaN for a gap."
        raise source.error(cause, block.sheet.line(index, block.positions[visible[0]]))


def _note_skipped_lines(source: Source, blocks: list[Block]) -> None:
    """Only if numbers are among them: a footer of words is no loss."""
    sheet, used = blocks[0].sheet, set()
    if sheet.axis.label and not sheet.is_across:
        return
    for block in blocks:
        if sheet.is_across:
            used |= {block.sheet.axis_index, *block.series}
        else:
            used |= {*block.head[-8:], *range(min(block.positions), max(block.positions) + 1)}
    top = min(used)
    later = [k for k in range(top, len(sheet.grid.rows)) if k not in used]
    if any(sum(map(is_number, sheet.grid.rows[k][:50])) > 1 for k in later):
        lines = describe_lines([sheet.grid.lines[k] for k in later[:500]])
        source.notes.append(f"Left out for lack of spectral values: line {lines}.")
