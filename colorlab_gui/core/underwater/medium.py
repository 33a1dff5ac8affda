"""A water's absorption and scattering, and how far one sees through it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.cache import cached
from colorlab_gui.core.content import ByContent
from colorlab_gui.core.spectra.curves import bundled_curves
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.spectra.viewing import viewing
from colorlab_gui.core.underwater.phase import BACKWARD_SHARE, FORWARD_SHARE
from colorlab_gui.core.underwater.waters import (
    JERLOV_TYPES,
    PURE_WATER_SCATTERING,
    TABLES,
    WATERS,
    Water,
    as_tabulated,
)

FAINTEST_CONTRAST = math.exp(-4.8)
"""That at which a black target is lost, 4.8 attenuation lengths away (Zaneveld and Pegau 2003)."""
_VISIBLE = (WAVELENGTHS >= 400) & (WAVELENGTHS <= 700)
# Without absorption, daylight would have no mode that decays.
_LEAST_ABSORPTION = 1e-4
# Water is made murkier than the most turbid type by mixing with that, so many times as thick.
_THICKEST = 4


def last_true(holds: Callable[[float], bool], limit: float) -> float:
    """Where a test that holds at zero stops holding, up to `limit`."""
    low, high = 0.0, limit
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return high


@dataclass(frozen=True, eq=False)
class Medium(ByContent):
    """Absorption a, and the particles' scattering b_p: per metre, shaped (wavelengths,)."""

    absorption: Array
    particle_scattering: Array

    @cached_property
    def beam_attenuation(self) -> Array:
        """c = a + b, at which an image fades."""
        return self.absorption + self.particle_scattering + PURE_WATER_SCATTERING

    @cached_property
    def wide_attenuation(self) -> Array:
        """K = c − η b_p, at which an image fades together with its halo."""
        return self.beam_attenuation - FORWARD_SHARE * self.particle_scattering

    def is_seen_through(self, metres: float) -> bool:
        """Whether a small black target still shows so far away, just under the surface."""
        # The water behind the target is about as bright as the share of light that turns back in it.
        backward = PURE_WATER_SCATTERING / 2 + BACKWARD_SHARE * self.particle_scattering
        behind = viewing().weights[1] * backward / (self.absorption + backward)
        return behind @ np.exp(-metres * self.beam_attenuation) > FAINTEST_CONTRAST * behind.sum()

    @cached_property
    def visibility(self) -> float:
        """The metres at which a small black target vanishes just under the surface: about 4.8/c."""
        return last_true(self.is_seen_through, 1e4)

    def mixed(self, other: "Medium", share: float) -> "Medium":
        """With this share of the other water."""
        return Medium(
            self.absorption + share * (other.absorption - self.absorption),
            self.particle_scattering
            + share * (other.particle_scattering - self.particle_scattering),
        )


@cache
def _jerlov_media() -> dict[str, Medium]:
    scattering = {name: b for name, b, _ in bundled_curves("jerlov-b", hold_ends=True)}
    return {
        name: Medium(a, np.maximum(scattering[name] - PURE_WATER_SCATTERING, 0))
        for name, a, _ in bundled_curves("jerlov-a", hold_ends=True)
    }


def nearest_type(water: Water) -> tuple[Water, float]:
    """The Jerlov type, of either table, whose Kd is most like this water's, and their usual ratio."""

    def log_ratios(other: Water) -> Array:
        return np.log(np.maximum(water.attenuation, _LEAST_ABSORPTION) / other.attenuation)[
            _VISIBLE
        ]

    types = [as_tabulated(each, table) for table in TABLES for each in WATERS]
    nearest = min(types, key=lambda other: np.abs(log_ratios(other)).mean())
    return nearest, float(np.exp(np.median(log_ratios(nearest))))


def _fitted(water: Water) -> Medium:
    """The nearest type's particles, scaled as a whole, and the absorption that then gives this Kd.

    Kd grows about as √(a² + a b / 4), which is solved for a at each wavelength.
    """
    nearest, usual_ratio = nearest_type(water)
    model = _jerlov_media()[nearest.id]
    a, b = model.absorption, model.particle_scattering
    squared = (water.attenuation / nearest.attenuation) ** 2 * a * (a + b / 4)
    b = usual_ratio * b
    return Medium(np.maximum(np.sqrt(squared + (b / 8) ** 2) - b / 8, _LEAST_ABSORPTION), b)


@cached
def medium_of(water: Water, visibility: float | None = None) -> Medium:
    """A Jerlov type as measured, or an imported Kd by its nearest type.

    A `visibility` in metres is reached by mixing with the clearest water, or with a thick 9C.
    """
    media = _jerlov_media()
    own = media[water.id] if water.id in JERLOV_TYPES else _fitted(water)
    if visibility is None:
        return own
    clearer, murkier = own, media["I"].mixed(media["9C"], _THICKEST)
    if visibility > own.visibility:
        clearer, murkier = media["I"], own
    share = last_true(lambda part: clearer.mixed(murkier, part).is_seen_through(visibility), 1)
    return clearer.mixed(murkier, share)


def type_with_visibility(metres: float) -> str:
    """The id of the Jerlov type whose own visibility is nearest."""
    media = _jerlov_media()
    return min(media, key=lambda name: abs(np.log(media[name].visibility / metres)))


def how_it_was_fitted(water: Water) -> str:
    """A sentence for an imported water, whose a and b were not measured; empty for a Jerlov type."""
    if water.id in JERLOV_TYPES:
        return ""
    nearest, usual_ratio = nearest_type(water)
    return (
        f"{water.name} gives only Kd, so it takes the absorption and scattering of type "
        f"{nearest.id}, scaled to fit ({usual_ratio:.2g} times)."
    )
