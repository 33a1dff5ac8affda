"""The things that a plot can show. Each paints itself, given the map from data to pixels."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter

from colorlab_gui.core.arrays import Array, join
from colorlab_gui.core.solids.section import Fill
from colorlab_gui.model.pictures.preview import ColourKey
from colorlab_gui.views import theme
from colorlab_gui.views.widgets import painting
from colorlab_gui.views.widgets.lettering import Lettering, text_box, text_width, wrapped
from colorlab_gui.views.widgets.painting import Colour, pen, polygon, qcolour

ToPixels = Callable[[Array], Array]
_HEAT_PIXELS = 600


@dataclass(frozen=True, eq=False)
class Mark:
    """A mark with a `name` is listed in the legend; `series` names it in exported data."""

    name: str = field(default="", kw_only=True)
    series: str = field(default="", kw_only=True)

    @property
    def label_turn(self) -> int:
        """Labels with an earlier turn get their places first."""
        return 1

    def paint(self, painter: QPainter, to_pixels: ToPixels) -> None:
        """Draw within the frame."""

    def reserve(self, lettering: Lettering, to_pixels: ToPixels) -> None:
        """Keep labels off itself."""

    def label(self, lettering: Lettering, to_pixels: ToPixels) -> None:
        """Write its text, once all marks are painted."""

    def paint_key(self, painter: QPainter, box: QRectF) -> None:
        """Draw the sample that stands beside the name in the legend."""

    def data(self) -> Sequence[Array]:
        """The mark's separate runs of points, each (n, 2)."""
        return ()


@dataclass(frozen=True, eq=False)
class Line(Mark):
    """One line (n, 2), or many of one style (lines, n, 2). It breaks where a point is NaN."""

    points: Array
    colour: Colour
    width: float = 2.0
    dashed: bool = False
    opacity: float = 1.0

    def data(self) -> Sequence[Array]:
        return list(self.points) if self.points.ndim == 3 else [self.points]

    def paint(self, painter: QPainter, to_pixels: ToPixels) -> None:
        painter.setPen(pen(self.colour, self.width, self.dashed, self.opacity))
        is_finite = np.isfinite(self.points).all(axis=-1)
        with np.errstate(invalid="ignore"):
            lines = (
                to_pixels(self.points).reshape(-1, *self.points.shape[-2:])
                if is_finite.size
                else ()
            )
        for pixels, is_known in zip(lines, np.atleast_2d(is_finite), strict=False):
            gaps = np.flatnonzero(~is_known).tolist()
            for start, stop in zip((-1, *gaps), (*gaps, len(pixels)), strict=True):
                if stop - start > 2:
                    painting.draw_line(painter, _thinned(pixels[start + 1 : stop]))

    def paint_key(self, painter: QPainter, box: QRectF) -> None:
        painter.setPen(pen(self.colour, self.width, self.dashed, self.opacity))
        painter.drawLine(
            QPointF(box.left(), box.center().y()), QPointF(box.right(), box.center().y())
        )


def _thinned(pixels: Array) -> Array:
    """Stroking is slow, so points less than two pixels along from the last are dropped."""
    if len(pixels) < 64:
        return pixels
    steps = np.abs(np.diff(pixels, axis=0)).sum(axis=1)
    along = np.cumsum(steps) // 2
    is_kept = np.append(True, (np.diff(along, prepend=0) > 0))
    is_kept[:-1] |= steps > 2
    is_kept[-1] = True
    return pixels[is_kept]


def curve(x: Array, y: Array, colour: Colour, width: float = 2.0, **options: object) -> Line:
    return Line(join(x, y), colour, width, **options)  # type: ignore[arg-type]


