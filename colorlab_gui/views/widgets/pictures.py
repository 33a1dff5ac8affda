"""Pictures that the user zooms, pans, wipes, probes and brushes."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import (
    QKeyEvent,
    QMouseEvent,
    QWheelEvent,
)

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.imaging.pyramid import Window
from colorlab_gui.model.store import Field, Store
from colorlab_gui.model.viewpoints import MAGNIFICATION, Framing
from colorlab_gui.views.widgets.picture_canvas import PictureCanvas

_GRIP_PIXELS, _LARGEST_PIXEL, _SMALLEST_SIDE = 10, 32, 100
HELP = (
    "Wheel, pinch or + and − to zoom, drag or arrow keys to pan, double-click or Home to fit, 1 for "
    "full resolution. Click, or press Enter for the middle, to probe. [ and ] move the wipe."
)


class PictureView(PictureCanvas):
    """Places are (x, y) in pixels of the full picture.

    `picked` has a preview's number, a place, and whether Shift was down. While `is_brushing`, a drag
    on the first preview, or on any if it `brushes_all`, sends `brushed` with each place and whether it
    begins a stroke, and `is_adding` tells whether that stroke is meant to join the one before, as with Shift.
    """

    picked = Signal(int, object, bool)
    brushed = Signal(object, bool)

    def __init__(self, name: str, framing: Field, window: Store[Window]) -> None:
        super().__init__(name, framing, window)
        self.is_brushing = self.is_adding = self.brushes_all = False
        self._brushed_on = 0
        self._gesture, self._last_place = "", QPointF()
        self.setAccessibleDescription(HELP)
        self.setMouseTracking(True)

    def _under(self, place: QPointF) -> tuple[int, Array]:
        cells = self.cells()
        index = min(self.on_show, key=lambda k: (cells[k].center() - place).manhattanLength())
        if self.is_wiped:
            index = int(place.x() > self._wipe_x())
        return index, self._within(index, place)

    def _within(self, index: int, place: QPointF) -> Array:
        scale, corner = self._placing(self.cells()[index])
        return (np.array(place.toTuple()) - corner) / scale

    def _brushes_at(self, place: QPointF) -> bool:
        if not (self.is_brushing and self.previews):
            return False
        return self.brushes_all or self._under(place)[0] == 0

    def _begin_stroke(self, place: QPointF, event: QMouseEvent | QKeyEvent) -> None:
        # The second click of a pair would otherwise bury the first under a region of its own.
        self.is_adding = event.type() == QEvent.Type.MouseButtonDblClick or bool(
            event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        )
        self._brushed_on = self._under(place)[0] if self.brushes_all else 0
        self.brushed.emit(self._within(self._brushed_on, place), True)

    def _centre_on(self, point: Array, place: QPointF, index: int, zoom: float) -> None:
        """Zoom, with a point of the picture at a place in the view."""
        most = max(_LARGEST_PIXEL / self._fitting_scale(), 1)
        # At full resolution a picture of a few pixels would vanish behind the wipe.
        smallest = max(1 / self.devicePixelRatioF(), _SMALLEST_SIDE / max(self.previews[0].size))
        least = min(smallest / self._fitting_scale(), 1)
        zoom = MAGNIFICATION.clamp(min(max(zoom, least), most))
        offset = np.array((place - self.cells()[index].center()).toTuple())
        centre = (point - offset / (self._fitting_scale() * zoom)) / self.previews[0].size
        self._framing.set(
            replace(self.framing, zoom=zoom, centre=tuple(centre.clip(0, 1).tolist()))
        )

    def _zoom(self, zoom: float, place: QPointF) -> None:
        index, point = self._under(place)
        self._centre_on(point, place, index, zoom)

    def _pan(self, move: QPointF) -> None:
        middle = self.cells()[0].center()
        self._centre_on(self._under(middle)[1], middle + move, 0, self.framing.zoom)

    def show_full_resolution(self) -> None:
        if self.previews:
            self._zoom(
                1 / self.devicePixelRatioF() / self._fitting_scale(), self.cells()[0].center()
            )

    def show_whole(self) -> None:
        self._framing.set(Framing(wipe=self.framing.wipe))

    def _pick(self, place: QPointF, event: QMouseEvent | QKeyEvent) -> None:
        index, point = self._under(place)
        if ((point >= 0) & (point < self.previews[0].size)).all():
            self.picked.emit(
                index, point, bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
            )

    def _is_on_wipe(self, place: QPointF) -> bool:
        return self.is_wiped and abs(place.x() - self._wipe_x()) < _GRIP_PIXELS

    def mousePressEvent(self, event: QMouseEvent) -> None:
        place = self._last_place = event.position()
        if not self.previews or event.button() == Qt.MouseButton.RightButton:
            return
        if event.button() != Qt.MouseButton.LeftButton:
            self._gesture = "pan"
        elif self._brushes_at(place):
            self._gesture = "brush"
            self._begin_stroke(place, event)
        else:
            self._gesture = "wipe" if self._is_on_wipe(place) else "click"

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        place, shape = event.position(), Qt.CursorShape
        if self._gesture == "click" and (place - self._last_place).manhattanLength() > 3:
            self._gesture = "pan"
        if self._gesture == "pan":
            self._pan(place - self._last_place)
            self._last_place = place
        elif self._gesture == "wipe":
            shown = self._shown(self.cells()[0])
            self._framing.at("wipe").set(
                float(np.clip((place.x() - shown.left()) / shown.width(), 0, 1))
            )
        elif self._gesture == "brush":
            self.brushed.emit(self._within(self._brushed_on, place), False)
        elif not self._gesture:
            self.setCursor(shape.SplitHCursor if self._is_on_wipe(place) else shape.CrossCursor)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._gesture == "click":
            self._pick(event.position(), event)
        self._gesture = ""

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self._brushes_at(event.position()):
            self.mousePressEvent(event)
        else:
            self.show_whole()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.previews:
            self._zoom(self.framing.zoom * 1.25 ** (event.angleDelta().y() / 120), event.position())

    def pinch(self, factor: float, place: QPointF) -> None:
        if self.previews:
            self._zoom(self.framing.zoom * factor, place)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not self.previews:
            return
        key, middle, text = Qt.Key, self.cells()[0].center(), event.text()
        moves = {
            key.Key_Left: (40, 0),
            key.Key_Right: (-40, 0),
            key.Key_Up: (0, 40),
            key.Key_Down: (0, -40),
        }
        if event.key() in moves:
            self._pan(QPointF(*moves[key(event.key())]))
        elif text in ("+", "=", "-"):
            self._zoom(self.framing.zoom * (0.8 if text == "-" else 1.25), middle)
        elif text in ("[", "]"):
            wipe = self.framing.wipe + (0.05 if text == "]" else -0.05)
            self._framing.at("wipe").set(min(max(wipe, 0.0), 1.0))
        elif text == "1":
            self.show_full_resolution()
        elif event.key() == key.Key_Home:
            self.show_whole()
        elif event.key() in (key.Key_Return, key.Key_Enter) and self.is_brushing:
            self._begin_stroke(middle, event)
        elif event.key() in (key.Key_Return, key.Key_Enter):
            self._pick(middle, event)
        else:
            super().keyPressEvent(event)
