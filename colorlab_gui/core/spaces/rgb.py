"""RGB spaces, with matrices derived from their primaries and the curves of CSS Color 4."""

from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.bundled import read_rows
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.spaces.space import RGB, Space, linear_under_d65
from colorlab_gui.core.spaces.white import as_white

Chromaticity = tuple[float, float]

RGB_STANDARDS = {
    "srgb": "sRGB",
    "display-p3": "Display P3",
    "adobe-rgb": "Adobe RGB",
    "rec2020": "Rec. 2020",
}
"""Those that pictures are saved in. All have D65 for white."""
OTHER_RGB_GAMUTS = {"dci-p3": "DCI-P3", "prophoto-rgb": "ProPhoto RGB", "acescg": "ACEScg"}
ALIASES = {
    "srgb": "rgb",
    "display-p3": "p3",
    "adobe-rgb": "adobe adobergb1998 a98 a98rgb",
    "rec2020": "bt2020",
}
ADOBE_GAMMA = 563 / 256

# The standard's rounded 0.0031308 and 0.04045 leave a gap; the two pieces cross here.
_LINEAR_KNEE = 0.00313066844250063
_TOE_SLOPE = 12.92


class Primaries(NamedTuple):
    """The CIE (x, y) of an RGB space's three primaries and of its white."""

    red: Chromaticity
    green: Chromaticity
    blue: Chromaticity
    white: Chromaticity

    def to_xyz(self) -> Array:
        """The (3, 3) matrix from linear RGB to XYZ; it takes (1, 1, 1) to the white at Y = 1."""
        columns = np.array([[x, y, 1 - x - y] for x, y in (self.red, self.green, self.blue)]).T
        if not abs(np.linalg.det(columns)) > 1e-6:
            raise InputError("The three primaries lie on one line, so they span no gamut.")
        amounts = np.linalg.solve(columns, as_white(self.white))
        if amounts.min() <= 0:
            raise InputError("The white lies outside the triangle of the primaries.")
        return columns * amounts


@cache
def standard_primaries(rgb_id: str) -> Primaries:
    """The tabulated (x, y) for one of the ids in `RGB_STANDARDS` or `OTHER_RGB_GAMUTS`."""
    row = next(row for row in read_rows("tables/rgb-primaries.csv") if row[0] == rgb_id)
    return Primaries(*((float(x), float(y)) for x, y in zip(row[1::2], row[2::2], strict=True)))


def encode_srgb(linear: Array) -> Array:
    """Linear to encoded values, both with 1 for white, in any shape.

    The sRGB curve, mirrored for negative values and not clipped.
    """
    size = np.abs(linear)
    curve = np.where(size <= _LINEAR_KNEE, _TOE_SLOPE * size, 1.055 * size ** (1 / 2.4) - 0.055)
    return np.copysign(curve, linear)


def decode_srgb(encoded: Array) -> Array:
    """Encoded to linear values, both with 1 for white, in any shape; mirrored and not clipped."""
    size = np.abs(encoded)
    is_toe = size <= _TOE_SLOPE * _LINEAR_KNEE
    return np.copysign(
        np.where(is_toe, size / _TOE_SLOPE, ((size + 0.055) / 1.055) ** 2.4), encoded
    )


def signed_power(values: Array, exponent: float) -> Array:
    """A power law, mirrored for negative values."""
    return np.copysign(np.abs(values) ** exponent, values)


def _encoded(rgb_id: str, summary: str, gamma: float | None = None) -> Space:
    """Without a `gamma` it has the curve of sRGB (IEC 61966-2-1)."""
    to_linear, from_linear = linear_under_d65(np.linalg.inv(standard_primaries(rgb_id).to_xyz()))
    encode: Callable[[Array], Array] = encode_srgb
    decode: Callable[[Array], Array] = decode_srgb
    if gamma:
        encode, decode = (partial(signed_power, exponent=each) for each in (1 / gamma, gamma))
    return Space(
        rgb_id,
        RGB_STANDARDS[rgb_id],
        ("R′", "G′", "B′"),
        summary,
        lambda xyz, white: encode(to_linear(xyz, white)),
        lambda rgb, white: from_linear(decode(rgb), white),
        meanings=("red code", "green code", "blue code"),
        group=RGB,
        is_encoded_rgb=True,
    )


XYZ_FROM_SRGB = standard_primaries("srgb").to_xyz()
SRGB_FROM_XYZ = np.linalg.inv(XYZ_FROM_SRGB)

LINEAR_SRGB = Space(
    "linear-srgb",
    "Linear sRGB",
    ("R", "G", "B"),
    "The amounts of light from an sRGB display's three primaries.",
    *linear_under_d65(SRGB_FROM_XYZ),
    meanings=("red light", "green light", "blue light"),
    group=RGB,
)
SRGB = _encoded("srgb", "The numbers in an ordinary image file: linear sRGB through a curve.")
DISPLAY_P3 = _encoded("display-p3", "The wider primaries of recent screens, with sRGB's curve.")
ADOBE_RGB = _encoded("adobe-rgb", "sRGB with a deeper green, made to hold print.", ADOBE_GAMMA)
REC2020 = _encoded("rec2020", "Television's spectral primaries, with BT.1886's gamma of 2.4.", 2.4)
