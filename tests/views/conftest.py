import gc
import threading

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QCursor
from PySide6.QtWidgets import QApplication

from colorlab_gui.views.shell.application import prepare
from colorlab_gui.views.shell.desktop import Application
from tests.support.driver import Driver


@pytest.fixture(scope="session")
def qapp_cls():
    return Application


@pytest.fixture(scope="session")
def application(qapp):
    qapp.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    qapp.setQuitOnLastWindowClosed(False)
    prepare(qapp)
    # The display's own pointer would hover over whatever opens under it.
    QCursor.setPos(qapp.primaryScreen().geometry().bottomRight())
    # As the program does. Each full collection would otherwise walk all the imported modules.
    gc.freeze()
    return qapp


@pytest.fixture
def app(application, qtbot, capfd, request):
    """The open window. A test fails if anything is printed, reported or left running."""
    driver = Driver(stays_at_start=bool(request.node.get_closest_marker("from_start_page")))
    driver.settle()
    yield driver
    driver.close()
    assert driver.problems == []
    assert [each for each in threading.enumerate() if each.name == "colorlab-job"] == []
    assert [each for each in QApplication.topLevelWidgets() if each.isVisible()] == []
    assert capfd.readouterr() == ("", "")
