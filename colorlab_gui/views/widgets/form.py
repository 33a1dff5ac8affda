"""A column of controls, each bound to one field of a store, with all but a few under headings."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QCheckBox, QGridLayout, QLabel, QPushButton, QWidget

from colorlab_gui.core.parameters import Choice, Quantity, Switch
from colorlab_gui.core.registry import BUILT_IN, Catalogue, Registry
from colorlab_gui.model.layouts import Layouts, Showing
from colorlab_gui.model.slider_colours import SliderColours
from colorlab_gui.model.store import Field, State, Store, listen
from colorlab_gui.model.tasks import Model
from colorlab_gui.views import theme
from colorlab_gui.views.widgets import text
from colorlab_gui.views.widgets.boxes import empty, fill, named, row
from colorlab_gui.views.widgets.inputs import Chooser, Options, entries_of
from colorlab_gui.views.widgets.slider import Slider

Widget = TypeVar("Widget", bound=QWidget)
Target = str | Field
"""A field, or the name of one at the top of the form's own state."""


class Control(QWidget):
    """One row of a form. Scenes know it by `name`; a note has that of the control before it."""

    def __init__(self, content: QWidget, name: str, title: str, showing: Showing) -> None:
        super().__init__()
        self.name, self.title = name, title
        fill(self, content).setContentsMargins(0, 0, 0, theme.scaled(7))
        showing.watch(self, lambda: self._show(showing.layout.shows_control(name)))

    def _show(self, is_shown: bool) -> None:
        # Showing a widget that has no parent yet would make it a window.
        if not is_shown or self.parentWidget():
            self.setVisible(is_shown)


