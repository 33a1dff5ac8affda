"""Small pieces of drawing that plots, 3D views and pictures share."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shiboken6
from PySide6.QtCore import QBuffer, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QBrush,
    QColor,
    QImage,
    QPaintEngine,
    QPainter,
    QPainterPath,
    QPen,
    QPolygonF,
    QTransform,
)

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.display import to_bytes
from colorlab_gui.core.solids.section import Fill
from colorlab_gui.views import theme

Colour = str | QColor | np.ndarray
"""A hex code, or encoded sRGB on 0–1."""

# Qt's painter overflows on coordinates far outside the device.
_FAR = 1e5
MARKER_RADIUS = 8.0


def qcolour(colour: Colour, opacity: float = 1.0) -> QColor:
    if isinstance(colour, theme.Ink) and theme.is_on_paper():
        colour = colour.on_paper
    if isinstance(colour, np.ndarray):
        red, green, blue = (round(255 * each) if each > 0 else 0 for each in colour.tolist())
        made = QColor(red, green, blue)
    else:
        made = QColor(colour)
    if opacity != 1:
        made.setAlphaF(made.alphaF() * opacity)
    return made


def pen(colour: Colour, width: float = 1.0, dashed: bool = False, opacity: float = 1.0) -> QPen:
    made = QPen(qcolour(colour, opacity), width * theme.current().scale)
    made.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    made.setCapStyle(Qt.PenCapStyle.FlatCap if dashed else Qt.PenCapStyle.RoundCap)
    if dashed:
        made.setDashPattern([4, 3])
    return made


def ink_on(colour: Colour) -> str:
    """Black or white, whichever reads better on this colour."""
    ground = qcolour(colour)
    return "#000000" if 2 * ground.red() + 7 * ground.green() + ground.blue() > 1250 else "#ffffff"


def polygon(points: Array) -> QPolygonF:
    made = QPolygonF()
    if len(points):
        made.resize(len(points))
        memory: Any = shiboken6.VoidPtr(made.data(), 16 * len(points), True)  # type: ignore[call-arg, arg-type]
        np.frombuffer(memory, np.float64).reshape(-1, 2)[:] = np.clip(points, -_FAR, _FAR)
    return made


def is_draft(painter: QPainter) -> bool:
    """Whether it paints a view on the screen while that is on the move."""
    return getattr(painter.device(), "is_moving", False)


def draw_line(painter: QPainter, pixels: Array) -> None:
    """With the painter's pen. A draft is made of separate strokes, which Qt draws many times faster."""
    stroke = painter.pen()
    if not (is_draft(painter) and stroke.style() == Qt.PenStyle.SolidLine):
        painter.drawPolyline(polygon(pixels))
        return
    stroke.setCapStyle(
        Qt.PenCapStyle.SquareCap if stroke.color().alpha() == 255 else Qt.PenCapStyle.FlatCap
    )
    painter.setPen(stroke)
    ends = polygon(pixels.repeat(2, axis=0)[1:-1])
    try:
        painter.drawLines(ends.data(), len(pixels) - 1)
    except TypeError:  # PySide 6.8 takes only a list, which is twice as slow
        painter.drawLines(ends.toList())


def outline(loops: Sequence[Array]) -> QPainterPath:
    path = QPainterPath()
    path.setFillRule(Qt.FillRule.WindingFill)
    for loop in loops:
        path.addPolygon(polygon(loop))
        path.closeSubpath()
    return path


def qimage(pixels: np.ndarray[Any, Any], alpha: np.ndarray[Any, Any] | None = None) -> QImage:
    """A copy of 8-bit RGB, in the layout that Qt draws fastest."""
    bands = np.ascontiguousarray(pixels if alpha is None else np.dstack([pixels, alpha]))
    height, width, count = bands.shape
    kinds = QImage.Format
    source, target = (
        (kinds.Format_RGB888, kinds.Format_RGB32)
        if count == 3
        else (kinds.Format_RGBA8888, kinds.Format_ARGB32_Premultiplied)
    )
    return QImage(bands.data, width, height, width * count, source).convertToFormat(target)


def pixels_of(image: QImage) -> np.ndarray[Any, Any]:
    """8-bit RGBA, shaped (rows, columns, 4)."""
    converted = image.convertToFormat(QImage.Format.Format_RGBA8888)
    flat = np.frombuffer(converted.constBits(), np.uint8)
    return flat.reshape(converted.height(), converted.width(), 4).copy()


def png_bytes(image: QImage) -> bytes:
    buffer = QBuffer()
    image.save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())


def fill_image(fill: Fill, *, hatched: bool = False) -> QImage:
    rgb = fill.rgb
    if hatched:
        rows, columns = np.indices(rgb.shape[:2])
        rgb = np.where((fill.beyond_srgb & ((rows + columns) % 5 < 2))[..., None], 0.5, rgb)
    return qimage(to_bytes(rgb))


def draw_image(painter: QPainter, box: QRectF, image: QImage) -> None:
    # In a PDF, Qt gives an image the opacity of whichever brush was used last.
    painter.setBrush(Qt.GlobalColor.black)
    painter.drawImage(box, image)


def fill_outline(painter: QPainter, path: QPainterPath, image: QImage, corners: Array) -> None:
    """Paint inside `path` with an image whose first and last corners lie at `corners`."""
    (left, top), (width, height) = corners[0], corners[1] - corners[0]
    placing = QTransform(width / image.width(), 0, 0, height / image.height(), left, top)
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
    if painter.paintEngine().type() == QPaintEngine.Type.Raster:
        brush = QBrush(image)
        brush.setTransform(placing)
        painter.fillPath(path, brush)
        return
    # SVG loses a brush's placing. A clip serves there, though on a screen its edge would be jagged.
    painter.save()
    painter.setClipPath(path, Qt.ClipOperation.IntersectClip)
    painter.setTransform(placing, combine=True)
    draw_image(painter, QRectF(image.rect()), image)
    painter.restore()


def draw_ribbon(painter: QPainter, pixels: Array, colours: Array, width: float = 3.5) -> None:
    """A line with a colour for each point, edged in white and black."""
    shown = (np.abs(pixels) < _FAR).all(axis=1)
    pixels, colours = pixels[shown], colours[shown]
    for ink, extra in (("#000000", 3.5), ("#ffffff", 2)):
        painter.setPen(pen(ink, width + extra))
        painter.drawPolyline(polygon(pixels))
    for index in range(len(pixels) - 1):
        painter.setPen(pen(colours[index], width))
        painter.drawPolyline(polygon(pixels[index : index + 2]))


def draw_marker(
    painter: QPainter,
    point: Array,
    colour: Colour,
    *,
    is_hidden: bool = False,
    is_small: bool = False,
) -> None:
    """A dot ringed in white and black, so that it shows on any colour; a faint ring if hidden."""
    if not (np.abs(point) < _FAR).all():
        return
    scale, centre = theme.current().scale, QPointF(*point)
    if is_hidden:
        painter.setBrush(qcolour(colour, 0.3))
        for ink, width in (("#000000", 2.6), ("#ffffff", 1.2)):
            painter.setPen(pen(ink, width, opacity=0.4))
            painter.drawEllipse(centre, 6 * scale, 6 * scale)
        return
    painter.setPen(Qt.PenStyle.NoPen)
    radii = (6.2, 5.4, 4.4) if is_small else (MARKER_RADIUS, 6.8, 4.8)
    for radius, rim in zip(radii, ("#000000", "#ffffff", colour), strict=True):
        painter.setBrush(qcolour(rim))
        painter.drawEllipse(centre, radius * scale, radius * scale)
