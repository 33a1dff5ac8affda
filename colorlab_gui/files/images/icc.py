"""ICC profiles of the matrix kind.

They are read here, not by the colour engine, because the engine's 16-bit connection space clips
negative XYZ and values above white. Profiles made of look-up tables are left to it.
"""

import struct
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.render import Target
from colorlab_gui.core.spaces.rgb import RGB_STANDARDS, standard_primaries
from colorlab_gui.core.spaces.white import D65, ICC_D50, adaptation_matrix
from colorlab_gui.files.images import is_profile
from colorlab_gui.files.images.encoding import (
    HDR_TRANSFERS,
    Curve,
    Encoding,
    from_code_points,
    linear,
    power,
)

_HEADER_BYTES = 128
_SRGB_CURVE = (2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045)


class Profile:
    def __init__(self, content: bytes) -> None:
        if len(content) < _HEADER_BYTES + 4 or not is_profile(content):
            raise InputError("it is damaged")
        self.channels, self._connection = content[16:20], content[20:24]
        count = min(int.from_bytes(content[128:132]), (len(content) - 132) // 12)
        entries = struct.iter_unpack(">4sII", content[132 : 132 + 12 * count])
        view = memoryview(content)
        self._tags = {name: view[start : start + size] for name, start, size in entries}

    @property
    def name(self) -> str:
        return self.description or "an unnamed profile"

    @property
    def description(self) -> str:
        tag = bytes(self._tags.get(b"desc", b""))
        if tag[:4] == b"mluc" and len(tag) >= 28:
            size, start = struct.unpack_from(">II", tag, 20)
            text = tag[start : start + size].decode("utf-16-be", "replace")
        else:
            text = tag[12 : 12 + int.from_bytes(tag[8:12])].decode("latin-1")
        return " ".join("".join(each if each.isprintable() else " " for each in text).split())[:60]

    def encoding(self) -> Encoding | None:
        """None where the profile needs the colour engine."""
        # The tables of an HDR profile are only a stand-in for the curve that this tag names.
        if len(codes := self._tags.get(b"cicp", b"")[8:10]) == 2 and codes[1] in HDR_TRANSFERS:
            coded, doubts = from_code_points(*codes)
            if coded and not doubts:
                return replace(coded, name=self.name)
        if b"A2B0" in self._tags or b"A2B1" in self._tags or self._connection == b"Lab ":
            return None
        try:
            if self.channels == b"GRAY":
                return Encoding(self.name, (_curve(self._tags[b"kTRC"]),) * 3)
            red, green, blue = (_curve(self._tags[name]) for name in (b"rTRC", b"gTRC", b"bTRC"))
            columns = [_numbers(self._tags[name], 8, 3) for name in (b"rXYZ", b"gXYZ", b"bXYZ")]
        except (KeyError, ValueError, IndexError, ZeroDivisionError) as error:
            raise InputError("it is damaged") from error
        to_xyz = np.array(columns).T
        if abs(np.linalg.det(to_xyz)) < 1e-6 or to_xyz.sum(axis=1).min() <= 0:
            raise InputError("its primaries span no gamut")
        return Encoding(self.name, (red, green, blue), to_xyz)


def _numbers(tag: memoryview, offset: int, count: int) -> Array:
    return np.frombuffer(tag, ">i4", count, offset) / 65536


def _curve(tag: memoryview) -> Curve:
    if bytes(tag[:4]) == b"curv":
        table = np.frombuffer(tag, ">u2", int.from_bytes(tag[8:12]), 12)
        if len(table) < 2:
            return power(table[0] / 256) if len(table) else linear
        return lambda values: np.interp(values, np.linspace(0, 1, len(table)), table / 65535)
    if bytes(tag[:4]) != b"para":
        raise ValueError("no curve")
    kind = int.from_bytes(tag[8:10])
    given = _numbers(tag, 12, (1, 3, 4, 5, 7)[kind]).tolist()
    if kind == 0:
        return power(given[0])
    gamma, gain, bias, slope, knee, raised, toe_raised = (*given, 0, 0, 0, 0)[:7]
    if kind < 3:
        slope, knee, raised, toe_raised = 0, -bias / gain, slope, slope
    return lambda values: np.where(
        values >= knee,
        np.maximum(gain * values + bias, 0) ** gamma + raised,
        slope * values + toe_raised,
    )


def _fixed(values: Iterable[float]) -> bytes:
    return b"".join(struct.pack(">i", round(value * 65536)) for value in values)


def _text(text: str) -> bytes:
    encoded = text.encode("utf-16-be")
    return b"mluc" + struct.pack(">4xII4sII", 1, 12, b"enUS", len(encoded), 28) + encoded


def profile_for(target: Target) -> bytes:
    """A version 4 display profile that describes what `render` writes."""
    is_linear = target.bit_depth == 32
    to_d50 = adaptation_matrix(D65, ICC_D50)
    colourants = (to_d50 @ standard_primaries(target.gamut).to_xyz()).T
    kind, parameters = (0, (1.0,)) if is_linear else (3, _SRGB_CURVE)
    curve = b"para" + struct.pack(">4xH2x", kind) + _fixed(parameters)
    has_own_curve = target.gamut in ("srgb", "display-p3")
    remark = ", linear" if is_linear else "" if has_own_curve else " primaries, sRGB curve"
    tags = {
        b"desc": _text(RGB_STANDARDS[target.gamut] + remark),
        b"cprt": _text("No copyright"),
        b"wtpt": b"XYZ \0\0\0\0" + _fixed(ICC_D50),
        b"chad": b"sf32\0\0\0\0" + _fixed(to_d50.ravel()),
    }
    for channel, colourant in zip((b"r", b"g", b"b"), colourants, strict=True):
        tags[channel + b"XYZ"] = b"XYZ \0\0\0\0" + _fixed(colourant)
        tags[channel + b"TRC"] = curve

    start = _HEADER_BYTES + 4 + 12 * len(tags)
    table, body = struct.pack(">I", len(tags)), b""
    for name, tag in tags.items():
        table += struct.pack(">4sII", name, start + len(body), len(tag))
        body += tag + bytes(-len(tag) % 4)
    header = struct.pack(
        ">I4xI12s6H4s28x",
        start + len(body),
        0x04300000,
        b"mntrRGB XYZ ",
        2026,
        1,
        1,
        0,
        0,
        0,
        b"acsp",
    )
    return (header + _fixed(ICC_D50)).ljust(_HEADER_BYTES, b"\0") + table + body
