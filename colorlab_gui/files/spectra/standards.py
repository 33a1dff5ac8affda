"""The formats that say what they hold: CGATS, IES TM-27 and rawtoaces JSON."""

import re
from typing import Any
from xml.parsers import expat

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.errors import InputError
from colorlab_gui.files.documents import parse_json
from colorlab_gui.files.spectra.found import MAX_SPECTRA, Found, Kind, kind_named_in, sorted_trace
from colorlab_gui.files.text.decoding import Source
from colorlab_gui.files.text.numbers import NumberStyle

_SPECTRAL_FIELD = re.compile(r"(?:spec(?:tral)?(?:_?nm)?|nm|r)_?(\d{3,4}(?:\.\d+)?)", re.IGNORECASE)
_TOKEN = re.compile(r'"([^"]*)"|(#.*)|([^\s"]+)')
_ANY_MARK = NumberStyle([])


def _number(source: Source, text: str, line: int | None) -> float:
    try:
        return _ANY_MARK.read(text.strip())
    except InputError as error:
        raise source.error(str(error), line) from None


def _tokens(line: str) -> list[str]:
    return [quoted or word for quoted, comment, word in _TOKEN.findall(line) if not comment]


def _section(source: Source, name: str) -> list[tuple[int, str]]:
    keywords = [line.strip(' \t"').upper().split("#")[0].strip() for line in source.lines]
    if f"BEGIN_{name}" not in keywords:
        raise source.error(f"this CGATS file has no BEGIN_{name}.")
    start = keywords.index(f"BEGIN_{name}") + 1
    if f"END_{name}" not in keywords[start:]:
        raise source.error(f"BEGIN_{name} has no END_{name}; is the file cut short?", start)
    lines = enumerate(source.lines[start : keywords.index(f"END_{name}", start)], start + 1)
    return [(number, line) for number, line in lines if _tokens(line)]


def _records(source: Source, width: int) -> list[tuple[int, list[str]]]:
    """A record is a line, with unquoted spaces if tabs separate it; it may also wrap."""
    records: list[tuple[int, list[str]]] = []
    for number, line in _section(source, "DATA"):
        tabbed = [cell.strip(' "') for cell in line.strip().split("\t")]
        cells = tabbed if len(tabbed) == width else _tokens(line)
        if records and len(records[-1][1]) + len(cells) <= width:
            records[-1][1].extend(cells)
        else:
            records.append((number, cells))
    for number, cells in records:
        if len(cells) != width:
            raise source.error(f"it has {len(cells)} values for {width} fields.", number)
    if len(records) > MAX_SPECTRA:
        raise source.error(f"it has more than the limit of {MAX_SPECTRA:,} spectra.")
    return records


def read_cgats(source: Source) -> Found:
    fields = [name.upper() for _, line in _section(source, "DATA_FORMAT") for name in _tokens(line)]
    spectral = {
        k: float(match[1])
        for k, name in enumerate(fields)
        if (match := _SPECTRAL_FIELD.fullmatch(name))
    }
    if not spectral:
        raise source.error(
            "none of its fields is spectral, such as SPEC_380, SPECTRAL_NM_380 or nm380."
        )
    head = [
        _tokens(line) for line in source.text[: source.text.upper().rfind("BEGIN_DATA")].split("\n")
    ]
    keywords = {words[0].upper(): " ".join(words[1:]) for words in head if words}
    records = _records(source, len(fields))
    stated = keywords.get("NUMBER_OF_SETS", "")
    if stated.isdecimal() and len(stated) < 9 and int(stated) != len(records):
        source.notes.append(f"It announces {stated} spectra, and holds {len(records)}.")

    wavelengths = _exact_wavelengths(source, np.array(list(spectral.values())), keywords)
    name_field = next(
        (
            fields.index(name)
            for name in ("SAMPLE_NAME", "SAMPLE_LOC", "SAMPLE_ID")
            if name in fields
        ),
        None,
    )
    traces = [
        sorted_trace(
            source,
            "" if name_field is None else cells[name_field],
            wavelengths,
            np.array([_number(source, cells[k], line) for k in spectral]),
        )
        for line, cells in records
    ]
    kind = kind_named_in(*(keywords.get(name, "") for name in ("QUANTITY", "MEAS_TYPE")))
    is_argyll_spectrum = "SPECT" in keywords
    kind = kind or (
        "light"
        if is_argyll_spectrum and len(traces) == 1
        else "reflectance"
        if len(traces) > 3
        else None
    )
    norm = keywords.get("SPECTRAL_NORM")
    return Found(
        "CGATS", traces, kind, True if norm and _number(source, norm, None) == 100 else None
    )


