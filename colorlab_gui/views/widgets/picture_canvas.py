"""Lays out and paints pictures with one zoom and pan: in a grid, or two under a wipe."""

import math
from collections.abc import Callable, Sequence

import numpy as np
from PySide6.QtCore import QElapsedTimer, QPointF, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QPainter, QResizeEvent

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.imaging.pyramid import Window
from colorlab_gui.model.pictures.preview import Preview
from colorlab_gui.model.store import Field, Store
from colorlab_gui.model.viewpoints import Framing
from colorlab_gui.views import theme
from colorlab_gui.views.widgets import painting
from colorlab_gui.views.widgets.colour_bar import bar_height, draw_colour_bar
from colorlab_gui.views.widgets.figure import Canvas
from colorlab_gui.views.widgets.grid import grid_shapes
from colorlab_gui.views.widgets.lettering import draw_backing, draw_text, text_box, wrapped
from colorlab_gui.views.widgets.resizing import TrueImage

_GAP, _CHEQUER = 6, 8
# After so long, a painting leaves the pictures that it has not yet resized to the next.
_TURN_MS = 10
Decoration = Callable[[QPainter, int, Callable[[Array], Array]], None]
"""Paints over each preview, given its number and the map from the picture's pixels to the view's."""


class PictureCanvas(Canvas):
    def __init__(self, name: str, framing: Field, window: Store[Window]) -> None:
        super().__init__(name)
        self.previews: Sequence[Preview] = ()
        self.is_wiped = False
        self.decoration: Decoration | None = None
        self._columns, self._only = 0, -1
        self._images: list[list[TrueImage]] = []
        self._framing, self._window = framing, window
        framing.watch(self, lambda _: self._reframed())

    @property
    def framing(self) -> Framing:
        return self._framing.value

    def display(
        self, previews: Sequence[Preview], *, wiped: bool = False, columns: int = 0
    ) -> None:
        self._columns = columns
        kept = {
            id(preview): images for preview, images in zip(self.previews, self._images, strict=True)
        }
        self._images = [
            kept.get(id(preview))
            or [TrueImage(painting.qimage(tile.pixels, tile.alpha)) for tile in preview.tiles]
            for preview in previews
        ]
        self.previews, self.is_wiped = previews, wiped and len(previews) == 2
        self._reframed()

    def show_only(self, part: int | None) -> None:
        self._only = -1 if part is None else part
        self._reframed()

    @property
    def on_show(self) -> list[int]:
        """The numbers of the previews that are drawn."""
        every = list(range(len(self.previews)))
        return [self._only] if self._only in every and not self.is_wiped else every

    def parts(self) -> list[QRectF]:
        cells = self.cells()
        return [cells[k] for k in (self.on_show[:1] if self.is_wiped else self.on_show)]

    def _grid(self, size: QSize | None) -> tuple[int, int, float]:
        """The columns, the rows, and the view's pixels for one of the picture's when it fits."""
        size, (width, height) = size or self.size(), self.previews[0].size
        count = 1 if self.is_wiped else len(self.on_show)
        shapes = grid_shapes(count)
        if self._columns and count > 1:
            shapes = [(self._columns, math.ceil(count / self._columns))]

        def fitting(columns: int, rows: int) -> float:
            across, down = (size.width() - _GAP) / columns, (size.height() - _GAP) / rows
            return max(min((across - _GAP) / width, (down - _GAP) / height), 1e-6)

        return max(((*shape, fitting(*shape)) for shape in shapes), key=lambda each: each[2])

    def _fitting_scale(self, size: QSize | None = None) -> float:
        return self._grid(size)[2]

    def data_size(self, size: QSize) -> QSizeF:
        if not self.previews:
            return QSizeF(size)
        (columns, rows, scale), (width, height) = self._grid(size), self.previews[0].size
        return QSizeF(columns * width, rows * height) * scale

    def usual_size(self, size: QSize) -> QSizeF:
        return self.data_size(size)

    def cells(self, size: QSize | None = None) -> list[QRectF]:
        """One for each preview; under a wipe, or with one shown alone, all are the same."""
        if not self.previews:
            return []
        size, (columns, rows, scale) = size or self.size(), self._grid(size)
        room = (np.array(size.toTuple()) - _GAP) / (columns, rows)
        # Unzoomed, the pictures close ranks in the middle of the view.
        step = np.minimum(
            room, np.multiply(self.previews[0].size, scale * max(self.framing.zoom, 1)) + _GAP
        )
        corner = (np.array(size.toTuple()) + _GAP - step * (columns, rows)) / 2
        places = (divmod(k % (columns * rows), columns)[::-1] for k in range(len(self.previews)))
        return [QRectF(*(corner + step * place), *np.maximum(step - _GAP, 1)) for place in places]

    def _placing(self, cell: QRectF, size: QSize | None = None) -> tuple[float, Array]:
        """The view's pixels for one of the picture's, and where the picture's corner lies."""
        full, room = np.array(self.previews[0].size), np.array([cell.width(), cell.height()])
        scale = max(self._fitting_scale(size) * self.framing.zoom, 1e-9)
        half = np.minimum(room / scale / full / 2, 0.5)
        centre = np.clip(self.framing.centre, half, 1 - half) * full
        return scale, np.array(cell.center().toTuple()) - scale * centre

    def place_of(self, point: Sequence[float] | Array, index: int = 0) -> QPointF:
        scale, corner = self._placing(self.cells()[index])
        return QPointF(*(corner + scale * np.asarray(point)))

    def _shown(self, cell: QRectF, size: QSize | None = None) -> QRectF:
        scale, corner = self._placing(cell, size)
        return QRectF(*corner, *(scale * np.array(self.previews[0].size))).intersected(cell)

    def _wipe_x(self, size: QSize | None = None) -> float:
        shown = self._shown(self.cells(size)[0], size)
        return shown.left() + self.framing.wipe * shown.width()

    def _reframed(self) -> None:
        self.note_move()
        if self.previews and self.isVisible():
            cell, full = self.cells()[0], np.array(self.previews[0].size)
            scale, corner = self._placing(cell)
            ends = (
                np.array([cell.topLeft().toTuple(), cell.bottomRight().toTuple()]) - corner
            ) / scale
            (left, top), (right, bottom) = np.clip(ends / full, 0, 1).round(6).tolist()
            across = round(scale * full[0] * self.devicePixelRatioF())
            only = self._only if len(self.on_show) < len(self.previews) else None
            self._window.set(Window(left, top, right, bottom, across, only))

    def resizeEvent(self, _event: QResizeEvent) -> None:
        self._reframed()

    def showEvent(self, _event: object) -> None:
        self._reframed()

    @property
    def is_unfinished(self) -> bool:
        return any(each.is_rough for k in self.on_show for each in self._images[k])

    def draw_on_screen(self, painter: QPainter) -> None:
        turn = QElapsedTimer()

        def may_draft() -> bool:
            if not turn.isValid():
                turn.start()  # so that every turn resizes at least one picture
            return self.is_moving or (self.takes_turns and turn.hasExpired(_TURN_MS))

        self._paint(painter, self.size(), may_draft)

    def draw_figure(self, painter: QPainter, size: QSize, *, with_probe: bool = True) -> None:
        self._paint(painter, size, may_draft=lambda: False)

    def _paint(self, painter: QPainter, size: QSize, may_draft: Callable[[], bool]) -> None:
        cells = self.cells(size)
        for index in self.on_show:
            whole = self._shown(cells[index], size)
            shown = QRectF(whole)
            if self.is_wiped:
                (shown.setLeft if index else shown.setRight)(self._wipe_x(size))
            painter.save()
            painter.setClipRect(shown, Qt.ClipOperation.IntersectClip)
            self._paint_preview(
                painter, index, whole, *self._placing(cells[index], size), may_draft
            )
            painter.restore()
            self._paint_caption(painter, index, shown)
        if self.is_wiped:
            self._paint_wipe(painter, self._shown(cells[0], size), self._wipe_x(size))

    def _paint_wipe(self, painter: QPainter, shown: QRectF, x: float) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(painting.pen("#ffffff", 1.5))
        painter.drawLine(QPointF(x, shown.top()), QPointF(x, shown.bottom()))
        if not theme.is_on_paper():
            grip = QRectF(0, 0, theme.scaled(9), theme.scaled(34))
            grip.moveCenter(QPointF(x, shown.center().y()))
            painter.setPen(painting.pen("#000000"))
            painter.setBrush(painting.qcolour("#ffffff"))
            painter.drawRoundedRect(grip, 4, 4)

    def data_rows(self) -> list[list[str | float]]:
        """The 8-bit sRGB of the pixels on show, at no more than about 300 × 300 places in each preview."""
        rows: list[list[str | float]] = [["picture", "x", "y", "R", "G", "B"]]
        for preview in (self.previews[k] for k in self.on_show):
            pixels, (left, top, width, height) = preview.tiles[-1].pixels, preview.tiles[-1].box
            step = 1 + max(pixels.shape) // 300
            down, across = np.indices(pixels.shape[:2])[:, ::step, ::step].reshape(2, -1)
            table = np.column_stack(
                [
                    left + across * width / pixels.shape[1],
                    top + down * height / pixels.shape[0],
                    pixels[down, across],
                ]
            )
            rows += [[preview.title, *values] for values in table.tolist()]
        return rows

    def _paint_preview(
        self,
        painter: QPainter,
        index: int,
        shown: QRectF,
        scale: float,
        corner: Array,
        may_draft: Callable[[], bool],
    ) -> None:
        for tile, image in zip(self.previews[index].tiles, self._images[index], strict=True):
            box = QRectF(
                *(corner + scale * np.array(tile.box[:2])), *(scale * np.array(tile.box[2:]))
            )
            if tile.alpha is not None:
                _paint_chequer(painter, box.intersected(shown))
            image.draw(painter, box, shown, may_draft=may_draft)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if self.decoration:
            self.decoration(painter, index, lambda points: corner + scale * points)

    def _paint_caption(self, painter: QPainter, index: int, shown: QRectF) -> None:
        preview, inner = self.previews[index], shown.adjusted(9, 6, -9, -6)
        if inner.width() < theme.scaled(40) or inner.height() < theme.scaled(30):
            return
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        font, is_right = theme.font(0.92, bold=True), self.is_wiped and index == 1
        if title := wrapped(font, preview.title, inner.width(), 3):
            painter.setFont(font)
            box = text_box(
                font,
                (inner.right() if is_right else inner.left(), inner.top()),
                title,
                (is_right, 0),
            )
            draw_text(painter, box, title, theme.current().text, backed=True, align=is_right)
        if preview.key:
            bar = QRectF(0, 0, min(inner.width(), theme.scaled(240)), bar_height())
            bar.moveBottomLeft(inner.bottomLeft())
            draw_backing(painter, bar.adjusted(0, -3, 0, 0))
            draw_colour_bar(painter, bar, preview.key)


def _paint_chequer(painter: QPainter, box: QRectF) -> None:
    """What shows through a picture's transparent parts."""
    rows, columns = np.indices((1 + int(box.height() / _CHEQUER), 1 + int(box.width() / _CHEQUER)))
    squares = painting.qimage(np.dstack([150 - 40 * ((rows + columns) % 2)] * 3).astype(np.uint8))
    place = QRectF(box.topLeft(), QSizeF(squares.size() * _CHEQUER))
    painter.save()
    painter.setClipRect(box, Qt.ClipOperation.IntersectClip)
    TrueImage(squares).draw(painter, place, box)
    painter.restore()
