"""Compiled passes between a picture's own numbers and planes of linear light.

Look-ups and arithmetic have separate loops, since only the arithmetic can take several pixels at once.
"""

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.compiled import loop

LEVELS = 65_536
_ZERO, _HALF, _ONE, _TINY, _TOP = map(np.float32, (0, 0.5, 1, 1e-20, LEVELS - 1))


@loop
def decode(planes: Array, codes: Array, red: Array, green: Array, blue: Array) -> None:
    """Planes (3, n) from codes (n, 3), through a table for each channel that has every code."""
    for i in range(len(codes)):
        planes[0, i] = red[codes[i, 0]]
        planes[1, i] = green[codes[i, 1]]
        planes[2, i] = blue[codes[i, 2]]


@loop
def fit_to_levels(levels: Array, planes: Array, luminances: Array) -> None:
    """`display.fit_planes` of float32 (3, n), rounded to uint16. What is not a number becomes black."""
    of_red, of_green, of_blue = luminances[0], luminances[1], luminances[2]

    def within(value: float) -> float:
        return (value if value < _ONE else _ONE) if value > _ZERO else _ZERO  # type: ignore[return-value]

    for i in range(planes.shape[1]):
        red, green, blue = planes[0, i], planes[1, i], planes[2, i]
        grey = within(of_red * red + of_green * green + of_blue * blue)
        share = min(
            (grey + _TINY) / (grey - min(_ZERO, red, green, blue) + _TINY),
            (_ONE - grey + _TINY) / (max(_ONE, red, green, blue) - grey + _TINY),
        )
        added = grey - grey * share
        levels[0, i] = np.int32(within(red * share + added) * _TOP + _HALF)
        levels[1, i] = np.int32(within(green * share + added) * _TOP + _HALF)
        levels[2, i] = np.int32(within(blue * share + added) * _TOP + _HALF)


@loop
def encode(codes: Array, levels: Array, table: Array) -> None:
    """Interleaved codes (3 n,) from uint16 levels (3, n), through a table of all the levels."""
    for i in range(levels.shape[1]):
        codes[3 * i] = table[levels[0, i]]
        codes[3 * i + 1] = table[levels[1, i]]
        codes[3 * i + 2] = table[levels[2, i]]


@loop
def average_blocks(means: Array, planes: Array) -> None:
    """Means (rows, columns, k) of 2 × 2 blocks of planes (k, height, width); an odd edge is repeated."""
    count, height, width = planes.shape
    for row in range(len(means)):
        for plane in range(count):
            upper, lower = planes[plane, 2 * row], planes[plane, min(2 * row + 1, height - 1)]
            for column in range(means.shape[1]):
                left, right = np.uintp(2 * column), np.uintp(min(2 * column + 1, width - 1))
                total = (upper[left] + lower[left]) + (upper[right] + lower[right])
                means[row, column, plane] = total * _HALF * _HALF
