"""From the bytes of an image file to upright pixels, or to a clear refusal."""

import io
import logging
from pathlib import Path
from typing import Any

import numpy as np
import pyvips

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.picture import MAX_PIXELS, Pixels
from colorlab_gui.files.images import format_of

MAX_FILE_BYTES = 4 * 2**30

# libvips would otherwise keep recent pictures alive, and log what we report ourselves.
pyvips.cache_set_max(0)
logging.getLogger("pyvips").addHandler(logging.NullHandler())

# Cameras and editors cause these warnings in files whose pixels are all there.
_HARMLESS_JPEG_WARNINGS = ("extraneous bytes", "invalid sos", "unknown jfif", "unknown adobe")


def decode(content: bytes, path: Path) -> tuple[Pixels, Any]:
    """The pixels (rows, columns, bands), and the libvips image that carries their metadata."""
    kind = format_of(content)
    if kind is None:
        raise InputError(f"{path.name} is not a JPEG, PNG, TIFF, WebP, AVIF, GIF or HEIC image.")
    if kind == "heic":
        return _decode_heic(content, path)
    try:
        try:
            return _load(content, path, kind, "warning" if kind == "jpeg" else "error")
        except pyvips.Error as error:
            if not any(words in str(error).lower() for words in _HARMLESS_JPEG_WARNINGS):
                raise
            return _load(content, path, kind, "error")
    except pyvips.Error as error:
        if "labq" in str(error):
            raise InputError(
                f"{path.name} is 8-bit CIELAB, which libvips cannot decode. Save it as RGB."
            ) from error
        raise InputError(f"{path.name} is cut short or damaged ({reason(error)}).") from error


def reason(error: Any) -> str:
    lines = (error.detail or error.message).strip().splitlines() or ["no reason given"]
    return str(lines[0].split(": ", 1)[-1])


def _check_size(width: int, height: int, path: Path) -> None:
    if width * height > MAX_PIXELS:
        raise InputError(
            f"{path.name} is {width:,} × {height:,} pixels; "
            f"the limit is {MAX_PIXELS // 10**6} megapixels."
        )


def _load(content: bytes, path: Path, kind: str, fail_on: str) -> tuple[Pixels, Any]:
    pyvips.vips_lib.vips_error_clear()  # or an earlier file's complaints would be blamed on this
    loader = getattr(pyvips.Image, f"{'heif' if kind == 'avif' else kind}load_buffer")
    image = loader(content, fail_on=fail_on, access="sequential")
    _check_size(image.width, image.height, path)
    pixels = image.numpy().reshape(image.height, image.width, image.bands)
    return upright(pixels, orientation_of(image)), image


def orientation_of(image: Any) -> int:
    """EXIF's code, from 1 to 8."""
    return image.get("orientation") if image.get_typeof("orientation") else 1


def upright(pixels: Pixels, orientation: int) -> Pixels:
    if orientation in (5, 6, 7, 8):
        pixels = pixels.swapaxes(0, 1)
    if orientation in (3, 4, 7, 8):
        pixels = pixels[::-1]
    if orientation in (2, 3, 6, 7):
        pixels = pixels[:, ::-1]
    return np.ascontiguousarray(pixels)


def _decode_heic(content: bytes, path: Path) -> tuple[Pixels, Any]:
    try:
        import pillow_heif
    except ImportError:
        raise InputError(
            f"{path.name} is a HEIC image, which needs the 'heic' extra: pip install pillow-heif"
        ) from None
    try:
        heif = pillow_heif.open_heif(io.BytesIO(content), convert_hdr_to_8bit=False)
        _check_size(heif.size[0], heif.size[1], path)
        pixels = np.atleast_3d(np.array(heif))
    except InputError:
        raise
    except (ValueError, EOFError, SyntaxError, RuntimeError, OSError) as error:
        raise InputError(f"{path.name} is cut short or damaged ({error}).") from error
    image = pyvips.Image.black(1, 1).copy(interpretation="srgb" if pixels.shape[2] > 2 else "b-w")
    for theirs, name in (("icc_profile", "icc-profile-data"), ("exif", "exif-data")):
        if block := heif.info.get(theirs):
            image.set_type(pyvips.GValue.blob_type, name, block)
    return pixels, image
