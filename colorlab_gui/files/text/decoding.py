"""From bytes to lines, in whatever encoding they were saved."""

import codecs
import re
import unicodedata
from dataclasses import dataclass, field
from pathlib import Path

from colorlab_gui.core.errors import InputError
from colorlab_gui.files.disk import read_bytes

MAX_TEXT_BYTES = 32 * 2**20
ZIP_SIGNATURE, OLE_SIGNATURE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_CONTROLS = re.compile("[\x01-\x08\x0e-\x1f]")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp932", "gb18030", "big5", "cp949"]
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\x1a"))


@dataclass
class Source:
    """A text file, or a workbook's `sheet` with tabs between its cells, being read.

    `notes` collects all that was assumed or left out on the way. A workbook that `shows_percent`
    may store 0.5 for what its author saw as 50%.
    """

    path: Path
    text: str
    notes: list[str] = field(default_factory=list)
    sheet: str = ""
    shows_percent: bool = False

    @property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    def error(self, cause: str, line: int | None = None) -> InputError:
        sheet = f", sheet '{self.sheet}'" if self.sheet else ""
        place = f", {'row' if self.sheet else 'line'} {line}" if line else ""
        return InputError(f"{self.path.name}{sheet}{place}: {cause}")


def read_text(path: Path, encoding: str = "") -> Source:
    return decode_text(path, read_bytes(path, MAX_TEXT_BYTES), encoding)


def decode_text(path: Path, content: bytes, encoding: str = "") -> Source:
    source = Source(path, "")
    if content.startswith((ZIP_SIGNATURE, OLE_SIGNATURE)):
        raise source.error("it is a workbook or an archive. Save the table as CSV first.")
    encoding = encoding or _marked_encoding(content)
    try:
        text = content.decode(encoding or "utf-8")
    except LookupError:
        raise source.error(f"there is no encoding called '{encoding}'.") from None
    except UnicodeError as error:
        if encoding:
            line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
            raise source.error(f"it is not valid {encoding} text.", line) from None
        encoding = likely_code_page(content)
        text = content.decode(encoding, "replace")
        source.notes.append(
            f"It is not UTF-8, and was read as {encoding}; only names depend on that."
        )
    text = re.sub("\r+\n|[\r\u2028\u2029]", "\n", text.rstrip("\0")).translate(_INVISIBLE)
    # Instruments pad their fields with zero bytes; a binary file has other control codes as well.
    text = re.sub("\0+", " ", text)
    if len(_CONTROLS.findall(text, 0, 100_000)) > 4 + min(len(text), 100_000) // 200:
        raise source.error("it is not a text file. Export it as text or CSV from its own program.")
    source.text = unicodedata.normalize("NFC", text)
    return source


def _marked_encoding(content: bytes) -> str:
    """The encoding that the file itself shows: by a mark, its zero bytes, or an XML declaration."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:2000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) // 4 and min(even, odd) < len(start) // 20 + 1:
        return "utf-16-le" if odd > even else "utf-16-be"
    declared = re.match(rb"\s*<\?xml[^>]*encoding=[\"']([\w-]+)", start)
    is_telling = declared and not declared[1].lower().startswith(b"utf")
    return declared[1].decode() if declared and is_telling else ""


def likely_code_page(content: bytes) -> str:
    """Western text has its accents one or two at a time; longer runs are another script."""
    words = [line for line in content.splitlines() if not line.isascii()][:200]
    if any(re.search(rb"[\x80-\xff]{4}", line) for line in words):
        from charset_normalizer import from_bytes

        if best := from_bytes(b"\n".join(words), cp_isolation=_OTHER_SCRIPTS).best():
            return best.encoding
    return "cp1252"
