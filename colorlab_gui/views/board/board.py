"""The panels of a page: which are on show, where they stand, and which is maximised."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QEvent, QPoint, QRect, QSize, QSizeF, Qt, Signal
from PySide6.QtGui import QHoverEvent
from PySide6.QtWidgets import QStackedWidget, QWidget

from colorlab_gui.model.layouts import Showing
from colorlab_gui.views import theme
from colorlab_gui.views.board.arranging import Sheet, arrange
from colorlab_gui.views.board.pending import Pending
from colorlab_gui.views.widgets import keys
from colorlab_gui.views.widgets.boxes import named
from colorlab_gui.views.widgets.figure import Canvas, Figure
from colorlab_gui.views.widgets.grid import ViewGrid
from colorlab_gui.views.widgets.table import Table
from colorlab_gui.views.widgets.text import describe, icon_button

_WIDTH_STEP = 24
_TRIAL_SIZE = QSize(600, 600)
_NOTICE_SIZE = QSize(300, 110)


@dataclass(eq=False)
class Panel:
    """Scenes know it by `name`. It exists only while `when` holds; with a `height` it is a strip."""

    name: str
    title: str
    holder: Pending
    is_usual: bool
    when: Callable[[], bool]
    height: int

    @property
    def figure(self) -> Figure | None:
        content = self.holder.content
        shown = content.currentWidget() if isinstance(content, QStackedWidget) else content
        return shown if isinstance(shown, Figure) else content.findChild(Table)

    @property
    def is_sheet(self) -> bool:
        return not isinstance(self.holder.content, Canvas | ViewGrid | QStackedWidget)

    def usual_size(self, size: QSize) -> QSizeF:
        """A panel that switches between figures is planned for as a square."""
        content = self.holder.content
        return (
            content.usual_size(size) if isinstance(content, Figure) else Figure().usual_size(size)
        )

    def sheet(self) -> Sheet:
        content = self.holder.content
        if not self.holder.has_content:
            notice = _NOTICE_SIZE * theme.current().scale
            return Sheet(notice.width(), 2 * notice.width(), lambda _: notice.height())
        hint = content.sizeHint()
        # In steps, so that a digit more or less moves nothing.
        hint.setWidth(-(-hint.width() // _WIDTH_STEP) * _WIDTH_STEP)
        if isinstance(content, Table):
            bar = content.horizontalScrollBar().sizeHint().height()
            widest = hint.width() + theme.scaled(24) * content.columnCount()
            return Sheet(
                hint.width(),
                widest,
                lambda width: hint.height() + bar * (width < content.sizeHint().width()),
            )
        return Sheet(
            hint.width(),
            round(1.25 * hint.width()),
            lambda width: max(content.heightForWidth(width), hint.height()),
        )


class Board(QWidget):
    """The first panel on show is the main one. `changed` is sent when others come on show."""

    changed = Signal()

    def __init__(self, showing: Showing, is_held: Callable[[], bool]) -> None:
        """While `is_held`, as during a drag, the panels stay in place whatever their data do."""
        super().__init__()
        self._is_held = is_held
        self.panels: list[Panel] = []
        self.showing = showing
        self._seen: tuple[object, ...] = ()
        self._shapes: tuple[object, ...] = ()
        self._hovered = ""
        self.corner = named(
            icon_button("maximise", "Maximise", lambda: self.toggle(self._hovered)), "corner"
        )
        self.corner.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.corner.setParent(self)
        self.corner.hide()
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setMinimumSize(200, 150)
        showing.watch(self, self.refresh)

    def add(self, panel: Panel) -> None:
        panel.holder.setParent(self)
        panel.holder.hide()
        self.panels.append(panel)
        self.refresh()

    @property
    def offered(self) -> list[Panel]:
        return [panel for panel in self.panels if panel.when()]

    @property
    def chosen(self) -> list[Panel]:
        """Those on show when none is maximised. A page is never empty."""
        layout, offered = self.showing.layout, self.offered
        return [
            each for each in offered if layout.shows_panel(each.name, usually=each.is_usual)
        ] or offered[:1]

    @property
    def maximised(self) -> tuple[Panel, int | None] | None:
        """The panel, and the one of its like views if it is not the whole."""
        name, _, part = self.showing.layout.maximised.partition("/")
        panel = next((each for each in self.offered if each.name == name), None)
        is_view = re.fullmatch(r"[1-9][0-9]{0,2}", part)
        return (panel, int(part) - 1 if is_view else None) if panel else None

    @property
    def shown(self) -> list[Panel]:
        return [maximised[0]] if (maximised := self.maximised) else self.chosen

    def choose(self, name: str, is_shown: bool) -> None:
        layout = self.showing.layout
        kept = {
            each.name
            for each in self.panels
            if layout.shows_panel(each.name, usually=each.is_usual)
        }
        kept |= {each.name for each in self.chosen}
        names = tuple(
            each.name
            for each in self.panels
            if (is_shown if each.name == name else each.name in kept)
        )
        is_usual = names == tuple(each.name for each in self.panels if each.is_usual)
        self.showing.update(panels=None if is_usual else names, maximised="")

    def toggle(self, target: str) -> None:
        """Maximise a panel or one of its views, or bring the others back."""
        self.showing.update(maximised="" if self.maximised else target)

    def _targets(self) -> dict[str, QRect]:
        """What can be maximised, with its place."""
        targets: dict[str, QRect] = {}
        for panel in self.shown:
            figure = panel.figure
            parts = figure.parts() if figure and panel.holder.has_content else []
            if figure and len(parts) > 1:
                corner = figure.widget.mapTo(self, QPoint())
                targets |= {
                    f"{panel.name}/{k}": part.toRect().translated(corner)
                    for k, part in enumerate(parts, 1)
                }
            else:
                targets[panel.name] = panel.holder.geometry()
        return targets

    def target_at(self, place: QPoint) -> str:
        """Empty if there is nothing there, or it has the page to itself anyway."""
        targets = self._targets()
        found = (name for name, box in targets.items() if box.contains(place))
        return next(found, "") if len(targets) > 1 else ""

    def refresh(self) -> None:
        """Arrange anew if other panels are on show or their shapes have changed."""
        shown, maximised = self.shown, self.maximised
        if (seen := (shown, self.offered, maximised)) != self._seen:
            self._seen = seen
            for panel in self.panels:
                panel.holder.setVisible(panel in shown)
                if figure := panel.figure:
                    figure.show_only(maximised[1] if maximised and maximised[0] is panel else None)
            self._place()
            self.changed.emit()
        elif not self._is_held():
            if self._measure() == self._shapes:
                self._arrange_within()
            else:
                self._place()

    def _arrange_within(self) -> None:
        for panel in self.shown if self.isVisible() else ():
            if figure := panel.figure:
                figure.arrange()

    def _measure(self) -> tuple[object, ...]:
        """All that the panels' places depend on."""
        shapes: list[object] = []
        for panel in self.shown if self.isVisible() else ():
            if panel.is_sheet:
                sheet = panel.sheet()
                shapes.append((sheet.width, sheet.height(sheet.width)))
            else:
                shapes.append(panel.usual_size(_TRIAL_SIZE))
        return tuple(shapes)

    def _place(self) -> None:
        shown = self.shown
        if not (shown and self.isVisible()):
            return
        self._shapes = self._measure()
        strips = [each for each in shown[1:] if each.height]
        sheets = [each for each in shown if each.is_sheet]
        figures = [each for each in shown if each not in (*strips, *sheets)]
        room = self.size()
        for strip in reversed(strips):
            height = min(strip.height, self.height() // 4)
            room.setHeight(room.height() - height)
            strip.holder.setGeometry(0, room.height(), room.width(), height)
        places = arrange(
            room,
            [each.usual_size for each in figures],
            [each.sheet() for each in sheets],
            sheets_first=shown[0] in sheets,
        )
        for panel, place in zip(
            (*figures, *sheets), (*places.figures, *places.sheets), strict=True
        ):
            panel.holder.setGeometry(place)
        self._arrange_within()
        self._offer("")

    def _offer(self, target: str) -> None:
        """The corner button follows the pointer, and stays while it would bring the others back."""
        self._hovered, is_maximised = target, bool(self.maximised)
        if is_maximised or target:
            name = "Show all panels" if is_maximised else "Maximise"
            box = self.rect() if is_maximised else self._targets()[target]
            describe(self.corner, name, f"{name} ({keys.named('Ctrl+M')})")
            self.corner.setIcon(theme.icon("restore" if is_maximised else "maximise"))
            self.corner.adjustSize()
            self.corner.move(box.right() - self.corner.width() - 3, box.top() + 3)
            self.corner.raise_()
        self.corner.setVisible(is_maximised or bool(target))

    def event(self, event: QEvent) -> bool:
        kind = QEvent.Type
        if event.type() in (kind.Resize, kind.Show):
            self._place()
        elif event.type() == kind.LayoutRequest:
            self.refresh()
        elif isinstance(event, QHoverEvent):
            target = (
                ""
                if event.type() == kind.HoverLeave
                else self.target_at(event.position().toPoint())
            )
            if target != self._hovered:
                self._offer(target)
        return super().event(event)
