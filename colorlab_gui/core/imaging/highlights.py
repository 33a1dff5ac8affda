"""Fitting light that is brighter than white onto a screen, or into whole numbers."""

import math

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.imaging.picture import Picture, Planes
from colorlab_gui.core.spaces.rgb import XYZ_FROM_SRGB

_LUMINANCES = XYZ_FROM_SRGB[1].astype(np.float32)
_SAMPLED_PIXELS, _BRIGHTEST_SHARE = 250_000, 0.001
# Sharpening and resampling overshoot white by about this much in an ordinary picture.
_OVERSHOOT = 1.1
_LOWEST_KNEE = 0.5


def peak_of(picture: Picture) -> float:
    """The luminance of the brightest thousandth of an HDR picture; 1 for any other picture."""
    every = slice(None, None, 1 + math.isqrt(picture.height * picture.width // _SAMPLED_PIXELS))
    peak = float(np.quantile(_LUMINANCES @ picture.linear(every, every), 1 - _BRIGHTEST_SHARE))
    return peak if peak > _OVERSHOOT else 1.0


def roll_off(planes: Planes, peak: float) -> Array:
    """The factor (pixels,) that brings each colour of linear sRGB (3, pixels) below white.

    It is 1 up to a knee, which is lower for a higher `peak`. From there luminance nears white
    and never reaches it, so highlights stay apart whatever an edit has multiplied them by.
    """
    knee = max(1 / peak, _LOWEST_KNEE)
    luminance = np.maximum(_LUMINANCES @ planes, knee)
    return (1 - (1 - knee) / np.sqrt(1 + 2 * (luminance - knee) / (1 - knee))) / luminance
