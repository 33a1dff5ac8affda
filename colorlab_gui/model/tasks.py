"""Results that follow the state: each is computed again, on the worker, when its inputs change."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QObject, Signal

from colorlab_gui.model.store import State, Store, listen
from colorlab_gui.model.worker import Job, Worker

Result = TypeVar("Result")
Inputs = tuple[Any, ...] | None


class Notices(QObject):
    """Lines for the user: what went wrong, what no longer is, and what was done."""

    problem = Signal(str)
    solved = Signal(str)
    done = Signal(str)


@dataclass
class Services:
    worker: Worker
    notices: Notices
    is_dragging: Callable[[], bool] = field(default=lambda: False)


class Task(QObject, Generic[Result]):
    """`compute` takes the inputs and then a progress. Inputs of None mean "not needed now"."""

    changed = Signal()

    def __init__(
        self,
        model: "Model[Any]",
        compute: Callable[..., Result],
        inputs: Callable[[], Inputs],
        title: str,
    ) -> None:
        super().__init__(model)
        self.result: Result | None = None
        # Why there is no result, where that is not simply "not yet".
        self.obstacle = ""
        self._services, self._compute, self._inputs = model.services, compute, inputs
        self.model, self._title = model, title
        self._requested: Inputs = None
        self._answered: Inputs = None

    @property
    def is_current(self) -> bool:
        return self.result is not None and self._answered == self._inputs()

    @property
    def is_stuck(self) -> bool:
        return bool(self.obstacle) and self._answered == self._inputs()

    def refresh(self) -> None:
        inputs, worker = self._inputs(), self._services.worker
        if inputs is None:
            self.suspend()
            return
        # Cancelling at every move of a dragged slider would show nothing until it stopped.
        is_mid_frame = (
            worker.is_busy_with(self)
            and not self._title
            and (self.model.is_streaming or self._services.is_dragging())
        )
        if inputs == self._requested or is_mid_frame:
            return
        self._requested = inputs
        job = Job(
            lambda progress: self._compute(*inputs, progress),
            lambda result: self._settle(inputs, result, ""),
            self._title,
            lambda problem: self._settle(inputs, None, problem or "Cancelled."),
        )
        worker.submit(self, job)

    def suspend(self) -> None:
        self._services.worker.withdraw(self)
        self._requested = self._answered if self.result is not None else None

    def repeat(self) -> None:
        """Compute again with the same inputs, as after Cancel or when a file has changed."""
        self._requested = self._answered = None
        self.refresh()

    def _settle(self, inputs: Inputs, result: Result | None, obstacle: str) -> None:
        if self.obstacle and self.obstacle != obstacle:
            self._services.notices.solved.emit(self.obstacle)
        self.result, self.obstacle, self._answered = result, obstacle, inputs
        self.changed.emit()

    def watch(self, owner: QObject, callback: Callable[[Result], object]) -> None:
        """Call back with the result: now if there is one, and with each new one."""

        def deliver() -> None:
            if self.result is not None:
                callback(self.result)

        listen(self.changed, owner, deliver)
        deliver()


class Model(Store[State]):
    """A workspace's state and tasks. Tasks run only while the workspace is on show."""

    def __init__(self, state: State, services: Services) -> None:
        super().__init__(state)
        self.services = services
        self.is_active = self._is_on_show = False
        # True while a job of its own changes the state many times a second, as a drag does.
        self.is_streaming = False
        self._tasks: list[Task[Any]] = []
        self.rejected.connect(services.notices.problem)
        self.follow(self)

    def task(
        self, compute: Callable[..., Result], inputs: Callable[[], Inputs], title: str = ""
    ) -> Task[Result]:
        task = Task(self, compute, inputs, title)
        self._tasks.append(task)
        self.follow(task)
        return task

    def page_task(
        self,
        page: str,
        compute: Callable[..., Result],
        inputs: Callable[[], Inputs],
        title: str = "",
    ) -> Task[Result]:
        """A task that only one page of the workspace needs."""
        return self.task(
            compute,
            lambda: inputs() if self._is_on_show and self.field("page").value == page else None,
            title,
        )

    def follow(self, *sources: Store[Any] | Task[Any]) -> None:
        """Name the other stores and tasks that the inputs read."""
        for source in sources:
            listen(source.changed, self, self.refresh)

    def set_active(self, is_active: bool, *, on_show: bool = True) -> None:
        """A model that is active but not on show lends its results to another, and draws no page."""
        self.is_active, self._is_on_show = is_active, on_show
        self.refresh()

    def refresh(self) -> None:
        for task in self._tasks:
            if self.is_active:
                task.refresh()
            else:
                task.suspend()

    def write_file(self, path: object, title: str, write: Callable[..., str]) -> None:
        """Run `write`, which takes a progress and returns a line about what it did."""
        self.services.worker.submit(path, Job(write, self.services.notices.done.emit, title))
