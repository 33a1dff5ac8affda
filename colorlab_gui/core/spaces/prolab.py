"""proLab (Konovalenko, Smagina, Nikolaev and Nikolaev 2020): a homography of XYZ / white.

L+ = 100 for white. The matrix is Q of eq. 44 in doi:10.31857/S0235009220040034.
"""

import numpy as np

from colorlab_gui.core.arrays import Array, read_only, times
from colorlab_gui.core.spaces.space import PERCEPTUAL, Space, Transform

HOMOGRAPHY = read_only(
    [
        [75.5362, 486.661, 167.387, 0],
        [617.7141, -595.4477, -22.2664, 0],
        [48.3433, 194.9377, -243.281, 0],
        [0.7554, 3.8666, 1.6739, 1],
    ]
)


def project(points: Array, homography: Array) -> Array:
    """The image of points (..., 3) under a 4 × 4 homography: NaN at and beyond its horizon."""
    # One for each channel: numpy is slow to broadcast along three numbers.
    weights = times(homography[[3, 3, 3], :3], points)
    weights += homography[3, 3]
    weights[weights <= 0] = np.nan
    image = times(homography[:3, :3], points)
    if homography[:3, 3].any():
        image += homography[:3, 3]
    image /= weights
    return image


def homographic(homography: Array) -> tuple[Transform, Transform]:
    """Both directions, from XYZ and to it, of a space that is a 4 × 4 homography of XYZ / white."""
    inverse = np.linalg.inv(homography)
    return (
        lambda xyz, white: project(xyz, homography / np.append(white, 1)),
        lambda lab, white: project(lab, np.append(white, 1)[:, None] * inverse),
    )


PROLAB = Space(
    "prolab",
    "proLab",
    ("L+", "a+", "b+"),
    "Projective and nearly uniform: straight lines stay straight.",
    *homographic(HOMOGRAPHY),
    lightness_axis=0,
    decimals=2,
    group=PERCEPTUAL,
    splits_channels=False,
)
