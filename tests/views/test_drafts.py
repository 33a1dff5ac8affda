"""Drafts while a control is held, and the exact picture once it is let go."""

import weakref
from dataclasses import replace
from threading import Event

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QObject, QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QSlider

from colorlab_gui.core import cache
from colorlab_gui.core.underwater import spectral
from colorlab_gui.files.images import sample_path
from colorlab_gui.model import worker
from colorlab_gui.model.tasks import Task
from colorlab_gui.model.underwater import model as underwater
from colorlab_gui.views.widgets import figure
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
    app, qtbot, monkeypatch, workspace, page, slider
):
    app.window.resize(1100, 700)
    app.session.go_to(workspace, page)
    app.settle()
    track, board, handle = app.find(slider, QSlider), app.page.board, app.window.windowHandle()
    model, place = app.session.models[workspace], track.mapTo(app.window, QPoint(150, 10))
    views = [each for each in app.window.figures() if hasattr(each, "is_rough")]
    with monkeypatch.context() as held:
        # On a slow machine the wait would count as a pause, which ends a draft too.
        held.setattr(figure, "_SETTLE_MS", 600_000)
        QTest.mousePress(handle, LEFT, NO_KEYS, place)
        qtbot.waitUntil(lambda: app.session.worker.is_idle, timeout=30_000)
        draft = as_it_is(board)
    QTest.mouseRelease(handle, LEFT, NO_KEYS, place)

    def is_exact():
        # A view learns that it is rough only as it paints.
        QApplication.sendPostedEvents(None, QEvent.Type.UpdateRequest)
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


class Paintings(QObject):
    """Calls back each time that a widget is painted."""

    def __init__(self, widget, callback):
        super().__init__(widget)
        self._callback = callback
        widget.installEventFilter(self)

    def eventFilter(self, _widget, event):
        if event.type() == QEvent.Type.Paint:
            self._callback()
        return False


@pytest.mark.from_start_page
@pytest.mark.parametrize(("patience", "is_with_its_draft"), [(60, True), (0, False)])
def test_a_dragged_slider_is_painted_with_its_draft_unless_that_is_late(
    app, qtbot, monkeypatch, patience, is_with_its_draft
):
    app.session.go_to("underwater", "light")
    app.settle()
    track, task, painted = app.find("Depth", QSlider), app.session.underwater.fading, Event()
    monkeypatch.setattr(worker, "PATIENCE_SECONDS", patience)
    if not is_with_its_draft:
        fading = underwater.fading
        monkeypatch.setattr(
            underwater, "fading", lambda *given: painted.wait(30) and fading(*given)
        )
    QApplication.processEvents()
    seen, place = [], track.mapTo(app.window, QPoint(150, 10))
    Paintings(track, lambda: (seen.append(task.is_current), painted.set()))
    QTest.mousePress(app.window.windowHandle(), LEFT, NO_KEYS, place)
    qtbot.waitUntil(painted.is_set)
    QTest.mouseRelease(app.window.windowHandle(), LEFT, NO_KEYS, place)
    app.settle()
    assert seen[0] == is_with_its_draft


@pytest.mark.from_start_page
def test_progress_never_paints_the_window_in_the_middle_of_other_work(app, qtbot):
    may_end, paintings = Event(), []
    job = worker.Job(lambda _: may_end.wait(30), lambda _: None, "Waiting")
    app.session.worker.submit("waiting", job)
    bar = app.window.status.progress
    qtbot.waitUntil(bar.isVisible)
    QApplication.processEvents()
    Paintings(bar, lambda: paintings.append(bar.value()))
    job.fraction = 0.6
    app.session.worker.activity.emit()
    at_once = list(paintings)
    qtbot.waitUntil(lambda: bool(paintings))
    may_end.set()
    app.settle()
    assert (at_once, paintings[0]) == ([], 60)


@pytest.mark.from_start_page
def test_drafted_fits_are_near_and_the_exact_ones_follow(app):
    app.session.go_to("spectra", "fit")
    app.settle()
    task, held = app.session.spectra.fits, []
    app.slide("Red end", 0.7, 0.4, while_held=lambda: held.append(task.result))
    draft, exact = (np.array([each.rms for each in fits.fits]) for fits in (held[-1], task.result))
    assert 0 < (draft - exact).max() < 0.02 * exact.max()
    assert (draft >= exact - 1e-12).all()


@pytest.mark.from_start_page
def test_the_first_drag_after_a_return_has_no_table_to_solve(app, monkeypatch):
    app.session.go_to("underwater", "photograph")
    app.session.open_photograph(sample_path("coffee"))
    app.settle()
    app.session.go_to("ellipses")
    app.settle()
    solved, real = [], spectral.chromaticity_table
    monkeypatch.setattr(spectral, "chromaticity_table", lambda seen: solved.append(1) or real(seen))
    monkeypatch.setattr(cache, "CACHE", cache.Cache(cache.CACHE.budget))
    app.session.go_to("underwater")
    app.settle()
    assert solved.pop()
    app.slide("Depth", 0.3, 0.4)
    assert solved == []
