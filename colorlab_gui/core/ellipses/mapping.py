"""Small ellipsoids of XYZ as they appear on a space's chromatic plane."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from colorlab_gui.core.arrays import Array, join
from colorlab_gui.core.difference import stress
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.core.spaces.white import D65


def on_floor(space: Space, xyz: Array, white: Array = D65) -> Array:
    """Colours projected onto the space's two horizontal axes."""
    return space.cartesian.from_xyz(xyz, white)[..., list(space.horizontal)]


@dataclass(frozen=True, eq=False)
class MappedEllipses:
    """`spreads` (n, 2, k) takes a unit ball to each ellipse."""

    centres: Array
    spreads: Array

    @cached_property
    def _decomposed(self) -> tuple[Array, Array]:
        turns, lengths, _ = np.linalg.svd(self.spreads, full_matrices=False)
        return turns, lengths

    @property
    def semi_axes(self) -> Array:
        """The major and minor lengths, shaped (n, 2)."""
        return self._decomposed[1]

    @property
    def ratios(self) -> Array:
        return self.semi_axes[:, 0] / self.semi_axes[:, 1]

    @property
    def local_uniformity(self) -> float:
        """LU: zero if every ellipse has one shape."""
        return stress(self.ratios, 1)

    @property
    def global_uniformity(self) -> float:
        """GU: zero if every ellipse has one area."""
        return stress(self.semi_axes.prod(axis=1), 1)

    def outlines(self, magnification: float, corners: int = 48) -> Array:
        """Closed polygons, shaped (n, corners + 1, 2)."""
        turns, lengths = self._decomposed
        angles = np.linspace(0, 2 * np.pi, corners + 1)
        upright = join(np.cos(angles), np.sin(angles)) * lengths[:, None]
        return self.centres[:, None] + magnification * upright @ np.swapaxes(turns, 1, 2)


def map_ellipses(space: Space, xyz: Array, spreads: Array) -> MappedEllipses:
    """Carry spreads (n, 3, k) about the colours `xyz` by the Jacobian at each."""
    jacobians = space.cartesian.jacobian(xyz, D65)[:, list(space.horizontal)]
    if not np.isfinite(jacobians).all():
        raise InputError(f"Some of these colours lie where {space.name} is not defined.")
    return MappedEllipses(on_floor(space, xyz), jacobians @ spreads)
