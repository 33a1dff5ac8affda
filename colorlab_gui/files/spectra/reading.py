"""Any file of spectra: its columns are surveyed, and then some are taken as one kind."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.spectra.curves import SENSORS, STANDARD_OBSERVER
from colorlab_gui.core.spectra.grid import resample
from colorlab_gui.core.spectra.viewing import viewing
from colorlab_gui.files.spectra.choosing import describe, named_columns, stated_kind, usual_columns
from colorlab_gui.files.spectra.conversion import convert
from colorlab_gui.files.spectra.found import Column, Kind, Trace
from colorlab_gui.files.spectra.roles import RAW
from colorlab_gui.files.spectra.survey import Survey, survey_file, tidy
from colorlab_gui.files.spectra.units import FACTOR, UNITS, name_in, unit_in
from colorlab_gui.files.text.decoding import Source

KINDS: dict[Kind, str] = {
    "light": "Lights",
    "reflectance": "Reflectances",
    "camera": "A camera",
    "water": "Water attenuation (1/m)",
}
_CHANNELS = ["Red", "Green", "Blue"]


@dataclass(frozen=True)
class ReadOptions:
    """The user's answers, for what a file leaves open. Empty means: as the file shows.

    `unit` is a key of UNITS, and counts only for its own kind. `columns` are numbers or names.
    """

    kind: Kind | None = None
    unit: str = ""
    layout: str = ""
    decimal: str = ""
    encoding: str = ""
    columns: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class SpectraFile:
    """Reflectances are on 0–1 here, and a camera's curves are in the order R, G, B."""

    name: str
    kind: Kind
    layout: str
    traces: list[Trace]
    notes: list[str]

    def on_grid(self) -> Array:
        hold_ends = self.kind in ("reflectance", "water")
        return np.array(
            [resample(each.wavelengths, each.values, hold_ends=hold_ends) for each in self.traces]
        )

    def xyz(self) -> Array:
        """For the 1931 observer: a light with Y = 1, and anything else as a surface under D65."""
        if self.kind == "reflectance":
            return viewing().xyz(self.on_grid())
        if self.kind == "water":
            return viewing().xyz(np.exp(-self.on_grid().clip(0)))
        responses = self.on_grid() @ SENSORS[STANDARD_OBSERVER].curves.T
        return responses / responses[:, 1:2]


def read_spectra(path: Path, options: ReadOptions | None = None) -> SpectraFile:
    options = options or ReadOptions()
    return interpret(survey_file(path, options.layout, options.decimal, options.encoding), options)


def taken_columns(
    survey: Survey, options: ReadOptions, source: Source | None = None
) -> list[Column]:
    """`source` receives the note on those that are left out."""
    source, columns = source or survey.fresh_source(), survey.found.columns
    if options.columns:
        return named_columns(source, columns, options.columns)
    return usual_columns(source, columns, options.kind)


def interpret(survey: Survey, options: ReadOptions) -> SpectraFile:
    source, found = survey.fresh_source(), survey.found
    columns = taken_columns(survey, options, source)
    for column in columns:
        if column.fault:
            advice = " Mend it, or choose the columns without that one." * (len(columns) > 1)
            raise InputError(f"{column.fault}{advice}")
    kind = options.kind or _kind(source, columns, found.default_kind)
    if found.is_over_wavenumbers and kind == "light":
        raise source.error(
            "it gives a light over wavenumbers or electronvolts, and does not tell whether its power "
            "is per nanometre. Convert it to nanometres first."
        )
    if not any(column.unit for column in columns) and (unit := unit_in(_words(source.path))):
        columns = [replace(each, unit=unit if unit.kind == kind else None) for each in columns]
    are_named = all(column.trace.name for column in columns)
    columns = _named(columns, source.path.stem)
    chosen = UNITS.get(options.unit)
    traces, units = convert(
        source, columns, kind, chosen if chosen and chosen.kind == kind else None
    )
    if kind == "reflectance" and not chosen:
        _note_other_scales(source, columns, found.columns)
    if kind in ("light", "camera"):
        traces = _with_power(source, traces, may_drop=kind == "light" and not options.columns)
    if kind == "camera":
        traces = _as_camera(source, traces, are_named)
    _note_range(source, traces, kind)
    converted = [unit.name for unit in units if unit.convert is not FACTOR.convert]
    layout = found.layout + f", converted from {' and '.join(converted)}" * bool(converted)
    name = tidy(found.title or source.path.stem)
    return SpectraFile(name, kind, layout, traces, list(dict.fromkeys(source.notes)))


