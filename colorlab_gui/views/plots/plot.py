"""A plot that the user zooms, pans and clicks."""

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QWheelEvent

from colorlab_gui.core.arrays import Array
from colorlab_gui.model.terms import Words
from colorlab_gui.views import theme
from colorlab_gui.views.plots.canvas import PlotCanvas
from colorlab_gui.views.widgets.figure import is_drag

# The least and the most that can be on show, as multiples of what was framed.
_REACH = 1 / 200, 50


class Plot(PlotCanvas):
    """Wheel, pinch or + and − zoom, a drag pans, and a double click or Home shows all again.

    `picked` has the place of a click and whether Shift was down. In a `pickable` plot a drag picks
    too, and the arrow keys move the last pick; the middle button pans.
    """

    picked = Signal(object, bool)
    hovered = Signal(object)

    def __init__(
        self,
        name: str,
        x: Words = "",
        y: Words = "",
        *,
        equal: bool = False,
        pickable: bool = False,
    ) -> None:
        super().__init__(name, x, y, equal=equal)
        self._is_pickable = pickable
        self._gesture, self._last_place = "", QPointF()
        self._last_pick: Array | None = None
        self.setMouseTracking(True)

    def sizeHint(self) -> QSize:
        return QSize(theme.scaled(240), theme.scaled(170))

    def _to_data(self, place: QPointF) -> Array:
        frame = self.arrangement().frame
        shares = (
            (place.x() - frame.left()) / frame.width(),
            (frame.bottom() - place.y()) / frame.height(),
        )
        return self.ranges[:, 0] + np.ptp(self.ranges, axis=1) * shares

    def _data_at(self, place: QPointF) -> Array | None:
        return self._to_data(place) if self.arrangement().frame.contains(place) else None

    def _pick(self, place: QPointF, event: QMouseEvent | QKeyEvent) -> None:
        if (point := self._data_at(place)) is not None:
            self._last_pick = point
            self.picked.emit(point, bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))

    def _go_to(self, ranges: Array | None) -> None:
        if self.has_axes:
            self._away = ranges
            self.update()

    def _zoom(self, factor: float, about: Array) -> None:
        reach = np.ptp(self.ranges[0]) / np.ptp(self._home[0])
        factor = float(np.clip(reach * factor, *_REACH)) / reach
        self._go_to(about[:, None] + factor * (self.ranges - about[:, None]))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._last_place = event.position()
        if event.button() == Qt.MouseButton.MiddleButton:
            self._gesture = "pan"
        elif event.button() == Qt.MouseButton.LeftButton:
            self._gesture = "pick" if self._is_pickable else "click"
            if self._is_pickable:
                self._pick(event.position(), event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        place = event.position()
        if self._gesture == "click" and is_drag(place - self._last_place):
            self._gesture = "pan"
        if self._gesture == "pan":
            move = self._to_data(self._last_place) - self._to_data(place)
            self._last_place = place
            self._go_to(self.ranges + move[:, None])
        elif self._gesture == "pick":
            self._pick(place, event)
        else:
            self.hovered.emit(self._data_at(place))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        gesture, self._gesture = self._gesture, ""
        if gesture == "click":
            self._pick(event.position(), event)

    def mouseDoubleClickEvent(self, _event: QMouseEvent) -> None:
        self._go_to(None)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._zoom(0.8 ** (event.angleDelta().y() / 120), self._to_data(event.position()))

    def pinch(self, factor: float, place: QPointF) -> None:
        self._zoom(1 / factor, self._to_data(place))

    def leaveEvent(self, _event: QEvent) -> None:
        self.hovered.emit(None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, middle = Qt.Key, self.ranges.mean(axis=1)
        zooms: dict[int, float] = {key.Key_Plus: 0.8, key.Key_Equal: 0.8, key.Key_Minus: 1.25}
        moves: dict[int, tuple[int, int]] = {
            key.Key_Left: (-4, 0),
            key.Key_Right: (4, 0),
            key.Key_Up: (0, -4),
            key.Key_Down: (0, 4),
        }
        if event.key() == key.Key_Home:
            self._go_to(None)
        elif event.key() in zooms:
            self._zoom(zooms[event.key()], middle)
        elif event.key() in moves:
            start = middle if self._last_pick is None else self._last_pick
            self._pick(self.place_of(start) + QPointF(*moves[event.key()]), event)
        else:
            event.ignore()
