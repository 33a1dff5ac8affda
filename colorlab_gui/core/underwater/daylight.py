"""Daylight under a uniform sky and a flat surface, in water with no bottom.

Radiance obeys μ dL/dz = −c L + b P L, where μ is the cosine of the view's zenith angle, positive
looking up, and P is the phase function averaged over azimuth. On equal bins of angle that is an
eigenproblem at each wavelength, of whose modes those that decay with depth are kept.
"""

from collections.abc import Callable
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.cache import cached
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.underwater.medium import Medium
from colorlab_gui.core.underwater.phase import molecules_within, particles_within
from colorlab_gui.core.underwater.tables import linear_weights, locate
from colorlab_gui.core.underwater.waters import PURE_WATER_SCATTERING

_BINS, _INDEX = 60, 1.34
_HALF = _BINS // 2
_EDGES = np.linspace(0, np.pi, _BINS + 1)
_ZENITHS = (_EDGES[1:] + _EDGES[:-1]) / 2
_WIDTHS = -np.diff(np.cos(_EDGES))
_COSINES = (np.cos(_EDGES[1:]) + np.cos(_EDGES[:-1])) / 2
_SOLVED = slice(None, None, 5)
# The logarithm of radiance is nearly straight between these depths, and beyond the last.
_DEPTHS = 0.1 * (1.13 ** np.arange(64) - 1)


def _within_bins(count: int) -> tuple[Array, Array]:
    """Angles (half, count) across each of the upward bins, and their shares of its solid angle."""
    angles = _EDGES[:_HALF, None] + (np.arange(count) + 0.5) / count * _EDGES[1]
    return angles, np.sin(angles) / np.sin(angles).sum(axis=1, keepdims=True)


def _redistribution(within: Callable[[Array], Array]) -> Array:
    """P (bins, bins): the share of one bin's scattered light that lands in each."""
    limits = np.pi * np.linspace(0, 1, 241) ** 2
    turns, (starts, shares) = (limits[1:] + limits[:-1]) / 2, _within_bins(4)
    # A ray that is turned by a given angle lands above an edge for this share of all azimuths.
    along, across = (np.multiply.outer(f(starts), f(turns))[..., None] for f in (np.cos, np.sin))
    above = np.arccos(np.clip((np.cos(_EDGES) - along) / across, -1, 1)) / np.pi
    upward = np.einsum("ik,ike->ie", shares, np.diff(within(limits)) @ np.diff(above))
    # Light passes equally both ways between two bins, and whatever does not leave a bin stays.
    flows = _WIDTHS[:, None] * np.vstack([upward, upward[::-1, ::-1]])
    matrix = (flows + flows.T) / 2 / _WIDTHS[:, None]
    return matrix + np.diag(1 - matrix.sum(axis=1))


@cache
def _losses() -> tuple[Array, Array]:
    """1 − P of molecules and of particles."""
    molecules, particles = (_redistribution(f) for f in (molecules_within, particles_within))
    return np.eye(_BINS) - molecules, np.eye(_BINS) - particles


def _surface_reflectance() -> Array:
    """Fresnel's, from below, for each upward bin; 1 outside Snell's window."""
    angles, shares = _within_bins(32)
    inside, outside = np.cos(angles), np.sqrt(np.maximum(1 - (_INDEX * np.sin(angles)) ** 2, 0))
    across = (_INDEX * inside - outside) / (_INDEX * inside + outside)
    along = (inside - _INDEX * outside) / (inside + _INDEX * outside)
    return ((across**2 + along**2) / 2 * shares).sum(axis=1)


@cached
def _card_weights(pitch: float) -> Array:
    """Takes radiance (bins,) to that of a white card which faces a camera at this pitch."""
    azimuths = (np.arange(90) + 0.5) * np.pi / 90
    level = np.multiply.outer(np.sin(_ZENITHS), np.cos(azimuths))
    facing = np.cos(pitch) * level - np.sin(pitch) * np.cos(_ZENITHS)[:, None]
    return 2 * _WIDTHS * np.maximum(facing, 0).mean(axis=1)


