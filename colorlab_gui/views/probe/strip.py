"""A row of colours to pick from."""

import numpy as np
from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from colorlab_gui.core.arrays import Array
from colorlab_gui.views import theme
from colorlab_gui.views.widgets.painting import pen, qcolour
from colorlab_gui.views.widgets.text import describe


class Strip(QWidget):
    """`chosen` has a colour's position, and whether Shift was down. It hides while it is empty."""

    chosen = Signal(int, bool)

    def __init__(self, name: str, help_text: str = "") -> None:
        super().__init__()
        self.colours, self._current = np.empty((0, 3)), -1
        describe(self, name, help_text)
        self.setFixedHeight(theme.scaled(22))

    def display(self, colours: Array) -> None:
        """Encoded sRGB (n, 3) on 0–1."""
        self.colours = colours
        self.setVisible(bool(len(colours)))
        self.update()

    def paintEvent(self, _event: QPaintEvent) -> None:
        edges = np.linspace(0, self.width(), len(self.colours) + 1).round().tolist()
        with QPainter(self) as painter:
            for colour, left in zip(self.colours, edges, strict=False):
                painter.fillRect(QRectF(left, 0, self.width(), self.height()), qcolour(colour))
            painter.setPen(pen(theme.current().accent if self.hasFocus() else theme.current().line))
            painter.drawRect(self.rect().adjusted(0, 0, -1, -1))

    def _choose(self, position: int, event: QMouseEvent | QKeyEvent) -> None:
        self._current = position % len(self.colours)
        self.chosen.emit(self._current, bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._choose(int(event.position().x() / self.width() * len(self.colours)), event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            self._choose(self._current + (1 if event.key() == Qt.Key.Key_Right else -1), event)
        else:
            super().keyPressEvent(event)
