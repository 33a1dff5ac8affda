"""A seeded walk over the real window. COLORLAB_WALK="ACTIONS SEED" makes it longer."""

import gc
import os
import random
import sys
from pathlib import Path

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPointF, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QDialog, QSlider
from shiboken6 import isValid

from colorlab_gui.files.spectra.found import Trace
from colorlab_gui.model.destinations import DESTINATIONS
from colorlab_gui.model.tasks import Task
from colorlab_gui.model.workspaces import WORKSPACES
from colorlab_gui.views.page import Page
from tests.support import memory
from tests.support.driver import CONTROL, LEFT, NO_KEYS, SHIFT
from tests.support.gamuts import display_patches, measurement
from tests.support.pictures import two_colours
from tests.support.tables import NANOMETRES, PEAK, RAMP, two_spectra, written

ACTIONS, SEED = map(int, os.environ.get("COLORLAB_WALK", "300 1").split())
CHECK_EVERY, MOST_MEGABYTES = 100, 800


class Walk:
    """No action waits for a job, so most of them land in the middle of one."""

    def __init__(self, app, folder):
        self.app, self.chance = app, random.Random(SEED)
        self.saved = folder / "walk.colorlab"
        self.files = [
            two_colours(folder / "two.png"),
            two_colours(folder / "tiny.png", (2, 1)),
            written(folder, "paints.csv", two_spectra()),
            written(folder, "brand.css", "--ink: #123; --sky: oklch(0.8 0.3 220);"),
            written(folder, "screen.ti3", measurement(*display_patches(3))),
            written(folder, "broken.jpg", "no picture"),
            Path(__file__).parents[1] / "fixtures" / "v1" / "scene.colorlab",
        ]

    def any(self, kind):
        found = self.app.page.form.findChildren(kind)
        found = [each for each in found if each.isVisible() and each.isEnabled()]
        return [self.chance.choice(found)] if found else []

    def slide(self):
        for track in self.any(QSlider):
            track.setValue(
                self.chance.choice([0, track.maximum(), self.chance.randrange(track.maximum())])
            )

    def drag(self):
        """With the button down, which asks for drafts. It is let go while their jobs still run."""
        for track in self.any(QSlider):
            handle, start = self.app.window.windowHandle(), track.value()
            QTest.mousePress(handle, LEFT, NO_KEYS, self.app.window.status.geometry().center())
            for _ in range(2):
                step = self.chance.randrange(-200, 200)
                if isValid(track):  # an import may have ended, and rebuilt the page
                    track.setValue(start + step)
                QApplication.processEvents()
            QTest.mouseRelease(handle, LEFT, NO_KEYS, self.app.window.status.geometry().center())

    def choose(self):
        for chooser in self.any(QComboBox):
            rows = [k for k in range(chooser.count()) if chooser.model().item(k).isEnabled()]
            for row in self.chance.sample(rows, min(len(rows), 1)):
                chooser.activated.emit(row)

    def press(self):
        for button in self.any(QAbstractButton):
            button.click()

    def point(self):
        for view in self.chance.sample(figures := self.app.window.figures(), min(len(figures), 1)):
            place = QPointF(
                view.width() * self.chance.random(), view.height() * self.chance.random()
            )
            if view.window() is self.app.window:
                self.app.click(view, place, self.chance.choice([NO_KEYS, SHIFT]), wait=False)

    def switch(self):
        self.app.window.workspace_actions[self.chance.choice(list(WORKSPACES))].trigger()

    def turn(self):
        self.app.window.workspace.turn_page(self.chance.randrange(10))

    def key(self):
        keys = [(Qt.Key.Key_Escape, NO_KEYS), (Qt.Key.Key_Z, CONTROL), (Qt.Key.Key_Y, CONTROL)]
        self.app.key(*self.chance.choice(keys), wait=False)

    def rearrange(self):
        window = self.app.window
        if self.chance.random() < 0.8:
            dock = self.chance.choice([window.probe_dock, window.lessons_dock])
            dock.setFloating(not dock.isFloating())
            dock.setVisible(self.chance.random() < 0.7)
        else:
            self.app.session.settings.update(theme=self.chance.choice(["dark", "light"]))

    def lay_out(self):
        window = self.app.window
        if self.chance.random() < 0.15:
            window.workspace_actions["start"].trigger()
            self.chance.choice(DESTINATIONS).go(self.app.session)
        elif self.chance.random() < 0.4:
            window.toggle_maximised()
        else:
            board = self.app.page.board
            board.choose(self.chance.choice(board.panels).name, self.chance.random() < 0.7)

    def open(self):
        self.app.drop(self.chance.choice(self.files), wait=False)

    def learn(self):
        lessons = self.app.session.lessons
        if lessons.state.lesson is None:
            lessons.open(self.chance.choice(list(lessons.titles())))
        else:
            self.chance.choice([lessons.leave, lambda: lessons.advance(1)])()

    def keep(self):
        document = self.app.session.document
        self.chance.choice(
            [document.new, lambda: document.save(self.saved), lambda: document.open(self.saved)]
        )()

    def collect(self):
        """Namesakes come and go, while the controls and the undo steps may be using them."""
        library = self.app.session.library
        if len(items := list(library.state)) > 3:
            library.remove(self.chance.choice(items))
        else:
            trace = Trace("", NANOMETRES.astype(float), PEAK + self.chance.randrange(3) * RAMP)
            library.add_spectra(self.chance.choice(["light", "water"]), "Mine", [trace], str)

    def step(self):
        weights = {"slide": 22, "choose": 20, "press": 18, "point": 10, "switch": 7, "turn": 10}
        weights |= {"key": 7, "rearrange": 2, "open": 2, "learn": 1, "keep": 1, "collect": 1}
        weights |= {"lay_out": 5, "drag": 6}
        getattr(self, self.chance.choices(list(weights), list(weights.values()))[0])()
        QApplication.processEvents()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def dismiss_dialogs():
    for widget in QApplication.topLevelWidgets():
        if isinstance(widget, QDialog) and widget.isVisible():
            widget.reject()


