"""Lines through points in a plane, and the point nearest to them all."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array

# Below this angle between lines or planes, small errors move their meeting far.
LEAST_SAFE_DEGREES = 10.0


def angle_between(first: Array, second: Array) -> float:
    return float(np.degrees(np.arctan2(np.linalg.norm(np.cross(first, second)), first @ second)))


def recovery_error(true: Array, estimate: Array) -> float:
    return angle_between(true, estimate)


def reproduction_error(true: Array, estimate: Array) -> float:
    return angle_between(true / estimate, np.ones(3))


def widest_angle(normals: Array) -> float:
    """The largest angle in degrees between any two of the lines or planes with these normals."""
    return float(np.degrees(np.arccos(min(np.abs(normals @ normals.T).min(), 1))))


@dataclass(frozen=True, eq=False)
class Meeting:
    """Each line's centre and direction, and their least-squares intersection."""

    centres: Array
    directions: Array
    point: Array
    degrees_apart: float


def meet(tracks: Sequence[Array]) -> Meeting:
    centres = np.array([track.mean(axis=0) for track in tracks])
    fits = [
        np.linalg.svd(track - centre, full_matrices=False)
        for track, centre in zip(tracks, centres, strict=True)
    ]
    directions, normals = (np.array([fit.Vh[k] for fit in fits]) for k in (0, 1))
    # A track that is a single point has no direction: both of its normals hold.
    is_point = np.array([fit.S[0] < 1e-7 for fit in fits])
    rows, through = (
        np.vstack([normals, directions[is_point]]),
        np.vstack([centres, centres[is_point]]),
    )
    middle = centres.mean(axis=0)
    point = middle + np.linalg.lstsq(rows, (rows * (through - middle)).sum(axis=1), 1e-9)[0]
    return Meeting(centres, directions, point, widest_angle(rows))
