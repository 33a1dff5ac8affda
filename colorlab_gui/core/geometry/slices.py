"""A closed mesh by its first coordinate: the volumes of its layers, and its radii around the axis."""

from typing import NamedTuple

import numpy as np

from colorlab_gui.core.arrays import Array, Indices, ratio
from colorlab_gui.core.geometry.triangles import doubled_areas, signed_volume


def layer_volumes(points: Array, faces: Indices, edges: Array) -> Array:
    """The exact volume between each two neighbouring `edges` of the first coordinate."""
    low, middle, high = np.sort(points[faces, 0], axis=1).T
    areas, mean = doubled_areas(points[:, 1:], faces) / 2, (low + middle + high) / 3

    def below(level: float) -> float:
        """By the divergence theorem, from how far each face lies under the level on average."""
        rising = ratio((level - low).clip(0) ** 3, 3 * (middle - low) * (high - low))
        falling = ratio((high - level).clip(0) ** 3, 3 * (high - middle) * (high - low))
        return float(areas @ np.where(level < middle, rising, level - mean + falling))

    return np.abs(np.diff([below(level) for level in edges]))


class Radii(NamedTuple):
    """Where rays from the axis cross the mesh: each one's level, angle, distance and side.

    The side is +1 where the ray leaves the solid. All are (crossings,).
    """

    levels: Indices
    angles: Indices
    distances: Array
    sides: Array


def _spread(first: Array, stop: Array) -> tuple[Indices, Indices]:
    """For each range of whole numbers, its position and each of its members."""
    first, counts = first.astype(int), (stop - first).clip(0).astype(int)
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, first[owners] + np.arange(len(owners)) - (counts.cumsum() - counts)[owners]


def radii(points: Array, faces: Indices, levels: Array, angles: int) -> Radii:
    """The rays lie at ascending `levels`, in the middles of `angles` equal sectors."""
    corners = points[faces]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    outward = np.sign(signed_volume(points, faces)) * (normals[:, 1] + 1j * normals[:, 2])
    corners = np.take_along_axis(corners, corners[..., :1].argsort(axis=1), axis=1)
    heights, places = corners[..., 0], corners[..., 1] + 1j * corners[..., 2]
    face, level = _spread(*np.searchsorted(levels, heights[:, ::2].T))

    def along(start: Indices | int, end: Indices | int) -> Array:
        share = (levels[level] - heights[face, start]) / (heights[face, end] - heights[face, start])
        return places[face, start] + share * (places[face, end] - places[face, start])

    is_upper = (levels[level] >= heights[face, 1]).astype(int)
    first, second = along(0, 2), along(is_upper, is_upper + 1)
    start = np.angle(first)
    ends = np.sort([start, start + np.angle(second * first.conj())], axis=0) * angles / (2 * np.pi)
    cut, angle = _spread(*np.ceil(ends - 0.5))
    backward = np.exp(-2j * np.pi * (angle + 0.5) / angles)
    first, second = first[cut], second[cut]
    distances = ratio((first.conj() * second).imag, ((second - first) * backward).imag)
    sides = np.sign((outward[face[cut]] * backward).real)
    return Radii(level[cut], angle % angles, distances, sides)
