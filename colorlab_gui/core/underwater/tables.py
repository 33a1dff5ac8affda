"""Interpolating tables for many pixels at once."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from colorlab_gui.core.arrays import Array, Indices
from colorlab_gui.core.imaging.picture import Planes
from colorlab_gui.core.underwater import loops


def locate(knots: Array, values: ArrayLike) -> tuple[Indices, Array]:
    """The interval of ascending knots that holds each value, and how far along it that lies.

    Values beyond the ends are held there.
    """
    places = np.asarray(np.interp(np.asarray(values), knots, np.arange(len(knots))))
    below = np.minimum(places.astype(np.intp), max(len(knots) - 2, 0))
    return below, places - below


def linear_weights(knots: Array, values: Array) -> Array:
    """The matrix (knots, values) that interpolates linearly from the knots to the values."""
    below, onward = locate(knots, values)
    rows = np.arange(len(knots))[:, None]
    return (rows == below) * (1 - onward) + (rows == below + 1) * onward


@dataclass(frozen=True, eq=False)
class LevelWeights:
    """For each level of a range map, two neighbouring `knots` and their `weights`, both (2, levels)."""

    knots: Indices
    weights: Array

    @classmethod
    def between(cls, knots: Array, metres: Array, factors: Array | float = 1) -> "LevelWeights":
        below, onward = locate(knots, metres)
        weights = np.array([1 - onward, onward]) * factors
        return cls(np.minimum([below, below + 1], len(knots) - 1), weights.astype(np.float32))

    def blend(self, table: Array, places: Array, levels: Indices) -> Array:
        """Rows (pixels, n) of a table (knots, cosines, n), at these places among its cosines."""
        rows = np.empty((len(places), table.shape[-1]), np.float32)
        loops.blend(rows, table, places, levels, self.knots, self.weights)
        return rows


@dataclass(frozen=True, eq=False)
class Lattice:
    """Colours (rows, columns, ranges, 3) in float32, that vary smoothly over a picture and with range.

    `down` and `across` place its rows and columns, in the picture's pixels.
    """

    colours: Array
    down: Array
    across: Array
    by_level: LevelWeights

    def add_to(self, planes: Planes, down: Array, across: Array, levels: Indices) -> None:
        """Its colours on a grid of the picture's pixels, each at its level's range."""
        rows, columns = (
            np.interp(places, own, np.arange(len(own))).astype(np.float32)
            for places, own in ((down, self.down), (across, self.across))
        )
        knots, weights = self.by_level.knots, self.by_level.weights
        loops.add_lattice(planes, self.colours, rows, columns, levels, knots, weights)
