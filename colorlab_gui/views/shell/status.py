"""The status bar, with the jobs' progress, and the banner that reports problems."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QStatusBar

from colorlab_gui.model.session import Session
from colorlab_gui.model.store import listen
from colorlab_gui.model.tasks import Notices
from colorlab_gui.model.timers import delay
from colorlab_gui.views import theme
from colorlab_gui.views.widgets.boxes import fill, row
from colorlab_gui.views.widgets.swatch import Swatch
from colorlab_gui.views.widgets.text import (
    ElidedLabel,
    button,
    describe,
    icon_button,
    label,
    progress_bar,
)

_MESSAGE_MS = 12_000
_LONGEST_MESSAGE = 700


class Banner(QFrame):
    """Stays until it is closed or its cause is gone, and never blocks the window."""

    def __init__(self, notices: Notices) -> None:
        super().__init__()
        self.setObjectName("banner")
        self._problem = ""
        self.message = label(wrap=True)
        self.message.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        fill(
            self,
            (self.message, 1),
            icon_button("close", "Dismiss", self.hide),
            across=True,
            margin=7,
        )
        notices.problem.connect(self._report)
        notices.solved.connect(self._withdraw)
        self.hide()

    def _report(self, problem: str) -> None:
        self._problem = problem
        self.message.setText(problem[:_LONGEST_MESSAGE] + "…" * (len(problem) > _LONGEST_MESSAGE))
        self.show()

    def _withdraw(self, problem: str) -> None:
        if problem == self._problem:
            self.hide()


class StatusBar(QStatusBar):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.setSizeGripEnabled(False)
        self._worker = session.worker
        self.message = ElidedLabel("muted")
        self.message.setContentsMargins(8, 0, 0, 0)
        self._fading = delay(self, self.message.clear, _MESSAGE_MS)
        self.job_title, self.progress = label(), progress_bar()
        self.progress.setFixedSize(140, 10)
        describe(self.progress, "Progress")
        self.cancel = button("Cancel", self._worker.cancel_titled, "Stop the running jobs (Esc).")
        self._job = row(self.job_title, self.progress, self.cancel)
        self.chip = Swatch("Probe colour", "The probe's colour. Click to show or hide the Probe.")
        self.chip.setFixedSize(theme.scaled(124), theme.scaled(20))
        self.setFixedHeight(theme.scaled(28))
        self.addWidget(self.message, 1)
        self.addPermanentWidget(self._job)
        probe = row(
            self.chip, icon_button("close", "Clear the probe", session.probe.clear), spacing=2
        )
        self.addPermanentWidget(probe)
        session.notices.done.connect(self._say)
        listen(self._worker.activity, self, self._show_jobs)

        def show_probe(code: str) -> None:
            probe.setVisible(bool(code))
            self.chip.display(code, f"Probe {code}")

        session.probe.watch(self, lambda state: state.first.hex if state.first else "", show_probe)
        self._show_jobs()

    def _say(self, text: str) -> None:
        self.message.setText(text)
        self._fading.start()

    def _show_jobs(self) -> None:
        jobs = self._worker.titled_jobs
        self._job.setVisible(bool(jobs))
        if jobs:
            others = f" (and {len(jobs) - 1} more)" if len(jobs) > 1 else ""
            self.job_title.setText(jobs[0].title[:60] + others)
            # Qt would otherwise paint at once, and with it all else in the window that has changed.
            self.progress.setUpdatesEnabled(False)
            self.progress.setValue(round(100 * jobs[0].fraction))
            self.progress.setUpdatesEnabled(True)
