"""Wright's and Guild's experiment: matching one wavelength with three lamps (CIE 15:2018, annex B)."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from colorlab_gui.core.arrays import Array, join, read_only
from colorlab_gui.core.spectra.curves import SENSORS, STANDARD_OBSERVER
from colorlab_gui.core.spectra.grid import WAVELENGTHS

LAMP_NANOMETRES = (700.0, 546.1, 435.8)


def wavelength_xyz(nanometres: ArrayLike) -> Array:
    """XYZ (..., 3) of unit power at each wavelength (...), for the 1931 observer."""
    curves = SENSORS[STANDARD_OBSERVER].curves
    return join(*(np.interp(np.asarray(nanometres), WAVELENGTHS, each) for each in curves))


@cache
def xyz_from_lamps() -> Array:
    """(3, 3), with a column for a unit of each lamp. Equal amounts match the equal-energy white.

    The unit is the CIE's, in which the red lamp has a luminance of 1.
    """
    lamps = wavelength_xyz(LAMP_NANOMETRES).T
    balanced = lamps * np.linalg.solve(lamps, SENSORS[STANDARD_OBSERVER].curves.sum(axis=1))
    return read_only(balanced / balanced[1, 0])


def matching_amounts(nanometres: ArrayLike) -> Array:
    """The lamps' amounts (..., 3) that match each wavelength: the curves r̄, ḡ and b̄."""
    return wavelength_xyz(nanometres) @ np.linalg.inv(xyz_from_lamps()).T


def halves(nanometres: float, amounts: Array) -> Array:
    """XYZ (2, 3) of the test's half of the field and of the lamps'. A negative lamp changes sides."""
    sides = np.maximum([-amounts, amounts], 0) @ xyz_from_lamps().T
    sides[0] += wavelength_xyz(nanometres)
    return sides


def mismatch(nanometres: float, amounts: Array) -> float:
    """The largest error of any lamp (3,), as a share of the largest amount that is needed."""
    needed = matching_amounts(nanometres)
    return float(np.abs(amounts - needed).max() / np.abs(needed).max())


def towards_xyz(share: float) -> Array:
    """(3, 3) on the lamps' amounts: the identity at 0, and at 1 the change to XYZ. White stays."""
    matrix = xyz_from_lamps()
    return (1 - share) * np.eye(3) + share * matrix / matrix[1].sum()
