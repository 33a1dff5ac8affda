"""IPT (Ebner and Fairchild 1998), with I = 1 for white.

The cone matrix is the paper's, adjusted to our D65 as ColorAide adjusts it.
"""

import numpy as np

from colorlab_gui.core.arrays import read_only
from colorlab_gui.core.spaces.rgb import signed_power
from colorlab_gui.core.spaces.space import PERCEPTUAL, Space, linear_under_d65

_EXPONENT = 0.43
_CONES_FROM_XYZ = read_only(
    [
        [0.400214372203, 0.707507407794, -0.080706032241],
        [-0.227986492073, 1.150001656580, 0.061235922569],
        [0, 0, 0.918224951158],
    ]
)
_IPT_FROM_ROOTS = read_only([[0.4, 0.4, 0.2], [4.455, -4.851, 0.396], [0.8056, 0.3572, -1.1628]])
_ROOTS_FROM_IPT = np.linalg.inv(_IPT_FROM_ROOTS)
_to_cones, _from_cones = linear_under_d65(_CONES_FROM_XYZ)

IPT = Space(
    "ipt",
    "IPT",
    ("I", "P", "T"),
    "Cone responses through a power law, fitted to keep hues straight; the model for Oklab.",
    lambda xyz, white: signed_power(_to_cones(xyz, white), _EXPONENT) @ _IPT_FROM_ROOTS.T,
    lambda ipt, white: _from_cones(signed_power(ipt @ _ROOTS_FROM_IPT.T, 1 / _EXPONENT), white),
    lightness_axis=0,
    meanings=("intensity", "green–red", "blue–yellow"),
    group=PERCEPTUAL,
)
