"""Timers, made and connected in one call."""

from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer


def delay(owner: QObject, action: Callable[[], object], milliseconds: int = 0) -> QTimer:
    """It acts once after each `start`, and ends with its owner."""
    timer = QTimer(owner)
    timer.setSingleShot(True)
    timer.setInterval(milliseconds)
    timer.timeout.connect(action)
    return timer


def repeat(owner: QObject, action: Callable[[], object], milliseconds: int) -> None:
    timer = QTimer(owner)
    timer.timeout.connect(action)
    timer.start(milliseconds)
