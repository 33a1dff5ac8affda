"""Workbooks, CxF3 and JCAMP-DX, and their limits."""

import io
from pathlib import Path

import jcamp
import openpyxl
import pytest
from numpy.testing import assert_allclose

from colorlab_gui.core.errors import InputError
from colorlab_gui.files.spectra.reading import ReadOptions, read_spectra
from tests.support.shared import shared
from tests.support.tables import (
    NANOMETRES,
    PACKED_JCAMP,
    PEAK,
    RAMP,
    ods,
    repeated_cell,
    rows_of,
    table,
    two_spectra,
    unzipped,
    xlsx,
    zipped,
)

CXF = (Path(__file__).parents[1] / "fixtures/spectra/cxf-a.cxf").read_text()
ROWS = rows_of(two_spectra())


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        (tmp_path / "file").write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_spectra(tmp_path / "file", ReadOptions(**options))

    return read


def changed(content, change):
    book, saved = openpyxl.load_workbook(io.BytesIO(content)), io.BytesIO()
    change(book)
    book.save(saved)
    return saved.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        ods(ROWS),
        xlsx(a=[["Run 12"], [], *([None, *row] for row in ROWS)]),
        xlsx(a=zip(*ROWS, strict=True)),
        xlsx(a=[[str(cell).replace(".", ",") for cell in row] for row in ROWS]),
        xlsx(a=[[line] for line in two_spectra().split()]),
        xlsx(
            About=[["Made in May"]],
            Peak=[row[:2] for row in ROWS[1:]],
            Ramp=[row[::2] for row in ROWS[1:]],
        ),
    ],
    ids=["ods", "indented", "rows", "numbers as text", "CSV in one column", "a sheet for each"],
)
def test_one_table_in_any_workbook(read, content):
    found = read(content, kind="reflectance")
    assert [each.name for each in found.traces] == ["Peak", "Ramp"]
    assert_allclose([each.values for each in found.traces], [PEAK, RAMP])


def test_a_cell_shown_as_percent_holds_a_fraction(read):
    def show_percent(book):
        for cell in book["a"]["B"]:
            cell.number_format = "0.0%"

    content = xlsx(a=[["nm", "Reflectance (%)"], *(row[:2] for row in ROWS[1:])])
    assert_allclose(read(changed(content, show_percent)).traces[0].values, PEAK)


def test_a_workbooks_numbers_have_no_thousands_marks(read):
    found = read(xlsx(a=[[400, 950], [500, 1.234], [600, 800]]))
    assert list(found.traces[0].values) == [950, 1.234, 800]


def test_a_faulty_sheet_is_named_and_can_be_left_out(read):
    content = xlsx(Good=ROWS, Bad=[*ROWS[:9], ["48O", 1, 1], *ROWS[10:]], Old=ROWS)
    content = changed(content, lambda book: setattr(book["Old"], "sheet_state", "hidden"))
    with pytest.raises(InputError, match="sheet 'Bad', row 10: '48O' is not a wavelength"):
        read(content)
    found = read(content, columns=("ramp",))
    assert_allclose(found.traces[0].values, RAMP)
    assert "The hidden sheet 'Old' was left out." in found.notes


def with_part(name, change):
    parts = unzipped(xlsx(a=ROWS))
    return zipped(parts | {name: change(parts[name])})


SHEET = "xl/worksheets/sheet1.xml"
REFUSED = {
    "unpacks to more than the limit of 32 MB": lambda: with_part(
        SHEET, lambda part: part + b" " * 2**25
    ),
    "span more than the limit of 4,000,000 cells": lambda: changed(
        xlsx(a=ROWS), lambda book: book["a"].cell(900_000, 90, 1)
    ),
    "its sheets span more": lambda: ods(ROWS, repeated_cell(1, 900, "<text:p>x</text:p>")),
    "texts come to more": lambda: ods([], repeated_cell(3, 1, f"<text:p>{'x' * 2**24}</text:p>")),
    "its texts come": lambda: zipped(
        {
            "xl/workbook.xml": "",
            "xl/sharedStrings.xml": f"<sst><si><t>{'x' * 30_000}</t></si></sst>",
            SHEET: '<c r="A1" t="s"><v>0</v></c>' * 2000,
        }
    ),
    "entities, which no workbook": lambda: with_part(
        SHEET, lambda part: b'<!DOCTYPE a [<!ENTITY b "c">]>' + part
    ),
    "no .xlsx or .ods workbook": lambda: zipped({"ps_1.xml": "<a/>"}),
    "sheets are empty": lambda: xlsx(a=[]),
    "line 2: it declares XML entities": lambda: CXF.replace(
        "\n", '\n<!DOCTYPE a [<!ENTITY b "c">]>', 1
    ),
    "line 4: .* no StartWL and Increment": lambda: CXF.replace('Increment="10"', ""),
    "line 12: its check value": lambda: PACKED_JCAMP.replace("620F5", "620F6"),
    "announces 17 values, and holds 16": lambda: PACKED_JCAMP.replace("=16", "=17"),
    "no ##END": lambda: PACKED_JCAMP[:-20],
    "limit of 4,000,000 values": lambda: PACKED_JCAMP.replace("%T", "%s99999999"),
    "in wavenumbers": lambda: PACKED_JCAMP.replace("NANOMETERS", "1/CM"),
    "'SECONDS', and no wavelengths": lambda: PACKED_JCAMP.replace("NANOMETERS", "SECONDS"),
}


