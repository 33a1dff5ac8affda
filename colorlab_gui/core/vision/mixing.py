"""Lamps that each add a third of the spectrum, and inks that each take one away."""

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.spectra.grid import WAVELENGTHS

_EDGES, _SOFTNESS = np.array([585.0, 495.0]), 2.5


def thirds() -> Array:
    """The red, green and blue parts (3, wavelengths) of a white, which add up to 1."""
    red, not_blue = 1 / (1 + np.exp((_EDGES[:, None] - WAVELENGTHS) / _SOFTNESS))
    return np.array([red, not_blue - red, 1 - not_blue])


def added(amounts: Array) -> Array:
    """The spectra (..., wavelengths), as shares of white, of three lamps at amounts (..., 3) on 0–1."""
    return amounts @ thirds()


def subtracted(amounts: Array) -> Array:
    """The reflectances (..., wavelengths) of cyan, magenta and yellow inks (..., 3) on white paper."""
    return np.prod(1 - amounts[..., None] * thirds(), axis=-2)
