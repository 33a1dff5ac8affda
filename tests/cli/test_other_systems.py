"""Commands under other locales, displays and shells. Windows's behaviour is imitated."""

import ctypes
import io
import json
import shutil
import socket
import subprocess
import sys
from types import SimpleNamespace

import numpy as np
import pytest
from PIL import Image

from colorlab_gui import cli
from colorlab_gui.cli import display
from tests.support.commands import colorlab, colorlab_process
from tests.support.driver import colourful_share
from tests.support.pictures import two_colours

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs X11, Mesa and glibc")
OPENGL_2_1 = {"MESA_GL_VERSION_OVERRIDE": "2.1", "MESA_GLSL_VERSION_OVERRIDE": "120"}


def snapshot_has_the_solid(path, **variables):
    outcome = colorlab_process("snapshot", "gamuts", "-o", path, "--size", "1366x768", **variables)
    assert (outcome.status, outcome.err) == (0, "")
    picture = Image.open(path)
    assert picture.size == (1366, 768)
    return colourful_share(np.asarray(picture.convert("RGB"), int)[190:290, 530:630]) > 0.6


@on_linux
def test_a_snapshot_in_turkish_at_scale_2_with_opengl_2_1(tmp_path):
    subprocess.run(
        ["localedef", "-i", "tr_TR", "-f", "UTF-8", tmp_path / "tr_TR.UTF-8"], check=True
    )
    turkish = {"LOCPATH": str(tmp_path), "LC_ALL": "tr_TR.UTF-8"}
    assert snapshot_has_the_solid(tmp_path / "a.png", QT_SCALE_FACTOR="2", **turkish, **OPENGL_2_1)


@on_linux
@pytest.mark.parametrize(("scale", "x11"), [("1", None), ("1.5", "nonsense")])
def test_a_snapshot_needs_no_display_that_answers(tmp_path, scale, x11):
    stale = {"WAYLAND_DISPLAY": "gone-0", "XDG_RUNTIME_DIR": str(tmp_path), "QT_QPA_PLATFORM": None}
    assert snapshot_has_the_solid(tmp_path / "a.png", QT_SCALE_FACTOR=scale, DISPLAY=x11, **stale)


@on_linux
def test_a_wayland_that_answers_is_used(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("run")
    monkeypatch.setenv("XDG_RUNTIME_DIR", str(folder))
    monkeypatch.setenv("WAYLAND_DISPLAY", "w")
    monkeypatch.setenv("QT_QPA_PLATFORM", "wayland")
    with socket.socket(socket.AF_UNIX) as compositor:
        compositor.bind(str(folder / "w"))
        compositor.listen()
        display.require_display()
        assert display.os.environ["QT_QPA_PLATFORM"] == "wayland"
    display.require_display()
    assert display.os.environ["QT_QPA_PLATFORM"] == "xcb"


@on_linux
def test_the_report_tests_a_real_opengl_2_1():
    outcome = colorlab_process("report", **OPENGL_2_1)
    assert (outcome.status, outcome.err) == (0, "")
    for words in ("OpenGL:    2.1", "drawn with OpenGL 2.1", "Self-test: passed"):
        assert words in outcome.out


@pytest.fixture
def pictures(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    (folder := tmp_path / "dive [2]").mkdir()
    for name in ("b.jpg", "a.jpg", "c.png"):
        two_colours(folder / name, (24, 16))
    return folder


def test_wildcards_and_the_home_are_expanded(pictures, tmp_path):
    outcome = colorlab("underwater", "~/dive [2]/*.jpg", "-o", "~/out", "--optics", "attenuation")
    assert outcome.status == 0, outcome.err
    entries = json.loads((tmp_path / "out/manifest.json").read_text())["entries"]
    assert [each["input"][-5:] for each in entries] == ["a.jpg", "b.jpg"]
    assert colorlab("edit", "dive*/?.png", "-o", "~/one.png", "--blur", 1).status == 0
    assert (tmp_path / "one.png").exists()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("edit */*.jpg -o x.png", "*/*.jpg matches 2 files"),
        ("underwater *.tif -o out", "No file matches *.tif"),
        ("*.colorlab", "No file matches"),
        ("gamut *.icc", "No file matches"),
        ("lessons *.lesson", "No file matches"),
        ("spectrum *.csv", "No file matches"),
        ("convert --to hex *.csv", "No file matches"),
        ("data add-gamut *.icc", "No file matches"),
        ("snapshot *.colorlab -o x.png", "No file matches"),
    ],
)
def test_a_wildcard_that_cannot_be_used_is_named(pictures, arguments, words):
    assert colorlab(*arguments.split()).failed_with(words)


@pytest.mark.skipif(sys.platform == "win32", reason="it has no such names")
def test_a_name_with_a_star_stands_for_itself(pictures):
    shutil.copy(pictures / "a.jpg", pictures / "*.jpg")
    assert colorlab("edit", pictures / "*.jpg", "-o", "x.png", "--blur", 1).status == 0


@pytest.mark.parametrize(("given", "written"), [("cp1252", "utf-8"), ("utf-16", "utf-16")])
def test_redirected_output_keeps_every_name(tmp_path, monkeypatch, given, written):
    streams = [io.TextIOWrapper(io.BytesIO(), given) for _ in range(2)]
    monkeypatch.setattr(sys, "stdout", streams[0])
    monkeypatch.setattr(sys, "stderr", streams[1])
    source = two_colours(tmp_path / "a.png", (24, 16))
    assert cli.main(["edit", str(source), "-o", str(tmp_path / "Риф.png"), "--blur", "1"]) == 0
    assert cli.main(["spectrum", "Лампа.csv"]) == 1
    for stream, name in zip(streams, ("Риф.png", "Лампа.csv"), strict=True):
        stream.flush()
        assert name in stream.buffer.getvalue().decode(written)


def test_with_no_console_a_failure_is_shown_in_a_box(monkeypatch):
    assert colorlab("gone.colorlab").status == 1  # all is imported while the system is still itself
    shown = []
    user32 = SimpleNamespace(MessageBoxW=lambda _, text, *rest: shown.append(text))
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(user32=user32), raising=False)
    for words, status in ((["--version"], 0), (["gone.colorlab"], 1)):
        with monkeypatch.context() as system:
            system.setattr(sys, "argv", ["colorlab-gui", *words])
            system.setattr(sys, "stdout", None)
            system.setattr(sys, "stderr", None)
            system.setattr(sys, "platform", "win32")
            assert cli.windowed() == status
    assert shown == ["'gone.colorlab' is neither a file nor a command (see 'colorlab --help')."]
