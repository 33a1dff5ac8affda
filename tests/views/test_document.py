"""The user's work is never lost: not to a lesson, an Open, a second window or closing."""

import errno
import os
import shutil
import threading
from pathlib import Path

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication

from colorlab_gui.files.images import writing
from colorlab_gui.files.lessons import lesson_titles
from colorlab_gui.files.library.library import Library
from colorlab_gui.files.plain import to_plain
from colorlab_gui.files.recovery import recoverable
from colorlab_gui.model.document.scene_files import SCENE, read_scene
from tests.support.documents import alter, holds, lightness_in, stored
from tests.support.driver import CONTROL, Driver, changed_share
from tests.support.pictures import read, two_colours

LESSON = list(lesson_titles([]))[1]


def lightness(app):
    return app.session.gamuts.state.lightness


def copies():
    return [lightness_in(path) for path in recoverable()]


@pytest.fixture
def mine(app, tmp_path):
    app.enter("Lightness", 33)
    return app.save_as(tmp_path / "mine.colorlab")


def test_the_title_has_the_file_and_marks_changes_but_not_turned_pages(app, tmp_path):
    assert app.title == "Untitled – ColorLab"
    app.save_as(tmp_path / "a[*].colorlab")
    app.go("spectra", "Fit")
    app.go("gamuts")
    assert app.title == "a[*].colorlab – ColorLab"
    app.enter("Lightness", 20)
    assert app.title == "a[*].colorlab* – ColorLab"
    app.key(Qt.Key.Key_Z, CONTROL)
    assert not app.window.isWindowModified()


def test_saving_in_a_lesson_writes_the_users_own_work(app, mine, tmp_path):
    app.enter("Lightness", 44)
    app.drop(LESSON)
    assert app.title.startswith("Lesson: ")
    app.key(Qt.Key.Key_S, CONTROL)
    assert lightness_in(mine) == 44
    assert "The lesson's step is not in it" in app.said[-1]
    step = app.save_as(tmp_path / "step.colorlab")
    assert (
        read_scene(step, Library().contents).snapshot.scene == app.session.lessons.state.step.scene
    )
    app.press("Leave")
    assert app.title == "mine.colorlab – ColorLab"


def test_leaving_a_lesson_returns_the_work_with_its_undo_steps(app, mine):
    app.slide("Lightness", 0.2, 0.8)
    work, picture = app.session.scene.capture(), app.pixels(app.page.grid)
    app.drop(LESSON)
    app.key(Qt.Key.Key_PageDown)
    app.menu("Leave the lesson")
    app.key(Qt.Key.Key_L, CONTROL)
    assert (app.session.scene.capture(), app.session.lessons.state.lesson) == (work, None)
    assert changed_share(picture, app.pixels(app.page.grid)) == 0
    assert app.window.isWindowModified()
    app.key(Qt.Key.Key_Z, CONTROL)
    assert lightness(app) == 33


def test_undo_in_a_lesson_stays_within_the_step(app, mine):
    app.drop(LESSON)
    app.key(Qt.Key.Key_PageDown)
    app.session.noise.update(gain=9.0)
    app.settle()
    for _ in range(3):
        app.key(Qt.Key.Key_Z, CONTROL)
    assert app.session.lessons.state.index == 1
    assert app.session.scene.capture() == app.session.lessons.state.lesson.steps[1].scene


def test_quitting_in_a_lesson_keeps_the_work_and_what_was_done_in_the_step(app, mine, home):
    app.drop(LESSON)
    app.session.gamuts.update(lightness=12.0)
    app.session.autosave.store_now()
    assert lightness_in(home / "last.colorlab") == 33
    app.restart()
    assert (lightness(app), copies()) == (33, [12])


