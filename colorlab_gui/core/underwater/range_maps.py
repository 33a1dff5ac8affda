"""A distance for every pixel: from a measured map, or a gradient."""

from dataclasses import dataclass, replace

import numpy as np

from colorlab_gui.core.arrays import Array, Mask
from colorlab_gui.core.cache import cached
from colorlab_gui.core.content import ByContent
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.picture import Pixels
from colorlab_gui.core.tiles import for_each_strip
from colorlab_gui.core.underwater.pinhole import Pinhole
from colorlab_gui.core.underwater.range_sources import IN_METRES, RangeSource
from colorlab_gui.core.underwater.sea import FARTHEST_METRES
from colorlab_gui.core.underwater.tables import locate

_LEVELS = 2048
# Levels crowd towards the low end, where a step changes the colour most.
_LEVEL_FRACTIONS = np.linspace(0, 1, _LEVELS) ** 2
_SHAPE_TOLERANCE, _NEAREST_METRES = 0.02, 1e-3


@dataclass(frozen=True, eq=False)
class RangeMap(ByContent):
    """Each pixel's level between the map's `lowest` and `highest` values, at any size.

    `levels` (rows, columns) is uint16: 2,048 levels, even in the root of the value's fraction of
    that span, and one more for open water. The shares of the pixels that were holes, beyond the
    ceiling or zero are on 0–1. A map that `is_smooth` is interpolated; in others, edges stay edges.
    """

    levels: Pixels
    lowest: float
    highest: float
    hole_share: float = 0.0
    capped_share: float = 0.0
    zero_share: float = 0.0
    has_open_water: bool = False
    is_smooth: bool = False

    def metres(self, source: RangeSource = IN_METRES) -> Array:
        """The distance of each level, at most 200 m, shaped (2048,), or (2049,) with open water."""
        near, far = source.near, source.far
        if not source.is_scaled:
            near, far = source.metres_per_unit * self.lowest, source.metres_per_unit * self.highest
        if source.is_inverse:
            metres = 1 / between_inverses(near, far, _LEVEL_FRACTIONS)
        else:
            metres = near + (far - near) * _LEVEL_FRACTIONS
        metres = np.minimum(metres, FARTHEST_METRES)
        return np.append(metres, FARTHEST_METRES) if self.has_open_water else metres

    def at(self, down: Array, across: Array, size: tuple[int, int]) -> Pixels:
        """The levels on a grid of places, in the pixels of a picture of `size` (rows, columns)."""
        levels = self.levels
        for axis, places in enumerate((down, across)):
            count = self.levels.shape[axis]
            own = places * count / size[axis]
            if self.is_smooth and count != size[axis]:
                first, onward = locate(np.arange(count) + 0.5, own)
                low, high = (
                    np.take(levels, first + k, axis, mode="clip").astype(np.float32) for k in (0, 1)
                )
                levels = low + (high - low) * np.expand_dims(onward.astype(np.float32), 1 - axis)
            else:
                levels = np.take(levels, own.astype(np.intp), axis, mode="clip")
        return levels if levels.dtype == np.uint16 else np.rint(levels).astype(np.uint16)


def between_inverses(near: float, far: float, fractions: Array) -> Array:
    """1/r per metre, from that of `far` at 0 to that of `near` at 1."""
    first, last = (1 / max(metres, _NEAREST_METRES) for metres in (far, near))
    return first + (last - first) * fractions


def has_proportions(map_shape: tuple[int, ...], picture_shape: tuple[int, ...]) -> bool:
    """Whether two (rows, columns) shapes agree in aspect ratio within 2%."""
    (rows, columns), (height, width) = map_shape[:2], picture_shape[:2]
    return bool(abs(np.log(rows * width / (columns * height))) <= _SHAPE_TOLERANCE)


def check_proportions(map_shape: tuple[int, ...], picture_shape: tuple[int, ...]) -> None:
    if not has_proportions(map_shape, picture_shape):
        (rows, columns), (height, width) = map_shape[:2], picture_shape[:2]
        is_turned = has_proportions((columns, rows), picture_shape)
        raise InputError(
            f"The distance map is {columns} × {rows} and the picture {width} × {height}: "
            f"they must have the same proportions.{' One of them seems to be turned.' * is_turned}"
        )


def _levels(fractions: Array) -> Pixels:
    return np.rint(np.sqrt(fractions) * (_LEVELS - 1)).astype(np.uint16)


def gradient(height: int) -> RangeMap:
    """From 0 at the bottom of a picture of so many rows to 1 at its top."""
    return RangeMap(_levels(np.linspace(1, 0, height))[:, None], 0.0, 1.0)


def measured(
    values: Pixels,
    holes: str = "nearest",
    *,
    zero_is_hole: bool = False,
    ceiling: float = FARTHEST_METRES,
) -> RangeMap:
    """A range map from values (rows, columns) in any unit. From the `ceiling` on they are open water.

    Holes are values that are negative or not finite; range cameras write them as zero, which
    `zero_is_hole` allows for. They take the "nearest" known value, or are "far" open water.
    """
    known: Mask = np.isfinite(values) & ((values > 0) if zero_is_hole else (values >= 0))
    if not (known.any() or holes == "far"):
        raise InputError("The distance map has nothing but holes.")
    capped = known & (values >= np.float64(ceiling))
    is_within = known & ~capped
    within = values[is_within] if is_within.any() else np.array([ceiling])
    lowest, highest, zeros = float(within.min()), float(within.max()), np.count_nonzero(within == 0)
    del within
    levels = np.empty(values.shape, np.uint16)

    def quantise(rows: slice) -> None:
        filled = np.where(is_within[rows], values[rows], lowest).astype(np.float32)
        levels[rows] = _levels(np.clip((filled - lowest) / (highest - lowest or 1), 0, 1))

    for_each_strip(len(values), values.shape[1], quantise)
    levels[~is_within if holes == "far" else capped] = _LEVELS
    if holes != "far" and not known.all():
        from scipy.ndimage import distance_transform_edt

        levels = levels[tuple(distance_transform_edt(~known, None, False, True))]
    counts = (
        np.count_nonzero(~known),
        np.count_nonzero(known & (values > np.float64(ceiling))),
        zeros,
    )
    holed, beyond, zero = (int(each) / values.size for each in counts)
    return RangeMap(levels, lowest, highest, holed, beyond, zero, bool(levels.max() == _LEVELS))


def smooth(metres: Array) -> RangeMap:
    """A map that is interpolated, from metres (rows, columns); 200 or more is open water."""
    return replace(measured(metres, "far"), is_smooth=True)


@cached
def along_rays(axial: RangeMap, source: RangeSource, field_of_view: float) -> RangeMap:
    """Ranges in metres, from a map along the camera's axis; the field of view is in degrees."""
    rows, columns = axial.levels.shape
    pinhole = Pinhole(rows, columns, np.radians(field_of_view))
    *_, ahead = pinhole.rays(np.arange(rows) + 0.5, np.arange(columns) + 0.5)
    return measured(axial.metres(source).astype(np.float32)[axial.levels] / ahead)


def seems_in_millimetres(values: Pixels) -> bool:
    """Whether a map's distances vary, and would all be open water as metres but not as millimetres."""
    known = values[(values > 0) & (values < np.float64(1000 * FARTHEST_METRES))]
    return bool(known.size and known.max() > known.min() >= FARTHEST_METRES)
