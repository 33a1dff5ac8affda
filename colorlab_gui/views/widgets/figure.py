"""What every view of data can do: draw itself at any size, explain itself, and give its numbers."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import cast

from PySide6.QtCore import QElapsedTimer, QEvent, QMargins, QPointF, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QContextMenuEvent, QHelpEvent, QNativeGestureEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QApplication, QToolTip, QWidget

from colorlab_gui.model.timers import delay
from colorlab_gui.views import theme
from colorlab_gui.views.widgets.painting import pen, qcolour
from colorlab_gui.views.widgets.text import tooltip

Pose = Callable[[float], AbstractContextManager[None]]
"""Holds a view at a fraction of a looping animation."""
Hint = tuple[QRectF, str]


_SETTLE_MS, _POLLING_MS, _DRAG_PIXELS = 220, 15, 4
# So long after a drag, a change is taken for its exact result, and is not drafted first.
_AFTER_DRAG_MS = 600
_USUAL_MARGINS = QMargins(54, 30, 14, 46)


def is_drag(move: QPointF) -> bool:
    """Whether the pointer has moved too far since a press for that to be a click."""
    return move.manhattanLength() >= _DRAG_PIXELS


def is_dragging() -> bool:
    return QApplication.mouseButtons() != Qt.MouseButton.NoButton


def with_shape(room: QSize | QSizeF, shapes: tuple[float, float]) -> QSizeF:
    """The largest size in the room whose width over height lies between the two."""
    width, height = max(room.width(), 1), max(room.height(), 1)
    return QSizeF(min(width, height * shapes[1]), min(height, width / shapes[0]))


class Figure:
    """A mixin that goes before a widget class. The window finds figures by it, and exports them."""

    # What it writes over itself. A saved figure without one is headed by the widget's name.
    title = ""
    # On paper, the most that its height need be, as a share of its width.
    tallest = 0.9
    # The least and the most of width over height that such a figure's data usually has.
    usual_shapes = 1.0, 1.0

    @property
    def widget(self) -> QWidget:
        return cast(QWidget, self)

    def draw_figure(self, painter: QPainter, size: QSize, *, with_probe: bool = True) -> None:
        """Paint all but the ground, as if the widget had this size."""
        raise NotImplementedError

    def data_size(self, size: QSize) -> QSizeF:
        """What the data would usefully fill of this size, without margins, axes and legend."""
        raise NotImplementedError

    def usual_size(self, size: QSize) -> QSizeF:
        """Like `data_size`, but whatever the data, so that panels do not jump about as they change."""
        return with_shape(size.shrunkBy(_USUAL_MARGINS * theme.current().scale), self.usual_shapes)

    def data_rows(self) -> list[list[str | float]]:
        """A header, then rows."""
        raise NotImplementedError

    def animations(self) -> dict[str, Pose]:
        return {}

    def parts(self) -> list[QRectF]:
        """The places of the like views that it holds; each can be shown alone."""
        return [QRectF(self.widget.rect())]

    def show_only(self, part: int | None) -> None:
        """One of the parts, or all."""

    def arrange(self) -> None:
        """Lay its parts out anew, since their data have changed shape."""

    def hints(self) -> list[Hint]:
        """Its terms' places, with their definitions."""
        return []

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        owner = self.widget.parentWidget()
        while owner and not hasattr(owner, "show_figure_menu"):
            owner = owner.parentWidget()
        if owner:
            owner.show_figure_menu(self, event.globalPos())  # type: ignore[attr-defined]


class Canvas(Figure, QWidget):
    """A figure that is its own widget's only painter."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self._settling = delay(self, self._look, _POLLING_MS)
        self._since_move, self._since_drag = QElapsedTimer(), QElapsedTimer()
        self._is_dragged = False
        # While it is set, a painting may do only a part of the way from a draft to the exact picture.
        self.takes_turns = False
        self._next_turn = delay(self, self.take_turn, 1)
        self.setAccessibleName(name)
        self.setMinimumSize(1, 1)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    @property
    def is_moving(self) -> bool:
        """While it is, the screen may get a draft."""
        return self._settling.isActive()

    @property
    def is_unfinished(self) -> bool:
        """Whether the last painting left work for another turn."""
        return False

    @property
    def is_rough(self) -> bool:
        return self.is_moving or self.is_unfinished

    def ask_for_turn(self) -> None:
        self._next_turn.start()

    def take_turn(self) -> None:
        """Do the next part of the way to the exact picture."""
        self.update()

    def note_change(self) -> None:
        """Paint it again: as a draft during a drag, and otherwise exactly."""
        if is_dragging():
            self.note_move()
        else:
            self.update()

    def note_move(self) -> None:
        """Paint a draft now, and the exact picture once the moves pause or the drag ends."""
        self._is_dragged, self.takes_turns = is_dragging(), True
        follows_drag = self._since_drag.isValid() and not self._since_drag.hasExpired(
            _AFTER_DRAG_MS
        )
        if self._is_dragged:
            self._since_drag.start()
        if self._is_dragged or not follows_drag:
            self._since_move.start()
            self._settling.start()
        self.update()

    def _look(self) -> None:
        if self._since_move.hasExpired(_SETTLE_MS) or (self._is_dragged and not is_dragging()):
            self.update()
        else:
            self._settling.start()

    def settle(self) -> None:
        """The next painting is exact."""
        self._settling.stop()
        self.takes_turns = False
        self.update()

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), qcolour(theme.current().canvas))
            painter.save()
            self.draw_on_screen(painter)
            painter.restore()
            if self.is_unfinished and not self.is_moving:
                self.ask_for_turn()
            is_by_keyboard = self.window().testAttribute(Qt.WidgetAttribute.WA_KeyboardFocusChange)
            if self.hasFocus() and is_by_keyboard:
                painter.setPen(pen(theme.current().accent))
                painter.drawRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5))

    def draw_on_screen(self, painter: QPainter) -> None:
        self.draw_figure(painter, self.size())

    def pinch(self, factor: float, place: QPointF) -> None:
        """Zoom in by a factor about a place, if the view can."""

    def event(self, event: QEvent) -> bool:
        if (
            isinstance(event, QNativeGestureEvent)
            and event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture
        ):
            self.pinch(max(1 + event.value(), 0.1), self.mapFromGlobal(event.globalPosition()))
            return True
        if event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            found = (text for box, text in self.hints() if text and box.contains(event.pos()))
            QToolTip.showText(event.globalPos(), tooltip(next(found, "")), self)
            return True
        return super().event(event)
