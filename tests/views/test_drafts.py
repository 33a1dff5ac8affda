"""Drafts while a control is held, and the exact picture once it is let go."""

import weakref
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QSlider

from colorlab_gui.model.tasks import Task
from colorlab_gui.views.widgets.painting import pixels_of
from tests.support.driver import LEFT, NO_KEYS, colourful_share


def as_it_is(widget):
    return pixels_of(widget.grab().toImage())[..., :3].astype(int)


@pytest.mark.from_start_page
@pytest.mark.parametrize(
    ("workspace", "page", "slider"),
    [
        ("gamuts", "", "Lightness"),
        ("ellipses", "", "Magnification"),
        ("underwater", "waters", "Depth"),
        ("photo", "edit", "Hue"),
    ],
)
def test_a_drag_shows_a_likeness_and_ends_by_itself_in_the_exact_picture(
    app, qtbot, workspace, page, slider
):
    app.window.resize(1100, 700)
    app.session.go_to(workspace, page)
    app.settle()
    track, board, handle = app.find(slider, QSlider), app.page.board, app.window.windowHandle()
    model, place = app.session.models[workspace], track.mapTo(app.window, QPoint(150, 10))
    views = [each for each in app.window.figures() if hasattr(each, "is_rough")]
    QTest.mousePress(handle, LEFT, NO_KEYS, place)
    qtbot.waitUntil(lambda: app.session.worker.is_idle, timeout=30_000)
    for view in views:
        view.note_move()
    draft = as_it_is(board)
    QTest.mouseRelease(handle, LEFT, NO_KEYS, place)

    def is_exact():
        as_it_is(board)
        is_pending = any(each.is_pending for each in model.findChildren(Task))
        return not (model.drafting.state or is_pending or any(each.is_rough for each in views))

    qtbot.waitUntil(is_exact, timeout=30_000)
    exact = as_it_is(board)
    assert 0 < np.abs(draft - exact).mean() < 5
    assert colourful_share(draft) > 0.7 * colourful_share(exact) > 0

    app.window.rebuild()
    assert np.abs(app.pixels(app.page.board) - exact).max() == 0


@pytest.mark.from_start_page
def test_a_tracks_colours_wait_for_the_end_of_another_sliders_drag(app):
    app.session.go_to("underwater", "checker")
    app.settle()
    distance = app.find("Distance", QSlider)
    before, held = app.pixels(distance), []
    app.slide("Depth", 0.3, 0.7, while_held=lambda: held.append(app.pixels(distance)))
    assert np.array_equal(held[0], before)
    assert np.abs(app.pixels(distance) - before).max() > 20


def test_the_windows_own_timer_collects_garbage(application, qtbot):
    class Cycle:
        pass

    cycle = Cycle()
    cycle.itself = [cycle, *([] for _ in range(2000))]
    left = weakref.ref(cycle)
    del cycle
    qtbot.waitUntil(lambda: left() is None)


@pytest.mark.from_start_page
def test_a_page_that_is_built_on_an_old_result_labels_it_as_it_was(app):
    model = app.session.underwater
    app.session.go_to("underwater", "light")
    app.settle()
    title = app.page.transmission.title
    app.session.go_to("vision")
    model.field("conditions").set(replace(model.state.conditions, table="1976", depth=30.0))
    app.window.rebuild()
    app.session.go_to("underwater")
    assert app.page.transmission.title == title
    app.settle()
    assert app.page.transmission.title != title
