"""Small files as users would bring them, made from bundled data or from formulas."""

import io
import json
import re
import zipfile

import numpy as np
import openpyxl

from colorlab_gui.core import delta_e_2000

NANOMETRES = np.arange(400, 701, 10)
PEAK = np.round(0.1 + 0.7 * np.exp(-(((NANOMETRES - 520) / 50) ** 2)), 4)
RAMP = np.round(np.linspace(0.05, 0.9, len(NANOMETRES)), 4)


def table(rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def two_spectra(separator=","):
    return table(
        [("wavelength", "Peak", "Ramp"), *zip(NANOMETRES, PEAK, RAMP, strict=True)], separator
    )


def camera():
    curves = (
        np.round(np.exp(-(((NANOMETRES - centre) / 45) ** 2)), 5) for centre in (605, 540, 460)
    )
    return table([("nm", "R", "G", "B"), *zip(NANOMETRES, *curves, strict=True)])


def pairs(count=60):
    """Pairs whose "visual" difference is their CIEDE2000."""
    random = np.random.default_rng(9)
    first = random.uniform((25, -40, -40), (85, 40, 40), (count, 3)).round(2)
    second = (first + random.normal(0, 2, first.shape)).round(2)
    rows = np.column_stack([first, second, delta_e_2000(first, second).round(4)])
    return table([("L1", "a1", "b1", "L2", "a2", "b2", "dV"), *rows.tolist()])


def patches(gain=2.0, read_variance=300):
    return table(
        [
            ("patch", "mean", "variance"),
            *((k, 500 * k, gain * 500 * k + read_variance) for k in range(1, 13)),
        ]
    )


def written(folder, name, text, encoding="utf-8"):
    (folder / name).write_bytes(text.encode(encoding))
    return folder / name


def cgats():
    fields = " ".join(f"SPEC_{nm}" for nm in NANOMETRES)
    return (
        f"CGATS.17\nBEGIN_DATA_FORMAT\nSAMPLE_NAME {fields}\nEND_DATA_FORMAT\nNUMBER_OF_SETS 1\n"
        f"BEGIN_DATA\n{table([('Peak', *PEAK)], ' ')}END_DATA\n"
    )


def tm27():
    rows = zip(NANOMETRES, PEAK, strict=True)
    data = "".join(
        f'<SpectralData wavelength="{nm}">{value}</SpectralData>\n' for nm, value in rows
    )
    body = f"<SpectralDistribution>\n{data}</SpectralDistribution>"
    return f'<?xml version="1.0"?>\n<IESTM2714>{body}</IESTM2714>'


def rawtoaces():
    rows = {str(nm): [value] for nm, value in zip(NANOMETRES, PEAK.tolist(), strict=True)}
    return json.dumps(
        {"header": {}, "spectral_data": {"index": {"main": ["power"]}, "data": {"main": rows}}}
    )


def lamp(folder, kelvins):
    """A black body, always under the name lamp.csv."""
    nanometres = np.arange(380, 781, 5.0)
    power = nanometres**-5 / np.expm1(1.4388e7 / nanometres / kelvins)
    (folder / str(kelvins)).mkdir(exist_ok=True)
    rows = zip(nanometres, power / power.max(), strict=True)
    return written(folder / str(kelvins), "lamp.csv", table([("wavelength", "power"), *rows]))


def xlsx(**sheets):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(content)
    return content.getvalue()


def rows_of(text):
    """A table with commas, with its numbers as numbers."""
    rows = (line.split(",") for line in text.splitlines())
    return [
        [cell if re.search("[^-.e\\d]|^$", cell) else float(cell) for cell in row] for row in rows
    ]


def zipped(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return content.getvalue()


def unzipped(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def repeated_cell(rows, columns, text=""):
    kind = ' office:value-type="string"' * bool(text)
    return (
        f'<table:table-row table:number-rows-repeated="{rows}"><table:table-cell{kind} '
        f'table:number-columns-repeated="{columns}">{text}</table:table-cell></table:table-row>'
    )


def ods(rows, after=""):
    """With the million empty rows that LibreOffice writes after the last."""

    def cell(value):
        kind = "string" if isinstance(value, str) else "float"
        number = f' office:value="{value}"' * (kind == "float")
        text = f"<text:p>{value}</text:p>"
        return f'<table:table-cell office:value-type="{kind}"{number}>{text}</table:table-cell>'

    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    empty = repeated_cell(1_048_000, 1024)
    spaces = " ".join(
        f'xmlns:{each}="urn:oasis:names:tc:opendocument:xmlns:{each}:1.0"'
        for each in ("office", "table", "text")
    )
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Sheet1">{body}{empty}{after}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        }
    )


# Values, differences and repeats, with a check value at the start of each later line.
PACKED_JCAMP = """##TITLE=Packed
##XUNITS=NANOMETERS
##YUNITS=REFLECTANCE
##YFACTOR=0.01
##XFACTOR=1
##FIRSTX=400
##LASTX=700
##NPOINTS=16
##XYDATA=(X++(Y..Y))
400A0NUj2%T
520A3L1kUK7
620F5j5%K5
680G5j0
700F5
##END=
"""
