"""Undo and redo of every control, as a list of whole scenes."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QObject, Signal

from colorlab_gui.model.document.snapshots import Snapshot
from colorlab_gui.model.scene import changes
from colorlab_gui.model.timers import delay

_MOST_STEPS = 300
_POLL_MS = 30
# Turns of the wheel and repeats of a key that follow this closely are one step.
_MERGING_SECONDS = 0.4


@dataclass(frozen=True)
class Moment:
    """`origin` stands for the file that the scene belongs to, so that undo brings that back too."""

    snapshot: Snapshot
    origin: Any


Steps = list[tuple[Moment, Moment]]


class History(QObject):
    """A drag or a fit is one step. Going to another page is none, but undo returns to the change."""

    changed = Signal()

    def __init__(
        self,
        capture: Callable[[], Moment],
        restore: Callable[[Moment], None],
        is_mid_gesture: Callable[[], bool],
    ) -> None:
        super().__init__()
        self._capture, self._restore, self._is_mid_gesture = capture, restore, is_mid_gesture
        self._settled = capture()
        self._done: Steps = []
        self._undone: Steps = []
        self._last: tuple[set[tuple[str, ...]], float] = set(), 0.0
        self._was_gesture = False
        self._timer = delay(self, self._settle_when_free)

    @property
    def can_undo(self) -> bool:
        return bool(self._done)

    @property
    def can_redo(self) -> bool:
        return bool(self._undone)

    @property
    def is_mid_step(self) -> bool:
        """Whether a further change would still join the last one."""
        return self._timer.isActive()

    def note_change(self) -> None:
        self._was_gesture |= self._is_mid_gesture()
        self._timer.start(0)

    def _settle_when_free(self) -> None:
        if self._is_mid_gesture():
            self._timer.start(_POLL_MS)
        else:
            self.settle()

    def settle(self) -> None:
        """End the current step."""
        before, self._settled = self._settled, self._capture()
        paths = changes(before.snapshot.scene, self._settled.snapshot.scene)
        is_another_file = before.origin is not self._settled.origin
        stands_alone, self._was_gesture = self._was_gesture or is_another_file, False
        if not (paths or is_another_file):
            return
        last_paths, last_time = self._last
        if (
            self._done
            and not stands_alone
            and paths == last_paths
            and time.monotonic() - last_time < _MERGING_SECONDS
        ):
            before = self._done.pop()[0]
        self._last = set() if stands_alone else paths, time.monotonic()
        self._done = [*self._done[1 - _MOST_STEPS :], (before, self._settled)]
        self._undone.clear()
        self.changed.emit()

    def undo(self) -> None:
        self._travel(is_back=True)

    def redo(self) -> None:
        self._travel(is_back=False)

    def _travel(self, *, is_back: bool) -> None:
        self.settle()
        source, target = (self._done, self._undone) if is_back else (self._undone, self._done)
        if source:
            target.append(source.pop())
            self._restore(target[-1][0 if is_back else 1])
            self._settled, self._last = self._capture(), (set(), 0.0)
            self.changed.emit()

    def begin_anew(self, done: Steps, undone: Steps) -> tuple[Steps, Steps]:
        """Go on from the present scene with other steps, and hand over those so far."""
        former, (self._done, self._undone) = (self._done, self._undone), (done, undone)
        self._settled, self._last = self._capture(), (set(), 0.0)
        self.changed.emit()
        return former
