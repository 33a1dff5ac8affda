"""What every decoder gives, and the words that they share."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

import numpy as np

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.picture import MAX_PIXELS, Pixels, full_scale
from colorlab_gui.files.images.encoding import Encoding
from colorlab_gui.files.images.exif import Tags


@dataclass(eq=False)
class Decoded:
    """Upright `bands` (rows, columns, n): the colour's channels, and then any alpha.

    "negative" is grey with zero for white, and "lab" holds true L*, a* and b*. If `is_scale_open`,
    white may be less than the type's largest number, as `stated_scale` may tell. `declared` is
    what the format's own colour tags say, and an empty `profile` is one that could not be
    unpacked. `dpi` is the container's, across and down the stored pixels.
    """

    bands: Pixels
    model: Literal["grey", "negative", "rgb", "cmyk", "lab"]
    bit_depth: int
    is_premultiplied: bool = False
    is_scale_open: bool = False
    stated_scale: int | None = None
    is_developed: bool = False
    profile: bytes | None = None
    declared: Encoding | None = None
    tags: Tags = field(default_factory=Tags)
    xmp: bytes = b""
    iptc: bytes = b""
    texts: dict[str, str] = field(default_factory=dict)
    dpi: tuple[float, float] | None = None
    warnings: list[str] = field(default_factory=list)

    @property
    def channels(self) -> int:
        """How many of the bands are colour."""
        return {"grey": 1, "negative": 1, "cmyk": 4}.get(self.model, 3)

    @property
    def colour(self) -> Pixels:
        """A view of the bands without alpha."""
        return self.bands[..., : self.channels]

    @property
    def alpha(self) -> Pixels | None:
        """A view (rows, columns), if there is alpha."""
        return self.bands[..., self.channels] if self.bands.shape[2] > self.channels else None

    def note_others(self, count: int, noun: str, number: int = 1) -> None:
        """Say so if this is one of several pages, frames or images."""
        if count > 1:
            self.warnings.append(
                f"Only {noun} {number} of {count:,} was read; the other {noun}s are left out."
            )

    def expand_narrow_range(self) -> None:
        """Video's codes have black at 16 and white at 235, times 256 in 16 bits."""
        unit = (full_scale(self.bands) + 1) // 256
        self.colour[:] = stretched(self.colour, 235 * unit, 16 * unit)


def stretched(codes: Pixels, white: int, black: int = 0) -> Pixels:
    """Whole numbers spread over all of uint8 if they have one byte, and else of uint16."""
    kind, top = (np.uint8, 255) if codes.itemsize == 1 else (np.uint16, 65535)
    has_table = codes.dtype == kind
    values = np.arange(top + 1.0) if has_table else codes.astype(np.float32)
    result = np.rint((values - black) * (top / (white - black))).clip(0, top).astype(kind)
    return result[codes] if has_table else result


def upright(pixels: Pixels, orientation: int) -> Pixels:
    """Turned and mirrored as EXIF's code, from 1 to 8, asks."""
    if orientation in (5, 6, 7, 8):
        pixels = pixels.swapaxes(0, 1)
    if orientation in (3, 4, 7, 8):
        pixels = pixels[::-1]
    if orientation in (2, 3, 6, 7):
        pixels = pixels[:, ::-1]
    return np.ascontiguousarray(pixels)


def check_size(width: int, height: int, path: Path) -> None:
    """To be called before any pixel is decoded."""
    if width * height > MAX_PIXELS:
        raise InputError(
            f"{path.name} is {width:,} × {height:,} pixels; "
            f"the limit is {MAX_PIXELS // 10**6} megapixels."
        )


def damaged(path: Path, cause: object) -> InputError:
    """For a file that breaks its format's rules."""
    return InputError(f"{path.name} is cut short or damaged ({cause}).")


class Unsupported(InputError):
    """For a file that may well be sound."""

    def __init__(self, path: Path, cause: object) -> None:
        super().__init__(f"{path.name} is of a kind that ColorLab cannot read ({cause}).")