def check(app, log):
    app.settle()
    assert [each for each in app.problems if "Internal error" in each] == [], log.text
    app.problems.clear()
    tasks = app.session.models[app.session.workspace.state].findChildren(Task)
    assert not any(each.is_pending for each in tasks)
    assert not any(each.drafting.state for each in app.session.models.values())
    for view in app.window.figures():
        assert app.pixels(view).std() > 0.5 or len(view.data_rows()) < 2, view.accessibleName()


@pytest.mark.skipif(sys.platform != "linux", reason="reads the memory from /proc")
def test_nothing_breaks(app, tmp_path, capfd, caplog):
    walk, janitor, sizes = Walk(app, tmp_path), QTimer(interval=20), []
    janitor.timeout.connect(dismiss_dialogs)
    janitor.start()
    for _ in range(ACTIONS // CHECK_EVERY):
        for _ in range(CHECK_EVERY):
            walk.step()
        check(app, caplog)
        sizes.append(round(memory.resident()))
    janitor.stop()
    gc.collect()
    assert [each for each in gc.get_objects() if isinstance(each, Page) and not isValid(each)] == []
    # A short walk is still filling the cache, and shares its process with other tests.
    if len(sizes) >= 30:
        with capfd.disabled():
            print(f"\nPeak {memory.peak():.0f} MB, growth {memory.growth(sizes):.0f} MB: {sizes}")
        assert memory.peak() < MOST_MEGABYTES
        assert memory.growth(sizes) < memory.MOST_GROWTH


@pytest.mark.parametrize(("leak", "is_caught"), [(0, False), (150, True), (9900, True)])
def test_the_leak_check_tells_a_steady_leak_from_a_filling_cache(leak, is_caught):
    steps = np.linspace(0, 1, 100)
    sizes = 400 + 200 * np.minimum(5 * steps, 1) + np.random.default_rng(0).normal(0, 30, 100)
    assert (memory.growth(sizes + leak * steps) >= memory.MOST_GROWTH) == is_caught
