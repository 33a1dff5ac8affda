"""A distance for every pixel: from a measured map, or a gradient."""

from dataclasses import dataclass, replace
from typing import Annotated, Literal

import numpy as np

from colorlab_gui.core.arrays import Array, Mask
from colorlab_gui.core.cache import cached
from colorlab_gui.core.content import ByContent
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.picture import Pixels
from colorlab_gui.core.parameters import Checked, Choice, Switch
from colorlab_gui.core.underwater.conditions import DISTANCE
from colorlab_gui.core.underwater.sea import FARTHEST_METRES

_LEVELS = 2048
# Levels crowd towards the near end, where a step of distance changes the colour most.
_LEVEL_FRACTIONS = np.linspace(0, 1, _LEVELS) ** 2
_SHAPE_TOLERANCE = 0.02
_METRES_PER_UNIT = {"m": 1.0, "cm": 0.01, "mm": 0.001}

NEAR = replace(
    DISTANCE, label="Near", help="At the bottom of a gradient, or the map's lowest value."
)
FAR = replace(DISTANCE, label="Far", help="At the top of a gradient, or the map's highest value.")


MAP_UNIT = Choice(
    "Values are",
    {"m": "Metres", "cm": "Centimetres", "mm": "Millimetres", "scaled": "Scaled, near to far"},
    "What the map's numbers mean.",
)
HOLES = Choice(
    "Holes are",
    {"nearest": "Like the nearest pixel", "far": "Open water"},
    "What becomes of pixels whose value is negative or not finite.",
)
ZERO_IS_HOLE = Switch("Zero is a hole", "Range cameras write zero where they measured nothing.")


@dataclass(frozen=True)
class RangeSource(Checked):
    """How distance varies over the picture. A "scaled" map is spread from `near` to `far`.

    `near` and `far` are in metres, and are also the two ends of a gradient.
    """

    kind: Literal["constant", "gradient", "map"] = "constant"
    near: Annotated[float, NEAR] = 1.0
    far: Annotated[float, FAR] = 10.0
    map_file: str = ""
    map_unit: Annotated[str, MAP_UNIT] = "m"
    holes: Annotated[str, HOLES] = "nearest"
    zero_is_hole: Annotated[bool, ZERO_IS_HOLE] = False

    @property
    def is_scaled(self) -> bool:
        return self.kind == "gradient" or (self.kind == "map" and self.map_unit == "scaled")

    @property
    def scale(self) -> float | tuple[float, float]:
        """For `RangeMap.metres`: (near, far) in metres, or the metres in one unit of the map."""
        return (self.near, self.far) if self.is_scaled else _METRES_PER_UNIT.get(self.map_unit, 1)


def likely_unit(values: Pixels) -> Literal["m", "scaled"]:
    """8-bit and 16-bit maps are pictures of distance, with no unit of their own."""
    return "scaled" if values.dtype in (np.uint8, np.uint16) else "m"


@dataclass(frozen=True, eq=False)
class RangeMap(ByContent):
    """Each pixel's level between the map's `lowest` and `highest` values; the last is a hole.

    `levels` (rows, columns) is uint16: 2,048 levels, even in the root of the value's fraction of
    that span, and one more for holes taken as open water. `hole_share` is on 0–1.
    """

    levels: Pixels
    lowest: float
    highest: float
    hole_share: float = 0.0
    has_open_water: bool = False

    def metres(self, scale: float | tuple[float, float] = 1.0) -> Array:
        """The distance of each level: its value times `scale`, or spread from near to far.

        In metres and at most 200, shaped (2048,), or (2049,) with open water.
        """
        if isinstance(scale, tuple):
            near, far = scale
        else:
            near, far = scale * self.lowest, scale * self.highest
        metres = np.minimum(near + (far - near) * _LEVEL_FRACTIONS, FARTHEST_METRES)
        return np.append(metres, FARTHEST_METRES) if self.has_open_water else metres

    def fitted_to(self, height: int, width: int) -> "RangeMap":
        """The same map at a picture's size. Nearest pixels are taken, so edges stay edges."""
        if self.levels.shape == (height, width):
            return self
        check_proportions(self.levels.shape, (height, width))
        return self._resized(height, width)

    @cached
    def _resized(self, height: int, width: int) -> "RangeMap":
        rows, columns = self.levels.shape
        down = (2 * np.arange(height) + 1) * rows // (2 * height)
        across = (2 * np.arange(width) + 1) * columns // (2 * width)
        return replace(self, levels=self.levels[down][:, across])


def check_proportions(map_shape: tuple[int, ...], picture_shape: tuple[int, ...]) -> None:
    """Raise InputError if two (rows, columns) shapes differ in aspect ratio by over 2%."""
    (rows, columns), (height, width) = map_shape[:2], picture_shape[:2]
    if abs(np.log(rows * width / (columns * height))) > _SHAPE_TOLERANCE:
        raise InputError(
            f"The distance map is {columns} × {rows} and the picture {width} × {height}: "
            "they must have the same proportions."
        )


def _levels(fractions: Array) -> Pixels:
    return np.rint(np.sqrt(fractions) * (_LEVELS - 1)).astype(np.uint16)


def gradient(height: int, width: int) -> RangeMap:
    """From 0 at the bottom of the picture to 1 at its top."""
    column = _levels(np.linspace(1, 0, height))
    return RangeMap(np.broadcast_to(column[:, None], (height, width)), 0.0, 1.0)


def measured(values: Pixels, holes: str = "nearest", *, zero_is_hole: bool = False) -> RangeMap:
    """A range map from values (rows, columns) in any unit.

    Holes are values that are negative or not finite; range cameras write them as zero, which
    `zero_is_hole` allows for. They take the "nearest" known value, or are "far" open water.
    """
    known: Mask = np.isfinite(values) & ((values > 0) if zero_is_hole else (values >= 0))
    if not known.any():
        raise InputError("The distance map has nothing but holes.")
    lowest, highest = float(values[known].min()), float(values[known].max())
    filled = np.where(known, values, lowest).astype(np.float32)
    levels = _levels(np.clip((filled - lowest) / (highest - lowest or 1), 0, 1))
    if holes == "far":
        levels[~known] = _LEVELS
    elif not known.all():
        from scipy.ndimage import distance_transform_edt

        levels = levels[tuple(distance_transform_edt(~known, None, False, True))]
    hole_share = 1 - float(known.mean())
    return RangeMap(levels, lowest, highest, hole_share, holes == "far" and hole_share > 0)
