"""From linear light to the pixels of a screen or a file."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import DTypeLike

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.display import fit_planes
from colorlab_gui.core.imaging import loops
from colorlab_gui.core.imaging.colour_maps import ColourMap
from colorlab_gui.core.imaging.highlights import roll_off
from colorlab_gui.core.imaging.picture import Picture, Pixels, Planes, full_scale
from colorlab_gui.core.progress import Progress, unwatched
from colorlab_gui.core.spaces.rgb import XYZ_FROM_SRGB, encode_srgb, standard_primaries
from colorlab_gui.core.tiles import for_each_strip

Effect = Callable[[Planes, slice], Planes]
"""Changes the colours of the picture's given rows; it may overwrite its argument."""

_TYPES = {8: np.uint8, 16: np.uint16, 32: np.float32}
# Each strip costs a few waits for the interpreter. The planes of a larger one would pass the 3 MB up
# to which the window's allocator reuses memory.
_LEAST_STRIPS, _STRIP_PIXELS = 7, (65_536, 240_000)


@dataclass(frozen=True)
class Target:
    """Whole numbers get the sRGB curve and are fitted into the gamut; floats stay linear.

    An HDR picture's highlights roll off in whole numbers, and stay as they are in floats.
    `bit_depth` is 8, 16 or 32, the last for floats; `gamut` is an id in `RGB_STANDARDS`.
    """

    bit_depth: int = 8
    gamut: str = "srgb"


SCREEN = Target()


@dataclass(frozen=True, eq=False)
class Rendering:
    """`pixels` (rows, columns, 3) and any `alpha` (rows, columns), both in the target's type."""

    pixels: Pixels
    alpha: Pixels | None
    target: Target


@cache
def _encoding_table() -> Pixels:
    return np.rint(255 * encode_srgb(np.linspace(0, 1, loops.LEVELS))).astype(np.uint8)


def _store(planes: Planes, destination: Pixels, luminances: Array) -> None:
    if destination.dtype == np.uint8:
        floats = planes.astype(np.float32, copy=False)
        loops.encode(destination.reshape(-1), floats, luminances, _encoding_table())
        return
    if destination.dtype == np.uint16:
        planes = np.rint(encode_srgb(fit_planes(planes, luminances)) * 65_535)
    flat = destination.reshape(-1, 3)
    for channel in range(3):
        flat[:, channel] = planes[channel]


def render(
    picture: Picture,
    effect: Effect | None = None,
    target: Target = SCREEN,
    progress: Progress = unwatched,
) -> Rendering:
    """The picture at its own size, with the effect applied in linear sRGB, coded for the target."""
    pixels = np.empty(picture.pixels.shape, _TYPES[target.bit_depth])
    to_xyz = standard_primaries(target.gamut).to_xyz()
    to_target = np.linalg.solve(to_xyz, XYZ_FROM_SRGB).astype(np.float32)
    luminances = to_xyz[1].astype(np.float32)

    def work(rows: slice) -> None:
        if isinstance(effect, ColourMap) and target == SCREEN and effect.suits(picture):
            effect.recode(pixels[rows], picture, rows, luminances, _encoding_table())
            return
        planes = picture.linear(rows)
        if effect:
            planes = effect(planes, rows)
        if picture.peak > 1 and target.bit_depth < 32:
            planes = planes * roll_off(planes, picture.peak)
        if target.gamut != "srgb":
            planes = to_target @ planes
        _store(planes, pixels[rows], luminances)

    share = np.clip(picture.height * picture.width // _LEAST_STRIPS, *_STRIP_PIXELS)
    for_each_strip(picture.height, picture.width, work, progress, int(share))
    return Rendering(pixels, alpha_as(picture, pixels.dtype), target)


def alpha_as(picture: Picture, kind: DTypeLike) -> Pixels | None:
    """Alpha (rows, columns) on the full scale of this type; None if the picture has none."""
    if picture.alpha is None or picture.alpha.dtype == kind:
        return picture.alpha
    opacity = picture.opacity()
    assert opacity is not None
    if np.dtype(kind).kind == "f":
        return opacity
    return np.rint(opacity.clip(0, 1) * full_scale(np.empty(0, kind))).astype(kind)
