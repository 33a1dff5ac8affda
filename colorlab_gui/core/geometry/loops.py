"""Closed outlines in a plane: sections and shadows of meshes."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from colorlab_gui.core.arrays import Array, Indices, Mask, join
from colorlab_gui.core.geometry.triangles import boundary_edges, doubled_areas, face_edges

Loops = list[Array]
"""Polygons whose inside is wherever their winding number is not zero."""


def chain(starts: Indices, ends: Indices) -> list[list[int]]:
    """Order directed edges into loops, each given as the positions of its edges.

    `starts` and `ends` (edges,) are vertex numbers. Loops of under three edges are dropped.
    """
    leaving: dict[int, list[int]] = defaultdict(list)
    for position, start in enumerate(starts.tolist()):
        leaving[start].append(position)
    end_of = ends.tolist()
    loops = []
    for first in list(leaving):
        loop, vertex = [], first
        while leaving[vertex]:
            loop.append(leaving[vertex].pop())
            vertex = end_of[loop[-1]]
        if len(loop) > 2:
            loops.append(loop)
    return loops


def cut(points: Array, faces: Indices, heights: Array) -> Loops:
    """Where a closed mesh crosses `heights` = 0. The points may have any number of coordinates.

    For points (n, k) and heights (n,), each loop is (corners, k).
    """
    is_above = heights > 0
    corners_above = is_above.view(np.int8).take(faces) @ np.ones(3, np.int8)
    edges = face_edges(faces[(corners_above == 1) | (corners_above == 2)]).astype(np.int64)
    starts_above, ends_above = is_above[edges[..., 0]], is_above[edges[..., 1]]
    # Each crossed face has one edge that falls and one that rises: its neighbour's falling edge.
    falling, rising = edges[starts_above & ~ends_above], edges[~starts_above & ends_above]
    top, bottom = falling.T
    fraction = heights[top] / (heights[top] - heights[bottom])
    crossings = points[top] + fraction[:, None] * (points[bottom] - points[top])
    span = len(points)
    return [crossings[loop] for loop in chain(falling @ (span, 1), rising @ (1, span))]


def shadow(points: Array, faces: Indices) -> Loops:
    """The outline loops (corners, 2) of a closed mesh with points already projected to (n, 2)."""
    edges = boundary_edges(faces[doubled_areas(points, faces) > 0])
    return [points[edges[loop, 0]] for loop in chain(*edges.T)]


def around_mask(mask: Mask, smoothing: int = 9) -> Loops:
    """The outline of a square mask's true pixels, on the unit square, with its stairs smoothed.

    Each loop is (corners, 2), with columns first, averaged over `smoothing` corners; loops of up to
    four times that many are dropped.
    """
    size = len(mask)
    padded = np.pad(mask, 1)
    corner = np.arange((size + 1) ** 2).reshape(size + 1, -1)
    corners = corner[:-1, :-1], corner[:-1, 1:], corner[1:, 1:], corner[1:, :-1]
    neighbours = padded[:-2, 1:-1], padded[1:-1, 2:], padded[2:, 1:-1], padded[1:-1, :-2]
    exposed = [mask & ~neighbour for neighbour in neighbours]
    starts, ends = (
        np.concatenate([corners[(side + turn) % 4][exposed[side]] for side in range(4)])
        for turn in (0, 1)
    )
    loops = []
    for loop in chain(starts, ends):
        if len(loop) > 4 * smoothing:
            points = join(*np.divmod(starts[loop], size + 1)[::-1]) / size
            loops.append(np.mean([np.roll(points, k, axis=0) for k in range(smoothing)], axis=0))
    return loops


def area(loops: Sequence[Array]) -> float:
    """The area within loops (corners, 2); one that runs against the others is a hole."""
    doubled = sum(_cross(loop, np.roll(loop, -1, axis=0)).sum() for loop in loops)
    return abs(float(doubled)) / 2


def shared_areas(polygons: Sequence[Array], rows: int = 2000) -> Array:
    """Entry (i, j) is the area inside both polygon i and polygon j, exact along each of `rows`."""
    heights = np.concatenate(polygons)[:, 1]
    step = np.ptp(heights) / rows
    levels = heights.min() + step * (np.arange(rows)[:, None] + 0.5)
    starts = np.concatenate(polygons)
    ends = np.concatenate([np.roll(each, -1, axis=0) for each in polygons])
    owners = np.repeat(np.arange(len(polygons)), [len(each) for each in polygons])
    turns = (ends[:, 1] > levels).astype(np.int8) - (starts[:, 1] > levels)
    row, edge = np.nonzero(turns)
    slopes = (ends - starts)[edge, 0] / (ends - starts)[edge, 1]
    places = starts[edge, 0] + slopes * (levels[row, 0] - starts[edge, 1])
    order = np.lexsort((places, row))
    # Every row leaves each polygon as often as it enters, so the sums may run on.
    own = turns[row, edge][order] * (owners[edge][order] == np.arange(len(polygons))[:, None])
    inside = own.cumsum(axis=1)[:, :-1] != 0
    return step * (inside * np.diff(places[order])) @ inside.T


def encloses(loops: Sequence[Array], point: Array) -> bool:
    """Whether loops (corners, 2) have a winding number other than zero about a point (2,)."""
    turning = 0.0
    for loop in loops:
        here, ahead = loop - point, np.roll(loop, -1, axis=0) - point
        turning += np.arctan2(_cross(here, ahead), (here * ahead).sum(axis=1)).sum()
    return abs(turning) > np.pi


def _cross(first: Array, second: Array) -> Array:
    return first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]
