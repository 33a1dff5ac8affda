"""Values at a few marks, spread over a picture's grid.

Kriging over place, colour and region carries a mark to whatever is near it and like it. A Laplacian whose
weights fall at colour edges then evens the result out within each region.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from colorlab_gui.core.arrays import Array, Indices
from colorlab_gui.core.cache import cached

# Lightness and the two chromatic axes, against the picture's side.
_COLOUR_WEIGHTS = np.array([0.15, 0.225, 0.225])
_NOISE, _MOST_KRIGED = 0.02, 200
# All cells against all marks at once would take 80 MB.
_PARTS = 16
_OWN_WEIGHT, _REGIONAL_WEIGHT, _HOLD = 0.5, 4.0, 10.0


class _Edges(NamedTuple):
    """A link weakens by e at `step` times the mean step of colour, and no further than to `leak`.

    With no edge in its way, smoothing has a `reach` of so many sides of the picture.
    """

    step: float
    leak: float
    reach: float


_ALL_EDGES, _CLEAR_OUTLINES = _Edges(0.5, 1e-3, 0.14), _Edges(1.0, 1e-6, 10.0)


def _covariances(first: Array, second: Array) -> Array:
    squares = first @ (-2 * second.T)
    squares += (first**2).sum(axis=1)[:, None] + (second**2).sum(axis=1)
    # The constant lets the level of the whole be learnt.
    return np.exp(-np.sqrt(np.maximum(squares, 0).astype(np.float32))) + 1


@dataclass(frozen=True, eq=False)
class Kriging:
    """From the marked `cells` to all, by their `features`. Of very many cells, a sample serves."""

    features: Array
    cells: Indices

    @cached_property
    def _used(self) -> Indices:
        """Each next is the least like those before, so that a long stroke cannot crowd out a dot."""
        own, used = self.features[self.cells], [0]
        gaps = np.full(len(own), np.inf)
        while len(used) < min(len(own), _MOST_KRIGED):
            gaps = np.minimum(gaps, ((own - own[used[-1]]) ** 2).sum(axis=1))
            used.append(int(gaps.argmax()))
        return np.array(used)

    @cached_property
    def _precision(self) -> Array:
        own = self.features[self.cells[self._used]]
        return np.linalg.inv(_covariances(own, own) + _NOISE * np.eye(len(own)))

    def roughness(self, values: Array) -> float:
        """How hard these values (marks,) are to explain by place and colour."""
        centred = values[self._used] - values.mean()
        return float(centred @ self._precision @ centred)

    def spread(self, values: Array) -> Array:
        """Values (marks, n) as (cells, n)."""
        means, own = values.mean(axis=0), self.features[self.cells[self._used]]
        weights = (self._precision @ (values[self._used] - means)).astype(np.float32)
        parts = np.array_split(self.features, _PARTS)
        return means + np.vstack([_covariances(part, own) @ weights for part in parts])


def _laplacian(colours: Array, edges: _Edges) -> Any:
    from scipy import sparse

    numbers = np.arange(colours[0].size).reshape(colours.shape[1:])
    first = np.concatenate([numbers[:-1].ravel(), numbers[:, :-1].ravel()])
    second = np.concatenate([numbers[1:].ravel(), numbers[:, 1:].ravel()])
    flat = colours.reshape(3, -1)
    steps = np.linalg.norm(flat[:, first] - flat[:, second], axis=0).astype(float)
    usual = steps.sum() / max(len(steps), 1)
    weights = np.exp(-steps / (edges.step * usual + 1e-6)) + edges.leak
    links = sparse.coo_array((weights, (first, second)), shape=(numbers.size,) * 2)
    links = links + links.T
    return sparse.diags_array(links.sum(axis=1)) - links


def _smoothed(
    colours: Array, edges: _Edges, estimates: Array, cells: Indices, values: Array
) -> Array:
    from scipy import sparse
    from scipy.sparse.linalg import splu

    pull = np.full(len(estimates), 1 / (edges.reach**2 * len(estimates)))
    targets = pull[:, None] * estimates
    pull[cells] += _HOLD
    targets[cells] += _HOLD * values
    system = (_laplacian(colours, edges) + sparse.diags_array(pull)).tocsc()
    # The matrix is symmetric and dominated by its diagonal, which these options make use of.
    return splu(
        system, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}
    ).solve(targets)


def evened_out(colours: Array, estimates: Array, cells: Indices, values: Array) -> Array:
    """Estimates (cells, n), smoothed up to the edges of colours (3, rows, columns).

    The marked `cells` are held to their `values` (marks, n).
    """
    return _smoothed(colours, _ALL_EDGES, estimates, cells, values)


@cached
def features_of(colours: Array) -> Array:
    """(cells, 10) for a grid (3, rows, columns): place and colour, and their means over the cell's region.

    The means make whatever a clear outline encloses alike, however large it is.
    """
    places = np.indices(colours.shape[1:]) / np.sqrt(colours[0].size)
    own = np.concatenate([places, colours * _COLOUR_WEIGHTS[:, None, None]]).reshape(5, -1).T
    regional = _smoothed(colours, _CLEAR_OUTLINES, own, np.empty(0, int), own[:0])
    return np.hstack([_OWN_WEIGHT * own, _REGIONAL_WEIGHT * regional])
