"""The distance of each pixel of a picture, whatever its source."""

from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array, Indices
from colorlab_gui.core.imaging.picture import Picture, Pixels
from colorlab_gui.core.tiles import for_each_strip
from colorlab_gui.core.underwater.conditions import Conditions
from colorlab_gui.core.underwater.estimates import Nearness, estimated, marks_of
from colorlab_gui.core.underwater.range_maps import (
    RangeMap,
    along_rays,
    check_proportions,
    gradient,
)
from colorlab_gui.core.underwater.range_sources import RangeSource
from colorlab_gui.core.underwater.sea import FARTHEST_METRES

Found = RangeMap | Nearness | None
"""What a source reads: a file's map, a network's or a phone's depth, or nothing."""
_SAMPLES_ACROSS = 64


@dataclass(frozen=True, eq=False)
class Distances:
    """For a picture of `size` (rows, columns). `metres` has the distance of each of the map's levels.

    Without a map there is one.
    """

    size: tuple[int, int]
    metres: Array
    range_map: RangeMap | None = None

    @classmethod
    def of(
        cls,
        picture: Picture,
        conditions: Conditions,
        source: RangeSource,
        found: Found,
        is_draft: bool = False,
    ) -> "Distances":
        size = picture.height, picture.width
        if source.kind == "gradient":
            result = gradient(picture.height)
            return cls(size, result.metres(source), result)
        if isinstance(found, RangeMap):
            check_proportions(found.levels.shape, size)
            if source.map_kind != "axial":
                return cls(size, found.metres(source), found)
            result = along_rays(found, source, conditions.field_of_view_for(picture))
        elif source.is_estimate and not source.is_constant:
            result = estimated(
                picture, marks_of(source.strokes), found, (source.near, source.far), is_draft
            )
        else:
            return cls(size, np.array([conditions.distance], float))
        return cls(size, result.metres(), result)

    def levels(self, down: Array, across: Array) -> Indices:
        """(rows, columns), on a grid of places in the picture's pixels."""
        if self.range_map is None:
            return np.zeros((len(down), len(across)), np.intp)
        return self.range_map.at(down, across, self.size).astype(np.intp)

    def level_at(self, row: int, column: int) -> int:
        return self.levels(np.array([row + 0.5]), np.array([column + 0.5])).item()

    def at(self, row: int, column: int) -> float:
        return float(self.metres[self.level_at(row, column)])

    def sample(self) -> Array:
        """The metres of some thousands of pixels, on an even grid."""
        step = max(1, min(self.size) // _SAMPLES_ACROSS)
        return self.metres[self.levels(*(np.arange(0, side, step) + 0.5 for side in self.size))]

    def span(self) -> tuple[float, float]:
        """The nearest and the farthest, leaving out open water unless there is nothing else."""
        subjects = self.metres[self.metres < FARTHEST_METRES]
        own = subjects if subjects.size else self.metres
        return float(own.min()), float(own.max())

    def whole(self) -> Pixels:
        """Float32 metres at the picture's size, with 200 for open water."""
        result, metres = np.empty(self.size, np.float32), self.metres.astype(np.float32)
        down, across = (np.arange(side) + 0.5 for side in self.size)

        def work(rows: slice) -> None:
            result[rows] = metres[self.levels(down[rows], across)]

        for_each_strip(*self.size, work)
        return result

    def description(self) -> str:
        """Such as "1.1–21.1 m", with the share of open water if there is any."""
        if self.range_map is None:
            return f"{self.metres.item():g} m"
        (nearest, farthest), share = self.span(), (self.sample() >= FARTHEST_METRES).mean()
        if nearest >= FARTHEST_METRES:
            return "open water"
        decimals = 2 if farthest < 1 else 1
        return (
            f"{nearest:.{decimals}f}–{farthest:.{decimals}f} m"
            + f", {share:.0%} open water" * bool(share >= 0.005)
        )
