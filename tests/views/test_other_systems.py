"""The window as macOS and Wayland would have it; their behaviour is imitated."""

import ast
import re
import sys

import pytest
from PySide6.QtCore import QPointF, QSize, Qt
from PySide6.QtGui import (
    QColorSpace,
    QFileOpenEvent,
    QKeySequence,
    QNativeGestureEvent,
    QPointingDevice,
    QScreen,
    QSurfaceFormat,
)
from PySide6.QtWidgets import QApplication, QMenu, QWidget

from colorlab_gui.views.shell import desktop, menus
from colorlab_gui.views.shell.window import MainWindow
from colorlab_gui.views.widgets import keys
from tests.support.shared import ROOT


@pytest.fixture(scope="module")
def sources():
    return {
        path: ast.parse(path.read_text("utf-8")) for path in (ROOT / "colorlab_gui").rglob("*.py")
    }


def test_no_property_of_qt_is_set_by_a_keyword(sources):
    """PySide capitalises the name by the locale, and the Turkish capital of "i" is not "I"."""
    found = []
    for path, tree in sources.items():
        for owner in (tree, *(each for each in tree.body if isinstance(each, ast.ClassDef))):
            bases = [ast.unparse(each) for each in getattr(owner, "bases", ())]
            is_qts = any(re.match("Q[A-Z]", each) for each in bases)
            calls = (
                each for each in ast.walk(owner) if isinstance(each, ast.Call) and each.keywords
            )
            pattern = r"Q[A-Z]\w+" + r"|super\(\).__init__" * is_qts
            found += [
                (path.name, c.lineno) for c in calls if re.fullmatch(pattern, ast.unparse(c.func))
            ]
    assert len(sources) > 400
    assert found == []


def test_macos_is_told_that_the_windows_are_srgb(application, monkeypatch):
    usual = QSurfaceFormat.defaultFormat()
    assert not usual.colorSpace().isValid()
    with monkeypatch.context() as system:
        system.setattr(sys, "platform", "darwin")
        desktop.declare_srgb()
    try:
        (window := QWidget()).winId()
        declared = window.windowHandle().requestedFormat().colorSpace()
    finally:
        QSurfaceFormat.setDefaultFormat(usual)
    assert declared == QColorSpace(QColorSpace.NamedColorSpace.SRgb)


@pytest.mark.from_start_page
def test_macos_has_its_own_keys_and_words(app, monkeypatch):
    monkeypatch.setattr(keys, "_is_macos", lambda: True)
    monkeypatch.setattr(menus, "is_colour_managed", lambda: True)
    app.restart()
    bound = [each for action in app.window.actions() for each in action.shortcuts()]
    assert len(set(bound)) == len(bound)
    for systems_own in ("Ctrl+Tab", "Ctrl+Shift+Tab", "Ctrl+M", "Ctrl+H", "Ctrl+Space", "F11"):
        assert QKeySequence(systems_own) not in bound
    assert "&Screen profile" not in [each.title() for each in app.window.findChildren(QMenu)]
    app.go("photo", "Channels")
    app.key(Qt.Key.Key_Tab, Qt.KeyboardModifier.MetaModifier)
    assert app.page.id == "edit"
    app.go("gamuts")
    widgets = app.window.findChildren(QWidget)
    texts = " ".join(each.toolTip() + each.accessibleDescription() for each in widgets)
    assert ("Ctrl" in texts, "Cmd+1" in texts, "Cmd-drag" in texts) == (False, True, True)


def test_every_text_that_names_ctrl_asks_the_system(sources):
    for path, tree in sources.items():
        docstrings = {each.value for each in ast.walk(tree) if isinstance(each, ast.Expr)}
        for node in ast.walk(tree):
            if (
                isinstance(node, ast.Constant)
                and node not in docstrings
                and "Ctrl" in str(node.value)
            ):
                assert " " not in node.value, f"{path.name}: {node.value}"


def test_a_pinch_zooms_solids_plots_and_pictures(app):
    def pinch(widget):
        place = QPointF(widget.rect().center())
        kind, device = (
            Qt.NativeGestureType.ZoomNativeGesture,
            QPointingDevice.primaryPointingDevice(),
        )
        on_screen = widget.mapToGlobal(place)
        event = QNativeGestureEvent(kind, device, 2, place, place, on_screen, 0.25, QPointF())
        QApplication.sendEvent(widget, event)
        app.settle()

    pinch(view := app.page.grid.views[0])
    assert view.camera.zoom == pytest.approx(1.25)
    app.show_panel("Section")
    low, high = app.page.section.ranges[0]
    pinch(app.page.section)
    assert app.page.section.ranges[0] @ (-1, 1) == pytest.approx((high - low) / 1.25)
    app.go("photo", "Edit")
    pinch(picture := app.window.figures()[0])
    assert picture.framing.zoom == pytest.approx(1.25)


def test_files_from_the_finder_come_together_and_the_command_line_only_once(
    application, qtbot, tmp_path
):
    names = [tmp_path / each for each in ("a.jpg", "Сцена 2.colorlab")]
    echo = sys.orig_argv[-1]
    with qtbot.waitSignal(application.files_opened) as opened:
        for name in (echo, *names):
            QApplication.sendEvent(application, QFileOpenEvent(str(name)))
    assert opened.args == [names]


@pytest.mark.from_start_page
@pytest.mark.parametrize(("screen", "is_maximised"), [((1680, 1050), True), ((1920, 1200), False)])
def test_the_first_window_leaves_room_for_a_frame_and_a_panel(
    app, monkeypatch, screen, is_maximised
):
    monkeypatch.setattr(QScreen, "availableSize", lambda _: QSize(*screen))
    window = MainWindow(app.session)
    assert window.isMaximized() == is_maximised
    assert window.height() <= screen[1] - 100
    window.deleteLater()


@pytest.mark.from_start_page
def test_a_home_that_cannot_be_reached_does_not_keep_the_window_shut(app, monkeypatch, tmp_path):
    # Root may enter any folder, but not one with too long a name.
    app.restart(lambda: monkeypatch.setenv("COLORLAB_HOME", str(tmp_path / ("x" * 300) / "home")))
    app.session.go_to_start(contents=True)
    app.go("ellipses")
    app.menu_named("&File").aboutToShow.emit()
    assert app.blank_views() == []
    assert "Cannot make the folder" in app.session.autosave.store_now()
    assert {each[:27] for each in app.problems} <= {"Your work is not being kept"}
    monkeypatch.setenv("COLORLAB_HOME", str(tmp_path / "home"))
    app.problems.clear()
