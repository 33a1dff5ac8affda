"""The lesson that is open, and the step that is on show."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import Signal

from colorlab_gui.core.progress import Progress
from colorlab_gui.core.registry import Catalogue
from colorlab_gui.files.disk import file_stem, make_folder
from colorlab_gui.files.lessons import COURSE, Outline, lessons_in, outlines, own_lessons_folder
from colorlab_gui.files.library.collection import Item
from colorlab_gui.files.library.contents import Contents
from colorlab_gui.files.settings import Settings
from colorlab_gui.model.document.document import Document
from colorlab_gui.model.document.scene_files import carrying, opened_without
from colorlab_gui.model.document.snapshots import Snapshot
from colorlab_gui.model.lessons.documents import (
    Lesson,
    OpenedLesson,
    RecordedStep,
    Step,
    read_lesson,
    write_lesson,
)
from colorlab_gui.model.lessons.facts import fill_in, with_gaps
from colorlab_gui.model.lessons.handouts import write_handouts
from colorlab_gui.model.library import LibraryModel
from colorlab_gui.model.store import Store, listen
from colorlab_gui.model.tasks import Call, Model, Result, Services
from colorlab_gui.model.worker import Job


@dataclass(frozen=True)
class Bookmark:
    """`contents` is the library that the lesson's ids belong to."""

    path: Path | None = None
    lesson: Lesson | None = None
    contents: Contents | None = None
    index: int = 0
    shows_answer: bool = False

    @property
    def step(self) -> Step | None:
        return self.lesson.steps[self.index] if self.lesson else None


def worded(step: Step, catalogue: Catalogue, _progress: Progress) -> Step:
    """The step with the facts of its text and its task computed."""
    text, try_this = (fill_in(each, catalogue, step.scene) for each in (step.text, step.try_this))
    return replace(step, text=text, try_this=try_this)


def answered(step: Step, catalogue: Catalogue, _progress: Progress) -> str:
    return fill_in(step.answer, catalogue, step.solved or step.scene)


def _progress_key(path: Path) -> str:
    """A bundled lesson is the same one wherever ColorLab is installed."""
    return path.stem if path.parent == COURSE else str(path.absolute())


