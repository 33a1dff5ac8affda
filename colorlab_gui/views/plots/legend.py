"""A plot's title and legend, set above it so that they never cover the data."""

from collections.abc import Sequence
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFontMetrics, QPainter

from colorlab_gui.views import theme
from colorlab_gui.views.plots.marks import Mark
from colorlab_gui.views.widgets.painting import qcolour

_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_MOST_ROWS = 3


class Legend(pg.GraphicsWidget):
    def __init__(self, plot_item: Any) -> None:
        super().__init__()
        self.title = ""
        self._marks: Sequence[Mark] = ()
        self._places: list[QRectF] = []
        plot_item.layout.removeItem(plot_item.titleLabel)
        plot_item.layout.addItem(self, 0, 0, 1, 2)
        self._grid = plot_item.layout
        self.setMinimumWidth(0)
        self._arrange()

    def set_title(self, title: str) -> None:
        self.title = title
        self._arrange()

    def list_marks(self, marks: Sequence[Mark]) -> None:
        self._marks = marks
        self._arrange()

    def _arrange(self) -> None:
        metrics = QFontMetrics(theme.font(0.85))
        line, key = metrics.height() + 1, theme.scaled(22)
        x, top = 4.0, theme.scaled(22) if self.title else 0
        y, self._places = top, []
        for mark in self._marks:
            width = key + metrics.horizontalAdvance(mark.name) + theme.scaled(12)
            if x > 4 and x + width > self.width() + theme.scaled(12):
                x, y = 4, y + line
            if y >= top + _MOST_ROWS * line and self.width() < theme.scaled(200):
                break
            self._places.append(QRectF(x, y, width, line))
            x += width
        self._grid.setRowFixedHeight(0, self._places[-1].bottom() + 3 if self._places else top)
        self.update()

    def resizeEvent(self, event: Any) -> None:
        if event.oldSize().width() != event.newSize().width():
            self._arrange()

    def paint(self, painter: QPainter, *_: Any) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(theme.font(0.95, bold=True))
        painter.setPen(qcolour(theme.current().text))
        area = QRectF(4, 0, self.width() - 4, theme.scaled(20))
        title = painter.fontMetrics().elidedText(
            self.title, Qt.TextElideMode.ElideRight, int(area.width())
        )
        painter.drawText(area, _LEFT, title)
        painter.setFont(theme.font(0.85))
        key = theme.scaled(17)
        for mark, place in zip(self._marks, self._places, strict=False):
            mark.paint_key(painter, QRectF(place.left(), place.top(), key, place.height()))
            painter.setPen(qcolour(theme.current().text))
            painter.drawText(place.adjusted(key + theme.scaled(5), 0, 0, 0), _LEFT, mark.name)
