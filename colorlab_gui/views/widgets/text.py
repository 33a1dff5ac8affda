"""Labels and buttons whose text is never taken for markup, since it may come from a file."""

import html
from collections.abc import Callable

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QLineEdit, QProgressBar, QPushButton, QToolButton, QWidget

from colorlab_gui.views import theme


def label(text: str = "", tone: str = "", *, wrap: bool = False, bold: bool = False) -> QLabel:
    widget = QLabel()
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setText(text)
    widget.setProperty("tone", tone)
    widget.setWordWrap(wrap)
    if wrap:
        # Otherwise one long word, such as a file's name, would widen the whole panel.
        widget.setMinimumWidth(1)
    if bold:
        widget.setFont(theme.font(bold=True))
    return widget


class Remark(QLabel):
    """Wrapped text that takes no room while it is empty."""

    def __init__(self, text: str = "", tone: str = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("tone", tone)
        self.setWordWrap(True)
        self.setMinimumWidth(1)
        self.setText(text)

    def setText(self, text: str) -> None:
        super().setText(text)
        # Showing a widget that has no parent yet would make it a window.
        if not text or self.parentWidget():
            self.setVisible(bool(text))


class ElidedLabel(QLabel):
    """One line that gives way to its neighbours; the tooltip has it whole."""

    def __init__(self, tone: str = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("tone", tone)

    def setText(self, text: str) -> None:
        super().setText(text)
        self.setToolTip(tooltip(text))

    def minimumSizeHint(self) -> QSize:
        return QSize(0, super().minimumSizeHint().height())

    def paintEvent(self, _event: QPaintEvent) -> None:
        area = self.contentsRect()
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, area.width())
        with QPainter(self) as painter:
            painter.drawText(area, self.alignment(), text)


def tooltip(text: str) -> str:
    """Qt guesses whether a tooltip is HTML, so it is made so, escaped; that also wraps it."""
    return f"<qt>{html.escape(text)}</qt>" if text else ""


def menu_text(text: str) -> str:
    return text.replace("&", "&&")


def describe(widget: QWidget, name: str, help_text: str = "") -> None:
    widget.setAccessibleName(name)
    widget.setAccessibleDescription(help_text)
    widget.setToolTip(tooltip(help_text))


def button(text: str, action: Callable[[], object], help_text: str = "") -> QPushButton:
    widget = QPushButton(menu_text(text))
    widget.setAutoDefault(False)
    describe(widget, text.rstrip("…"), help_text)
    widget.clicked.connect(lambda: action())
    return widget


def icon_button(icon: str, name: str, action: Callable[[], object]) -> QToolButton:
    widget = QToolButton()
    widget.setIcon(theme.icon(icon))
    widget.setIconSize(QSize(theme.scaled(14), theme.scaled(14)))
    widget.setObjectName("icon")
    describe(widget, name, name)
    widget.clicked.connect(lambda: action())
    return widget


def text_line(longest: int, text: str = "") -> QLineEdit:
    widget = QLineEdit(text)
    widget.setMaxLength(longest)
    return widget


def progress_bar() -> QProgressBar:
    widget = QProgressBar()
    widget.setTextVisible(False)
    return widget