class LessonsModel(Model[Bookmark]):
    """A lesson is a visit: the document keeps the user's work until it ends."""

    saved = Signal()

    def __init__(
        self,
        services: Services,
        library: LibraryModel,
        document: Document,
        settings: Store[Settings] | None = None,
    ) -> None:
        super().__init__(Bookmark(), services)
        self._library, self._document = library, document
        self._settings = settings or Store(Settings(), self)
        self._told: set[str] = set()
        self.wording = self.task(lambda: self._plan(worded))
        self.answer = self.task(lambda: self._plan(answered) if self.state.shows_answer else None)
        self.set_active(True)
        listen(
            document.changed, self, lambda: None if document.is_visiting else self.set(Bookmark())
        )

    def _plan(self, word: Callable[[Step, Catalogue, Progress], Result]) -> Call[Result] | None:
        step, contents = self.state.step, self.state.contents
        return Call(word, step, contents.catalogue) if step and contents else None

    @property
    def reading(self) -> Step | None:
        """The step as it reads just now. A fact that cannot be computed stands as it was written."""
        if (step := self.state.step) is None:
            return None
        gapped, wording, answer = step.with_texts(with_gaps), self.wording, self.answer
        shown = (wording.is_current and wording.result) or (step if wording.is_stuck else gapped)
        unfilled = step.answer if answer.is_stuck else gapped.answer
        return replace(shown, answer=(answer.is_current and answer.result) or unfilled)

    def outlines(self) -> list[Outline]:
        """The bundled lessons, and then the user's."""
        problems: list[str] = []
        found = outlines(problems)
        if untold := [each for each in problems if each not in self._told]:
            self._told.update(untold)
            self.services.notices.problem.emit(" ".join(untold))
        return found

    def titles(self) -> dict[Path, str]:
        """The bundled lessons, the user's, and the open one."""
        titles, mark = {each.path: each.title for each in self.outlines()}, self.state
        return titles | ({mark.path: mark.lesson.title} if mark.path and mark.lesson else {})

    def steps_seen(self, path: Path) -> int:
        return max(dict(self._settings.state.progress).get(_progress_key(path), 0), 0)

    def forget_progress(self) -> None:
        self._settings.update(progress=())

    def open(self, path: Path, index: int = 0) -> None:
        """An index of −1 is the last step."""
        contents, notices = self._library.state, self.services.notices

        def show(opened: OpenedLesson) -> None:
            self._show(
                Bookmark(path, opened.lesson, opened.contents, index % len(opened.lesson.steps))
            )
            if opened.omissions:
                notice = notices.done if opened.is_shown_whole else notices.problem
                notice.emit(opened_without(path.name, opened.omissions))

        job = Job(
            lambda _: read_lesson(path, contents),
            show,
            f"Opening {path.name}",
            lambda _: self.changed.emit(),
        )
        self.services.worker.enqueue(self._document, job)

    def _show(self, mark: Bookmark) -> None:
        assert mark.step and mark.contents and mark.path
        self._document.visit(Snapshot(mark.step.scene, mark.contents))
        self.set(mark)
        if self.steps_seen(mark.path) == mark.index:
            seen = dict(self._settings.state.progress) | {_progress_key(mark.path): mark.index + 1}
            self._settings.update(progress=tuple(seen.items()))

    def go_to(self, index: int) -> None:
        if (lesson := self.state.lesson) and 0 <= index < len(lesson.steps):
            self._show(replace(self.state, index=index, shows_answer=False))

    def neighbour(self, direction: int) -> Path | None:
        """The lesson before (−1) or after (1) the open one, in its folder."""
        paths = lessons_in(path.parent) if (path := self.state.path) else []
        place = paths.index(path) + direction if path in paths else -1
        return paths[place] if 0 <= place < len(paths) else None

    def advance(self, steps: int) -> None:
        """Past either end lies the neighbouring lesson."""
        lesson, index = self.state.lesson, self.state.index + steps
        if lesson and 0 <= index < len(lesson.steps):
            self.go_to(index)
        elif path := self.neighbour(-1 if steps < 0 else 1):
            self.open(path, -1 if steps < 0 else 0)

    def toggle_answer(self) -> None:
        if self.state.step and self.state.step.answer:
            self.update(shows_answer=not self.state.shows_answer)

    def show_solution(self) -> None:
        """Set the window as it is once the step's task is done, and give the answer."""
        step, contents = self.state.step, self.state.contents
        if step and step.solved and contents:
            self._document.visit(Snapshot(step.solved, contents))
            self.update(shows_answer=bool(step.answer))

    def leave(self) -> None:
        self._document.end_visit()

    def own_path(self, title: str) -> Path:
        return own_lessons_folder() / f"{file_stem(title)}.lesson"

    def save(
        self,
        path: Path,
        title: str,
        steps: Sequence[RecordedStep],
        then: Callable[[], object],
        **about: Any,
    ) -> None:
        """`about` has the `Lesson`'s other fields."""
        contents = self._library.state

        def write(_: Progress) -> list[Item]:
            if path.parent == own_lessons_folder():
                make_folder(path.parent)
            return write_lesson(path, title, steps, contents, **about)

        def written(items: list[Item]) -> None:
            self.saved.emit()
            self.services.notices.done.emit(f"Saved the lesson as {path}{carrying(items)}.")
            then()

        self.services.worker.enqueue(self._document, Job(write, written, f"Saving {path.name}"))

    def make_handouts(self, paths: Sequence[Path], folder: Path) -> None:
        job = Job(
            partial(write_handouts, paths, folder),
            self.services.notices.done.emit,
            "Making the handouts",
            may_be_cut_short=True,
        )
        self.services.worker.enqueue(folder, job)
