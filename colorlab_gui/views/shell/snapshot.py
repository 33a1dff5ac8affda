"""Pictures of the real window, taken once its jobs have ended."""

from pathlib import Path

from PySide6.QtCore import QSize, Qt

from colorlab_gui.core.errors import InputError
from colorlab_gui.files.disk import write_atomically
from colorlab_gui.views.shell.application import opened_window, settle
from colorlab_gui.views.shell.window import MainWindow
from colorlab_gui.views.shell.workspace import page_types
from colorlab_gui.views.widgets.painting import png_bytes


def _go_to(window: MainWindow, subject: str) -> None:
    workspace, _, page = subject.partition("/")
    if page:
        known = [kind.id for kind in page_types(workspace) if kind.id]
        if page not in known:
            raise InputError(
                f"{workspace} has no page '{page}'. It has: {', '.join(known) or 'only one'}."
            )
        window.session.models[workspace].update(page=page)
    window.session.workspace.set(workspace)


def take_snapshot(subject: str, path: Path, size: tuple[int, int], theme: str) -> None:
    with opened_window(session_remembers=False, size=QSize(*size)) as window:
        problems: list[str] = []
        window.session.notices.problem.connect(problems.append)
        window.session.settings.update(theme=theme)
        _go_to(window, subject)
        # Kept from the window manager, which would shrink it to the screen.
        window.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        window.setFixedSize(*size)
        window.show()
        settle(window)
        picture = window.grab().toImage()
        if problems:
            raise InputError(problems[0])
        write_atomically(path, png_bytes(picture))
