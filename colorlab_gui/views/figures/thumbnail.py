"""A small picture of a figure, with no ground or axes, so that it suits either theme."""

from contextlib import suppress

import numpy as np
from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QImage, QPainter

from colorlab_gui.views import theme
from colorlab_gui.views.plots.plot import Plot
from colorlab_gui.views.view3d.drawing import RENDERER
from colorlab_gui.views.view3d.gpu import NoOpenGL
from colorlab_gui.views.view3d.view import View3D
from colorlab_gui.views.widgets.figure import Figure
from colorlab_gui.views.widgets.grid import ViewGrid
from colorlab_gui.views.widgets.painting import pixels_of, qimage
from colorlab_gui.views.widgets.picture_canvas import PictureCanvas
from colorlab_gui.views.widgets.resizing import resized

CARD = QSize(300, 180)
_DRAWN, _SCALE, _GAP = QSize(420, 380), 3, 0.04


def _drawn(view: Figure) -> QImage:
    if isinstance(view, View3D):
        matrix = view.projection(_DRAWN).matrix
        with suppress(NoOpenGL):  # the view itself says why, below
            return RENDERER.render(view.content, matrix, _DRAWN * _SCALE, 2, smooth=True)
    image = _clear(_DRAWN * _SCALE)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(_SCALE, _SCALE)
        if not isinstance(view, Plot):
            view.draw_figure(painter, _DRAWN)
            return image
        frame = view.arrangement(_DRAWN).frame
        ink = theme.current().text, theme.current().muted, theme.current().canvas
        # What is drawn in one theme's ink would be lost in the other.
        for mark in view.marks:
            if not any(getattr(mark, "colour", None) is each for each in ink):
                painter.save()
                painter.setClipRect(frame)
                mark.paint(painter, lambda points: view.to_pixels(points, frame))
                painter.restore()
    return image


def _clear(size: QSize) -> QImage:
    image = QImage(size, QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(Qt.GlobalColor.transparent)
    return image


def _trimmed(image: QImage) -> QImage:
    rows, columns = np.nonzero(pixels_of(image)[..., 3])
    if not len(rows):
        return image
    size = QSize(int(np.ptp(columns)) + 1, int(np.ptp(rows)) + 1)
    return image.copy(QRect(int(columns.min()), int(rows.min()), *size.toTuple()))


def _parts(figure: Figure, most: int) -> list[QImage]:
    if isinstance(figure, PictureCanvas) and figure.previews and not figure.is_wiped:
        tiles = (figure.previews[k].tiles[0] for k in figure.on_show[:most])
        return [qimage(each.pixels, each.alpha) for each in tiles]
    views = figure.on_show if isinstance(figure, ViewGrid) else []
    return [_trimmed(_drawn(each)) for each in views[:most] or [figure]]


def thumbnail(figure: Figure, size: QSize = CARD, most: int = 2) -> QImage:
    """Of a figure that holds several views, the first `most` side by side."""
    parts = _parts(figure, most)
    shapes = [each.width() / each.height() for each in parts]
    across = sum(shapes) + _GAP * (len(parts) - 1)
    height, left = max(min(size.height(), int(size.width() / across)), 1), 0.0
    image = _clear(QSize(max(round(height * across), 1), height))
    with QPainter(image) as painter:
        for part, shape in zip(parts, shapes, strict=True):
            painter.drawImage(
                round(left), 0, resized(part, QSize(max(round(height * shape), 1), height))
            )
            left += height * (shape + _GAP)
    return image
