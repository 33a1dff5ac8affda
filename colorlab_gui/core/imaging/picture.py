"""A picture as its file stores it, with the means to read it as linear light."""

from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.imaging import loops
from colorlab_gui.core.imaging.metadata import Metadata
from colorlab_gui.core.spaces.rgb import decode_srgb

MAX_PIXELS = 500_000_000

Pixels = NDArray[Any]
Planes = Array
"""Linear sRGB in float32, shaped (3, pixels). Unclipped, it holds wider gamuts too."""


@cache
def srgb_table(levels: int) -> Array:
    """The linear value on 0–1 of each of so many sRGB codes, as float32 (levels,)."""
    return decode_srgb(np.linspace(0, 1, levels)).astype(np.float32)


@dataclass(frozen=True, eq=False)
class Picture:
    """Pixels (rows, columns, 3) keep their file's type: at 8 bits, a quarter of floats' memory.

    Whole numbers become linear through `tables`: one for all channels, or one row for each.
    Floats are linear already. `to_srgb` is None where the primaries are sRGB's. The camera's
    `field_of_view` (across) and `pitch` are in degrees, where the file tells them.
    `orientation` is EXIF's code for how the stored pixels were turned upright. A `peak` above 1
    is the luminance of an HDR picture's highlights. A picture that `is_developed` has had its
    camera's responses turned into colours. `warnings` tell what its reader guessed or left out.
    """

    pixels: Pixels
    tables: Array | None = None
    to_srgb: Array | None = None
    alpha: Pixels | None = None
    bit_depth: int = 32
    colour_note: str = "linear sRGB"
    field_of_view: float | None = None
    pitch: float | None = None
    orientation: int = 1
    peak: float = 1.0
    is_developed: bool = False
    metadata: Metadata = Metadata()
    warnings: tuple[str, ...] = ()

    @property
    def height(self) -> int:
        return int(self.pixels.shape[0])

    @property
    def width(self) -> int:
        return int(self.pixels.shape[1])

    def linear(self, rows: slice = slice(None), columns: slice = slice(None)) -> Planes:
        """These rows and columns as a new float32 array (3, pixels) of linear sRGB, 1 for white."""
        values = self.pixels[rows, columns].reshape(-1, 3)
        if self.tables is None:
            planes = np.array(values.T, np.float32, order="C")
        else:
            planes = np.empty((3, len(values)), np.float32)
            assert self.tables.shape[-1] > full_scale(values), "the loop checks no index"
            red, green, blue = self.tables if self.tables.ndim == 2 else [self.tables] * 3
            loops.decode(planes, values.ravel(), red, green, blue)
        return planes if self.to_srgb is None else self.to_srgb.astype(np.float32) @ planes

    def opacity(self, rows: slice = slice(None)) -> NDArray[np.float32] | None:
        """Alpha on 0–1, shaped (rows, columns); None if the picture has none."""
        if self.alpha is None:
            return None
        return self.alpha[rows].astype(np.float32) / np.float32(full_scale(self.alpha))

    def part(self, rows: slice, columns: slice) -> "Picture":
        alpha = None if self.alpha is None else self.alpha[rows, columns]
        return replace(self, pixels=self.pixels[rows, columns], alpha=alpha)

    def colour_at(self, row: int, column: int) -> Array:
        """One pixel's linear sRGB (3,), with 1 for white."""
        return self.linear(slice(row, row + 1), slice(column, column + 1))[:, 0].astype(float)


def full_scale(values: Pixels) -> int:
    """The value that stands for 1 in this array's type: 255 for uint8, and 1 for floats."""
    return 1 if values.dtype.kind == "f" else int(np.iinfo(values.dtype).max)


def from_srgb_codes(codes: Pixels) -> Picture:
    """A picture from encoded sRGB (rows, columns, 3), as uint8 or uint16."""
    levels = full_scale(codes) + 1
    return Picture(codes, srgb_table(levels), bit_depth=8 * codes.itemsize, colour_note="sRGB")
