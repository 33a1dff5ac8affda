"""CAM16-UCS (Li et al. 2017, doi:10.1002/col.22131).

The model is undefined for imaginary colours, where the achromatic response or the denominator of
the chroma turns negative, and it pinches to a point where that response is zero. Here lightness is
mirrored, and chroma is computed from a response and a denominator that have floors, so that wide
gamuts stay finite, smooth and invertible. Real colours never reach either floor.
"""

import math
from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array, join, ratio, read_only, split, times
from colorlab_gui.core.spaces.space import PERCEPTUAL, Space

Hue = tuple[Array, Array]
"""Its cosine and its sine; both are zero for a grey."""

CAT16 = read_only(
    [
        [0.401288, 0.650173, -0.051461],
        [-0.250268, 1.204414, 0.045854],
        [-0.002079, 0.048952, 0.953127],
    ]
)
_OPPONENTS = read_only([[2, 1, 1 / 20], [1, -12 / 11, 1 / 11], [1 / 9, 1 / 9, -2 / 9]])
_BLACK_DENOMINATOR = 0.305
# The achromatic response over the opponent radius; the deepest real violet has more.
_LEAST_ACHROMATIC = 0.8
_LARGEST_RADIUS = 2048.0
_SURROUNDS = {"average": (1.0, 0.69), "dim": (0.9, 0.59), "dark": (0.8, 0.525)}


@dataclass(frozen=True)
class ViewingConditions:
    """CAM16's adapting luminance L_A in cd/m², and its background Y_b with 100 for white.

    `surround` is "average", "dim" or "dark".
    """

    adapting_luminance: float = 64 / (5 * np.pi)
    background: float = 20.0
    surround: str = "average"

    def from_xyz(self, xyz: Array, white: Array) -> Array:
        """XYZ (..., 3), on the scale of `white` (3,), to J′a′b′ (..., 3); J′ = 100 for white."""
        return _AdaptedEye(self, white).ucs(xyz)

    def to_xyz(self, jab: Array, white: Array) -> Array:
        """J′a′b′ (..., 3) to XYZ on the scale of `white`; NaN where no stimulus has them."""
        return _AdaptedEye(self, white).xyz(jab)


class _AdaptedEye:
    """The model's constants for one white and one set of viewing conditions."""

    def __init__(self, conditions: ViewingConditions, white: Array) -> None:
        induction, impact = _SURROUNDS[conditions.surround]
        luminance, background = conditions.adapting_luminance, conditions.background / 100
        k4 = (5 * luminance + 1) ** -4
        level = k4 * luminance + 0.1 * (1 - k4) ** 2 * np.cbrt(5 * luminance)
        degree = np.clip(induction * (1 - np.exp(-(luminance + 42) / 92) / 3.6), 0, 1)
        gains = degree * white[1] / (CAT16 @ white) + 1 - degree
        self._to_cones = (level / white[1]) * gains[:, None] * CAT16
        self._white_response = self._opponents(white)[0]
        self._lightness_power = impact * (1.48 + np.sqrt(background))
        self._chroma_gain = 50000 / 13 * induction * 0.725 * background**-0.2
        self._colourfulness_gain = (1.64 - 0.29**background) ** 0.73 * level**0.25

    def _opponents(self, xyz: Array) -> Array:
        cones = times(self._to_cones, xyz)
        power = np.abs(cones) ** 0.42
        return times(_OPPONENTS, np.copysign(400 * power / (power + 27.13), cones))

    def _hue_terms(self, hue: Hue) -> tuple[Array, Array]:
        """The chroma's gain at this hue, and how fast its denominator grows with radius."""
        cosine, sine = hue
        eccentricity = (math.cos(2) * cosine - math.sin(2) * sine + 3.8) / 4
        return self._chroma_gain * eccentricity, -(11 * cosine + 108 * sine) / 23

    def _lightness(self, achromatic: Array) -> Array:
        return (achromatic / self._white_response) ** self._lightness_power

    def _colourfulness(self, achromatic: Array, radius: Array, hue: Hue) -> Array:
        gain, growth = self._hue_terms(hue)
        achromatic = np.maximum(achromatic, _LEAST_ACHROMATIC * radius)
        t = gain * radius / (np.maximum(achromatic + growth * radius, 0) + _BLACK_DENOMINATOR)
        return self._colourfulness_gain * t**0.9 * np.sqrt(self._lightness(achromatic))

    def _radius(self, achromatic: Array, colourfulness: Array, hue: Hue) -> Array:
        """The inverse of the colourfulness: in closed form, and by bisection below the floor."""
        scale = self._colourfulness_gain * np.sqrt(self._lightness(achromatic))
        t = ratio(colourfulness, scale, np.where(colourfulness == 0, 0, np.nan)) ** (1 / 0.9)
        gain, growth = self._hue_terms(hue)
        usual = (achromatic + _BLACK_DENOMINATOR) / _positive(gain - t * growth)
        radius = np.array(t * np.maximum(usual, _BLACK_DENOMINATOR / gain))
        is_floored = ~(_LEAST_ACHROMATIC * radius <= achromatic)
        if is_floored.any():
            achromatic, colourfulness, hue = (
                achromatic[is_floored],
                colourfulness[is_floored],
                (hue[0][is_floored], hue[1][is_floored]),
            )
            found = np.zeros(len(achromatic))
            for step in _LARGEST_RADIUS / 2.0 ** np.arange(1, 50):
                found += step * (
                    self._colourfulness(achromatic, found + step, hue) <= colourfulness
                )
            radius[is_floored] = np.where(np.isfinite(colourfulness), found, np.nan)
        return radius

    def ucs(self, xyz: Array) -> Array:
        achromatic, a, b = split(self._opponents(xyz))
        (radius, hue), lightness = _polar(a, b), self._lightness(np.abs(achromatic))
        colourfulness = self._colourfulness(np.abs(achromatic), radius, hue)
        uniform = np.log1p(0.0228 * colourfulness) / 0.0228
        j = np.copysign(170 * lightness / (1 + 0.7 * lightness), achromatic)
        return join(j, uniform * hue[0], uniform * hue[1])

    def xyz(self, jab: Array) -> Array:
        j, a, b = split(jab)
        lightness = np.abs(j) / _positive(170 - 0.7 * np.abs(j))
        achromatic = self._white_response * lightness ** (1 / self._lightness_power)
        uniform, hue = _polar(a, b)
        radius = self._radius(achromatic, np.expm1(0.0228 * uniform) / 0.0228, hue)
        opponents = join(np.copysign(achromatic, j), radius * hue[0], radius * hue[1])
        responses = opponents @ np.linalg.inv(_OPPONENTS).T
        size = np.abs(responses)
        cones = np.copysign((27.13 * size / _positive(400 - size)) ** (1 / 0.42), responses)
        return cones @ np.linalg.inv(self._to_cones).T


def _polar(a: Array, b: Array) -> tuple[Array, Hue]:
    radius = np.sqrt(a * a + b * b)
    scale = 1 / (radius + 1e-30)
    return radius, (a * scale, b * scale)


def _positive(values: Array) -> Array:
    """NaN marks coordinates that no stimulus has."""
    return np.where(values > 0, values, np.nan)


CAM16_UCS = Space(
    "cam16-ucs",
    "CAM16-UCS",
    ("J′", "a′", "b′"),
    "The uniform space of the CAM16 appearance model, in an average surround.",
    ViewingConditions().from_xyz,
    ViewingConditions().to_xyz,
    lightness_axis=0,
    decimals=2,
    group=PERCEPTUAL,
)
