"""Every page on a small screen, on a large one and presented; and by keyboard."""

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QLabel,
    QPushButton,
    QSlider,
    QWidget,
)

from colorlab_gui.model.workspaces import WORKSPACES
from colorlab_gui.views.plots.marks import Line
from colorlab_gui.views.plots.plot import Plot
from colorlab_gui.views.widgets.form import Control
from colorlab_gui.views.widgets.table import Table
from tests.support.lettering import painted_texts, text_faults

SCREENS = {
    "small": ((1366, 768), False),
    "large": ((1920, 1080), False),
    "presenting": ((1366, 768), True),
}
# The main figure's data, without axes and legend, fills at least this share of the window.
# Where a table comes first, the two share the page.
LEAST_SHARE, LEAST_BESIDE_A_TABLE = 0.18, 0.08


def use_screen(app, screen):
    size, is_presenting = SCREENS[screen]
    app.session.presenting.set(is_presenting)
    app.window.showNormal()
    app.window.resize(*size)
    app.settle()
    assert app.window.size().toTuple() == size


def every_page(app, workspace):
    app.session.go_to(workspace)
    for _ in range(app.window.workspace.tabs.count()):
        app.settle()
        yield app.page
        app.window.workspace.turn_page(1)


def share_of_data(app, panel):
    size = panel.figure.data_size(panel.holder.size())
    return size.width() * size.height() / app.window.width() / app.window.height()


def check_text_is_whole_and_the_main_figure_large(app, page, screen):
    assert app.window.size().toTuple() == SCREENS[screen][0], page.name
    assert text_faults(app.window) == [], page.name
    shown = page.board.shown
    main = next(each for each in shown if not each.is_sheet)
    least = LEAST_SHARE if main is shown[0] else LEAST_BESIDE_A_TABLE
    assert share_of_data(app, main) > least, page.name
    for table in filter(QWidget.isVisible, page.findChildren(Table)):
        assert table.height() == table.full_height, table.accessibleName()


def check_few_controls_no_notice_of_absent_data_and_no_nameless_curve(app, page):
    on_show = {
        each.name for each in page.form.findChildren(Control) if each.title and each.isVisible()
    }
    assert 1 <= len(on_show) <= 5, (page.name, on_show)
    texts = [each.text() for each in app.window.findChildren(QLabel) if each.isVisible()]
    assert not any("Not installed" in text for text in texts), page.name
    for plot in page.findChildren(Plot):
        lines = [mark for mark in plot.marks if isinstance(mark, Line) and mark.series]
        if "Wavelength" in plot.axis_names[0].name and len(lines) > 1:
            assert all(line.name or "fit" in line.series for line in lines), plot.accessibleName()
        if plot.isVisible():
            written = " ".join(text for text, *_ in painted_texts(plot))
            assert all(mark.name in written for mark in plot.marks), plot.accessibleName()


def check_controls_have_names_and_take_the_focus(app, page):
    kinds = QAbstractButton | QAbstractSpinBox | QComboBox | QSlider
    controls = {
        each
        for each in page.form.findChildren(QWidget)
        if isinstance(each, kinds) and each.isVisible() and each.isEnabled()
    }
    assert all(each.accessibleName() for each in controls), page.name
    for _ in range(len(controls) + 40):
        if controls:
            app.key(Qt.Key.Key_Tab, wait=False)
            controls.discard(QApplication.focusWidget())
    assert [each.accessibleName() for each in controls] == [], page.name


@pytest.mark.from_start_page
@pytest.mark.parametrize("workspace", WORKSPACES)
def test_every_page_is_whole_on_every_screen(app, workspace):
    """One window serves all the checks, since computing the pages is most of their time."""
    for screen in ("large", "presenting", "small"):
        app.session.go_to(workspace)
        use_screen(app, screen)
        for page in every_page(app, workspace):
            check_text_is_whole_and_the_main_figure_large(app, page, screen)
            if screen == "large":
                check_few_controls_no_notice_of_absent_data_and_no_nameless_curve(app, page)
            if screen == "small":
                app.unfold_all()
                check_controls_have_names_and_take_the_focus(app, page)
                for panel in page.board.offered:
                    page.showing.update(maximised=panel.name)
                    app.settle()
                    assert text_faults(app.window) == [], (page.name, panel.name)


def test_the_start_page_and_the_probe_are_whole(app):
    use_screen(app, "small")
    app.go("start")
    assert text_faults(app.window) == []
    app.go("underwater")
    app.click(app.page.view, app.page.view.place_of((400, 300), 1))
    assert app.window.probe_dock.isVisible()
    assert text_faults(app.window) == []


class Scribble(QWidget):
    def paintEvent(self, _event):
        with QPainter(self) as painter:
            for x, y, text in ((5, 20, "Surface"), (15, 24, "Light"), (80, 60, "Off the edge")):
                painter.drawText(x, y, text)


def test_the_check_finds_each_kind_of_fault(application):
    window = QWidget()
    window.resize(300, 200)
    Scribble(window).setGeometry(0, 0, 100, 100)
    QPushButton("Far too long a name", window).setGeometry(110, 0, 50, 24)
    wrapped = QLabel("More words than its one line can hold", window)
    wrapped.setWordWrap(True)
    wrapped.setGeometry(110, 100, 90, 18)
    table = Table("Narrow")
    table.setParent(window)
    table.setGeometry(0, 130, 110, 60)
    table.display(["Name"], [["A name that does not fit in its column"]])
    window.show()
    QApplication.processEvents()
    faults = " | ".join(text_faults(window))
    window.close()
    for words in (
        "'Surface' overlaps 'Light'",
        "edge' is clipped",
        "name' is clipped",
        "lost lines",
        "cut short",
    ):
        assert words in faults


def test_the_default_solid_takes_half_the_height_of_a_small_window(app):
    use_screen(app, "small")
    view = app.page.grid.views[0]
    (surface, *_) = view.content.bodies
    rows = view.projection().to_pixels(surface.points)[:, 1]
    assert np.ptp(rows) > 768 / 2
    is_coloured = np.ptp(app.pixels(view), axis=2) > 30
    assert is_coloured.any(axis=1).sum() > 768 / 2


def test_presented_ellipses_fill_their_frames(app):
    use_screen(app, "presenting")
    for plot in next(every_page(app, "ellipses")).grid.views:
        pixels = plot.to_pixels(np.concatenate(plot.marks[0].loops))
        assert np.ptp(pixels[:, 0]) > max(0.8 * plot.arrangement().frame.width(), 190)
