"""Where a plot's frame, title, legend, axes and notes go in a given size."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QFont

from colorlab_gui.core.arrays import Array
from colorlab_gui.model.terms import Term
from colorlab_gui.views import theme
from colorlab_gui.views.widgets.colour_bar import bar_height
from colorlab_gui.views.widgets.lettering import elided, line_height, text_box, text_width, wrapped
from colorlab_gui.views.widgets.ticks import tick_text, ticks_within

Span = tuple[float, float]
KEY_WIDTH = 22
_MARGIN, _TICK_GAP, _ENTRY_GAP = 8, 6, 14
_LEGEND_SHARE = 0.35
# A frame with free scales is at most this many times as high as wide.
_TALLEST = 1.2


class Fonts(NamedTuple):
    title: QFont
    axis: QFont
    small: QFont


def fonts() -> Fonts:
    return Fonts(theme.font(1.05, bold=True), theme.font(), theme.font(0.88))


@dataclass(frozen=True)
class Surroundings:
    """All that takes room from the data. With an `aspect`, width over height, the frame keeps it."""

    title: str
    entries: tuple[str, ...]
    axis_names: tuple[Term, Term] | None
    notes: tuple[Term, ...]
    bar_name: str
    aspect: float | None
    # The numbers that the vertical axis must have room for.
    heights: Span


class Label(NamedTuple):
    box: QRectF
    text: str
    meaning: str = ""


@dataclass
class Layout:
    """The vertical axis's name is written upward in its box."""

    frame: QRectF
    title: Label | None = None
    entries: list[Label] = field(default_factory=list)
    axis_names: list[Label] = field(default_factory=list)
    notes: list[Label] = field(default_factory=list)
    bar_name: Label | None = None
    bar: QRectF | None = None


def axis_ticks(span: Span, pixels: float, *, is_across: bool) -> Array:
    """Round numbers: at least three if they have room, and otherwise as many as do."""
    font, most = fonts().small, max(pixels / theme.scaled(60 if is_across else 42), 2)
    while len(ticks_within(*span, most)) < 3:
        most *= 1.3
    while len(ticks := ticks_within(*span, most)) > 1:
        widest = max(text_width(font, tick_text(tick)) for tick in ticks[[0, 1, -1]])
        needed = widest + theme.scaled(6) if is_across else line_height(font)
        if (ticks[1] - ticks[0]) / (span[1] - span[0]) * pixels >= needed:
            break
        most /= 1.5
    return ticks


def _flowed(terms: Sequence[Term], width: float, lead: float = 0) -> list[Label]:
    """In rows from (0, 0), each after room for its key."""
    font, x, y, labels = fonts().small, 0.0, 0.0, list[Label]()
    for name, meaning in terms:
        text = wrapped(font, name, width - lead)
        box = text_box(font, (x, y), text).adjusted(0, 0, lead, 0)
        if x and box.right() > width:
            y = max(each.box.bottom() for each in labels) + 1
            box.moveTo(0, y)
        labels.append(Label(box, text, meaning))
        x = box.right() + theme.scaled(_ENTRY_GAP)
    return labels


def _stacked(names: Sequence[str], width: float, lead: float) -> list[Label]:
    font, y, labels = fonts().small, 0.0, []
    for name in names:
        text = wrapped(font, name, width - lead)
        labels.append(Label(text_box(font, (0, y), text).adjusted(0, 0, lead, 0), text))
        y = labels[-1].box.bottom() + 2
    return labels


def _extent(labels: Sequence[Label], gap: float) -> tuple[float, float]:
    if not labels:
        return 0, 0
    return max(each.box.right() for each in labels), max(each.box.bottom() for each in labels) + gap


def _moved(labels: Sequence[Label], x: float, y: float) -> list[Label]:
    return [each._replace(box=each.box.translated(x, y)) for each in labels]


def lay_out(around: Surroundings, size: QSize) -> Layout:
    """The legend goes above the frame or beside it, whichever leaves the data larger."""
    width, lead = size.width() - 2 * theme.scaled(_MARGIN), theme.scaled(KEY_WIDTH)
    above = _flowed([Term(name) for name in around.entries], width, lead)
    # A legend of dozens must not take the whole plot.
    fitting = [each for each in above if each.box.bottom() <= _LEGEND_SHARE * size.height()]
    layouts = [_with_legend(around, size, fitting, [])]
    beside = _stacked(around.entries, _LEGEND_SHARE * width, lead)
    if beside:
        layouts.append(_with_legend(around, size, [], beside))
        layouts[-1].entries = [
            each for each in layouts[-1].entries if each.box.bottom() <= size.height()
        ]
    return max(
        layouts, key=lambda each: (len(each.entries), each.frame.width() * each.frame.height())
    )


