"""The colours of CSS Color 4, read and written."""

import re
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from colorlab_gui.core.arrays import Array, Triple, triple
from colorlab_gui.core.bundled import read_rows
from colorlab_gui.core.display import hex_code, outside_srgb
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.spaces.cielab import CIELAB, CIELCH
from colorlab_gui.core.spaces.hsv import HSL, HSV
from colorlab_gui.core.spaces.oklab import CSS_OKLAB, OKLCH
from colorlab_gui.core.spaces.rgb import (
    ADOBE_RGB,
    DISPLAY_P3,
    LINEAR_SRGB,
    REC2020,
    SRGB,
    signed_power,
    standard_primaries,
)
from colorlab_gui.core.spaces.space import Space, linear
from colorlab_gui.core.spaces.tristimulus import XYZ
from colorlab_gui.core.spaces.white import D50, D65, adapt
from colorlab_gui.files.colours.written import Written, read_degrees, read_number, split_numbers

HEX = r"(?:[0-9a-f]{8}|[0-9a-f]{6}|[0-9a-f]{3,4})"
_OPAQUE = "Its alpha was left out."


def _under(own: Array, space: Space) -> Space:
    """CSS fixes the white of each of its spaces."""
    return replace(
        space,
        from_xyz=lambda xyz, white: space.from_xyz(adapt(xyz, white, own), own),
        to_xyz=lambda values, white: adapt(space.to_xyz(values, own), own, white),
        polar_form_of=None,
    )


def _linear_rgb(rgb_id: str, white: Array) -> Space:
    forth, back = linear(np.linalg.inv(standard_primaries(rgb_id).to_xyz()))
    return _under(white, replace(LINEAR_SRGB, from_xyz=forth, to_xyz=back))


def _xyz_from_prophoto(rgb: Array, white: Array) -> Array:
    amounts = np.where(np.abs(rgb) <= 1 / 32, rgb / 16, signed_power(rgb, 1.8))
    return _linear_rgb("prophoto-rgb", D50).to_xyz(amounts, white)


LAB_D50, LCH_D50, XYZ_D50 = _under(D50, CIELAB), _under(D50, CIELCH), _under(D50, XYZ)
_PREDEFINED = {
    "srgb": SRGB,
    "srgb-linear": LINEAR_SRGB,
    "display-p3": DISPLAY_P3,
    "display-p3-linear": _linear_rgb("display-p3", D65),
    "a98-rgb": ADOBE_RGB,
    "prophoto-rgb": replace(SRGB, to_xyz=_xyz_from_prophoto),
    "rec2020": REC2020,
    "xyz-d65": _under(D65, XYZ),
    "xyz": _under(D65, XYZ),
    "xyz-d50": XYZ_D50,
}


class _Channel(NamedTuple):
    """What 100% stands for, or None for a hue, and the range that CSS clamps it to."""

    whole: float | None
    low: float = -np.inf
    high: float = np.inf


_HUE, _BYTE, _SHARE = _Channel(None), _Channel(255, 0, 255), _Channel(100)
_LIGHTNESS, _OK_LIGHTNESS = _Channel(100, 0, 100), _Channel(1, 0, 1)
_FUNCTIONS: dict[str, tuple[Space, tuple[_Channel, ...]]] = {
    "rgb": (SRGB, (_BYTE,) * 3),
    "hsl": (HSL, (_HUE, _Channel(100, 0), _SHARE)),
    "hwb": (HSV, (_HUE, _SHARE, _SHARE)),
    "lab": (LAB_D50, (_LIGHTNESS, _Channel(125), _Channel(125))),
    "lch": (LCH_D50, (_LIGHTNESS, _Channel(150, 0), _HUE)),
    "oklab": (CSS_OKLAB, (_OK_LIGHTNESS, _Channel(0.4), _Channel(0.4))),
    "oklch": (OKLCH, (_OK_LIGHTNESS, _Channel(0.4, 0), _HUE)),
}
FUNCTIONS = (*_FUNCTIONS, "rgba", "hsla", "color")


@cache
def named_colours() -> dict[str, str]:
    return {"transparent": "#0000", **dict(read_rows("tables/css-colours.csv")[1:])}


