"""Text in figures: measuring and wrapping it, and finding each label a free place."""

from collections.abc import Iterable

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter

from colorlab_gui.core.arrays import Array
from colorlab_gui.views import theme
from colorlab_gui.views.widgets.painting import MARKER_RADIUS, Colour, qcolour

Anchor = tuple[float, float]
"""A place in a text's box, in fractions of its size from the top left."""
_AROUND = np.array([(1, -0.6), (-1, -0.6), (1, 0.6), (-1, 0.6), (0, -1), (0, 1), (1, 0), (-1, 0)])


def text_width(font: QFont, text: str) -> float:
    return max(map(QFontMetricsF(font).horizontalAdvance, text.split("\n"))) + 2


def line_height(font: QFont) -> float:
    return QFontMetricsF(font).height()


def text_box(font: QFont, point: Array | Anchor, text: str, anchor: Anchor = (0, 0)) -> QRectF:
    """Where text lies if its anchor is at the point."""
    width, height = text_width(font, text), line_height(font) * (1 + text.count("\n"))
    x, y = float(point[0]), float(point[1])
    return QRectF(x - anchor[0] * width, y - anchor[1] * height, width, height)


def box_beside(font: QFont, point: Array, text: str, outward: Array, gap: float) -> QRectF:
    """Where text lies if it keeps `gap` from the point, in the direction `outward`."""
    across, down = outward.tolist()
    reach = 2 * max(abs(across), abs(down))
    return text_box(font, point + gap * outward, text, (0.5 - across / reach, 0.5 - down / reach))


def elided(font: QFont, text: str, width: float) -> str:
    return QFontMetricsF(font).elidedText(text, Qt.TextElideMode.ElideRight, width)


def wrapped(font: QFont, text: str, width: float, most_lines: int = 4) -> str:
    """Broken at its spaces. Only a word wider than a line, or a line too many, is cut short."""
    lines: list[str] = []
    for paragraph in text.split("\n"):
        lines.append("")
        for word in paragraph.split(" "):
            longer = f"{lines[-1]} {word}".lstrip(" ")
            if lines[-1] and text_width(font, longer) > width and len(lines) < most_lines:
                lines.append(word)
            else:
                lines[-1] = longer
    return "\n".join(elided(font, line, width) for line in lines)


def draw_backing(painter: QPainter, box: QRectF) -> None:
    """A patch of the ground, so that what is drawn in the box reads over any colour."""
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(qcolour(theme.current().canvas, 0.82))
    painter.drawRoundedRect(box.adjusted(-4, -1, 4, 1), 3, 3)


def draw_text(
    painter: QPainter,
    box: QRectF,
    text: str,
    colour: Colour,
    *,
    backed: bool = False,
    align: float = 0.5,
) -> None:
    """In the painter's font. `align` is 0 for left, a half for centred and 1 for right."""
    if backed:
        draw_backing(painter, box)
    painter.setPen(qcolour(colour))
    metrics = QFontMetricsF(painter.font())
    for row, line in enumerate(text.split("\n")):
        left = box.left() + 1 + align * (box.width() - 2 - metrics.horizontalAdvance(line))
        painter.drawText(QPointF(left, box.top() + metrics.ascent() + row * metrics.height()), line)


class Lettering:
    """Writes labels within `bounds`, and never one over another."""

    def __init__(self, painter: QPainter, bounds: QRectF) -> None:
        self.painter, self.bounds = painter, bounds
        self._taken: list[QRectF] = []

    def reserve(self, box: QRectF) -> None:
        self._taken.append(box)

    def reserve_marker(self, point: Array) -> None:
        if np.isfinite(point).all():
            radius = theme.scaled(MARKER_RADIUS - 2)
            left, top = (point - radius).tolist()
            self.reserve(QRectF(left, top, 2 * radius, 2 * radius))

    def inside(self, box: QRectF) -> QRectF:
        """The box, moved as little as brings it within bounds."""
        bounds = self.bounds
        left = max(min(box.left(), bounds.right() - box.width()), bounds.left())
        top = max(min(box.top(), bounds.bottom() - box.height()), bounds.top())
        return QRectF(left, top, box.width(), box.height())

    def free(self, boxes: Iterable[QRectF]) -> QRectF | None:
        """The first of the boxes that is within bounds and clear of all others, now taken."""
        for box in boxes:
            is_within = self.bounds.adjusted(-0.5, -0.5, 0.5, 0.5).contains(box)
            if is_within and not any(map(box.intersects, self._taken)):
                self.reserve(box.adjusted(-3, 0, 3, 0))
                return box
        return None

    def write(
        self,
        font: QFont,
        boxes: Iterable[QRectF],
        text: str,
        colour: Colour,
        *,
        backed: bool = False,
    ) -> None:
        """In the first free box; with none, the label is left out."""
        if box := self.free(boxes):
            self.painter.setFont(font)
            draw_text(self.painter, box, text, colour, backed=backed)

    def write_near(self, font: QFont, point: Array, text: str, colour: Colour) -> None:
        """On whichever side of the point is free."""
        if np.isfinite(point).all() and self.bounds.contains(QPointF(*point)):
            boxes = (
                box_beside(font, point, text, outward, theme.scaled(gap))
                for gap in (12, 26, 42)
                for outward in _AROUND
            )
            self.write(font, boxes, text, colour, backed=True)

    def name_marker(self, point: Array, text: str, colour: Colour, *, is_small: bool) -> None:
        """One of many is named close by or not at all, lest the name pass to a neighbour."""
        if not is_small:
            self.write_near(theme.font(0.9, bold=True), point, text, colour)
        elif np.isfinite(point).all():
            font = theme.font(0.82)
            boxes = (box_beside(font, point, text, each, theme.scaled(9)) for each in _AROUND)
            self.write(font, boxes, text, colour, backed=True)
