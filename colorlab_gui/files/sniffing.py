"""What a file is, judged by its first bytes, since extensions are often wrong."""

import re
from contextlib import suppress
from pathlib import Path

from colorlab_gui.core.errors import InputError
from colorlab_gui.files.colours import PALETTE_SUFFIXES
from colorlab_gui.files.images import READABLE, format_of, is_profile
from colorlab_gui.files.spectra.statements import TELLING_SUFFIXES
from colorlab_gui.files.text.workbooks import WORKBOOK_SUFFIXES, read_sources

_MOST_SNIFFED_BYTES = 4 * 2**20
_TEXTS = ".csv .tsv .txt .dat .asc .prn .sed .spd .jaz .sp .ti3 .ccss .spdx .xml .cxf .mxf .json .jdx .dx"
SPECTRUM_SUFFIXES = (*_TEXTS.split(), *WORKBOOK_SUFFIXES, *TELLING_SUFFIXES)


def kind_of(path: Path) -> str:
    """A folder, a picture, distances, a gamut, colours, one of our own formats, or else spectra."""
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
    if is_profile(start):
        return "gamut"
    return {
        ".icc": "gamut",
        ".icm": "gamut",
        ".colorlab": "scene",
        ".lesson": "lesson",
        ".npy": "distances",
        ".npz": "distances",
        ".pfm": "distances",
        ".pgm": "distances",
        ".onnx": "network",
    }.get(suffix) or _kind_of_table(path)


def _kind_of_table(path: Path) -> str:
    from colorlab_gui.files.colours.palettes import lists_colours
    from colorlab_gui.files.gamuts.measured import measures_a_device

    with suppress(InputError, OSError):
        if path.stat().st_size <= _MOST_SNIFFED_BYTES or path.suffix.lower() == ".ti3":
            source = read_sources(path)[0]
            if measures_a_device(source):
                return "gamut"
            if path.suffix.lower() in PALETTE_SUFFIXES or lists_colours(source):
                return "colours"
    return "spectra"
