"""Spectra in XML and JSON: CxF3, IES TM-27 and rawtoaces."""

from typing import Any
from xml.etree.ElementTree import Element

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.errors import InputError
from colorlab_gui.files.documents import parse_json
from colorlab_gui.files.spectra.found import (
    Column,
    Found,
    Trace,
    check_count,
    read_number,
    sorted_trace,
)
from colorlab_gui.files.spectra.units import FACTOR, POWER, UNITS, unit_in
from colorlab_gui.files.text.decoding import Source
from colorlab_gui.files.text.numbers import ANY_MARK
from colorlab_gui.files.text.xml import line_of, parse_xml

_CXF_SPECTRA = {
    "reflectancespectrum": FACTOR,
    "transmittancespectrum": FACTOR,
    "emissivespectrum": POWER,
}


def read_xml(source: Source) -> Found:
    root = parse_xml(source)
    return _read_cxf(source, root) if root.tag == "cxf" else _read_tm27(source, root)


def _read_cxf(source: Source, root: Element) -> Found:
    ranges = {
        specification.get("id"): element.attrib
        for specification in root.iter("colorspecification")
        for element in specification.iterfind("*/wavelengthrange")
    }
    columns, plain = [], 0
    for sample in root.iter("object"):
        spectra = [each for each in sample.iterfind("*/*") if each.tag in _CXF_SPECTRA]
        plain += not spectra and sample.find("colorvalues") is not None
        for spectrum in spectra:
            specification = spectrum.get("colorspecification")
            # One sample may be measured under several conditions, such as M0 and M1.
            condition = f" ({spectrum.get('name') or specification})" * (len(spectra) > 1)
            trace = _cxf_trace(source, spectrum, ranges.get(specification, {}))
            name = (sample.get("name") or sample.get("id") or "") + condition
            columns.append(Column(Trace(name, *trace), _CXF_SPECTRA[spectrum.tag]))
            check_count(source, len(columns))
    if not columns:
        raise source.error("it is CxF with no spectra in it, or of a version before 3.")
    if plain:
        source.notes.append(f"Left out for lack of a spectrum: {plain:,} of its colours.")
    return Found("CxF3", columns)


def _cxf_trace(source: Source, spectrum: Element, stated: dict[str, str]) -> tuple[Array, Array]:
    attributes, line = stated | spectrum.attrib, line_of(spectrum)
    if not {"startwl", "increment"} <= attributes.keys():
        raise source.error("this spectrum's specification has no StartWL and Increment.", line)
    start, step = (read_number(source, attributes[key], line) for key in ("startwl", "increment"))
    if not 1e-3 <= step <= 1000:
        raise source.error(f"{step:g} nm cannot be its increment.", line)
    values = np.array([read_number(source, each, line) for each in (spectrum.text or "").split()])
    return start + step * np.arange(len(values)), values


def _read_tm27(source: Source, root: Element) -> Found:
    samples = [
        [
            read_number(source, text, line_of(each))
            for text in (each.get("wavelength", ""), each.text or "")
        ]
        for each in root.iter("spectraldata")
    ]
    if not samples:
        raise source.error("it is XML, but neither CxF3 nor IES TM-27 with SpectralData.")
    quantity, name = (
        " ".join(root.findtext(f".//{tag}", "").split())
        for tag in ("spectralquantity", "description")
    )
    unit = FACTOR if "factor" in quantity.lower() else unit_in(quantity) or POWER
    trace = sorted_trace(source, name, *np.array(samples).T)
    return Found("IES TM-27", [Column(trace, unit)])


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
    check_count(source, len(names))
    table = []
    for wavelength, values in rows.items():
        values = values if isinstance(values, list) else [values]
        try:
            if len(values) != len(names):
                raise InputError(f"there are {len(values)} values for {len(names)} curves.")
            table.append([ANY_MARK.read(str(each)) for each in (wavelength, *values)])
        except InputError as error:
            line = source.text.count("\n", 0, max(source.text.find(f'"{wavelength}"'), 0)) + 1
            raise source.error(f"at {str(wavelength)[:20]} nm, {error}", line) from None
    wavelengths, *curves = np.array(table).reshape(len(rows), len(names) + 1).T
    unit = {1: POWER, 3: UNITS["sensitivity"]}.get(len(names), FACTOR)
    columns = [
        Column(sorted_trace(source, str(name), wavelengths, curve), unit)
        for name, curve in zip(names, curves, strict=True)
    ]
    title = " ".join(str(header.get(key) or "") for key in ("manufacturer", "model", "illuminant"))
    return Found("rawtoaces JSON", columns, " ".join(title.split()))
