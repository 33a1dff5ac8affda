"""The work and the settings as the next start will find them."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject

from colorlab_gui.core.errors import InputError, explain
from colorlab_gui.files.recovery import LastStateFile, keep_copy
from colorlab_gui.files.settings import Settings, read_settings, update_settings, with_recent
from colorlab_gui.model.document.document import Document
from colorlab_gui.model.document.live_scene import LiveScene
from colorlab_gui.model.document.scene_files import (
    SCENE,
    open_scene_bytes,
    opened_without,
    scene_bytes,
)
from colorlab_gui.model.store import Store, listen
from colorlab_gui.model.tasks import Services
from colorlab_gui.model.timers import delay
from colorlab_gui.model.worker import Job

_DELAY_MS, _RETRY_MS = 1000, 5000


class Autosave(QObject):
    """It restores both when it is made, and stores them soon after each change."""

    def __init__(self, live: LiveScene, settings: Store[Settings], services: Services) -> None:
        super().__init__()
        self._settings, self._worker, self._notices = settings, services.worker, services.notices
        self._file, self._work = LastStateFile(SCENE), live.snapshot
        self._opened: list[str] = []
        self._failure = ""
        self.is_first_run = False
        # What the start has to say, once there is a window to say it in.
        self.problems: list[str] = []
        self.notes: list[str] = []
        try:
            settings.set(read_settings(self.notes))
        except InputError as error:
            self.problems.append(str(error))
        self._stored_settings = settings.state
        try:
            self._recall(live)
        except InputError as error:
            self.problems.append(f"The last state could not be restored. {error}")
        self._timer = delay(self, self._store_in_background)

    def _recall(self, live: LiveScene) -> None:
        path, content = self._file.read()
        if path.name != "last.colorlab":
            self.notes.append(
                f"last.colorlab comes from a newer ColorLab, and is left as it is; this one uses {path.name}."
            )
        if not content:
            self.is_first_run = True
            return
        try:
            opened = open_scene_bytes(content, path, live.library.state)
        except InputError as error:
            raise InputError(f"{error}{self._keep(content, 'unreadable')}") from error
        live.show(opened.snapshot)
        if opened.omissions:
            line = opened_without("The last state", opened.omissions) + self._keep(
                content, "last state"
            )
            (self.notes if opened.is_shown_whole else self.problems).append(line)
        else:
            self._file.claim(content)

    def _keep(self, content: bytes, label: str) -> str:
        """If no copy can be made now, the file tries again before it writes."""
        try:
            copy = keep_copy(content, label)
        except InputError:
            return ""
        self._file.claim(content)
        return f" The file is kept as {copy}."

    def follow(self, document: Document) -> None:
        self._work = lambda: document.work
        for signal in (document.changed, self._settings.changed):
            listen(signal, self, self._note_change)

    def note_opened(self, path: str) -> None:
        self._opened.append(path)

    def _note_change(self) -> None:
        if not self._timer.isActive():
            self._timer.start(_DELAY_MS)

    def _storing(self) -> Callable[[], tuple[str, ...] | str]:
        """A function that any thread can run. It gives all windows' recent files, or why it failed."""
        work, settings = self._work(), self._settings.state
        before, opened = self._stored_settings, self._opened[:]

        def store() -> tuple[str, ...] | str:
            try:
                self._file.write(scene_bytes(work))
                return update_settings(before, settings, opened)
            except (InputError, OSError) as error:
                return explain(error)

        return store

    def _store_in_background(self) -> None:
        if self._worker.is_busy_with(self):
            self._note_change()
            return
        store, settings, count = self._storing(), self._settings.state, len(self._opened)

        def stored(outcome: tuple[str, ...] | str) -> None:
            if isinstance(outcome, str):
                self._fail(outcome)
                return
            if self._failure:
                self._notices.solved.emit(self._failure)
            self._failure, self._stored_settings, self._opened = "", settings, self._opened[count:]
            self._settings.set(
                with_recent(replace(self._settings.state, recent_files=outcome), self._opened)
            )

        self._worker.submit(self, Job(lambda _: store(), stored))

    def _fail(self, cause: str) -> None:
        """A failure is told once, and tried again until it ends."""
        if not self._failure:
            self._failure = f"Your work is not being kept for the next start. {cause}"
            self._notices.problem.emit(self._failure)
        self._timer.start(_RETRY_MS)

    def store_now(self) -> str:
        """Why it failed; empty if it did not."""
        outcome = self._storing()()
        return outcome if isinstance(outcome, str) else ""

    def stop(self) -> None:
        self._timer.stop()
        self._timer.blockSignals(True)
