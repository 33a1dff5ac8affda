"""Colour differences, and the STRESS measure of how well two sets of them agree.

CIEDE2000: Sharma, Wu and Dalal 2005, doi:10.1002/col.20070.
STRESS: García, Huertas, Melgosa and Cui 2007, doi:10.1364/JOSAA.24.001823.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from colorlab_gui.core.arrays import Array, as_triples, ratio, split
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.tiles import in_blocks

_TINY, _OPPOSITE_RADIANS = 1e-30, math.radians(1e-10)


def delta_e_2000(lab1: ArrayLike, lab2: ArrayLike) -> Array:
    """CIEDE2000 (...) between CIELAB arrays (..., 3) that broadcast, with L* on 0–100.

    After Sharma, Wu and Dalal 2005, with all k = 1. Bad shapes raise ValueError.
    """
    first, second = as_triples(lab1), as_triples(lab2)
    try:
        np.broadcast_shapes(first.shape, second.shape)
    except ValueError:
        raise InputError(
            f"Cannot pair colours of shapes {first.shape} and {second.shape}."
        ) from None
    return in_blocks(ciede2000, first, second, width=1)


def ciede2000(first: Array, second: Array) -> Array:
    """`delta_e_2000` of float arrays (..., 3), with no checks and no splitting into blocks."""
    (light1, a1, b1), (light2, a2, b2) = split(first), split(second)
    a_scale = 1.5 - 0.5 * _vividness((_length(a1, b1) + _length(a2, b2)) / 2)
    a1, a2 = a_scale * a1, a_scale * a2
    chroma1, chroma2 = _length(a1, b1), _length(a2, b2)
    chord, cosine, sine = _between_hues(*_unit(a1, b1, chroma1), *_unit(a2, b2, chroma2))
    chroma, off_middle = (chroma1 + chroma2) / 2, ((light1 + light2) / 2 - 50) ** 2

    light_term = (light2 - light1) / (1 + 0.015 * off_middle / np.sqrt(20 + off_middle))
    chroma_term = (chroma2 - chroma1) / (1 + 0.045 * chroma)
    hue_term = np.sqrt(chroma1 * chroma2) * chord / (1 + 0.015 * chroma * _hue_weight(cosine, sine))
    # The mean hue, from 0 to 360°, is 180° more than that of its opposite.
    from_blue = (np.arctan2(-sine, -cosine) + math.radians(180 - 275)) / math.radians(25)
    rotation = -2 * _vividness(chroma) * np.sin(math.radians(60) * np.exp(-(from_blue**2)))
    return np.sqrt(light_term**2 + chroma_term**2 + hue_term * (hue_term + rotation * chroma_term))


def _length(a: Array, b: Array) -> Array:
    return np.sqrt(a * a + b * b)


def _unit(a: Array, b: Array, length: Array) -> tuple[Array, Array]:
    """Zero for a grey, whose hue counts for nothing."""
    scale = 1 / (length + _TINY)
    return a * scale, b * scale


def _between_hues(x1: Array, y1: Array, x2: Array, y2: Array) -> tuple[Array, Array, Array]:
    """2 sin(Δh/2), and the mean hue's cosine and sine, from unit vectors. Angles would be far slower."""
    across, up, turn = x2 - x1, y2 - y1, x1 * y2 - x2 * y1
    # Of exactly opposite hues the larger angle counts as ahead, whichever way they were rounded.
    side = np.copysign(np.ones_like(turn), turn)
    if (is_in_line := np.abs(turn) < _OPPOSITE_RADIANS).any():
        is_opposite = is_in_line & (x1 * x2 + y1 * y2 < 0)
        side = np.where(is_opposite, np.sign(np.where(y1 == 0, x1, y1)), side)
    # The sum and the chord's normal both point to the mean hue, and are never both short.
    x, y = x1 + x2 + side * up, y1 + y2 - side * across
    return side * _length(across, up), *_unit(x, y, _length(x, y))


def _hue_weight(cosine: Array, sine: Array) -> Array:
    """T = 1 − 0.17 cos(h − 30°) + 0.24 cos 2h + 0.32 cos(3h + 6°) − 0.20 cos(4h − 63°)."""
    cos2, sin2 = cosine * cosine - sine * sine, 2 * sine * cosine
    cos3, sin3 = cos2 * cosine - sin2 * sine, sin2 * cosine + cos2 * sine
    cos4, sin4 = 2 * cos2 * cos2 - 1, 2 * sin2 * cos2

    def wave(height: float, degrees: float, own_cosine: Array, own_sine: Array) -> Array:
        phase = math.radians(degrees)
        return height * math.cos(phase) * own_cosine - height * math.sin(phase) * own_sine

    odd = wave(-0.17, -30, cosine, sine) + wave(0.32, 6, cos3, sin3)
    return 1 + odd + 0.24 * cos2 + wave(-0.2, -63, cos4, sin4)


def _vividness(chroma: Array) -> Array:
    square = chroma * chroma
    power = square * square * square * chroma
    return np.sqrt(power / (power + 25.0**7))


def stress(first: ArrayLike, second: ArrayLike, weights: ArrayLike = 1.0) -> float:
    """How far two sets of magnitudes are from proportional, on 0–100 (García et al. 2007).

    100 √(1 − (Σ w a b)² / (Σ w a² Σ w b²)), over all elements of arrays that broadcast.
    """
    a, b = np.broadcast_arrays(np.asarray(first, dtype=float), np.asarray(second, dtype=float))
    weighted = np.multiply(weights, a)
    agreement = ratio(np.sum(weighted * b) ** 2, np.sum(weighted * a) * np.sum(weights * b * b))
    return 100 * float(np.sqrt(np.maximum(0.0, 1 - agreement)))
