"""A slider with its name, a number box, a unit and a reset."""

from collections.abc import Callable
from typing import Any

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import (
    QKeyEvent,
    QLinearGradient,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QSlider, QWidget

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.parameters import Quantity
from colorlab_gui.model.slider_colours import SliderColours
from colorlab_gui.views import theme
from colorlab_gui.views.widgets.boxes import fill, row
from colorlab_gui.views.widgets.inputs import NumberBox
from colorlab_gui.views.widgets.painting import pen, qcolour
from colorlab_gui.views.widgets.text import describe, icon_button, label

_POSITIONS, _STOPS, _HANDLE_RADIUS = 2000, 25, 8


class _Track(QSlider):
    def __init__(self, quantity: Quantity, box: NumberBox) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._quantity, self._box = quantity, box
        self.colours: SliderColours | None = None
        self.setRange(0, _POSITIONS)
        self.setSingleStep(_POSITIONS // 100)
        self.setPageStep(_POSITIONS // 10)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setFixedHeight(theme.scaled(20))

    def _groove(self) -> QRectF:
        radius, thickness = theme.scaled(_HANDLE_RADIUS), theme.scaled(10 if self.colours else 4)
        return QRectF(radius, (self.height() - thickness) / 2, self.width() - 2 * radius, thickness)

    def _ramp(self, shares: Array) -> Array | None:
        """None also where the settings have no colours; the page itself says why."""
        try:
            with np.errstate(all="ignore"):
                return (
                    np.nan_to_num(self.colours(self._quantity.along(shares)))
                    if self.colours
                    else None
                )
        except InputError:
            return None

    def paintEvent(self, _event: QPaintEvent) -> None:
        groove, colours, share = self._groove(), theme.current(), self.value() / _POSITIONS
        stops, track = (
            np.linspace(0, 1, _STOPS),
            QLinearGradient(groove.topLeft(), groove.topRight()),
        )
        if (ramp := self._ramp(np.append(stops, share))) is None:
            track.setStops(
                [
                    (0.999 * share, qcolour(colours.accent)),
                    (0.999 * share + 1e-3, qcolour(colours.line)),
                ]
            )
        else:
            track.setStops(list(zip(stops.tolist(), map(qcolour, ramp), strict=False)))
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen if ramp is None else pen(colours.line, 0.8))
            painter.setBrush(track)
            painter.drawRoundedRect(groove, groove.height() / 2, groove.height() / 2)
            painter.setPen(pen(colours.accent if self.hasFocus() else colours.text, 2))
            painter.setBrush(qcolour(colours.field if ramp is None else ramp[-1]))
            radius = theme.scaled(_HANDLE_RADIUS) - 1.5 * colours.scale
            painter.drawEllipse(
                QPointF(groove.left() + share * groove.width(), groove.center().y()), radius, radius
            )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """Jump to the pointer, so that a drag can start anywhere on the track."""
        if event.button() == Qt.MouseButton.LeftButton:
            self.setSliderDown(True)
            self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.isSliderDown():
            groove = self._groove()
            self.setValue(
                round(_POSITIONS * (event.position().x() - groove.left()) / groove.width())
            )

    def mouseReleaseEvent(self, _event: QMouseEvent) -> None:
        self.setSliderDown(False)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """A step too small to show would be rounded back, so the box then takes it."""
        before = self._box.value()
        super().keyPressEvent(event)
        steps = {Qt.Key.Key_Right: 1, Qt.Key.Key_Up: 1, Qt.Key.Key_Left: -1, Qt.Key.Key_Down: -1}
        if self._box.value() == before and event.key() in steps:
            self._box.setValue(before + steps[Qt.Key(event.key())] * 10.0 ** -self._box.decimals())

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()


class Slider(QWidget):
    def __init__(
        self, quantity: Quantity, default: float | None, on_moved: Callable[[Any], object]
    ) -> None:
        """`on_moved` is given numbers, and the `default` on a reset."""
        super().__init__()
        self._quantity, self._default, self._on_moved = quantity, default, on_moved
        self.box = NumberBox(quantity, on_moved)
        self.box.setFixedWidth(theme.scaled(64))
        self.reset = icon_button(
            "reset", f"Reset {quantity.label}", lambda: on_moved(self._default)
        )
        self.track = _Track(quantity, self.box)
        describe(self.track, quantity.label, quantity.help)
        describe(self, f"{quantity.label} control", quantity.help)
        self.track.valueChanged.connect(self._moved)
        unit = [label(quantity.unit, "muted")] if quantity.unit else []
        heading = row((label(quantity.label, wrap=True), 1), self.box, *unit, spacing=4)
        fill(self, heading, row((self.track, 1), self.reset, spacing=2), spacing=1)

    def _moved(self, position: int) -> None:
        quantity = self._quantity
        shown = round(
            float(quantity.along(position / _POSITIONS)) / quantity.scale, quantity.decimals
        )
        self._on_moved(quantity.clamp(shown * quantity.scale))

    def display(self, value: float) -> None:
        self.box.display(value)
        self.reset.setEnabled(value != self._default)
        if not self.track.isSliderDown():
            self.track.blockSignals(True)
            self.track.setValue(round(_POSITIONS * self._quantity.fraction_of(value)))
            self.track.blockSignals(False)
