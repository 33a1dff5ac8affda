"""Number boxes and choosers that behave well in a scrolling panel."""

from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtCore import QEvent, QLocale, Qt
from PySide6.QtGui import (
    QKeyEvent,
    QKeySequence,
    QPainter,
    QPaintEvent,
    QStandardItem,
    QStandardItemModel,
    QValidator,
    QWheelEvent,
)
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QComboBox,
    QDoubleSpinBox,
    QStyle,
    QStyleOptionComboBox,
)

from colorlab_gui.core.parameters import Quantity
from colorlab_gui.core.registry import Registry
from colorlab_gui.views import theme
from colorlab_gui.views.widgets.text import describe, tooltip

Options = Registry[Any] | Mapping[Any, Any]
"""A mapping has names, or entries such as a registry's."""


def entries_of(options: Options) -> list[tuple[Any, str, str]]:
    """The key, name and summary of each option."""
    entries = {each.id: each for each in options} if isinstance(options, Registry) else options
    return [
        (key, each if isinstance(each, str) else each.name, getattr(each, "summary", ""))
        for key, each in entries.items()
    ]


class NumberBox(QDoubleSpinBox):
    """Takes either decimal mark, and reports a value in true units once it is entered."""

    def __init__(self, quantity: Quantity, on_entered: Callable[[float], object]) -> None:
        super().__init__()
        self._quantity = quantity
        self.setLocale(QLocale.c())
        self.setDecimals(quantity.decimals)
        self.setRange(quantity.low / quantity.scale, quantity.high / quantity.scale)
        span = self.maximum() - self.minimum()
        self.setSingleStep(
            max(10.0**-quantity.decimals, 0.01 if span < 5 else 0.1 if span < 50 else 1)
        )
        self.setKeyboardTracking(False)
        self.setButtonSymbols(QAbstractSpinBox.ButtonSymbols.NoButtons)
        self.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        describe(self, f"{quantity.label} value", quantity.help)
        self.valueChanged.connect(lambda shown: on_entered(quantity.clamp(shown * quantity.scale)))

    def display(self, value: float) -> None:
        self.blockSignals(True)
        self.setValue(value / self._quantity.scale)
        self.blockSignals(False)

    def event(self, event: QEvent) -> bool:
        """Once a number is entered, Undo and Redo are the window's again, and not the text's."""
        keys = QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            is_entered = self.text() == self.textFromValue(self.value())
            if is_entered and any(map(event.matches, keys)):
                return False
        return super().event(event)

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        text = text.replace(",", ".").replace("−", "-")
        return super().validate(text, position)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()


class Chooser(QComboBox):
    def __init__(
        self, name: str, options: Options, on_chosen: Callable[[Any], object], help_text: str = ""
    ) -> None:
        super().__init__()
        self._keys: list[Any] = []
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(5)
        self.setMaxVisibleItems(32)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        describe(self, name, help_text)
        self.offer(options)
        self.activated.connect(lambda index: on_chosen(self._keys[index]))

    def offer(self, options: Options) -> None:
        """Entries that have a `group` stand under it as a heading."""
        self.clear()
        self._keys, heading = [], ""
        for key, text, summary in entries_of(options):
            entry = options[key]
            if (group := getattr(entry, "group", heading)) != heading:
                heading = group
                self._add_heading(group)
            self.addItem(text)
            self.setItemData(len(self._keys), tooltip(summary), Qt.ItemDataRole.ToolTipRole)
            self._keys.append(key)

    def _add_heading(self, text: str) -> None:
        item, model = QStandardItem(text), self.model()
        item.setFlags(Qt.ItemFlag.NoItemFlags)
        item.setFont(theme.font(0.85, bold=True))
        assert isinstance(model, QStandardItemModel)
        model.appendRow(item)
        self._keys.append(object())

    def display(self, key: Any) -> None:
        self.setCurrentIndex(self._keys.index(key) if key in self._keys else -1)

    def paintEvent(self, _event: QPaintEvent) -> None:
        """Qt would cut a long name off in mid-letter."""
        option, kind = QStyleOptionComboBox(), QStyle.ComplexControl.CC_ComboBox
        self.initStyleOption(option)
        room = self.style().subControlRect(
            kind, option, QStyle.SubControl.SC_ComboBoxEditField, self
        )
        text = self.currentText() if self.currentIndex() >= 0 else self.placeholderText()
        option.currentText = self.fontMetrics().elidedText(
            text, Qt.TextElideMode.ElideRight, room.width()
        )
        with QPainter(self) as painter:
            self.style().drawComplexControl(kind, option, painter, self)
            self.style().drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option, painter, self)

    def showPopup(self) -> None:
        self.view().setMinimumWidth(min(self.view().sizeHintForColumn(0) + 36, 600))
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()
