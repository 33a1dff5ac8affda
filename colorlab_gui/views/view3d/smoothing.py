"""A smooth picture as the mean of four shifted ones, which may be drawn one at a time."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QSize
from PySide6.QtGui import QImage

from colorlab_gui.core.arrays import Array

# Within a pixel, on a turned grid, which smooths nearly level lines best.
_SAMPLES = np.array([(1, 3), (3, -1), (-1, -3), (-3, 1)]) / 8


class Smoothing:
    """`draw` makes one unsmoothed image of this size with a matrix. The first is drawn at once."""

    def __init__(self, draw: Callable[[Array], QImage], matrix: Array, size: QSize) -> None:
        self._draw, self._matrix, self._size = draw, matrix, size
        self._total: Array | None = None
        self._done = 0
        self.rough = self._next()

    def _next(self) -> QImage:
        shift = np.eye(4)
        shift[:2, 3] = 2 * _SAMPLES[self._done] / self._size.toTuple()
        image = self._draw(shift @ self._matrix)
        self._done += 1
        return image

    def step(self) -> QImage | None:
        """The smooth picture, once this step has completed it."""
        if self._total is None:
            self._total = np.frombuffer(self.rough.constBits(), np.uint8).astype(np.uint16)
            self._total += len(_SAMPLES) // 2
        image = self._next()
        self._total += np.frombuffer(image.constBits(), np.uint8)
        if self._done < len(_SAMPLES):
            return None
        np.frombuffer(image.bits(), np.uint8)[:] = self._total // len(_SAMPLES)
        return image

    def finish(self) -> QImage:
        while (image := self.step()) is None:
            pass
        return image
