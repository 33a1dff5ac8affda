"""The camera's field of view, tilt and orientation, from a picture's EXIF."""

import math
import struct
from contextlib import suppress

_EXIF_DIRECTORY, _ORIENTATION = 0x8769, 0x0112
_FOCAL_LENGTH, _FOCAL_LENGTH_ON_FILM, _ELEVATION = 0x920A, 0xA405, 0x9405
_PLANE_RESOLUTION, _PLANE_UNIT, _STORED_WIDTH, _STORED_HEIGHT = 0xA20E, 0xA210, 0xA002, 0xA003
_FILM_DIAGONAL_MM = math.hypot(36, 24)
_MILLIMETRES_PER_UNIT = {2.0: 25.4, 3.0: 10.0, 4.0: 1.0}
# The diagonals of sensors from a phone's to medium format; an editor's resizing can give others.
_LIKELY_DIAGONALS_MM = 3.0, 80.0
_LAYOUTS = {3: "H", 4: "I", 5: "II", 8: "h", 9: "i", 10: "ii", 13: "I"}


def _directory(block: bytes, order: str, start: int) -> dict[int, float]:
    """The tags that hold one number. Those before any damage are kept."""
    numbers = {}
    with suppress(struct.error):
        (count,) = struct.unpack_from(f"{order}H", block, start)
        for entry in range(start + 2, start + 2 + 12 * count, 12):
            tag, kind, length, offset = struct.unpack_from(f"{order}HHII", block, entry)
            if length == 1 and (layout := _LAYOUTS.get(kind)):
                place = offset if len(layout) == 2 else entry + 8
                value, divisor, *_ = *struct.unpack_from(order + layout, block, place), 1
                # EXIF writes a divisor of all ones for "unknown".
                if 0 < divisor < 0xFFFFFFFF:
                    numbers[tag] = value / divisor
    return numbers


def _tags(block: bytes) -> dict[int, float]:
    block = block.removeprefix(b"Exif\0\0")
    order = {b"II*\0": "<", b"MM\0*": ">"}.get(block[:4])
    if order is None or len(block) < 8:
        return {}
    tags = _directory(block, order, *struct.unpack_from(f"{order}I", block, 4))
    if tags.get(_EXIF_DIRECTORY, 0) > 0:
        tags |= _directory(block, order, int(tags[_EXIF_DIRECTORY]))
    return tags


def _diagonal_over_focal_length(tags: dict[int, float]) -> float | None:
    if (on_film := tags.get(_FOCAL_LENGTH_ON_FILM, 0)) > 0:
        return _FILM_DIAGONAL_MM / on_film
    focal_length, resolution = tags.get(_FOCAL_LENGTH, 0), tags.get(_PLANE_RESOLUTION, 0)
    if min(focal_length, resolution) <= 0:
        return None
    pixels = math.hypot(tags.get(_STORED_WIDTH, 0), tags.get(_STORED_HEIGHT, 0))
    diagonal = pixels / resolution * _MILLIMETRES_PER_UNIT.get(tags.get(_PLANE_UNIT, 2), 0)
    low, high = _LIKELY_DIAGONALS_MM
    return diagonal / focal_length if low <= diagonal <= high else None


def stated_orientation(block: bytes) -> int:
    """From 1 to 8. HEIC and AVIF turn their pictures by other means, and state it here as well."""
    code = int(_tags(block).get(_ORIENTATION, 1))
    return code if 1 <= code <= 8 else 1


def camera_angles(block: bytes, height: int, width: int) -> tuple[float | None, float | None]:
    """The field of view across the upright picture and the pitch, in degrees; None where untold.

    `block` is an EXIF block or a whole TIFF file. The picture is taken as uncropped.
    """
    tags, field_of_view = _tags(block), None
    if diagonal := _diagonal_over_focal_length(tags):
        across = diagonal * width / math.hypot(width, height)
        field_of_view = round(2 * math.degrees(math.atan(across / 2)), 2)
    pitch = tags.get(_ELEVATION)
    return field_of_view, round(pitch, 2) if pitch is not None and abs(pitch) <= 90 else None