def _modes(medium: Medium) -> tuple[Array, Array]:
    """The rates of decay (wavelengths, modes), rising, and the radiances (wavelengths, bins, modes).

    The sums and the differences of opposite bins give a symmetric problem of half the size.
    """
    coefficients = medium.absorption, PURE_WATER_SCATTERING, medium.particle_scattering
    loss = np.tensordot(np.transpose(coefficients)[_SOLVED], [np.eye(_BINS), *_losses()], 1)
    same, opposite = loss[:, :_HALF, :_HALF], loss[:, :_HALF, : _HALF - 1 : -1]
    scale = np.sqrt(_WIDTHS * _COSINES.clip(0))[:_HALF, None]
    even, odd = (
        scale / _COSINES[:_HALF, None] * (same + sign * opposite) / scale.T for sign in (1, -1)
    )
    root = np.linalg.cholesky(odd)
    squares, vectors = np.linalg.eigh(root.mT @ even @ root)
    rates, sums = np.sqrt(np.maximum(squares, 1e-16)), root @ vectors
    differences = even @ sums / rates[:, None]
    up, down = (sums + differences) / scale, (sums - differences) / scale
    return rates, np.concatenate([up, down[:, ::-1]], axis=1)


@cached
def _from_solved(nm: Array) -> tuple[slice, Array]:
    """The solved wavelengths that these lie among, and the matrix that interpolates from them."""
    spread = linear_weights(WAVELENGTHS[_SOLVED], nm)
    first, last = np.flatnonzero(spread.any(axis=1))[[0, -1]]
    return slice(first, last + 1), spread[first : last + 1]


class Daylight:
    """Radiances in units of an upright white card just under the surface.

    They are solved at every 5 nm, and given as logarithms, so that no depth underflows.
    """

    def __init__(self, medium: Medium) -> None:
        rates, modes = _modes(medium)
        reflectance = _surface_reflectance()[:, None]
        at_surface = modes[:, :_HALF] - reflectance * modes[:, : _HALF - 1 : -1]
        modes *= np.linalg.solve(at_surface, (1 - reflectance) * _INDEX**2).mT
        self._slowest = rates[:, 0].copy()
        faster = np.exp(-np.minimum(np.multiply.outer(rates - rates[:, :1], _DEPTHS), 200))
        shapes = np.maximum(modes @ faster, 1e-12).T
        # (depths, bins, wavelengths), without the slowest mode's decay.
        self._shapes = (shapes / (_card_weights(0.0) @ shapes[0])).astype(np.float32, order="C")
        # The last pitch that was asked for, and the shapes (depths, wavelengths) of its card.
        self._on_card: tuple[float | None, Array] = None, np.empty(0)

    def _logs(self, shapes: Array, depths: ArrayLike, angles: Array, nm: Array) -> Array:
        """From shapes (depths, bins, solved wavelengths), at these places among the bins."""
        used, spread = _from_solved(nm)
        shapes, decay = shapes[..., used], np.multiply.outer(depths, self._slowest[used])
        above, downward = locate(_DEPTHS, depths)
        first, onward = locate(np.arange(shapes.shape[1]), angles)
        total = -decay
        for bins, share in (
            (first, 1 - onward),
            (np.minimum(first + 1, shapes.shape[1] - 1), onward),
        ):
            for rows, weight in ((above, 1 - downward), (above + 1, downward)):
                total = total + np.log(shapes[rows, bins]) * (share * weight)[..., None]
        return total @ spread

    def log_radiance(self, depths: ArrayLike, cosines: ArrayLike, nm: Array) -> Array:
        """ln L (..., nm) for depths in metres and cosines of the zenith angle, which broadcast."""
        places = np.arccos(np.clip(cosines, -1, 1)) / _EDGES[1] - 0.5
        return self._logs(self._shapes, depths, places, nm)

    def log_card(self, depths: ArrayLike, pitch: float, nm: Array) -> Array:
        """ln E (..., nm) of a white card that faces a camera with this pitch in radians."""
        last_pitch, shapes = self._on_card
        if pitch != last_pitch:
            _, shapes = self._on_card = pitch, _card_weights(pitch) @ self._shapes
        return self._logs(shapes[:, None], depths, np.zeros(()), nm)


@cached
def daylight_in(medium: Medium) -> Daylight:
    """The field in a water, solved once and then cached."""
    return Daylight(medium)
