"""A plot with named axes, whose content is given as layers of marks."""

import html
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QFontMetrics, QKeyEvent, QMouseEvent, QPainter

from colorlab_gui.core.arrays import Array
from colorlab_gui.views import theme
from colorlab_gui.views.plots.legend import Legend
from colorlab_gui.views.plots.marks import Mark
from colorlab_gui.views.widgets.figure import Figure
from colorlab_gui.views.widgets.text import describe
from colorlab_gui.views.widgets.ticks import tick_text, ticks_within

Span = tuple[float, float]


class _Axis(pg.AxisItem):
    """Round ticks at a spacing that follows the size of the type."""

    def __init__(self, side: str) -> None:
        super().__init__(side, maxTickLength=4)
        colours = theme.current()
        self.setPen(colours.line)
        self.setTextPen(colours.muted)
        self.setStyle(tickFont=theme.font(0.85), tickTextOffset=3, hideOverlappingLabels=True)
        self.enableAutoSIPrefix(False)
        self.label.setFont(theme.font(0.92))

    def tickValues(
        self, low: float, high: float, _size: float = 0
    ) -> list[tuple[float, list[float]]]:
        is_across = self.orientation == "bottom"
        size, room = (
            self.width() if is_across else self.height(),
            theme.scaled(46 if is_across else 32),
        )
        ticks = ticks_within(min(low, high), max(low, high), max(size / room, 3))
        return [(1.0, ticks.tolist())]

    def tickStrings(self, values: list[float], _scale: float, _spacing: float) -> list[str]:
        return [tick_text(value) for value in values]


class _Canvas(pg.GraphicsObject):
    """Fills the view box, and paints the grid and the marks in pixels."""

    def __init__(self, plot: "Plot") -> None:
        super().__init__()
        self._plot = plot
        self.setParentItem(plot.box)
        plot.box.sigResized.connect(self.prepareGeometryChange)

    def boundingRect(self) -> QRectF:
        return self.parentItem().boundingRect()

    def paint(self, painter: QPainter, *_: Any) -> None:
        plot, area = self._plot, self.boundingRect()
        painter.setPen(pg.mkPen(theme.current().grid))
        for axis, side in enumerate(("bottom", "left")):
            if not plot.getAxis(side).isVisible():
                continue
            for tick in plot.getAxis(side).tickValues(*plot.box.viewRange()[axis])[0][1]:
                place = round(plot.to_pixels(np.array([tick, tick]))[axis])
                ends = (
                    (place, 0, place, area.height())
                    if axis == 0
                    else (0, place, area.width(), place)
                )
                painter.drawLine(QPointF(*ends[:2]), QPointF(*ends[2:]))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for mark in plot.marks:
            painter.save()
            mark.paint(painter, plot.to_pixels)
            painter.restore()


