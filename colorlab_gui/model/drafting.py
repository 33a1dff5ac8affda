"""Rough results while a control is dragged, and exact ones once it is let go."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject, QTimer

from colorlab_gui.core.imaging.pyramid import Window
from colorlab_gui.model.store import Store

_POLLING_MS, _COARSENING = 15, 2.5


class Drafting(Store[bool]):
    """True from the first change that a drag makes until its end."""

    def __init__(self, is_dragging: Callable[[], bool], parent: QObject) -> None:
        super().__init__(False, parent)
        self._is_dragging = is_dragging
        self._polling = QTimer(self)
        self._polling.timeout.connect(self._look)

    def begin(self) -> bool:
        """Call it before a change, whose own signal then asks for drafts. It tells if they begin."""
        if self.state or not self._is_dragging():
            return False
        self.state = True
        self._polling.start(_POLLING_MS)
        return True

    def _look(self) -> None:
        if not self._is_dragging():
            self._polling.stop()
            self.set(False)

    def of(self, window: Window) -> Window:
        """The same part of a picture, with fewer pixels if it is for a draft."""
        return replace(
            window, pixels_across=window.pixels_across / (_COARSENING if self.state else 1)
        )
