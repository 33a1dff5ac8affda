"""Numbers with either decimal mark, and with or without thousands marks."""

import math
import re
from collections.abc import Iterable

from colorlab_gui.core.errors import InputError

_PLAIN = re.compile(r"[+-]?(?:\d+(?:\.\d*|,\d+)?|[.,]\d+)(?:[eEdD][+-]?\d+)?", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,' ’])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d*)?", re.ASCII)
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
# Nearly every cell is so, and means the same in any style.
_USUAL = re.compile(r"-?(?:0\.\d+|\d{1,20}(?:\.\d\d?|\.\d{4,})?)", re.ASCII)
_TYPOGRAPHY = str.maketrans("−–\xa0\u202f\u2009", "--   ")
MISSING = {"", "-", "–", "—", "na", "n/a", "#n/a", "nan", "-nan", "null", "none", "."}


def _bare(cell: str) -> str:
    """Without a percent sign, and without what spreadsheets put around a number kept as text."""
    if not cell.isascii():
        cell = cell.translate(_TYPOGRAPHY)
    return cell.removeprefix("=").strip("\"' ").removesuffix("%").rstrip()


def is_number(cell: str) -> bool:
    if _USUAL.fullmatch(cell):
        return True
    bare = _bare(cell)
    return bool(_PLAIN.fullmatch(bare) or _GROUPED.fullmatch(bare))


def _marks_in(bare: str) -> str:
    """The decimal mark that this number proves, if it proves one."""
    if _EITHER.fullmatch(bare):
        return ""
    last = max(bare.rfind("."), bare.rfind(","))
    return bare[last] if last >= 0 and bare.count(bare[last]) == 1 else ""


class NumberStyle:
    """How one file writes its numbers. Only a form such as 1,234 depends on it."""

    def __init__(self, cells: Iterable[str], mark: str = "") -> None:
        self.mark = mark or next(
            (found for cell in cells if is_number(cell) and (found := _marks_in(_bare(cell)))), ""
        )

    def doubtful(self, cells: Iterable[str]) -> str:
        """A cell that may be a thousand times too small beside its whole neighbours, if any."""
        if self.mark:
            return ""
        numbers = [bare for cell in cells if is_number(bare := _bare(cell))]
        has_whole = any(each.lstrip("+-").isdigit() and len(each) == 3 for each in numbers)
        return next((each for each in numbers if _EITHER.fullmatch(each)), "") if has_whole else ""

    def read(self, cell: str) -> float:
        if _USUAL.fullmatch(cell):
            return float(cell)
        bare = _bare(cell)
        is_thousands = self.mark and self.mark not in bare and _EITHER.fullmatch(bare)
        if is_thousands or not _PLAIN.fullmatch(bare):
            grouped = _GROUPED.fullmatch(bare)
            if not grouped:
                raise InputError(f"'{cell[:40]}' is not a number.")
            bare = bare.replace(grouped[1], "")
        value = float(bare.replace(",", ".").lower().replace("d", "e"))
        if not math.isfinite(value) or abs(value) > 1e100:
            raise InputError(f"'{cell[:40]}' is too large a number.")
        return value


ANY_MARK = NumberStyle([])
"""For a number that stands alone, in which a point or a comma is the decimal mark."""


def read_fraction(text: str) -> float:
    """One typed number, which may be a fraction such as 1/256."""
    above, _, below = (part.strip() for part in text.partition("/"))
    style = NumberStyle([above, below])
    if not (divisor := style.read(below) if "/" in text else 1):
        raise InputError(f"'{text[:40]}' divides by zero.")
    return style.read(above) / divisor
