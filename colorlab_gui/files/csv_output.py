"""CSV that a spreadsheet opens as it was meant."""

import csv
import io
import math
from collections.abc import Iterable
from pathlib import Path

from colorlab_gui.files.disk import write_atomically

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def _cell(value: object) -> str:
    if isinstance(value, str):
        # A name from a file must not run as a formula; the apostrophe marks it as text.
        return "'" + value if value.lstrip(" ").startswith(_FORMULA_STARTS) else value
    if isinstance(value, float):
        return f"{value:.8g}" if math.isfinite(value) else ""
    return "" if value is None else str(value)


def csv_text(rows: Iterable[Iterable[object]], line_end: str = "\r\n") -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator=line_end).writerows(map(_cell, row) for row in rows)
    return text.getvalue()


def write_csv(path: Path, rows: Iterable[Iterable[object]]) -> None:
    # Without a byte-order mark Excel would misread anything beyond ASCII.
    content = csv_text(rows)
    write_atomically(path, content.encode("ascii" if content.isascii() else "utf-8-sig", "replace"))
