"""Which of a file's columns are taken, and as what kind."""

import re
from collections.abc import Sequence

from colorlab_gui.files.spectra.found import Column, Kind, Role
from colorlab_gui.files.spectra.roles import RAW
from colorlab_gui.files.spectra.units import COUNTS, PHOTONS, POWER
from colorlab_gui.files.text.decoding import Source

ALL = "all"
# A ratio is what an instrument makes of the lights beside it, so it comes first.
_PRECEDENCE: tuple[Kind, ...] = ("reflectance", "water", "camera", "light")
_REASONS: dict[Role, str] = dict.fromkeys(RAW, "raw readings") | {
    "index": "no spectra",
    "flag": "flags",
    "spread": "uncertainties",
}


def describe(columns: Sequence[Column], most: int = 6) -> str:
    """Such as "2 (Dark), 3"; the numbers are those by which columns are chosen."""
    listed = [
        f"{each.number} ({each.label[:40]})" if each.label else str(each.number)
        for each in columns[:most]
    ]
    return ", ".join(listed) + f" and {len(columns) - most:,} more" * (len(columns) > most)


def stated_kind(columns: Sequence[Column]) -> Kind | None:
    kinds = {each.unit.kind for each in columns if each.unit}
    return next((kind for kind in _PRECEDENCE if kind in kinds), None)


def _names_of(column: Column) -> set[str]:
    without_unit = re.split(r"\s*[\[(]", column.heading)[0]
    return {each.casefold() for each in (ALL, column.trace.name, column.heading, without_unit)}


def named_columns(source: Source, columns: list[Column], wanted: Sequence[str]) -> list[Column]:
    """By number, or else by name or heading, in the file's order."""
    numbers = {str(each.number): each for each in columns}
    chosen: set[Column] = set()
    for word in (each.strip().casefold() for each in wanted):
        named = (each for each in columns if word in _names_of(each))
        matches = [numbers[word]] if word in numbers else list(named)
        if not matches or not word:
            raise source.error(f"it has no column '{word[:40]}'. It has {describe(columns, 20)}.")
        chosen.update(matches)
    return [each for each in columns if each in chosen]


def usual_columns(source: Source, columns: list[Column], kind: Kind | None) -> list[Column]:
    """The results, of one kind. A note names the others."""
    taken = [each for each in columns if each.role in ("spectrum", "result")] or columns
    if all(each.role == "index" for each in taken):
        raise source.error(f"beside its wavelengths it has only the counter {describe(taken)}.")
    reasons = {each: _REASONS.get(each.role, "") for each in columns}

    def leave_out(unwanted: Sequence[Column], reason: str) -> list[Column]:
        reasons.update(dict.fromkeys(unwanted, reason))
        return [each for each in taken if each not in left] if (left := set(unwanted)) else taken

    samples = [each for each in columns if each.role == "sample"]
    if kind == "light" and samples and all(each.unit and each.unit.kind != kind for each in taken):
        taken = [*taken, *samples]
    kind = kind or stated_kind(taken)
    if any(each.unit and each.unit.kind == kind for each in taken):
        taken = leave_out(
            [each for each in taken if each.unit and each.unit.kind != kind], "another kind"
        )
    powers, photons, counts = (
        [each for each in taken if each.unit is unit] for unit in (POWER, PHOTONS, COUNTS)
    )
    if powers or photons:
        taken = leave_out(counts, "raw readings")
    if [each.trace.name for each in powers] == [each.trace.name for each in photons]:
        taken = leave_out(photons, "the same in photons")

    groups: dict[str, list[Column]] = {}
    for column in sorted(set(columns) - set(taken), key=lambda each: each.number):
        groups.setdefault(reasons[column], []).append(column)
    if any(each.role != "index" for group in groups.values() for each in group):
        listed = "; ".join(f"{describe(group)} as {reason}" for reason, group in groups.items())
        source.notes.append(
            f"Took column {describe(taken, 3)}, and left out {listed}. Choose the columns to change that."
        )
    return taken
