"""A plot with named axes, whose content is given as layers of marks."""

from collections.abc import Callable, Sequence

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QPainter

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.errors import InputError
from colorlab_gui.model.terms import Term, Words, as_term
from colorlab_gui.views import theme
from colorlab_gui.views.plots.layout import (
    KEY_WIDTH,
    Layout,
    Span,
    Surroundings,
    axis_ticks,
    fonts,
    lay_out,
)
from colorlab_gui.views.plots.marks import Heat, Mark, ToPixels
from colorlab_gui.views.widgets.colour_bar import draw_colour_bar
from colorlab_gui.views.widgets.figure import Canvas, Hint, with_shape
from colorlab_gui.views.widgets.lettering import Lettering, draw_text, line_height, text_box
from colorlab_gui.views.widgets.painting import pen
from colorlab_gui.views.widgets.ticks import tick_text

# A plot with free scales gains nothing from being taller or wider than this.
_USEFUL_ASPECTS = 1.5, 3.0
# A grid tries several sizes on each of its plots.
_KEPT_LAYOUTS = 16
_LEAST_FRAME = 20


class PlotCanvas(Canvas):
    """With `equal` scales, the frame shrinks to the shape of what it holds."""

    def __init__(self, name: str, x: Words = "", y: Words = "", *, equal: bool = False) -> None:
        super().__init__(name)
        self.layers: dict[str, Sequence[Mark]] = {}
        self.notes: tuple[Term, ...] = ()
        self.axis_names = as_term(x), as_term(y)
        # For a diagram whose marks' coordinates are not its data.
        self.tabulate: Callable[[], list[list[str | float]]] | None = None
        # Names for the steps 0–1, 1–2 and so on of the horizontal axis, in place of numbers.
        self.categories: Sequence[str] = ()
        self.has_axes, self._is_equal = True, equal
        self.usual_shapes = (1.0, 1.0) if equal else _USEFUL_ASPECTS
        # The low and high ends of both axes, (2, 2): as framed, and where the user has gone.
        self._home = np.array([[0.0, 1.0], [0.0, 1.0]])
        self._away: Array | None = None
        self._laid_out_for: object = None
        self._layouts: dict[QSize, Layout] = {}

    @property
    def marks(self) -> list[Mark]:
        return [mark for name in sorted(self.layers, key=_depth) for mark in self.layers[name]]

    @property
    def ranges(self) -> Array:
        return self._home if self._away is None else self._away

    def draw(self, marks: Sequence[Mark], layer: str = "data") -> None:
        """Replace one layer. "ground" lies under "data", and any other over it."""
        self.layers[layer] = marks
        self.note_change()

    def hide_axes(self) -> None:
        """For a diagram whose coordinates mean nothing to the reader."""
        self.has_axes = False

    def set_title(self, title: str) -> None:
        self.title = title
        self.update()

    def set_notes(self, *notes: Words) -> None:
        """Scores or remarks, which stand under the plot."""
        self.notes = tuple(as_term(note) for note in notes if note)
        self.update()

    def name_axes(self, x: Words, y: Words) -> None:
        self.axis_names = as_term(x), as_term(y)
        self.update()

    def frame(self, x: Span, y: Span, *, force: bool = False) -> None:
        """Set what the plot shows, unless the user has zoomed or panned."""
        self._home = np.nan_to_num(np.array([x, y], float)).clip(-1e100, 1e100)
        low, high = self._home.T
        self._home[:, 1] = np.where(high - low > 1e-9 * np.abs(low), high, low + np.abs(low) + 1)
        if self._is_equal:
            # Points along a line would make a frame too thin to hold its labels.
            spans = np.ptp(self._home, axis=1)
            self._home += np.outer(np.maximum(spans.max() / 2.5 - spans, 0), (-0.5, 0.5))
        if force:
            self._away = None
        self.update()

    def frame_points(self, points: Array, margin: float = 0.06, *, force: bool = False) -> None:
        points = points[np.isfinite(points).all(axis=1)]
        if len(points):
            low, high = points.min(axis=0), points.max(axis=0)
            low, high = low - margin * (high - low), high + margin * (high - low)
            self.frame((low[0], high[0]), (low[1], high[1]), force=force)

    def _heat(self) -> Heat | None:
        return next((mark for mark in self.marks if isinstance(mark, Heat)), None)

    def _keyed(self) -> list[Mark]:
        return [mark for mark in self.marks if mark.name and not isinstance(mark, Heat)]

    def arrangement(self, size: QSize | None = None) -> Layout:
        size, heat, (across, up) = size or self.size(), self._heat(), np.ptp(self.ranges, axis=1)
        around = Surroundings(
            self.title,
            tuple(mark.name for mark in self._keyed()),
            self.axis_names if self.has_axes else None,
            self.notes,
            heat.name if heat else "",
            float(across / up) if self._is_equal else None,
            tuple(self.ranges[1].tolist()),
        )
        if (around, theme.current()) != self._laid_out_for or len(self._layouts) > _KEPT_LAYOUTS:
            self._laid_out_for, self._layouts = (around, theme.current()), {}
        if size not in self._layouts:
            self._layouts[size] = lay_out(around, size)
        return self._layouts[size]

    def data_size(self, size: QSize) -> QSizeF:
        frame = self.arrangement(size).frame.size()
        return frame if self._is_equal else with_shape(frame, self.usual_shapes)

    def hints(self) -> list[Hint]:
        layout = self.arrangement()
        return [(each.box, each.meaning) for each in (*layout.axis_names, *layout.notes)]

    def to_pixels(self, points: Array, frame: QRectF | None = None) -> Array:
        """From data to the widget's pixels."""
        return self._placing(frame or self.arrangement().frame)(points)

    def _placing(self, frame: QRectF) -> ToPixels:
        (low, high), corner = self.ranges.T, np.array([frame.left(), frame.bottom()])
        scale = np.array([frame.width(), -frame.height()]) / (high - low)
        return lambda points: (points - low) * scale + corner

    def place_of(self, point: Array) -> QPointF:
        return QPointF(*self.to_pixels(point))

    def draw_figure(self, painter: QPainter, size: QSize, *, with_probe: bool = True) -> None:
        layout = self.arrangement(size)
        if theme.is_on_paper() and (
            len(layout.entries) < len(self._keyed())
            or min(layout.frame.size().toTuple()) < _LEAST_FRAME
        ):
            raise InputError(
                "The labels leave no room for the data. Make the figure larger, or the type smaller."
            )
        to_pixels = self._placing(layout.frame)
        left_out = () if with_probe else self.layers.get("probe", ())
        marks = [mark for mark in self.marks if mark not in left_out]
        if self.has_axes:
            self._paint_axes(painter, layout, size, to_pixels)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for mark in marks:
            painter.save()
            painter.setClipRect(layout.frame, Qt.ClipOperation.IntersectClip)
            mark.paint(painter, to_pixels)
            painter.restore()
        lettering = Lettering(painter, layout.frame)
        for mark in marks:
            mark.reserve(lettering, to_pixels)
        for mark in sorted(marks, key=lambda mark: mark.label_turn):
            mark.label(lettering, to_pixels)
        self._paint_surroundings(painter, layout)

    def _ticks(self, axis: int, pixels: float) -> list[tuple[float, str]]:
        low, high = self.ranges[axis]
        if self.categories and not axis:
            return [
                (k + 0.5, name) for k, name in enumerate(self.categories) if low < k + 0.5 < high
            ]
        return [
            (tick, tick_text(tick)) for tick in axis_ticks((low, high), pixels, is_across=not axis)
        ]

    def _paint_axes(
        self, painter: QPainter, layout: Layout, size: QSize, to_pixels: ToPixels
    ) -> None:
        frame, colours, font = layout.frame, theme.current(), fonts()
        lettering, gap = (
            Lettering(painter, QRectF(0, 0, size.width(), size.height())),
            theme.scaled(5),
        )
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, theme.is_on_paper())
        for axis, pixels in enumerate((frame.width(), frame.height())):
            for tick, text in self._ticks(axis, pixels):
                place = float(to_pixels(np.array([tick, tick]))[axis])
                if axis:
                    line = QLineF(frame.left(), place, frame.right(), place)
                    box = text_box(font.small, (frame.left() - gap, place), text, (1, 0.5))
                else:
                    line = QLineF(place, frame.top(), place, frame.bottom())
                    box = text_box(font.small, (place, frame.bottom() + gap), text, (0.5, 0))
                painter.setPen(pen(colours.grid, 0.8))
                painter.drawLine(line)
                lettering.write(font.small, [box], text, colours.muted)
        painter.setPen(pen(colours.line, 0.9))
        painter.drawPolyline([frame.topLeft(), frame.bottomLeft(), frame.bottomRight()])
        painter.setFont(font.axis)
        across, up = layout.axis_names
        draw_text(painter, across.box, across.text, colours.text)
        painter.save()
        painter.translate(up.box.bottomLeft())
        painter.rotate(-90)
        draw_text(painter, QRectF(0, 0, up.box.height(), up.box.width()), up.text, colours.text)
        painter.restore()

    def _paint_surroundings(self, painter: QPainter, layout: Layout) -> None:
        font, ink, lead = fonts(), theme.current().text, theme.scaled(KEY_WIDTH)
        if layout.title:
            painter.setFont(font.title)
            draw_text(painter, layout.title.box, layout.title.text, ink, align=0)
        painter.setFont(font.small)
        for mark, (box, text, _) in zip(self._keyed(), layout.entries, strict=False):
            mark.paint_key(
                painter, QRectF(box.left(), box.top(), 0.78 * lead, line_height(font.small))
            )
            draw_text(painter, box.adjusted(lead, 0, 0, 0), text, ink, align=0)
        for box, text, _ in filter(None, (*layout.notes, layout.bar_name)):
            draw_text(painter, box, text, ink, align=0)
        if layout.bar and (heat := self._heat()):
            draw_colour_bar(painter, layout.bar, heat.key)

    def data_rows(self) -> list[list[str | float]]:
        if self.tabulate:
            return self.tabulate()
        x, y = (term.name for term in self.axis_names)
        rows: list[list[str | float]] = [
            [mark.series or mark.name, part, *point]
            for mark in self.marks
            if mark.name or mark.series
            for part, points in enumerate(mark.data(), start=1)
            for point in points.tolist()
        ]
        header: list[str | float] = ["series", "part", x or "x", y or "y", "value"]
        return [header[: max(map(len, rows))], *rows] if rows else []


def _depth(layer: str) -> int:
    return {"ground": 0, "data": 1, "probe": 3}.get(layer, 2)
