"""The lessons' dock, contents, presenting, recording and handouts."""

import re
import threading

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QProgressBar

from colorlab_gui.files.lessons import lesson_titles
from colorlab_gui.model.lessons.fact import Fact
from colorlab_gui.model.lessons.facts import FACTS
from colorlab_gui.views.lessons.formulas import FormulasDialog
from colorlab_gui.views.lessons.glossary import GlossaryDialog
from colorlab_gui.views.lessons.recorder import Recorder
from tests.support.driver import CONTROL, colourful_share
from tests.support.lettering import painted_texts, text_faults
from tests.support.pictures import read

pytestmark = pytest.mark.from_start_page
PATHS, TITLES = zip(*lesson_titles([]).items(), strict=True)


def open_lesson(app, number, step=1):
    app.session.lessons.open(PATHS[number - 1], step - 1)
    app.settle()
    return app.window.lessons_panel


def place(app):
    mark = app.session.lessons.state
    return PATHS.index(mark.path) + 1, mark.index + 1


def progress(app, number):
    return app.find(f"Progress in {TITLES[number - 1]}", QProgressBar).value()


def test_the_contents_show_pictures_and_remember_progress(app):
    app.window.resize(1366, 768)
    app.press("Lessons")
    assert colourful_share(app.pixels(app.find(TITLES[2]))) > 0.05
    assert text_faults(app.window) == []
    app.press("Begin")
    for _ in range(6):
        app.press("Next")
    assert place(app) == (2, 2)
    open_lesson(app, 4)
    app.press("Back")
    assert place(app) == (3, 3)
    app.restart()
    app.menu("Contents")
    assert [progress(app, each) for each in (1, 2, 3, 4)] == [5, 2, 0, 1]
    app.press("Continue")
    assert place(app) == (2, 2) and not app.session.at_start.state
    app.press("Contents")
    app.press("Forget my progress")
    assert progress(app, 1) == 0


def test_the_text_does_not_wait_for_its_numbers(app, monkeypatch, qtbot):
    may_end = threading.Event()
    monkeypatch.setitem(FACTS, "cone", Fact(lambda *_: may_end.wait(30) and "77"))
    panel = open_lesson(app, 1, 3)
    app.key(Qt.Key.Key_PageDown, wait=False)
    early = panel.text.text(), panel.try_this.text()
    may_end.set()
    assert "This green is L …, M … and S …." in early[0] and early[1].startswith("Try it: Change")
    qtbot.waitUntil(lambda: "This green is L 77" in panel.text.text())


def test_an_answer_is_revealed_and_shown_and_goes_with_its_step(app):
    panel = open_lesson(app, 1, 4)
    app.key(Qt.Key.Key_Return, CONTROL)
    assert panel.answer.text().startswith("Answer: L leads M by 15 to 7")
    assert app.session.vision.state.eye.surface == "green"
    app.press("Answer")
    assert not panel.answer.text()
    app.press("Show me")
    assert app.session.vision.state.eye.surface == "red" and panel.answer.text()
    app.press("Reset the step")
    assert (app.session.vision.state.eye.surface, panel.answer.text()) == ("green", "")


def test_a_term_opens_the_glossary_and_formulas_follow_the_lesson(app):
    panel = open_lesson(app, 1, 4)
    (box,) = (box for text, box, _ in painted_texts(panel.text) if text == "cone")
    app.click(panel.text, box.center())
    dialog = app.window.findChild(GlossaryDialog)
    assert dialog.entries.toPlainText().startswith("Cone\nA cell")
    app.type("Search the glossary", "metamer", within=dialog)
    assert dialog.entries.toPlainText().startswith("Metamers")
    dialog.close()
    app.activate(app.window)
    app.press("Formulas")
    entries = app.window.findChild(FormulasDialog).entries
    assert "Planck" in entries.toPlainText() and "Stockman" in entries.toPlainText()
    open_lesson(app, 8)
    assert "12.92" in entries.toPlainText()


def test_presenting_keeps_named_controls_goes_on_and_hides_the_caption(app):
    usual = open_lesson(app, 1, 4).text.fontMetrics().height()
    app.key(Qt.Key.Key_F5)
    assert app.window.isFullScreen()
    app.window.showNormal()
    app.window.resize(1366, 768)
    app.activate(app.window)
    panel = app.window.lessons_panel
    assert panel.text.fontMetrics().height() > 1.3 * usual
    for key in (Qt.Key.Key_Left, Qt.Key.Key_Right, Qt.Key.Key_Space, Qt.Key.Key_Right):
        app.key(key)
        app.key(Qt.Key.Key_A)
        on_show = [each.name for each in app.page.form.controls() if each.isVisible()]
        assert tuple(on_show) == app.page.showing.layout.controls
        assert panel.answer.text() and text_faults(app.window) == []
        assert [each.verticalScrollBar().maximum() for each in panel.columns] == [0, 0]
    assert place(app) == (2, 1)
    app.key(Qt.Key.Key_S)
    assert app.session.vision.state.metamers.unlikeness == 1
    height = app.page.height()
    app.key(Qt.Key.Key_H)
    app.key(Qt.Key.Key_Right)
    assert not panel.isVisible() and app.page.height() > height + 150 and place(app) == (2, 2)
    app.key(Qt.Key.Key_C)
    assert app.window.workspace.tabs.isVisible()
    app.key(Qt.Key.Key_Escape)
    assert app.window.lessons_panel.text.fontMetrics().height() == usual
    assert app.window.lessons_panel.isVisible()


