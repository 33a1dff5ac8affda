import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from colorlab_gui.files.lessons import lesson_titles
from colorlab_gui.views.lessons.glossary import GlossaryDialog
from colorlab_gui.views.lessons.recorder import Recorder
from tests.support.commands import colorlab_process
from tests.support.lettering import text_faults
from tests.support.pictures import read

TITLES = list(lesson_titles([]).values())


def open_lesson(app, title):
    app.menu("Choose a lesson")
    app.choose("Lesson", title)
    return app.session.lessons.state.lesson


def test_there_are_at_least_ten():
    assert len(TITLES) >= 10


@pytest.mark.from_start_page
@pytest.mark.parametrize("title", TITLES)
def test_every_step_plays(app, title):
    app.window.resize(1366, 768)
    steps = open_lesson(app, title).steps
    assert 4 <= len(steps) <= 8
    for number, step in enumerate(steps, start=1):
        panel = app.window.lessons_panel
        assert app.session.scene.capture() == step.scene
        assert panel.heading.text() == f"{number} of {len(steps)}: {step.title}"
        assert "{" not in panel.text.text() + panel.try_this.text()
        assert panel.try_this.text().startswith("Try it")
        assert app.blank_views() == [], step.title
        assert (app.window.workspace.lacking, text_faults(app.window)) == ("", []), step.title
        app.key(Qt.Key.Key_PageDown)


def test_presenting_enlarges_folds_and_steps_on_the_keys(app):
    open_lesson(app, TITLES[1])
    usual = app.window.lessons_panel.text.fontMetrics().height()
    app.key(Qt.Key.Key_F5)
    app.activate(app.window)
    assert app.window.isFullScreen()
    assert not app.window.workspace.controls.isVisible()
    assert app.window.lessons_panel.text.fontMetrics().height() > 1.3 * usual
    for key in (Qt.Key.Key_Right, Qt.Key.Key_PageDown, Qt.Key.Key_Left):
        app.key(key)
    assert app.session.lessons.state.index == 1
    assert app.blank_views() == []
    app.key(Qt.Key.Key_C)
    assert app.window.workspace.controls.isVisible()
    app.key(Qt.Key.Key_Escape)
    assert not app.window.isFullScreen()
    assert app.window.lessons_panel.text.fontMetrics().height() == usual


def test_a_recorded_lesson_is_kept_played_and_exported_as_text(app, tmp_path, home):
    app.menu("Record a lesson…")
    recorder = app.window.findChild(Recorder)
    app.type("Lesson title", "<i>Mine</i>", within=recorder)
    for workspace in ("ellipses", "gamuts"):
        app.go(workspace)
        app.press("Add the window as a step", within=recorder)
        QTest.keyClicks(recorder.text, "<script> and {volume srgb xyz}")
    app.press("Save", within=recorder)
    app.press("Close", within=recorder)
    app.restart()
    open_lesson(app, "<i>Mine</i>")
    assert app.session.workspace.state == "ellipses"
    assert app.window.lessons_panel.text.text().startswith("<script> and 0.2")
    (path,) = (home / "lessons").iterdir()
    done = colorlab_process("lessons", path, "--export", tmp_path / "out")
    assert (done.status, done.err) == (0, "")
    page = (tmp_path / "out" / f"{path.stem}.html").read_text(encoding="utf-8")
    assert "&lt;script&gt; and 0.2" in page
    assert "<i>Mine" not in page + (tmp_path / "out" / "index.html").read_text(encoding="utf-8")
    first, second = map(read, sorted((tmp_path / "out").rglob("*.png")))
    assert first.std() > 10
    assert not np.array_equal(first, second)


def test_the_glossary_is_searched(app):
    app.key(Qt.Key.Key_F1)
    dialog = app.window.findChild(GlossaryDialog)
    whole = dialog.entries.toPlainText()
    app.type("Search the glossary", "metamer", within=dialog)
    assert "Metamer" in dialog.entries.toPlainText()
    assert len(dialog.entries.toPlainText()) < len(whole) / 4
