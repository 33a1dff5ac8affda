"""Real processes that are stopped in mid-job, or cannot write, or have no OpenGL."""

import json
import signal
import subprocess
import sys

import pytest

from colorlab_gui.files.lessons import COURSE
from colorlab_gui.model.document.scene_files import SCENE
from tests.support.commands import colorlab_process
from tests.support.driver import colourful_share
from tests.support.pictures import read, two_colours

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses signals and limits")

# The window says when it is in the middle of its job, and quits on SIGUSR1 as the menu does.
BUSY_WINDOW = """
import os, signal, sys, time
from pathlib import Path
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from colorlab_gui.files.library.library import Library
from colorlab_gui.views.shell.application import opened_window, settle

job, target = sys.argv[1:]
with opened_window(Library(), remembers=True) as window:
    session = window.session
    signal.signal(signal.SIGUSR1, lambda *_: window.close())
    session.choose_sample("astronaut")
    session.workspace.set("underwater")
    window.show()
    settle(window)
    session.autosave.store_now()
    if job == "fit":
        fitter = session.uniformity.fitters["prolab"]
        fitter.start()
        QTimer.singleShot(300, lambda: print("busy", flush=True))
    else:
        def slow_disk(descriptor):
            print("busy", flush=True)
            time.sleep(0.7)
        os.fsync = slow_disk
        session.underwater.save(Path(target))
    status = QApplication.exec()
sys.exit(status)
"""


@pytest.mark.parametrize("job", ["fit", "save"])
@pytest.mark.parametrize(
    ("sent", "status"),
    [("SIGUSR1", 0), ("SIGINT", 130), ("SIGKILL", -9)],
    ids=["quit", "Ctrl+C", "kill"],
)
def test_stopping_in_the_middle_of_a_job(tmp_path, home, job, sent, status):
    target = two_colours(tmp_path / "kept.png")
    command = [sys.executable, "-c", BUSY_WINDOW, job, target]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"busy\n"
        process.send_signal(getattr(signal, sent))
        assert (process.communicate(timeout=60)[1], process.returncode) == (b"", status)
    assert read(target).shape in ((160, 240, 3), (512, 512, 3))
    scene = json.loads((home / "last.colorlab").read_text())["scene"]
    assert scene["workspace"] == "underwater"
    assert sent == "SIGKILL" or list(tmp_path.rglob("*.part")) == []


def test_a_disk_that_fills_keeps_the_old_file(tmp_path):
    import resource

    source, target = two_colours(tmp_path / "in.png"), two_colours(tmp_path / "out.png")
    before = target.read_bytes()
    done = subprocess.run(
        [sys.executable, "-B", "-m", "colorlab_gui", "underwater", source, "-o", target],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200)),
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert f"Cannot write {target}" in done.stderr
    assert target.read_bytes() == before
    assert sorted(each.name for each in tmp_path.iterdir()) == ["in.png", "out.png"]


def test_a_picture_past_the_limit_is_refused_under_a_cap_on_memory(tmp_path):
    import resource

    path = two_colours(tmp_path / "vast.jpg")
    content = bytearray(path.read_bytes())
    size = content.index(b"\xff\xc0") + 5
    content[size : size + 4] = (60_000).to_bytes(2) * 2
    path.write_bytes(content)
    done = subprocess.run(
        [sys.executable, "-m", "colorlab_gui", "underwater", path, "-o", tmp_path / "out.png"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (2**30, 2**30)),
        capture_output=True,
        text=True,
    )
    assert done.returncode == 1
    assert "limit" in done.stderr


def test_without_opengl_the_window_opens_and_the_section_is_drawn(tmp_path):
    pictures, scene = [], tmp_path / "section.colorlab"
    scene.write_bytes(SCENE.dumps({"scene": {"layouts": [{"page": "gamuts", "panels": ["all"]}]}}))
    for variables in ({}, {"QT_XCB_GL_INTEGRATION": "none"}):
        done = colorlab_process("snapshot", scene, "-o", tmp_path / "window.png", **variables)
        assert done.status == 0, done.err
        assert done.err.count("colorlab: The 3D view cannot be drawn") == bool(variables)
        pictures.append(read(tmp_path / "window.png"))
    assert 0.003 < colourful_share(pictures[1]) < 0.7 * colourful_share(pictures[0])
    refused = colorlab_process("figure", scene, "-o", tmp_path / "solid.pdf", **variables)
    assert (refused.status, "3D view cannot be drawn" in refused.err) == (1, True)
    lesson, folder = next(COURSE.glob("*prolab.lesson")), tmp_path / "handouts"
    refused = colorlab_process("lessons", lesson, "--export", folder, **variables)
    assert (refused.status, "step 1: The 3D view cannot be drawn" in refused.err) == (1, True)
    assert "QPainter" not in refused.err
    assert list(folder.glob("*.html")) == []
