"""What the main window holds: a rail of workspaces, the current one, the docks and the status bar."""

from typing import Any

from PySide6.QtCore import QByteArray, QPoint, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import (
    QDockWidget,
    QMainWindow,
    QMenu,
    QSizePolicy,
    QStackedWidget,
    QToolBar,
    QWidget,
)

from colorlab_gui.model.probe.sample import Sample
from colorlab_gui.model.session import Session
from colorlab_gui.model.store import listen
from colorlab_gui.model.workspaces import WORKSPACES
from colorlab_gui.views import theme
from colorlab_gui.views.figures.actions import FigureActions
from colorlab_gui.views.lessons.contents import ContentsPage
from colorlab_gui.views.lessons.dock import LessonsPanel
from colorlab_gui.views.page import Page
from colorlab_gui.views.probe.dock import ProbePanel
from colorlab_gui.views.shell.start import StartPage
from colorlab_gui.views.shell.status import Banner, StatusBar
from colorlab_gui.views.shell.style import dress
from colorlab_gui.views.shell.workspace import Workspace
from colorlab_gui.views.widgets import keys
from colorlab_gui.views.widgets.boxes import column, named
from colorlab_gui.views.widgets.figure import Figure, is_dragging
from colorlab_gui.views.widgets.grid import ViewGrid

_START = "start"
_PREFERRED_SIZE = QSize(1600, 1000)
# Wayland tells a program of neither, and calls the whole screen available.
_FRAME_AND_PANELS = QSize(100, 130)
# In a narrower window the Probe stays folded into its chip, unless it has a spectrum to show.
_ROOM_FOR_PROBE = 1500


