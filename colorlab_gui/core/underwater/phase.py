"""Where scattered light goes: by molecules, by particles, and in the halo about a subject.

Angles are in radians. Particles follow Fournier and Forand 1994, for an index of 1.10 and a slope
of 3.5835, which sends 1.83% backwards.
"""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from colorlab_gui.core.arrays import Array

_INDEX, _SLOPE = 1.10, 3.5835
_MOLECULAR_ANISOTROPY = 0.835
_HALO_ANGLE = np.radians(30)


def particles_within(angles: ArrayLike) -> Array:
    """The share (...) of the particles' scattering that turns by less than each angle (...)."""
    angles = np.asarray(angles, float)
    nu, widest = (3 - _SLOPE) / 2, 4 / (3 * (_INDEX - 1) ** 2)
    sine = np.maximum(np.sin(angles / 2) ** 2, 1e-60)
    # The formula is 0/0 where delta is 1, and smooth about it.
    sine = np.where(np.abs(widest * sine - 1) < 1e-7, (1 + 1e-7) / widest, sine)
    delta = widest * sine
    peak = (1 - delta ** (nu + 1) - (1 - delta**nu) * sine) / ((1 - delta) * delta**nu)
    spread = (1 - widest**nu) / (8 * (widest - 1) * widest**nu)
    return peak + spread * np.cos(angles) * np.sin(angles) ** 2


def molecules_within(angles: ArrayLike) -> Array:
    """The same for water's molecules, whose phase function is 1 + 0.835 cos²θ."""
    cosines, third = np.cos(angles), _MOLECULAR_ANISOTROPY / 3
    return (1 - cosines + third * (1 - cosines**3)) / (2 + 2 * third)


FORWARD_SHARE = float(particles_within(_HALO_ANGLE))
"""η: the share of the particles' scattering that stays within 30°, and so makes the halo."""
BACKWARD_SHARE = 1 - float(particles_within(np.pi / 2))


def phase_functions(angles: Array) -> Array:
    """Per steradian, of molecules and of particles, shaped (2, ...) for angles (...) over 0.1°."""
    centres = np.clip(angles, 2e-3, np.pi - 2e-3)
    low, high = centres - 1e-3, centres + 1e-3
    ring = 2 * np.pi * (np.cos(low) - np.cos(high))
    return np.array([(f(high) - f(low)) / ring for f in (molecules_within, particles_within)])


@cache
def _peak_table() -> tuple[Array, Array]:
    from scipy.special import itj0y0

    cycles, edges = np.geomspace(0.01, 1e6, 240), _HALO_ANGLE * np.linspace(0, 1, 401) ** 4
    # A turn shifts the image by any share of its angle, by where along the ray it happens.
    shifts = 2 * np.pi * np.multiply.outer(cycles, (edges[1:] + edges[:-1]) / 2)
    return cycles, itj0y0(shifts)[0] / shifts @ np.diff(particles_within(edges))


def peak_transform(cycles: ArrayLike) -> Array:
    """Q: the share of scattered light that keeps a pattern of so many cycles in a radian.

    It is Wells's integral over the angles within 30°. A fit by exponentials is as close as 0.022,
    but its long tails carry the halo too far, and make a black disc 17% too bright.
    """
    return np.interp(np.asarray(cycles), *_peak_table(), left=FORWARD_SHARE)


def halo_transform(scatterings: ArrayLike, kept: ArrayLike) -> Array:
    """The contrast that the halo leaves a pattern, after Wells 1969.

    `scatterings` is b_p r, and `kept` the pattern's `peak_transform`; they broadcast.
    """
    scatterings, whole = np.maximum(scatterings, 1e-6), FORWARD_SHARE
    # (exp(b r Q) − 1) / (exp(b r Q(0)) − 1), in a form that cannot overflow.
    share = np.expm1(-scatterings * kept) / np.expm1(-scatterings * whole)
    return share * np.exp(scatterings * (np.asarray(kept) - whole))
