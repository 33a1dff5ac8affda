"""Recording a lesson: set the window up, add it as a step, and write what to say."""

from dataclasses import replace
from pathlib import Path
from typing import Any, cast

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QDialog, QListWidget, QMenu, QTabWidget, QWidget

from colorlab_gui.core.errors import InputError
from colorlab_gui.model.document.snapshots import Snapshot
from colorlab_gui.model.lessons.documents import LONGEST_TEXT, RecordedStep, Step
from colorlab_gui.model.session import Session
from colorlab_gui.model.store import listen
from colorlab_gui.views.lessons.about import AboutForm, text_area
from colorlab_gui.views.lessons.controls_menu import list_controls
from colorlab_gui.views.widgets.boxes import column, fill, row
from colorlab_gui.views.widgets.dialogs import ask_to_save, confirm
from colorlab_gui.views.widgets.text import button, describe, label, text_line


class Recorder(QDialog):
    """It is not modal, because each step is set up in the main window."""

    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent)
        self._window = cast(Any, parent)
        self._session, self._model = session, session.lessons
        self._steps: list[RecordedStep] = []
        self._path: Path | None = None
        self.setWindowTitle("Record a lesson")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.name, self.list = text_line(80, "My lesson"), QListWidget()
        describe(self.name, "Lesson title")
        describe(self.list, "Steps")
        self.about, self.tabs = AboutForm(self._window.figures), QTabWidget()
        self._editor = self._make_editor()
        self.tabs.addTab(
            row((self._make_list(), 2), (self._editor, 3), spacing=10, margin=8), "Steps"
        )
        self.tabs.addTab(self.about, "Contents, formulas and references")
        self.status = label("", "warning", wrap=True)
        actions = row(
            button("Copy the open lesson", self._copy_open, "Add its steps, to adapt them."),
            None,
            button("Save", self._save_own, "Among your lessons."),
            button("Save as a file…", self._save_as, "To hand on."),
            button("Close", self.close),
        )
        naming = row(label("Lesson"), (self.name, 1))
        fill(self, naming, (self.tabs, 1), self.status, actions, spacing=6, margin=10)
        self.resize(760, 520)
        self.list.currentRowChanged.connect(lambda _: self._load())
        session.notices.problem.connect(self.status.setText)
        self._relist(-1)
        self._saved = self._work()

    def _make_list(self) -> QWidget:
        controls, menu = button("Controls to show", tuple, "Of the window's page."), QMenu(self)
        menu.aboutToShow.connect(lambda: list_controls(menu, self._window.page))
        controls.setMenu(menu)
        ordering = row(
            button("Up", lambda: self._move(-1)),
            button("Down", lambda: self._move(1)),
            button("Delete", self._delete),
            spacing=3,
        )
        return column(
            controls, button("Add the window as a step", self._add), (self.list, 1), ordering
        )

    def _make_editor(self) -> QWidget:
        self.title = text_line(80)
        self.try_this, self.answer = (text_line(LONGEST_TEXT) for _ in range(2))
        self.text = text_area(
            "Step text", "A fact such as {volume srgb} is computed from the scene."
        )
        for line, name in (
            (self.title, "Step title"),
            (self.try_this, "Something to try"),
            (self.answer, "Its answer"),
        ):
            describe(line, name)
            listen(line.textEdited, self, self._store)
        listen(self.text.textChanged, self, self._store)
        self._unsolve = button("Forget it", self._forget_solution, "Leave out Show me.")
        return column(
            label("Title"),
            self.title,
            label("Text"),
            (self.text, 1),
            row(
                button("Show its scene", self._show_scene),
                button("Take the window's", self._retake, "Replace this step's scene."),
            ),
            label("Something to try"),
            self.try_this,
            label("Its answer"),
            self.answer,
            row(
                button(
                    "Take the window as solved",
                    self._take_solution,
                    "Show me sets this scene up, and the answer's facts are computed from it.",
                ),
                self._unsolve,
            ),
        )

    def _relist(self, current: int) -> None:
        with QSignalBlocker(self.list):
            self.list.clear()
            self.list.addItems([each.step.title for each in self._steps])
            self.list.setCurrentRow(current)
        self._load()

    def _load(self) -> None:
        index = self.list.currentRow()
        step = self._steps[index].step if index >= 0 else Step("", "")
        self._editor.setEnabled(index >= 0)
        self._unsolve.setEnabled(step.solved is not None)
        lines = {self.title: step.title, self.try_this: step.try_this, self.answer: step.answer}
        for line, text in lines.items():
            line.setText(text)
            line.setCursorPosition(0)
        with QSignalBlocker(self.text):
            self.text.setPlainText(step.text)

    def _change(self, **changes: Any) -> None:
        step, contents = self._steps[index := self.list.currentRow()]
        self._steps[index] = RecordedStep(replace(step, **changes), contents)

    def _store(self) -> None:
        if (index := self.list.currentRow()) >= 0:
            try:
                self._change(
                    title=self.title.text(),
                    text=self.text.toPlainText(),
                    try_this=self.try_this.text(),
                    answer=self.answer.text(),
                )
                self.status.clear()
            except InputError as error:
                self.status.setText(str(error))
            self.list.item(index).setText(self.title.text())

    def _take(self, field: str) -> None:
        """The window's scene becomes one of the step's two, and the other takes on its library's ids."""
        now, index = self._session.scene.snapshot(), self.list.currentRow()
        self._steps[index] = self._steps[index].within(now.contents)
        self._change(**{field: now.scene})
        self._load()

    def _retake(self) -> None:
        self._take("scene")

    def _take_solution(self) -> None:
        self._take("solved")

    def _forget_solution(self) -> None:
        self._change(solved=None)
        self._load()

    def _add(self) -> None:
        now = self._session.scene.snapshot()
        self._steps.append(
            RecordedStep(Step(f"Step {len(self._steps) + 1}", "", "", now.scene), now.contents)
        )
        self.about.take_picture(only_first=True)
        self._relist(len(self._steps) - 1)

    def _copy_open(self) -> None:
        mark = self._model.state
        if mark.lesson and mark.contents and mark.path:
            if not self._steps:
                self.name.setText(mark.lesson.title)
                self.about.display(mark.lesson, mark.path)
                self._path = mark.path
            self._steps += [RecordedStep(step, mark.contents) for step in mark.lesson.steps]
            self._relist(len(self._steps) - 1)

    def _show_scene(self) -> None:
        step, contents = self._steps[self.list.currentRow()]
        self._session.scene.show(Snapshot(step.scene, contents))

    def _move(self, places: int) -> None:
        index = self.list.currentRow()
        if index >= 0 and 0 <= index + places < len(self._steps):
            self._steps.insert(index + places, self._steps.pop(index))
            self._relist(index + places)

    def _delete(self) -> None:
        if (index := self.list.currentRow()) >= 0:
            del self._steps[index]
            self._relist(min(index, len(self._steps) - 1))

    def _save_own(self) -> None:
        path = self._model.own_path(self.name.text())
        is_another = path.exists() and path != self._path
        if not is_another or confirm(
            self, "Replace", f"You already have a lesson called {self.name.text()}. Replace it?"
        ):
            self._save(path)

    def _save_as(self) -> None:
        for path in ask_to_save(
            self, "Save the lesson", self.name.text(), {"ColorLab lesson": [".lesson"]}
        ):
            self._save(path)

    def _work(self) -> tuple[tuple[RecordedStep, ...], dict[str, Any]]:
        return tuple(self._steps), self.about.entries()

    def _save(self, path: Path) -> None:
        steps, about = work = self._work()

        def saved() -> None:
            self._saved, self._path = work, path

        self.status.clear()
        self._model.save(path, self.name.text().strip() or "My lesson", steps, saved, **about)

    def may_close(self) -> bool:
        return self._work() == self._saved or confirm(
            self, "Discard", "The lesson you are recording is not saved. Discard it?"
        )

    def reject(self) -> None:
        if self.may_close():
            super().reject()


def show_recorder(parent: QWidget, session: Session) -> None:
    dialog = parent.findChild(Recorder) or Recorder(parent, session)
    dialog.show()
    dialog.raise_()
