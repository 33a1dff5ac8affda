"""A picture at halved sizes, so that a view only processes about as many pixels as it shows."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array, ratio
from colorlab_gui.core.cache import cached
from colorlab_gui.core.imaging.loops import average_blocks
from colorlab_gui.core.imaging.picture import Picture, Pixels
from colorlab_gui.core.progress import Progress, stage, unwatched
from colorlab_gui.core.tiles import for_each_strip

_SMALLEST_SIDE, _OVERVIEW_SIDE = 80, 320


@dataclass(frozen=True)
class Window:
    """The part of a picture on show, as fractions of it, and the screen pixels across it all.

    Of several pictures side by side, `only` numbers the one that is shown alone.
    """

    left: float = 0.0
    top: float = 0.0
    right: float = 1.0
    bottom: float = 1.0
    pixels_across: float = 1000.0
    only: int | None = None


@dataclass(frozen=True, eq=False)
class Crop:
    """A piece of one level, and the rows and columns of the full picture that it spans.

    Each of its pixels is the mean of `side` × `side` of the full picture's.
    """

    picture: Picture
    rows: slice
    columns: slice
    side: int = 1

    @classmethod
    def whole(cls, picture: Picture) -> "Crop":
        return cls(picture, slice(0, picture.height), slice(0, picture.width))

    @classmethod
    def pixel(cls, picture: Picture, row: int, column: int) -> "Crop":
        rows, columns = slice(row, row + 1), slice(column, column + 1)
        return cls(picture.part(rows, columns), rows, columns)

    def centres(self) -> tuple[Array, Array]:
        """Of its rows and of its columns, in pixels from the full picture's top left corner."""
        down, across = (
            part.start + (part.step or 1) * np.arange(count) + self.side / 2
            for part, count in zip(
                (self.rows, self.columns), self.picture.pixels.shape, strict=False
            )
        )
        return down, across

    def sample(self, full_size: Pixels) -> Pixels:
        """The entries of a full-size array that go with this crop's pixels."""
        return full_size[self.rows, self.columns]


def halve(picture: Picture, progress: Progress = unwatched) -> Picture:
    """Average in linear light, weighted by opacity so that hidden colours do not bleed.

    Each 2 × 2 block becomes one pixel of linear sRGB in float32; an odd side is rounded up.
    """
    height, width = (picture.height + 1) // 2, (picture.width + 1) // 2
    pixels = np.empty((height, width, 3), np.float32)
    alpha = None if picture.alpha is None else np.empty((height, width), np.float32)

    def work(rows: slice) -> None:
        source = slice(2 * rows.start, 2 * rows.stop)
        planes = picture.linear(source).reshape(3, -1, picture.width)
        opacity = picture.opacity(source)
        if opacity is None or alpha is None:
            average_blocks(pixels[rows], planes)
        else:
            average_blocks(pixels[rows], planes * opacity)
            average_blocks(alpha[rows].reshape(-1, width, 1), opacity[None])
            pixels[rows] = ratio(pixels[rows], alpha[rows, :, None])

    for_each_strip(height, 2 * width, work, progress)
    return Picture(pixels, alpha=alpha, peak=picture.peak)


@cached
def overview(picture: Picture, coarseness: int) -> Crop:
    """The whole picture, halved until no side is over 320 / `coarseness` pixels."""
    start = overview(picture, 1) if coarseness > 1 else Crop.whole(picture)
    picture, side = start.picture, start.side
    while max(picture.height, picture.width) * coarseness > _OVERVIEW_SIDE:
        picture, side = halve(picture), 2 * side
    rows, columns = (slice(0, side * count, side) for count in (picture.height, picture.width))
    return Crop(picture, rows, columns, side)


class Pyramid:
    """`levels` holds the full picture, then its halvings until no side is over 160 pixels."""

    def __init__(self, picture: Picture, progress: Progress = unwatched) -> None:
        self.full = picture
        self.levels = [picture]
        while max(self.levels[-1].pixels.shape) > 2 * _SMALLEST_SIDE:
            done = 1 - 0.25 ** (len(self.levels) - 1)
            self.levels.append(halve(self.levels[-1], stage(progress, done, 0.75 + done / 4)))

    def reinterpreted(
        self, change: Callable[[Picture], Picture], progress: Progress = unwatched
    ) -> "Pyramid":
        """The pyramid of the changed picture, or this one if `change` returns its argument."""
        changed = change(self.full)
        return self if changed is self.full else Pyramid(changed, progress)

    def within(self, side: float) -> Picture:
        """The largest level that fits a square of this side, or else the smallest there is."""
        return next(
            (each for each in self.levels if max(each.height, each.width) <= side), self.levels[-1]
        )

    def sparse(self, count: int) -> Crop:
        """About `count` of the full picture's own pixels.

        An odd step sees both phases of a pattern.
        """
        step = int(np.sqrt(self.full.height * self.full.width / count)) // 2 * 2 + 1
        rows, columns = (
            slice(min(step, side) // 2, side, step) for side in (self.full.height, self.full.width)
        )
        return Crop(self.full.part(rows, columns), rows, columns)

    def crop(self, window: Window) -> Crop:
        """The window's part of the level whose pixels are nearest in size to the screen's."""
        wanted = np.log2(self.full.width / max(window.pixels_across, 1)) + 0.4
        number = int(np.clip(wanted, 0, len(self.levels) - 1))
        level, step = self.levels[number], 2**number

        def span(start: float, stop: float, full: int, size: int) -> slice:
            first = int(np.clip(start * full / step, 0, size - 1))
            return slice(first, int(np.clip(np.ceil(stop * full / step), first + 1, size)))

        rows = span(window.top, window.bottom, self.full.height, level.height)
        columns = span(window.left, window.right, self.full.width, level.width)
        return Crop(
            level.part(rows, columns),
            slice(rows.start * step, rows.stop * step, step),
            slice(columns.start * step, columns.stop * step, step),
            step,
        )
