"""From the bytes of an image file to upright pixels, or to a clear refusal."""

from pathlib import Path

from colorlab_gui.core.errors import InputError
from colorlab_gui.files.images import RAW_SUFFIXES, format_of, vips
from colorlab_gui.files.images.decoded import Decoded
from colorlab_gui.files.images.heif import decode_avif, decode_heic
from colorlab_gui.files.images.jpeg import decode_jpeg
from colorlab_gui.files.images.png import decode_png
from colorlab_gui.files.images.raw import develop
from colorlab_gui.files.images.tiff import decode_tiff, holds_camera_raw

MAX_FILE_BYTES = 4 * 2**30

_DECODERS = {
    "jpeg": decode_jpeg,
    "png": decode_png,
    "tiff": decode_tiff,
    "avif": decode_avif,
    "heic": decode_heic,
    "raw": develop,
}


def decode(content: bytes, path: Path) -> Decoded:
    """The file's main picture, with all that the file says of it."""
    kind = format_of(content)
    # Most raws are TIFFs that begin with a thumbnail, so there the name counts as well.
    if kind in ("tiff", None) and path.suffix.lower() in RAW_SUFFIXES:
        kind = "raw"
    if kind == "tiff" and holds_camera_raw(content, path):
        kind = "raw"
    if kind is None:
        raise InputError(
            f"{path.name} is not a JPEG, PNG, TIFF, WebP, AVIF, GIF or HEIC image, nor camera raw."
        )
    if kind in _DECODERS:
        return _DECODERS[kind](content, path)
    decoded, frames = vips.load(content, path, kind)
    decoded.note_others(frames, "frame")
    return decoded
