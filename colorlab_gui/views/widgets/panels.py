"""A grid of like views whose number changes."""

import math
from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QWidget

View = TypeVar("View", bound=QWidget)


def best_columns(count: int, width: float, height: float, aspect: float = 1.0) -> int:
    """The number of columns that gives cells of this width-to-height ratio the most room."""
    return max(
        range(1, max(count, 1) + 1),
        key=lambda columns: min(
            width / columns / aspect, height / math.ceil(max(count, 1) / columns)
        ),
    )


class Panels(QWidget, Generic[View]):
    """All cells have exactly one size, so that equal ranges mean equal scales."""

    def __init__(self, make: Callable[[int], View], aspect: float = 1.15) -> None:
        super().__init__()
        self._make, self._aspect = make, aspect
        self.views: list[View] = []
        self.setMinimumSize(200, 150)

    def set_count(self, count: int) -> None:
        while len(self.views) > count:
            spare = self.views.pop()
            spare.hide()
            spare.deleteLater()
        while len(self.views) < count:
            view = self._make(len(self.views))
            view.setParent(self)
            view.setMinimumSize(1, 1)
            view.show()
            self.views.append(view)
        self._arrange()

    def resizeEvent(self, _event: QResizeEvent) -> None:
        self._arrange()

    def _arrange(self) -> None:
        columns = best_columns(len(self.views), self.width(), self.height(), self._aspect)
        rows = max(math.ceil(len(self.views) / columns), 1)
        width, height = self.width() // columns, self.height() // rows
        for index, view in enumerate(self.views):
            view.setGeometry(index % columns * width, index // columns * height, width, height)
