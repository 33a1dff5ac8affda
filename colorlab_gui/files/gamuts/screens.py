"""A screen's ICC profile, as a table from every sRGB pixel to the one that shows it on that screen."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.progress import Progress, tracked, unwatched
from colorlab_gui.files.disk import read_bytes
from colorlab_gui.files.gamuts.profiles import COMPENSATE_BLACK, MAX_PROFILE_BYTES, checked_tags
from colorlab_gui.files.images.icc import Profile

_RELATIVE_INTENT, _FINE_GRID = 1, 0x0400
_PARTS, _PIXELS_IN_CACHE = 8, 2**15


@dataclass(frozen=True, eq=False)
class ScreenProfile:
    """`table` is indexed by 0xRRGGBB, and holds 0xFFRRGGBB."""

    name: str
    table: NDArray[np.uint32]

    def convert(self, pixels: NDArray[np.uint32]) -> None:
        """In place, for a flat array of opaque pixels, 0xAARRGGBB."""
        for start in range(0, len(pixels), _PIXELS_IN_CACHE):
            part = pixels[start : start + _PIXELS_IN_CACHE]
            self.table.take(part & 0xFFFFFF, out=part, mode="clip")


def read_screen_profile(path: Path, progress: Progress = unwatched) -> ScreenProfile:
    """LittleCMS fills the table, since Qt's own engine ignores the tables of a profile with a matrix."""
    content = read_bytes(path, MAX_PROFILE_BYTES)
    try:
        checked_tags(content)
        if content[12:16] not in (b"mntr", b"spac") or content[16:20] != b"RGB ":
            raise InputError("it describes a printer, a camera or a scanner.")
        table = np.arange(2**24, dtype="<u4")
        for part in tracked(
            np.split(table.view(np.uint8).reshape(4096, 4096, 4), _PARTS), progress
        ):
            part[..., 2::-1], part[..., 3] = _from_srgb(content, part[..., 2::-1].copy()), 255
    except InputError as error:
        raise InputError(f"{path.name} cannot be the screen's profile: {error}") from error
    return ScreenProfile(Profile(content).description or path.stem, table)


def _from_srgb(content: bytes, pixels: NDArray[np.uint8]) -> NDArray[np.uint8]:
    import imagecodecs

    try:
        return imagecodecs.cms_transform(
            pixels,
            imagecodecs.cms_profile("srgb"),
            content,
            colorspace="rgb",
            outcolorspace="rgb",
            intent=_RELATIVE_INTENT,
            flags=COMPENSATE_BLACK | _FINE_GRID,
        )
    except (imagecodecs.CmsError, ValueError) as error:
        raise InputError("it has no usable way from colours to the screen's RGB.") from error
