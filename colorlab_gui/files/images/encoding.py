"""What an image's numbers mean: a curve for each channel, then a matrix."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.spaces.hdr import decode_pq
from colorlab_gui.core.spaces.rgb import (
    SRGB_FROM_XYZ,
    Primaries,
    decode_srgb,
    signed_power,
    standard_primaries,
)
from colorlab_gui.core.spaces.white import D65, adaptation_matrix

Curve = Callable[[Array], Array]

# The many sRGB profiles in use differ from the standard by about this much.
_SRGB_TOLERANCE = 2e-3
_UNSPECIFIED = 2
HDR_TRANSFERS = (16, 18)
"""H.273's code points for PQ and HLG."""


def linear(values: Array) -> Array:
    return values


def power(gamma: float) -> Curve:
    return lambda values: signed_power(values, gamma)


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
    return decode_pq(np.clip(values, 0, 1))


def _hlg(values: Array) -> Array:
    upper = (np.exp((values - 0.55991073) / 0.17883277) + 0.28466892) / 12
    return np.where(values <= 0.5, values**2 / 3, upper) / 0.26496256


def _logarithmic(decades: float) -> Curve:
    return lambda values: np.where(values > 0, 10 ** (decades * (values - 1)), 0)


def _cinema(values: Array) -> Array:
    return 52.37 / 48 * np.abs(values) ** 2.6


# Viewers show the curves of video cameras as sRGB's.
_TRANSFERS: dict[int, Curve] = dict.fromkeys(
    (1, _UNSPECIFIED, 6, 7, 11, 12, 13, 14, 15), decode_srgb
) | {
    4: power(2.2),
    5: power(2.8),
    8: linear,
    9: _logarithmic(2),
    10: _logarithmic(2.5),
    16: _pq,
    17: _cinema,
    18: _hlg,
}
_STANDARD_GAMUTS = {1: "srgb", _UNSPECIFIED: "srgb", 9: "rec2020", 11: "dci-p3", 12: "display-p3"}
_ILLUMINANT_C, _D65 = (0.31, 0.316), (0.3127, 0.329)
_SMPTE_C = Primaries((0.63, 0.34), (0.31, 0.595), (0.155, 0.07), _D65)
_OTHER_GAMUTS = {
    4: Primaries((0.67, 0.33), (0.21, 0.71), (0.14, 0.08), _ILLUMINANT_C),
    5: Primaries((0.64, 0.33), (0.29, 0.6), (0.15, 0.06), _D65),
    6: _SMPTE_C,
    7: _SMPTE_C,
    8: Primaries((0.681, 0.319), (0.243, 0.692), (0.145, 0.049), _ILLUMINANT_C),
    10: Primaries((1, 0), (0, 1), (0, 0), (1 / 3, 1 / 3)),
    22: Primaries((0.63, 0.34), (0.295, 0.605), (0.155, 0.077), _D65),
}


def from_code_points(primaries: int, transfer: int) -> tuple[Encoding | None, list[str]]:
    """The encoding that ITU-T H.273 code points name, if any, and a warning for each unknown one."""
    standard = _STANDARD_GAMUTS.get(primaries)
    gamut = standard_primaries(standard) if standard else _OTHER_GAMUTS.get(primaries)
    doubts = [
        f"Its code point {code} for the {what} is unknown, so sRGB's is used."
        for what, code, known in (
            ("gamut", primaries, gamut),
            ("curve", transfer, transfer in _TRANSFERS),
        )
        if not known
    ]
    primaries = primaries if gamut else _UNSPECIFIED
    transfer = transfer if transfer in _TRANSFERS else _UNSPECIFIED
    if primaries == transfer == _UNSPECIFIED:
        return None, doubts
    name = f"H.273 code points {primaries}/{transfer}"
    return Encoding(name, (_TRANSFERS[transfer],) * 3, gamut.to_xyz() if gamut else None), doubts
