"""Grids on the far walls of a frame, and ticks and names along its outline."""

from dataclasses import dataclass, field
from itertools import pairwise, product

import numpy as np
from PySide6.QtCore import QLineF
from PySide6.QtGui import QPainter

from colorlab_gui.core.arrays import Array, join
from colorlab_gui.model.terms import channel_term
from colorlab_gui.views import theme
from colorlab_gui.views.view3d.frame import Frame
from colorlab_gui.views.view3d.projection import Projection
from colorlab_gui.views.widgets.figure import Hint
from colorlab_gui.views.widgets.lettering import (
    Lettering,
    box_beside,
    draw_text,
    line_height,
    wrapped,
)
from colorlab_gui.views.widgets.painting import pen
from colorlab_gui.views.widgets.ticks import multiples, round_step, tick_text

_SHORTEST_AXIS_PIXELS = 22


def has_room_for_words(size: Array) -> bool:
    return bool(size[0] >= theme.scaled(420))


def margins(size: Array) -> Array:
    """The pixels that the axes' texts need to the left, above, to the right and below."""
    return theme.current().scale * np.array(
        [84, 16, 40, 30] if has_room_for_words(size) else [48, 16, 24, 26]
    )


@dataclass
class Axes:
    """Lines go behind the bodies, and texts in front. All is in pixels."""

    frame: Frame
    projection: Projection
    grid: list[Array] = field(default_factory=list)
    edges: list[Array] = field(default_factory=list)
    # Where each axis or tick is, the way out from there, and its channel or its text.
    names: list[tuple[Array, Array, int]] = field(default_factory=list)
    numbers: list[tuple[Array, Array, str]] = field(default_factory=list)

    def __post_init__(self) -> None:
        frame = self.frame
        span = frame.high - frame.low
        pixels = span.max() / frame.radius * self.projection.pixels_per_unit
        self._step = round_step(span.max(), float(np.clip(pixels / theme.scaled(60), 3, 8)))
        if frame.space.polar_form_of:
            self._polar()
        else:
            self._box()

    def _pixels(self, points: Array) -> Array:
        return self.projection.to_pixels(self.frame.to_world(points))

    def _ticks(self, channel: int) -> Array:
        low, high = self.frame.low[channel], self.frame.high[channel]
        step = self._step
        while len(ticks := multiples(low, high, step)) < 3:
            step = round_step(step, 2.5)
        return ticks

    def _box(self) -> None:
        frame = self.frame
        ends = np.array([frame.low, frame.high])
        is_far, lines = np.zeros((3, 2), dtype=bool), []
        for wall, side in product(range(3), range(2)):
            middle = np.where(np.arange(3) == wall, ends[side], ends.mean(axis=0))
            centre = frame.to_world(middle)
            is_far[wall, side] = self.projection.faces_eye(centre, -centre / np.linalg.norm(centre))
            for along in {0, 1, 2} - {wall} if is_far[wall, side] else ():
                for tick in (*self._ticks(along), *ends[:, along]):
                    line = ends.copy()
                    line[:, wall], line[:, along] = ends[side, wall], tick
                    lines.append(line)
        self.grid += list(self._pixels(np.reshape(lines, (-1, 2, 3))))

        for channel in range(3):
            first, second = (other for other in range(3) if other != channel)
            candidates = []
            for i, j in product(range(2), range(2)):
                if is_far[first, i] != is_far[second, j]:
                    edge = ends.copy()
                    edge[:, first], edge[:, second] = ends[i, first], ends[j, second]
                    candidates.append(edge)
            if candidates:
                # The vertical axis is labelled on the left; the others along the bottom, or the left.
                wish = (-1, 0.01) if channel == frame.space.vertical else (-0.05, 1)
                edge = max(candidates, key=lambda edge: self._pixels(edge).mean(axis=0) @ wish)
                self._label(edge, channel)

    def _label(self, edge: Array, channel: int) -> None:
        ticks = self._ticks(channel)
        start, end = self._pixels(edge)
        length = np.linalg.norm(end - start)
        if length < _SHORTEST_AXIS_PIXELS:
            return
        outward = np.array([end[1] - start[1], start[0] - end[0]]) / length
        if outward @ (start - self.projection.to_pixels(np.zeros(3))) < 0:
            outward = -outward
        self.edges.append(np.array([start, end]))
        self.names.append(((start + end) / 2, outward, channel))
        shares = (ticks[:, None] - edge[0, channel]) / (edge[1, channel] - edge[0, channel])
        places = self._pixels(edge[0] + shares * (edge[1] - edge[0]))
        for tick, place in zip(ticks, places, strict=True):
            self.edges.append(np.array([place, place + theme.scaled(4) * outward]))
            self.numbers.append((place, outward, tick_text(tick)))

    def _polar(self) -> None:
        """For (L, c, h): rings of chroma and spokes of hue on the floor, and L at the side."""
        frame = self.frame
        _, chroma, hue = (frame.space.channels[k] for k in frame.space.polar_channels)
        radius, floor, top = frame.high[1], frame.low[0], frame.high[0]

        def at(
            rings: Array | float, degrees: Array | float, height: Array | float = floor
        ) -> Array:
            return join(
                height, rings * np.cos(np.radians(degrees)), rings * np.sin(np.radians(degrees))
            )

        turn, rings = np.linspace(0, 360, 73), multiples(0, radius, round_step(radius, 3))
        self.grid += [self._pixels(at(ring, turn)) for ring in rings[1:]]
        rim, centre = self._pixels(at(radius, turn)), self._pixels(at(0, 0))
        self.edges.append(rim)
        side = at(radius, turn[rim[:, 0].argmin()], np.array([floor, top]))
        self._label(side, 0)
        for degrees, place in zip(turn[:-1:6], rim[:-1:6], strict=True):
            self.grid.append(np.array([centre, place]))
            length = np.linalg.norm(place - centre)  # none, for a spoke that is seen end on
            if length > 1 and (place[1] >= centre[1] - 1 or self.projection.towards_eye[2] > 0.9):
                outward = (place - centre) / length
                self.numbers.append((place, outward, f"{hue} {degrees:.0f}°"))
        front = 30 * round(turn[rim[:, 1].argmax()] / 30)
        for ring in rings[1:]:
            text = f"{chroma} {tick_text(ring)}"
            self.numbers.append((self._pixels(at(ring, front)), np.array([0.8, -0.6]), text))

    def paint_lines(self, painter: QPainter) -> None:
        colours = theme.current()
        for lines, colour in ((self.grid, colours.grid), (self.edges, colours.muted)):
            painter.setPen(pen(colour))
            ends = [pair for line in lines for pair in pairwise(line.tolist())]
            painter.drawLines([QLineF(*start, *end) for start, end in ends])

    def paint_names(self, lettering: Lettering) -> list[Hint]:
        """Each symbol over its plain words, or alone in a small view."""
        space, colours, hints = self.frame.space.cartesian, theme.current(), []
        bold, plain = theme.font(1.05, bold=True), theme.font(0.85)
        for place, outward, channel in self.names:
            symbol, meaning = space.channels[channel], space.meanings[channel]
            words = wrapped(plain, meaning, theme.scaled(78)) * has_room_for_words(
                self.projection.size
            )
            gap = theme.scaled(20 + 16 * abs(outward[0]))
            box = box_beside(plain, place, f"{symbol}  \n{words}".rstrip("\n"), outward, gap)
            box.setHeight(box.height() + line_height(bold) - line_height(plain))
            box = lettering.inside(box) if self.projection.is_whole else box
            if found := lettering.free(box.translated(0, k * box.height()) for k in (0, -1, -2)):
                lettering.painter.setFont(bold)
                draw_text(lettering.painter, found, symbol, colours.text)
                lettering.painter.setFont(plain)
                draw_text(
                    lettering.painter, found.translated(0, line_height(bold)), words, colours.muted
                )
                hints.append((found, channel_term(space, channel).meaning))
        return hints

    def paint_numbers(self, lettering: Lettering) -> None:
        """A tick's number gives way to whatever is already there."""
        font = theme.font(0.85)
        for place, outward, text in self.numbers:
            box = box_beside(font, place, text, outward, theme.scaled(6))
            lettering.write(font, [box], text, theme.current().muted)