@dataclass(frozen=True, eq=False)
class Dots(Mark):
    """`colour` is one for all, or an array (n, 3) with one for each."""

    points: Array
    colour: Colour
    size: float = 7.0
    ringed: bool = True
    opacity: float = 1.0

    def data(self) -> Sequence[Array]:
        return [self.points]

    @property
    def _has_many_colours(self) -> bool:
        return isinstance(self.colour, np.ndarray) and self.colour.ndim == 2

    def paint(self, painter: QPainter, to_pixels: ToPixels) -> None:
        is_finite = np.isfinite(self.points).all(axis=1)
        pixels = to_pixels(self.points[is_finite])
        # A PDF would merge specks into one shape, in which overlaps do not darken.
        if not (
            self._has_many_colours or self.ringed or (self.opacity < 1 and theme.is_on_paper())
        ):
            speck = pen(self.colour, self.size, opacity=self.opacity)
            speck.setCapStyle(Qt.PenCapStyle.SquareCap)
            painter.setPen(speck)
            painter.drawPoints(polygon(pixels))
            return
        colours = self.colour[is_finite] if self._has_many_colours else [self.colour] * len(pixels)  # type: ignore[index]
        radius = self.size * theme.current().scale / 2
        painter.setPen(pen(theme.current().text, 0.8) if self.ringed else Qt.PenStyle.NoPen)
        for (x, y), colour in zip(np.clip(pixels, -1e5, 1e5).tolist(), colours, strict=True):
            painter.setBrush(qcolour(colour, self.opacity))
            painter.drawEllipse(QPointF(x, y), radius, radius)

    def paint_key(self, painter: QPainter, box: QRectF) -> None:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(qcolour(theme.current().muted if self._has_many_colours else self.colour))
        painter.drawEllipse(box.center(), box.height() / 4, box.height() / 4)


@dataclass(frozen=True, eq=False)
class Area(Mark):
    """Closed loops, filled with a colour or a picture, and edged."""

    loops: Sequence[Array]
    fill: Colour | Fill | None
    edge: Colour | None = None
    width: float = 1.5
    opacity: float = 1.0
    hatched: bool = False

    def data(self) -> Sequence[Array]:
        return self.loops

    @cached_property
    def _image(self) -> QImage:
        assert isinstance(self.fill, Fill)
        return painting.fill_image(self.fill, hatched=self.hatched)

    def paint(self, painter: QPainter, to_pixels: ToPixels) -> None:
        loops = [_thinned(to_pixels(loop)) for loop in self.loops]
        path = painting.outline(loops)
        if isinstance(self.fill, Fill):
            corners = to_pixels(np.array([self.fill.low, self.fill.high]))
            painter.setOpacity(self.opacity)
            painting.fill_outline(painter, path, self._image, corners)
        elif self.fill is not None:
            painter.fillPath(path, qcolour(self.fill, self.opacity))
        if self.edge is not None:
            painter.setOpacity(1)
            if painting.is_draft(painter):
                painter.setPen(pen(self.edge, self.width))
                for loop in loops:
                    painting.draw_line(painter, np.vstack([loop, loop[:1]]))
            else:
                painter.strokePath(path, pen(self.edge, self.width))

    def paint_key(self, painter: QPainter, box: QRectF) -> None:
        patch = box.adjusted(2, box.height() / 5, -2, -box.height() / 5)
        if isinstance(self.fill, Fill):
            painting.draw_image(painter, patch, self._image)
        elif self.fill is not None:
            painter.fillRect(patch, qcolour(self.fill, self.opacity))
        if self.edge is not None:
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.setPen(pen(self.edge, self.width))
            painter.drawRect(patch)


def rectangle(low: Sequence[float] | Array, high: Sequence[float] | Array) -> Array:
    return np.array([low, (high[0], low[1]), high, (low[0], high[1])], dtype=float)


def bars(lefts: Array, width: float, heights: Array, colour: Colour, name: str = "") -> Area:
    boxes = [rectangle((x, 0), (x + width, y)) for x, y in zip(lefts, heights, strict=True)]
    return Area(boxes, colour, name=name)


@dataclass(frozen=True, eq=False)
class Bitmap(Mark):
    """8-bit pixels over a rectangle; row 0 lies at `low[1]`."""

    pixels: Array
    alpha: Array | None
    low: tuple[float, float]
    high: tuple[float, float]
    is_smooth: bool = True

    @cached_property
    def _image(self) -> QImage:
        return painting.qimage(self.pixels, self.alpha)

    def paint(self, painter: QPainter, to_pixels: ToPixels) -> None:
        (left, bottom), (right, top) = to_pixels(np.array([self.low, self.high]))
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform, self.is_smooth)
        painter.translate(left, bottom)
        painter.scale(1, -1)
        painting.draw_image(painter, QRectF(0, 0, right - left, bottom - top), self._image)


