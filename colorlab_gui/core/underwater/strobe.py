"""A strobe or lamp beside the camera: its light on a subject, and its backscatter.

Places are in metres from the lens: right, up and ahead. The strobe points the way the camera does.
"""

from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array, ratio, read_only
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.spectra.curves import LIGHTS, Light
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.spectra.viewing import viewing
from colorlab_gui.core.underwater.bands import sampled
from colorlab_gui.core.underwater.medium import Medium
from colorlab_gui.core.underwater.phase import phase_functions
from colorlab_gui.core.underwater.waters import PURE_WATER_SCATTERING

# A point would be infinitely bright where a ray passes through it.
_RADIUS_METRES = 0.03
# The share of the beam's peak that spills to every side.
_SPILL = 1e-3
AHEAD = read_only([0, 0, 1])
BACKSCATTER_METRES = 0.05 * (1.15 ** np.arange(56) - 1)
"""The ranges up to which backscatter is summed. Next to none comes from beyond the last."""


def relative_power(light: Light) -> Array:
    """A light's power over D65's (wavelengths,), scaled to the same luminance."""
    power = ratio(light.power, LIGHTS["D65"].power)
    luminance = viewing().weights[1] @ power
    if not luminance > 1e-6 * power.max():
        raise InputError(f"{light.name} gives too little visible light to serve as a strobe.")
    return power / luminance


@dataclass(frozen=True)
class Strobe:
    """`power` is the radiance of a white card 1 m ahead of it, with no water between.

    `beam` is the full angle in degrees at which its intensity has fallen to half.
    """

    light: Light
    power: float
    beam: float
    right: float
    up: float

    def reach(self, right: Array, up: Array, ahead: Array) -> tuple[Array, Array]:
        """At these places: the path from the strobe, and a white card's radiance with no water."""
        squares = (right - self.right) ** 2 + (up - self.up) ** 2 + ahead**2 + _RADIUS_METRES**2
        paths = np.sqrt(squares)
        # About the square of the angle from the axis, over that of half the beam.
        off_axis = (1 - ahead / paths) / float(1 - np.cos(np.radians(self.beam / 2)))
        beam = np.exp2(-np.minimum(off_axis**2, 40)) * (1 - _SPILL) + _SPILL
        return paths, self.power * beam / squares

    def glare(self, medium: Medium) -> float:
        """The luminance of the backscatter straight ahead, in open water."""
        spectrum = self.backscatter(medium, AHEAD, WAVELENGTHS)[-1] * relative_power(self.light)
        return float(viewing().weights[1] @ spectrum)

    def backscatter(self, medium: Medium, rays: Array, nm: Array) -> Array:
        """The light scattered once into unit rays (..., 3), shaped (..., ranges, nm).

        It is summed from the lens to each of `BACKSCATTER_METRES`, for a strobe with D65's spectrum.
        """
        steps = (BACKSCATTER_METRES[1:] + BACKSCATTER_METRES[:-1]) / 2
        right, up, ahead = np.moveaxis(rays, -1, 0)[..., None]
        paths, card = self.reach(steps * right, steps * up, steps * ahead)
        turns = np.arccos(np.clip((self.right * right + self.up * up - steps) / paths, -1, 1))
        # The irradiance is π times the radiance of a white card.
        shares = phase_functions(turns) * (np.pi * card * np.diff(BACKSCATTER_METRES))
        scattering = [sampled(b, nm) for b in (PURE_WATER_SCATTERING, medium.particle_scattering)]
        gained = np.moveaxis(shares, 0, -1) @ scattering
        lengths = np.multiply.outer(paths + steps, sampled(medium.wide_attenuation, nm))
        gained *= np.exp(-np.minimum(lengths, 200))
        return np.cumsum(np.concatenate([0 * gained[..., :1, :], gained], axis=-2), axis=-2)
