"""White points and chromatic adaptation."""

import numpy as np
from numpy.typing import ArrayLike

from colorlab_gui.core.arrays import Array, read_only
from colorlab_gui.core.errors import InputError

BRADFORD = read_only(
    [[0.8951, 0.2664, -0.1614], [-0.7502, 1.7135, 0.0367], [0.0389, -0.0685, 1.0296]]
)


VON_KRIES = read_only(
    [[0.40024, 0.7076, -0.08081], [-0.2263, 1.16532, 0.0457], [0.0, 0.0, 0.91822]]
)
"""From XYZ to the cones of Hunt, Pointer and Estévez."""


def white_from_xy(x: float, y: float) -> Array:
    """The XYZ (3,) with this CIE chromaticity and Y = 1."""
    return read_only([x / y, 1.0, (1 - x - y) / y])


D65 = white_from_xy(0.3127, 0.3290)
D50 = white_from_xy(0.3457, 0.3585)
ICC_D50 = read_only([0.9642, 1.0, 0.8249])
"""As profiles and the trade's reports round it."""


def as_white(white: ArrayLike | None) -> Array:
    """The XYZ (3,) of a white given as XYZ, which keeps its scale, or as xy, which gets Y = 1.

    D65 for None.
    """
    if white is None:
        return D65
    try:
        values = np.asarray(white, dtype=np.float64)
    except (TypeError, ValueError):
        values = np.empty(0)
    if values.shape == (2,) and values[1] > 0:
        values = white_from_xy(*values)
    if values.shape != (3,) or not np.all(np.isfinite(values) & (values > 0)):
        raise InputError("A white is three positive numbers (X, Y, Z) or a chromaticity (x, y).")
    return values


def adaptation_matrix(source: Array, target: Array, channels: Array = BRADFORD) -> Array:
    """A (3, 3) matrix on XYZ that takes one white (3,) to another, by scaling three `channels`."""
    whites = np.array([source, target]) @ channels.T
    if whites.min() <= 0:
        raise InputError("This light is too strongly coloured to serve as a white.")
    return np.linalg.solve(channels, (whites[1] / whites[0])[:, None] * channels)


def adapt(xyz: Array, source: Array, target: Array) -> Array:
    """The colours (..., 3) that look under `target` as `xyz` looks under `source`.

    Both whites are XYZ (3,), and the transform is Bradford's.
    """
    if np.array_equal(source, target):
        return xyz
    return xyz @ adaptation_matrix(source, target).T
