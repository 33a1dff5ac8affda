"""Saving a picture with its profile, its alpha and as much of its bit depth as the format holds."""

from pathlib import Path
from typing import Any

import numpy as np
import pyvips

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.picture import Picture
from colorlab_gui.core.imaging.render import Effect, Rendering, Target, render
from colorlab_gui.core.progress import Progress, stage, unwatched
from colorlab_gui.files.disk import write_atomically
from colorlab_gui.files.images import WRITABLE
from colorlab_gui.files.images.decoding import reason
from colorlab_gui.files.images.icc import profile_for

_INTERPRETATIONS = {8: "srgb", 16: "rgb16", 32: "scrgb"}
_CLASSIC_TIFF_BYTES = 2**32 - 2**26


def check_format(path: Path) -> int:
    """The most bits that the format named by the extension can hold."""
    if path.suffix.lower() not in WRITABLE:
        raise InputError(f"Cannot tell the format of {path.name}: end it in {', '.join(WRITABLE)}.")
    return WRITABLE[path.suffix.lower()]


def save_picture(
    path: Path,
    picture: Picture,
    effect: Effect | None = None,
    gamut: str = "srgb",
    progress: Progress = unwatched,
) -> list[str]:
    """Render at full size and write; the result lists what the format could not keep."""
    target = Target(min(picture.bit_depth, check_format(path)), gamut)
    rendering = render(picture, effect, target, stage(progress, 0, 0.6))
    try:
        content = _encode(rendering, path.suffix.lower())
    except pyvips.Error as error:
        raise InputError(f"Cannot write {path.name} in that format ({reason(error)}).") from error
    progress(0.95)
    write_atomically(path, content)

    losses = []
    stored_bits = min(target.bit_depth, 12) if path.suffix.lower() == ".avif" else target.bit_depth
    if stored_bits < picture.bit_depth:
        losses.append(f"{picture.bit_depth} bits became {stored_bits}")
    if picture.alpha is not None and path.suffix.lower() in (".jpg", ".jpeg"):
        losses.append("transparency became white")
    return losses


def _encode(rendering: Rendering, suffix: str) -> bytes:
    bands, bits = rendering.pixels, rendering.target.bit_depth
    if rendering.alpha is not None:
        bands = np.dstack([bands, rendering.alpha])
    height, width, count = bands.shape
    kind = {8: "uchar", 16: "ushort", 32: "float"}[bits]
    image = pyvips.Image.new_from_memory(bands.reshape(-1).data, width, height, count, kind)
    image = image.copy(interpretation=_INTERPRETATIONS[bits])
    image.set_type(pyvips.GValue.blob_type, "icc-profile-data", profile_for(rendering.target))
    options: dict[str, Any]
    match suffix:
        case ".png":
            options = {"compression": 3, "filter": "sub"}
        case ".jpg" | ".jpeg":
            options = {"Q": 95, "background": 255}
        case ".webp":
            options = {"lossless": True, "exact": True, "effort": 2}
        case ".avif":
            options = {"Q": 90, "bitdepth": min(bits, 12), "effort": 2}
        case _:
            is_big = bands.nbytes > _CLASSIC_TIFF_BYTES
            options = {"compression": "deflate", "bigtiff": is_big}
    return image.write_to_buffer(suffix, **options)
