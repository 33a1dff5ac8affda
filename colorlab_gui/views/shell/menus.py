"""The menu bar."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QMessageBox

from colorlab_gui import __version__
from colorlab_gui.files.settings import Settings
from colorlab_gui.views.library.data_sets import show_data_sets
from colorlab_gui.views.library.importing import choose_and_import
from colorlab_gui.views.shell.opening import choose_and_open, open_files
from colorlab_gui.views.widgets.text import menu_text

if TYPE_CHECKING:
    from colorlab_gui.views.shell.window import MainWindow


def add_menus(window: "MainWindow") -> None:
    session, bar = window.session, window.menuBar()

    def add(menu: QMenu, text: str, run: Callable[[], object], shortcut: str = "") -> QAction:
        action = menu.addAction(text)
        action.setShortcut(QKeySequence(shortcut))
        action.triggered.connect(lambda: run())
        # The shortcut must work while the menu bar is hidden.
        window.addAction(action)
        return action

    file = bar.addMenu("&File")
    add(file, "&Open…", partial(choose_and_open, window), "Ctrl+O")
    recent = file.addMenu("Open &recent")
    session.settings.watch(
        recent, lambda settings: settings.recent_files, partial(_list_recent, window, recent)
    )
    file.addSeparator()
    add(file, "&Import spectra…", partial(choose_and_import, window, session), "Ctrl+Shift+I")
    add(file, "&Data sets…", partial(show_data_sets, window, session))
    file.addSeparator()
    export = add(file, "Export…", lambda: window.page.export(), "Ctrl+E")

    def name_export() -> None:
        export.setText(f"{window.page.export_name or 'Export'}…")
        export.setEnabled(bool(window.page.export_name))

    file.aboutToShow.connect(name_export)
    file.aboutToHide.connect(lambda: export.setEnabled(True))
    file.addSeparator()
    add(file, "&Quit", window.close, "Ctrl+Q")

    view = bar.addMenu("&View")
    view.addActions(list(window.workspace_actions.values()))
    view.addSeparator()
    window.probe_dock.toggleViewAction().setShortcut("Ctrl+I")
    view.addAction(window.probe_dock.toggleViewAction())
    view.addSeparator()
    themes, theme = QActionGroup(view), session.settings.field("theme")
    for name in ("dark", "light"):
        action = themes.addAction(
            add(view, f"&{name.capitalize()} theme", partial(theme.set, name))
        )
        action.setCheckable(True)
        session.settings.watch(action, partial(_has_theme, name), action.setChecked)
    view.addSeparator()
    add(view, "&Cancel running jobs", session.worker.cancel_titled, "Esc")

    add(bar.addMenu("&Help"), "&About ColorLab", partial(_about, window))


def _has_theme(name: str, settings: Settings) -> bool:
    return settings.theme == name


def _list_recent(window: "MainWindow", menu: QMenu, paths: tuple[str, ...]) -> None:
    for action in menu.actions():
        menu.removeAction(action)
        action.deleteLater()
    menu.setEnabled(bool(paths))
    for path in paths:
        menu.addAction(menu_text(path)).triggered.connect(
            lambda _=False, path=path: open_files(window, [Path(path)])
        )


def _about(window: "MainWindow") -> None:
    QMessageBox.about(
        window,
        "About ColorLab",
        f"ColorLab {__version__}, a desktop laboratory for colour.\n\n"
        "It builds on the papers on proLab (Konovalenko, Smagina, Nikolaev and Nikolaev), MLAB (Du, "
        "Xu and Li), Lpy (Sverdlov), closed spectral models (Nikolaev, Konovalenko and Nikolaev) and "
        "underwater simulation (Shepelev).\n\nIts data come from the colour-science, jerlov, "
        "Psychtoolbox and scikit-image packages. It uses Qt and libvips under the LGPL.",
    )
