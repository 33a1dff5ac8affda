"""Every step of the course on a small screen: what it shows, its numbers, and its task."""

import re

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from colorlab_gui.files.lessons import outlines
from colorlab_gui.model.layouts import names_control
from colorlab_gui.model.lessons.facts import fill_in
from tests.support import tasks
from tests.support.lettering import painted_texts, text_faults

LESSONS = outlines([])
PARTS = list(dict.fromkeys(each.part for each in LESSONS))


def written_on(widget):
    parts = (each for each in widget.findChildren(QWidget) if each.isVisible())
    return " | ".join(text for each in parts for text, *_ in painted_texts(each))


def check_numbers(app, template, scene, shown):
    """Each stands whole in the lesson's words, and among what the page really paints."""
    assert shown.endswith(fill_in(template, app.session.catalogue, scene))
    painted = written_on(app.window.workspace) if "{" in template else ""
    for fact in re.findall(r"\{[^{}]+\}", template):
        value = re.escape(fill_in(fact, app.session.catalogue, scene))
        assert re.search(rf"(?<![\d.,−]){value}(?![.,]?\d)", painted), fact


def check_what_it_shows(app, step):
    (layout,), page = step.scene.layouts, app.page
    controls = [each for each in page.form.controls() if each.isVisible()]
    assert [each.name for each in controls if not each.visibleRegion().contains(each.rect())] == []
    assert len(controls) == len(layout.controls)
    words = f"{step.text} {step.try_this}".casefold()
    for name in layout.controls:
        (control,) = (each for each in controls if names_control(name, each.name))
        spoken = {"Solids": "add a solid", "Fit, Stop": "fit"}.get(control.title, control.title)
        assert spoken.casefold() in words
    assert len([each for each in page.board.shown if not (each.is_sheet or each.height)]) == 1
    assert (app.blank_views(), app.window.workspace.lacking) == ([], "")
    assert text_faults(app.window) == []


def do_the_task(app, number, step):
    before = tasks.BEFORE.get(number, lambda _: None)(app)
    if number in tasks.ACTIONS:
        tasks.ACTIONS[number](app)
    elif step.solved:
        tasks.do_by_controls(app, step)
    else:
        assert step.scene.layouts[0].controls == (), "a task with controls needs its solved scene"
    assert tasks.CLAIMS[number](app, before) if number in tasks.CLAIMS else "{" in step.answer


def play(app, number, step):
    panel = app.window.lessons_panel
    assert app.session.scene.capture() == step.scene
    assert panel.heading.text().endswith(step.title) and not panel.answer.text()
    check_what_it_shows(app, step)
    check_numbers(app, step.text, step.scene, panel.text.text())
    do_the_task(app, number, step)
    app.press("Answer")
    check_numbers(app, step.answer, step.solved or step.scene, panel.answer.text())
    assert [each.verticalScrollBar().maximum() for each in panel.columns] == [0, 0]


@pytest.mark.from_start_page
@pytest.mark.parametrize("part", PARTS)
def test_every_step_plays_and_its_task_gives_its_answer(app, part):
    app.window.resize(1366, 768)
    lessons, model = [each for each in LESSONS if each.part == part], app.session.lessons
    app.press("The course")
    app.press(lessons[0].title)
    for lesson in lessons:
        assert model.state.path == lesson.path
        for index, step in enumerate(model.state.lesson.steps, start=1):
            number = f"{LESSONS.index(lesson) + 1}.{index}"
            try:
                play(app, number, step)
            except AssertionError as error:
                error.add_note(f"In step {number}, {step.title}")
                raise
            if lesson is not lessons[-1] or index < lesson.steps:
                app.key(Qt.Key.Key_PageDown)
    assert app.window.size().toTuple() == (1366, 768)
