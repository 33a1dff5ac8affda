"""Spectra in CGATS files, among them ArgyllCMS's .sp, .ti3 and .ccss."""

import re
from collections.abc import Iterator

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.files.spectra.found import (
    Column,
    Found,
    Unit,
    check_count,
    read_number,
    sorted_trace,
)
from colorlab_gui.files.spectra.units import FACTOR, POWER, UNITS, unit_in
from colorlab_gui.files.text.cgats import CgatsTable, read_cgats_tables
from colorlab_gui.files.text.decoding import Source
from colorlab_gui.files.text.numbers import MISSING

_SPECTRAL_FIELD = re.compile(
    r"(?:SPEC(?:TRAL|TRUM)?(?:_?(?:NM|R))?|NM|R)_?(\d{6,7}|\d{3,4}(?:\.\d+)?)(?:_?NM)?"
)
_NAME_FIELDS = ("SAMPLE_NAME", "SAMPLENAME", "NAME", "SAMPLE_LOC", "SAMPLE_ID", "SAMPLEID")
_IDENTIFIERS = {"CCSS": POWER, "CMF": UNITS["sensitivity"]}
_DEVICE_CLASSES = {"DISPLAY": POWER, "EMISINPUT": POWER, "OUTPUT": FACTOR, "INPUT": FACTOR}
_OF_SURFACES = re.compile(
    r"MEASUREMENT_(SOURCE|GEOMETRY)|SAMPLE_BACKING|PRINT_CONDITIONS|CMYK_C|R_?\d{3}"
)


def read_cgats(source: Source) -> Found:
    tables = read_cgats_tables(source)
    columns = [column for table in tables for column in _columns(source, table)]
    if not columns and any(table.records for table in tables):
        raise source.error(
            "none of its fields is spectral, such as SPEC_380, SPECTRAL_NM_380 or nm380."
        )
    return Found("CGATS", columns, default_kind="reflectance" if len(columns) > 3 else "light")


def _columns(source: Source, table: CgatsTable) -> Iterator[Column]:
    check_count(source, len(table.records))
    fields, unit = table.fields, _unit(source, table)
    norm = table.keywords.get("SPECTRAL_NORM")
    is_percent = "SPECTRAL_PCT" in fields or bool(norm and read_number(source, norm, None) == 100)
    is_percent = is_percent or (table.identifier == "CTI3" and not norm)
    # colord's fields may be in picometres.
    named = {
        k: float(match[1]) / (1000 if float(match[1]) >= 100_000 else 1)
        for k, name in enumerate(fields)
        if (match := _SPECTRAL_FIELD.fullmatch(name))
    }
    # CGATS.5 has a field for each wavelength, before that of its value.
    paired = [k + 1 for k, name in enumerate(fields[:-1]) if name == "SPECTRAL_NM"]
    if not named and len(paired) < 2:
        return
    wavelengths = _exact_wavelengths(source, np.array(list(named.values())), table.keywords)
    for name, (line, cells) in zip(_names(table), table.records, strict=True):
        if not named:
            wavelengths = np.array([read_number(source, cells[k - 1], line) for k in paired])
        values = [
            np.nan if cells[k].lower() in MISSING else read_number(source, cells[k], line)
            for k in named or paired
        ]
        yield Column(sorted_trace(source, name, wavelengths, np.array(values)), unit, is_percent)


def _names(table: CgatsTable) -> list[str]:
    """i1Profiler calls every sample "-"."""
    for field in (each for each in _NAME_FIELDS if each in table.fields):
        names = [cells[table.fields.index(field)] for _, cells in table.records]
        if not {name.lower() for name in names} <= MISSING:
            return names
    return [""] * len(table.records)


def _unit(source: Source, table: CgatsTable) -> Unit | None:
    keywords = table.keywords
    stated = " ".join(
        keywords.get(key, "") for key in ("QUANTITY", "MEAS_TYPE", "MEASUREMENT_MODE")
    )
    conditions = f"{stated} {keywords.get('MEASUREMENT_SOURCE', '')}"
    unit = (
        unit_in(stated.lower())
        or _IDENTIFIERS.get(table.identifier)
        or _DEVICE_CLASSES.get(keywords.get("DEVICE_CLASS", "").upper())
    )
    if unit:
        return unit
    is_argyll_lamp = table.identifier == "SPECT" and len(table.records) == 1
    is_display = source.path.suffix.lower() == ".ccss" or "LUMINANCE_XYZ_CDM2" in keywords
    if is_argyll_lamp or is_display or re.search("emissi|ambient", conditions, re.IGNORECASE):
        return POWER
    return FACTOR if any(map(_OF_SURFACES.fullmatch, [*keywords, *table.fields])) else None


def _exact_wavelengths(source: Source, named: Array, keywords: dict[str, str]) -> Array:
    """Argyll rounds the wavelengths in its field names, and gives the true ends as keywords."""
    if not len(named) or not {"SPECTRAL_START_NM", "SPECTRAL_END_NM"} <= keywords.keys():
        return named
    start, end = (
        read_number(source, keywords[f"SPECTRAL_{end}_NM"], None) for end in ("START", "END")
    )
    even = np.linspace(start, end, len(named))
    if np.abs(even - named).max() <= 0.51:
        return even
    source.notes.append(
        f"Its keywords say {start:g}–{end:g} nm and its fields {named[0]:g}–{named[-1]:g} nm; the "
        "fields were followed."
    )
    return named
