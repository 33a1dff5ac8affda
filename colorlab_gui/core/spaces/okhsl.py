"""Okhsl (Ottosson 2021, https://bottosson.github.io/posts/colorpicker/).

Hue is in degrees, and the rest runs 0–1. It is Oklch with chroma scaled to sRGB's boundary, whose
published approximation is part of the definition. Far beyond sRGB the formula has poles, so from a
saturation of 1.2 it goes on in a straight line.
"""

from typing import NamedTuple

import numpy as np

from colorlab_gui.core.arrays import Array, join, read_only, split
from colorlab_gui.core.spaces.hsv import cylinder
from colorlab_gui.core.spaces.oklab import CONES_FROM_SRGB, OKLCH, ROOTS_FROM_LAB

_SRGB_FROM_CONES = np.linalg.inv(CONES_FROM_SRGB)
_K1, _K2 = 0.206, 0.03
_K3 = (1 + _K1) / (1 + _K2)
_MID, _LAST, _SLOPE_BEYOND, _GREY_CHROMA = 0.8, 1.2, 3.0, 1e-11
# Which of red and green reaches zero first, and for each channel the saturation at which it does.
_SECTORS = read_only([[-1.8817031, -0.80936501], [1.8144408, -1.19445267]])
_CUSP_POLYNOMIALS = read_only(
    [
        [1.19086277, 1.76576728, 0.59662641, 0.75515197, 0.56771245],
        [0.73956515, -0.45954404, 0.08285427, 0.12541073, -0.14503204],
        [1.35733652, -0.00915799, -1.1513021, -0.50559606, 0.00692167],
    ]
)
# Rising powers of a, without and with a factor b.
_LOWER_MID = (7.4477897, -2.19557347, -2.13704948, -4.24894561, 4.69891013), (
    4.1590124, 1.75198401, -10.02301043, 5.38770819
)  # fmt: skip
_UPPER_MID = (1.6132032, 0.40370612, -0.27087943, 0.00299215, -0.14661872), (
    -0.68124379, 0.90148123, 0.6122399, -0.45399568
)  # fmt: skip


def _halley(lightness: Array, chroma: Array, rates: Array, goal: float) -> tuple[Array, Array]:
    """For each linear channel (..., 3), a step of chroma towards `goal`, and its slope's sign."""
    roots = lightness[..., None] + chroma[..., None] * rates
    miss, slope, bend = (
        each @ _SRGB_FROM_CONES.T
        for each in (roots * roots * roots, 3 * rates * roots**2, 6 * rates**2 * roots)
    )
    factor = slope / (slope**2 - (miss - goal) * bend / 2)
    return (goal - miss) * factor, factor >= 0


def _cusp(a: Array, b: Array, rates: Array) -> tuple[Array, Array]:
    """The lightness and chroma of sRGB's most colourful colour of each hue."""
    # The boundary jumps at the hue of pure blue, which must fall on the side that reaches it.
    is_red, is_green = (first * a + second * b > 1 + 1e-6 for first, second in _SECTORS)
    channel = np.where(is_red, 0, np.where(is_green, 1, 2))
    saturation = (_CUSP_POLYNOMIALS[channel] * join(1.0, a, b, a * a, a * b)).sum(axis=-1)
    steps, _ = _halley(np.ones(()), saturation, rates, 0)
    saturation = saturation + np.take_along_axis(steps, channel[..., None], -1)[..., 0]
    rgb = (1 + saturation[..., None] * rates) ** 3 @ _SRGB_FROM_CONES.T
    lightness = np.cbrt(1 / rgb.max(axis=-1))
    return lightness, lightness * saturation


