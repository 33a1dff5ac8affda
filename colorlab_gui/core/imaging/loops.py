"""Compiled passes from a picture's codes to float32 planes (3, n) of linear light, and back.

Look-ups and arithmetic have separate loops, since only the arithmetic can take several pixels at once.
"""

from typing import Any

import numpy as np

from colorlab_gui.core.arrays import Array, Indices
from colorlab_gui.core.compiled import loop, summing_loop

LEVELS, _BLOCK = 65_536, 512
_ZERO, _HALF, _ONE, _TINY, _TOP = map(np.float32, (0, 0.5, 1, 1e-20, LEVELS - 1))
_LEAST_SUM = np.float32(1e-30)


@loop
def decode(planes: Array, codes: Array, red: Array, green: Array, blue: Array) -> None:
    """Planes (3, n) from interleaved codes (3 n,), through a table of every code for each channel."""
    for i in range(planes.shape[1]):
        planes[0, i] = red[codes[3 * i]]
        planes[1, i] = green[codes[3 * i + 1]]
        planes[2, i] = blue[codes[3 * i + 2]]


@loop
def encode(codes: Array, planes: Array, luminances: Array, table: Array) -> None:
    """Interleaved codes (3 n,) from planes (3, n), through a table of all the `LEVELS`.

    Colours are fitted as by `display.fit_planes`. What is not a number becomes black.
    """
    of_red, of_green, of_blue = luminances[0], luminances[1], luminances[2]
    levels = np.empty((3, _BLOCK), np.uint16)

    def within(value: Any) -> Any:
        return (value if value < _ONE else _ONE) if value > _ZERO else _ZERO

    for start in range(0, planes.shape[1], _BLOCK):
        part, own = slice(start, start + _BLOCK), codes[3 * start : 3 * (start + _BLOCK)]
        reds, greens, blues = planes[0, part], planes[1, part], planes[2, part]
        for i in range(len(reds)):
            red, green, blue = reds[i], greens[i], blues[i]
            grey = within(of_red * red + of_green * green + of_blue * blue)
            share = min(
                (grey + _TINY) / (grey - min(_ZERO, red, green, blue) + _TINY),
                (_ONE - grey + _TINY) / (max(_ONE, red, green, blue) - grey + _TINY),
            )
            added = grey - grey * share
            levels[0, i] = np.int32(within(red * share + added) * _TOP + _HALF)
            levels[1, i] = np.int32(within(green * share + added) * _TOP + _HALF)
            levels[2, i] = np.int32(within(blue * share + added) * _TOP + _HALF)
        for i in range(len(reds)):
            own[3 * i] = table[levels[0, i]]
            own[3 * i + 1] = table[levels[1, i]]
            own[3 * i + 2] = table[levels[2, i]]


@summing_loop
def transform(result: Array, planes: Array, matrix: Array, offset: Array) -> None:
    """A matrix (3, 3) times each pixel, plus an offset (3,)."""
    for row in range(3):
        a, b, c, added = matrix[row, 0], matrix[row, 1], matrix[row, 2], offset[row]
        for i in range(planes.shape[1]):
            result[row, i] = a * planes[0, i] + b * planes[1, i] + c * planes[2, i] + added


@summing_loop
def find_cells(cells: Indices, planes: Array, to_responses: Array, across: int) -> None:
    """Each pixel's cell in a square grid of a sensor's chromaticities."""
    side, (a, b, c, d, e, f, g, h, k) = np.float32(across - 1e-3), to_responses.ravel()
    for i in range(len(cells)):
        red, green, blue = planes[0, i], planes[1, i], planes[2, i]
        first, second = a * red + b * green + c * blue, d * red + e * green + f * blue
        third = g * red + h * green + k * blue
        first, second = first if first > _ZERO else _ZERO, second if second > _ZERO else _ZERO
        scale = side / (first + second + (third if third > _ZERO else _ZERO) + _LEAST_SUM)
        column, row = first * scale, second * scale
        # These tests also keep what is not a number inside the grid.
        column, row = column if column < side else side, row if row < side else side
        cells[i] = np.int32(row) * across + np.int32(column)


@summing_loop
def by_cell(result: Array, planes: Array, cells: Indices, matrices: Array) -> None:
    """Each pixel times the matrix of its cell, from (cells, 9)."""
    for i in range(len(cells)):
        own, red, green, blue = np.uintp(cells[i]), planes[0, i], planes[1, i], planes[2, i]
        result[0, i] = matrices[own, 0] * red + matrices[own, 1] * green + matrices[own, 2] * blue
        result[1, i] = matrices[own, 3] * red + matrices[own, 4] * green + matrices[own, 5] * blue
        result[2, i] = matrices[own, 6] * red + matrices[own, 7] * green + matrices[own, 8] * blue


@loop
def recolour_codes(
    result: Array,
    codes: Array,
    tables: Array,
    to_responses: Array,
    matrices: Array,
    matrix: Array,
    offset: Array,
    luminances: Array,
    encoding: Array,
) -> None:
    """All the loops above in turn, on blocks that stay in the nearest cache. `matrices` may be empty."""
    first, second = np.empty((3, _BLOCK), np.float32), np.empty((3, _BLOCK), np.float32)
    cells, across = np.empty(_BLOCK, np.int32), int(np.sqrt(len(matrices)) + 0.5)
    for start in range(0, len(codes), 3 * _BLOCK):
        part, count = slice(start, start + 3 * _BLOCK), (len(codes) - start) // 3
        if count < _BLOCK:
            first, second = np.empty((3, count), np.float32), np.empty((3, count), np.float32)
            cells = cells[:count]
        decode(first, codes[part], tables[0], tables[1], tables[2])
        if across:
            find_cells(cells, first, to_responses, across)
            by_cell(second, first, cells, matrices)
            first, second = second, first
        transform(second, first, matrix, offset)
        encode(result[part], second, luminances, encoding)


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