def read_hex(text: str, notes: list[str], space: Space = SRGB) -> Written | None:
    """A name or a hex code, whose # may be left out; None if it is neither."""
    name = re.sub(r"\s", "", text.lower())
    if not (match := re.fullmatch(rf"(?:#|0x)?({HEX})", named_colours().get(name, text).lower())):
        return None
    digits = match[1] if len(match[1]) > 4 else "".join(2 * digit for digit in match[1])
    codes = np.array(list(bytes.fromhex(digits))) / 255
    notes += [_OPAQUE] * bool((codes[3:] < 1).any())
    return Written(SRGB if name in named_colours() else space, triple(codes[:3]))


def read_function(name: str, arguments: str, notes: list[str]) -> Written:
    """`name` is one of `FUNCTIONS`, and `arguments` is what stands between its brackets."""
    name, (body, _, alpha) = name.removesuffix("a"), arguments.lower().partition("/")
    if "(" in arguments or body.split()[:1] == ["from"]:
        raise InputError("CSS's calc(), var() and relative colours are not read; give the numbers.")
    if name == "color":
        key, body = [*body.split(maxsplit=1), "", ""][:2]
        if key not in _PREDEFINED:
            raise InputError(f"color() knows {', '.join(_PREDEFINED)}, and not '{key[:30]}'.")
        space, channels = _PREDEFINED[key], (_Channel(1),) * 3
    else:
        space, channels = _FUNCTIONS[name]  # type: ignore[assignment]
    parts = split_numbers(body, (3, 4)) + alpha.split()
    if len(parts) not in (3, 4):
        raise InputError(f"{name}() takes three values and an alpha, and has {len(parts)}.")
    given = [_value(*each) for each in zip(parts, (*channels, _Channel(1)), strict=False)]
    values = np.clip(given[:3], *np.array([each[1:] for each in channels]).T)
    notes += [_OPAQUE] * any(each < 1 for each in given[3:])
    if (values != given[:3]).any():
        notes.append(f"A value was beyond the range of {name}(), and was clamped as CSS says.")
    return Written(space, _on_our_scale(name, values))


def _value(text: str, channel: _Channel) -> float:
    if text == "none":
        return 0.0
    if channel.whole is None:
        if text.endswith("%"):
            raise InputError(f"A hue is an angle, and not '{text[:30]}'.")
        return read_degrees(text)
    return read_number(text) * (channel.whole / 100 if text.endswith("%") else 1)


def _on_our_scale(name: str, values: Array) -> Triple:
    if name == "hwb":
        white, black = values[1:] / max(values[1:].sum(), 100)
        return float(values[0]), float(1 - white / (1 - black or 1)), float(1 - black)
    return triple(values / {"rgb": 255, "hsl": (1, 100, 100)}.get(name, 1))


def write_css(xyz: Array, white: Array, space: Space = SRGB) -> str:
    """In the space if CSS has it. Otherwise as a hex code, or beyond sRGB as oklch()."""
    functions = {"hsl": "hsl", "cielab": "lab", "cielch": "lch", "oklab": "oklab", "oklch": "oklch"}
    keys = {each.id: key for key, each in reversed(_PREDEFINED.items()) if key != "prophoto-rgb"}
    keys |= {"xyz": "xyz-d65"}
    is_beyond, name = bool(outside_srgb(xyz, white)), functions.get(space.id, "")
    if space.id in keys and space is not SRGB:
        values = _PREDEFINED[keys[space.id]].from_xyz(xyz, white)
        return f"color({keys[space.id]} {' '.join(_text(each, 5) for each in values)})"
    if not (name or is_beyond):
        return hex_code(xyz, white).lower()
    name = "oklch" if not name or (name == "hsl" and is_beyond) else name
    own, channels = _FUNCTIONS[name]
    values = own.from_xyz(xyz, white) * ((1, 100, 100) if name == "hsl" else 1)
    if not channels[0].low - 1e-6 <= values[0] <= channels[0].high + 1e-6:
        return write_css(xyz, white, XYZ)
    texts = (
        _text(value, 5 if channel.whole and channel.whole <= 1 else 3)
        + "%" * (name == "hsl" and bool(channel.whole))
        for value, channel in zip(values, channels, strict=True)
    )
    return f"{name}({' '.join(texts)})"


def _text(value: float, decimals: int) -> str:
    return np.format_float_positional(round(value, decimals) + 0.0, trim="-")
