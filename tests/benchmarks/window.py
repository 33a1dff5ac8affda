"""Frames, sliders and pauses in the real window, with a 24-megapixel photograph loaded."""

import tempfile
import time
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEventLoop, QSize, Qt, QTimer
from PySide6.QtWidgets import QApplication, QSlider

from colorlab_gui.cli.display import require_display
from colorlab_gui.files.library.library import Library
from colorlab_gui.model.workspaces import WORKSPACES
from colorlab_gui.views.shell.application import opened_window, settle
from colorlab_gui.views.view3d.items import Lines, Surface
from colorlab_gui.views.view3d.view import View3D
from colorlab_gui.views.widgets.form import Form
from tests.benchmarks.bare_window import bare_window
from tests.benchmarks.measuring import duration, photograph, race, under, within

# These set up a job or a gesture, and draw nothing of their own.
NO_PICTURE = {"Attempts", "Brush"}


def finish(window):
    """Until the jobs have ended and their results are painted."""
    while not window.session.worker.is_idle:
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
    QApplication.processEvents()


def frames(window):
    view, camera = (
        window.page.findChild(View3D),
        window.session.gamuts.field("camera", "azimuth"),
    )
    triangles = sum(
        len(body.faces) if isinstance(body, Surface) else 2 * len(body.edges)
        for body in view.content.bodies
        if isinstance(body, Surface | Lines)
    )
    bare = bare_window(triangles, view.size().toTuple())
    settle(window)

    def orbit(turn):
        for _ in range(30):
            turn()
            QApplication.processEvents()

    (ours, theirs), _ = race(
        lambda: orbit(lambda: camera.set(camera.value + 2)), lambda: orbit(lambda: bare.orbit(2, 0))
    )
    bare.close()
    work = f"A frame while orbiting, {triangles:,} triangles"
    return within(work, ours / 30, "bare pyqtgraph", theirs / 30, 1.3)


def slider_delays(window):
    """Each slider of the page, with all headings unfolded, moved in small steps as a drag moves it."""
    for form in window.page.form.findChildren(Form):
        if form.heading and form.heading.isVisible() and not form.isVisible():
            form.heading.click()
    delays = {}
    for track in window.page.form.findChildren(QSlider):
        if track.isVisible() and track.accessibleName() not in NO_PICTURE:
            scene, first = window.session.scene.capture(), track.value()
            window.session.services.is_dragging = lambda: True
            for step in range(1, 9):
                before, start = window.session.scene.capture(), time.perf_counter()
                track.setValue(first + (30 if first < 1000 else -30) * step)
                finish(window)
                delay = time.perf_counter() - start
                if window.session.scene.capture() != before:  # a step may round to nothing
                    delays.setdefault(track.accessibleName(), []).append(delay)
            window.session.services.is_dragging = lambda: False
            window.session.scene.restore(scene)
            settle(window)
    return delays


def sliders(window, workspace):
    window.session.workspace.set(workspace)
    delays = {}
    for _ in range(window.workspace.tabs.count()):
        settle(window)
        # The batch's sliders draw nothing either.
        for name, each in slider_delays(window).items() if window.page.id != "batch" else ():
            delays[f"{window.page.name} {name}".strip()] = each
        window.workspace.turn_page(1)
    slowest = max(delays, key=lambda name: np.median(delays[name]))
    work = f"Slider to picture in {WORKSPACES[workspace]}, 95th percentile (slowest: {slowest})"
    return under(work, np.percentile(np.concatenate(list(delays.values())), 95), 0.1)


def strokes(window):
    """From each move of the brush to the painted result, over twelve strokes."""
    session, delays = window.session, []
    scene = session.scene.capture()
    session.go_to("underwater", "distances")
    for number, start in enumerate(np.random.default_rng(1).uniform(0.1, 0.8, (12, 2))):
        session.underwater.update(brush=1.0 + number)
        settle(window)
        session.services.is_dragging = lambda: True
        for step in range(3):
            began = time.perf_counter()
            session.underwater.distances.paint(start + 0.03 * step, is_new=not step)
            finish(window)
            delays.append(time.perf_counter() - began)
        session.services.is_dragging = lambda: False
    session.scene.restore(scene)
    return under(
        f"A stroke to its picture, at worst (median {duration(np.median(delays))})",
        max(delays),
        0.25,
    )


def longest_pause(window, workspace, page, start):
    window.session.workspace.set(workspace)
    window.session.models[workspace].update(page=page)
    settle(window)
    beats, heart = [time.perf_counter()], QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)
    heart.timeout.connect(lambda: beats.append(time.perf_counter()))
    heart.start()
    start()
    finish(window)
    heart.stop()
    return np.diff([*beats, time.perf_counter()]).max()


def rows():
    require_display((1920, 1200))
    with (
        tempfile.TemporaryDirectory() as folder,
        opened_window(Library(), False, QSize(1600, 1000)) as window,
    ):
        session, large = window.session, Path(folder, "large.jpg")
        photograph(24).write_to_file(str(large), Q=92)
        window.show()
        settle(window)
        yield frames(window)
        water, fits = session.underwater, session.uniformity
        jobs = {
            "opening 24 MP": ("underwater", "photograph", lambda: session.open_photograph(large)),
            "saving 24 MP": ("underwater", "photograph", lambda: water.save(Path(folder, "a.png"))),
            "the band search": ("underwater", "study", water.search_bands),
            "scoring": ("uniformity", "scoreboard", fits.scores.repeat),
            "fitting proLab": ("uniformity", "prolab", fits.fitters["prolab"].start),
            "scoring constancy": ("spectra", "constancy", session.spectra.constancy.repeat),
        }
        for name, job in jobs.items():
            yield under(f"Longest pause during {name}", longest_pause(window, *job), 0.05)
        yield strokes(window)
        for workspace in WORKSPACES:
            yield sliders(window, workspace)
