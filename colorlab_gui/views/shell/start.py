"""The start page: pictures that lead into the workspaces, and the recent files."""

from functools import partial
from pathlib import Path

from PySide6.QtGui import QImage
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QWidget

from colorlab_gui.core.bundled import RESOURCES
from colorlab_gui.model.destinations import DESTINATIONS
from colorlab_gui.model.session import Session
from colorlab_gui.views import theme
from colorlab_gui.views.shell.opening import choose_and_open, open_files
from colorlab_gui.views.widgets.boxes import column, empty, fill, named, row
from colorlab_gui.views.widgets.card import Card
from colorlab_gui.views.widgets.lettering import elided
from colorlab_gui.views.widgets.text import button, label

_COLUMNS, _MARGIN, _RECENT_FILES = 4, 14, 5
_LARGEST = 1560, 860


class StartPage(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        cards = QWidget()
        grid = QGridLayout(cards)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(_MARGIN)
        for index, destination in enumerate(DESTINATIONS):
            picture = QImage(RESOURCES / "start" / f"{destination.id}.png")
            card = Card(picture, destination.name, destination.invitation, 56, _MARGIN)
            card.clicked.connect(lambda _=False, go=destination.go: go(session))
            grid.addWidget(card, *divmod(index, _COLUMNS))
        grid.addWidget(self._files(), *divmod(len(DESTINATIONS), _COLUMNS))
        for line in range(grid.rowCount()):
            grid.setRowStretch(line, 1)
        title = label("ColorLab")
        title.setFont(theme.font(2, bold=True))
        greeting = label(
            "A laboratory for colour. Choose a picture to begin; whatever you change can be undone.",
            "muted",
            wrap=True,
        )
        content = column(title, greeting, (cards, 1), spacing=6)
        cards.setContentsMargins(0, 10, 0, 0)
        content.setMaximumSize(*_LARGEST)
        fill(
            self,
            named(
                column(
                    None,
                    (row(None, (content, 1000), None, spacing=0), 1000),
                    None,
                    margin=24,
                    spacing=0,
                ),
                "canvas",
            ),
        )

    def _files(self) -> QWidget:
        heading, recent = label("Your own files"), column(spacing=2)
        heading.setFont(theme.font(1.1, bold=True))
        opener = button(
            "Open a file…",
            lambda: choose_and_open(self.window(), self._session),
            "A photograph, spectra, a scene or a lesson.",
        )
        self._session.settings.watch(
            recent, lambda settings: settings.recent_files, partial(self._list, recent)
        )
        holder = column(heading, recent, None, opener, spacing=8, margin=_MARGIN)
        holder.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        return holder

    def _open(self, path: Path) -> None:
        open_files(self.window(), self._session, [path])

    def _list(self, holder: QWidget, paths: tuple[str, ...]) -> None:
        layout = holder.layout()
        assert layout
        empty(layout)
        for path in map(Path, paths[:_RECENT_FILES]):
            name = elided(theme.font(), path.name, 190)
            entry = named(button(name, partial(self._open, path), str(path)), "heading")
            entry.setAccessibleName(path.name)
            layout.addWidget(entry)
        if not paths:
            hint = "Drop a photograph or a file of spectra on the window. Recent files are listed here."
            layout.addWidget(label(hint, "muted", wrap=True))
