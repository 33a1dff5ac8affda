"""The outer faces of a device's cube of three channels, or of its hypercube of four."""

from itertools import combinations, product

import numpy as np

from colorlab_gui.core.arrays import Indices
from colorlab_gui.core.geometry.triangles import grid_faces, grid_lines

_WIRES_ACROSS = 4
# Black ink darkens as the three others do together, which makes twelve of the 24 faces outer ones.
_DIRECTIONS = np.array([[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 1]])


def outer_faces(channels: int, steps: int) -> tuple[Indices, Indices, Indices]:
    """Welded vertices (n, channels) in whole steps, faces (m, 3) and wires (k, 2).

    Vertex 0 has zero in every channel.
    """
    directions, place_values = _DIRECTIONS[:channels], (steps + 1) ** np.arange(channels)
    lattice, sides = np.indices((steps + 1, steps + 1)), []
    for pair, sign in product(combinations(range(channels), 2), (1, -1)):
        is_full = sign * directions @ np.cross(*directions[list(pair)]) > 0
        grid = np.tensordot(place_values[list(pair)[::sign]], lattice, axes=1)
        sides.append(grid + steps * place_values[is_full].sum())
    codes, numbers = np.unique(sides, return_inverse=True)
    grids, wire_step = numbers.reshape(-1, steps + 1, steps + 1), max(steps // _WIRES_ACROSS, 1)
    return (
        codes[:, None] // place_values % (steps + 1),
        grid_faces(grids),
        np.concatenate([grid_lines(grid, wire_step, wire_step) for grid in grids]),
    )
