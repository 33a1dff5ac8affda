"""Which columns of a table are spectra, which are raw readings, and which are neither."""

import re
from dataclasses import replace

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.files.spectra.found import Column, Role, Trace
from colorlab_gui.files.spectra.instruments import HIGHEST_PERCENT
from colorlab_gui.files.spectra.units import COUNTS, FRACTION, other_words, unit_in
from colorlab_gui.files.spectra.wavelengths import names_other_axis

RAW: tuple[Role, ...] = ("sample", "dark", "reference")
_WORDS: dict[Role, str] = {
    "result": r"processed|result|(?:dark )?corrected(?: for dark)?|calibrated",
    "dark": r"dark(?: current| ref(?:erence)?)?|background|bg|dunkel",
    "reference": r"(?:white |light )?ref(?:eren(?:ce|z))?|blank",
    "sample": r"(?:raw )?(?:sample|target)|raw|probe",
    "index": r"(?:sample |row |pixel |band |chan(?:nel)? )?(?:no|nr|number|id|index)|pixels?|row|band"
    r"|chan(?:nel)?|unnamed|(?:integration )?time(?: m?s)?|temp(?:erature)?(?: [ck])?",
    "flag": r"(?:\w+ )?flags?|status|quality|qc|saturat(?:ed|ion)|valid|gain|mask",
    "spread": r"(?:\w+ )?(?:s ?d|std(?: ?dev| ?err)?|st ?dev|standard (?:deviation|error)|sem|variance"
    r"|error|err|uncertainty|fwhm|bandwidth)",
}


def role_in(heading: str) -> Role:
    """By the whole heading: "Dark" may be a reading, and "Dark skin" never is."""
    words, unit = re.sub(r" \d+$", "", other_words(heading)), unit_in(heading)
    if names_other_axis(heading, alone=True) or heading.strip() == "#":
        return "index"
    role = next((role for role, each in _WORDS.items() if re.fullmatch(each, words)), None)
    if role in RAW and unit and unit.kind != "light":
        return "spectrum"
    if role or words or not unit:
        return role or "spectrum"
    return "sample" if unit is COUNTS else "result"


def settle_roles(columns: list[Column], stated_as_light: bool = False) -> list[Column]:
    """The roles that a table's columns have in each other's company, and a result if none is there."""
    return _with_result(_with_bookkeeping(columns), stated_as_light)


def _with_bookkeeping(columns: list[Column]) -> list[Column]:
    """Counters and flags that have no heading show by their values."""

    def role_of(column: Column) -> Role:
        values = column.trace.values
        if column.label or len(values) < 6 or not (values == values.round()).all():
            return column.role
        if _counts(column):
            return "index"
        return "flag" if len(np.unique(values)) <= min(16, len(values) // 3) else column.role

    settled = [replace(column, role=role_of(column)) for column in columns]
    if any(column.role in ("spectrum", "result", *RAW) for column in settled):
        return settled
    return [
        each if each.role == "index" and _counts(each) else replace(each, role="spectrum")
        for each in columns
    ]


def _counts(column: Column) -> bool:
    return bool((np.abs(np.diff(column.trace.values)) == 1).all())


def _with_result(columns: list[Column], stated_as_light: bool) -> list[Column]:
    def having(*roles: Role) -> list[Column]:
        return [column for column in columns if column.role in roles]

    darks, references = having("dark"), having("reference")
    # Ocean Optics calls its raw sample "processed" in some exports, and leaves it at zero in others.
    for column in having("result"):
        is_ratio = column.unit and column.unit.kind == "reflectance"
        if is_ratio and darks and references and column.trace.level > HIGHEST_PERCENT:
            columns[columns.index(column)] = replace(column, role="sample", unit=COUNTS)
        elif having("sample") and not column.fault and not column.trace.values.any():
            columns[columns.index(column)] = replace(column, role="flag")
    samples = having("sample") or having("spectrum")
    are_counts = any(column.unit is COUNTS for column in [*darks, *references])
    is_raw = are_counts or (darks and having("sample", "reference"))
    if not having("result") and not (is_raw and samples):
        return [replace(each, role="spectrum") if each.role in RAW else each for each in columns]
    made = []
    if not having("result"):
        lit = [each for each in references if each.trace.level > 0 and not stated_as_light]
        made = [_processed(each, _nearest(darks, each), _nearest(lit, each)) for each in samples]
        columns = [replace(each, role="sample") if each in samples else each for each in columns]
    return [_as_raw(each) if each.role in RAW else each for each in columns] + made


def _nearest(readings: list[Column], sample: Column) -> Column | None:
    return min(readings, key=lambda each: abs(each.number - sample.number), default=None)


def _as_raw(column: Column) -> Column:
    is_light = column.unit and column.unit.kind == "light"
    return column if is_light else replace(column, unit=COUNTS, is_percent=False)


def _processed(sample: Column, dark: Column | None, reference: Column | None) -> Column:
    """(sample − dark) / (reference − dark), with whichever of the two there is."""
    wavelengths = sample.trace.wavelengths
    fault = next((each.fault for each in (sample, dark, reference) if each and each.fault), None)

    def on_sample(column: Column) -> Array:
        return np.interp(wavelengths, column.trace.wavelengths, column.trace.values)

    floor = on_sample(dark) if dark else 0
    values, heading = sample.trace.values - floor, f"{sample.label} less dark"
    if reference:
        white = on_sample(reference) - floor
        values = values / np.where(white > 1e-50, white, np.nan)
        heading = f"{sample.label} over reference"
    name = sample.trace.name if sample.role == "spectrum" else ""
    unit = FRACTION if reference else _as_raw(sample).unit
    return Column(Trace(name, wavelengths, values), unit, False, "result", heading, fault=fault)
