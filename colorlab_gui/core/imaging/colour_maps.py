"""An effect that depends on a pixel's colour alone, and so can go from codes to codes in one pass."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from colorlab_gui.core.arrays import Array, Indices
from colorlab_gui.core.imaging import loops
from colorlab_gui.core.imaging.picture import Picture, Pixels, Planes


def cells_of(planes: Planes, to_responses: Array, across: int) -> Indices:
    """Each pixel's cell (pixels,), in a square grid of the first two responses over the sum of all three.

    `to_responses` is (3, 3). Negative responses count as none.
    """
    cells = np.empty(planes.shape[1], np.int32)
    loops.find_cells(cells, planes, to_responses.astype(np.float32), across)
    return cells


def by_cell(planes: Planes, cells: Indices, matrices: Array) -> Planes:
    """Each pixel times its cell's matrix, from float32 (cells, 9)."""
    result = np.empty(planes.shape, np.float32)
    loops.by_cell(result, planes, cells, matrices)
    return result


@dataclass(frozen=True, eq=False)
class ColourMap:
    """A `matrix` (3, 3) on linear sRGB, plus an `offset` (3,).

    Before that, any `matrices` are applied `by_cell`, in the grid that `to_responses` spans.
    """

    matrix: Array
    offset: Array = field(default_factory=lambda: np.zeros(3))
    matrices: Array = field(default_factory=lambda: np.empty((0, 9), np.float32))
    to_responses: Array = field(default_factory=lambda: np.eye(3))

    def scaled(self, factor: float) -> "ColourMap":
        return replace(self, matrix=factor * self.matrix, offset=factor * self.offset)

    def __call__(self, planes: Planes, _where: object = None) -> Planes:
        if across := math.isqrt(len(self.matrices)):
            planes = by_cell(planes, cells_of(planes, self.to_responses, across), self.matrices)
        result = np.empty(planes.shape, np.float32)
        loops.transform(result, planes, *_floats(self.matrix, self.offset))
        return result

    @staticmethod
    def suits(picture: Picture) -> bool:
        """Whether `recode` can take it: 8 bits with sRGB's primaries, and no highlights to roll off."""
        is_plain = picture.to_srgb is None and picture.peak <= 1
        return is_plain and picture.pixels.dtype == np.uint8 and picture.tables is not None

    def recode(
        self, result: Pixels, picture: Picture, rows: slice, luminances: Array, encoding: Pixels
    ) -> None:
        """Fill 8-bit rows from the picture's, fitted into the gamut and encoded as by `loops.encode`."""
        assert picture.tables is not None
        tables = np.broadcast_to(picture.tables, (3, 256))
        to_responses, matrix, offset = _floats(self.to_responses, self.matrix, self.offset)
        codes = picture.pixels[rows].ravel()
        loops.recolour_codes(
            result.reshape(-1),
            codes,
            tables,
            to_responses,
            self.matrices,
            matrix,
            offset,
            luminances,
            encoding,
        )


def _floats(*arrays: Array) -> list[Array]:
    return [each.astype(np.float32) for each in arrays]