@dataclass(frozen=True, eq=False)
class Heat(Mark):
    """Values on a grid; row 0 lies at `low[1]`, and NaN is left clear. Its name heads a colour bar."""

    values: Array
    low: tuple[float, float]
    high: tuple[float, float]
    key: ColourKey

    @cached_property
    def _bitmap(self) -> Bitmap:
        # Viewers of PDF and SVG may smooth what they enlarge, so each cell has many pixels.
        times = max(1, _HEAT_PIXELS // max(self.values.shape))
        cells = self.key.colours_of(self.values), 255 * np.isfinite(self.values).astype(np.uint8)
        colours, alpha = (each.repeat(times, axis=0).repeat(times, axis=1) for each in cells)
        return Bitmap(colours, alpha, self.low, self.high, is_smooth=False)

    def paint(self, painter: QPainter, to_pixels: ToPixels) -> None:
        self._bitmap.paint(painter, to_pixels)

    def data(self) -> Sequence[Array]:
        rows, columns = np.nonzero(np.isfinite(self.values))
        fractions = (join(columns, rows) + 0.5) / self.values.shape[::-1]
        places = self.low + fractions * np.subtract(self.high, self.low)
        return [np.column_stack([places, self.values[rows, columns]])]


@dataclass(frozen=True, eq=False)
class Text(Mark):
    """`anchor` is the place in the text, from its top left, that lies `offset` pixels away.

    With a `width`, in the data's units, it is wrapped and if need be set smaller. One that
    `gives_way` is written after the markers' labels, where they leave it room.
    """

    point: Array | tuple[float, float]
    text: str
    colour: Colour | None = None
    anchor: tuple[float, float] = (0.5, 0.5)
    offset: tuple[float, float] = (0, 0)
    backed: bool = False
    width: float | None = None
    gives_way: bool = False
    size: float = 0.88

    @property
    def label_turn(self) -> int:
        return 2 if self.gives_way else 0

    def label(self, lettering: Lettering, to_pixels: ToPixels) -> None:
        point = to_pixels(np.asarray(self.point))
        if not np.isfinite(point).all() or not lettering.bounds.adjusted(-1, -1, 1, 1).contains(
            *point
        ):
            return
        font, text = theme.font(self.size), self.text
        if self.width:
            room = to_pixels(np.add(self.point, (self.width, 0)))[0] - point[0] - 3
            longest = max(text_width(font, word) for word in text.split())
            font = theme.font(max(self.size * min(room / longest - 0.04, 1), 0.55))
            text = wrapped(font, text, room)
        place = point + np.multiply(self.offset, theme.current().scale)
        box = lettering.inside(text_box(font, place, text, self.anchor))
        boxes = [box.translated(0, step * box.height()) for step in (0, -1, 1)]
        colour = theme.current().muted if self.colour is None else self.colour
        is_fixed = self.gives_way or self.width
        lettering.write(font, boxes[:1] if is_fixed else boxes, text, colour, backed=self.backed)


@dataclass(frozen=True, eq=False)
class Marker(Mark):
    point: Array
    colour: Colour
    text: str = ""
    is_small: bool = False

    def data(self) -> Sequence[Array]:
        return [self.point[None]]

    def paint(self, painter: QPainter, to_pixels: ToPixels) -> None:
        painting.draw_marker(painter, to_pixels(self.point), self.colour, is_small=self.is_small)

    def reserve(self, lettering: Lettering, to_pixels: ToPixels) -> None:
        lettering.reserve_marker(to_pixels(self.point))

    def label(self, lettering: Lettering, to_pixels: ToPixels) -> None:
        if self.text:
            place, ink = to_pixels(self.point), theme.current().text
            lettering.name_marker(place, self.text, ink, is_small=self.is_small)


@dataclass(frozen=True, eq=False)
class Ribbon(Mark):
    """A line (n, 2) with a colour (n, 3) for each point."""

    points: Array
    colours: Array

    def data(self) -> Sequence[Array]:
        return [self.points]

    def paint(self, painter: QPainter, to_pixels: ToPixels) -> None:
        painting.draw_ribbon(painter, to_pixels(self.points), self.colours, 3)


@dataclass(frozen=True, eq=False)
class Arrow(Line):
    def paint(self, painter: QPainter, to_pixels: ToPixels) -> None:
        super().paint(painter, to_pixels)
        tail, tip = (complex(*point) for point in to_pixels(self.points[-2:]))
        if abs(tip - tail) > 4:
            back = (tail - tip) / abs(tail - tip) * 11 * theme.current().scale
            head = tip + back * np.array([0, 1 + 0.4j, 1 - 0.4j])
            path = painting.outline([join(head.real, head.imag)])
            painter.fillPath(path, qcolour(self.colour, self.opacity))
