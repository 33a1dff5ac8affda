"""Frames, sliders and pauses in the real window, with a 24-megapixel photograph loaded."""

import json
import os
import tempfile
import threading
import time
from contextlib import contextmanager
from dataclasses import replace
from hashlib import sha256
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEvent, QEventLoop, QPoint, QSize, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QSlider

from colorlab_gui.cli.display import require_display
from colorlab_gui.files.library.datasets.registry import DATA_SETS
from colorlab_gui.files.library.library import Library
from colorlab_gui.model.workspaces import WORKSPACES
from colorlab_gui.views.shell.application import opened_window, settle
from colorlab_gui.views.view3d.items import Lines, Surface
from colorlab_gui.views.view3d.view import View3D
from colorlab_gui.views.widgets.figure import Canvas
from colorlab_gui.views.widgets.form import Form
from tests.benchmarks.bare_window import bare_window
from tests.benchmarks.measuring import duration, photograph, race, under, within

# These set up a job or a gesture, and draw nothing of their own.
NO_PICTURE = {"Attempts", "Brush", "Next stroke"}
LEFT, NO_KEYS = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
# A place on the rail with no button.
BLANK = QPoint(40, 800)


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


def painted_exactly(window):
    """Until no job runs and no view shows a draft."""

    def is_rough():
        # A view learns that it is rough only as it paints.
        QApplication.sendPostedEvents(None, QEvent.Type.UpdateRequest)
        views = (each for each in window.findChildren(Canvas) if each.isVisible())
        is_drafting = any(each.drafting.state for each in window.session.models.values())
        return (
            is_drafting or not window.session.worker.is_idle or any(each.is_rough for each in views)
        )

    while is_rough():
        # QTest.qWait would keep the interpreter from the jobs.
        QTimer.singleShot(2, (waiting := QEventLoop()), waiting.quit)
        waiting.exec()
    QApplication.processEvents()


def drag(window, track):
    """With the mouse, in eight steps. It gives each step's delay, and then that after the release."""
    handle, capture = window.windowHandle(), window.session.scene.capture
    start = 8 + (track.width() - 16) * track.value() / track.maximum()
    step = 4 if start < track.width() / 2 else -4
    first, *others = (track.mapTo(window, QPoint(round(start) + step * k, 10)) for k in range(1, 9))
    delays = []
    for place in (first, *others):
        before, began = capture(), time.perf_counter()
        if place is first:
            QTest.mousePress(handle, LEFT, NO_KEYS, place, delay=0)
        else:
            QTest.mouseMove(handle, place, delay=0)
        finish(window)
        delay = time.perf_counter() - began
        delays += [delay] * (capture() != before)  # a step may round to nothing
    began = time.perf_counter()
    QTest.mouseRelease(handle, LEFT, NO_KEYS, place, delay=0)
    painted_exactly(window)
    return delays, time.perf_counter() - began


def drags_on_the_page(window):
    """Of each slider, with all headings unfolded."""
    for form in window.page.form.findChildren(Form):
        if form.heading and form.heading.isVisible() and not form.isVisible():
            form.heading.click()
    for track in window.page.form.findChildren(QSlider):
        settle(window)
        if track.isVisible() and track.accessibleName() not in NO_PICTURE:
            scene = window.session.scene.capture()
            window.workspace.controls.currentWidget().ensureWidgetVisible(track)
            QApplication.processEvents()
            steps, release = drag(window, track)
            if steps:
                yield f"{window.page.name} {track.accessibleName()}".strip(), steps, release
            window.session.scene.restore(scene)


