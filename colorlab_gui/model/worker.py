"""Runs jobs off the GUI thread.

Each key has a thread of its own while it has work, so a long fit never delays a preview. A job that
is submitted cancels the one before it under the same key, whose result is then never delivered. A
job that is enqueued waits its turn, and its outcome is always told: files are written that way.
"""

import logging
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from PySide6.QtCore import QCoreApplication, QEvent, QObject, Qt, QTimer, Signal, Slot

from colorlab_gui.core.errors import InputError, explain
from colorlab_gui.core.progress import Cancelled, Progress

PATIENCE_SECONDS = 0.05
"""In a drag, a job with no title is waited for until it has run this long."""
_REPORT_SECONDS, _REST_MS = 0.05, 50
_LONGEST_WAIT_SECONDS, _SHORTEST_TURN_SECONDS = 0.1, 2e-5
# A dropped job runs on to its next report. More than this would only pile up their memory.
_MOST_DROPPED_JOBS = 2
_log = logging.getLogger(__name__)


@dataclass(eq=False)
class Job:
    """A job with a title shows its progress, and the user can cancel it."""

    run: Callable[[Progress], Any]
    on_done: Callable[[Any], object]
    title: str = ""
    # Told why the job ended with no result; the reason is empty if the user cancelled it.
    on_stopped: Callable[[str], object] | None = None
    # An enqueued job that a signal to quit may stop, because it is long or needs the window.
    may_be_cut_short: bool = False
    fraction: float = field(default=0.0, init=False)
    brief_until: float = field(default=0.0, init=False)
    is_cancelled: bool = field(default=False, init=False)
    # Its result, why it failed, or that it stopped when it was asked to.
    outcome: "_Done | str | Cancelled" = field(default_factory=Cancelled, init=False)


@dataclass(frozen=True)
class _Done:
    result: Any


