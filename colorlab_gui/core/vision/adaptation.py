"""A scene under another light, and the transforms that undo it."""

from typing import NamedTuple

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.difference import delta_e_2000
from colorlab_gui.core.spaces.cielab import CIELAB
from colorlab_gui.core.spaces.white import BRADFORD, VON_KRIES, adaptation_matrix
from colorlab_gui.core.spectra.curves import REFLECTANCES
from colorlab_gui.core.spectra.viewing import Viewing, viewing

TRANSFORMS = {"Von Kries": VON_KRIES, "Bradford": BRADFORD}


def relighting(seen: Viewing) -> Array:
    """(3, 3) from XYZ in daylight to XYZ under the light, for pixels, whose spectra are unknown.

    It is exact for white, and otherwise the best fit to Vrhel's 170 measured objects.
    """
    daylight, surfaces = viewing(), REFLECTANCES["vrhel"].spectra
    before, after = daylight.xyz(surfaces), seen.xyz(surfaces)
    of_grey = np.outer(seen.white, (0, 1, 0))
    # What is left of a colour without the grey of its luminance is zero for white.
    tint = np.eye(3) - np.outer(daylight.white, (0, 1, 0))
    rest = np.linalg.lstsq(before @ tint.T, after - before @ of_grey.T, 1e-9)[0].T
    return of_grey + rest @ tint


def undoing(seen: Viewing, channels: Array, degree: float = 1.0) -> Array:
    """(3, 3) from XYZ under the light towards daylight; a `degree` of 0 changes nothing."""
    whole = adaptation_matrix(seen.white, viewing().white, channels)
    return degree * whole + (1 - degree) * np.eye(3)


class Chart(NamedTuple):
    """The ColorChecker's XYZ (24, 3), and its mean CIEDE2000 from the chart in daylight."""

    xyz: Array
    error: float


def chart_under(seen: Viewing, matrix: Array) -> Chart:
    """From the measured spectra, with `matrix` applied to the result."""
    patches, daylight = REFLECTANCES["colorchecker"].spectra, viewing()
    xyz = seen.xyz(patches) @ matrix.T
    colours = CIELAB.from_xyz(np.array([daylight.xyz(patches), xyz]), daylight.white)
    return Chart(xyz, float(delta_e_2000(*colours).mean()))
