"""From a light and a surface to the three cones' responses."""

from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array, ratio
from colorlab_gui.core.spaces.rgb import SRGB_FROM_XYZ
from colorlab_gui.core.spectra.curves import CONES, LIGHTS, SENSORS, STANDARD_OBSERVER, Light
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.spectra.temperature import black_body


def glowing_body(kelvins: float) -> Light:
    span = float(WAVELENGTHS[0]), float(WAVELENGTHS[-1])
    return Light(f"planck-{kelvins:g}", f"{kelvins:,.0f} K", black_body(kelvins), span)


@dataclass(frozen=True, eq=False)
class Sight:
    """`light`, `surface` and their product `arriving` are (wavelengths,); `caught` is (3, wavelengths).

    `responses` (3,) are L, M and S, each 1 for a perfect white in daylight of the same luminance.
    `light_xyz` and `xyz` are not adapted, and are scaled so that sRGB can just show the light.
    """

    light: Array
    surface: Array
    arriving: Array
    caught: Array
    responses: Array
    light_xyz: Array
    xyz: Array


def sight(light: Light, surface: Array) -> Sight:
    """With the 2° cone fundamentals of Stockman and Sharpe (doi:10.1016/S0042-6989(00)00021-3)."""
    cones, observer = SENSORS[CONES].curves, SENSORS[STANDARD_OBSERVER].curves
    is_visible = (WAVELENGTHS >= 380) & (WAVELENGTHS <= 760)
    # A light of ultraviolet or infrared alone is dark.
    power, daylight = ratio(light.power, light.power[is_visible].max()), LIGHTS["D65"].power
    arriving = power * surface
    of_white = cones @ daylight * (observer[1] @ power) / (observer[1] @ daylight)
    full = np.max(SRGB_FROM_XYZ @ observer @ power)
    return Sight(
        power,
        surface,
        arriving,
        cones * arriving,
        ratio(cones @ arriving, of_white),
        ratio(observer @ power, full),
        ratio(observer @ arriving, full),
    )