def _words(path: Path) -> str:
    """A file's name, of which only the long words may speak: "power.csv" can be anything."""
    return " ".join(word for word in re.findall(r"[^\W\d_]+", path.stem) if len(word) > 8)


def _kind(source: Source, columns: list[Column], default: Kind) -> Kind:
    if len({each.unit.kind for each in columns if each.unit}) > 1:
        raise source.error(
            f"the columns {describe(columns)} are of different kinds. Choose the columns of one."
        )
    if kind := stated_kind(columns):
        return kind
    if sorted(each.trace.name.lower() for each in columns) in (
        ["b", "g", "r"],
        ["blue", "green", "red"],
    ):
        return "camera"
    by_name = unit_in(_words(source.path))
    if by_name:
        source.notes.append(
            f"Only its name says that it holds {by_name.name}. Choose what it holds if it does not."
        )
        return by_name.kind
    kind = "reflectance" if all(each.is_percent for each in columns) else default
    source.notes.append(
        f"It does not say whether it holds lights or reflectances; taken as {kind}. Choose what it "
        "holds to settle that."
    )
    return kind


def _named(columns: list[Column], stem: str) -> list[Column]:
    def name_of(place: int, column: Column) -> str:
        if column.trace.name or len(columns) == 1:
            return column.trace.name or tidy(stem)
        return (column.role in RAW and name_in(column.heading)) or f"{tidy(stem)} {place}"

    return [
        replace(column, trace=replace(column.trace, name=name_of(place, column)))
        for place, column in enumerate(columns, start=1)
    ]


def _note_other_scales(source: Source, taken: list[Column], everything: list[Column]) -> None:
    """A black sample, chosen alone from a table in percent, looks like fractions."""

    def level(columns: list[Column]) -> float:
        unmarked = (each for each in columns if each.unit in (None, FACTOR) and not each.is_percent)
        return max((each.trace.level for each in unmarked if each.role == "spectrum"), default=0)

    if len(taken) < len(everything) and 0 < level(taken) <= 2 < level(everything):
        source.notes.append(
            "These were taken as fractions, though other columns are higher. Choose the unit if "
            "they are percent."
        )


def _with_power(source: Source, traces: list[Trace], may_drop: bool) -> list[Trace]:
    """A display's black, or a column that an instrument left at zero, has no colour."""
    luminance = SENSORS[STANDARD_OBSERVER].curves[1]
    dark = [
        each
        for each in traces
        if not resample(each.wavelengths, each.values, hold_ends=False) @ luminance > 1e-200
    ]
    if dark and (not may_drop or len(dark) == len(traces)):
        raise source.error(f"'{dark[0].name}' has no power in the visible range.")
    if dark:
        names = ", ".join(f"'{each.name}'" for each in dark[:6]) + "…" * (len(dark) > 6)
        source.notes.append(f"Left out for lack of power in the visible range: {names}.")
    return [each for each in traces if each not in dark]


def _as_camera(source: Source, traces: list[Trace], are_named: bool) -> list[Trace]:
    if len(traces) != 3:
        raise source.error(
            f"a camera has three curves, and this has {len(traces)}. Choose the columns."
        )
    centres = [
        np.average(each.wavelengths, weights=(each.values / each.values.max()).clip(1e-30) ** 2)
        for each in traces
    ]
    order = np.argsort(centres)[::-1]
    if list(order) != [0, 1, 2]:
        source.notes.append("Its curves were put in the order red, green, blue.")
    return [
        traces[k] if are_named else replace(traces[k], name=channel)
        for k, channel in zip(order, _CHANNELS, strict=True)
    ]


def _note_range(source: Source, traces: list[Trace], kind: Kind) -> None:
    low, high = (
        max(each.wavelengths[0] for each in traces),
        min(each.wavelengths[-1] for each in traces),
    )
    if low > 380 or high < 780:
        beyond = "held at its end values" if kind in ("reflectance", "water") else "taken as zero"
        source.notes.append(f"Outside {low:g}–{high:g} nm it is {beyond}.")
