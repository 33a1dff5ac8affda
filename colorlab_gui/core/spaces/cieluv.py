"""CIELUV (CIE 15), with L* = 100 for white."""

import numpy as np

from colorlab_gui.core.arrays import Array, join, ratio, split
from colorlab_gui.core.spaces.cielab import CIE_FORM
from colorlab_gui.core.spaces.space import PERCEPTUAL, Space


def _uv(xyz: Array) -> Array:
    return ratio(xyz[..., :2] * (4, 9), (xyz @ (1, 15, 3))[..., None])


def _from_xyz(xyz: Array, white: Array) -> Array:
    lightness = CIE_FORM.lightness(xyz[..., 1:2] / white[1])
    return np.concatenate([lightness, 13 * lightness * (_uv(xyz) - _uv(white))], axis=-1)


def _to_xyz(luv: Array, white: Array) -> Array:
    lightness, u_star, v_star = split(luv)
    white_u, white_v = _uv(white)
    u = white_u + ratio(u_star, 13 * lightness)
    v = white_v + ratio(v_star, 13 * lightness)
    luminance = white[1] * CIE_FORM.luminance(lightness)
    scale = ratio(luminance, 4 * v, np.nan)
    return join(9 * u * scale, luminance, (12 - 3 * u - 20 * v) * scale)


CIELUV = Space(
    "cieluv",
    "CIELUV",
    ("L*", "u*", "v*"),
    "CIELAB's lightness with the projective u′v′ chromaticity.",
    _from_xyz,
    _to_xyz,
    lightness_axis=0,
    decimals=2,
    group=PERCEPTUAL,
)
