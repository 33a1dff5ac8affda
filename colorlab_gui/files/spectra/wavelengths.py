"""Finding the wavelengths in a column of cells."""

import re
import unicodedata
from collections import Counter
from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.files.spectra.found import FEWEST_SAMPLES, NANOMETRES_AT_1_EV
from colorlab_gui.files.text.numbers import NumberStyle, is_number

_HEADING = re.compile(
    r"wave.?l|^\W*waves?\W*$|^\W*(lambda|λ|wv?l)(?![a-z])|wellenl|longueur|longitud de|длина|波[长長]"
    r"|^\W*(nm|[µμu]m)\W*$|[\[(](nm|[µμu]m)[\])]|^\W*(nano|micro)met",
    re.IGNORECASE,
)
_WAVENUMBER = r"wave[ _-]?n(?:umber|um|o)s?|wellenzahl|nombre d.onde|波数|raman(?:[ _]?shift)?"
_PER_CM = r"cm\W{0,3}1\}?|1/cm"
_OTHER_AXIS = re.compile(
    rf"{_WAVENUMBER}|(?<![a-z\d])(?<!\d )(?:{_PER_CM}|(?-i:eV))(?!\w)", re.IGNORECASE
)
_OTHER_AXIS_ALONE = re.compile(
    rf"\W*(?:(?:{_WAVENUMBER}).*|(?:photon )?(?:energy\W*)?(?-i:eV)\W*)", re.IGNORECASE
)
_LABELLED = re.compile(
    r"([^\d,;|\t]{0,40}?)(\d{1,5}(?:[.,]\d{1,8})?)([^\d,;|\t]{0,20}(?:[\[(][^\])]{1,24}[\])])?)",
    re.ASCII,
)
# For each unit, the range in which the median must lie, and the nanometres in one of it.
_LENGTHS = {
    "nm": (100, 30_000, 1),
    "µm": (0.1, 30, 1e3),
    "Å": (1e3, 3e5, 0.1),
    "m": (1e-7, 3e-5, 1e9),
}
_RECIPROCALS = {"cm⁻¹": 1e7, "eV": NANOMETRES_AT_1_EV}
NOT_WAVELENGTHS = (
    "its axis is in wavenumbers (cm⁻¹), electronvolts or a Raman shift, not in nanometres, and gives "
    "no visible wavelengths."
)


def is_heading(cell: str) -> bool:
    return bool(_HEADING.search(cell)) and not names_other_axis(cell)


def names_other_axis(cell: str, alone: bool = False) -> bool:
    """Wavenumbers or electronvolts; `alone` leaves out a unit that values have too, such as 1/cm."""
    cell = cell if cell.isascii() else unicodedata.normalize("NFKC", cell)
    return bool(_OTHER_AXIS_ALONE.fullmatch(cell) if alone else _OTHER_AXIS.search(cell))


def in_nanometres(numbers: Array, unit_words: str) -> Array | None:
    """For an axis that `names_other_axis`; None for a Raman shift, which has no wavelengths."""
    if "raman" in unit_words.lower() or not (numbers > 1e-6).all():
        return None
    return _RECIPROCALS["eV" if "eV" in unit_words else "cm⁻¹"] / numbers


@dataclass(frozen=True, eq=False)
class Axis:
    """The positions in a column that hold wavelengths, and their values in nanometres.

    `label` is the text around each number, such as "R#nm", if there is any.
    """

    positions: list[int]
    nanometres: Array
    unit: str
    label: str
    is_headed: bool

    @property
    def certainty(self) -> tuple[bool, bool]:
        return self.is_headed or bool(self.label), self.unit == "nm"

    @property
    def is_reciprocal(self) -> bool:
        return self.unit in _RECIPROCALS

    @property
    def seems_infrared(self) -> bool:
        """Bare numbers such as 400–4000 are what an infrared spectrometer writes, in cm⁻¹."""
        is_bare = self.unit == "nm" and not self.is_headed and "nm" not in self.label
        return is_bare and self.nanometres.min() >= 340 and 3400 <= self.nanometres.max() <= 8000


