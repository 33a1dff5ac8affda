"""A second reflectance that matches a first under one light, and not under another."""

from itertools import product

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.difference import delta_e_2000
from colorlab_gui.core.spaces.cielab import CIELAB
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.spectra.viewing import Viewing

# The bells keep it as smooth as dyes are, and no surface reflects or absorbs everything.
_CENTRES, _WIDTH = np.arange(400, 701, 25), 16.0
_DARKEST, _LIGHTEST = 0.02, 0.92


def difference_under(seen: Viewing, pair: Array) -> float:
    """CIEDE2000 between two reflectances (2, wavelengths), with the light's own white."""
    return float(delta_e_2000(*CIELAB.from_xyz(seen.xyz(pair), seen.white)))


def farthest_metamer(surface: Array, matched: Viewing, other: Viewing) -> Array:
    """A smooth reflectance with the XYZ of `surface` under one light, and far from it under `other`.

    It is the farthest of 26 linear programmes, each of which pushes the colour in one direction.
    It stays within 0–1, and is the surface itself if there is no other.
    """
    from scipy.optimize import linprog

    bells = np.exp(
        -0.5 * ((WAVELENGTHS.clip(*_CENTRES[[0, -1]])[:, None] - _CENTRES) / _WIDTH) ** 2
    )
    bells /= bells.sum(axis=1, keepdims=True)
    some = slice(None, None, 5)
    room = np.maximum(np.concatenate([_LIGHTEST - surface[some], surface[some] - _DARKEST]), 0)
    found = [surface]
    for direction in filter(any, product((-1, 0, 1), repeat=3)):
        result = linprog(
            -(direction / other.white) @ other.weights @ bells,
            np.vstack([bells[some], -bells[some]]),
            room,
            matched.weights @ bells,
            np.zeros(3),
            bounds=(-1, 1),
        )
        if result.success:
            found.append((surface + bells @ result.x).clip(0, 1))
    return max(found, key=lambda each: difference_under(other, np.array([surface, each])))
