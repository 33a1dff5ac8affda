"""How a small black target fades into the water behind it, for a level camera by day."""

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.spectra.viewing import viewing
from colorlab_gui.core.underwater.conditions import Conditions
from colorlab_gui.core.underwater.daylight import daylight_in
from colorlab_gui.core.underwater.medium import FAINTEST_CONTRAST, last_true


def _fading(conditions: Conditions) -> tuple[Array, Array]:
    """Each wavelength's share of the open water's luminance, and the rate at which it fades."""
    if conditions.scatters:
        medium = conditions.sea.medium
        logs = daylight_in(medium).log_radiance(conditions.depth, 0, WAVELENGTHS)
        rates = medium.beam_attenuation
    else:
        rates = conditions.water.attenuation
        logs = np.log(conditions.water.veil(conditions.particle_ratio)) - conditions.depth * rates
    luminances = viewing().weights[1] * np.exp(np.maximum(logs - logs.max(), -600))
    return luminances / luminances.sum(), rates


def black_target_contrast(conditions: Conditions, metres: Array) -> Array:
    """How much darker than the water it is, on 0–1, shaped as `metres`."""
    shares, rates = _fading(conditions)
    return np.exp(-np.multiply.outer(metres, rates)) @ shares


def vanishing_distance(conditions: Conditions) -> float:
    """The metres at which that contrast falls to 0.8%."""
    shares, rates = _fading(conditions)
    return last_true(
        lambda metres: float(np.exp(-metres * rates) @ shares) > FAINTEST_CONTRAST, 1e4
    )