def _exact_wavelengths(source: Source, named: Array, keywords: dict[str, str]) -> Array:
    """Argyll rounds the wavelengths in its field names, and gives the true ends as keywords."""
    if not {"SPECTRAL_START_NM", "SPECTRAL_END_NM"} <= keywords.keys():
        return named
    start, end = (_number(source, keywords[f"SPECTRAL_{end}_NM"], None) for end in ("START", "END"))
    even = np.linspace(start, end, len(named))
    if np.abs(even - named).max() <= 0.51:
        return even
    source.notes.append(
        f"Its keywords say {start:g}–{end:g} nm and its fields {named[0]:g}–{named[-1]:g} nm; the "
        "fields were followed."
    )
    return named


def read_tm27(source: Source) -> Found:
    parser = expat.ParserCreate()
    texts: dict[str, str] = {}
    samples: list[tuple[float, float]] = []
    open_elements: list[tuple[dict[str, str], list[str]]] = []

    def end(tag: str) -> None:
        attributes, parts = open_elements.pop()
        name, text, line = tag.rpartition(":")[2].lower(), "".join(parts), parser.CurrentLineNumber
        if name == "spectraldata":
            samples.append(
                (
                    _number(source, attributes.get("wavelength", ""), line),
                    _number(source, text, line),
                )
            )
        texts[name] = " ".join(text.split())

    def refuse_entities(*_: object) -> None:
        raise source.error(
            "it declares XML entities, which TM-27 does not use.", parser.CurrentLineNumber
        )

    parser.StartElementHandler = lambda _, attributes: open_elements.append(
        ({key.lower(): value for key, value in attributes.items()}, [])
    )
    parser.CharacterDataHandler = lambda text: open_elements[-1][1].append(text)
    parser.EndElementHandler, parser.EntityDeclHandler = end, refuse_entities
    try:
        parser.Parse(re.sub(r"<\?xml.*?\?>", "", source.text, count=1), True)
    except expat.ExpatError as error:
        raise source.error(
            f"the XML is broken ({expat.ErrorString(error.code)}).", error.lineno
        ) from None
    if not samples:
        raise source.error("it is XML with no SpectralData, and so not IES TM-27.")
    is_surface = (
        kind_named_in(texts.get("spectralquantity", "")) == "reflectance"
        or "factor" in texts.get("spectralquantity", "").lower()
    )
    trace = sorted_trace(source, texts.get("description", ""), *np.array(samples).T)
    return Found("IES TM-27", [trace], "reflectance" if is_surface else "light")


def read_rawtoaces(source: Source) -> Found:
    document: Any = parse_json(source.text, source.path.name)
    try:
        names = list(document["spectral_data"]["index"]["main"])
        rows = dict(document["spectral_data"]["data"]["main"])
        header = dict(document.get("header") or {})
    except (KeyError, TypeError, ValueError):
        raise source.error(
            "it is JSON without the spectral_data.index.main and .data.main of rawtoaces."
        ) from None
    table = []
    for wavelength, values in rows.items():
        values = values if isinstance(values, list) else [values]
        try:
            if len(values) != len(names):
                raise InputError(f"there are {len(values)} values for {len(names)} curves.")
            table.append([_ANY_MARK.read(str(each)) for each in (wavelength, *values)])
        except InputError as error:
            line = source.text.count("\n", 0, max(source.text.find(f'"{wavelength}"'), 0)) + 1
            raise source.error(f"at {str(wavelength)[:20]} nm, {error}", line) from None
    wavelengths, *curves = np.array(table).reshape(len(rows), len(names) + 1).T
    traces = [
        sorted_trace(source, str(name), wavelengths, curve)
        for name, curve in zip(names, curves, strict=True)
    ]
    kind: Kind = "camera" if len(names) == 3 else "light" if len(names) == 1 else "reflectance"
    title = " ".join(str(header.get(key) or "") for key in ("manufacturer", "model", "illuminant"))
    return Found("rawtoaces JSON", traces, kind, title=" ".join(title.split()))