def sliders(window):
    session, every = window.session, []
    groups = [(each, name, "scattering") for each, name in WORKSPACES.items()]
    for workspace, name, optics in [
        *groups,
        ("underwater", "Underwater by attenuation", "attenuation"),
    ]:
        session.underwater.field("conditions", "optics").set(optics)
        session.workspace.set(workspace)
        drags = []
        for _ in range(window.workspace.tabs.count()):
            settle(window)
            drags += drags_on_the_page(window)
            window.workspace.turn_page(1)
        every += drags
        steps = np.concatenate([each[1] for each in drags])
        slowest = max(drags, key=lambda each: np.median(each[1]))[0]
        work = f"The {len(drags)} sliders of {name} (median {duration(np.median(steps))}; slowest: {slowest})"
        yield under(work, np.percentile(steps, 95), 0.04)
    steps, releases = (
        np.concatenate([each[1] for each in every]),
        np.array([each[2] for each in every]),
    )
    work = f"All sliders (median {duration(np.median(steps))}; {np.mean(steps < 0.04):.0%} under 40 ms)"
    yield under(work, np.percentile(steps, 95), 0.04)
    work = (
        f"Release to the exact picture, at worst (median {duration(np.median(releases))}; "
        f"{np.mean(releases < 0.25):.0%} under 250 ms; slowest: {every[releases.argmax()][0]})"
    )
    yield under(work, releases.max(), 0.25)


def strokes(window):
    """From each move of the brush to the painted result, over twelve strokes."""
    session, delays = window.session, []
    scene = session.scene.capture()
    session.go_to("underwater", "distances")
    for number, start in enumerate(np.random.default_rng(1).uniform(0.1, 0.8, (12, 2))):
        session.underwater.update(brush=1.0 + number)
        settle(window)
        QTest.mousePress(window.windowHandle(), LEFT, NO_KEYS, BLANK)
        for step in range(3):
            began = time.perf_counter()
            session.underwater.distances.paint(start + 0.03 * step, is_new=not step)
            finish(window)
            delays.append(time.perf_counter() - began)
        QTest.mouseRelease(window.windowHandle(), LEFT, NO_KEYS, BLANK)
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
    QApplication.processEvents()
    beats, heart = [time.perf_counter()], QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)
    heart.timeout.connect(lambda: beats.append(time.perf_counter()))
    heart.start()
    start()
    painted_exactly(window)
    heart.stop()
    return np.diff([*beats, time.perf_counter()]).max()


def start_batch(model, picture):
    chosen = {"inputs": (str(picture),), "folder": str(picture.with_name("batch"))}
    model.update(batch=replace(model.state.batch, waters=("II", "3C"), distances=(3.0,), **chosen))
    model.start_batch()


@contextmanager
def served_data_set():
    """Made-up pairs, as many as the largest real set has, on a loopback server."""
    entries = {"xyz": [[20, 21, 22], [21, 22, 23]], "pairs": [[0, 1]] * 3000, "dv": [1.25] * 3000}
    content = json.dumps(entries | {"reference_white": [95, 100, 108]}).encode()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.end_headers()
            self.wfile.write(content)

        def log_message(self, *_):
            pass

    real = DATA_SETS["leeds"]
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        os.environ["COLORLAB_MIRROR"] = f"http://127.0.0.1:{server.server_port}"
        os.environ["no_proxy"] = "127.0.0.1"
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield replace(real, files=(replace(real.files[0], sha256=sha256(content).hexdigest()),))
        server.shutdown()


def rows():
    require_display((1920, 1200))
    with (
        tempfile.TemporaryDirectory() as folder,
        served_data_set() as data_set,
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
            "a batch of 24 MP": ("underwater", "batch", lambda: start_batch(water, large)),
            "a download": ("uniformity", "scoreboard", lambda: session.library.fetch([data_set])),
            "the band search": ("underwater", "study", water.search_bands),
            "scoring": ("uniformity", "scoreboard", fits.scores.repeat),
            "fitting proLab": ("uniformity", "prolab", fits.fitters["prolab"].start),
            "scoring constancy": ("spectra", "constancy", session.spectra.constancy.repeat),
        }
        for name, job in jobs.items():
            yield under(f"Longest pause during {name}", longest_pause(window, *job), 0.05)
        yield strokes(window)
        yield from sliders(window)
