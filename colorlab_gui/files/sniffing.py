"""What a file is, judged by its first bytes, since extensions are often wrong."""

import re
from contextlib import suppress
from pathlib import Path

from colorlab_gui.files.images import READABLE, format_of
from colorlab_gui.files.spectra.statements import TELLING_SUFFIXES
from colorlab_gui.files.text.workbooks import WORKBOOK_SUFFIXES

_TEXTS = ".csv .tsv .txt .dat .asc .prn .sed .spd .jaz .sp .ti3 .ccss .spdx .xml .cxf .mxf .json .jdx .dx"
SPECTRUM_SUFFIXES = (*_TEXTS.split(), *WORKBOOK_SUFFIXES, *TELLING_SUFFIXES)


def kind_of(path: Path) -> str:
    """A folder, a picture, distances, one of ColorLab's own formats, or else spectra."""
    start = b""
    with suppress(OSError):
        if path.is_dir():
            return "folder"
        if path.is_file():
            with path.open("rb") as stream:
                start = stream.read(512)
    if own := re.search(
        rb'"format"\s*:\s*"colorlab-(scene|lesson|space)"', start.replace(b"\0", b"")
    ):
        return own[1].decode()
    suffix = path.suffix.lower()
    if format_of(start) or suffix in READABLE:
        return "picture"
    return {
        ".colorlab": "scene",
        ".lesson": "lesson",
        ".npy": "distances",
        ".npz": "distances",
        ".pfm": "distances",
        ".pgm": "distances",
        ".onnx": "network",
    }.get(suffix, "spectra")
