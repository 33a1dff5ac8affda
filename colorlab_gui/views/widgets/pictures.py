"""Pictures with one zoom and pan: in a grid, or two of them under a wipe."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import (
    QBrush,
    QImage,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QWidget

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.imaging.preview import Pane
from colorlab_gui.core.imaging.pyramid import Window
from colorlab_gui.model.store import Field, Store
from colorlab_gui.model.viewpoints import MAGNIFICATION, Framing
from colorlab_gui.views import theme
from colorlab_gui.views.widgets import painting
from colorlab_gui.views.widgets.figure import Figure
from colorlab_gui.views.widgets.panels import best_columns
from colorlab_gui.views.widgets.text import describe

_GAP, _GRIP_PIXELS, _LARGEST_PIXEL = 6, 10, 32
HELP = (
    "Wheel or + and − to zoom, drag or arrow keys to pan, double-click or Home to fit, 1 for full "
    "resolution. Click, or press Enter for the middle, to probe. [ and ] move the wipe."
)
Decoration = Callable[[QPainter, int, Callable[[Array], Array]], None]
"""Paints over each pane, given its number and the map from the picture's pixels to the view's."""


class PictureView(Figure, QWidget):
    """Places are (x, y) in pixels of the full picture.

    `picked` has a pane's number, a place, and whether Shift was down. While `is_brushing`, a drag
    sends `brushed` with each place and whether it begins a stroke.
    """

    picked = Signal(int, object, bool)
    brushed = Signal(object, bool)

    def __init__(self, name: str, framing: Field, window: Store[Window]) -> None:
        super().__init__()
        self.panes: Sequence[Pane] = ()
        self.is_wiped = self.is_brushing = False
        self.decoration: Decoration | None = None
        self._columns = 0
        self._images: list[list[QImage]] = []
        self._framing, self._window = framing, window
        self._gesture, self._last_place = "", QPointF()
        describe(self, name)
        self.setAccessibleDescription(HELP)
        self.setMinimumSize(160, 120)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        framing.watch(self, lambda _: self._reframed())

    @property
    def framing(self) -> Framing:
        return self._framing.value

    def display(self, panes: Sequence[Pane], *, wiped: bool = False, columns: int = 0) -> None:
        self._columns = columns
        kept = {id(pane): images for pane, images in zip(self.panes, self._images, strict=True)}
        self._images = [
            kept.get(id(pane)) or [painting.qimage(tile.pixels, tile.alpha) for tile in pane.tiles]
            for pane in panes
        ]
        self.panes, self.is_wiped = panes, wiped and len(panes) == 2
        self._reframed()

    def cells(self, size: QSize | None = None) -> list[QRectF]:
        size, count = size or self.size(), len(self.panes)
        if self.is_wiped or count < 2:
            return [QRectF(_GAP, _GAP, size.width() - 2 * _GAP, size.height() - 2 * _GAP)] * count
        aspect = self.panes[0].size[0] / self.panes[0].size[1]
        columns = self._columns or best_columns(count, size.width(), size.height(), aspect)
        rows = math.ceil(count / columns)
        width, height = (size.width() - _GAP) / columns, (size.height() - _GAP) / rows
        # Unzoomed, the pictures close ranks in the middle of the view.
        width, height = min(width, (height - _GAP) * aspect * self.framing.zoom + _GAP), height
        height = min(height, (width - _GAP) / aspect * self.framing.zoom + _GAP)
        left, top = (
            (size.width() + _GAP - columns * width) / 2,
            (size.height() + _GAP - rows * height) / 2,
        )
        return [
            QRectF(
                left + k % columns * width, top + k // columns * height, width - _GAP, height - _GAP
            )
            for k in range(count)
        ]

    def _placing(self, cell: QRectF, size: QSize | None = None) -> tuple[float, Array]:
        """The view's pixels for one of the picture's, and where the picture's corner lies."""
        full, room = np.array(self.panes[0].size), np.array([cell.width(), cell.height()])
        scale = max(self._fitting_scale(size) * self.framing.zoom, 1e-9)
        half = np.minimum(room / scale / full / 2, 0.5)
        centre = np.clip(self.framing.centre, half, 1 - half) * full
        return scale, np.array(cell.center().toTuple()) - scale * centre

    def _fitting_scale(self, size: QSize | None = None) -> float:
        size, (width, height) = size or self.size(), self.panes[0].size
        count = 1 if self.is_wiped else len(self.panes)
        columns = self._columns or best_columns(count, size.width(), size.height(), width / height)
        room = (
            (size.width() - _GAP) / columns - _GAP,
            (size.height() - _GAP) / math.ceil(count / columns) - _GAP,
        )
        return max(min(room[0] / width, room[1] / height), 1e-6)

    def place_of(self, point: Sequence[float] | Array, pane: int = 0) -> QPointF:
        scale, corner = self._placing(self.cells()[pane])
        return QPointF(*(corner + scale * np.asarray(point)))

    def _under(self, place: QPointF) -> tuple[int, Array]:
        cells = self.cells()
        pane = int(np.argmin([(cell.center() - place).manhattanLength() for cell in cells]))
        if self.is_wiped:
            pane = int(place.x() > self._wipe_x())
        scale, corner = self._placing(cells[pane])
        return pane, (np.array(place.toTuple()) - corner) / scale

    def _shown(self, cell: QRectF, size: QSize | None = None) -> QRectF:
        scale, corner = self._placing(cell, size)
        return QRectF(*corner, *(scale * np.array(self.panes[0].size))).intersected(cell)

    def _wipe_x(self, size: QSize | None = None) -> float:
        shown = self._shown(self.cells(size)[0], size)
        return shown.left() + self.framing.wipe * shown.width()

    def _reframed(self) -> None:
        self.update()
        if self.panes and self.isVisible():
            cell, full = self.cells()[0], np.array(self.panes[0].size)
            scale, corner = self._placing(cell)
            ends = (
                np.array([cell.topLeft().toTuple(), cell.bottomRight().toTuple()]) - corner
            ) / scale
            (left, top), (right, bottom) = np.clip(ends / full, 0, 1).round(6).tolist()
            across = round(scale * full[0] * self.devicePixelRatioF())
            self._window.set(Window(left, top, right, bottom, across))

    def resizeEvent(self, _event: QResizeEvent) -> None:
        self._reframed()

    def showEvent(self, _event: object) -> None:
        self._reframed()

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self.draw_figure(painter, self.size())

    def draw_figure(self, painter: QPainter, size: QSize) -> None:
        painter.fillRect(0, 0, size.width(), size.height(), theme.current().canvas)
        for index, cell in enumerate(self.cells(size)):
            shown = self._shown(cell, size)
            if self.is_wiped:
                (shown.setLeft if index else shown.setRight)(self._wipe_x(size))
            painter.save()
            painter.setClipRect(shown)
            self._paint_pane(painter, index, shown, *self._placing(cell, size))
            painter.restore()
        if self.is_wiped:
            shown, x = self._shown(self.cells(size)[0], size), self._wipe_x(size)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(painting.pen("#ffffff", 1.5))
            painter.drawLine(QPointF(x, shown.top()), QPointF(x, shown.bottom()))
            grip = QRectF(0, 0, theme.scaled(9), theme.scaled(34))
            grip.moveCenter(QPointF(x, shown.center().y()))
            painter.setPen(painting.pen("#000000"))
            painter.setBrush(painting.qcolour("#ffffff"))
            painter.drawRoundedRect(grip, 4, 4)

    def data_rows(self) -> list[list[str | float]]:
        """The 8-bit sRGB of the pixels on show, at no more than about 300 × 300 places in each pane."""
        rows: list[list[str | float]] = [["picture", "x", "y", "R", "G", "B"]]
        for pane in self.panes:
            pixels, (left, top, width, height) = pane.tiles[-1].pixels, pane.tiles[-1].box
            step = 1 + max(pixels.shape) // 300
            down, across = np.indices(pixels.shape[:2])[:, ::step, ::step].reshape(2, -1)
            table = np.column_stack(
                [
                    left + across * width / pixels.shape[1],
                    top + down * height / pixels.shape[0],
                    pixels[down, across],
                ]
            )
            rows += [[pane.title, *values] for values in table.tolist()]
        return rows

    def _paint_pane(
        self, painter: QPainter, index: int, shown: QRectF, scale: float, corner: Array
    ) -> None:
        pane = self.panes[index]
        for tile, image in zip(pane.tiles, self._images[index], strict=True):
            box = QRectF(
                *(corner + scale * np.array(tile.box[:2])), *(scale * np.array(tile.box[2:]))
            )
            if tile.alpha is not None:
                squares = np.kron(
                    np.array([[150, 110], [110, 150]], np.uint8), np.ones((8, 8), np.uint8)
                )
                painter.fillRect(box, QBrush(painting.qimage(np.dstack([squares] * 3))))
            # Enlarged far enough, pixels are shown as the squares that they are.
            painter.setRenderHint(
                QPainter.RenderHint.SmoothPixmapTransform, box.width() < 3 * image.width()
            )
            painter.drawImage(box, image)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if self.decoration:
            self.decoration(painter, index, lambda points: corner + scale * points)
        painter.setFont(theme.font(0.92, bold=True))
        title = painter.fontMetrics().elidedText(
            pane.title, Qt.TextElideMode.ElideRight, int(shown.width()) - 16
        )
        is_right = self.is_wiped and index == 1
        place = np.array([shown.right() - 9 if is_right else shown.left() + 9, shown.top() + 6])
        if title:
            box = painting.text_box(painter, place, title, (is_right, 0))
            painting.draw_text(painter, box, title, theme.current().text, backed=True)

    def _centre_on(self, point: Array, place: QPointF, pane: int, zoom: float) -> None:
        """Zoom, with a point of the picture at a place in the view."""
        most = max(_LARGEST_PIXEL / self._fitting_scale(), 1)
        least = min(1 / self.devicePixelRatioF() / self._fitting_scale(), 1)
        zoom = MAGNIFICATION.clamp(min(max(zoom, least), most))
        offset = np.array((place - self.cells()[pane].center()).toTuple())
        centre = (point - offset / (self._fitting_scale() * zoom)) / self.panes[0].size
        self._framing.set(
            replace(self.framing, zoom=zoom, centre=tuple(centre.clip(0, 1).tolist()))
        )

    def _zoom(self, zoom: float, place: QPointF) -> None:
        pane, point = self._under(place)
        self._centre_on(point, place, pane, zoom)

    def _pan(self, move: QPointF) -> None:
        middle = self.cells()[0].center()
        self._centre_on(self._under(middle)[1], middle + move, 0, self.framing.zoom)

    def show_full_resolution(self) -> None:
        if self.panes:
            self._zoom(
                1 / self.devicePixelRatioF() / self._fitting_scale(), self.cells()[0].center()
            )

    def show_whole(self) -> None:
        self._framing.set(Framing(wipe=self.framing.wipe))

    def _pick(self, place: QPointF, event: QMouseEvent | QKeyEvent) -> None:
        pane, point = self._under(place)
        if ((point >= 0) & (point < self.panes[0].size)).all():
            self.picked.emit(
                pane, point, bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
            )

    def _is_on_wipe(self, place: QPointF) -> bool:
        return self.is_wiped and abs(place.x() - self._wipe_x()) < _GRIP_PIXELS

    def mousePressEvent(self, event: QMouseEvent) -> None:
        place = self._last_place = event.position()
        if not self.panes or event.button() == Qt.MouseButton.RightButton:
            return
        if event.button() != Qt.MouseButton.LeftButton:
            self._gesture = "pan"
        elif self.is_brushing:
            self._gesture = "brush"
            self.brushed.emit(self._under(place)[1], True)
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
            self.brushed.emit(self._under(place)[1], False)
        elif not self._gesture:
            self.setCursor(shape.SplitHCursor if self._is_on_wipe(place) else shape.CrossCursor)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._gesture == "click":
            self._pick(event.position(), event)
        self._gesture = ""

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.is_brushing:
            self.mousePressEvent(event)
        else:
            self.show_whole()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.panes:
            self._zoom(self.framing.zoom * 1.25 ** (event.angleDelta().y() / 120), event.position())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not self.panes:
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
            self.brushed.emit(self._under(middle)[1], True)
        elif event.key() in (key.Key_Return, key.Key_Enter):
            self._pick(middle, event)
        else:
            super().keyPressEvent(event)
