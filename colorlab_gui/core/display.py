"""Colours as an sRGB screen can show them. XYZ is on the scale of its white, usually Y = 1."""

import re

import numpy as np
from numpy.typing import NDArray

from colorlab_gui.core.arrays import Array, Mask, join, ratio, split
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.spaces.rgb import LINEAR_SRGB, SRGB, XYZ_FROM_SRGB, encode_srgb
from colorlab_gui.core.spaces.white import D65

_GAMUT_TOLERANCE = 1e-4
_TINY = 1e-20


def fit_planes(planes: Array, luminances: Array = XYZ_FROM_SRGB[1]) -> Array:
    """Move linear RGB (3, n) straight towards grey until it fits the unit cube, in place.

    Luminance and hue stay as they were.
    """
    lowest, highest = planes.min(axis=0), planes.max(axis=0)
    if lowest.min(initial=0) >= 0 and highest.max(initial=0) <= 1:
        return planes
    grey = np.clip(luminances.astype(planes.dtype) @ planes, 0, 1)
    # The tiny term leaves black and white whole, and takes what is beyond them to grey.
    share = (grey + _TINY) / (grey - np.minimum(lowest, 0) + _TINY)
    np.minimum(share, (1 - grey + _TINY) / (np.maximum(highest, 1) - grey + _TINY), out=share)
    planes *= share
    planes += grey - grey * share
    return np.clip(planes, 0, 1, out=planes)


def display_rgb(xyz: Array, white: Array = D65) -> Array:
    """XYZ (..., 3) as encoded sRGB (..., 3) on 0–1, moved towards grey until it fits.

    `white` is shown as neutral, and a colour that is not finite as black.
    """
    finite = np.where(np.isfinite(xyz).all(axis=-1, keepdims=True), xyz, 0.0)
    planes = LINEAR_SRGB.from_xyz(finite, white).reshape(-1, 3).T.copy()
    return encode_srgb(fit_planes(planes)).T.reshape(xyz.shape)


def brightest_rgb(xyz: Array, white: Array = D65) -> Array:
    """Each chromaticity of XYZ (..., 3) at the highest level the screen can give it.

    The result is encoded sRGB on 0–1; white is added to a colour outside the gamut.
    """
    linear = LINEAR_SRGB.from_xyz(xyz, white)
    linear = linear - np.minimum(linear.min(axis=-1, keepdims=True), 0)
    return encode_srgb(ratio(linear, linear.max(axis=-1, keepdims=True)))


def srgb_excess(xyz: Array, white: Array = D65) -> Array:
    """How far a linear channel is out of the range 0–1, shaped (...) for XYZ (..., 3).

    Positive for a colour that sRGB cannot show, after a tolerance of 1e-4.
    """
    red, green, blue = split(np.abs(LINEAR_SRGB.from_xyz(xyz, white) - 0.5))
    return np.maximum(np.maximum(red, green), blue) - 0.5 - _GAMUT_TOLERANCE


def outside_srgb(xyz: Array, white: Array = D65) -> Mask:
    """True (...) for each XYZ (..., 3) that has a linear channel over 1e-4 outside 0–1."""
    return np.asarray(srgb_excess(xyz, white) > 0)


def to_bytes(rgb: Array) -> NDArray[np.uint8]:
    """Values on 0–1 rounded to 0–255, in the same shape. Nothing is clipped."""
    return np.rint(255 * rgb).astype(np.uint8)


def hex_code(xyz: Array, white: Array = D65) -> str:
    """One XYZ (3,) as "#RRGGBB", fitted into the gamut as by `display_rgb`."""
    return "#" + to_bytes(display_rgb(xyz, white)).tobytes().hex().upper()


def xyz_from_hex(text: str) -> Array:
    """The XYZ (3,) under D65, with Y = 1 for white, of an sRGB code of three or six digits."""
    match = re.fullmatch(r"#?([0-9a-f]{3}|[0-9a-f]{6})", text.strip(), re.IGNORECASE)
    if not match:
        raise InputError(f"'{text.strip()}' is not a hex colour such as #3A7BD5.")
    digits = match[1] if len(match[1]) == 6 else "".join(2 * digit for digit in match[1])
    return SRGB.to_xyz(np.array(list(bytes.fromhex(digits))) / 255, D65)


def heat_colours(shares: Array) -> NDArray[np.uint8]:
    """8-bit sRGB (..., 3) that rises steadily in lightness as shares (...) go from 0 to 1."""
    stops = np.array([(12, 8, 38), (92, 22, 110), (188, 55, 84), (246, 140, 20), (252, 250, 170)])
    ramp = join(*(np.interp(np.linspace(0, 4, 256), range(5), channel) for channel in stops.T))
    return np.take(ramp.astype(np.uint8), (255 * np.nan_to_num(shares).clip(0, 1)).astype(int), 0)
