"""Rough pictures while a control is dragged, and exact ones once it is let go."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, QTimer

from colorlab_gui.core.imaging.pyramid import Window
from colorlab_gui.model.store import Store
from colorlab_gui.model.tasks import Services, Task

_POLLING_MS, _COARSENING = 15, 2.5


class Drafting(Store[bool]):
    """True from the first change that a drag makes until its end."""

    def __init__(self, services: Services, parent: QObject) -> None:
        super().__init__(False, parent)
        self._services = services
        self._polling = QTimer(self)
        self._polling.timeout.connect(self._look)

    def note_change(self, tasks: Iterable[Task[Any]]) -> None:
        """Call it before the change, whose signal then asks these tasks for drafts."""
        if self._services.is_dragging() and not self.state:
            self.state = True
            # The first draft must not wait for an exact picture that is now out of date.
            for task in tasks:
                task.suspend()
            self._polling.start(_POLLING_MS)

    def _look(self) -> None:
        if not self._services.is_dragging():
            self._polling.stop()
            self.set(False)


def coarsened(window: Window) -> Window:
    return replace(window, pixels_across=window.pixels_across / _COARSENING)
