"""A view of what a job computes: absent until there is a result, and marked while that is old."""

from typing import Any

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QStackedLayout, QWidget

from colorlab_gui.model.store import listen
from colorlab_gui.model.tasks import Task
from colorlab_gui.views import theme
from colorlab_gui.views.widgets.boxes import column, row
from colorlab_gui.views.widgets.lettering import draw_text, text_box
from colorlab_gui.views.widgets.painting import qcolour
from colorlab_gui.views.widgets.text import button, label

# A result that is replaced sooner than this, as under most sliders, would only flicker.
_GRACE_MS = 250
_OLD = "Out of date. Computing…"


class _Veil(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setAccessibleName(_OLD)
        self.hide()

    def paintEvent(self, _event: QPaintEvent) -> None:
        font, colours = theme.font(bold=True), theme.current()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), qcolour(colours.canvas, 0.45))
            painter.setFont(font)
            box = text_box(font, (self.width() / 2, theme.scaled(10)), _OLD, (0.5, 0))
            draw_text(painter, box, _OLD, colours.warning, backed=True)


class Pending(QWidget):
    """Shows its content once the last task has a result, or else what holds up any of them."""

    def __init__(self, content: QWidget) -> None:
        super().__init__()
        self.content = content
        self._tasks: tuple[Task[Any], ...] = ()
        self._message = label("", "muted", wrap=True)
        self._message.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._remedies = row(button("Try again", self._retry))
        self._stack = QStackedLayout(self)
        self._stack.addWidget(content)
        self._stack.addWidget(
            column(None, self._message, row(None, self._remedies, None), None, margin=8)
        )
        self.veil = _Veil(self)
        self._ageing = QTimer(self)
        self._ageing.setSingleShot(True)
        self._ageing.timeout.connect(lambda: self._mark(self.is_old))

    def follow(self, *tasks: Task[Any], remedy: QWidget | None = None) -> None:
        self._tasks = tasks
        if remedy:
            self.offer(remedy)
        for task in tasks:
            listen(task.changed, self, self._answered)
            listen(task.asked, self, self._age)
        for model in {task.model for task in tasks}:
            listen(model.changed, self, self._update)
        self._update()

    def offer(self, remedy: QWidget) -> None:
        """It stands beside Try again."""
        if layout := self._remedies.layout():
            layout.addWidget(remedy)

    @property
    def has_content(self) -> bool:
        return self._stack.currentIndex() == 0

    @property
    def obstacle(self) -> str:
        return next((task.obstacle for task in self._tasks if task.is_stuck), "")

    @property
    def is_old(self) -> bool:
        return self.has_content and any(task.is_pending for task in self._tasks)

    def _retry(self) -> None:
        self._message.setText("Computing…")
        for task in self._tasks:
            if task.is_stuck:
                task.repeat()

    def _update(self) -> None:
        obstacle, had_content = self.obstacle, self.has_content
        self._message.setText(obstacle or "Computing…")
        self._remedies.setVisible(bool(obstacle))
        is_absent = obstacle or any(task.result is None for task in self._tasks[-1:])
        self._stack.setCurrentIndex(int(bool(is_absent)))
        if had_content != self.has_content:
            self.updateGeometry()
        self._age()

    def _answered(self) -> None:
        """While results keep coming, as during a drag, none is old for long."""
        self._ageing.stop()
        self._update()

    def _age(self) -> None:
        if not self.is_old:
            self._ageing.stop()
            self._mark(False)
        elif not self._ageing.isActive():
            self._ageing.start(_GRACE_MS)

    def _mark(self, is_old: bool) -> None:
        self.veil.setVisible(is_old)
        self.veil.raise_()

    def showEvent(self, _event: object) -> None:
        self._age()

    def resizeEvent(self, _event: QResizeEvent) -> None:
        self.veil.setGeometry(self.rect())


def is_old(widget: QWidget | None) -> bool:
    """Whether a view shows a result that is being computed again."""
    if widget is None:
        return False
    return (isinstance(widget, Pending) and widget.is_old) or is_old(widget.parentWidget())
