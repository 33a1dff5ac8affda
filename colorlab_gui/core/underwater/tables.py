"""Interpolating tables for many pixels at once."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from colorlab_gui.core.arrays import Array, Indices
from colorlab_gui.core.imaging.picture import Planes

Term = tuple[Indices, Array]
"""A row of a table for each pixel, and its weight."""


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


def blender(terms: Sequence[Term], row_count: int) -> Any:
    """A matrix which, times a table (row_count, n), gives each pixel its weighted sum (pixels, n).

    As a sparse product this is one pass, and several times faster than numpy's gathering.
    """
    from scipy.sparse import csr_array

    shape = len(terms[0][0]), len(terms)
    rows, weights = np.empty(shape, np.int32), np.empty(shape, np.float32)
    for place, term in enumerate(terms):
        rows[:, place], weights[:, place] = term
    starts = np.arange(0, rows.size + 1, len(terms), dtype=np.int32)
    return csr_array((weights.ravel(), rows.ravel(), starts), shape=(shape[0], row_count))


@dataclass(frozen=True, eq=False)
class LevelWeights:
    """For each level of a range map, the first of two neighbouring knots, and the weight of each."""

    first: Indices
    weights: Array

    @classmethod
    def between(cls, knots: Array, metres: Array, factors: Array | float = 1) -> "LevelWeights":
        below, onward = locate(knots, metres)
        weights = np.array([1 - onward, onward][: len(knots)]) * factors
        return cls(below.astype(np.int32), weights.astype(np.float32))

    def terms(self, levels: Indices | None) -> list[Term]:
        """With no map, every pixel has the one level, and the terms broadcast."""
        at = np.zeros(1, np.intp) if levels is None else levels
        first = np.take(self.first, at)
        return [(first + k, np.take(each, at)) for k, each in enumerate(self.weights)]


@dataclass(frozen=True, eq=False)
class Lattice:
    """Colours (3, rows, columns, ranges) that vary smoothly over a picture and with range.

    `down` and `across` place its rows and columns, in the picture's pixels.
    """

    colours: Array
    down: Array
    across: Array
    by_level: LevelWeights

    def at(self, down: Array, across: Array, levels: Indices | None) -> Planes:
        """Its colours (3, pixels) on a grid of the picture's pixels, each at its level's range."""
        _, height, width, depth = self.colours.shape
        above, downward = locate(self.down, down)
        rows = np.take(self.colours, above, axis=1)
        step = np.take(self.colours, np.minimum(above + 1, height - 1), axis=1) - rows
        rows += step * downward.astype(np.float32)[:, None, None]

        left, onward = locate(self.across, across)
        starts, total = width * np.arange(len(down))[:, None], np.float32(0)
        for columns, share in ((left, 1 - onward), (np.minimum(left + 1, width - 1), onward)):
            cells = ((starts + columns) * depth).ravel()
            shares = np.tile(share.astype(np.float32), len(down))
            for knots, weights in self.by_level.terms(levels):
                part = np.take(rows.reshape(3, -1), cells + knots, axis=1, mode="wrap")
                part *= shares * weights
                part += total
                total = part
        return np.asarray(total)
