import errno
import json
import os
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from numpy.testing import assert_array_equal
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSlider

from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spectra.curves import LIGHTS
from colorlab_gui.model.scene import Scene
from colorlab_gui.model.spectra.state import Browsing
from colorlab_gui.model.workspaces import WORKSPACES
from tests.support.driver import CONTROL, changed_share
from tests.support.pictures import RED, two_colours
from tests.support.tables import two_spectra, written


def move_a_slider(app):
    sliders = app.window.workspace.controls.findChildren(QSlider)
    app.slide(next(each for each in sliders if each.isVisible()).accessibleName(), 0.4, 0.7)


@pytest.mark.from_start_page
@pytest.mark.parametrize("workspace", WORKSPACES)
def test_a_scene_reopens_to_the_same_state_and_picture(app, tmp_path, workspace):
    app.go(workspace, {"uniformity": "Noise", "photo": "Edit"}.get(workspace))
    untouched = app.session.scene.capture()
    move_a_slider(app)
    state, picture = app.session.scene.capture(), app.pixels(app.page)
    assert state != untouched
    path = app.save_as(tmp_path / "mine.colorlab")
    app.key(Qt.Key.Key_Z, CONTROL)
    assert app.session.scene.capture() == untouched
    app.restart()
    app.drop(path)
    assert app.session.scene.capture() == state
    assert changed_share(picture, app.pixels(app.page)) == 0


def test_a_scene_carries_its_spaces_and_spectra_to_another_machine(app, tmp_path, monkeypatch):
    app.go("uniformity", "Fit proLab")
    app.press("Save")
    app.drop(written(tmp_path, "lamps.csv", two_spectra()))
    app.choose("It holds", "Lights")
    app.press("Import")
    app.activate(app.window)
    app.go("spectra", "Models")
    app.choose("Light", next(text for text in app.offers("Light") if "Ramp" in text))
    app.go("gamuts")
    app.choose("Space", "My proLab")
    state, path = app.session.scene.capture(), app.save_as(tmp_path / "mine.colorlab")
    app.restart(lambda: monkeypatch.setenv("COLORLAB_HOME", str(tmp_path / "elsewhere")))
    assert "my-prolab" not in app.session.catalogue[SPACES]
    app.drop(path)
    # The Library page was last on the other lamp, which the scene does not use.
    assert app.session.scene.capture() == replace(
        state, spectra=replace(state.spectra, browsing=Browsing("light"))
    )
    assert [item.id for item in app.session.library.state] == ["lamps-ramp", "my-prolab"]
    assert "Ramp" in app.session.catalogue[LIGHTS][state.spectra.conditions.light].name


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda text: text[:900], "damaged at line"),
        (lambda text: text.replace('"version": 3', '"version": 4'), "newer ColorLab"),
        (lambda text: text.replace('"scene": {', '"scene": 7, "was": {', 1), "must be an object"),
    ],
    ids=["cut", "newer", "no scene"],
)
def test_a_bad_scene_changes_nothing(app, tmp_path, damage, words):
    path = app.save_as(tmp_path / "bad.colorlab")
    path.write_text(damage(path.read_text()))
    move_a_slider(app)
    state = app.session.scene.capture()
    app.drop(path)
    assert words in app.take_problem()
    assert app.session.scene.capture() == state


def test_a_missing_photograph_is_located_again(app, tmp_path):
    app.drop(two_colours(tmp_path / "two.png"))
    path = app.save_as(tmp_path / "dive.colorlab")
    (tmp_path / "moved").mkdir()
    shutil.move(tmp_path / "two.png", tmp_path / "moved")
    app.menu("New scene")
    app.drop(path)
    assert "two.png" in app.take_problem()
    app.answer_file_dialog(tmp_path / "moved" / "two.png")
    app.press("Locate the photograph")
    assert_array_equal(app.pixel(app.page.view, app.page.view.place_of((60, 80))), RED)
    assert not app.window.banner.isVisible()


def test_the_state_is_stored_while_the_window_is_still_open(app, home, qtbot):
    app.go("ellipses")
    app.enter("Lightness", 71)

    def stored():
        last = home / "last.colorlab"
        return (
            last.exists() and json.loads(last.read_text())["scene"]["ellipses"]["lightness"] == 71
        )

    qtbot.waitUntil(stored, timeout=30_000)
    app.restart()
    assert app.page.state.lightness == 71


def test_an_unreadable_last_state_is_set_aside(app, home):
    app.restart(lambda: (home / "last.colorlab").write_text("{"))
    (kept,) = (home / "recovered").iterdir()
    assert kept.name in app.window.banner.message.text()
    assert kept.read_text() == "{"
    assert app.session.scene.capture() == Scene()
    app.problems.clear()


def test_a_read_only_folder_gives_a_message_and_loses_nothing(app, tmp_path, monkeypatch):
    path = app.save_as(tmp_path / "mine.colorlab")
    content, opening = path.read_bytes(), Path.open

    def refuse(self, mode="r", *arguments, **options):
        """Permissions would not stop a test that is run as root."""
        if self.parent == tmp_path and "r" not in mode:
            raise OSError(errno.EROFS, os.strerror(errno.EROFS))
        return opening(self, mode, *arguments, **options)

    monkeypatch.setattr(Path, "open", refuse)
    app.enter("Lightness", 33)
    app.menu("Save scene")
    assert app.take_problem() == f"Cannot write {path}: {os.strerror(errno.EROFS)}."
    assert path.read_bytes() == content
    assert app.page.state.lightness == 33
