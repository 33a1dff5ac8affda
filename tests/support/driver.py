"""Works the real window as a user does: controls are found by name, and get real input events."""

import numpy as np
from PySide6 import __version_info__
from PySide6.QtCore import QEvent, QMimeData, QPoint, QPointF, QSize, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QFileDialog,
    QLineEdit,
    QMenu,
    QScrollArea,
    QSlider,
    QWidget,
)

from colorlab_gui.files.library.library import Library
from colorlab_gui.model.session import Session
from colorlab_gui.views.shell.application import settle
from colorlab_gui.views.shell.window import MainWindow
from colorlab_gui.views.widgets.form import Form
from colorlab_gui.views.widgets.painting import pixels_of
from colorlab_gui.views.widgets.table import Table

LEFT, NO_KEYS = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
SHIFT, CONTROL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier


def colourful_share(pixels):
    return float((np.ptp(pixels[..., :3], axis=-1) > 40).mean())


def changed_share(before, after):
    return float((np.abs(before - after) > 12).any(axis=-1).mean())


def rgb_of(code):
    return np.array(list(bytes.fromhex(code[1:])))


class Driver:
    def __init__(self, size=(1600, 1000), stays_at_start=False):
        self._size, self._stays_at_start = size, stays_at_start
        self._open()

    def _open(self):
        self.session = Session(Library())
        if not self._stays_at_start:
            self.session.at_start.set(False)
        self.problems = []
        self.session.notices.problem.connect(self.problems.append)
        self.said = []
        self.session.notices.done.connect(self.said.append)
        self.window = MainWindow(self.session, QSize(*self._size))
        self.window.show()
        assert QTest.qWaitForWindowExposed(self.window)
        self.activate(self.window)

    def activate(self, window):
        window.activateWindow()
        assert QTest.qWaitForWindowActive(window)

    def close(self):
        self.window.shut_down()
        self.window.hide()
        self.window.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def restart(self, meanwhile=tuple):
        self.close()
        meanwhile()
        self._open()
        self.settle()

    def save_as(self, path):
        self.answer_file_dialog(path)
        self.menu("Save scene as…")
        return path

    def import_spectra(self, path, kind):
        self.drop(path)
        self.choose("It holds", kind)
        self.press("Import")
        self.activate(self.window)

    @property
    def title(self):
        """As the window manager shows it."""
        return self.window.windowHandle().title()

    def settle(self):
        settle(self.window)

    @property
    def page(self):
        return self.window.page

    @property
    def probe(self):
        return self.session.probe.state

    def take_problem(self):
        """The one problem that the banner shows; a test ends with none left untaken."""
        self.settle()
        (problem,) = set(self.problems)
        assert self.window.banner.isVisible()
        self.problems.clear()
        return problem

    def go(self, workspace, page=None):
        self.click(self.window.rail.widgetForAction(self.window.workspace_actions[workspace]))
        if page:
            tabs = self.window.workspace.tabs
            names = [tabs.tabText(index) for index in range(tabs.count())]
            self.click(tabs, tabs.tabRect(names.index(page)).center())
        return self.page

    def pages(self, workspace):
        """Visit each page of a workspace."""
        self.go(workspace)
        for _ in range(self.window.workspace.tabs.count()):
            yield self.page
            self.key(Qt.Key.Key_Tab, CONTROL)

    def blank_views(self):
        """The names of the plots, scenes and pictures on show that hold next to nothing."""
        figures = [each for each in self.window.figures() if self.page.isAncestorOf(each)]
        blank = [
            each.accessibleName()
            for each in figures
            if not isinstance(each, Table)
            and (len(each.data_rows()) < 2 or self.pixels(each).std() < 2)
        ]
        return blank if figures else [self.page.caption]

    def offers(self, name):
        chooser = self.find(name, QComboBox)
        return [chooser.itemText(index) for index in range(chooser.count())]

    def find(self, name, kind=QWidget, within=None):
        root = within or QApplication.activeModalWidget() or self.window
        called = [each for each in root.findChildren(kind) if each.accessibleName() == name]
        if not any(each.isVisible() for each in called):
            self._unfold_one_of(called)
        found = [each for each in called if each.isVisible()]
        assert len(found) == 1, f"{len(found)} controls are called {name!r}"
        parent = found[0]
        while parent := parent.parentWidget():
            if isinstance(parent, QScrollArea):
                parent.ensureWidgetVisible(found[0])
        return found[0]

    def _unfold_one_of(self, widgets):
        """Click the heading that alone hides one of them."""
        for form in self.page.form.findChildren(Form):
            is_folded = form.heading and form.heading.isVisible() and not form.isVisible()
            if is_folded and any(
                form.isAncestorOf(each) and each.isVisibleTo(form) for each in widgets
            ):
                self._unfold(form)
                return

    def _unfold(self, form):
        self.press(form.heading.accessibleName(), wait=False)
        for _ in range(4):  # each level of the form lays itself out in a turn of its own
            QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)

    def unfold_all(self):
        for form in self.page.form.findChildren(Form):
            if form.heading and form.heading.isVisible() and not form.isVisible():
                self._unfold(form)
        self.settle()

    def show_panel(self, title):
        if not self.find(f"{title} panel", QAbstractButton).isChecked():
            self.press(f"{title} panel")

    def _spot(self, widget, place):
        place = widget.rect().center() if place is None else QPointF(place).toPoint()
        return widget.window().windowHandle(), widget.mapTo(widget.window(), place)

    def click(self, widget, place=None, keys=NO_KEYS, wait=True):
        handle, spot = self._spot(widget, place)
        QTest.mouseClick(handle, LEFT, keys, spot)
        if wait:
            self.settle()

    def press(self, name, wait=True, within=None):
        self.click(self.find(name, QAbstractButton, within), QPoint(9, 9), wait=wait)

    def hover(self, widget, place):
        QTest.mouseMove(*self._spot(widget, place))
        self.settle()

    def drag(self, widget, *places, keys=NO_KEYS, while_held=None):
        handle, start = self._spot(widget, places[0])
        QTest.mousePress(handle, LEFT, keys, start)
        for place in places[1:]:
            QTest.mouseMove(*self._spot(widget, place))
            QApplication.processEvents()
        if while_held:
            self.settle()
            while_held()
        QTest.mouseRelease(handle, LEFT, keys, self._spot(widget, places[-1])[1])
        self.settle()

    def wheel(self, widget, notches, place=None):
        handle, spot = self._spot(widget, place)
        QTest.wheelEvent(handle, QPointF(spot), QPoint(0, 120 * notches))
        self.settle()

    def key(self, key, keys=NO_KEYS, widget=None, wait=True):
        if widget:
            widget.setFocus()
        QTest.keyClick((widget or self.window).window().windowHandle(), key, keys)
        if wait:
            self.settle()

    def slide(self, name, *fractions, while_held=None):
        track = self.find(name, QSlider)
        places = [QPointF(8 + f * (track.width() - 16), track.height() / 2) for f in fractions]
        self.drag(track, *places, while_held=while_held)

    def type(self, name, text, within=None):
        field = self.find(name, within=within)
        field.setFocus()
        field.selectAll()
        QTest.keyClicks(field, str(text))
        QTest.keyClick(field, Qt.Key.Key_Return if not within else Qt.Key.Key_Tab)
        self.settle()

    def enter(self, slider, value):
        self.type(f"{slider} value", value)

    def choose(self, name, text, wait=True, within=None):
        chooser = self.find(name, QComboBox, within)
        index = chooser.findText(text)
        assert index >= 0, f"{name} does not offer {text!r}"
        chooser.showPopup()
        chooser.view().setCurrentIndex(chooser.model().index(index, 0))
        QTest.keyClick(chooser.view(), Qt.Key.Key_Return)
        self.activate(chooser.window())
        if wait:
            self.settle()

    def menu(self, text):
        (action,) = [each for each in self.window.actions() if each.text().replace("&", "") == text]
        action.trigger()
        self.settle()

    def menu_named(self, title):
        """Not by QAction.menu, after which PySide 6.8 takes the menu for deleted."""
        (menu,) = [each for each in self.window.findChildren(QMenu) if each.title() == title]
        return menu

    def answer_file_dialog(self, path):
        """Type a path into the next file dialog that opens."""
        timer = QTimer(self.window, interval=10)

        def answer():
            dialog = QApplication.activeModalWidget()
            if isinstance(dialog, QFileDialog):
                timer.stop()
                dialog.setOption(QFileDialog.Option.DontConfirmOverwrite)
                dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
                dialog.accept()
                QTimer.singleShot(0, self.window, self.window.activateWindow)

        timer.timeout.connect(answer)
        timer.start()

    def answer_dialog(self, button, **texts):
        """Fill in the next small modal dialog, and press one of its buttons."""
        timer = QTimer(self.window, interval=10)

        def answer():
            dialog = QApplication.activeModalWidget()
            if dialog and not isinstance(dialog, QFileDialog):
                timer.stop()
                for name, text in texts.items():
                    self.find(name, within=dialog).setValue(text)
                self.find(button, QAbstractButton, dialog).click()
                QTimer.singleShot(0, self.window, self.window.activateWindow)

        timer.timeout.connect(answer)
        timer.start()

    def drop(self, *paths, wait=True):
        data = QMimeData()
        data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
        # PySide 6.8 takes only whole points for the first, and 6.12 deprecates them.
        entry_point = QPointF if __version_info__ >= (6, 12) else QPoint
        for kind, point in ((QDragEnterEvent, entry_point), (QDropEvent, QPointF)):
            event = kind(point(500, 400), Qt.DropAction.CopyAction, data, LEFT, NO_KEYS)
            QApplication.sendEvent(self.window, event)
        if wait:
            self.settle()

    def pixels(self, widget):
        self.settle()
        return pixels_of(widget.grab().toImage())[..., :3].astype(np.int32)

    def pixel(self, widget, place):
        return self.pixels(widget)[int(place.y()), int(place.x())]
