"""Saving the scene, and making sure of the user's work before the window closes."""

from pathlib import Path

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QDialog, QWidget

from colorlab_gui.model.session import Session
from colorlab_gui.model.store import listen
from colorlab_gui.model.worker import Worker
from colorlab_gui.views import theme
from colorlab_gui.views.lessons.recorder import Recorder
from colorlab_gui.views.widgets.boxes import fill, row
from colorlab_gui.views.widgets.dialogs import ask, ask_to_save
from colorlab_gui.views.widgets.text import button, label, progress_bar

# Most saves end sooner than this, and need no dialog.
_QUIET_MS = 400


def _ask_where(parent: QWidget, session: Session) -> list[Path]:
    known = session.document.path
    stem = known.stem if known and not session.document.is_visiting else session.workspace.state
    return ask_to_save(parent, "Save scene", stem, {"ColorLab scene": [".colorlab"]})


def save_scene_as(parent: QWidget, session: Session) -> None:
    """In a lesson this saves the step as it is on show, and the user's document stays theirs."""
    document = session.document
    for path in _ask_where(parent, session):
        (document.save_copy if document.is_visiting else document.save)(path)


def save_scene(parent: QWidget, session: Session) -> None:
    if session.document.path:
        _save_work(parent, session)
    else:
        save_scene_as(parent, session)


def _save_work(parent: QWidget, session: Session) -> None:
    document = session.document
    paths = [document.path] if document.path else _ask_where(parent, session)
    if document.path and (loss := document.loss_by_saving_to(document.path)):
        question = f"{loss} Saving over it loses that."
        answer = ask(parent, "Save scene", question, "Save as…", "Replace")
        paths = _ask_where(parent, session) if answer == "Save as…" else paths * bool(answer)
    for path in paths:
        document.save(path)


class _Finishing(QDialog):
    """Accepted when all that is enqueued has ended well; rejected if one fails, or by the user."""

    def __init__(self, parent: QWidget, worker: Worker) -> None:
        super().__init__(parent)
        self.setWindowTitle("Finishing before ColorLab closes")
        self._worker, self.may_close = worker, True
        self._title, self._progress = label(wrap=True), progress_bar()
        self._is_abandoned = False
        buttons = row(
            None,
            button(
                "Stop and quit", self._abandon, "A file that is not finished is left as it was."
            ),
            button("Keep working", self.reject, "The window stays open, and the work goes on."),
        )
        fill(self, self._title, self._progress, buttons, spacing=10, margin=14)
        self.setMinimumWidth(theme.scaled(420))
        listen(worker.unfinished, self, lambda: None if self._is_abandoned else self.reject())
        listen(worker.activity, self, self._show)
        self._show()

    def _show(self) -> None:
        if jobs := self._worker.enqueued_jobs:
            self._title.setText(jobs[0].title + f", and {len(jobs) - 1} more" * (len(jobs) > 1))
            self._progress.setValue(round(100 * jobs[0].fraction))
        else:
            self.accept()

    def _abandon(self) -> None:
        self._is_abandoned = True
        self._worker.cancel_titled()

    def reject(self) -> None:
        self.may_close = False
        super().reject()


def _wait_for_files(parent: QWidget, worker: Worker) -> bool:
    """Whether closing may go on."""
    if not worker.enqueued_jobs:
        return True
    dialog, quiet = _Finishing(parent, worker), QEventLoop()
    dialog.finished.connect(quiet.quit)
    QTimer.singleShot(_QUIET_MS, quiet, quiet.quit)
    quiet.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    if worker.enqueued_jobs and dialog.may_close:
        dialog.exec()
    dialog.deleteLater()
    return dialog.may_close


def may_close(window: QWidget, session: Session) -> bool:
    """Work with no file of its own needs no question, unless it cannot be kept for the next start."""
    document, autosave = session.document, session.autosave
    if not _wait_for_files(window, session.worker):
        return False
    if not all(recorder.may_close() for recorder in window.findChildren(Recorder)):
        return False
    if not document.is_modified:
        return True
    if document.path:
        question = f"Save your changes to {document.path.name}?"
    elif failure := autosave and autosave.store_now():
        question = f"Your work cannot be kept for the next start. {failure} Save it as a scene?"
    else:
        return True
    answer = ask(window, "Quit ColorLab", question, "Save", "Don't save")
    if answer == "Save":
        _save_work(window, session)
        return _wait_for_files(window, session.worker) and not document.is_modified
    return bool(answer)
