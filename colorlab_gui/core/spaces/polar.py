"""Spaces with a hue, as cylinders around the greys."""

import numpy as np

from colorlab_gui.core.arrays import Array, join, split
from colorlab_gui.core.spaces.space import HUE_AND_CHROMA, Space

_GREY_CHROMA = 1e-11


def to_polar(points: Array) -> Array:
    """(L, a, b) to (L, C, h), both (..., 3). The hue is in degrees from 0 to 360, and 0 for greys."""
    height, across, along = split(points)
    radius = np.hypot(across, along)
    # The second modulo takes a tiny negative angle, which rounds to 360, on to 0.
    hue = np.degrees(np.arctan2(along, across)) % 360 % 360
    return join(height, radius, np.where(radius <= _GREY_CHROMA * np.abs(height), 0.0, hue))


def from_polar(points: Array) -> Array:
    """(L, C, h) with the hue in degrees to (L, a, b), both (..., 3)."""
    height, radius, degrees = split(points)
    hue = np.radians(degrees)
    return join(height, radius * np.cos(hue), radius * np.sin(hue))


def lch_form(
    space_id: str, name: str, channels: tuple[str, str, str], summary: str, of: Space
) -> Space:
    """The lightness, chroma and hue of a space whose first channel is lightness."""
    return Space(
        space_id,
        name,
        channels,
        summary,
        lambda xyz, white: to_polar(of.from_xyz(xyz, white)),
        lambda lch, white: of.to_xyz(from_polar(lch), white),
        lightness_axis=0,
        decimals=of.decimals,
        polar_form_of=of,
        meanings=(of.meanings[0], "chroma", "hue"),
        group=HUE_AND_CHROMA,
    )
