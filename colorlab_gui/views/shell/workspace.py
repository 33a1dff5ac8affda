"""A workspace: its pages under tabs and a caption, with the current page's controls beside them."""

from collections.abc import Callable, Sequence
from importlib import import_module
from typing import Any

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QScrollArea, QStackedWidget, QTabBar, QWidget

from colorlab_gui.model.scene import page_names
from colorlab_gui.model.session import Session
from colorlab_gui.model.store import listen
from colorlab_gui.model.workspaces import WORKSPACES
from colorlab_gui.views import theme
from colorlab_gui.views.board.chips import Chips
from colorlab_gui.views.page import Page
from colorlab_gui.views.widgets.boxes import column, fill, named, row
from colorlab_gui.views.widgets.text import button, describe, label

_CONTROLS_WIDTH = 292
# A hidden page takes about 7 MB, and is quick to build again.
_KEPT_PAGES = 2


def page_types(workspace: str) -> Sequence[Any]:
    """Imported on first use, which keeps the start quick."""
    return import_module(f"colorlab_gui.views.{workspace}").PAGES


class Workspace(QWidget):
    def __init__(self, session: Session, workspace: str) -> None:
        super().__init__()
        self._session, self._types = session, page_types(workspace)
        self._pages: dict[int, tuple[Page[Any], QWidget, QScrollArea]] = {}
        self._views, self.controls = QStackedWidget(), QStackedWidget()
        self.controls.setFixedWidth(theme.scaled(_CONTROLS_WIDTH))
        self.tabs = named(QTabBar(), "pages")
        self.tabs.setDrawBase(False)
        self.tabs.setExpanding(False)
        describe(self.tabs, f"{WORKSPACES[workspace]} pages")
        for kind in self._types:
            self.tabs.addTab(kind.name)
        self.tabs.setVisible(len(self._types) > 1)
        self._title, self._is_folded = WORKSPACES[workspace], False
        # Later, since a scene that is being set up may not have reached its own page yet. With
        # QTimer.singleShot, a workspace that is deleted first would never be freed.
        self._told, self._telling = "", QTimer(self)
        self._telling.setSingleShot(True)
        self._telling.timeout.connect(self._tell_lacking)
        listen(session.layouts.changed, self, self._layout_changed)
        canvas = column(self.tabs, (self._views, 1), spacing=0)
        canvas.setObjectName("canvas")
        fill(self, (canvas, 1), self.controls, across=True)
        if len(self._types) == 1:
            self._show(0)
            return
        ids, field = [kind.id for kind in self._types], session.models[workspace].field("page")
        field.watch(self, lambda page: self._show(ids.index(page)))
        self.tabs.currentChanged.connect(lambda index: field.set(ids[index]))

    @property
    def page(self) -> Page[Any]:
        return self._pages[self.tabs.currentIndex()][0]

    def turn_page(self, pages: int) -> None:
        self.tabs.setCurrentIndex((self.tabs.currentIndex() + pages) % self.tabs.count())

    def fold_controls(self, is_folded: bool) -> None:
        """Controls that the scene names stay out. A lesson's step that names them shows nothing else."""
        self._is_folded, page, session = is_folded, self.page, self._session
        named, is_presenting = page.showing.layout.controls, session.presenting.state
        is_step = session.lessons.state.lesson is not None and named is not None
        is_bare = is_folded if is_presenting else is_step
        self.controls.setVisible(bool(named) or not is_bare)
        self.tabs.setVisible(not is_bare and len(self._types) > 1)
        page.caption_label.setVisible(not (is_bare or is_presenting))
        for chips in self.findChildren(Chips):
            chips.setVisible(not is_bare)

    @property
    def lacking(self) -> str:
        """A line about what the scene names in vain."""
        layouts, pages = self._session.layouts.state, page_names()
        names = [f"page '{each.page[:40]}'" for each in layouts if each.page not in pages]
        names += self.page.unknown_names()
        return (
            f"The scene asks for the {' and the '.join(names[:4])}, which ColorLab does not have here."
            * bool(names)
        )

    def _show_all_controls(self) -> None:
        self.page.showing.update(controls=None)
        self.fold_controls(False)

    def _layout_changed(self) -> None:
        self.fold_controls(self._is_folded)
        self._telling.start(0)

    def _tell_lacking(self) -> None:
        if self.isVisible() and (line := self.lacking) != self._told:
            self._told = line
            if line:
                self._session.notices.done.emit(line)

    def _show(self, index: int) -> None:
        # It goes to the end, so that the first is the one that has been hidden for longest.
        built = self._pages.pop(index, None) or self._build(self._types[index])
        _, view, controls = self._pages[index] = built
        self.tabs.setCurrentIndex(index)
        self._views.setCurrentWidget(view)
        self.controls.setCurrentWidget(controls)
        self._layout_changed()
        if len(self._pages) > _KEPT_PAGES:
            for part in self._pages.pop(next(iter(self._pages)))[1:]:
                part.deleteLater()

    def _build(
        self, kind: Callable[[Session], Page[Any]]
    ) -> tuple[Page[Any], QWidget, QScrollArea]:
        page = kind(self._session)
        view, controls = self._captioned(page), _controls_of(page, self._show_all_controls)
        self._views.addWidget(view)
        self.controls.addWidget(controls)
        return page, view, controls

    def _captioned(self, page: Page[Any]) -> QWidget:
        """A presentation has its lesson's text in place of the caption, and no tabs to name the page."""
        title = label(page.name or self._title)
        title.setFont(theme.font(1.2, bold=True))
        page.conditions.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        page.conditions.setFont(theme.font(0.92))
        chips = Chips(page.board)
        if self._session.presenting.state:
            head, foot = row(title, (page.conditions, 1), page.caption_label), row(chips, None)
            page.caption_label.hide()
        else:
            head = row(*[title] * (len(self._types) == 1), (page.caption_label, 1), spacing=12)
            foot = row(chips, (page.conditions, 1))
        head.setContentsMargins(12, 7, 12, 6)
        foot.setContentsMargins(10, 1, 12, 4)
        return column(head, (page, 1), foot, spacing=0)


def _controls_of(page: Page[Any], show_all: Callable[[], object]) -> QScrollArea:
    showing = page.showing
    every = button("Show all controls", show_all, "The scene names only these.")
    area = named(QScrollArea(), "controls")
    area.setWidgetResizable(True)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(column(page.form, None, named(every, "chip"), margin=12))
    showing.watch(every, lambda: every.setVisible(showing.layout.controls is not None))
    return area
