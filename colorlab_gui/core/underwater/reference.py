"""The scattering optics against a Monte Carlo of the same water, sky and surface."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.bundled import read_rows
from colorlab_gui.core.imaging.picture import Picture
from colorlab_gui.core.imaging.pyramid import Crop
from colorlab_gui.core.spaces.rgb import XYZ_FROM_SRGB
from colorlab_gui.core.underwater.conditions import Conditions
from colorlab_gui.core.underwater.dive import Dive
from colorlab_gui.core.underwater.range_maps import measured
from colorlab_gui.core.underwater.range_sources import IN_METRES
from colorlab_gui.core.underwater.waters import WATERS

_SIDE, _FIELD_OF_VIEW = 241, 60.0


@dataclass(frozen=True)
class Target:
    """An upright matte disc before open water, or with no `radius` open water alone.

    Angles are in degrees, and lengths in metres.
    """

    water: str
    depth: float
    pitch: float
    radius: float
    metres: float
    reflectance: float

    def centre(self) -> Array:
        """The XYZ (3,) at the centre of its picture, which is 241 pixels and 60° across."""
        offsets = (
            (np.arange(_SIDE) - _SIDE // 2) * 2 * np.tan(np.radians(_FIELD_OF_VIEW / 2)) / _SIDE
        )
        tangents = np.hypot(offsets, offsets[:, None])
        is_disc = tangents < np.tan(np.radians(self.radius))
        metres = np.where(is_disc, self.metres * np.hypot(1, tangents), np.nan)
        picture = Picture(np.full((_SIDE, _SIDE, 3), self.reflectance, np.float32))
        conditions = Conditions(
            water=WATERS[self.water], depth=self.depth, pitch=self.pitch, fov=_FIELD_OF_VIEW
        )
        pixel = Crop.pixel(picture, _SIDE // 2, _SIDE // 2)
        effect = Dive(picture, conditions, IN_METRES, measured(metres, "far")).effect(pixel)
        return XYZ_FROM_SRGB @ effect(pixel.picture.linear(), slice(None))[:, 0]


def monte_carlo() -> Iterator[tuple[Target, Array]]:
    """Each target, with the XYZ (3,) that 60,000 photons for each 10 nm gave."""
    for water, *cells in read_rows("tables/water-reference.csv")[1:]:
        numbers = [float(cell or 0) for cell in cells]
        yield Target(water, *numbers[:5]), np.array(numbers[5:])
