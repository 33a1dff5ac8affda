"""Compiled passes of the water over pixels. Numbers are float32, and planes are (3, n).

`levels` (n,) are the pixels' places in a range map's distances. `knots` (2, levels) has, for each
distance, the two tabulated ranges about it, and `weights` (2, levels) the weight of each.
"""

import numpy as np

from colorlab_gui.core.arrays import Array, Indices
from colorlab_gui.core.compiled import loop, summing_loop

_ZERO, _ONE, _TINY = map(np.float32, (0, 1, 1e-30))
# An unsigned index spares the test for one that counts from the end.
_index = np.uintp


@loop
def find_cells(cells: Indices, responses: Array, across: int) -> None:
    """Each pixel's cell in a square grid of chromaticities. Negative responses count as none."""
    side = np.float32(across - 1e-3)
    for i in range(len(cells)):
        first, second, third = responses[0, i], responses[1, i], responses[2, i]
        first, second = first if first > _ZERO else _ZERO, second if second > _ZERO else _ZERO
        scale = side / (first + second + (third if third > _ZERO else _ZERO) + _TINY)
        column, row = first * scale, second * scale
        # These tests also keep what is not a number inside the grid.
        column, row = column if column < side else side, row if row < side else side
        cells[i] = np.int32(row) * across + np.int32(column)


@loop
def by_cell(result: Array, planes: Array, cells: Indices, matrices: Array) -> None:
    """Each pixel times the matrix of its cell, from (cells, 9)."""
    for i in range(len(cells)):
        own, red, green, blue = _index(cells[i]), planes[0, i], planes[1, i], planes[2, i]
        result[0, i] = matrices[own, 0] * red + matrices[own, 1] * green + matrices[own, 2] * blue
        result[1, i] = matrices[own, 3] * red + matrices[own, 4] * green + matrices[own, 5] * blue
        result[2, i] = matrices[own, 6] * red + matrices[own, 7] * green + matrices[own, 8] * blue


@summing_loop
def blend(
    result: Array, table: Array, places: Array, levels: Indices, knots: Indices, weights: Array
) -> None:
    """Rows (n, k) of a table (ranges, cosines, k), at `places` (n,) along its two or more cosines."""
    last = table.shape[1] - 2
    for i in range(len(result)):
        level, below = _index(levels[i]), min(max(int(places[i]), 0), last)
        near, far = _index(knots[0, level]), _index(knots[1, level])
        left, right, onward = _index(below), _index(below + 1), places[i] - np.float32(below)
        a, b = weights[0, level] * (_ONE - onward), weights[0, level] * onward
        c, d = weights[1, level] * (_ONE - onward), weights[1, level] * onward
        for k in range(table.shape[2]):
            result[i, k] = (
                a * table[near, left, k]
                + b * table[near, right, k]
                + c * table[far, left, k]
                + d * table[far, right, k]
            )


@summing_loop
def add_through_bands(
    result: Array, planes: Array, cells: Indices, lifts: Array, shares: Array, colours: Array
) -> None:
    """Lifts each pixel to bands by its cell's (3, bands), dims them by its `shares`, and sums them.

    `shares` is (n, bands), and `colours` (3, bands) has the colour of each band.
    """
    for i in range(len(cells)):
        own, red, green, blue = _index(cells[i]), planes[0, i], planes[1, i], planes[2, i]
        first = second = third = _ZERO
        for k in range(colours.shape[1]):
            band = red * lifts[own, 0, k] + green * lifts[own, 1, k] + blue * lifts[own, 2, k]
            band *= shares[i, k]
            first += band * colours[0, k]
            second += band * colours[1, k]
            third += band * colours[2, k]
        result[0, i] += first
        result[1, i] += second
        result[2, i] += third


@summing_loop
def add_lattice(
    result: Array,
    colours: Array,
    down: Array,
    across: Array,
    levels: Indices,
    knots: Indices,
    weights: Array,
) -> None:
    """Interpolates colours (rows, columns, ranges, 3) on a grid of places among its rows and columns."""
    height, width = colours.shape[0], colours.shape[1]
    for row in range(len(down)):
        upper = _index(down[row])
        lower, downward = _index(min(int(upper) + 1, height - 1)), down[row] - np.float32(upper)
        for column in range(len(across)):
            i, left = _index(row * len(across) + column), _index(across[column])
            right, onward = _index(min(int(left) + 1, width - 1)), across[column] - np.float32(left)
            level = _index(levels[i])
            near, far = _index(knots[0, level]), _index(knots[1, level])
            for channel in range(3):
                total = _ZERO
                for knot, weight in ((near, weights[0, level]), (far, weights[1, level])):
                    a, b = colours[upper, left, knot, channel], colours[upper, right, knot, channel]
                    c, d = colours[lower, left, knot, channel], colours[lower, right, knot, channel]
                    above, below = a + (b - a) * onward, c + (d - c) * onward
                    total += weight * (above + (below - above) * downward)
                result[channel, i] += total