class Plot(Figure, pg.PlotWidget):
    """Wheel or + and − zoom, a drag pans, and a double click or Home shows everything again.

    `picked` has the place of a click and whether Shift was down. In a `pickable` plot a drag picks
    too, and the arrow keys move the last pick; the middle button pans.
    """

    picked = Signal(object, bool)
    hovered = Signal(object)
    is_vector = True

    def __init__(
        self, name: str, x: str = "", y: str = "", *, equal: bool = False, pickable: bool = False
    ) -> None:
        axes = {side: _Axis(side) for side in ("left", "bottom")}
        super().__init__(background=theme.current().canvas, axisItems=axes, enableMenu=False)
        self.box = self.getPlotItem().getViewBox()
        self.layers: dict[str, Sequence[Mark]] = {}
        # For a diagram whose marks' coordinates are not its data.
        self.tabulate: Callable[[], list[list[str | float]]] | None = None
        self._home: tuple[Span, Span] = ((0, 1), (0, 1))
        self._is_at_home, self._is_pickable = True, pickable
        self._pressed_at: QPointF | None = None
        self._last_pick: Array | None = None
        self._canvas = _Canvas(self)
        self._legend = Legend(self.getPlotItem())
        describe(self, name)
        self.getPlotItem().hideButtons()
        self.getPlotItem().layout.setContentsMargins(4, 4, 12, 2)
        self.box.disableAutoRange()
        self.box.setAspectLocked(equal)
        self.box.sigRangeChanged.connect(lambda *_: self._canvas.update())
        self.box.sigRangeChangedManually.connect(self._leave_home)
        self.box.sigResized.connect(self._keep_home)
        self.setMinimumSize(120, 110)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.name_axes(x, y)

    def sizeHint(self) -> QSize:
        """pyqtgraph asks for 600 × 480, which would make a panel scroll."""
        return QSize(theme.scaled(240), theme.scaled(170))

    @property
    def marks(self) -> list[Mark]:
        return [mark for name in sorted(self.layers, key=_depth) for mark in self.layers[name]]

    def draw(self, marks: Sequence[Mark], layer: str = "data") -> None:
        """Replace one layer. "ground" lies under "data", and any other over it."""
        self.layers[layer] = marks
        self._legend.list_marks([mark for mark in self.marks if mark.name])
        self._canvas.update()

    def hide_axes(self) -> None:
        """For a diagram whose coordinates mean nothing to the reader."""
        for side in ("left", "bottom"):
            self.getPlotItem().hideAxis(side)
        self.box.setMouseEnabled(False, False)

    def set_title(self, title: str) -> None:
        self._legend.set_title(title)

    def name_axes(self, x: str, y: str) -> None:
        self._axis_names = x, y
        for side, name in (("bottom", x), ("left", y)):
            if self.getAxis(side).labelText != html.escape(name):
                self.getAxis(side).setLabel(html.escape(name), color=theme.current().text)
        self._size_axes()

    def _size_axes(self) -> None:
        metrics, (x, y) = QFontMetrics(theme.font(0.85)), self._axis_names
        texts = [tick_text(tick) for tick in ticks_within(*self._home[1], 8)]
        width = max(metrics.horizontalAdvance(text) for text in (*texts, "0.00"))
        self.getAxis("left").setWidth(width + theme.scaled(28 if y else 10))
        self.getAxis("bottom").setHeight(theme.scaled(38 if x else 22))

    def frame(self, x: Span, y: Span, *, force: bool = False) -> None:
        """Set what the plot shows, unless the user has zoomed or panned."""
        spans = [(low, high if high > low else low + 1) for low, high in np.nan_to_num([x, y])]
        self._home = spans[0], spans[1]
        reach = max(high - low for low, high in spans) * 50
        least = min(high - low for low, high in spans) / 200
        self.box.setLimits(minXRange=least, minYRange=least, maxXRange=reach, maxYRange=reach)
        self._is_at_home |= force
        self._size_axes()
        self._keep_home()

    def frame_points(self, points: Array, margin: float = 0.06, *, force: bool = False) -> None:
        points = points[np.isfinite(points).all(axis=1)]
        if len(points):
            low, high = points.min(axis=0), points.max(axis=0)
            low, high = low - margin * (high - low), high + margin * (high - low)
            self.frame((low[0], high[0]), (low[1], high[1]), force=force)

    def _keep_home(self) -> None:
        if self._is_at_home:
            self.box.setRange(xRange=self._home[0], yRange=self._home[1], padding=0)

    def _leave_home(self) -> None:
        self._is_at_home = False

    def to_pixels(self, points: Array) -> Array:
        """From data to pixels within the view box."""
        (left, right), (bottom, top) = self.box.viewRange()
        scale = self.box.width() / (right - left), -self.box.height() / (top - bottom)
        return (points - (left, top)) * scale

    def place_of(self, point: Array) -> QPointF:
        """Where a point of data lies in the widget."""
        return self.box.mapToScene(QPointF(*self.to_pixels(point)))

    def _data_at(self, place: QPointF) -> Array | None:
        if not self.box.sceneBoundingRect().contains(place):
            return None
        point = self.box.mapSceneToView(place)
        return np.array([point.x(), point.y()])

    def _pick(self, place: QPointF, event: QMouseEvent | QKeyEvent) -> None:
        if (point := self._data_at(place)) is not None:
            self._last_pick = point
            self.picked.emit(point, bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        is_left = event.button() == Qt.MouseButton.LeftButton
        self._pressed_at = event.position() if is_left else None
        if is_left and self._is_pickable:
            self._pick(event.position(), event)
        elif event.button() != Qt.MouseButton.RightButton:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._is_pickable and event.buttons() & Qt.MouseButton.LeftButton:
            self._pick(event.position(), event)
            return
        super().mouseMoveEvent(event)
        self.hovered.emit(self._data_at(event.position()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        start, self._pressed_at = self._pressed_at, None
        if start and not self._is_pickable and (event.position() - start).manhattanLength() < 4:
            self._pick(event.position(), event)

    def mouseDoubleClickEvent(self, _event: QMouseEvent) -> None:
        self.frame(*self._home, force=True)

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self.hovered.emit(None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key
        zooms = {key.Key_Plus: 0.8, key.Key_Equal: 0.8, key.Key_Minus: 1.25}
        moves = {
            key.Key_Left: (-4, 0),
            key.Key_Right: (4, 0),
            key.Key_Up: (0, -4),
            key.Key_Down: (0, 4),
        }
        pressed = key(event.key())
        if pressed == key.Key_Home:
            self.frame(*self._home, force=True)
        elif pressed in zooms:
            self._leave_home()
            self.box.scaleBy((zooms[pressed], zooms[pressed]))
        elif pressed in moves:
            start = (
                np.mean(self.box.viewRange(), axis=1)
                if self._last_pick is None
                else self._last_pick
            )
            self._pick(self.place_of(start) + QPointF(*moves[pressed]), event)
        else:
            event.ignore()

    def draw_figure(self, painter: QPainter, size: QSize) -> None:
        item, area = self.getPlotItem(), QRectF(0, 0, size.width(), size.height())
        shown, ranges = item.geometry(), self.box.viewRange()
        painter.fillRect(area, theme.current().canvas)
        try:
            item.setGeometry(area)
            item.layout.activate()
            self.scene().prepareForPaint()
            self.scene().render(painter, area, area)
        finally:
            item.setGeometry(shown)
            item.layout.activate()
            self.box.setRange(xRange=ranges[0], yRange=ranges[1], padding=0)
            self._keep_home()

    def data_rows(self) -> list[list[str | float]]:
        if self.tabulate:
            return self.tabulate()
        x, y = self._axis_names
        rows: list[list[str | float]] = [
            [mark.name or mark.series, part, *point]
            for mark in self.marks
            if mark.name or mark.series
            for part, points in enumerate(mark.data(), start=1)
            for point in points.tolist()
        ]
        header: list[str | float] = ["series", "part", x or "x", y or "y", "value"]
        return [header[: max(map(len, rows))], *rows] if rows else []


def _depth(layer: str) -> int:
    return {"ground": 0, "data": 1, "probe": 3}.get(layer, 2)
