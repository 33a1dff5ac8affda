"""Every page on a small screen, and by keyboard."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QPushButton,
    QSlider,
    QWidget,
)

from colorlab_gui.model.workspaces import WORKSPACES


@pytest.mark.parametrize("workspace", WORKSPACES)
def test_controls_fit_have_names_and_take_the_focus(app, workspace):
    app.window.probe_dock.hide()
    app.window.resize(1366, 768)
    for page in app.pages(workspace):
        assert app.window.size().toTuple() == (1366, 768), page.name
        panel = app.window.workspace.controls.currentWidget()
        assert panel.widget().width() <= panel.viewport().width(), page.name
        kinds = QAbstractButton | QAbstractSpinBox | QComboBox | QSlider
        controls = {
            each
            for each in page.form.findChildren(QWidget)
            if isinstance(each, kinds) and each.isVisible() and each.isEnabled()
        }
        for each in controls:
            assert each.accessibleName(), page.name
            if isinstance(each, QPushButton):
                assert each.fontMetrics().horizontalAdvance(each.text()) < each.width() - 2
        for _ in range(len(controls) + 40):
            app.key(Qt.Key.Key_Tab, wait=False)
            controls.discard(QApplication.focusWidget())
        assert [each.accessibleName() for each in controls] == [], page.name