def test_undoing_an_open_returns_to_the_former_file(app, mine, tmp_path):
    app.enter("Lightness", 77)
    other = app.save_as(tmp_path / "other.colorlab")
    app.enter("Lightness", 78)
    app.drop(mine)
    assert (lightness(app), app.title) == (33, "mine.colorlab – ColorLab")
    app.menu("Undo")
    assert app.title == "other.colorlab* – ColorLab"
    app.menu("Save scene")
    assert (lightness_in(mine), lightness_in(other)) == (33, 78)
    app.menu("Redo")
    assert (lightness(app), app.title) == (33, "mine.colorlab – ColorLab")


def test_work_that_a_new_scene_displaced_is_recovered_after_a_restart(app, mine):
    app.enter("Lightness", 81)
    app.menu("New scene")
    app.restart()
    app.menu_named("&File").aboutToShow.emit()
    (entry,) = app.menu_named("Re&cover").actions()
    assert entry.text().endswith(" mine")
    entry.trigger()
    app.settle()
    assert (lightness(app), app.session.document.path, lightness_in(mine)) == (81, None, 33)


def test_saves_and_opens_happen_in_the_order_asked_for(app, mine, tmp_path):
    document, other = app.session.document, tmp_path / "other.colorlab"
    for value in (10.0, 20.0):
        app.session.gamuts.update(lightness=value)
        document.save(other)
        assert document.path == other
    app.session.gamuts.update(lightness=30.0)
    document.open(other)
    app.settle()
    assert (lightness(app), lightness_in(mine), app.window.isWindowModified()) == (20, 33, False)


@pytest.mark.parametrize(("answer", "kept"), [("Cancel", 55), ("Replace", 33)])
def test_saving_over_a_file_that_changed_meanwhile_asks(app, mine, answer, kept):
    alter(mine, "scene", "gamuts", "lightness", to=55)
    app.answer_dialog(answer)
    app.menu("Save scene")
    assert lightness_in(mine) == kept


def test_saving_over_a_file_that_opened_in_part_asks(app, mine):
    alter(mine, "scene", "gamuts", "glow", to=1)
    app.drop(mine)
    assert (
        app.take_problem()
        == "mine.colorlab was opened without the unknown entry 'scene.gamuts.glow'."
    )
    assert lightness(app) == 33
    app.answer_dialog("Cancel")
    app.menu("Save scene")
    assert stored(mine)["scene"]["gamuts"]["glow"] == 1


@pytest.mark.parametrize(
    ("answer", "closes", "kept"),
    [("Save", True, 50), ("Don't save", True, 33), ("Cancel", False, 33)],
)
def test_closing_a_changed_file_asks(app, mine, answer, closes, kept):
    app.enter("Lightness", 50)
    app.answer_dialog(answer)
    assert (app.window.close(), lightness_in(mine)) == (closes, kept)


@pytest.fixture
def held_save(app, tmp_path, monkeypatch):
    """A picture is being saved, and goes on once the event is set."""
    release, save_picture = threading.Event(), writing.save_picture

    def slowly(*arguments, **options):
        while not release.wait(0.01):
            arguments[-1](0.1)
        return save_picture(*arguments, **options)

    monkeypatch.setattr(writing, "save_picture", slowly)
    app.drop(two_colours(tmp_path / "in.png"))
    yield release
    release.set()


def when_waiting(app, then):
    timer = QTimer(app.window)
    timer.timeout.connect(lambda: QApplication.activeModalWidget() and (timer.stop(), then()))
    timer.start(10)


def test_closing_waits_for_a_save(app, tmp_path, held_save):
    app.session.underwater.save(tmp_path / "out.png")
    when_waiting(app, held_save.set)
    assert app.window.close()
    assert read(tmp_path / "out.png").shape == (160, 240, 3)


@pytest.mark.parametrize(("answer", "closes"), [("Keep working", False), ("Stop and quit", True)])
def test_the_wait_for_a_save_can_be_ended(app, tmp_path, held_save, answer, closes):
    app.session.underwater.save(tmp_path / "out.png")
    app.answer_dialog(answer)
    assert app.window.close() == closes
    held_save.set()
    app.settle()
    assert (tmp_path / "out.png").exists() != closes


