"""What the desktop asks of the application: a colour space, and files to open."""

import os
import sys
from collections.abc import Iterable
from pathlib import Path

from PySide6.QtCore import QEvent, Signal
from PySide6.QtGui import QColorSpace, QFileOpenEvent, QSurfaceFormat
from PySide6.QtWidgets import QApplication

from colorlab_gui.model.timers import delay


def is_colour_managed() -> bool:
    """Whether the system itself converts a window's colours for each screen."""
    return sys.platform == "darwin"


def declare_srgb() -> None:
    """macOS takes the pixels of a window that declares nothing as the screen's own, which is often P3.

    Elsewhere the same setting would only ask OpenGL for another kind of framebuffer.
    """
    if is_colour_managed():
        surface = QSurfaceFormat.defaultFormat()
        surface.setColorSpace(QColorSpace(QColorSpace.NamedColorSpace.SRgb))
        QSurfaceFormat.setDefaultFormat(surface)


class Application(QApplication):
    """`files_opened` has the paths that came together, from the command line or from the Finder."""

    files_opened = Signal(list)

    def __init__(self, _arguments: object = None) -> None:
        """Qt is given no arguments, since it would take some of ours for its own."""
        declare_srgb()
        super().__init__(["colorlab"])
        self._waiting: list[Path] = []
        self._gathering = delay(self, self._hand_over)
        # At the start macOS sends the command line's own words as files, the script among them.
        self._echoes = {os.path.realpath(word) for word in sys.orig_argv[1:]}

    def open_soon(self, paths: Iterable[Path]) -> None:
        self._waiting += paths
        self._gathering.start()

    def _hand_over(self) -> None:
        paths, self._waiting = self._waiting, []
        self.files_opened.emit(paths)

    def event(self, event: QEvent) -> bool:
        if not isinstance(event, QFileOpenEvent):
            return super().event(event)
        if (real := os.path.realpath(event.file())) in self._echoes:
            self._echoes.remove(real)
        elif event.file():
            self.open_soon([Path(event.file())])
        return True
