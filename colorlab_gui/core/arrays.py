"""Array types and the small helpers that every topic needs."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from colorlab_gui.core.errors import InputError

# Floats and whole numbers of any width; numpy's stubs cannot follow widths through arithmetic.
Array = NDArray[Any]
Indices = NDArray[Any]
Mask = NDArray[np.bool]
Triple = tuple[float, float, float]


def as_triples(values: ArrayLike, what: str = "Colours") -> Array:
    """`values` as a float64 array of shape (..., 3)."""
    try:
        array = np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise InputError(f"{what} must be numbers in an array of shape (..., 3).") from error
    if array.shape[-1:] != (3,):
        raise InputError(f"{what} must have the shape (..., 3), not {array.shape}.")
    return array


def split(triples: Array) -> tuple[Array, Array, Array]:
    """The three channels of a (..., 3) array, each a view shaped (...)."""
    return triples[..., 0], triples[..., 1], triples[..., 2]


def join(*channels: ArrayLike) -> Array:
    """k channels that broadcast to (...), stacked as (..., k)."""
    return np.stack(np.broadcast_arrays(*channels), axis=-1)


def times(matrix: Array, colours: Array) -> Array:
    """A (3, 3) matrix applied to each of the colours (..., 3).

    Keeps each channel together in memory where it was, which speeds all that follows.
    """
    is_planar = colours.ndim == 2 and not colours.flags.c_contiguous and colours.flags.f_contiguous
    # With a transposed view in place of this copy, the product takes four times as long.
    return (matrix @ colours.T).T if is_planar else colours @ np.ascontiguousarray(matrix.T)


def scaled(colours: Array, factors: Array) -> Array:
    """Colours (..., 3) times factors that broadcast. Three for all are quicker as a matrix."""
    return times(np.diag(factors), colours) if factors.shape == (3,) else colours * factors


def unit(vectors: Array) -> Array:
    """Vectors (..., k) scaled to length 1; NaN for a zero vector."""
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def ratio(numerator: ArrayLike, denominator: ArrayLike, at_zero: ArrayLike = 0.0) -> Array:
    """The quotient, or `at_zero` where the denominator is zero."""
    is_zero = np.equal(denominator, 0)
    return np.where(is_zero, at_zero, np.divide(numerator, np.where(is_zero, 1, denominator)))


def read_only(values: ArrayLike) -> Array:
    """A copy that threads and caches can share."""
    array = np.array(values, dtype=np.float64)
    array.flags.writeable = False
    return array


def triple(values: Array) -> Triple:
    """A (3,) array as plain floats, which can be hashed and stored."""
    first, second, third = map(float, values)
    return first, second, third