class WindowFrame(QMainWindow):
    workspace_shown = Signal()

    def __init__(self, session: Session, size: QSize | None = None) -> None:
        super().__init__()
        self.session = session
        session.services.is_dragging = is_dragging
        theme.choose(session.settings.state.theme)
        dress(self)
        self.setWindowIcon(theme.icon("colorlab"))
        self._workspaces: dict[str, Workspace] = {}
        self._front_pages: dict[bool, QWidget] = {}
        self._stack = QStackedWidget()
        self.banner = Banner(session.notices)
        self.setCentralWidget(column(self.banner, (self._stack, 1), spacing=0))
        self.workspace_actions = self._add_rail()
        self.probe_dock = named(QDockWidget("Probe"), "probe")
        self.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.probe_dock)
        self.lessons_dock = named(QDockWidget("Lessons"), "lessons")
        self.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self.lessons_dock)
        self.rail.addAction(self.lessons_dock.toggleViewAction())
        self.rail.widgetForAction(self.lessons_dock.toggleViewAction()).setAccessibleName("Lessons")
        self.lessons_dock.toggleViewAction().triggered.connect(self._offer_contents)
        self._restore_layout(size)
        session.start()
        session.settings.watch(self, lambda settings: settings.theme, lambda _: self.rebuild())
        session.lessons.watch(
            self,
            lambda mark: mark.lesson,
            lambda lesson: self.lessons_dock.show() if lesson else None,
        )
        self._stack.setFocus()
        listen(session.library.changed, self, self.rebuild)
        for store in (session.workspace, session.at_start, session.at_contents):
            listen(store.changed, self, self._show_workspace)
        session.probe.picked.connect(self._note_pick)
        session.probe.listed.connect(self.probe_dock.show)
        session.probe.watch(
            self,
            lambda probe: probe.first is None and not probe.palette,
            lambda is_empty: self.probe_dock.hide() if is_empty else None,
        )

    @property
    def workspace(self) -> Workspace:
        """Behind the start page, it is built only if something asks for it."""
        current = self.session.workspace.state
        if current not in self._workspaces:
            self._workspaces[current] = Workspace(self.session, current)
            self._stack.addWidget(self._workspaces[current])
        return self._workspaces[current]

    @property
    def page(self) -> Page[Any]:
        return self.workspace.page

    def _add_rail(self) -> dict[str, QAction]:
        self.rail = named(QToolBar("Workspaces"), "rail")
        self.rail.setMovable(False)
        self.rail.setIconSize(QSize(26, 26))
        self.rail.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        self.rail.toggleViewAction().setVisible(False)
        self.addToolBar(Qt.ToolBarArea.LeftToolBarArea, self.rail)
        group, actions = QActionGroup(self), {}
        for number, (workspace, name) in enumerate(({_START: "Start"} | WORKSPACES).items()):
            action = actions[workspace] = group.addAction(name)
            action.setCheckable(True)
            action.setShortcut(shortcut := f"Ctrl+{number}")
            action.setToolTip(f"{name} ({keys.named(shortcut)})")
            action.triggered.connect(lambda _=False, chosen=workspace: self._go_to(chosen))
            self.rail.addAction(action)
            self.addAction(action)
            tool = self.rail.widgetForAction(action)
            tool.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            tool.setAccessibleName(name)
        self.rail.addWidget(spacer := QWidget())
        spacer.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Expanding)
        return actions

    def _go_to(self, chosen: str) -> None:
        if chosen == _START:
            self.session.go_to_start()
        else:
            self.session.go_to(chosen)

    def _note_pick(self, colour: Sample, is_first: bool) -> None:
        if colour.curves or (is_first and self.width() >= _ROOM_FOR_PROBE):
            self._open_probe()

    def _open_probe(self) -> None:
        """Not during a drag, since the view would move under the pointer."""
        if self.session.services.is_dragging():
            QTimer.singleShot(30, self, self._open_probe)
        elif self.session.probe.state.first:
            self.probe_dock.show()

    def _restore_layout(self, size: QSize | None) -> None:
        settings = self.session.settings.state
        if size or not self.restoreGeometry(
            QByteArray.fromBase64(settings.geometry.encode("ascii", "ignore"))
        ):
            room = self.screen().availableSize() - _FRAME_AND_PANELS
            self.resize(size or _PREFERRED_SIZE.boundedTo(room))
            if not size and self.size() != _PREFERRED_SIZE:
                # Only the window manager knows how much of a small screen is really free.
                self.setWindowState(Qt.WindowState.WindowMaximized)
        if not self.restoreState(QByteArray.fromBase64(settings.docks.encode("ascii", "ignore"))):
            self.probe_dock.hide()
            self.lessons_dock.hide()
        self.rail.show()

    def rebuild(self) -> None:
        """Make the views anew from the model, for a new theme or new entries in the choosers."""
        theme.choose(self.session.settings.state.theme, presenting=self.session.presenting.state)
        dress(self)
        for workspace, action in self.workspace_actions.items():
            action.setIcon(theme.icon(workspace))
        self.lessons_dock.toggleViewAction().setIcon(theme.icon("lessons"))
        for old in (
            *self._workspaces.values(),
            *self._front_pages.values(),
            self.probe_dock.widget(),
            self.lessons_dock.widget(),
        ):
            if old:
                old.hide()
                old.deleteLater()
        self._workspaces.clear()
        self._front_pages.clear()
        self.probe_panel = ProbePanel(self.session.probe, self.session.settings)
        self.probe_dock.setWidget(self.probe_panel)
        self.lessons_panel = LessonsPanel(self.session)
        self.lessons_dock.setWidget(self.lessons_panel)
        self.status = StatusBar(self.session)
        self.status.chip.clicked.connect(self.probe_dock.toggleViewAction().trigger)
        self.setStatusBar(self.status)
        self._show_workspace()

    def _show_workspace(self) -> None:
        if (focused := self.focusWidget()) and self._stack.isAncestorOf(focused):
            self._stack.setFocus()  # or Qt would hand it to some button of the next page
        if self.session.at_start.state:
            if (is_contents := self.session.at_contents.state) not in self._front_pages:
                front = self._front_pages[is_contents] = (
                    ContentsPage if is_contents else StartPage
                )(self.session)
                self._stack.addWidget(front)
            self._stack.setCurrentWidget(self._front_pages[is_contents])
            self.workspace_actions[_START].setChecked(True)
            return
        self._stack.setCurrentWidget(self.workspace)
        self.workspace_actions[self.session.workspace.state].setChecked(True)
        self.workspace_shown.emit()

    def _offer_contents(self, is_opened: bool) -> None:
        """With no lesson open, the dock has nothing to say, and the contents have."""
        if is_opened and self.session.lessons.state.lesson is None:
            self.lessons_dock.hide()
            self.session.go_to_start(contents=True)

    def offer_lessons(self) -> None:
        self.lessons_dock.show()
        self.lessons_panel.chooser.setFocus()

    def figures(self) -> list[Figure]:
        """Those on show: the page's, from its main one, then the probe's."""
        panels = [] if self.session.at_start.state else self.page.board.shown
        holders = [*(panel.holder for panel in panels), self.probe_panel]
        return [
            each
            for holder in holders
            for each in holder.findChildren(QWidget)
            if each.isVisible()
            and isinstance(each, Figure)
            and not (isinstance(each, ViewGrid) and len(each.parts()) < 2)
        ]

    def toggle_maximised(self) -> None:
        """The view with the focus, or else the main one."""
        if not self.session.at_start.state:
            board, focused = self.page.board, self.focusWidget()
            view = focused if focused and board.isAncestorOf(focused) else board.shown[0].holder
            place = view.mapTo(board, view.rect().center())
            board.toggle(board.target_at(place) if view is focused else board.shown[0].name)

    def show_figure_menu(self, figure: Figure, place: QPoint) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        FigureActions(self.session, figure).add_to(menu)
        grid, board = figure.widget.parentWidget(), self.page.board
        if isinstance(grid, ViewGrid) and len(grid.parts()) > 1:
            FigureActions(self.session, grid).add_to(menu.addMenu("All these views"))
        target = board.target_at(board.mapFromGlobal(place))
        if board.isAncestorOf(figure.widget) and (target or board.maximised):
            menu.addSeparator()
            entry = menu.addAction("Show all panels" if board.maximised else "Maximise")
            entry.triggered.connect(lambda: board.toggle(target))
        menu.popup(place)
