"""Looping animations, as GIF or WebP."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pyvips

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.picture import Pixels
from colorlab_gui.files.disk import write_atomically
from colorlab_gui.files.images.vips import reason

_OPTIONS: dict[str, dict[str, float]] = {
    ".gif": {"effort": 3, "dither": 0.6},
    ".webp": {"Q": 90, "effort": 2},
}


def check_animation_format(path: Path) -> None:
    if path.suffix.lower() not in _OPTIONS:
        raise InputError(f"Cannot tell the format of {path.name}: end it in .gif or .webp.")


def write_animation(path: Path, frames: Sequence[Pixels], milliseconds: int) -> None:
    """Frames are 8-bit RGB of one size."""
    check_animation_format(path)
    strip = pyvips.Image.new_from_array(np.concatenate(frames)).copy(interpretation="srgb")
    strip.set_type(pyvips.GValue.gint_type, "page-height", len(frames[0]))
    strip.set_type(pyvips.GValue.array_int_type, "delay", [milliseconds] * len(frames))
    strip.set_type(pyvips.GValue.gint_type, "loop", 0)
    try:
        content = strip.write_to_buffer(path.suffix.lower(), **_OPTIONS[path.suffix.lower()])
    except pyvips.Error as error:
        raise InputError(f"Cannot write {path.name} ({reason(error)}).") from error
    write_atomically(path, content)
