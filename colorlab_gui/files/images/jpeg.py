"""What libvips leaves unsaid of a JPEG."""

import struct
from collections.abc import Iterator
from pathlib import Path

from colorlab_gui.files.images import vips
from colorlab_gui.files.images.decoded import Decoded
from colorlab_gui.files.images.exif import Tags

_START_OF_SCAN = 0xDA
_UNITS_PER_INCH = {1: 1.0, 2: 2.54}
_PICTURE_LIST, _MULTI_FRAME = 0xB002, 2


def _segments(content: bytes) -> Iterator[tuple[int, bytes]]:
    """The marker and the body of each one before the pixels."""
    position = 2
    while position + 4 <= len(content):
        lead, marker, length = struct.unpack_from(">BBH", content, position)
        if lead != 0xFF or marker == _START_OF_SCAN:
            return
        yield marker, content[position + 4 : position + 2 + length]
        position += 2 + length


def decode_jpeg(content: bytes, path: Path) -> Decoded:
    """Of a stereo pair or a panorama's set (MPO), the first picture."""
    decoded, _ = vips.load(content, path, "jpeg", "warning")
    for _, body in _segments(content):
        if body.startswith(b"JFIF\0") and len(body) >= 12 and body[7] in _UNITS_PER_INCH:
            unit, across, down = struct.unpack_from(">BHH", body, 7)
            decoded.dpi = across * _UNITS_PER_INCH[unit], down * _UNITS_PER_INCH[unit]
        elif body.startswith(b"ICC_PROFILE\0"):
            decoded.profile = decoded.profile or b""
        elif body.startswith(b"MPF\0"):
            # Cameras list previews and gain maps here too, which are no frames.
            kinds = Tags(body[4:]).raw(_PICTURE_LIST)[1 if body[4:6] == b"MM" else 2 :: 16]
            decoded.note_others(1 + kinds[1:].count(_MULTI_FRAME), "frame")
    return decoded
