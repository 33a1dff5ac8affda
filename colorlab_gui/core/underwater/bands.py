"""Spectra as 24 samples, few enough to carry for every pixel of a picture."""

from functools import cache

import numpy as np

from colorlab_gui.core.arrays import Array, read_only
from colorlab_gui.core.cache import cached
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.spectra.viewing import viewing

BANDS_NM = read_only(np.arange(385, 731, 15))
FINE_NM = read_only(np.arange(380, 741, 5))
"""Water's absorption has steps that samples at the bands would misplace, so bands are fitted to these."""


@cache
def to_wavelengths() -> Array:
    """The matrix (bands, wavelengths) of cubic interpolation; the ends are held.

    Sums weighted by it are far closer to those at every nanometre than sums of flat bands are.
    """
    places = np.interp(WAVELENGTHS, BANDS_NM, np.arange(len(BANDS_NM)))
    first = np.clip(places.astype(int) - 1, 0, len(BANDS_NM) - 4)
    matrix = np.zeros((len(BANDS_NM), len(WAVELENGTHS)))
    for own in range(4):
        factors = [(places - first - other) / (own - other) for other in range(4) if other != own]
        matrix[first + own, np.arange(len(WAVELENGTHS))] = np.prod(factors, axis=0)
    return read_only(matrix)


@cached
def to_bands(nm: Array) -> Array:
    """The matrix (nm, bands) that fits bands to a spectrum, best where the eye is sensitive."""
    importance = np.sqrt(sampled(viewing().weights.sum(axis=0), nm))
    return importance[:, None] * np.linalg.pinv(sampled(to_wavelengths(), nm) * importance)


def sampled(spectra: Array, nm: Array) -> Array:
    """Spectra (..., wavelengths) at these whole nanometres."""
    return spectra[..., (nm - WAVELENGTHS[0]).astype(int)]
