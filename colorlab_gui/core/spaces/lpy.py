"""Lpy (Sverdlov): a linear frame in which the primaries are unit vectors that sum to lightness.

L = 1 for white, and the hue of Lch(py) is in degrees, 0 for greys. Equation numbers are those of
Sverdlov's "Orthogonal color coordinate system"; the polar form is eq. 14.
"""

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.spaces.polar import lch_form
from colorlab_gui.core.spaces.rgb import SRGB_FROM_XYZ, XYZ_FROM_SRGB
from colorlab_gui.core.spaces.space import LIGHT, Space, linear_under_d65


def lpy_matrix(luminances: Array) -> Array:
    """The (3, 3) matrix from linear RGB to Lpy, for primaries with these luminances (eqs. 9, 11).

    `luminances` (3,) sum to 1. Yellow, R + G, lies at a hue of 90°.
    """
    reach = np.sqrt(1 - luminances**2)
    red, green, blue = reach
    azimuths = np.array(
        [
            0.0,
            np.arccos((blue**2 - red**2 - green**2) / (2 * green * red)),
            -np.arccos((green**2 - red**2 - blue**2) / (2 * red * blue)),
        ]
    )
    chromatic = reach * np.exp(1j * azimuths)
    yellow = chromatic[0] + chromatic[1]
    chromatic *= 1j * abs(yellow) / yellow
    return np.array([luminances, chromatic.real, chromatic.imag])


LPY_FROM_SRGB = lpy_matrix(XYZ_FROM_SRGB[1])
LPY = Space(
    "lpy",
    "Lpy",
    ("L", "p", "y"),
    "Linear light, with luminance on one axis and colour on the other two.",
    *linear_under_d65(LPY_FROM_SRGB @ SRGB_FROM_XYZ),
    lightness_axis=0,
    meanings=("luminance", "green–purple", "blue–yellow"),
    group=LIGHT,
)
LCH_PY = lch_form(
    "lch-py",
    "Lch(py)",
    ("L", "c", "h"),
    "Lpy in cylindrical coordinates: chroma is the radius and hue the angle.",
    LPY,
)
