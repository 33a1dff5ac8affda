"""Oklab (Ottosson 2020, https://bottosson.github.io/posts/oklab/), with L = 1 for white.

He gives it twice, from XYZ and from linear sRGB, and the two differ by up to 0.0002. Oklch takes the
second, as CSS does, since only there have greys no chroma.
"""

from dataclasses import replace

import numpy as np

from colorlab_gui.core.arrays import Array, read_only
from colorlab_gui.core.spaces.polar import lch_form
from colorlab_gui.core.spaces.rgb import SRGB_FROM_XYZ
from colorlab_gui.core.spaces.space import PERCEPTUAL, Space, linear_under_d65

_CONES_FROM_XYZ = read_only(
    [
        [0.8189330101, 0.3618667424, -0.1288597137],
        [0.0329845436, 0.9293118715, 0.0361456387],
        [0.0482003018, 0.2643662691, 0.6338517070],
    ]
)
_LAB_FROM_ROOTS = read_only(
    [
        [0.2104542553, 0.7936177850, -0.0040720468],
        [1.9779984951, -2.4285922050, 0.4505937099],
        [0.0259040371, 0.7827717662, -0.8086757660],
    ]
)
_CONES_FROM_SRGB = read_only(
    [
        [0.4122214708, 0.5363325363, 0.0514459929],
        [0.2119034982, 0.6806995451, 0.1073969566],
        [0.0883024619, 0.2817188376, 0.6299787005],
    ]
)
CONES_FROM_SRGB = _CONES_FROM_SRGB / _CONES_FROM_SRGB.sum(axis=1, keepdims=True)
ROOTS_FROM_LAB = read_only(
    [
        [1, 0.3963377774, 0.2158037573],
        [1, -0.1055613458, -0.0638541728],
        [1, -0.0894841775, -1.2914855480],
    ]
)


def _oklab(cones_from_xyz: Array, lab_from_roots: Array) -> Space:
    to_cones, from_cones = linear_under_d65(cones_from_xyz)
    roots_from_lab = np.linalg.inv(lab_from_roots)
    return Space(
        "oklab",
        "Oklab",
        ("L", "a", "b"),
        "Cube roots of cone-like responses, fitted to keep hues straight.",
        lambda xyz, white: np.cbrt(to_cones(xyz, white)) @ lab_from_roots.T,
        lambda lab, white: from_cones((lab @ roots_from_lab.T) ** 3, white),
        lightness_axis=0,
        group=PERCEPTUAL,
    )


OKLAB = _oklab(_CONES_FROM_XYZ, _LAB_FROM_ROOTS)
CSS_OKLAB = _oklab(CONES_FROM_SRGB @ SRGB_FROM_XYZ, np.linalg.inv(ROOTS_FROM_LAB))
OKLCH = replace(
    lch_form(
        "oklch",
        "Oklch",
        ("L", "C", "h"),
        "Oklab in cylindrical coordinates, as CSS has it: chroma is the radius and hue the angle.",
        CSS_OKLAB,
    ),
    polar_form_of=OKLAB,
)