def _parse(cell: str, style: NumberStyle) -> tuple[str, float] | None:
    """The pattern of a cell's text around its one number, and that number."""
    if is_number(cell):
        try:
            return "", style.read(cell)
        except ValueError:
            return None
    if match := _LABELLED.fullmatch(cell):
        pattern = f"{match[1].strip()}#{match[3].strip()}".lower()
        return pattern, float(match[2].replace(",", "."))
    return None


def find_axis(cells: list[str], style: NumberStyle, stated: str = "") -> Axis | None:
    """`stated` is what the file's settings call the axis, for one that has no heading."""
    parsed = {k: found for k, cell in enumerate(cells) if cell and (found := _parse(cell, style))}
    for pattern, _ in Counter(pattern for pattern, _ in parsed.values()).most_common(4):
        positions = np.array([k for k, (own, _) in parsed.items() if own == pattern])
        numbers = np.array([parsed[k][1] for k in positions])
        positions, numbers = _main_runs(positions, numbers)
        if len(positions) < FEWEST_SAMPLES:
            continue
        above = [*cells[max(0, positions[0] - 3) : positions[0]], stated]
        is_headed = any(map(is_heading, above))
        other = " ".join(each for each in (*above, pattern) if names_other_axis(each))
        if other and not any(map(is_heading, above[-2:])):
            unit, nanometres = "eV" if "eV" in other else "cm⁻¹", in_nanometres(numbers, other)
            if nanometres is not None and _is_plausible(nanometres, True):
                return Axis(positions.tolist(), nanometres, unit, pattern, True)
            return None
        for unit, (least, most, scale) in _LENGTHS.items():
            if _may_have_unit(unit, pattern, is_headed) and least <= np.median(numbers) <= most:
                nanometres = (numbers * scale).round(6)
                if _is_plausible(nanometres, is_headed):
                    return Axis(positions.tolist(), nanometres, unit, pattern, is_headed)
    return None


def _may_have_unit(unit: str, pattern: str, is_headed: bool) -> bool:
    """Labels such as R9 are no micrometres, and metres or ångströms must be headed as wavelengths."""
    if pattern:
        return unit == ("µm" if re.search(r"#.?[µμu]m\b", pattern) else "nm")
    return unit in ("nm", "µm") or is_headed


def _is_plausible(nanometres: Array, is_headed: bool) -> bool:
    """Counters of rows start at 0 or 1, and readings wander; headed wavelengths may be out of order."""
    if nanometres.min() > 700 or nanometres.max() < 400:
        return False
    if nanometres[0] <= 1 and (np.diff(nanometres) == 1).all():
        return False
    steps = np.sign(np.diff(nanometres))
    is_ordered = abs(steps.sum()) >= 0.7 * np.count_nonzero(steps) > 0
    return is_headed or bool(nanometres.min() >= 100 and is_ordered)


def _main_runs(positions: Array, numbers: Array) -> tuple[Array, Array]:
    """Without rows of zeros at the ends, and without the numbers of settings and other tables."""
    is_zero = numbers == 0
    is_repeated = np.append(is_zero[1:], False) | np.append(False, is_zero[:-1])
    is_padding = is_zero & (is_repeated | np.append(np.diff(positions) > 1, True))
    positions, numbers = positions[~is_padding], numbers[~is_padding]
    runs = np.split(np.arange(len(positions)), np.flatnonzero(np.diff(positions) > 1) + 1)
    longest = max(runs, key=len)
    if len(longest) < 2:
        return positions, numbers
    step, middle = np.median(np.abs(np.diff(numbers[longest]))), np.median(numbers[longest])

    def belongs(run: Array) -> bool:
        own = numbers[run]
        if run is longest or len(run) >= max(FEWEST_SAMPLES, min(10, len(longest) / 5)):
            return run is longest or bool(own.min() > middle / 10)
        gap = np.abs(np.delete(numbers, run) - own[:, None]).min(axis=1)
        return bool((gap > 0).all() and gap.min() <= 3 * step and own.min() > middle / 10)

    kept = np.concatenate(
        [
            run
            for k, run in enumerate(runs)
            if (k < 5000 or len(run) >= 10 or run is longest) and belongs(run)
        ]
    )
    return positions[kept], numbers[kept]
