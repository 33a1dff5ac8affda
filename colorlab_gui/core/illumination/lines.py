"""Lines through points in a plane, and the point nearest to them all."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from colorlab_gui.core.arrays import Array, Indices

# Below this angle between lines or planes, small errors move their meeting far.
LEAST_SAFE_DEGREES = 15.0


def angle_between(first: Array, second: Array) -> float:
    """In degrees on 0–180, for two vectors (3,) of any length."""
    return float(angles_between(first, second))


def angles_between(first: Array, second: Array) -> Array:
    """`angle_between`, shaped (...), for vectors (..., 3) that broadcast."""
    apart = np.linalg.norm(np.cross(first, second), axis=-1)
    return np.degrees(np.arctan2(apart, (first * second).sum(axis=-1)))


def recovery_error(true: Array, estimate: Array) -> float:
    """The angle in degrees between the true and estimated light, each three linear responses."""
    return angle_between(true, estimate)


def reproduction_error(true: Array, estimate: Array) -> float:
    """The angle in degrees between true / estimate, each three linear responses, and (1, 1, 1)."""
    return angle_between(true / estimate, np.ones(3))


def widest_angle(normals: Array) -> float:
    """The largest angle in degrees between any two of the lines or planes with these normals.

    The normals are unit vectors, shaped (n, 2) or (n, 3), and the angle is on 0–90.
    """
    return float(np.degrees(np.arccos(min(np.abs(normals @ normals.T).min(), 1))))


@dataclass(frozen=True, eq=False)
class Meeting:
    """Each line's centre and direction (lines, 2), and their least-squares intersection (2,)."""

    centres: Array
    directions: Array
    point: Array


class FittedLine(NamedTuple):
    """The total-least-squares line through points; `is_point` if they all coincide.

    `centre` is their mean (2,); `direction` and `normal` are unit vectors (2,).
    """

    centre: Array
    direction: Array
    normal: Array
    is_point: bool


def fit_line(track: Array) -> FittedLine:
    """The line with the least squared perpendicular distance to two or more points (n, 2)."""
    centre = track.mean(axis=0)
    fit = np.linalg.svd(track - centre, full_matrices=False)
    return FittedLine(centre, fit.Vh[0], fit.Vh[1], bool(fit.S[0] < 1e-7))


def meet(lines: Sequence[FittedLine]) -> Meeting:
    """The point with the least squared distance to the lines, however many there are."""
    centres, directions, _, _ = map(np.array, zip(*lines, strict=True))
    return Meeting(centres, directions, meeting_points(lines, np.arange(len(lines))))


def meeting_points(lines: Sequence[FittedLine], members: Indices) -> Array:
    """The point (..., 2) of `meet` for each set of the lines' numbers (..., size)."""
    parts = (np.array(each)[members] for each in zip(*lines, strict=True))
    centres, directions, normals, is_point = parts
    # A track that is a single point has no direction: both of its normals hold.
    rows = np.concatenate([normals, directions * is_point[..., None]], axis=-2)
    middles = centres.mean(axis=-2, keepdims=True)
    offsets = (rows * np.concatenate([centres - middles] * 2, axis=-2)).sum(axis=-1, keepdims=True)
    return (middles + (np.linalg.pinv(rows, 1e-9) @ offsets).mT)[..., 0, :]
