"""The scattering optics along one ray, after Duntley 1963.

A ray of range r and zenith cosine μ ends at the depth z, on a reflectance R. The camera sees

    L(camera, μ) + D exp(−c r) + halo,   with D = R E(z) − L(z, μ),

and the halo is D (exp(−K r) − exp(−c r)), spread over the neighbouring rays.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.underwater.bands import sampled
from colorlab_gui.core.underwater.daylight import daylight_in
from colorlab_gui.core.underwater.medium import Medium
from colorlab_gui.core.underwater.strobe import AHEAD, BACKSCATTER_METRES, Strobe, relative_power
from colorlab_gui.core.underwater.tables import linear_weights

FARTHEST_METRES = 200.0
"""In the scattering optics, this range is open water."""


@dataclass(frozen=True)
class Sea:
    """The water and the lights about a camera, `depth` metres down, with its `pitch` in radians.

    Radiances are in units of an upright white card just under the surface, by day. Ranges in
    metres and zenith cosines broadcast to (...), and give (..., nm).
    """

    medium: Medium
    depth: Array | float
    pitch: float = 0.0
    has_daylight: bool = True
    strobe: Strobe | None = None

    def transmissions(self, metres: ArrayLike, nm: Array) -> tuple[Array, Array]:
        """The shares of a subject's light that arrive unscattered, and in its halo."""
        ranges = np.asarray(metres, float)[..., None]
        sharp, wide = (
            np.exp(-ranges * sampled(rate, nm)) * (ranges < FARTHEST_METRES)
            for rate in (self.medium.beam_attenuation, self.medium.wide_attenuation)
        )
        return sharp, wide - sharp

    def _depths(self, metres: ArrayLike, cosines: ArrayLike) -> Array:
        return np.maximum(self.depth - np.multiply(metres, cosines), 0)

    def card(self, metres: ArrayLike, cosines: ArrayLike, nm: Array) -> Array:
        """E: daylight's radiance from a white card at the ray's end, facing the camera."""
        logs = daylight_in(self.medium).log_card(self._depths(metres, cosines), self.pitch, nm)
        return np.exp(logs) * self.has_daylight

    def open_water(self, metres: ArrayLike, cosines: ArrayLike, nm: Array) -> Array:
        """L: daylight's radiance from the water beyond the ray's end."""
        logs = daylight_in(self.medium).log_radiance(self._depths(metres, cosines), cosines, nm)
        return np.exp(logs) * self.has_daylight

    def ahead(self, metres: ArrayLike) -> tuple[Array, Array]:
        """Of a wide surface straight ahead: the factor on its reflectance, and the veil before it.

        Its halo falls back on itself. Both are shaped (..., wavelengths).
        """
        metres, cosine, nm = np.asarray(metres, float), np.sin(self.pitch), WAVELENGTHS
        arriving, light = np.add(*self.transmissions(metres, nm)), self.card(metres, cosine, nm)
        veil = self.open_water(0, cosine, nm) - self.open_water(metres, cosine, nm) * arriving
        if self.strobe:
            power = relative_power(self.strobe.light)
            paths, card = self.strobe.reach(0 * metres, 0 * metres, metres)
            dimming = np.exp(-np.multiply.outer(paths, self.medium.wide_attenuation))
            light = light + power * card[..., None] * dimming
            shares = linear_weights(BACKSCATTER_METRES, metres.ravel()).T
            backscatter = shares @ self.strobe.backscatter(self.medium, AHEAD, nm)
            veil = veil + power * backscatter.reshape(veil.shape)
        return light * arriving, veil
