"""The current step's text, task and answer, and the way through the lessons."""

from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QScrollArea, QWidget

from colorlab_gui.model.lessons.documents import Step
from colorlab_gui.model.session import Session
from colorlab_gui.model.store import listen
from colorlab_gui.views import theme
from colorlab_gui.views.lessons.formulas import show_formulas
from colorlab_gui.views.lessons.glossary import Prose, show_glossary
from colorlab_gui.views.widgets import keys
from colorlab_gui.views.widgets.boxes import column, fill, row
from colorlab_gui.views.widgets.inputs import Chooser
from colorlab_gui.views.widgets.text import button, label

_INVITATION = Step(
    "Learn with ColorLab",
    f"Each step sets up the window for you; Leave brings back your own work. {keys.named('F5')} presents.",
)


def _scrolled(content: QWidget) -> QScrollArea:
    area = QScrollArea()
    area.setWidgetResizable(True)
    area.setFrameShape(QScrollArea.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setWidget(content)
    return area


class LessonsPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._model = model = session.lessons
        self._titles: dict[Path, str] = {}
        self.heading = label(bold=True, wrap=True)
        self.heading.setFont(theme.font(1.08, bold=True))
        self.text, self.try_this, self.answer = Prose("Step"), Prose("Task"), Prose("Its answer")
        self._reveal = button(
            "Answer", model.toggle_answer, f"Show or hide the answer ({keys.named('Ctrl+Return')})."
        )
        self._solve = button(
            "Show me", model.show_solution, f"Do it for me ({keys.named('Ctrl+Shift+Return')})."
        )
        self._offers = row(self._reveal, self._solve, None)
        steering = self._add_steering(session)
        self.columns = (
            _scrolled(column(self.heading, self.text, None, spacing=3)),
            _scrolled(column(self.try_this, self._offers, self.answer, None, spacing=5)),
        )
        fill(
            self, steering, *((each, 1) for each in self.columns), across=True, spacing=18, margin=7
        )
        steering.setVisible(not session.presenting.state)
        self.setMinimumHeight(theme.scaled(136 if session.presenting.state else 150))
        for signal in (model.changed, model.wording.changed, model.answer.changed):
            listen(signal, self, self._draw)
        listen(model.saved, self, self._list)
        self._draw()

    def _add_steering(self, session: Session) -> QWidget:
        model = self._model
        self.chooser = Chooser("Lesson", {}, model.open, "The bundled lessons, then your own.")
        self.chooser.setPlaceholderText("Choose a lesson…")
        self.back = button("Back", lambda: model.advance(-1), "Page Up")
        self.next = button("Next", lambda: model.advance(1), "Page Down")
        self._again = button("Reset", lambda: model.advance(0), "Set this step's scene up again.")
        self._again.setAccessibleName("Reset the step")
        self._leave = button("Leave", model.leave, "End the lesson, and go back to your own work.")
        self._formulas = button(
            "Formulas", lambda: show_formulas(self.window(), model), "And this lesson's references."
        )
        contents = button(
            "Contents", lambda: session.go_to_start(contents=True), "All the lessons."
        )
        glossary = button("Glossary", lambda: show_glossary(self.window()), keys.named("F1"))
        steering = column(
            self.chooser,
            row((self.back, 2), (self._again, 2), (self.next, 3), spacing=3),
            row(contents, self._leave, spacing=3),
            row(glossary, self._formulas, spacing=3),
            None,
        )
        steering.setFixedWidth(theme.scaled(270))
        return steering

    def sizeHint(self) -> QSize:
        return QSize(900, self.minimumHeight() + 8)

    def showEvent(self, _event: object) -> None:
        self._list()

    def _list(self) -> None:
        self._titles = self._model.titles()
        self.chooser.offer(self._titles)
        self.chooser.display(self._model.state.path)

    def _draw(self) -> None:
        model, mark = self._model, self._model.state
        if mark.lesson and mark.path and self._titles.get(mark.path) != mark.lesson.title:
            self._list()
        self.chooser.display(mark.path)
        count = len(mark.lesson.steps) if mark.lesson else 0
        goes_on = mark.index == count - 1 and model.neighbour(1) is not None
        self.back.setEnabled(mark.index > 0 or model.neighbour(-1) is not None)
        self.next.setEnabled(mark.index < count - 1 or goes_on)
        self.next.setText("Next lesson" if goes_on else "Next")
        self._again.setEnabled(count > 0)
        self._leave.setEnabled(count > 0)
        self._formulas.setEnabled(
            bool(mark.lesson and (mark.lesson.formulas or mark.lesson.references))
        )
        step, linked = model.reading or _INVITATION, set[str]()
        self.heading.setText(f"{mark.index + 1} of {count}: " * (count > 0) + step.title)
        self.text.display(step.text, "", linked)
        self.try_this.display(step.try_this, "Try it:", linked)
        self.answer.display(step.answer * mark.shows_answer, "Answer:", linked)
        self._reveal.setVisible(bool(step.answer))
        self._solve.setVisible(step.solved is not None)