@pytest.mark.parametrize("words", REFUSED)
def test_limits_and_damage(read, words):
    with pytest.raises(InputError, match=words):
        read(REFUSED[words]())


def test_cxf_names_each_condition_and_knows_a_light(read):
    second = '<cc:ReflectanceSpectrum Name="M2" StartWL="420" ColorSpecification="S">'
    second += "1 1 1</cc:ReflectanceSpectrum></cc:ColorValues>"
    found = read(CXF.replace("</cc:ColorValues>", second, 1))
    assert [each.name for each in found.traces] == ["Patch 1 (S)", "Patch 1 (M2)", "Patch 2"]
    assert list(found.traces[1].wavelengths) == [420, 430, 440]
    assert read(CXF.replace("ReflectanceSpectrum", "EmissiveSpectrum")).kind == "light"


def test_packed_jcamp_equals_the_jcamp_package(read):
    theirs, (ours,) = jcamp.read(io.StringIO(PACKED_JCAMP)), read(PACKED_JCAMP).traces
    assert_allclose([ours.wavelengths, ours.values], [theirs["x"], theirs["y"]])


def test_a_jcamp_line_after_a_plain_value_has_no_check(read):
    found = read(PACKED_JCAMP.replace("kUK7\n620F5j5%", "kUF5\n640E0T"))
    assert_allclose(found.traces[0].values, read(PACKED_JCAMP).traces[0].values)


def test_real_jcamp_blocks_equal_the_jcamp_package():
    path = shared("files/spectra/blckpac1.jdx")
    for ours, theirs in zip(
        read_spectra(path).traces, jcamp.readfile(path)["children"], strict=True
    ):
        assert_allclose(ours.values[::-1], 10 ** -theirs["y"])


def test_ocean_optics_jcamp_has_raw_counts_and_decimal_commas(read):
    def block(what, values):
        points = ((f"{nm:.1f}", f"{each:.2f}") for nm, each in zip(NANOMETRES, values, strict=True))
        return (
            f"##TITLE= EXPORTED: {what} SPECTRUM\n##XUNITS= NANOMETERS\n##YUNITS= Transmission (%)\n"
            f"##FIRSTX= 400,0\n##XYPOINTS= (XY..XY)\n{table(points, ', ').replace('.', ',')}##END=\n"
        )

    readings = {"PROCESSED": 1000 + 9000 * PEAK, "DARK": [1000] * 31, "REFERENCE": [10_000] * 31}
    blocks = "".join(block(*each) for each in readings.items())
    (trace,) = read(f"##TITLE= All\n##DATA TYPE= LINK\n{blocks}##END=\n").traces
    assert_allclose(trace.values, PEAK)


@pytest.mark.parametrize(
    ("head", "factor", "kind", "value"),
    [("SPECT", 1000, "light", 40), ("CTI3\nDEVICE_CLASS OUTPUT", 1, "reflectance", 0.4)],
)
def test_colords_picometres_and_argylls_percent(tmp_path, head, factor, kind, value):
    fields = " ".join(f"SPEC_{nm * factor}" for nm in (380, 580, 780))
    (tmp_path / "a.txt").write_text(
        f"{head}\nBEGIN_DATA_FORMAT\n{fields}\nEND_DATA_FORMAT\nBEGIN_DATA\n10 40 20\nEND_DATA\n"
    )
    found = read_spectra(tmp_path / "a.txt")
    assert (found.kind, found.notes) == (kind, [])
    assert (found.traces[0].wavelengths[1], found.traces[0].values[1]) == (580, value)
