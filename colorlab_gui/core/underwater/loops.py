"""Compiled passes of the water over pixels. Numbers are float32, and planes are (3, n).

`levels` (n,) are the pixels' places in a range map's distances. `knots` (2, levels) has, for each
distance, the two tabulated ranges about it, and `weights` (2, levels) the weight of each.
"""

import numpy as np

from colorlab_gui.core.arrays import Array, Indices
from colorlab_gui.core.compiled import summing_loop

_ZERO, _ONE = np.float32(0), np.float32(1)
# An unsigned index spares the test for one that counts from the end.
_index = np.uintp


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

    `shares` is (n, bands or more), and `colours` (3, bands) has the colour of each band.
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
def add_columns(result: Array, rows: Array, first: int) -> None:
    """Adds three columns of the rows (n, k), from the `first`, to the three planes."""
    for i in range(len(rows)):
        for channel in range(3):
            result[channel, i] += rows[i, _index(first + channel)]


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
    height, width, depth = colours.shape[:3]
    rows, line = colours.reshape(height, -1), np.empty(3 * width * depth, np.float32)
    for row in range(len(down)):
        upper = int(down[row])
        above, below = rows[upper], rows[min(upper + 1, height - 1)]
        downward = down[row] - np.float32(upper)
        for k in range(len(line)):
            line[k] = above[k] + (below[k] - above[k]) * downward
        for column in range(len(across)):
            i, left = _index(row * len(across) + column), int(across[column])
            right, onward = min(left + 1, width - 1), across[column] - np.float32(left)
            level = _index(levels[i])
            red = green = blue = _ZERO
            for k in range(2):
                knot, far_share = knots[k, level], weights[k, level] * onward
                a, b = _index(3 * (left * depth + knot)), _index(3 * (right * depth + knot))
                near_share, one, two = weights[k, level] - far_share, _index(1), _index(2)
                red += near_share * line[a] + far_share * line[b]
                green += near_share * line[a + one] + far_share * line[b + one]
                blue += near_share * line[a + two] + far_share * line[b + two]
            result[0, i] += red
            result[1, i] += green
            result[2, i] += blue