def record(app):
    app.go("vision", "Gamma")
    app.menu("Record a lesson…")
    recorder = app.window.findChild(Recorder)
    app.type("Lesson title", "<i>Mine</i>", within=recorder)
    app.page.showing.update(controls=("gamma.exponent",))
    app.press("Add the window as a step", within=recorder)
    QTest.keyClicks(recorder.text, "<script> and gamma {stored 50}")
    app.type("Something to try", "Try 1", within=recorder)
    app.type("Its answer", "<b>{stored 50}", within=recorder)
    app.session.vision.field("gamma", "exponent").set(1.0)
    app.press("Take the window as solved", within=recorder)
    app.session.go_to("ellipses")
    app.press("Add the window as a step", within=recorder)
    app.click(recorder.tabs.tabBar(), recorder.tabs.tabBar().tabRect(1).center())
    app.type("Part", "<u>Term 1", within=recorder)
    QTest.keyClicks(recorder.about.formulas, "a < b")
    QTest.keyClicks(recorder.about.references, 'Me. doi:10.1/a"onclick=x')
    app.press("Save", within=recorder)
    app.press("Close", within=recorder)


def test_a_recorded_lesson_has_all_that_the_course_has(app, tmp_path):
    record(app)
    app.restart()
    app.menu("Contents")
    card = app.find("<i>Mine</i>")
    assert colourful_share(app.pixels(card)) > 0.002
    app.click(card, QPoint(20, 20))
    panel = app.window.lessons_panel
    assert panel.text.text() == "<script> and gamma 186"
    assert "<script> and" in [text for text, *_ in painted_texts(panel.text)]
    assert [each.title for each in app.page.form.controls() if each.isVisible()] == ["Gamma"]
    app.press("Show me")
    assert (panel.answer.text(), app.page.state.gamma.exponent) == ("Answer: <b>128", 1)

    (folder := tmp_path / "out").mkdir()
    app.answer_dialog("This lesson")
    app.answer_file_dialog(folder)
    app.menu("Make handouts…")
    assert "index.html" in app.said[-1]
    (page,) = (each.read_text("utf-8") for each in folder.glob("*mine*.html"))
    index = (folder / "index.html").read_text("utf-8")
    assert not re.search(r'<(script|[iu]>|b>1)|"onclick', page + index)
    assert '&lt;script&gt; and <a href="index.html#Gamma">gamma</a> 186' in page
    assert 'id="Gamma"' in index and "&lt;u&gt;Term 1" in index
    ending = (
        "Try 1",
        "Formulas",
        "a &lt; b",
        "Answers",
        "&lt;b&gt;128",
        "References",
        "doi.org/10.1/a",
    )
    assert sorted(ending, key=page.index) == list(ending)
    first, second, solved = (read(folder / each) for each in re.findall(r'src="(.*?)"', page))
    assert first[-1, -1].min() == 255 and first.std() > 10 and not np.array_equal(first, second)
    assert solved.shape[1] < first.shape[1]


def test_handouts_ask_before_they_replace_a_page_and_say_why_they_fail(app, tmp_path):
    (tmp_path / "index.html").write_text("mine")
    app.answer_file_dialog(tmp_path)
    app.answer_dialog("Cancel")
    app.menu("Make handouts…")
    assert (tmp_path / "index.html").read_text() == "mine"
    (tmp_path / "cut.lesson").write_text("{")
    app.session.lessons.make_handouts([tmp_path / "cut.lesson"], tmp_path)
    assert "cut.lesson is damaged at line 1" in app.take_problem()


@pytest.mark.parametrize("picture", ['"no base64!"', '"AAAA"', "[1]", '"é"'])
def test_a_lesson_with_a_broken_picture_or_fact_is_still_listed_and_read(app, home, picture):
    (home / "lessons").mkdir(parents=True, exist_ok=True)
    steps = '[{"title": "One", "text": "It is {cone Q}.", "scene": {"workspace": "vision"}}]'
    head = '"format": "colorlab-lesson", "version": 3, "title": "Odd"'
    content = f'{{{head}, "picture": {picture}, "steps": {steps}}}'
    (home / "lessons" / "odd.lesson").write_text(content, "utf-8")
    app.menu("Contents")
    app.press("Odd")
    assert app.window.lessons_panel.text.text() == "It is {cone Q}."
    assert "The fact {cone Q} has the wrong arguments." in app.problems
    app.problems.clear()