def _with_legend(
    around: Surroundings, size: QSize, above: list[Label], beside: list[Label]
) -> Layout:
    font, margin, gap = fonts(), theme.scaled(_MARGIN), theme.scaled(4)
    width = size.width() - 2 * margin
    title = wrapped(font.title, around.title, width, 3)
    titles = [Label(text_box(font.title, (0, 0), title), title)] * bool(title)
    notes = _flowed(around.notes, width)
    bar_names = _flowed([Term(around.bar_name)] * bool(around.bar_name), width)
    heights = [_extent(each, gap)[1] for each in (titles, above, notes, bar_names)]
    left, right, foot = _gutters(around, size)
    side = _extent(beside, 0)[0] + 2 * gap if beside else 0
    head = heights[0] + heights[1] + gap
    tail = foot + heights[2] + heights[3] + bool(bar_names) * (bar_height() + gap)
    room = np.maximum([width - left - right - side, size.height() - margin - head - tail], 8)
    used = (
        np.minimum(room, room[::-1] * (around.aspect, 1 / around.aspect)) if around.aspect else room
    )
    if around.axis_names and not around.aspect:
        used = np.minimum(used, (np.inf, _TALLEST * used[0]))
    spare = (room - used) / 2
    frame = QRectF(margin + left + spare[0], margin / 2 + head + spare[1], *used)

    def by_the_frame(labels: Sequence[Label], y: float) -> list[Label]:
        return _moved(labels, min(frame.left(), margin + width - _extent(labels, 0)[0]), y)

    layout, top = Layout(frame), frame.top() - head
    layout.title = next(iter(by_the_frame(titles, top)), None)
    layout.entries = by_the_frame(above, top + heights[0])
    layout.entries += _moved(beside, frame.right() + right + 2 * gap, frame.top())
    layout.axis_names = _axis_names(around, frame, size, left, foot)
    y = frame.bottom() + foot + gap
    if bar_names:
        (layout.bar_name,) = by_the_frame(bar_names, y)
        length = min(frame.width(), theme.scaled(320))
        layout.bar = QRectF(frame.left(), y + heights[3] - gap / 2, length, bar_height())
        y = layout.bar.bottom() + gap
    layout.notes = by_the_frame(notes, y)
    return layout


def _gutters(around: Surroundings, size: QSize) -> tuple[float, float, float]:
    """The room that the axes take to the left of the frame, to its right and below it."""
    if around.axis_names is None:
        return 0, 0, 0
    font, (x, y), gap = fonts(), around.axis_names, theme.scaled(_TICK_GAP)
    most = max(size.height() / theme.scaled(42), 12)
    numbers = [tick_text(tick) for tick in ticks_within(*around.heights, most)]
    left = max(text_width(font.small, text) for text in (*numbers, "0.0")) + gap
    name = line_height(font.axis) + 2
    return left + name * bool(y.name), gap, gap + line_height(font.small) + name * bool(x.name)


def _axis_names(
    around: Surroundings, frame: QRectF, size: QSize, left: float, foot: float
) -> list[Label]:
    """A name that has no room loses its plain words, and keeps its symbol and its definition."""
    font, labels = fonts().axis, []
    rooms = size.width(), frame.height() + theme.scaled(16)
    for axis, (name, meaning) in enumerate(around.axis_names or ()):
        fits = text_width(font, name) <= rooms[axis]
        text = name if fits else elided(font, name.split(" (")[0], rooms[axis])
        box = text_box(font, (frame.center().x(), frame.bottom() + foot), text, (0.5, 1))
        box.moveLeft(max(min(box.left(), size.width() - box.width()), 0))
        if axis:
            box = QRectF(
                frame.left() - left, frame.center().y() - box.width() / 2, box.height(), box.width()
            )
        labels.append(Label(box, text, meaning or name * (text != name)))
    return labels
