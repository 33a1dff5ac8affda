"""Presentation mode: full screen, large type, controls folded away, steps on the keys."""

from functools import partial

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QShortcut
from PySide6.QtWidgets import QWidget

from colorlab_gui.model.store import listen
from colorlab_gui.views.shell.frame import WindowFrame

_STEP_KEYS = {"Right": 1, "Down": 1, "Space": 1, "Left": -1, "Up": -1}


class Presenter(QObject):
    def __init__(self, window: WindowFrame) -> None:
        super().__init__(window)
        self._window, self._session = window, window.session
        self._shows_controls = self._hides_caption = False
        self._before: tuple[Qt.WindowState, dict[QWidget, bool]] | None = None
        self._step_keys = [
            QShortcut(key, window, partial(self._session.lessons.advance, steps))
            for key, steps in _STEP_KEYS.items()
        ]
        self._letter_keys = [
            QShortcut("C", window, self._toggle_controls),
            QShortcut("H", window, self._toggle_caption),
            QShortcut("A", window, self._session.lessons.toggle_answer),
            QShortcut("S", window, self._session.lessons.show_solution),
        ]
        listen(self._session.presenting.changed, self, self._switch)
        for signal in (self._session.lessons.changed, window.workspace_shown):
            listen(signal, self, self.arrange)
        self.arrange()

    def _switch(self) -> None:
        window = self._window
        if self._session.presenting.state:
            parts = window.menuBar(), window.rail, window.probe_dock, window.lessons_dock
            self._before, self._shows_controls = (
                (window.windowState(), {part: part.isVisible() for part in parts}),
                False,
            )
            self._hides_caption = False
            for part in parts:
                part.hide()
            window.lessons_dock.setTitleBarWidget(QWidget())
            window.rebuild()
            window.showFullScreen()
            self._session.notices.done.emit(
                "Arrow keys step. A answers, S solves, H hides the caption, C shows controls. Esc ends."
            )
        elif self._before:
            state, visible = self._before
            window.lessons_dock.setTitleBarWidget(None)  # type: ignore[arg-type]
            window.rebuild()
            for hidden, was_visible in visible.items():
                hidden.setVisible(was_visible)
            window.setWindowState(state)
        window.resizeDocks(
            [window.lessons_dock],
            [window.lessons_dock.widget().sizeHint().height()],
            Qt.Orientation.Vertical,
        )

    def _toggle_controls(self) -> None:
        self._shows_controls = not self._shows_controls
        self.arrange()

    def _toggle_caption(self) -> None:
        self._hides_caption = not self._hides_caption
        self.arrange()

    def arrange(self) -> None:
        """While the controls are out, the arrow keys are theirs; the page keys still step."""
        is_on, has_lesson = (
            self._session.presenting.state,
            self._session.lessons.state.lesson is not None,
        )
        for key in self._step_keys:
            key.setEnabled(is_on and has_lesson and not self._shows_controls)
        for key in self._letter_keys:
            key.setEnabled(is_on)
        if not self._session.at_start.state:
            self._window.workspace.fold_controls(is_on and not self._shows_controls)
        if is_on:
            self._window.lessons_dock.setVisible(has_lesson and not self._hides_caption)
