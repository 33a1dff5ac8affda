"""ICtCp (ITU-R BT.2100) and Jzazbz (Safdar et al. 2017, doi:10.1364/OE.25.015131).

Both are for absolute light. White is put at 203 cd/m², as ITU-R BT.2408 advises.
"""

import numpy as np

from colorlab_gui.core.arrays import Array, join, read_only, split
from colorlab_gui.core.spaces.rgb import standard_primaries
from colorlab_gui.core.spaces.space import HDR, Space, Transform, linear_under_d65

_WHITE = 203 / 10_000
_M1, _M2, _C1, _C2, _C3 = 2610 / 16384, 2523 / 32, 3424 / 4096, 2413 / 128, 2392 / 128
_JZ_SLOPE, _JZ_BLACK = -0.56, 1.6295499532821566e-11


def encode_pq(linear: Array, exponent: float = _M2) -> Array:
    """SMPTE ST 2084's curve of light with 1 for white, in any shape.

    Negative light, where the formula has a pole, is mirrored about the code for black.
    """
    root, black = np.abs(_WHITE * linear) ** _M1, _C1**exponent
    return black + np.copysign(((_C1 + _C2 * root) / (1 + _C3 * root)) ** exponent - black, linear)


def decode_pq(codes: Array, exponent: float = _M2) -> Array:
    """The inverse of `encode_pq`; NaN for a code that no light reaches."""
    black = _C1**exponent
    root = (black + np.abs(codes - black)) ** (1 / exponent)
    share = np.maximum(root - _C1, 0) / np.where(_C3 * root < _C2, _C2 - _C3 * root, np.nan)
    return np.copysign(share ** (1 / _M1), codes - black) / _WHITE


def _opponents(cones: Array, mixing: Array, exponent: float) -> tuple[Transform, Transform]:
    (to_cones, from_cones), unmixing = linear_under_d65(cones), np.linalg.inv(mixing)
    return (
        lambda xyz, white: encode_pq(to_cones(xyz, white), exponent) @ mixing.T,
        lambda values, white: from_cones(decode_pq(values @ unmixing.T, exponent), white),
    )


ICTCP = Space(
    "ictcp",
    "ICtCp",
    ("I", "Ct", "Cp"),
    "HDR television's space: cone responses through the PQ curve, with white at 203 cd/m².",
    *_opponents(
        read_only([[1688, 2146, 262], [683, 2951, 462], [99, 309, 3688]])
        @ np.linalg.inv(standard_primaries("rec2020").to_xyz())
        / 4096,
        read_only([[2048, 2048, 0], [6610, -13613, 7003], [17933, -17390, -543]]) / 4096,
        _M2,
    ),
    lightness_axis=0,
    meanings=("intensity", "yellow–blue", "green–red"),
    group=HDR,
)

_to_izazbz, _from_izazbz = _opponents(
    read_only(
        [
            [0.41478972, 0.579999, 0.014648],
            [-0.20151, 1.120649, 0.0531008],
            [-0.0166008, 0.2648, 0.6684799],
        ]
    )
    @ read_only([[1.15, 0.0, -0.15], [0.34, 0.66, 0.0], [0.0, 0.0, 1.0]]),
    read_only([[0.5, 0.5, 0], [3.524, -4.066708, 0.542708], [0.199076, 1.096799, -1.295875]]),
    1.7 * _M2,
)


def _jzazbz_from_xyz(xyz: Array, white: Array) -> Array:
    intensity, a, b = split(_to_izazbz(xyz, white))
    return join((1 + _JZ_SLOPE) * intensity / (1 + _JZ_SLOPE * intensity) - _JZ_BLACK, a, b)


def _xyz_from_jzazbz(jab: Array, white: Array) -> Array:
    lightness, a, b = split(jab)
    lifted = lightness + _JZ_BLACK
    return _from_izazbz(join(lifted / (1 + _JZ_SLOPE - _JZ_SLOPE * lifted), a, b), white)


JZAZBZ = Space(
    "jzazbz",
    "Jzazbz",
    ("Jz", "az", "bz"),
    "A uniform space for HDR and wide gamuts, with white at 203 cd/m².",
    _jzazbz_from_xyz,
    _xyz_from_jzazbz,
    lightness_axis=0,
    group=HDR,
)
