"""Shortcuts as this system has them. On macOS, Qt's "Ctrl" is the Command key and "Meta" is Control."""

import sys

from PySide6.QtGui import QKeySequence

# macOS keeps these for switching applications, minimising, dictating, brightness and the desktop.
_ON_MACOS = {
    "Ctrl+Tab": ("Meta+Tab", "Ctrl+}"),
    "Ctrl+Shift+Tab": ("Meta+Shift+Tab", "Ctrl+{"),
    "Ctrl+M": ("Ctrl+Shift+M",),
    "F1": ("Ctrl+/", "F1"),
    "F5": ("Ctrl+Shift+P", "F5"),
    "F11": (),
}


def _is_macos() -> bool:
    return sys.platform == "darwin"


def _here(shortcut: str) -> tuple[str, ...]:
    return _ON_MACOS.get(shortcut, (shortcut,)) if _is_macos() else (shortcut,)


def sequences(*shortcuts: str) -> list[QKeySequence]:
    """What to bind for shortcuts that are written as on Windows and Linux."""
    return [QKeySequence(each) for shortcut in shortcuts for each in _here(shortcut)]


def named(shortcut: str) -> str:
    """What to call such a shortcut in a text."""
    first = _here(shortcut)[0]
    return first.replace("Ctrl", "Cmd").replace("Meta", "Control") if _is_macos() else first
