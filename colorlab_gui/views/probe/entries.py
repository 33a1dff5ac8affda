"""Typing colours: the two of the probe, the gradient between them, and a list."""

from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QCheckBox, QLineEdit, QWidget

from colorlab_gui.core.display import display_rgb
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.files.colours.css import write_css
from colorlab_gui.files.colours.numbers import CHOOSE_SCALE, LOOKS_LIKE_100
from colorlab_gui.model.probe.model import ProbeModel
from colorlab_gui.model.store import Store, listen
from colorlab_gui.views import theme
from colorlab_gui.views.probe.strip import Strip
from colorlab_gui.views.widgets.boxes import column, fill, row
from colorlab_gui.views.widgets.dialogs import COLOUR_LISTS, ask_to_open
from colorlab_gui.views.widgets.inputs import Chooser
from colorlab_gui.views.widgets.swatch import Swatch
from colorlab_gui.views.widgets.text import Remark, button, describe, icon_button, label

TAGS = "12"
_HELP = "A hex code, a name, any colour of CSS such as oklch(0.7 0.15 40), or three numbers."


def _without_flag(message: str) -> str:
    return message.partition(CHOOSE_SCALE)[0].strip()


class ProbeEntries(QWidget):
    """`space` is that of typed numbers and of copied CSS."""

    def __init__(self, model: ProbeModel, space: Store[str]) -> None:
        super().__init__()
        self._model, self._space, self._spaces = model, space, model.catalogue[SPACES]
        self._again: Callable[[float], None] = lambda _: None
        self.swatches = [Swatch(f"Colour {tag}") for tag in TAGS]
        for swatch in self.swatches:
            swatch.setFixedSize(theme.scaled(52), theme.scaled(26))
        self.entries = [
            self._entry("first", "Probe colour 1", "Click a view, or type", _HELP),
            self._entry("second", "Probe colour 2", "Shift-click, or type", _HELP),
        ]
        numbers = Chooser(
            "Typed coordinates",
            self._spaces,
            space.set,
            "The space of three numbers typed above, of copied CSS, and of the columns' names.",
        )
        space.field().watch(numbers, numbers.display)
        self._copy = button("Copy CSS", self._copy_css, "Colour 1, in this space if CSS has it.")
        self.notes = Remark("", "warning")
        self._rescale = button("Read it as 0–100", lambda: self._again(100), "With 100 for white.")
        swap = icon_button("swap", "Swap the two colours", model.swap)
        clear = icon_button("close", "Clear the second colour", lambda: model.update(second=None))
        fill(
            self,
            row(self.swatches[0], (self.entries[0], 1), swap, spacing=4),
            row(self.swatches[1], (self.entries[1], 1), clear, spacing=4),
            row(label("Numbers in"), (numbers, 1), self._copy),
            self._make_gradient(),
            self._make_list(),
            self.notes,
            self._rescale,
            spacing=4,
        )
        listen(model.changed, self, self._draw)
        self._draw()

    def _entry(self, role: str, name: str, placeholder: str, help_text: str) -> QLineEdit:
        entry = QLineEdit()
        entry.setPlaceholderText(placeholder)
        describe(entry, name, help_text)
        entry.editingFinished.connect(lambda: self._entered(entry, role))
        return entry

    def _make_gradient(self) -> QWidget:
        between, longer = self._model.field("between"), self._model.field("longer_hue")
        chooser = Chooser(
            "Gradient in",
            self._spaces,
            between.set,
            "The space in which the path runs straight. In XYZ it is the mixture of two lights.",
        )
        between.watch(chooser, chooser.display)
        self._longer, self.gradient = QCheckBox("Long way"), Strip("Gradient")
        describe(self._longer, "Long way", "Round the other side of the hue circle.")
        self._longer.clicked.connect(longer.set)
        longer.watch(self._longer, self._longer.setChecked)
        self._between = column(row(label("Gradient in"), (chooser, 1), self._longer), self.gradient)
        return self._between

    def _make_list(self) -> QWidget:
        self.list_entry = self._entry(
            "list",
            "List of colours",
            "List: red #0af teal",
            "Hex codes, names or colours of CSS, to mark in every view.",
        )
        self.listed = Strip("Listed colours", "Click one to probe it.")
        self.listed.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.listed.chosen.connect(
            lambda k, as_second: self._model.pick(self._model.state.palette[k].colour, as_second)
        )
        opener = button("Open…", self._open_list, "A table of colours, a palette or a style sheet.")
        opener.setAccessibleName("Open a list of colours")
        clear = icon_button("close", "Clear the list", self._clear_list)
        return column(row((self.list_entry, 1), opener, clear, spacing=4), self.listed)

    def _open_list(self) -> None:
        for path in ask_to_open(self, "Open a list of colours", COLOUR_LISTS):
            self._model.open_palette(path)

    def _clear_list(self) -> None:
        self._model.update(palette=())

    def _entered(self, entry: QLineEdit, role: str) -> None:
        if not entry.isModified():
            return
        entry.setModified(False)
        if entry.text().strip():
            self._again = partial(self._read, entry.text(), role)
            self._read(entry.text(), role, None)
        elif role == "list":
            self._clear_list()
        else:
            self._model.update(second=None, **{"first": None} if role == "first" else {})

    def _read(self, text: str, role: str, scale: float | None) -> None:
        try:
            notes = self._model.enter(text, self._spaces[self._space.state], scale, role=role)
        except InputError as error:
            self._model.rejected.emit(_without_flag(str(error)))
        else:
            self._tell(list(map(_without_flag, notes)))

    def _tell(self, notes: list[str]) -> None:
        self.notes.setText(" ".join(notes))
        self._rescale.setVisible(LOOKS_LIKE_100 in notes)

    def _copy_css(self) -> None:
        if colour := self._model.state.first:
            text = write_css(colour.under(D65), D65, self._spaces[self._space.state])
            QApplication.clipboard().setText(text)
            self._model.services.notices.done.emit(f"Copied {text}")

    def _draw(self) -> None:
        state = self._model.state
        shown = [*state.samples.values(), None, None]
        for tag, swatch, entry, colour in zip(
            TAGS, self.swatches, self.entries, shown, strict=False
        ):
            swatch.display(colour.hex if colour else "", tag)
            entry.setText(colour.hex if colour else "")
        self._tell([])
        self._copy.setEnabled(state.first is not None)
        path = self._model.gradient(np.linspace(0, 1, 160))
        self._between.setVisible(path is not None)
        self._longer.setVisible(
            self._model.catalogue[SPACES][state.between].polar_form_of is not None
        )
        if state.first and path is not None:
            self.gradient.display(display_rgb(path, np.array(state.first.white)))
        xyz = np.array([each.colour.under(D65) for each in state.palette]).reshape(-1, 3)
        self.listed.display(display_rgb(xyz))
        if not state.palette:
            self.list_entry.clear()
