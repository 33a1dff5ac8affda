"""Pictures of the real window, taken once its jobs have ended."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QSize, Qt

from colorlab_gui.core.errors import InputError
from colorlab_gui.files.disk import write_atomically
from colorlab_gui.model.scene_files import read_scene
from colorlab_gui.model.session import Session
from colorlab_gui.model.workspaces import WORKSPACES
from colorlab_gui.views.shell.application import opened_window, settle
from colorlab_gui.views.shell.window import MainWindow
from colorlab_gui.views.shell.workspace import page_types
from colorlab_gui.views.widgets.painting import png_bytes


@contextmanager
def hidden_window(
    size: tuple[int, int], theme: str, prepare: Callable[[Session], object] = lambda _: None
) -> Iterator[tuple[MainWindow, Callable[[], None]]]:
    """A window with none of the user's state, and a call that waits for it and raises its problems."""

    def set_up(session: Session) -> None:
        session.settings.update(theme=theme)
        prepare(session)

    with opened_window(remembers=False, size=QSize(*size), prepare_session=set_up) as window:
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


def _go_to(session: Session, subject: str) -> None:
    workspace, _, page = subject.partition("/")
    if workspace not in WORKSPACES or Path(subject).is_file():
        session.restore(read_scene(Path(subject), session.library.contents))
        return
    if page:
        known = [kind.id for kind in page_types(workspace) if kind.id]
        if page not in known:
            raise InputError(
                f"{workspace} has no page '{page}'. It has: {', '.join(known) or 'only one'}."
            )
        session.models[workspace].update(page=page)
    session.workspace.set(workspace)


def take_snapshot(subject: str, path: Path, size: tuple[int, int], theme: str) -> None:
    with hidden_window(size, theme, lambda session: _go_to(session, subject)) as (window, finish):
        finish()
        picture = window.grab().toImage()
        finish()
        write_atomically(path, png_bytes(picture))
