"""All the columns of a file of spectra, whatever its format."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from colorlab_gui.core.errors import InputError
from colorlab_gui.files.spectra.cgats import read_cgats
from colorlab_gui.files.spectra.found import Column, Found, Trace, check_count
from colorlab_gui.files.spectra.jcamp import is_jcamp, read_jcamp
from colorlab_gui.files.spectra.sheets import NoWavelengthsError
from colorlab_gui.files.spectra.tabular import read_tabular
from colorlab_gui.files.spectra.tagged import read_rawtoaces, read_xml
from colorlab_gui.files.text.cgats import is_cgats
from colorlab_gui.files.text.decoding import Source
from colorlab_gui.files.text.workbooks import read_sources

_LONGEST_NAME = 80


@dataclass(frozen=True, eq=False)
class Survey:
    """Each of its columns has a number of its own."""

    source: Source
    found: Found

    def fresh_source(self) -> Source:
        """One whose notes can grow, since a survey may be interpreted many times."""
        return replace(self.source, notes=list(self.source.notes))


def survey_file(path: Path, layout: str = "", decimal: str = "", encoding: str = "") -> Survey:
    sources = read_sources(path, encoding)
    if len(sources) == 1:
        found = _read(sources[0], layout, decimal)
    else:
        found = _read_sheets(sources, layout, decimal)
    source = replace(sources[0], text="", sheet="")
    if not found.columns:
        raise source.error("it holds no spectra.")
    check_count(source, len(found.columns))
    layout = "a workbook's " * bool(sources[0].sheet) + found.layout
    return Survey(source, replace(found, layout=layout, columns=_numbered(found.columns)))


def tidy(name: str) -> str:
    printable = "".join(each if each.isprintable() else " " for each in name)
    return " ".join(printable.split())[:_LONGEST_NAME]


def _read(source: Source, layout: str, decimal: str) -> Found:
    start = source.text.lstrip()[:200]
    is_tagged = re.match(r"<\w", start) and source.text.rstrip().endswith(">")
    if is_tagged or start.startswith(("<?xml", "<!", "<IES")):
        return read_xml(source)
    if re.match(r'\{\s*["}]|\[\s*[\[{"\d]', start):
        return read_rawtoaces(source)
    if is_jcamp(source):
        return read_jcamp(source)
    return read_cgats(source) if is_cgats(source) else read_tabular(source, layout, decimal)


def _read_sheets(sources: list[Source], layout: str, decimal: str) -> Found:
    """A sheet with a fault is one faulty column, so that the user can still take the others."""
    read: dict[str, Found] = {}
    errors = []
    for source in sources:
        try:
            read[source.sheet] = _read(source, layout, decimal)
        except InputError as error:
            errors.append(error)
            if not isinstance(error, NoWavelengthsError):
                nothing = Trace(source.sheet, np.empty(0), np.empty(0))
                read[source.sheet] = Found("", [Column(nothing, fault=error)])
    if not (sound := [each for each in read.values() if each.layout]):
        raise min(errors, key=lambda error: isinstance(error, NoWavelengthsError))
    if passed := [f"'{each.sheet}'" for each in sources if each.sheet not in read]:
        sources[0].notes.append(f"No spectra were found on the sheet {', '.join(passed[:6])}.")
    columns = [
        _of_sheet(column, sheet) if len(sound) > 1 and found.layout else column
        for sheet, found in read.items()
        for column in found.columns
    ]
    is_reciprocal = any(each.is_over_wavenumbers for each in sound)
    return replace(sound[0], columns=columns, is_over_wavenumbers=is_reciprocal)


def _of_sheet(column: Column, sheet: str) -> Column:
    name = f"{sheet}: {column.trace.name}" if column.trace.name else sheet
    return replace(column, trace=replace(column.trace, name=name))


def _numbered(columns: list[Column]) -> list[Column]:
    """The first table's columns have their places in the file, and the others count on."""
    numbered, number = [], 0
    for column in columns:
        number = max(number + 1, column.number)
        # An apostrophe before a sign is what guards a name in a spreadsheet, not part of it.
        trace = replace(column.trace, name=tidy(re.sub(r"^'(?=[=+\-@])", "", column.trace.name)))
        numbered.append(replace(column, trace=trace, heading=tidy(column.heading), number=number))
    return numbered
