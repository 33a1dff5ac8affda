import numpy as np
import pytest
from numpy.testing import assert_allclose
from PySide6.QtCore import Qt

from colorlab_gui.core.spaces import SPACES
from colorlab_gui.model.worker import Job
from tests.support.driver import CONTROL, colourful_share


def type_colour(app, text):
    app.key(Qt.Key.Key_I, CONTROL)
    app.choose("Typed coordinates", "CIELAB")
    app.type("Probe colour 1", text)


def test_shortcuts_switch_workspaces(app):
    app.key(Qt.Key.Key_2, CONTROL)
    assert app.session.workspace.state == "ellipses"
    assert app.window.workspace_actions["ellipses"].isChecked()


def test_both_themes_are_neutral_and_the_choice_and_layout_are_remembered(app):
    dark = app.pixels(app.page.grid)[1, 700]
    app.menu("Light theme")
    app.menu("Choose a lesson")
    app.restart()
    light = app.pixels(app.page.grid)[1, 700]
    assert np.ptp(dark) == np.ptp(light) == 0
    assert dark[0] < 60 < 220 < light[0]
    assert app.window.lessons_dock.isVisible()


def test_progress_shows_and_cancel_stops_the_job(app, qtbot):
    def endless(progress):
        while True:
            progress(0.4)

    app.session.worker.submit("test", Job(endless, pytest.fail, "<b>Working</b>"))
    status = app.window.status
    qtbot.waitUntil(lambda: status.progress.value() == 40)
    assert status.job_title.textFormat() == Qt.TextFormat.PlainText
    app.press("Cancel")
    assert not status.cancel.isVisible()


@pytest.mark.parametrize(
    ("text", "lab"),
    [
        ("#f00", (53.237, 80.090, 67.203)),
        ("60, -20.5, 30", (60, -20.5, 30)),
        ("60 −20,5 30".replace("−", "-"), (60, -20.5, 30)),
    ],
)
def test_the_probe_takes_hex_codes_and_coordinates(app, text, lab):
    type_colour(app, text)
    assert_allclose(app.probe.first.coordinates(SPACES["cielab"]), lab, atol=1e-3)
    rows = {name: values for name, *values in app.window.probe_panel.coordinates[0].texts()[1:]}
    assert len(rows) == 25
    assert app.window.probe_panel.coordinates[0].texts()[0] == [
        "In CIELAB",
        "lightness",
        "green– red",
        "blue– yellow",
    ]
    assert rows["CIELAB"][0] == f"L* {lab[0]:.2f}"
    assert app.window.status.chip.colour == app.probe.first.hex


@pytest.mark.parametrize(
    ("text", "words"),
    [("#12", "not a colour"), ("1 2", "three numbers"), ("1e90 0 0", "a million times white")],
)
def test_a_mistyped_probe_changes_nothing(app, text, words):
    before = app.probe
    type_colour(app, text)
    assert words in app.take_problem()
    assert app.probe == before


def test_an_imaginary_probe_has_no_spectrum(app):
    type_colour(app, "20 -200 0")
    assert app.window.probe_panel.spectrum.title == "No spectrum gives this colour"


def test_a_floated_dock_blanks_nothing(app):
    type_colour(app, "#3A7BD5")
    app.window.probe_dock.setFloating(True)
    assert colourful_share(app.pixels(app.window.probe_panel)) > 0.005
    assert colourful_share(app.pixels(app.page.grid)) > 0.04
