"""The real window, or one of its figures, saved once its jobs have ended."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QImage

from colorlab_gui.core.errors import InputError
from colorlab_gui.files.disk import write_atomically
from colorlab_gui.files.library.library import Library
from colorlab_gui.model.document.scene_files import opened_without, read_scene
from colorlab_gui.model.figure_format import FigureFormat
from colorlab_gui.model.session import Session
from colorlab_gui.model.workspaces import WORKSPACES
from colorlab_gui.views.board.board import Board
from colorlab_gui.views.figures.rendering import figure_bytes
from colorlab_gui.views.shell.application import opened_window, settle
from colorlab_gui.views.shell.window import MainWindow
from colorlab_gui.views.shell.workspace import page_types
from colorlab_gui.views.view3d.view import View3D
from colorlab_gui.views.widgets.painting import png_bytes

_LEAST_SIDE, _LARGEST_SIDE, _SURROUNDINGS = 600, 4000, 400


@contextmanager
def hidden_window(
    library: Library,
    size: tuple[int, int],
    theme: str,
    prepare: Callable[[Session], object] = lambda _: None,
) -> Iterator[tuple[MainWindow, Callable[[], None]]]:
    """A window with none of the user's state, and a call that waits for it and raises its problems."""

    def set_up(session: Session) -> None:
        session.settings.update(theme=theme)
        prepare(session)

    with opened_window(
        library, remembers=False, size=QSize(*size), prepare_session=set_up
    ) as window:
        problems: list[str] = []
        window.session.notices.problem.connect(problems.append)
        # Kept from the window manager, which would shrink it to the screen.
        window.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        window.setFixedSize(*size)
        window.show()

        def finish() -> None:
            settle(window)
            if problems:
                raise InputError(problems[0])

        yield window, finish


def _go_to(session: Session, subject: str, notes: list[str]) -> None:
    workspace, _, page = subject.partition("/")
    if subject in ("start", "contents") and not Path(subject).is_file():
        session.go_to_start(contents=subject == "contents")
        return
    if workspace not in WORKSPACES or Path(subject).is_file():
        opened = read_scene(Path(subject), session.library.state)
        session.scene.show(opened.snapshot)
        notes += [opened_without(Path(subject).name, opened.omissions)] * bool(opened.omissions)
        return
    if page:
        known = [kind.id for kind in page_types(workspace) if kind.id]
        if page not in known:
            raise InputError(
                f"{workspace} has no page '{page}'. It has: {', '.join(known) or 'only one'}."
            )
    session.go_to(workspace, page)


def take_snapshot(
    library: Library, subject: str, path: Path, size: tuple[int, int], theme: str
) -> list[str]:
    """It returns a line for whatever a scene was opened without, and if 3D could not be drawn."""
    notes: list[str] = []
    with hidden_window(library, size, theme, lambda session: _go_to(session, subject, notes)) as (
        window,
        finish,
    ):
        finish()
        # A grab would have the pixels of the screen's scale.
        picture = QImage(window.size(), QImage.Format.Format_RGB32)
        window.render(picture)
        finish()
        write_atomically(path, png_bytes(picture))
        failures = (each.failure for each in window.findChildren(View3D) if each.isVisible())
        return [*notes, *filter(None, [window.workspace.lacking, *dict.fromkeys(failures)])]


def _chosen(board: Board, asked: str) -> str:
    """What to maximise for a panel's number or name; with neither, what is first on show."""
    names = [panel.name for panel in board.offered]
    if not asked:
        return board.showing.layout.maximised if board.maximised else board.shown[0].name
    known = {str(number): name for number, name in enumerate(names, start=1)} | {
        name: name for name in names
    }
    panel, slash, part = asked.partition("/")
    if panel not in known or (slash and not part.isdecimal()):
        listed = ", ".join(f"{number} {name}" for number, name in enumerate(names, start=1))
        raise InputError(f"This page has no panel '{asked}'. It has: {listed}.")
    return known[panel] + slash + part


def save_figure(
    library: Library, subject: str, panel: str, path: Path, how: FigureFormat
) -> list[str]:
    """It returns a line for whatever a scene was opened without, and for the page's warnings."""
    notes: list[str] = []
    # A photograph is previewed for the window's pixels, so the window has as many as the figure.
    side = (
        min(max(how.pixels(max(how.width, how.height)), _LEAST_SIDE), _LARGEST_SIDE) + _SURROUNDINGS
    )
    with hidden_window(
        library, (side, side), "light", lambda session: _go_to(session, subject, notes)
    ) as (window, finish):
        window.workspace.setUpdatesEnabled(False)
        page, target = window.page, _chosen(window.page.board, panel)
        notes += filter(None, [window.workspace.lacking])
        name, _, part = target.partition("/")
        page.showing.update(maximised=name)
        finish()
        (shown,) = page.board.shown
        if obstacle := page.pending.obstacle or shown.holder.obstacle:
            raise InputError(obstacle)
        figure = shown.figure
        if figure is None or len(figure.data_rows()) < 2:
            raise InputError(f"The panel '{name}' has nothing to show yet.")
        if panel and part and not 0 < int(part) <= len(figure.parts()):
            raise InputError(
                f"The panel '{name}' has no view {part}; it has {len(figure.parts())}."
            )
        page.showing.update(maximised=target)
        finish()
        write_atomically(path, figure_bytes(figure, path.suffix, how))
        notes += [line for warning in page.warnings for line in warning.split("\n")]
    return notes
