"""Chromaticity diagrams. All are projective, so mixtures of two lights lie on a line."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array, join, ratio
from colorlab_gui.core.registry import Registry
from colorlab_gui.core.spaces.prolab import HOMOGRAPHY


@dataclass(frozen=True, eq=False)
class Diagram:
    """A chromaticity diagram, as a projective map of XYZ.

    `matrix` takes a white to the (3, 3) map from XYZ to (numerator, numerator, denominator).
    """

    id: str
    name: str
    matrix: Callable[[Array], Array]

    def project(self, xyz: Array, white: Array) -> Array:
        """XYZ (..., 3) to points (..., 2); NaN for black, which has no chromaticity."""
        mapped = xyz @ self.matrix(white).T
        return ratio(mapped[..., :2], mapped[..., 2:], np.nan)

    def lift(self, points: Array, white: Array) -> Array:
        """An XYZ (..., 3) with each chromaticity (..., 2), at an arbitrary level."""
        return join(points[..., 0], points[..., 1], 1.0) @ np.linalg.inv(self.matrix(white)).T


DIAGRAMS: Registry[Diagram] = Registry(
    "diagram",
    lambda: (
        Diagram("xy", "CIE xy", lambda _: np.array([[1.0, 0, 0], [0, 1, 0], [1, 1, 1]])),
        Diagram("uv", "CIE u′v′", lambda _: np.array([[4.0, 0, 0], [0, 9, 0], [1, 15, 3]])),
        Diagram("prolab", "proLab", lambda w: HOMOGRAPHY[[1, 2, 0], :3] / w),
    ),
)
