"""A picture reduced for spreading distances over it, and the way back to its edges."""

from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.cache import cached
from colorlab_gui.core.imaging.picture import Picture
from colorlab_gui.core.imaging.pyramid import halve
from colorlab_gui.core.spaces.cielab import CIELAB
from colorlab_gui.core.spaces.rgb import XYZ_FROM_SRGB
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.core.tiles import for_each_strip
from colorlab_gui.core.underwater.tables import linear_weights

# The longest side of the map and the cells of the grid: when exact, and for a draft.
_SIZES = {False: (1280, 16_000), True: (400, 2_500)}
# Colours that differ by less than this share of the picture's spread are no edge.
_FAINTEST_EDGE = 0.12


def _tents(count: int, size: int) -> Array:
    """(count, size): interpolates linearly from so many cells to so many pixels."""
    weights = linear_weights((np.arange(count) + 0.5) / count, (np.arange(size) + 0.5) / size)
    return weights.astype(np.float32)


def resampled(planes: Array, shape: tuple[int, ...]) -> Array:
    """Planes (..., rows, columns) at another size: averaged where it is smaller, else interpolated."""

    def matrix(old: int, new: int) -> Array:
        if new >= old:
            return _tents(old, new).T
        return (weights := _tents(new, old)) / weights.sum(axis=1, keepdims=True)

    down, across = (matrix(*sides) for sides in zip(planes.shape[-2:], shape[-2:], strict=True))
    return down @ planes.astype(np.float32, copy=False) @ across.T


def reduced(picture: Picture, longest_side: int) -> Array:
    """Linear sRGB (3, rows, columns), halved until no side is longer than this."""
    while max(picture.height, picture.width) > longest_side:
        picture = halve(picture)
    return picture.linear().reshape(3, picture.height, picture.width)


def _local_means(planes: Array) -> Array:
    from scipy.ndimage import uniform_filter

    return uniform_filter(planes, 3, mode="nearest", axes=(-2, -1))


@dataclass(frozen=True, eq=False)
class Guide:
    """CIELAB (3, rows, columns) over its spread in the picture: `fine` for the map, `coarse` for the grid."""

    fine: Array
    coarse: Array

    def enlarged(self, fields: Array) -> Array:
        """Fields (n, rows, columns) from the grid to the map, with their steps moved to its edges.

        Each is taken as locally linear in colour: the guided filter of He, Sun and Tang 2013.
        """
        colours, means = self.coarse, _local_means(self.coarse)
        spread = _local_means(colours[:, None] * colours) - means[:, None] * means
        levels = _local_means(fields)
        shared = _local_means(colours[:, None] * fields) - means[:, None] * levels
        damped = spread.transpose(2, 3, 0, 1) + _FAINTEST_EDGE**2 * np.eye(3)
        slopes = np.linalg.solve(damped, shared.transpose(2, 3, 0, 1)).transpose(2, 3, 0, 1)
        result = resampled(
            _local_means(levels - (slopes * means[:, None]).sum(axis=0)), self.fine.shape
        )
        for slope, channel in zip(_local_means(slopes), self.fine, strict=True):
            result += resampled(slope, self.fine.shape) * channel
        return result


@cached
def guide_of(picture: Picture, is_draft: bool) -> Guide:
    longest_side, cells = _SIZES[is_draft]
    planes = reduced(picture, longest_side)
    lab = np.empty_like(planes)

    def convert(rows: slice) -> None:
        xyz = np.moveaxis(planes[:, rows], 0, -1).clip(0, 4) @ XYZ_FROM_SRGB.T
        lab[:, rows] = np.moveaxis(CIELAB.from_xyz(xyz, D65), -1, 0)

    for_each_strip(planes.shape[1], planes.shape[2], convert)
    shrinking = min(np.sqrt(cells / lab[0].size), 1)
    height, width = (max(1, round(lab.shape[axis] * shrinking)) for axis in (1, 2))
    coarse = resampled(lab, (height, width))
    centre, spread = (
        coarse.mean(axis=(1, 2), keepdims=True),
        np.sqrt(coarse.var(axis=(1, 2)).sum()) + 1,
    )
    return Guide((lab - centre) / spread, (coarse - centre) / spread)