def test_a_save_that_fails_keeps_the_window_open(app, tmp_path, held_save):
    app.session.underwater.save(tmp_path / "nowhere" / "out.png")
    when_waiting(app, held_save.set)
    assert not app.window.close()
    assert "its folder does not exist" in app.take_problem()


def test_a_newer_last_state_is_left_alone_and_this_version_keeps_its_own(app, home):
    last = home / "last.colorlab"
    app.restart(lambda: alter(last, "version", to=SCENE.version + 1))
    newer = last.read_bytes()
    assert "newer ColorLab" in app.window.status.message.text()
    app.enter("Lightness", 41)
    app.restart()
    assert (lightness(app), last.read_bytes()) == (41, newer)


def test_a_last_state_with_an_unknown_field_is_restored_and_kept(app, home):
    app.enter("Lightness", 33)
    app.restart(
        lambda: alter(home / "last.colorlab", "scene", "underwater", "scene", "murk", to=0.5)
    )
    assert (lightness(app), app.window.banner.isVisible()) == (33, False)
    assert "'scene.underwater.scene.murk'" in app.window.status.message.text()
    app.restart()
    (copy,) = recoverable()
    assert stored(copy)["scene"]["underwater"]["scene"]["murk"] == 0.5


@pytest.fixture
def renames_fail(monkeypatch):
    failures, rename = [], Path.replace

    def refuse(self, target):
        if failures and Path(target).name == "last.colorlab":
            raise OSError(failures.pop(), os.strerror(errno.EACCES))
        return rename(self, target)

    monkeypatch.setattr(Path, "replace", refuse)
    monkeypatch.setattr("colorlab_gui.model.document.autosave._RETRY_MS", 20)
    return failures


def test_autosave_tries_again_after_a_failure(app, home, qtbot, renames_fail):
    renames_fail += [errno.EACCES] * 3
    app.enter("Lightness", 71)
    qtbot.waitUntil((home / "last.colorlab").exists, timeout=30_000)
    app.settle()
    assert (lightness_in(home / "last.colorlab"), app.window.banner.isVisible()) == (71, False)
    assert "not being kept" in app.problems.pop()


def test_closing_asks_if_the_work_cannot_be_kept(app, renames_fail):
    renames_fail += [errno.EACCES] * 10_000
    app.enter("Lightness", 71)
    app.answer_dialog("Cancel")
    assert not app.window.close()
    renames_fail.clear()
    app.problems.clear()


def test_two_windows_keep_each_others_recent_files_settings_and_work(app, mine, tmp_path, home):
    second = Driver()
    second.enter("Lightness", 88)
    second.menu("Light theme")
    theirs = second.save_as(tmp_path / "theirs.colorlab")
    second.close()
    app.restart()
    settings = app.session.settings.state
    assert (set(settings.recent_files), settings.theme) == ({str(mine), str(theirs)}, "light")
    assert lightness(app) == 33
    assert 88 in copies()


def test_a_photograph_that_was_edited_meanwhile_is_read_again(app, tmp_path):
    app.drop(photograph := two_colours(tmp_path / "in.png"))
    scene = app.save_as(tmp_path / "dive.colorlab")
    for size, opened in (((120, 80), scene), ((60, 40), photograph)):
        two_colours(photograph, size)
        app.drop(opened)
        assert app.page.view.previews[0].size == size


def test_a_home_of_the_first_release_opens_whole(app, home):
    written = Path(__file__).parents[1] / "fixtures" / "v1" / "everything" / "home"
    app.restart(lambda: shutil.copytree(written, home, dirs_exist_ok=True))
    assert holds(to_plain(app.session.scene.capture()), stored(written / "last.colorlab")["scene"])
    assert all(item.path for item in app.session.library.state)
    assert (app.said, recoverable()) == ([], [])
    assert app.blank_views() == []
