"""CIELAB (CIE 15) and MLAB (Du, Xu and Li 2022), which is the same form with refitted constants.

Equation numbers are those of the MLAB paper, doi:10.3788/AOS202242.0133001.
"""

from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array, read_only, scaled, times
from colorlab_gui.core.spaces.polar import lch_form
from colorlab_gui.core.spaces.space import PERCEPTUAL, Space

_OPPONENTS = read_only([[0, 1, 0], [1, -1, 0], [0, 1, -1]])
_FROM_OPPONENTS = np.linalg.inv(_OPPONENTS)


@dataclass(frozen=True)
class LabForm:
    """A power law on XYZ / white, joined to a straight toe with the same value and slope.

    The fields are p₁ to p₄ of eqs. 11 and 12; CIELAB has (16, 500, 200, 1/3).
    """

    offset: float
    a_scale: float
    b_scale: float
    exponent: float

    @property
    def _at_black(self) -> float:
        return self.offset / (100 + self.offset)

    @property
    def knee(self) -> float:
        """t₁, the value of XYZ / white at which the toe meets the power law (eq. 13)."""
        return (self._at_black / (1 - self.exponent)) ** (1 / self.exponent)

    @property
    def _toe_slope(self) -> float:
        return self.exponent * self.knee ** (self.exponent - 1)

    @property
    def _scales(self) -> Array:
        return np.array([100.0 + self.offset, self.a_scale, self.b_scale])

    def _compress(self, relative: Array) -> Array:
        if self.exponent == 1 / 3:
            compressed = np.asarray(np.cbrt(relative))
        else:
            # numpy's power takes twice as long as this.
            compressed = np.asarray(np.exp(self.exponent * np.log(np.maximum(relative, self.knee))))
        is_dark = relative <= self.knee
        compressed[is_dark] = self._toe_slope * relative[is_dark] + self._at_black
        return compressed

    def _expand(self, compressed: Array) -> Array:
        knee = self.knee**self.exponent
        power = np.maximum(compressed, knee) ** (1 / self.exponent)
        return np.where(compressed > knee, power, (compressed - self._at_black) / self._toe_slope)

    def lightness(self, luminance: Array | float) -> Array:
        """L on 0–100 from Y on 0–1, in any shape (eq. 11)."""
        return (100 + self.offset) * self._compress(np.asarray(luminance)) - self.offset

    def luminance(self, lightness: Array | float) -> Array:
        """Y on 0–1 from L on 0–100, in any shape."""
        return self._expand((np.asarray(lightness) + self.offset) / (100 + self.offset))

    def from_xyz(self, xyz: Array, white: Array) -> Array:
        """XYZ (..., 3), on the scale of `white`, to Lab (..., 3); L = 100 for white (eq. 11)."""
        compressed = self._compress(scaled(xyz, 1 / white))
        compressed -= self._at_black
        # In two steps, so that equal channels give exactly no chroma.
        return scaled(times(_OPPONENTS, compressed), self._scales)

    def to_xyz(self, lab: Array, white: Array) -> Array:
        """Lab (..., 3), with L on 0–100, to XYZ (..., 3) on the scale of `white`."""
        compressed = times(_FROM_OPPONENTS / self._scales, lab)
        return scaled(self._expand(compressed + self._at_black), white)


CIE_FORM = LabForm(16, 500, 200, 1 / 3)
MLAB_FORM = LabForm(14.4, 311.5, 111.0, 0.3684)

CIELAB = Space(
    "cielab",
    "CIELAB",
    ("L*", "a*", "b*"),
    "The 1976 standard: cube roots of XYZ, which bend straight lines.",
    CIE_FORM.from_xyz,
    CIE_FORM.to_xyz,
    lightness_axis=0,
    decimals=2,
    group=PERCEPTUAL,
    splits_channels=False,
)
CIELCH = lch_form(
    "cielch",
    "CIELCh",
    ("L*", "C*", "h"),
    "CIELAB in cylindrical coordinates: chroma is the radius and hue the angle.",
    CIELAB,
)
MLAB = Space(
    "mlab",
    "MLAB",
    ("L", "a", "b"),
    "CIELAB with its four constants refitted to visual differences.",
    MLAB_FORM.from_xyz,
    MLAB_FORM.to_xyz,
    lightness_axis=0,
    decimals=2,
    group=PERCEPTUAL,
    splits_channels=False,
)
