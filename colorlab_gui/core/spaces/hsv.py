"""HSV and HSL of sRGB (Smith 1978; Joblove and Greenberg 1978).

Hue is in degrees, and the rest runs 0–1. Both are drawn as cylinders, with saturation for the radius.
"""

import numpy as np

from colorlab_gui.core.arrays import Array, join, ratio, split
from colorlab_gui.core.spaces.polar import from_polar, to_polar
from colorlab_gui.core.spaces.rgb import SRGB
from colorlab_gui.core.spaces.space import CYLINDERS, Space, Transform

# Rounding leaves a grey's channels this far apart, which at white would be full saturation.
_GREY_SPREAD = 1e-11


def _hue_top_spread(xyz: Array, white: Array) -> tuple[Array, Array, Array]:
    red, green, blue = split(SRGB.from_xyz(xyz, white))
    top = np.maximum(np.maximum(red, green), blue)
    spread = top - np.minimum(np.minimum(red, green), blue)
    spread = np.where(spread < _GREY_SPREAD, 0.0, spread)
    sixths = np.where(
        top == red,
        green - blue,
        np.where(top == green, blue - red + 2 * spread, red - green + 4 * spread),
    )
    # A red may lie a rounding error short of a whole turn.
    return (60 * ratio(sixths, spread)).round(10) % 360, top, spread


def xyz_from_hue(degrees: Array, top: Array, spread: Array, white: Array) -> Array:
    """The colour of a hexagonal hue whose highest sRGB channel is `spread` above its lowest."""
    places = (degrees[..., None] / 60 + np.array([5, 3, 1])) % 6
    shares = np.minimum(places, 4 - places).clip(0, 1)
    return SRGB.to_xyz(top[..., None] - spread[..., None] * shares, white)


def _hsv_from_xyz(xyz: Array, white: Array) -> Array:
    hue, top, spread = _hue_top_spread(xyz, white)
    return join(hue, ratio(spread, top), top)


def _xyz_from_hsv(hsv: Array, white: Array) -> Array:
    hue, saturation, value = split(hsv)
    return xyz_from_hue(hue, value, saturation * value, white)


def _widest(lightness: Array) -> Array:
    """The greatest spread that sRGB has at this lightness."""
    return 1 - np.abs(2 * lightness - 1)


def _hsl_from_xyz(xyz: Array, white: Array) -> Array:
    hue, top, spread = _hue_top_spread(xyz, white)
    saturation = ratio(spread, _widest(top - spread / 2))
    return join((hue + 180 * (saturation < 0)) % 360, np.abs(saturation), top - spread / 2)


def _xyz_from_hsl(hsl: Array, white: Array) -> Array:
    hue, saturation, lightness = split(hsl)
    spread = saturation * _widest(lightness)
    return xyz_from_hue(hue, lightness + spread / 2, spread, white)


def _bounded_hsl(xyz: Array, white: Array) -> Array:
    """Beyond sRGB saturation grows without bound, so there it is 1 plus the excess spread."""
    hue, top, spread = _hue_top_spread(xyz, white)
    widest = _widest(top - spread / 2).clip(0)
    radius = np.where(spread > widest, 1 + spread - widest, ratio(spread, widest))
    return join(hue, radius, top - spread / 2)


def _xyz_from_bounded_hsl(hsl: Array, white: Array) -> Array:
    hue, radius, lightness = split(hsl)
    spread = np.minimum(radius, 1) * _widest(lightness).clip(0) + np.maximum(radius - 1, 0)
    return xyz_from_hue(hue, lightness + spread / 2, spread, white)


def cylinder(
    space_id: str,
    name: str,
    summary: str,
    height: str,
    transforms: tuple[Transform, Transform],
    drawn_by: tuple[Transform, Transform] | None = None,
) -> Space:
    """A space of hue, saturation and the `height` that is named, in that order."""
    forth, back = drawn_by or transforms
    letter = height[0].upper()
    cartesian = Space(
        f"{space_id}-cylinder",
        f"the {name} cylinder",
        (letter, "S cos H", "S sin H"),
        summary,
        lambda xyz, white: from_polar(forth(xyz, white)[..., ::-1]),
        lambda points, white: back(to_polar(points)[..., ::-1], white),
        lightness_axis=0,
        meanings=(height, "cyan–red", "blue–yellow"),
    )
    return Space(
        space_id,
        name,
        ("H", "S", letter),
        summary,
        *transforms,
        lightness_axis=2,
        polar_form_of=cartesian,
        meanings=("hue", "saturation", height),
        group=CYLINDERS,
        polar_channels=(2, 1, 0),
    )


HSV = cylinder(
    "hsv",
    "HSV",
    "sRGB's cube stretched into a cylinder; its value is the highest channel, not lightness.",
    "value",
    (_hsv_from_xyz, _xyz_from_hsv),
)
HSL = cylinder(
    "hsl",
    "HSL",
    "sRGB's cube stretched into a cylinder, with the pure colours half way up, however light.",
    "lightness",
    (_hsl_from_xyz, _xyz_from_hsl),
    (_bounded_hsl, _xyz_from_bounded_hsl),
)
