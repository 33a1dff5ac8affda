"""What an image's numbers mean: a curve for each channel, then a matrix."""

import struct
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.spaces.rgb import (
    SRGB_FROM_XYZ,
    Primaries,
    decode_srgb,
    standard_primaries,
)
from colorlab_gui.core.spaces.white import D65, adaptation_matrix

Curve = Callable[[Array], Array]

# The many sRGB profiles in use differ from the standard by about this much.
_SRGB_TOLERANCE = 2e-3
_HDR_WHITE_NITS = 203


def linear(values: Array) -> Array:
    return values


def power(gamma: float) -> Curve:
    return lambda values: np.copysign(np.abs(values) ** gamma, values)


@dataclass(frozen=True, eq=False)
class Encoding:
    """`to_xyz` takes linear RGB to XYZ under the encoding's own white; None means sRGB's."""

    name: str
    curves: tuple[Curve, Curve, Curve] = (decode_srgb,) * 3
    to_xyz: Array | None = None

    def to_srgb(self) -> Array | None:
        if self.to_xyz is None:
            return None
        matrix = SRGB_FROM_XYZ @ adaptation_matrix(self.to_xyz.sum(axis=1), D65) @ self.to_xyz
        return None if np.abs(matrix - np.eye(3)).max() < _SRGB_TOLERANCE else matrix

    def tables(self, levels: int) -> Array:
        codes = np.linspace(0, 1, levels)
        tables = np.array([curve(codes) for curve in self.curves])
        if np.abs(tables - decode_srgb(codes)).max() < _SRGB_TOLERANCE / 4:
            return decode_srgb(codes).astype(np.float32)
        return (tables[0] if (tables == tables[0]).all() else tables).astype(np.float32)


def _pq(values: Array) -> Array:
    root = np.clip(values, 0, 1) ** (32 / 2523)
    level = (np.maximum(root - 107 / 128, 0) / (2413 / 128 - 2392 / 128 * root)) ** (8192 / 1305)
    return 10_000 / _HDR_WHITE_NITS * level


def _hlg(values: Array) -> Array:
    upper = (np.exp((values - 0.55991073) / 0.17883277) + 0.28466892) / 12
    return np.where(values <= 0.5, values**2 / 3, upper) / 0.26496256


def from_code_points(primaries: int, transfer: int) -> Encoding | None:
    """The encoding named by ITU-T H.273 code points, as in AVIF, HEIC and PNG's cICP."""
    gamuts = {1: "srgb", 9: "rec2020", 12: "display-p3"}
    # Viewers show the video curves (1, 6, 14, 15) and an unspecified one (2) as sRGB's.
    curves = dict.fromkeys((1, 2, 6, 13, 14, 15), decode_srgb) | {
        4: power(2.2),
        5: power(2.8),
        8: linear,
        16: _pq,
        18: _hlg,
    }
    if primaries not in gamuts or transfer not in curves:
        return None
    to_xyz = standard_primaries(gamuts[primaries]).to_xyz()
    return Encoding(f"H.273 code points {primaries}/{transfer}", (curves[transfer],) * 3, to_xyz)


def from_heif(content: bytes) -> Encoding | None:
    start = content.find(b"colrnclx", 0, 2**16)
    return from_code_points(*struct.unpack_from(">HH", content, start + 8)) if start > 0 else None


def png_chunks(content: bytes) -> dict[bytes, bytes]:
    """The chunks that come before the pixels."""
    chunks, position = {}, 8
    while position + 8 <= len(content):
        length, kind = struct.unpack_from(">I4s", content, position)
        if kind == b"IDAT":
            break
        chunks[kind] = content[position + 8 : position + 8 + length]
        position += length + 12
    return chunks


def from_png(content: bytes) -> Encoding | None:
    """The encoding in the chunks that libvips ignores."""
    chunks = png_chunks(content)
    if len(chunks.get(b"cICP", b"")) == 4 and (coded := from_code_points(*chunks[b"cICP"][:2])):
        return coded
    if b"sRGB" in chunks:
        return Encoding("sRGB")
    curve: Curve = decode_srgb
    to_xyz, used = None, []
    if gamma := int.from_bytes(chunks.get(b"gAMA", b"")[:4]):
        curve = power(1e5 / gamma)
        used.append(f"gamma {1e5 / gamma:.2f}")
    # Decoders pass over chromaticities that make no sense, and so does this one.
    with suppress(KeyError, struct.error, InputError):
        numbers = [number / 1e5 for number in struct.unpack(">8I", chunks[b"cHRM"])]
        white, red, green, blue = zip(numbers[::2], numbers[1::2], strict=True)
        to_xyz = Primaries(red, green, blue, white).to_xyz()
        used.append("primaries")
    return Encoding(f"the PNG's {' and '.join(used)}", (curve,) * 3, to_xyz) if used else None
