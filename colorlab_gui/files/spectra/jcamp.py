"""Spectra in JCAMP-DX, plain or compressed.

The jcamp package is not used: it takes Ocean Optics' decimal commas for separators, and reports
failed checks on standard output.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.files.spectra.found import Column, Found, check_count, read_number, sorted_trace
from colorlab_gui.files.spectra.roles import role_in, settle_roles
from colorlab_gui.files.spectra.units import says_percent, stated_unit
from colorlab_gui.files.spectra.wavelengths import NOT_WAVELENGTHS, in_nanometres, names_other_axis
from colorlab_gui.files.text.decoding import Source
from colorlab_gui.files.text.tables import MAX_CELLS

_PLAIN_TOKEN = re.compile(
    r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,2}(?!\d)|[eE][+-]0\d\d)?|\?|([^\s,;])"
)
_PACKED_TOKEN = re.compile(r"[@%A-Za-s+-]?(?:\d+\.?\d*|\.\d+)|[@%A-Za-s?]|([^\s,;])")
# A letter stands for a sign and a first digit: of a value, of a difference, or of a repeat count.
_VALUES = {letter: str(digit) for digit, letter in enumerate("ihgfedcba@ABCDEFGHI", -9)}
_DIFFERENCES = {letter: str(digit) for digit, letter in enumerate("rqponmlkj%JKLMNOPQR", -9)}
_REPEATS = {letter: str(digit) for digit, letter in enumerate("STUVWXYZs", 1)}
_DATA_LABELS = ("XYDATA", "XYPOINTS")


@dataclass
class _Block:
    line: int
    labels: dict[str, str] = field(default_factory=dict)
    form: str = ""
    data: list[tuple[int, str]] = field(default_factory=list)


def is_jcamp(source: Source) -> bool:
    head = source.text[:4000]
    return bool(re.match(r"\s*##\s*(TITLE|JCAMP.?DX)\s*=", head, re.IGNORECASE))


def read_jcamp(source: Source) -> Found:
    blocks = [block for block in _blocks(source) if block.data]
    if not blocks:
        raise source.error(
            "it is JCAMP-DX with no ##XYDATA or ##XYPOINTS; peak tables and NTUPLES are not read."
        )
    check_count(source, len(blocks))
    columns, room = [], MAX_CELLS
    for number, block in enumerate(blocks, start=1):
        columns.append(_column(source, block, number, room))
        room -= len(columns[-1].trace.values)
    is_reciprocal = any(names_other_axis(block.labels.get("XUNITS", "")) for block in blocks)
    return Found("JCAMP-DX", settle_roles(columns), is_over_wavenumbers=is_reciprocal)


def _blocks(source: Source) -> Iterator[_Block]:
    block, label = _Block(1), ""
    for number, line in enumerate(source.lines, start=1):
        line = line.partition("$$")[0].strip()
        if line.startswith("##"):
            name, _, value = line[2:].partition("=")
            label = re.sub(r"[\s/_-]", "", name).upper()
            if label == "TITLE" and label in block.labels:
                yield block
                block = _Block(number)
            block.labels[label] = value.strip()
            block.form = value if label in _DATA_LABELS else block.form
        elif line and label in _DATA_LABELS:
            block.data.append((number, line))
    if block.data and "END" not in block.labels:
        raise source.error("it has no ##END; is the file cut short?", block.data[-1][0])
    yield block


def _column(source: Source, block: _Block, number: int, room: int) -> Column:
    labels = block.labels

    def stated(label: str, default: float | None = None) -> float:
        if label not in labels and default is None:
            raise source.error(f"this block has no ##{label}.", block.line)
        return read_number(source, labels.get(label) or str(default), block.line)

    ends = " ".join(labels.get(label, "") for label in ("FIRSTX", "LASTX", "FIRSTY", "DELTAX"))
    data = block.data
    if re.search(r"\d,\d", ends):
        data = [(line, re.sub(r"(?<=\d),(?=\d)", ".", text)) for line, text in data]
    if "++" in block.form:
        values = _ordinates(source, data, room)
        axis = np.linspace(stated("FIRSTX"), stated("LASTX"), len(values))
    else:
        numbers = [
            _plain(source, each, line)
            for line, text in data
            for each in _tokens(source, _PLAIN_TOKEN, text, line)
        ]
        if len(numbers) % 2 or np.isnan(numbers[::2]).any():
            raise source.error("its numbers do not come in pairs.", data[0][0])
        axis, values = np.array(numbers[::2]) * stated("XFACTOR", 1), np.array(numbers[1::2])
    if (count := stated("NPOINTS", len(values))) != len(values):
        raise source.error(f"it announces {count:g} values, and holds {len(values)}.", data[0][0])
    title, y_units = labels.get("TITLE", ""), labels.get("YUNITS", "")
    heading = labels.get("SAMPLEDESCRIPTION") or title.rpartition(":")[2]
    role = role_in(heading)
    is_reading = role in ("result", "dark", "reference") and "SPECTRUM" in heading
    name = "" if is_reading else title
    wavelengths = _in_nanometres(source, axis, labels.get("XUNITS", ""), block.line)
    trace = sorted_trace(source, name, wavelengths, values * stated("YFACTOR", 1))
    unit, role = stated_unit(y_units.replace("ABS", "abs")), role if is_reading else "spectrum"
    return Column(trace, unit, says_percent(y_units), role, heading.capitalize(), number)


def _in_nanometres(source: Source, axis: Array, unit: str, line: int) -> Array:
    if names_other_axis(unit):
        nanometres = in_nanometres(axis, unit)
        if nanometres is None or not len(axis) or nanometres.min() > 700:
            raise source.error(NOT_WAVELENGTHS, line)
        return nanometres
    for words, scale in ((r"nano|\bnm\b", 1), (r"micro|\b[µμu]m\b", 1000), ("angstr", 0.1)):
        if re.search(words, unit, re.IGNORECASE):
            return (axis * scale).round(6)
    raise source.error(f"its ##XUNITS are '{unit[:40]}', and no wavelengths.", line)


def _tokens(source: Source, pattern: re.Pattern[str], text: str, line: int) -> Iterator[str]:
    for match in pattern.finditer(text):
        if match[1]:
            raise source.error(f"'{match[1]}' has no place among its numbers.", line)
        yield match[0]


def _plain(source: Source, token: str, line: int) -> float:
    return np.nan if token == "?" else read_number(source, token, line)


def _ordinates(source: Source, data: list[tuple[int, str]], room: int) -> Array:
    """Each line begins with an abscissa. After a difference, the next repeats the value as a check."""
    is_packed = any(re.search(r"[@%A-DF-Za-df-s]|(?<![\d.])[Ee]", text) for _, text in data)
    values: list[float] = []
    difference: float | None = None
    for line, text in data:
        is_check = difference is not None
        for token in list(
            _tokens(source, _PACKED_TOKEN if is_packed else _PLAIN_TOKEN, text, line)
        )[1:]:
            letter, digits = token[0], token[1:]
            if letter in _REPEATS or letter in _DIFFERENCES:
                if not values:
                    raise source.error("it begins with a difference or a repeat.", line)
                count = (
                    read_number(source, _REPEATS[letter] + digits, line) - 1
                    if letter in _REPEATS
                    else 1
                )
                if letter in _DIFFERENCES:
                    difference = read_number(source, _DIFFERENCES[letter] + digits, line)
                if len(values) + count > room:
                    raise source.error(f"it has more than the limit of {MAX_CELLS:,} values.", line)
                last = values[-1]
                values.extend(last + k * (difference or 0) for k in range(1, int(count) + 1))
            else:
                value, difference = _plain(source, _VALUES.get(letter, letter) + digits, line), None
                if not is_check:
                    values.append(value)
                elif abs(value - values[-1]) > 1e-6 * max(1, abs(value)):
                    raise source.error("its check value does not match the line before.", line)
            is_check = False
    return np.array(values)
