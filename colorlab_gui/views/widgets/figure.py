"""What every view of data can do: draw itself at any size, and give its numbers."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import cast

from PySide6.QtCore import QSize
from PySide6.QtGui import QContextMenuEvent, QPainter
from PySide6.QtWidgets import QWidget

Pose = Callable[[float], AbstractContextManager[None]]
"""Holds a view at a fraction of a looping animation."""


class Figure:
    """A mixin that goes before a widget class. The window finds figures by it, and exports them."""

    is_vector = False

    @property
    def widget(self) -> QWidget:
        return cast(QWidget, self)

    def draw_figure(self, painter: QPainter, size: QSize) -> None:
        """Paint the whole view as if its widget had this size."""
        raise NotImplementedError

    def data_rows(self) -> list[list[str | float]]:
        """A header, then rows."""
        raise NotImplementedError

    def animations(self) -> dict[str, Pose]:
        return {}

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        owner = self.widget.parentWidget()
        while owner and not hasattr(owner, "show_figure_menu"):
            owner = owner.parentWidget()
        if owner:
            owner.show_figure_menu(self, event.globalPos())  # type: ignore[attr-defined]
