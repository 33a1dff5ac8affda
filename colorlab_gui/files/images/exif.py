"""The tags of an EXIF block or a TIFF file, and the camera's field of view and tilt from them."""

import math
import struct
from contextlib import suppress

EXIF_DIRECTORY, GPS_DIRECTORY, _INTEROPERABILITY_DIRECTORY = 0x8769, 0x8825, 0xA005
GPS, _INTEROPERABILITY = 0x10000, 0x20000
"""Added to the tags of these two directories, which both count from 1."""
DESCRIPTION, ORIENTATION, MODIFIED, ARTIST, COPYRIGHT = 0x010E, 0x0112, 0x0132, 0x013B, 0x8298
X_RESOLUTION, Y_RESOLUTION, RESOLUTION_UNIT, XMP = 0x011A, 0x011B, 0x0128, 0x02BC
TAKEN, MODIFIED_ZONE, TAKEN_ZONE = 0x9003, 0x9010, 0x9011

_FOCAL_LENGTH, _FOCAL_LENGTH_ON_FILM, _ELEVATION = 0x920A, 0xA405, 0x9405
_PLANE_RESOLUTION, _PLANE_UNIT, _STORED_WIDTH, _STORED_HEIGHT = 0xA20E, 0xA210, 0xA002, 0xA003
_FILM_DIAGONAL_MM = math.hypot(36, 24)
_MILLIMETRES_PER_UNIT = {2.0: 25.4, 3.0: 10.0, 4.0: 1.0}
# The diagonals of sensors from a phone's to medium format; an editor's resizing can give others.
_LIKELY_DIAGONALS_MM = 3.0, 80.0
_LAYOUTS = {3: "H", 4: "I", 5: "II", 8: "h", 9: "i", 10: "ii", 13: "I", 16: "Q", 18: "Q"}
_BIG_TIFF, _MOST_ENTRIES, _MOST_NUMBERS = 43, 1000, 8


def as_text(content: bytes) -> str:
    """Fields that are meant for ASCII hold UTF-8 in practice, or else Windows's Western code page."""
    try:
        text = content.decode()
    except UnicodeDecodeError:
        text = content.decode("cp1252", "replace")
    return text.replace("\0", " ").strip()


class Tags:
    """Those of the first directory and of the ones that it points to, up to any damage."""

    def __init__(self, block: bytes = b"") -> None:
        self._entries: dict[int, tuple[str, memoryview]] = {}
        self.add(block.removeprefix(b"Exif\0\0"))

    def add(self, block: bytes, group: int = 0, start: int = 0) -> None:
        """Take in a block's directory at `start`, or its first. Its tags replace earlier ones."""
        if not (order := {b"II": "<", b"MM": ">"}.get(block[:2])):
            return
        with suppress(struct.error):
            is_big = struct.unpack_from(f"{order}H", block, 2) == (_BIG_TIFF,)
            (first,) = struct.unpack_from(order + ("8xQ" if is_big else "4xI"), block)
            self._read(block, order, is_big, start or first, group)
            for pointer, own in (
                (EXIF_DIRECTORY, 0),
                (GPS_DIRECTORY, GPS),
                (_INTEROPERABILITY_DIRECTORY, _INTEROPERABILITY),
            ):
                self._read(block, order, is_big, int(self.number(pointer)), own)
                self._entries.pop(pointer, None)

    def _read(self, block: bytes, order: str, is_big: bool, start: int, group: int) -> None:
        if not 0 < start < len(block):
            return
        counter, word = ("Q", "Q") if is_big else ("H", "I")
        entry, room = struct.Struct(f"{order}HH{word}{word}"), struct.calcsize(order + word)
        with suppress(struct.error):
            (count,) = struct.unpack_from(order + counter, block, start)
            position = start + struct.calcsize(counter)
            for _ in range(min(count, _MOST_ENTRIES)):
                tag, kind, length, offset = entry.unpack_from(block, position)
                position += entry.size
                layout = order + _LAYOUTS.get(kind, "B")
                size = length * struct.calcsize(layout)
                place = offset if size > room else position - room
                if place + size <= len(block):
                    self._entries[group + tag] = layout, memoryview(block)[place : place + size]

    def raw(self, tag: int) -> bytes:
        """Empty if there is no such tag."""
        return bytes(self._entries[tag][1]) if tag in self._entries else b""

    def text(self, tag: int) -> str:
        """Empty if there is no such tag."""
        return as_text(self.raw(tag))

    def numbers(self, tag: int) -> tuple[float, ...]:
        """The first few; none if any is unknown, for which EXIF writes a divisor of 0 or all ones."""
        if tag not in self._entries:
            return ()
        layout, values = self._entries[tag]
        parts = struct.iter_unpack(layout, values[: _MOST_NUMBERS * struct.calcsize(layout)])
        pairs = [(*each, 1)[:2] for each in parts]
        is_known = all(0 < divisor < 0xFFFFFFFF for _, divisor in pairs)
        return tuple(value / divisor for value, divisor in pairs) if is_known else ()

    def number(self, tag: int, usual: float = 0) -> float:
        """`usual` unless the tag holds just one."""
        numbers = self.numbers(tag)
        return numbers[0] if len(numbers) == 1 else usual

    @property
    def orientation(self) -> int:
        """From 1 to 8. HEIC and AVIF turn their pictures by other means, and state it here as well."""
        code = int(self.number(ORIENTATION))
        return code if 1 <= code <= 8 else 1

    @property
    def interoperability(self) -> str:
        """DCF's index: R98 for sRGB, and R03 for Adobe RGB."""
        return self.text(_INTEROPERABILITY + 1)


def _diagonal_over_focal_length(tags: Tags) -> float | None:
    if (on_film := tags.number(_FOCAL_LENGTH_ON_FILM)) > 0:
        return _FILM_DIAGONAL_MM / on_film
    focal_length, resolution = tags.number(_FOCAL_LENGTH), tags.number(_PLANE_RESOLUTION)
    if min(focal_length, resolution) <= 0:
        return None
    pixels = math.hypot(tags.number(_STORED_WIDTH), tags.number(_STORED_HEIGHT))
    diagonal = pixels / resolution * _MILLIMETRES_PER_UNIT.get(tags.number(_PLANE_UNIT, 2), 0)
    low, high = _LIKELY_DIAGONALS_MM
    return diagonal / focal_length if low <= diagonal <= high else None


def camera_angles(tags: Tags, height: int, width: int) -> tuple[float | None, float | None]:
    """The field of view across the upright picture and the pitch, in degrees; None where untold.

    The picture is taken as uncropped.
    """
    field_of_view = None
    if diagonal := _diagonal_over_focal_length(tags):
        across = diagonal * width / math.hypot(width, height)
        field_of_view = round(2 * math.degrees(math.atan(across / 2)), 2)
    pitch = tags.number(_ELEVATION, math.inf)
    return field_of_view, round(pitch, 2) if abs(pitch) <= 90 else None
