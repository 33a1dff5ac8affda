"""The menu bar."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QMenu, QMessageBox

from colorlab_gui import __version__
from colorlab_gui.files.recovery import recoverable
from colorlab_gui.files.settings import Settings
from colorlab_gui.model.store import listen
from colorlab_gui.views.figures.actions import FigureActions
from colorlab_gui.views.lessons.controls_menu import list_controls
from colorlab_gui.views.lessons.formulas import show_formulas
from colorlab_gui.views.lessons.glossary import show_glossary
from colorlab_gui.views.lessons.handouts import make_handouts
from colorlab_gui.views.shell.desktop import is_colour_managed
from colorlab_gui.views.shell.frame import WindowFrame
from colorlab_gui.views.shell.opening import choose_and_open, open_files
from colorlab_gui.views.shell.saving import save_scene, save_scene_as
from colorlab_gui.views.shell.screen_colours import ScreenColours
from colorlab_gui.views.widgets import keys
from colorlab_gui.views.widgets.text import menu_text

_ABOUT = (
    f"ColorLab {__version__}, a desktop laboratory for colour.\n\n"
    "It builds on the papers on proLab (Konovalenko, Smagina, Nikolaev and Nikolaev), MLAB (Du, Xu "
    "and Li), Lpy (Sverdlov), closed spectral models (Nikolaev, Konovalenko and Nikolaev) and "
    "underwater simulation (Shepelev).\n\nFile → Data sets credits its data. It uses Qt and libvips "
    "under the LGPL."
)


class Menus:
    def __init__(self, window: WindowFrame) -> None:
        self._window, self._session = window, window.session
        bar = window.menuBar()
        self._add_file(bar.addMenu("&File"))
        self._add_edit(bar.addMenu("&Edit"))
        self._add_view(bar.addMenu("&View"))
        self._add_lessons(bar.addMenu("&Lessons"))
        helps = bar.addMenu("&Help")
        self._add(helps, "&Glossary", partial(show_glossary, window), "F1")
        self._add(helps, "&System report", self._show_report)
        self._add(
            helps, "&About ColorLab", lambda: QMessageBox.about(window, "About ColorLab", _ABOUT)
        )

    def _add(self, menu: QMenu, text: str, run: Callable[[], object], *shortcuts: str) -> QAction:
        action = menu.addAction(text)
        action.setShortcuts(keys.sequences(*shortcuts))
        action.triggered.connect(lambda: run())
        # The shortcut must work while the menu bar is hidden.
        self._window.addAction(action)
        return action

    def _add_file(self, menu: QMenu) -> None:
        window, session = self._window, self._session
        self._add(menu, "&New scene", session.document.new, "Ctrl+N")
        self._add(menu, "&Open…", partial(choose_and_open, window, session), "Ctrl+O")
        recent = menu.addMenu("Open &recent")
        session.settings.watch(
            recent,
            lambda settings: settings.recent_files,
            lambda paths: self._list_files(recent, {Path(each): each for each in paths}),
        )
        recover = menu.addMenu("Re&cover")
        menu.aboutToShow.connect(
            lambda: self._list_files(recover, {each: each.stem for each in recoverable()})
        )
        self._add(menu, "&Save scene", partial(save_scene, window, session), "Ctrl+S")
        self._add(menu, "Save scene &as…", partial(save_scene_as, window, session), "Ctrl+Shift+S")
        menu.addSeparator()
        self._add(menu, "&Import spectra…", self._import_spectra, "Ctrl+Shift+I")
        self._add(menu, "&Data sets…", self._show_data_sets)
        menu.addSeparator()
        export = self._add(
            menu,
            "Export…",
            lambda: None if session.at_start.state else window.page.export(),
            "Ctrl+E",
        )
        figures = menu.addMenu("&Figures")

        def prepare() -> None:
            export.setText(f"{window.page.export_name or 'Export'}…")
            export.setEnabled(bool(window.page.export_name) and not session.at_start.state)
            for old in figures.findChildren(QMenu):
                old.deleteLater()
            figures.clear()
            for figure in window.figures():
                FigureActions(session, figure).add_to(
                    figures.addMenu(menu_text(figure.widget.accessibleName()))
                )

        menu.aboutToShow.connect(prepare)
        menu.aboutToHide.connect(lambda: export.setEnabled(True))
        menu.addSeparator()
        self._add(menu, "&Quit", window.close, "Ctrl+Q")

    def _list_files(self, menu: QMenu, paths: Mapping[Path, str]) -> None:
        for action in menu.actions():
            menu.removeAction(action)
            action.deleteLater()
        menu.setEnabled(bool(paths))
        for path, name in paths.items():
            menu.addAction(menu_text(name)).triggered.connect(
                lambda _=False, path=path: open_files(self._window, self._session, [path])
            )

    def _add_edit(self, menu: QMenu) -> None:
        history = self._session.document.history
        undo = self._add(menu, "&Undo", history.undo, "Ctrl+Z")
        redo = self._add(menu, "&Redo", history.redo, "Ctrl+Shift+Z", "Ctrl+Y")

        def enable() -> None:
            undo.setEnabled(history.can_undo)
            redo.setEnabled(history.can_redo)

        listen(history.changed, menu, enable)
        enable()
        menu.addSeparator()
        self._add(menu, "&Copy figure", self._copy_figure, "Ctrl+C")
        self._add(menu, "C&lear the probe", self._session.probe.clear, "Ctrl+Shift+X")
        self._add(menu, "Cancel running &jobs", self._escape, "Esc")

    def _copy_figure(self) -> None:
        """The one with the focus, or else the page's first."""
        for figure in sorted(self._window.figures(), key=lambda each: not each.widget.hasFocus())[
            :1
        ]:
            FigureActions(self._session, figure).copy()

    def _escape(self) -> None:
        session = self._session
        if session.presenting.state:
            session.presenting.set(False)
        else:
            session.worker.cancel_titled()

    def _add_view(self, menu: QMenu) -> None:
        window, session = self._window, self._session
        menu.addActions(list(window.workspace_actions.values()))
        self._add(menu, "&Next page", lambda: window.workspace.turn_page(1), "Ctrl+Tab")
        self._add(menu, "Pre&vious page", lambda: window.workspace.turn_page(-1), "Ctrl+Shift+Tab")
        self._add(menu, "&Maximise or restore a panel", window.toggle_maximised, "Ctrl+M")
        controls = menu.addMenu("&Controls on this page")
        controls.aboutToShow.connect(lambda: list_controls(controls, window.page))
        menu.addSeparator()
        for dock, shortcut in ((window.probe_dock, "Ctrl+I"), (window.lessons_dock, "Ctrl+L")):
            dock.toggleViewAction().setShortcut(shortcut)
            menu.addAction(dock.toggleViewAction())
            window.addAction(dock.toggleViewAction())
        menu.addSeparator()
        themes = QActionGroup(menu)
        for name in ("dark", "light"):
            action = themes.addAction(
                self._add(
                    menu,
                    f"&{name.capitalize()} theme",
                    partial(session.settings.field("theme").set, name),
                )
            )
            action.setCheckable(True)
            session.settings.watch(action, partial(_has_theme, name), action.setChecked)
        if not is_colour_managed():
            colours, profiles = (
                ScreenColours(window, session.screens),
                menu.addMenu("&Screen profile"),
            )
            profiles.aboutToShow.connect(lambda: colours.fill_menu(profiles))
        menu.addSeparator()
        self._add(
            menu,
            "&Present",
            lambda: session.presenting.set(not session.presenting.state),
            "F5",
            "F11",
        )

    def _add_lessons(self, menu: QMenu) -> None:
        window, session, lessons = self._window, self._session, self._session.lessons
        self._add(menu, "C&ontents", partial(session.go_to_start, contents=True))
        self._add(menu, "&Choose a lesson", window.offer_lessons)
        menu.addSeparator()
        for action in (
            self._add(menu, "&Next step", partial(lessons.advance, 1), "PgDown"),
            self._add(menu, "&Previous step", partial(lessons.advance, -1), "PgUp"),
            self._add(menu, "Show or hide the &answer", lessons.toggle_answer, "Ctrl+Return"),
            self._add(menu, "&Show me", lessons.show_solution, "Ctrl+Shift+Return"),
            self._add(menu, "&Formulas and references", partial(show_formulas, window, lessons)),
            self._add(menu, "&Leave the lesson", lessons.leave),
        ):
            lessons.watch(action, lambda mark: mark.lesson is not None, action.setEnabled)
        menu.addSeparator()
        self._add(menu, "&Record a lesson…", self._show_recorder)
        self._add(menu, "Make &handouts…", partial(make_handouts, window, lessons))

    # These four are imported when they are asked for, which keeps the start quick.

    def _import_spectra(self) -> None:
        from colorlab_gui.views.library.importing import choose_and_import

        choose_and_import(self._window, self._session)

    def _show_data_sets(self) -> None:
        from colorlab_gui.views.library.data_sets import show_data_sets

        show_data_sets(self._window, self._session)

    def _show_recorder(self) -> None:
        from colorlab_gui.views.lessons.recorder import show_recorder

        show_recorder(self._window, self._session)

    def _show_report(self) -> None:
        from colorlab_gui.views.shell.report import show_report

        show_report(self._window, self._session)


def _has_theme(name: str, settings: Settings) -> bool:
    return settings.theme == name
