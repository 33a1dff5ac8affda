"""Shows the windows through the screen's profile, where the system does not do that itself.

Every view paints sRGB. A clear cover lies over each window, so Qt paints it last wherever anything
has changed, and it converts the pixels beneath it. Saved and copied figures never pass through it.
"""

import os
import sys
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QActionGroup, QImage, QPainter, QPaintEvent, QScreen
from PySide6.QtWidgets import QApplication, QDialog, QDockWidget, QMenu, QWidget

from colorlab_gui.model.screens import Screens
from colorlab_gui.model.store import listen
from colorlab_gui.views.widgets.dialogs import ask_to_open
from colorlab_gui.views.widgets.text import menu_text


def name_of(screen: QScreen) -> str:
    """With its make, since a projector and a monitor take turns on one socket."""
    words = screen.manufacturer(), screen.model(), screen.name()
    return " ".join(dict.fromkeys(filter(None, words))) or "this screen"


class _Cover(QWidget):
    def __init__(self, window: QWidget, screens: Screens) -> None:
        super().__init__(window)
        self._window, self._screens = window, screens
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setGeometry(window.rect())
        window.installEventFilter(self)
        listen(screens.changed, self, self.update)
        self.show()

    def eventFilter(self, _window: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self.setGeometry(self._window.rect())
        elif event.type() == QEvent.Type.UpdateRequest:
            self.raise_()  # docks and new widgets put themselves on top
        elif event.type() == QEvent.Type.ScreenChangeInternal:
            self.update()
        return False

    def paintEvent(self, event: QPaintEvent) -> None:
        # A dock in its place lies under the main window's cover.
        profile = self._window.isWindow() and self._screens.profile_of(name_of(self.screen()))
        if not profile:
            return
        with QPainter(self) as painter:
            surface, to_surface = painter.paintEngine().paintDevice(), painter.deviceTransform()
            assert isinstance(surface, QImage), "a window of widgets is painted into an image"
            box = to_surface.mapRect(event.rect()).adjusted(-1, -1, 1, 1) & surface.rect()
            patch = surface.copy(box).convertToFormat(QImage.Format.Format_RGB32)
            profile.convert(np.frombuffer(patch.bits(), np.uint32))
            patch.setDevicePixelRatio(1)
            # The painter's clip is exactly what has just been painted, so no pixel is converted twice.
            painter.setWorldTransform(to_surface.inverted()[0])
            painter.drawImage(box.topLeft(), patch)


class ScreenColours(QObject):
    """Covers exist only while some screen has a profile."""

    def __init__(self, window: QWidget, screens: Screens) -> None:
        super().__init__(window)
        self._window, self._screens = window, screens
        listen(screens.changed, self, self._cover)
        app = QApplication.instance()
        assert isinstance(app, QApplication)
        listen(app.focusWindowChanged, self, self._cover)
        self._cover()

    def _cover(self) -> None:
        main = self._window
        if not self._screens.paths:
            for cover in main.findChildren(_Cover):
                cover.deleteLater()
            return
        for window in (main, *main.findChildren(QDockWidget), *main.findChildren(QDialog)):
            if not window.findChild(_Cover, options=Qt.FindChildOption.FindDirectChildrenOnly):
                _Cover(window, self._screens)

    def fill_menu(self, menu: QMenu) -> None:
        """For the screen that the window is on."""
        screens, screen = self._screens, name_of(self._window.screen())
        menu.clear()
        menu.addSection(menu_text(screen))
        choices, path = QActionGroup(menu), screens.paths.get(screen)
        srgb = menu.addAction("&sRGB", lambda: screens.take_as_srgb(screen))
        choices.addAction(srgb)
        if path:
            choices.addAction(
                menu.addAction(
                    menu_text(Path(path).name), lambda: screens.choose(screen, Path(path))
                )
            )
        for action in choices.actions():
            action.setCheckable(True)
        choices.actions()[-1 if screens.profile_of(screen) else 0].setChecked(True)
        menu.addAction("&Choose an ICC profile…", lambda: self._choose(screen))

    def _choose(self, screen: str) -> None:
        kinds = {"ICC profiles": [".icc", ".icm"]}
        for path in ask_to_open(
            self._window, "The screen's profile", kinds, folder=_usual_folder()
        ):
            self._screens.choose(screen, path)


def _usual_folder() -> str:
    if sys.platform == "win32":
        return os.path.expandvars(r"%SystemRoot%\System32\spool\drivers\color")
    return os.path.expanduser("~/.local/share/icc")  # noqa: PTH111 (it raises nothing)
