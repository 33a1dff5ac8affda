"""From a file's numbers to power, fractions, sensitivity or attenuation per metre."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.files.spectra.found import FEWEST_SAMPLES, Column, Kind, Trace, Unit
from colorlab_gui.files.spectra.units import (
    ABSORBANCE,
    ABSORPTANCE,
    ATTENUATION,
    COUNTS,
    FACTOR,
    PERCENT,
    POWER,
    UNITS,
    UNUSABLE,
)
from colorlab_gui.files.text.decoding import Source

_PLAIN: dict[Kind, Unit] = {
    "light": POWER,
    "reflectance": FACTOR,
    "camera": UNITS["sensitivity"],
    "water": UNITS["per-m"],
}
_MOST_NOTES_ON_GAPS = 4
# Half of what pure water absorbs at 650 nm, per metre (Pope and Fry 1997).
_CLEAREST_IN_THE_RED = 0.17


def convert(
    source: Source, columns: Sequence[Column], kind: Kind, chosen: Unit | None
) -> tuple[list[Trace], list[Unit]]:
    """The curves without their gaps, in the kind's own quantity; and the units that they had."""
    traces = _without_gaps(source, [column.trace for column in columns])
    units = [chosen] * len(columns) if chosen else _units(source, columns, kind)
    scales = _scales(source, columns, traces, units)
    converted = [
        replace(trace, values=unit.convert(trace.values / scale, trace.wavelengths))
        for trace, unit, scale in zip(traces, units, scales, strict=True)
    ]
    for trace, unit in zip(traces, units, strict=True):
        if unit is ABSORBANCE and np.median(trace.values) > 10:
            raise source.error(f"'{trace.name}' is too high for an absorbance. Choose the unit.")
    if kind == "reflectance":
        _check_reflectances(source, converted)
    if kind == "water":
        _check_waters(source, converted)
    return converted, list(dict.fromkeys(units))


def _is_marker(values: Array) -> Array:
    """Nines such as −9999, the ends of 16 bits, and huge numbers such as −1.23e34."""
    is_marker = (np.abs(values) >= 1e30) | np.isin(values, (-32767, -32768))
    usual = np.median(np.abs(values[~is_marker])) if not is_marker.all() else 0
    suspects = values[(values <= -9) | (values >= max(99, 1000 * usual))]
    nines = [each for each in np.unique(suspects) if re.fullmatch(r"-?(9\.?){2,}0*", f"{each:f}")]
    return is_marker | np.isin(values, nines)


def _without_gaps(source: Source, traces: list[Trace]) -> list[Trace]:
    whole, notes = [], []
    for trace in traces:
        is_known = np.isfinite(trace.values)
        is_known[is_known] = ~_is_marker(trace.values[is_known])
        wavelengths = trace.wavelengths[is_known]
        if len(wavelengths) < FEWEST_SAMPLES or wavelengths[0] >= 700 or wavelengths[-1] <= 400:
            raise source.error(
                f"'{trace.name}' needs at least three values, and a range that reaches into 400–700 nm."
            )
        if not is_known[(trace.wavelengths >= 360) & (trace.wavelengths <= 830)].all():
            notes.append(
                f"{trace.name} has values at only {len(wavelengths)} of the {len(is_known)} wavelengths."
            )
        whole.append(Trace(trace.name, wavelengths, trace.values[is_known]))
    source.notes += notes[:_MOST_NOTES_ON_GAPS]
    if len(notes) > _MOST_NOTES_ON_GAPS:
        source.notes.append(f"{len(notes) - _MOST_NOTES_ON_GAPS:,} more have gaps too.")
    return whole


def _units(source: Source, columns: Sequence[Column], kind: Kind) -> list[Unit]:
    stated = dict.fromkeys(column.unit for column in columns if column.unit)
    if UNUSABLE in stated:
        raise source.error(
            f"it holds {UNUSABLE.name}, which gives no colour without a concentration or a length. "
            "Convert it first, or else choose the unit."
        )
    if others := [unit.name for unit in stated if unit.kind != kind]:
        source.notes.append(
            f"It says that it holds {others[0]}; its numbers were taken as {_PLAIN[kind].name} all "
            "the same. Choose the unit if they need converting."
        )
    elif COUNTS in stated:
        source.notes.append(
            "It holds raw counts, which the spectrometer's own sensitivity colours."
        )
    elif ATTENUATION in stated:
        source.notes.append(
            "It names no unit of length, and was taken per metre. Choose the unit if it is not."
        )
    units = [
        each.unit if each.unit and each.unit.kind == kind else _PLAIN[kind] for each in columns
    ]
    # A stated percent is weighed against the values, as a chosen one is not.
    return [FACTOR if unit is PERCENT else unit for unit in units]


def _scales(
    source: Source, columns: Sequence[Column], traces: list[Trace], units: list[Unit]
) -> list[float]:
    """100 for the shares that are in percent. Those that do not say are judged together."""
    shares = [k for k, unit in enumerate(units) if unit in (FACTOR, ABSORPTANCE)]
    marked = {k for k in shares if columns[k].is_percent or columns[k].unit is PERCENT}
    unmarked = [k for k in shares if k not in marked]
    if marked and max(traces[k].level for k in marked) <= 1.05:
        if source.shows_percent:
            marked.clear()
        else:
            source.notes.append(
                "It is marked as percent, yet no value is above 1. Choose the unit if they are fractions."
            )
    if (level := max((traces[k].level for k in unmarked), default=0)) > 2:
        marked.update(unmarked)
        low = [traces[k].name for k in unmarked if traces[k].level <= 1]
        doubt = f" So was '{low[0]}', which stays under 1." if low else ""
        source.notes.append(f"Its values reach {level:.3g}, and were taken as percent.{doubt}")
    return [100 if k in marked else 1 for k in range(len(columns))]


def _check_reflectances(source: Source, traces: list[Trace]) -> None:
    highest = max(traces, key=lambda each: each.level)
    if highest.level > 5:
        raise source.error(
            f"'{highest.name}' would reflect {highest.level:.0%} of the light, too much for a "
            "reflectance. Choose the columns, or what it holds."
        )
    if highest.level > 1.05:
        source.notes.append(
            f"'{highest.name}' reflects up to {highest.level:.0%} of the light. Choose the unit if "
            "it should not."
        )


def _check_waters(source: Source, traces: list[Trace]) -> None:
    reds = [
        np.interp(650, each.wavelengths, each.values)
        for each in traces
        if each.wavelengths[-1] >= 650
    ]
    if reds and max(reds) < _CLEAREST_IN_THE_RED:
        source.notes.append(
            "In the red it is clearer than pure water. Choose the unit if it is not per metre."
        )
