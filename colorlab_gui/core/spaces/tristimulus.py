"""XYZ and the spaces that describe the stimulus itself, with no adaptation to a white.

Device RGB is in raw counts. Its matrix is eq. 56 of Konovalenko, Smagina, Nikolaev and Nikolaev
2020, doi:10.31857/S0235009220040034.
"""

import numpy as np

from colorlab_gui.core.arrays import Array, join, ratio, read_only, split
from colorlab_gui.core.spaces.space import LIGHT, Space, linear
from colorlab_gui.core.spaces.white import D65

HUNT_POINTER_ESTEVEZ = read_only(
    [[0.38971, 0.68898, -0.07868], [-0.22981, 1.18340, 0.04641], [0.0, 0.0, 1.0]]
)
XYZ_FROM_DEVICE_RGB = 1e-6 * read_only(
    [[5.5711, 3.0892, 10.0585], [-0.6066, 11.4383, 6.0363], [-0.4189, -13.2786, 80.9631]]
)


def chromaticity(xyz: Array, white: Array = D65) -> Array:
    """CIE (x, y), shaped (..., 2), of XYZ (..., 3). Black has none, and is given its white's."""
    return ratio(xyz[..., :2], xyz.sum(axis=-1, keepdims=True), white[:2] / white.sum())


def _xyy_from_xyz(xyz: Array, white: Array) -> Array:
    return np.concatenate([chromaticity(xyz, white), xyz[..., 1:2]], axis=-1)


def _xyz_from_xyy(xyy: Array, _white: Array) -> Array:
    x, y, luminance = split(xyy)
    total = ratio(luminance, y, np.where(luminance == 0, 0.0, np.nan))
    return join(x * total, luminance, (1 - x - y) * total)


XYZ = Space(
    "xyz",
    "CIE XYZ",
    ("X", "Y", "Z"),
    "The observer's three responses; lights add as vectors.",
    *linear(np.eye(3)),
    lightness_axis=1,
    meanings=("reddish response", "luminance", "bluish response"),
    group=LIGHT,
    splits_channels=False,
)
XYY = Space(
    "xyy",
    "CIE xyY",
    ("x", "y", "Y"),
    "Chromaticity and luminance; black spreads over the whole floor.",
    _xyy_from_xyz,
    _xyz_from_xyy,
    lightness_axis=2,
    meanings=("share of X", "share of Y", "luminance"),
    group=LIGHT,
)
LMS = Space(
    "lms",
    "LMS",
    ("L", "M", "S"),
    "Cone responses after Hunt, Pointer and Estevez, all 1 for D65.",
    *linear(HUNT_POINTER_ESTEVEZ / (HUNT_POINTER_ESTEVEZ @ D65)[:, None]),
    meanings=("long-wave cones", "middle-wave cones", "short-wave cones"),
    group=LIGHT,
)
DEVICE_RGB = Space(
    "device-rgb",
    "Device RGB",
    ("R", "G", "B"),
    "Raw counts of the Canon 5D Mark III in the proLab paper.",
    *linear(np.linalg.inv(XYZ_FROM_DEVICE_RGB)),
    decimals=0,
    meanings=("red counts", "green counts", "blue counts"),
    group=LIGHT,
)
