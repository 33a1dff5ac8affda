"""Results that follow the state: each is computed again, on the worker, when its inputs change."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Generic, TypeVar, TypeVarTuple

from PySide6.QtCore import QObject, Signal

from colorlab_gui.core.progress import Progress
from colorlab_gui.core.registry import BUILT_IN, Catalogue
from colorlab_gui.model.drafting import Drafting
from colorlab_gui.model.store import State, Store, listen
from colorlab_gui.model.worker import Job, Worker

Result = TypeVar("Result")
Arguments = TypeVarTuple("Arguments")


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
    catalogue: Callable[[], Catalogue] = field(default=lambda: BUILT_IN)
    # The file of the published depth network; empty until it is installed.
    published_network: Callable[[], str] = field(default=lambda: "")


class Call(Generic[Result]):
    """A function with all its arguments but the last, which is a progress. mypy checks that they fit.

    Equal calls are not computed twice, so the function must read nothing but its arguments.
    """

    def __init__(
        self, function: Callable[[*Arguments, Progress], Result], *arguments: *Arguments
    ) -> None:
        self.function: Callable[..., Result] = function
        self.arguments: tuple[object, ...] = arguments

    def __call__(self, progress: Progress) -> Result:
        return self.function(*self.arguments, progress)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Call) and (self.function, self.arguments) == (
            other.function,
            other.arguments,
        )


class Task(QObject, Generic[Result]):
    """`plan` gives the call that the state asks for, or None if no result is needed now."""

    changed = Signal()
    # A job has been started for it.
    asked = Signal()

    def __init__(
        self,
        model: "Model[Any]",
        plan: Callable[[], Call[Result] | None],
        title: str,
    ) -> None:
        super().__init__(model)
        self.result: Result | None = None
        # Why there is no result, where that is not simply "not yet".
        self.obstacle = ""
        self._services, self._plan = model.services, plan
        self.model, self._title = model, title
        self._requested: Call[Result] | None = None
        self._answered: Call[Result] | None = None

    @property
    def _is_answered(self) -> bool:
        return self._answered is not None and self._answered == self._plan()

    @property
    def is_current(self) -> bool:
        return self.result is not None and self._is_answered

    @property
    def is_stuck(self) -> bool:
        return bool(self.obstacle) and self._is_answered

    @property
    def is_pending(self) -> bool:
        """Whether the state asks for a result that has neither come nor failed."""
        return (call := self._plan()) is not None and call != self._answered

    def refresh(self) -> None:
        call, worker = self._plan(), self._services.worker
        if call is None:
            self.suspend()
            return
        # Cancelling at every move of a dragged slider would show nothing until it stopped.
        is_mid_frame = (
            worker.is_busy_with(self)
            and not self._title
            and (self.model.is_streaming or self._services.is_dragging())
        )
        if call == self._requested or is_mid_frame:
            return
        self._requested = call
        job = Job(
            call,
            lambda result: self._settle(call, result, ""),
            self._title,
            lambda problem: self._settle(call, None, problem or "Cancelled."),
        )
        worker.submit(self, job)
        self.asked.emit()

    def suspend(self) -> None:
        self._services.worker.withdraw(self)
        self._requested = self._answered if self.result is not None else None

    def give_way(self) -> None:
        """Drop a job that shows no progress. If it is still wanted, the next refresh starts it again."""
        if not self._title:
            self.suspend()

    def forget(self) -> None:
        """Let go of the result and of all that it was computed from."""
        self.suspend()
        self._requested = None
        if self._answered is not None:
            self._settle(None, None, "")

    def repeat(self) -> None:
        """Compute again with the same inputs, as after Cancel or when a file has changed."""
        self.suspend()
        self._requested = self._answered = None
        self.model.refresh()

    def _settle(self, call: Call[Result] | None, result: Result | None, obstacle: str) -> None:
        if self.obstacle and self.obstacle != obstacle:
            self._services.notices.solved.emit(self.obstacle)
        self.result, self.obstacle, self._answered = result, obstacle, call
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
        self._pages: dict[Task[Any], Collection[str]] = {}
        self.rejected.connect(services.notices.problem)
        self.drafting = Drafting(lambda: services.is_dragging(), self)
        self.follow(self, self.drafting)

    def drafted(self, state: State) -> object:
        """The part of the state whose change by a drag asks for drafts."""
        return None

    def set(self, state: State) -> None:
        if self.drafted(state) != self.drafted(self.state) and self.drafting.begin():
            # The first draft must not wait for an exact result that is now out of date.
            for task in self._tasks:
                task.give_way()
        super().set(state)

    @property
    def catalogue(self) -> Catalogue:
        return self.services.catalogue()

    def check(self, state: State) -> None:
        for part in vars(state).values():
            if hasattr(part, "check_in"):
                part.check_in(self.catalogue)

    def task(self, plan: Callable[[], Call[Result] | None], title: str = "") -> Task[Result]:
        task = Task(self, plan, title)
        self._tasks.append(task)
        self.follow(task)
        return task

    def page_task(
        self,
        pages: str | Collection[str],
        plan: Callable[[], Call[Result] | None],
        title: str = "",
    ) -> Task[Result]:
        """A task that only these pages of the workspace need."""
        own = {pages} if isinstance(pages, str) else pages
        task = self.task(lambda: plan() if self._shows(own) else None, title)
        self._pages[task] = own
        return task

    def _shows(self, pages: Collection[str]) -> bool:
        return self._is_on_show and self.field("page").value in pages

    def forget_hidden(self) -> None:
        """Each hidden page would otherwise keep the whole photograph that it showed last."""
        for task in self._tasks:
            if not (self._shows(self._pages[task]) if task in self._pages else self.is_active):
                task.forget()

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
        if self.is_active and self.services.is_dragging():
            self.services.worker.catch_up_soon()

    def write_file(self, path: Path, title: str, write: Callable[[Progress], str]) -> None:
        """Run `write`, which takes a progress and returns a line about what it did."""
        self.services.worker.enqueue(path, Job(write, self.services.notices.done.emit, title))
