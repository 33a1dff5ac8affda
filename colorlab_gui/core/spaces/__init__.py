"""Colour spaces, and conversion between any two by way of XYZ."""

from numpy.typing import ArrayLike

from colorlab_gui.core.arrays import Array, as_triples
from colorlab_gui.core.registry import Registry
from colorlab_gui.core.spaces import (
    cam16,
    cielab,
    cieluv,
    hdr,
    hsv,
    ipt,
    lpy,
    okhsl,
    oklab,
    prolab,
    rgb,
    tristimulus,
)
from colorlab_gui.core.spaces.polar import from_polar, to_polar
from colorlab_gui.core.spaces.space import HUE_AND_CHROMA, Space
from colorlab_gui.core.spaces.white import as_white
from colorlab_gui.core.tiles import in_blocks

SPACES: Registry[Space] = Registry(
    "colour space",
    lambda: (
        *(tristimulus.XYZ, tristimulus.XYY, tristimulus.LMS, tristimulus.DEVICE_RGB, lpy.LPY),
        *(rgb.SRGB, rgb.LINEAR_SRGB, rgb.DISPLAY_P3, rgb.ADOBE_RGB, rgb.REC2020),
        *(hsv.HSV, hsv.HSL, okhsl.OKHSL),
        *(cielab.CIELAB, cieluv.CIELUV, cam16.CAM16_UCS, oklab.OKLAB, ipt.IPT),
        *(prolab.PROLAB, cielab.MLAB),
        *(cielab.CIELCH, oklab.OKLCH, lpy.LCH_PY),
        *(hdr.ICTCP, hdr.JZAZBZ),
    ),
    aliases=rgb.ALIASES
    | {
        "linear-srgb": "linear linearrgb srgblinear",
        "xyz": "xyzd65",
        "cielab": "lab",
        "cielch": "lch lchab",
        "cieluv": "luv",
        "cam16-ucs": "cam16",
        "hsv": "hsb",
    },
)


def convert_between(
    values: ArrayLike, source: Space, target: Space, white: ArrayLike | None = None
) -> Array:
    """Colours (..., 3) from one space to another; `white` is XYZ or xy, and D65 by default."""
    colours, white_xyz = as_triples(values), as_white(white)
    if source is target:
        return colours.copy()
    if source is target.polar_form_of and target.group == HUE_AND_CHROMA:
        return in_blocks(to_polar, colours)
    if target is source.polar_form_of and source.group == HUE_AND_CHROMA:
        return in_blocks(from_polar, colours)
    return in_blocks(
        lambda block: target.from_xyz(source.to_xyz(block, white_xyz), white_xyz),
        colours,
        by_channel=source.splits_channels or target.splits_channels,
    )
