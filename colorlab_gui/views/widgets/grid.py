"""A figure made of like views, whose number changes."""

import math
from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtCore import QRect, QRectF, QSize, QSizeF
from PySide6.QtGui import QPainter, QResizeEvent
from PySide6.QtWidgets import QWidget

from colorlab_gui.views.widgets.figure import Canvas, Figure

View = TypeVar("View", bound=Canvas)


def grid_shapes(count: int) -> list[tuple[int, int]]:
    """The columns and rows that hold so many, with no column to spare."""
    fewest = {math.ceil(count / columns): columns for columns in range(max(count, 1), 0, -1)}
    return [(columns, max(rows, 1)) for rows, columns in fewest.items()]


def _data_size(view: Figure, size: QSize) -> QSizeF:
    return view.data_size(size)


class ViewGrid(Figure, QWidget, Generic[View]):
    """All cells have exactly one size, and the shape that makes their data largest."""

    def __init__(
        self, name: str, make: Callable[[int], View], count: int = 0, columns: int = 0
    ) -> None:
        """`columns` is for views that must stand beside or over certain others."""
        super().__init__()
        self._make, self._columns = make, columns
        self._only: int | None = None
        self.views: list[View] = []
        self.setAccessibleName(name)
        self.set_count(count)

    def set_count(self, count: int) -> None:
        if count == len(self.views):
            return
        while len(self.views) > count:
            spare = self.views.pop()
            spare.hide()
            spare.deleteLater()
        while len(self.views) < count:
            self.views.append(self._make(len(self.views)))
            self.views[-1].setParent(self)
        self.arrange()

    @property
    def on_show(self) -> list[View]:
        is_one = self._only is not None and self._only < len(self.views)
        return [self.views[self._only or 0]] if is_one else self.views

    @property
    def title(self) -> str:  # type: ignore[override]
        return " · ".join(filter(None, (view.title for view in self.on_show)))

    def show_only(self, part: int | None) -> None:
        self._only = part
        self.arrange()

    def parts(self) -> list[QRectF]:
        return [QRectF(view.geometry()) for view in self.on_show]

    def _best(
        self, size: QSize, measure: Callable[[View, QSize], QSizeF]
    ) -> tuple[int, int, QSizeF]:
        """The columns, the rows, and the size that the data of all cells would have together."""
        views, found = self.on_show, []
        shapes = grid_shapes(len(views))
        for columns, rows in [each for each in shapes if each[0] == self._columns] or shapes:
            cell = QSize(size.width() // columns, size.height() // rows)
            one = sum((measure(view, cell) for view in views), QSizeF(0, 0)) / max(len(views), 1)
            filled = math.sqrt(len(views) / (columns * rows))
            found.append(
                (columns, rows, QSizeF(one.width() * columns, one.height() * rows) * filled)
            )
        return max(found, key=lambda each: each[2].width() * each[2].height())

    def _cells(self, size: QSize) -> list[QRect]:
        (columns, rows, _), count = self._best(size, _data_size), len(self.on_show)
        width, height = size.width() // columns, size.height() // rows
        cells = [
            QRect(k % columns * width, k // columns * height, width, height) for k in range(count)
        ]
        for cell in cells[(rows - 1) * columns :]:
            cell.translate((columns * rows - count) * width // 2, 0)
        return cells

    def data_size(self, size: QSize) -> QSizeF:
        return self._best(size, _data_size)[2]

    def usual_size(self, size: QSize) -> QSizeF:
        return self._best(size, Figure.usual_size)[2]

    def arrange(self) -> None:
        for view, cell in zip(self.on_show, self._cells(self.size()), strict=True):
            view.setGeometry(cell)
        for view in self.views:
            view.setVisible(view in self.on_show)

    def resizeEvent(self, _event: QResizeEvent) -> None:
        self.arrange()

    def draw_figure(self, painter: QPainter, size: QSize, *, with_probe: bool = True) -> None:
        for view, cell in zip(self.on_show, self._cells(size), strict=True):
            painter.save()
            painter.translate(cell.topLeft())
            try:
                view.draw_figure(painter, cell.size(), with_probe=with_probe)
            finally:
                painter.restore()

    def data_rows(self) -> list[list[str | float]]:
        """Each view's rows under its own header, since their axes may differ."""
        return [
            [view.title if number else "view", *cells]
            for view in self.on_show
            for number, cells in enumerate(view.data_rows())
        ]
