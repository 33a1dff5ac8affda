"""How a job reports progress and learns that it was cancelled."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

Item = TypeVar("Item")

Progress = Callable[[float], None]
"""Called between steps with the fraction done. It raises `Cancelled` to stop the job."""


class Cancelled(BaseException):
    """Unwinds a job that is no longer wanted; like Ctrl+C, it passes ordinary handlers."""


def unwatched(_fraction: float) -> None:
    """The progress of a job that nobody watches."""


def stage(progress: Progress, start: float, end: float) -> Progress:
    """The progress of one part of a job."""
    return lambda fraction: progress(start + (end - start) * fraction)


def tracked(items: Sequence[Item], progress: Progress) -> Iterator[Item]:
    """The items, reporting before each and after the last."""
    for index, item in enumerate(items):
        progress(index / len(items))
        yield item
    progress(1.0)
