"""Lightness, chroma, saturation and hue in Lch(py). Together they are one matrix on linear RGB.

Chroma, hue and saturation are eqs. 14 and 16 of Sverdlov's "Orthogonal color coordinate system".
"""

from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.imaging.colour_maps import ColourMap
from colorlab_gui.core.imaging.pyramid import Crop
from colorlab_gui.core.imaging.render import Effect
from colorlab_gui.core.parameters import Checked, Quantity
from colorlab_gui.core.spaces.lpy import LPY_FROM_SRGB

LIGHTNESS = Quantity("Lightness", 0, 8, "Multiplies L, which is luminance.", "×", taper=2.5)
CHROMA = Quantity("Chroma", 0, 8, "Multiplies c, the distance from grey.", "×", taper=2.5)
SATURATION = Quantity("Saturation", 0, 8, "Multiplies s = c / L.", "×", taper=2.5)
HUE = Quantity("Hue", -180, 180, "Turns every colour about the grey axis.", "°", decimals=0)


@dataclass(frozen=True)
class Edit(Checked):
    """Factors on L and on chroma or saturation (`strength`), and a turn of hue in degrees.

    Since s = c / L, only one of the two can stay as L changes: `second` says which.
    """

    lightness: Annotated[float, LIGHTNESS] = 1.0
    strength: Annotated[float, CHROMA] = 1.0
    hue: Annotated[float, HUE] = 0.0
    second: Literal["chroma", "saturation"] = "chroma"

    @property
    def matrix(self) -> Array:
        """The whole edit as a (3, 3) matrix on linear sRGB."""
        radius = self.strength * (self.lightness if self.second == "saturation" else 1)
        turn = radius * np.exp(1j * np.radians(self.hue))
        in_lpy = np.array(
            [[self.lightness, 0, 0], [0, turn.real, -turn.imag], [0, turn.imag, turn.real]]
        )
        # Rounding makes neutral settings exactly the identity.
        return (np.linalg.inv(LPY_FROM_SRGB) @ in_lpy @ LPY_FROM_SRGB).round(12)

    def effect(self, _crop: Crop | None = None) -> Effect:
        """A function that applies the edit to linear sRGB (3, pixels), the same for any crop."""
        return Recolouring(self.matrix).effect()


@dataclass(frozen=True, eq=False)
class Recolouring:
    """One (3, 3) matrix on linear sRGB, for every pixel."""

    matrix: Array

    def effect(self, _crop: Crop | None = None) -> Effect:
        """A function that applies the matrix to linear sRGB (3, pixels), the same for any crop."""
        return ColourMap(self.matrix)
