"""Workbooks (.xlsx, .xls and .ods) as text tables, one for each sheet."""

import csv
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path

from colorlab_gui.files.disk import read_bytes
from colorlab_gui.files.text.decoding import (
    MAX_TEXT_BYTES,
    OLE_SIGNATURE,
    ZIP_SIGNATURE,
    Source,
    decode_text,
)
from colorlab_gui.files.text.tables import MAX_CELLS, Chooser, find_header

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
_PARTS = re.compile(r".*\.(xml|rels)|mimetype", re.IGNORECASE)
_XLSX_CELL = re.compile(rb"<(?:\w+:)?c\b([^<>]*)(?<!/)>(?:<(?:\w+:)?v>(\d{1,9})<)?")
_XLSX_PLACE = re.compile(rb'\br="([A-Z]{1,3})(\d{1,10})"')
_ODS_TAG = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)(?=[\s/>])([^<>]*)>")
_ODS_REPEATS = re.compile(rb'-repeated="(\d{1,12})')
_PERCENT_FORMAT = re.compile(rb'<xf numFmtId="(9|10)"|formatCode="[0#.,]+ ?%|type="percentage"')


def read_sources(path: Path, encoding: str = "") -> list[Source]:
    """A text file, or the sheets of a workbook that hold anything. They share one list of notes."""
    content = read_bytes(path, MAX_TEXT_BYTES)
    if not content.startswith((ZIP_SIGNATURE, OLE_SIGNATURE)):
        return [decode_text(path, content, encoding)]
    book = Source(path, "")
    if content.startswith(ZIP_SIGNATURE):
        content = _checked(book, content)
    if not (sheets := list(_sheets(book, content))):
        raise book.error("all of its sheets are empty.")
    return sheets


def read_source_with(path: Path, choose: Chooser) -> Source:
    """A text file, or the first sheet of a workbook in which `choose` finds its header."""
    sources = read_sources(path)
    if len(sources) == 1:
        return sources[0]
    first, *others = [each for each in sources if find_header(each, choose)] or sources[:1]
    if others:
        names = ", ".join(f"'{each.sheet}'" for each in others[:6])
        first.notes.append(f"The sheet '{first.sheet}' was read, and these were left out: {names}.")
    return first


def _checked(book: Source, content: bytes) -> bytes:
    """The workbook packed again from the parts that were checked, so that no other is unpacked."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            entries = [each for each in archive.infolist() if _PARTS.fullmatch(each.filename)]
            is_small = sum(each.file_size for each in entries) <= MAX_TEXT_BYTES
            parts = {
                each.filename: archive.open(each).read(each.file_size)
                for each in entries * is_small
            }
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as error:
        raise book.error(f"it is a workbook or an archive, but a damaged one ({error}).") from None
    if not is_small:
        raise book.error(
            f"it unpacks to more than the limit of {MAX_TEXT_BYTES // 2**20} MB. Save the table "
            "as CSV."
        )
    if not {"xl/workbook.xml", "content.xml"} & parts.keys():
        raise book.error(
            "it is an archive, but no .xlsx or .ods workbook. Unpack it, or export it as text."
        )
    if any(b"<!ENTITY" in part.replace(b"\0", b"") for part in parts.values()):
        raise book.error("it declares XML entities, which no workbook uses.")
    cells, letters = (
        _ods_size(parts["content.xml"]) if "content.xml" in parts else _xlsx_size(parts)
    )
    _check_size(book, cells, letters)
    book.shows_percent = any(map(_PERCENT_FORMAT.search, parts.values()))
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return packed.getvalue()


def _check_size(book: Source, cells: int, letters: int = 0) -> None:
    if cells > MAX_CELLS:
        raise book.error(f"its sheets span more than the limit of {MAX_CELLS:,} cells.")
    if letters > MAX_TEXT_BYTES:
        raise book.error(f"its texts come to more than the limit of {MAX_TEXT_BYTES // 2**20} MB.")


def _xlsx_size(parts: dict[str, bytes]) -> tuple[int, int]:
    """The cells up to the last that are filled, and the length of the texts that they share."""
    texts = re.split(rb"<(?:\w+:)?si\b", parts.get("xl/sharedStrings.xml", b""))[1:]
    cells = letters = 0
    for part in (part for name, part in parts.items() if "worksheets/" in name):
        height, last = 0, b"A"
        for attributes, value in _XLSX_CELL.findall(part):
            if place := _XLSX_PLACE.search(attributes):
                height = max(height, int(place[2]))
                last = max(last.rjust(3), place[1].rjust(3))
            if value and b't="s"' in attributes and int(value) < len(texts):
                letters += len(texts[int(value)])
        cells += height * sum((code - 64) * 26**k for k, code in enumerate(last.strip()[::-1]))
    return cells, letters


def _ods_size(content: bytes) -> tuple[int, int]:
    """The same for a format in which one cell or row can stand for millions."""
    cells = letters = height = width = rows = row_repeats = columns = 0
    for tag in _ODS_TAG.finditer(content):
        repeats = int(match[1]) if (match := _ODS_REPEATS.search(tag[2])) else 1
        if tag[1] == b"table":
            cells, height, width, rows = cells + height * width, 0, 0, 0
        elif tag[1] == b"table-row":
            rows, row_repeats, columns = rows + repeats, repeats, 0
        else:
            columns += repeats
            if b"office:value" in tag[2]:
                height, width = rows, max(width, columns)
                if repeats * row_repeats > 1:
                    end = content.find(b"table-cell", tag.end())
                    letters += repeats * row_repeats * (end - tag.end())
    return cells + height * width, letters


def _sheets(book: Source, content: bytes) -> Iterator[Source]:
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = [
            (workbook.get_sheet_by_name(each.name), each.visible == SheetVisibleEnum.Visible)
            for each in workbook.sheets_metadata
            if each.typ == SheetTypeEnum.WorkSheet
        ]
    except PasswordError:
        raise book.error("it has a password. Save it without one.") from None
    except BaseException as error:
        # The library's panics are no Exception, and have no class that can be imported.
        if isinstance(error, KeyboardInterrupt | SystemExit):
            raise
        raise book.error(f"it is no workbook, or a damaged one ({str(error)[:80]}).") from None
    ends = [sheet.end or (0, 0) for sheet, _ in sheets]
    _check_size(book, sum((row + 1) * (column + 1) for row, column in ends))
    for sheet, is_visible in sheets:
        if sheet.end and not is_visible:
            book.notes.append(f"The hidden sheet '{sheet.name}' was left out.")
        elif sheet.end:
            text = io.StringIO()
            rows = (map(_as_text, row) for row in sheet.to_python(skip_empty_area=False))
            csv.writer(text, delimiter="\t", lineterminator="\n").writerows(rows)
            yield Source(book.path, text.getvalue(), book.notes, sheet.name, book.shows_percent)


def _as_text(cell: object) -> str:
    if not isinstance(cell, float):
        return " ".join(str(cell).split())
    text = repr(cell).removesuffix(".0")
    # With a fourth decimal, 1.234 cannot be taken for a thousand.
    return text + "0" if re.search(r"\.\d{3}$", text) else text
