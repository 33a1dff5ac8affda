"""Sends each file that the user opens or drops to the part of the program that reads it."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from colorlab_gui.files.images import READABLE
from colorlab_gui.views.widgets.dialogs import ask_to_open

if TYPE_CHECKING:
    from colorlab_gui.views.shell.window import MainWindow


def choose_and_open(window: "MainWindow") -> None:
    open_files(window, ask_to_open(window, "Open", {"Photographs": READABLE}))


def open_files(window: "MainWindow", paths: Sequence[Path]) -> None:
    for path in paths:
        window.session.open_photograph(path)
