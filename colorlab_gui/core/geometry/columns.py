"""Volumes that meshes share, from where a grid of parallel rays enters and leaves each.

The length inside is exact along every ray, so the only error is that of the grid across them.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from colorlab_gui.core.arrays import Array, Indices, Mask, join
from colorlab_gui.core.geometry.triangles import doubled_areas
from colorlab_gui.core.progress import Progress, tracked, unwatched

_RAYS_ACROSS, _BANDS, _COLUMNS_ACROSS = 320, 32, 512
# Faces, and tries of a face against a cell. All at once they would take hundreds of megabytes.
_AT_ONCE = 32_768
# An arbitrary turn, so that no flat side of a gamut lies along the rays or the grid.
_SKEW = np.linalg.qr(np.array([[0.9, 0.31, 0.47], [-0.23, 0.8, 0.59], [0.41, -0.67, 0.7]]))[0]


class Crossings(NamedTuple):
    """For each crossing: its cell (row × size + column), the third coordinate, and the side.

    Each array is (crossings,). The side is +1 where the face runs anticlockwise, else −1.
    """

    cells: Indices
    heights: Array
    signs: Array


def rasterise(points: Array, faces: Indices, size: int) -> Crossings:
    """Cross the faces with rays through the cell centres of a grid over the unit square.

    The grid is `size` × `size`, over the first two coordinates of the points (n, 3).
    """
    points = points * (size, size, 1) - (0.5, 0.5, 0)
    blocks = np.split(faces, range(_AT_ONCE, len(faces), _AT_ONCE))
    parts = [part for block in blocks for part in _crossings(points, block, size)]
    return Crossings(*map(np.concatenate, zip(*parts, strict=True)))


def _crossings(points: Array, faces: Indices, size: int) -> Iterator[Crossings]:
    """Every cell in a face's bounding box is tried; the points are in cells."""
    # Unlike indexing, `take` gives whole rows together in memory, which are far quicker to reduce.
    x, y, z = (axis.take(faces.T) for axis in points.T)
    first_x, first_y = (np.ceil(axis.min(axis=0)).clip(0, size).astype(int) for axis in (x, y))
    stop_x, stop_y = (np.ceil(axis.max(axis=0)).clip(0, size).astype(int) for axis in (x, y))
    widths = stop_x - first_x
    doubled = doubled_areas(points, faces)
    counts = np.where(doubled == 0, 0, widths * (stop_y - first_y))
    tried_before = np.cumsum(counts) - counts

    for group in np.split(
        np.arange(len(faces)), np.flatnonzero(np.diff(tried_before // _AT_ONCE)) + 1
    ):
        face = np.repeat(group, counts[group])
        tries = tried_before[face[:1]] + np.arange(len(face))
        row, column = np.divmod(tries - tried_before[face], widths[face])
        row, column = row + first_y[face], column + first_x[face]
        dx, dy = x.take(face, axis=1) - column, y.take(face, axis=1) - row
        weights = np.array([dx[j] * dy[k] - dx[k] * dy[j] for j, k in ((1, 2), (2, 0), (0, 1))])
        weights /= doubled[face]
        met = weights.min(axis=0, initial=1) >= 0
        face = face[met]
        heights = (weights.compress(met, axis=1) * z.take(face, axis=1)).sum(axis=0)
        cells, signs = (row * size + column)[met], np.sign(doubled[face])
        yield Crossings(cells.astype(np.int32), heights, signs.astype(np.int8))


def coverage(meshes: Sequence[tuple[Array, Indices]], progress: Progress = unwatched) -> Array:
    """Entry (i, j) is the share of closed mesh j's volume that lies inside mesh i.

    Each mesh is points (n, 3) and faces (m, 3); the result is (meshes, meshes), on 0–1.
    """
    shares = np.eye(len(meshes))
    if len(meshes) < 2:
        return shares
    ends = np.array(
        [[end(points @ _SKEW, axis=0) for end in (np.min, np.max)] for points, _ in meshes]
    )
    low, span = ends.min(axis=(0, 1)), np.ptp(ends, axis=(0, 1))
    crossings = [
        rasterise((points @ _SKEW - low) / span, faces, _RAYS_ACROSS)
        for points, faces in tracked(meshes, progress)
    ]
    # A band of rays at a time, to bound the memory.
    bands = [(each.cells // (_RAYS_ACROSS**2 // _BANDS)).astype(np.int8) for each in crossings]
    shared = np.sum(
        [
            _shared_lengths(
                [
                    Crossings(*(part[own == band] for part in each))
                    for each, own in zip(crossings, bands, strict=True)
                ]
            )
            for band in range(_BANDS)
        ],
        axis=0,
    )
    return shared / np.diag(shared)


def _shared_lengths(crossings: Sequence[Crossings]) -> Array:
    """Entry (i, j) is the length of the rays that lies inside both mesh i and mesh j."""
    cells, heights, signs = (np.concatenate(part) for part in zip(*crossings, strict=True))
    owners = np.repeat(np.arange(len(crossings)), [len(each.cells) for each in crossings])
    order = np.lexsort((heights, cells))
    cells, heights, signs, owners = cells[order], heights[order], signs[order], owners[order]

    ray_start = np.searchsorted(cells, cells)
    lengths = np.where(np.diff(cells) == 0, np.diff(heights), 0)
    inside = np.empty((len(crossings), len(lengths)))
    for k in range(len(crossings)):
        own = np.where(owners == k, signs, 0)
        winding = np.cumsum(own)
        inside[k] = (winding != (winding - own)[ray_start])[:-1]
    return (inside * lengths) @ inside.T


class Interior:
    """A closed mesh as stretches of its first coordinate, over a fine grid of the other two."""

    def __init__(self, vertices: Array, faces: Indices) -> None:
        points = vertices[:, [1, 2, 0]]
        self._low, self._span = (
            points.min(axis=0) - 0.01 * np.ptp(points, axis=0),
            1.02 * np.ptp(points, axis=0),
        )
        met = rasterise((points - self._low) / self._span, faces, _COLUMNS_ACROSS)
        # One ascending number for each crossing: its column, plus its height as a fraction.
        keys = met.cells + met.heights
        is_paired = np.bincount(met.cells)[met.cells] % 2 == 0
        self._ends = np.sort(keys[is_paired])
        self._lengths = np.cumsum(np.diff(self._ends)[::2])

    def draw(self, count: int, random: np.random.Generator) -> Array:
        """Points (count, 3), uniform in the volume; the last two coordinates lie on the grid."""
        along = random.random(count) * self._lengths[-1]
        stretch = np.searchsorted(self._lengths, along)
        cells, heights = np.divmod(
            self._ends[2 * stretch + 1] - (self._lengths[stretch] - along), 1
        )
        rows, columns = np.divmod(cells, _COLUMNS_ACROSS)
        fractions = join((columns + 0.5) / _COLUMNS_ACROSS, (rows + 0.5) / _COLUMNS_ACROSS, heights)
        return (self._low + fractions * self._span)[:, [2, 0, 1]]

    def holds(self, points: Array) -> Mask:
        """True (n,) for each of the points (n, 3) that is inside, to the grid's resolution."""
        fractions = (points[:, [1, 2, 0]] - self._low) / self._span
        columns, rows = np.floor(fractions[:, :2] * _COLUMNS_ACROSS).T
        crossed = np.searchsorted(self._ends, rows * _COLUMNS_ACROSS + columns + fractions[:, 2])
        return (crossed % 2 == 1) & ((fractions >= 0) & (fractions < 1)).all(axis=1)