class _Knots(NamedTuple):
    """Chroma's slope at grey, and its values at the saturations 0.8 and 1."""

    first: Array
    mid: Array
    most: Array

    @property
    def inner(self) -> tuple[Array, Array]:
        """Chroma is t·gain / (1 − t·bend), for t from 0 to 1 over the saturations up to 0.8."""
        return _MID * self.first, 1 - _MID * self.first / self.mid

    @property
    def outer(self) -> tuple[Array, Array]:
        """The same for what is added to `mid`, over the saturations from 0.8 to 1."""
        gain = (1 - _MID) * (self.mid / _MID) ** 2 / self.first
        return gain, 1 - gain / (self.most - self.mid)

    @property
    def last(self) -> Array:
        """The chroma at which the formula ends; infinite if it never gets there."""
        (gain, bend), t = self.outer, (_LAST - _MID) / (1 - _MID)
        return np.where(t * bend < 1, self.mid + t * gain / (1 - t * bend), np.inf)


def _knots(lightness: Array, degrees: Array) -> _Knots:
    a, b = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    rates = join(a, b) @ ROOTS_FROM_LAB[:, 1:].T
    cusp_lightness, cusp_chroma = _cusp(a, b, rates)
    rest = 1 - lightness
    triangle = cusp_chroma * np.minimum(lightness / cusp_lightness, rest / (1 - cusp_lightness))
    steps, is_rising = _halley(lightness, triangle, rates, 1)
    most = triangle + np.where(
        lightness > cusp_lightness, np.where(is_rising, steps, np.inf).min(axis=-1), 0
    )
    lower, upper = (
        floor + 1 / (np.polyval(plain[::-1], a) + b * np.polyval(with_b[::-1], a))
        for floor, (plain, with_b) in ((0.11516993, _LOWER_MID), (0.11239642, _UPPER_MID))
    )
    mid = 0.9 * most / triangle * ((lightness * lower) ** -4 + (rest * upper) ** -4) ** -0.25
    return _Knots(((0.4 * lightness) ** -2 + (0.8 * rest) ** -2) ** -0.5, mid, most)


def _from_xyz(xyz: Array, white: Array) -> Array:
    lightness, chroma, hue = split(OKLCH.from_xyz(xyz, white))
    with np.errstate(all="ignore"):
        knots = _knots(lightness, hue)
        (gain, bend), (outer_gain, outer_bend), more = knots.inner, knots.outer, chroma - knots.mid
        saturation = np.select(
            [chroma < _GREY_CHROMA, np.abs(lightness - 0.5) >= 0.5, more < 0, chroma < knots.last],
            [
                0.0,
                _LAST + _SLOPE_BEYOND * chroma,
                _MID * chroma / (gain + bend * chroma),
                _MID + (1 - _MID) * more / (outer_gain + outer_bend * more),
            ],
            _LAST + _SLOPE_BEYOND * (chroma - knots.last),
        )
    lifted = _K3 * np.abs(lightness) - _K1
    toed = (lifted + np.sqrt(lifted**2 + 4 * _K2 * _K3 * np.abs(lightness))) / 2
    return join(hue, saturation, np.copysign(toed, lightness))


def _to_xyz(hsl: Array, white: Array) -> Array:
    hue, saturation, toed = split(hsl)
    lightness = toed * (np.abs(toed) + _K1) / (_K3 * (np.abs(toed) + _K2))
    with np.errstate(all="ignore"):
        knots = _knots(lightness, hue)
        (gain, bend), (outer_gain, outer_bend) = knots.inner, knots.outer
        t, outer_t = saturation / _MID, (saturation - _MID) / (1 - _MID)
        beyond = (saturation - _LAST) / _SLOPE_BEYOND
        chroma = np.select(
            [
                np.abs(lightness - 0.5) >= 0.5 - 1e-12,
                t < 1,
                saturation >= _LAST,
                outer_t * outer_bend < 1,
            ],
            [
                np.maximum(beyond, 0),
                t * gain / (1 - t * bend),
                knots.last + beyond,
                knots.mid + outer_t * outer_gain / (1 - outer_t * outer_bend),
            ],
            np.nan,
        )
        return OKLCH.to_xyz(join(lightness, chroma, hue), white)


OKHSL = cylinder(
    "okhsl",
    "Okhsl",
    "sRGB as a cylinder like HSL's, with Oklab's hue and a lightness that the eye agrees with.",
    "lightness",
    (_from_xyz, _to_xyz),
)
