"""Finding the wavelengths in a column of cells."""

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.files.spectra.found import FEWEST_SAMPLES
from colorlab_gui.files.text.numbers import NumberStyle, is_number

_HEADING = re.compile(
    r"wave|^lambda\b|^λ(?![a-z])|^wl\b|wellenl|longueur|longitud|длина|波[长長]|^\W*(nm|[µμu]m)\W*$|[\[(](nm|[µμu]m)[\])]",
    re.IGNORECASE,
)
_LABELLED = re.compile(r"([^\d,;|\t]{0,40}?)(\d{1,5}(?:[.,]\d{1,8})?)([^\d,;|\t]{0,20})", re.ASCII)
_UNITS = {1.0: (100, 30_000), 1000.0: (0.1, 30), 0.1: (1000, 300_000), 1e9: (1e-7, 3e-5)}
UNIT_NAMES = {1.0: "nm", 1000.0: "µm", 0.1: "Å", 1e9: "m"}


def is_heading(cell: str) -> bool:
    return bool(_HEADING.search(cell))


@dataclass(frozen=True, eq=False)
class Axis:
    """The positions in a column that hold wavelengths, and their values in nanometres."""

    positions: list[int]
    nanometres: Array
    unit: float
    is_labelled: bool
    is_headed: bool

    @property
    def certainty(self) -> tuple[bool, bool]:
        return self.is_headed or self.is_labelled, self.unit == 1


def _parse(cell: str, style: NumberStyle) -> tuple[str, float] | None:
    """The pattern of a cell's text around its one number, and that number."""
    if is_number(cell):
        try:
            return "", style.read(cell)
        except ValueError:
            return None
    if match := _LABELLED.fullmatch(cell):
        return f"{match[1]}#{match[3]}".replace(" ", "").lower(), float(match[2].replace(",", "."))
    return None


def find_axis(cells: list[str], style: NumberStyle) -> Axis | None:
    parsed = {k: found for k, cell in enumerate(cells) if cell and (found := _parse(cell, style))}
    for pattern, _ in Counter(pattern for pattern, _ in parsed.values()).most_common(4):
        positions = [k for k, (own, _) in parsed.items() if own == pattern]
        numbers = np.array([parsed[k][1] for k in positions])
        above = cells[max(0, positions[0] - 3) : positions[0]]
        for unit, (least, most) in _UNITS.items():
            if not _may_have_unit(unit, pattern, above) or not least <= np.median(numbers) <= most:
                continue
            if axis := _main_run(cells, positions, numbers * unit, unit, pattern):
                return axis
    return None


def _may_have_unit(unit: float, pattern: str, above: list[str]) -> bool:
    """Labels such as R9 are no micrometres, and metres or ångströms must be headed as wavelengths."""
    if pattern:
        return unit == (1000 if re.search("#.?[µμu]m", pattern) else 1)
    return unit in (1, 1000) or any(map(is_heading, above))


def _main_run(
    cells: list[str], positions: list[int], nanometres: Array, unit: float, pattern: str
) -> Axis | None:
    """Leave out stray numbers in the lines before and after, and test what remains."""
    runs = np.split(np.arange(len(positions)), np.flatnonzero(np.diff(positions) > 1) + 1)
    longest = max(runs, key=len)
    step = np.median(np.abs(np.diff(nanometres[longest]))) if len(longest) > 1 else np.inf

    def belongs(run: Array) -> bool:
        if len(run) >= FEWEST_SAMPLES or run is longest:
            return True
        gap = np.abs(np.delete(nanometres, run) - nanometres[run[:, None]]).min(axis=1)
        return bool((gap > 0).all() and gap.min() <= 3 * step)

    kept = np.concatenate([run for run in runs[:5000] if belongs(run)])
    nanometres, positions = nanometres[kept].round(6), [positions[k] for k in kept]
    steps = np.sign(np.diff(nanometres))
    is_headed = any(map(is_heading, cells[max(0, positions[0] - 3) : positions[0]]))
    if len(kept) < FEWEST_SAMPLES or nanometres.min() > 700 or nanometres.max() < 400:
        return None
    # Counters of rows start at 0 or 1, and readings wander; headed wavelengths may be out of order.
    is_plausible = nanometres.min() >= 100 and abs(steps.sum()) >= 0.7 * np.count_nonzero(steps) > 0
    if not is_plausible and not is_headed:
        return None
    return Axis(positions, nanometres, unit, bool(pattern), is_headed)
