"""The main window: its frame with the menus, the title, dropped files and closing."""

import sys
from pathlib import Path

from PySide6.QtCore import QEvent, QSize
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QDialog

from colorlab_gui.model.session import Session
from colorlab_gui.model.store import listen
from colorlab_gui.views.shell.frame import WindowFrame
from colorlab_gui.views.shell.menus import Menus
from colorlab_gui.views.shell.opening import open_files
from colorlab_gui.views.shell.presenting import Presenter
from colorlab_gui.views.shell.saving import may_close


class MainWindow(WindowFrame):
    def __init__(self, session: Session, size: QSize | None = None) -> None:
        super().__init__(session, size)
        self.setAcceptDrops(True)
        self._is_shut_down = self._is_closing = False
        self._menus, self._presenter = Menus(self), Presenter(self)
        for signal in (session.document.changed, session.lessons.changed):
            listen(signal, self, self._entitle)
        self._entitle()
        session.tell_how_it_began()

    def _entitle(self) -> None:
        document, lesson = self.session.document, self.session.lessons.state.lesson
        name = (
            f"Lesson: {lesson.title}"
            if lesson
            else document.path.name
            if document.path
            else "Untitled"
        )
        # Qt puts the modified mark in place of [*], and shows a doubled one as it is.
        self.setWindowTitle(f"{name.replace('[*]', '[*][*]')}[*] – ColorLab")
        self.setWindowModified(document.is_modified and not lesson)

    def event(self, event: QEvent) -> bool:
        if event.type() != QEvent.Type.UpdateRequest:
            return super().event(event)
        with self.session.worker.giving_way():
            return super().event(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        event.acceptProposedAction()
        open_files(
            self,
            self.session,
            [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()],
        )

    def closeEvent(self, event: QCloseEvent) -> None:
        """A second request, while the first waits for a save or an answer, is let drop."""
        event.ignore()
        if self._is_closing:
            return
        self._is_closing = True
        try:
            if self._is_shut_down or may_close(self, self.session):
                self.shut_down()
                event.accept()
        finally:
            self._is_closing = False

    def shut_down(self) -> None:
        """Store the layout and the state, and end the jobs. It asks nothing, so a signal can use it."""
        if self._is_shut_down:
            return
        self._is_shut_down = True
        self.session.presenting.set(False)
        geometry, docks = (
            bytes(each.toBase64().data()).decode()
            for each in (self.saveGeometry(), self.saveState())
        )
        self.session.settings.update(geometry=geometry, docks=docks)
        for line in self.session.close():
            print(f"colorlab: {line}", file=sys.stderr)
        for floating in (self.probe_dock, self.lessons_dock, *self.findChildren(QDialog)):
            floating.hide()