class Worker(QObject):
    activity = Signal()
    failed = Signal(str)
    # An enqueued job has failed or was cancelled; this has its title.
    unfinished = Signal(str)
    _posted = Signal(object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._wanted: dict[Hashable, Job] = {}
        self._threads: dict[Hashable, tuple[threading.Thread, Job]] = {}
        self._queues: dict[Hashable, deque[Job]] = {}
        self._is_closed = self._is_catching_up = False
        self._may_go_on = threading.Event()
        self._may_go_on.set()
        self._posted.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def is_idle(self) -> bool:
        return not self._threads

    @property
    def titled_jobs(self) -> list[Job]:
        submitted = (job for key, job in self._wanted.items() if key not in self._queues)
        return [job for job in (*self.enqueued_jobs, *submitted) if job.title]

    @property
    def enqueued_jobs(self) -> list[Job]:
        return [job for queue in self._queues.values() for job in queue]

    def is_busy_with(self, key: Hashable) -> bool:
        return key in self._wanted

    @contextmanager
    def giving_way(self) -> Iterator[None]:
        """Long jobs wait at their next report meanwhile, and any other hands the interpreter back soon.

        The GUI thread lets go of it at most calls into Qt or numpy, hundreds of times in a painting.
        """
        usual = sys.getswitchinterval()
        sys.setswitchinterval(_SHORTEST_TURN_SECONDS)
        self._may_go_on.clear()
        try:
            yield
        finally:
            self._may_go_on.set()
            sys.setswitchinterval(usual)

    def catch_up_soon(self) -> None:
        """Before the next painting, wait for the jobs that may end in a moment, and tell of them.

        A control and its draft are then painted together. Side by side, each would slow the other.
        """
        if not self._is_catching_up:
            self._is_catching_up = True
            self._posted.emit(self._catch_up)

    def _catch_up(self) -> None:
        deadline = time.monotonic() + PATIENCE_SECONDS
        try:
            while (now := time.monotonic()) < deadline and (
                brief := [each for each in self._threads.values() if each[1].brief_until > now]
            ):
                for thread, job in brief:
                    thread.join(max(min(job.brief_until, deadline) - time.monotonic(), 0))
                QCoreApplication.sendPostedEvents(self, QEvent.Type.MetaCall)
        finally:
            self._is_catching_up = False

    def submit(self, key: Hashable, job: Job) -> None:
        if self._is_closed:
            return
        self.withdraw(key)
        self._wanted[key] = job
        self._start_waiting()
        self.activity.emit()

    def enqueue(self, key: Hashable, job: Job) -> None:
        """Run a job after all that were enqueued under this key. Such a key takes no `submit`."""
        if self._is_closed:
            return
        self._queues.setdefault(key, deque()).append(job)
        self._wanted.setdefault(key, job)
        self._start_waiting()
        self.activity.emit()

    def withdraw(self, key: Hashable) -> None:
        """Drop a job without a word."""
        if job := self._wanted.pop(key, None):
            job.is_cancelled = True
            self.activity.emit()

    def cancel(self, key: Hashable) -> None:
        job = self._wanted.get(key)
        self.withdraw(key)
        if job and job.on_stopped:
            job.on_stopped("")

    def cancel_titled(self) -> None:
        """An enqueued job stops at its next report of progress; one that makes none is finished."""
        for job in self.enqueued_jobs:
            job.is_cancelled = bool(job.title)
        for key in [
            key for key, job in self._wanted.items() if job.title and key not in self._queues
        ]:
            self.cancel(key)

    def close(self) -> list[str]:
        """Finish what is enqueued, cancel the rest, and name what was left undone.

        It waits, since a thread that outlives Qt aborts the process.
        """
        self._is_closed = True
        for key in [key for key in self._wanted if key not in self._queues]:
            self.withdraw(key)
        jobs = self.enqueued_jobs
        for job in jobs:
            job.is_cancelled |= job.may_be_cut_short
        while self._threads:
            self._threads.popitem()[1][0].join()
        while self._queues:
            key, (_, *waiting) = self._queues.popitem()
            for job in waiting:
                self._run(key, job)
        self._wanted.clear()
        return [
            job.outcome if isinstance(job.outcome, str) else f"Not finished: {job.title}"
            for job in jobs
            if not isinstance(job.outcome, _Done)
        ]

    def relay(self, key: Hashable, callback: Callable[[Any], object]) -> Callable[[Any], None]:
        """A function with which the next job under `key` shows its interim results."""

        def send(value: Any) -> None:
            job = _current.job
            self._posted.emit(lambda: self._wanted.get(key) is job and callback(value))

        return send

    def paced_relay(
        self, key: Hashable, callback: Callable[[Any], object]
    ) -> Callable[[Any], None]:
        """The same, but only the newest result is shown, with a rest before it.

        Results that are posted as fast as they are drawn would keep every timer from firing.
        """
        newest: tuple[Job, Any] | None = None

        def show() -> None:
            nonlocal newest
            assert newest
            (job, value), newest = newest, None
            if self._wanted.get(key) is job:
                callback(value)

        def hold(value: Any) -> None:
            nonlocal newest
            if newest is None:
                QTimer.singleShot(_REST_MS, self, show)
            newest = self._wanted[key], value

        return self.relay(key, hold)

    def _start_waiting(self) -> None:
        dropped = sum(self._wanted.get(key) is not job for key, (_, job) in self._threads.items())
        for key, job in self._wanted.items():
            if key not in self._threads and (key in self._queues or dropped < _MOST_DROPPED_JOBS):
                thread = threading.Thread(target=self._run, args=(key, job), name="colorlab-job")
                self._threads[key] = thread, job
                job.brief_until = 0 if job.title else time.monotonic() + PATIENCE_SECONDS
                thread.start()

    def _run(self, key: Hashable, job: Job) -> None:
        _current.job = job
        reported_at = time.monotonic()

        def progress(fraction: float) -> None:
            nonlocal reported_at
            if job.is_cancelled:
                raise Cancelled
            job.fraction = fraction
            if job.title:
                self._may_go_on.wait(_LONGEST_WAIT_SECONDS)
            if job.title and time.monotonic() - reported_at > _REPORT_SECONDS:
                reported_at = time.monotonic()
                self._posted.emit(self.activity.emit)

        try:
            job.outcome = _Done(job.run(progress))
        except Cancelled:
            pass
        except Exception as error:  # noqa: BLE001 (every failure goes to the user)
            job.outcome = explain(error)
            if not isinstance(error, InputError | OSError | MemoryError):
                _log.exception("A job failed")
        self._posted.emit(lambda: self._finish(key, job))

    @Slot(object)
    def _deliver(self, action: Callable[[], object]) -> None:
        if not self._is_closed:
            action()

    def _finish(self, key: Hashable, job: Job) -> None:
        self._threads.pop(key)[0].join()
        is_wanted, queue = self._wanted.get(key) is job, self._queues.get(key)
        if is_wanted:
            del self._wanted[key]
        if queue:
            queue.popleft()
            if queue:
                self._wanted[key] = queue[0]
            else:
                del self._queues[key]
        self._start_waiting()
        try:
            if is_wanted:
                self._tell(job, is_enqueued=queue is not None)
        finally:
            self.activity.emit()

    def _tell(self, job: Job, *, is_enqueued: bool) -> None:
        if isinstance(job.outcome, _Done):
            job.on_done(job.outcome.result)
            return
        problem = job.outcome if isinstance(job.outcome, str) else ""
        if is_enqueued:
            self.unfinished.emit(job.title)
        if problem:
            self.failed.emit(problem)
        if job.on_stopped:
            job.on_stopped(problem)


_current = threading.local()
