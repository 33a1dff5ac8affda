"""The Qt application around the window: start-up, Ctrl+C, stray errors and a clean end."""

import ctypes
import gc
import platform
import signal
import sys
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QEvent, QEventLoop, QSize, QTimer, QVariantAnimation
from PySide6.QtWidgets import QApplication

from colorlab_gui.core.errors import InputError, explain
from colorlab_gui.files.library.library import Library
from colorlab_gui.model.session import Session
from colorlab_gui.model.timers import repeat
from colorlab_gui.views.shell.desktop import Application
from colorlab_gui.views.shell.opening import open_files
from colorlab_gui.views.shell.window import MainWindow
from colorlab_gui.views.view3d.drawing import RENDERER
from colorlab_gui.views.widgets.figure import Canvas, is_dragging

_HOUSEKEEPING_MS, _TRIMMING_MS = 200, 300
_NEW_OBJECTS, _ROUNDS_BETWEEN_FULL, _MANY_MODULES = 700, 8, 250
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8


def prepare(app: QApplication) -> None:
    app.setApplicationName("ColorLab")
    app.setDesktopFileName("colorlab")
    app.setStyle("Fusion")
    # The GUI thread asks for the interpreter at every call into Python, and must not wait long.
    sys.setswitchinterval(0.0005)
    if platform.libc_ver()[0] == "glibc":
        # Each job's thread would keep a heap of its own, which adds about a third to the memory.
        libc = ctypes.CDLL(None)
        libc.mallopt(_M_ARENA_MAX, 2)
        # Arrays larger than a tile go straight back to the system, and tiles are reused.
        libc.mallopt(_M_MMAP_THRESHOLD, 3 * 2**20)
        libc.mallopt(_M_TRIM_THRESHOLD, 16 * 2**20)
        # By itself the heap gives back only its top, and not the holes that freed arrays leave.
        repeat(app, lambda: libc.malloc_trim(0), _TRIMMING_MS)
    # A collection on a worker thread could destroy widgets there, so only the GUI thread collects.
    gc.disable()
    collector = _Collector()  # a connection to its method alone would not keep it alive
    repeat(app, lambda: collector.look(), _HOUSEKEEPING_MS)


class _Collector:
    """Python's own rule would leave closed pages, with all their pictures, uncollected for minutes."""

    def __init__(self) -> None:
        self._frozen_modules = len(sys.modules)

    def look(self) -> None:
        """Running any Python now and then also lets signal handlers run."""
        young, rounds, _ = gc.get_count()
        if young <= _NEW_OBJECTS:
            return
        is_full = rounds >= _ROUNDS_BETWEEN_FULL and not is_dragging()
        gc.collect(2 if is_full else 0)
        if is_full and len(sys.modules) > self._frozen_modules + _MANY_MODULES:
            # numba's and scipy's objects live to the end, and would triple each full collection.
            self._frozen_modules = len(sys.modules)
            gc.freeze()


@contextmanager
def opened_window(
    library: Library,
    remembers: bool,
    size: QSize | None = None,
    prepare_session: Callable[[Session], object] = lambda _: None,
) -> Iterator[MainWindow]:
    app = Application()
    prepare(app)
    session = Session(library, remembers=remembers)
    prepare_session(session)
    window = MainWindow(session, size)
    # Modules live to the end; leaving them out keeps each full collection short.
    gc.freeze()

    def report(
        _kind: type[BaseException], error: BaseException, _trace: TracebackType | None
    ) -> None:
        if not isinstance(error, InputError):
            traceback.print_exception(error)
        window.session.notices.problem.emit(explain(error))

    previous_hook, sys.excepthook = sys.excepthook, report
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda received, _frame: app.exit(128 + received))
    try:
        yield window
    finally:
        sys.excepthook = previous_hook
        window.shut_down()
        window.deleteLater()
        app.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        RENDERER.release()


def run(library: Library, paths: Sequence[Path]) -> int:
    with opened_window(library, remembers=True) as window:
        window.show()
        app = QApplication.instance()
        assert isinstance(app, Application)
        app.files_opened.connect(lambda files: open_files(window, window.session, files))
        app.open_soon(paths)
        return QApplication.exec()


def _is_moving(window: MainWindow) -> bool:
    """Searching the window's children is slow, so the models are asked first."""
    if not is_dragging() and (
        window.session.document.history.is_mid_step
        or any(each.drafting.state for each in window.session.models.values())
        or any(each.isActive() for each in window.findChildren(QTimer, "resting"))
    ):
        return True
    morphs = window.findChildren(QVariantAnimation, "morph")
    return any(each.state() == each.State.Running for each in morphs)


def settle(window: MainWindow) -> None:
    """Run the event loop until every job has ended and the views are drawn at their best."""
    quiet_rounds = 0
    while quiet_rounds < 3:
        loop = QEventLoop()
        QTimer.singleShot(4, loop, loop.quit)
        if loop.exec() != 0:
            raise KeyboardInterrupt
        is_quiet = window.session.worker.is_idle and not _is_moving(window)
        quiet_rounds = quiet_rounds + 1 if is_quiet else 0
    for view in window.findChildren(Canvas):
        view.settle()
