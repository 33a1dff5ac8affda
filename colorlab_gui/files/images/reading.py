"""Opening a photograph with its colours as its file defines them."""

from dataclasses import replace
from pathlib import Path

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.picture import Picture
from colorlab_gui.files.disk import read_bytes
from colorlab_gui.files.images.colours import interpret
from colorlab_gui.files.images.decoding import MAX_FILE_BYTES, decode
from colorlab_gui.files.images.exif import camera_angles
from colorlab_gui.files.images.levels import settle_levels
from colorlab_gui.files.images.metadata_reading import read_metadata


def read_picture(path: Path, full_scale: str = "auto") -> Picture:
    """Its `warnings` tell what was guessed or left out. `full_scale` is as in `FileOptions`."""
    decoded = decode(read_bytes(path, MAX_FILE_BYTES), path)
    settle_levels(decoded, full_scale)
    try:
        picture = interpret(decoded, path)
    except InputError as error:
        raise InputError(f"Cannot read the colours of {path.name}: {error}.") from error
    field_of_view, pitch = camera_angles(decoded.tags, picture.height, picture.width)
    return replace(
        picture,
        alpha=None if decoded.alpha is None else decoded.alpha.copy(),
        bit_depth=decoded.bit_depth,
        field_of_view=field_of_view,
        pitch=pitch,
        orientation=decoded.tags.orientation,
        is_developed=decoded.is_developed,
        metadata=read_metadata(decoded),
        warnings=tuple(decoded.warnings),
    )
