"""Three numbers in a space, on whatever scale their writer had in mind."""

from collections.abc import Sequence

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.spaces.space import CYLINDERS, RGB, Space
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.files.colours.written import read_degrees, read_number

# What CSS takes for 100% of an axis on which white has zero.
_FULL_CHROMA = {"cielab": 125.0, "cielch": 150.0, "oklab": 0.4, "oklch": 0.4}
_HIGHEST_USUAL = 2
CHOOSE_SCALE = "Choose the scale"
LOOKS_LIKE_100 = "It looks like 0–100, but was read with 1 for white."


def _scaled_channels(space: Space) -> list[int]:
    """Those on which people write white as 1, 100 or 255."""
    if space.group == RGB or space.id in ("xyz", "lms"):
        return [0, 1, 2]
    return [1, 2] if space.group == CYLINDERS else [2] * (space.id == "xyy")


def read_channel(text: str, space: Space, channel: int) -> float:
    """One coordinate. A hue may have a unit, and a percentage is of white's value or as in CSS."""
    is_hue = space.polar_form_of and channel == space.polar_channels[2]
    if not text.endswith("%"):
        return read_degrees(text) if is_hue else read_number(text)
    whole = 1.0 if channel in _scaled_channels(space) else 0.0
    if channel == space.lightness_axis and not whole:
        whole = round(float(space.from_xyz(D65, D65)[channel]), 3)
    if is_hue or not (whole := whole or _FULL_CHROMA.get(space.id, 0.0)):
        raise InputError(f"{space.channels[channel]} of {space.name} has no 100%; give a number.")
    return read_number(text) * whole / 100


def on_our_scale(
    values: Array,
    is_percent: Sequence[Sequence[bool]],
    space: Space,
    scale: float | None,
    notes: list[str],
) -> Array:
    """Colours (n, 3), judged together. `scale` is the user's number for white, if there is one."""
    is_open = np.isin(range(3), _scaled_channels(space)) & ~np.array(is_percent)
    if scale and not _scaled_channels(space):
        raise InputError(f"{space.name} has only one scale; a scale is for RGB, XYZ, HSV and HSL.")
    plain = values[is_open]
    highest = plain.max(initial=0)
    if not scale and highest > _HIGHEST_USUAL:
        scale = _likely_scale(space, highest, bool((plain == plain.round()).all()), notes)
    return np.where(is_open, values / (scale or 1), values)


def _likely_scale(space: Space, highest: float, are_whole: bool, notes: list[str]) -> float:
    if space.group == CYLINDERS and highest <= 100:
        notes.append(f"Its saturation and {space.meanings[2]} were read as percent.")
        return 100
    if space.group == RGB and are_whole and highest <= 2 * 255:
        notes.append("Whole RGB numbers above 2 were read as 0–255.")
        return 255
    if space.group == CYLINDERS or (space.group == RGB and are_whole):
        raise InputError(
            f"{highest:g} is beyond {space.name}'s usual range. {CHOOSE_SCALE}, which is the number "
            "for white."
        )
    doubt = LOOKS_LIKE_100.replace("100", "255") if space.group == RGB else LOOKS_LIKE_100
    notes.append(f"{doubt} {CHOOSE_SCALE} to settle that.")
    return 1