class Form(QWidget, Generic[State]):
    def __init__(
        self, store: Store[State], catalogue: Catalogue = BUILT_IN, showing: Showing | None = None
    ) -> None:
        """A registry given as options is offered as `catalogue` has it."""
        super().__init__()
        self.store, self.catalogue = store, catalogue
        self.showing = showing or Showing(Layouts(self), "")
        # What unfolds it, if it lies under a heading of its own.
        self.heading: QPushButton | None = None
        self._layout, self._last_name = fill(self), ""

    def _field(self, target: Target) -> Field:
        return self.store.field(target) if isinstance(target, str) else target

    def _name(self, target: Target) -> str:
        return ".".join(map(str, self._field(target).path))

    def _offered(self, options: Options) -> Options:
        return self.catalogue[options] if isinstance(options, Registry) else options

    def controls(self) -> list[Control]:
        """In their order, without the notes."""
        return [each for each in self.findChildren(Control) if each.title]

    def add(self, widget: Widget, name: str = "", title: str = "") -> Widget:
        """With no name, it is shown and hidden with the control before it."""
        self._last_name = name or self._last_name
        self._layout.addWidget(Control(widget, self._last_name, title, self.showing))
        return widget

    def group(self, when: Callable[[State], bool] | None = None) -> "Form[State]":
        """A nested form, on show only while `when` holds."""
        group = Form(self.store, self.catalogue, self.showing)
        group._last_name = self._last_name
        self._layout.addWidget(group)
        if when:
            self.store.watch(group, when, group.setVisible)
        return group

    def fold(self, title: str) -> "Form[State]":
        """A nested form under a heading. Controls that a scene names are shown without it."""
        showing = self.showing
        heading = named(text.button(title, lambda: showing.toggle_heading(title)), "heading")
        heading.setAccessibleName(f"{title} heading")
        heading.setFont(theme.font(bold=True))
        heading.setIconSize(QSize(theme.scaled(12), theme.scaled(12)))
        self._layout.addWidget(heading)
        body = self.group()
        body.heading, body._last_name = heading, ""

        def show() -> None:
            is_unfolded, is_named = showing.is_unfolded(title), showing.layout.controls is not None
            heading.setIcon(theme.icon("unfolded" if is_unfolded else "folded"))
            heading.setVisible(not is_named)
            body.setVisible(is_named or is_unfolded)

        showing.watch(body, show)
        return body

    def varying(
        self, select: Callable[[State], Any], build: Callable[["Form[State]", Any], object]
    ) -> None:
        """A nested form that is built anew whenever the selected part of the state changes."""
        holder = self.group()

        def rebuild(selected: Any) -> None:
            empty(holder._layout)
            build(holder.group(), selected)

        self.store.watch(holder, select, rebuild)

    def control(self, target: Target) -> QWidget:
        """The slider, chooser or check box that the field's declaration asks for."""
        parameter = self._field(target).parameter
        if isinstance(parameter, Choice):
            return self.choice(target, parameter.label, parameter.options, parameter.help)
        if isinstance(parameter, Switch):
            return self.check(target, parameter.label, parameter.help)
        return self.slider(target)

    def slider(
        self,
        target: Target,
        instead: Quantity | None = None,
        colours: SliderColours | None = None,
        default: float | None = None,
    ) -> Slider:
        """`instead` is for a field whose meaning depends on another, and so has no one declaration."""
        field = self._field(target)
        quantity = instead or field.parameter
        assert isinstance(quantity, Quantity)
        is_whole = type(field.value) is int
        slider = self.add(
            Slider(
                quantity,
                field.default if default is None else default,
                lambda value: field.set(round(value) if is_whole else value),
            ),
            self._name(field),
            quantity.label,
        )
        field.watch(slider, slider.display)
        if colours:
            slider.track.colours = colours
            listen(self.store.changed, slider, slider.track.update)
            if isinstance(self.store, Model):
                listen(self.store.drafting.changed, slider, slider.track.update)
        return slider

    def choice(
        self,
        target: Target,
        title: str,
        options: Options,
        help_text: str,
        on_chosen: Callable[[Any], object] | None = None,
    ) -> Chooser:
        field = self._field(target)
        chooser = Chooser(title, self._offered(options), on_chosen or field.set, help_text)
        field.watch(chooser, chooser.display)
        self.labelled(title, chooser, self._name(field))
        return chooser

    def labelled(self, title: str, widget: QWidget, name: str) -> None:
        caption = text.label(title, wrap=True)
        caption.setFixedWidth(theme.scaled(92))
        caption.setToolTip(widget.toolTip())
        self.add(row(caption, (widget, 1), spacing=4), name, title)

    def check(self, target: Target, title: str, help_text: str) -> QCheckBox:
        field = self._field(target)
        box = self.add(_check_box(title, help_text, field.set), self._name(field), title)
        field.watch(box, box.setChecked)
        return box

    def checklist(self, target: Target, title: str, options: Options, columns: int = 1) -> None:
        """For a tuple of keys; newly ticked ones go to its end."""
        field = self._field(target)
        grid = QGridLayout(self.add(QWidget(), self._name(field), title))
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(3)
        for index, (key, name, summary) in enumerate(entries_of(self._offered(options))):

            def toggle(is_on: bool, key: Any = key) -> None:
                others = tuple(each for each in field.value if each != key)
                field.set((*others, key) if is_on else others)

            box = _check_box(name, summary or name, toggle)
            box.setMinimumWidth(1)
            field.watch(box, lambda chosen, box=box, key=key: box.setChecked(key in chosen))  # type: ignore[misc]
            grid.addWidget(box, *divmod(index, columns))
            grid.setColumnStretch(index % columns, 1)

    def button(
        self, name: str, title: str, action: Callable[[], object], help_text: str
    ) -> QPushButton:
        return self.add(text.button(title, action, help_text), name, title.rstrip("…"))

    def buttons(self, name: str, *buttons: QPushButton) -> None:
        for each in buttons:
            each.setMinimumWidth(1)
        shares = (
            (each, each.fontMetrics().horizontalAdvance(each.text()) + 16) for each in buttons
        )
        self.add(
            row(*shares, spacing=4), name, ", ".join(each.accessibleName() for each in buttons)
        )

    def note(self, words: str | Callable[[State], str] = "", tone: str = "muted") -> QLabel:
        note = self.add(text.Remark(words if isinstance(words, str) else "", tone))
        note.setFont(theme.font(0.92))
        if not isinstance(words, str):
            self.store.watch(note, words, note.setText)
        return note


def _check_box(name: str, help_text: str, on_clicked: Callable[[bool], object]) -> QCheckBox:
    box = QCheckBox(text.menu_text(name))
    text.describe(box, name, help_text)
    box.clicked.connect(lambda: on_clicked(box.isChecked()))
    return box
