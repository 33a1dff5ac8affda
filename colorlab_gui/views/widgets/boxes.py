"""Rows, columns and splitters, in one expression each."""

from typing import TypeVar

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QBoxLayout, QLayout, QSplitter, QWidget

Item = TypeVar("Item", bound=QObject)
Part = QWidget | tuple[QWidget, int] | None
"""A widget, a widget with its share of the room, or None for empty room."""


def named(item: Item, name: str) -> Item:
    """The name is what the style sheet and the saved layout know it by."""
    item.setObjectName(name)
    return item


def fill(
    box: QWidget, *parts: Part, across: bool = False, spacing: int = 0, margin: int = 0
) -> QBoxLayout:
    direction = QBoxLayout.Direction
    layout = QBoxLayout(direction.LeftToRight if across else direction.TopToBottom, box)
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, tuple):
            layout.addWidget(*part)
        else:
            layout.addWidget(part)
    return layout


def row(*parts: Part, spacing: int = 6, margin: int = 0) -> QWidget:
    box = QWidget()
    fill(box, *parts, across=True, spacing=spacing, margin=margin)
    return box


def column(*parts: Part, spacing: int = 4, margin: int = 0) -> QWidget:
    box = QWidget()
    fill(box, *parts, spacing=spacing, margin=margin)
    return box


def _split(orientation: Qt.Orientation, parts: tuple[tuple[QWidget, int], ...]) -> QSplitter:
    splitter = QSplitter(orientation)
    splitter.setChildrenCollapsible(False)
    splitter.setHandleWidth(1)
    for widget, _ in parts:
        splitter.addWidget(widget)
    splitter.setSizes([10_000 * share for _, share in parts])
    return splitter


def beside(*parts: tuple[QWidget, int]) -> QSplitter:
    return _split(Qt.Orientation.Horizontal, parts)


def above(*parts: tuple[QWidget, int]) -> QSplitter:
    return _split(Qt.Orientation.Vertical, parts)


def empty(layout: QLayout) -> None:
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()
