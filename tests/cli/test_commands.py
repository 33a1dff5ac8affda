import subprocess
import sys

import pytest

from colorlab_gui.core.studies.registry import STUDIES
from tests.support.commands import colorlab
from tests.support.shared import ROOT


def test_convert_prints_three_numbers():
    outcome = colorlab("convert", "--from", "srgb", "--to", "cielab", 1, 0, 0)
    assert [float(each) for each in outcome.out.split()] == pytest.approx(
        [53.237, 80.090, 67.203], abs=1e-3
    )


def test_convert_takes_negative_numbers_and_a_white():
    outcome = colorlab(
        "convert", "--from", "cielab", "--to", "xyy", "--white", "A", 100, "-1e-9", "-0.0"
    )
    assert [float(each) for each in outcome.out.split()] == pytest.approx(
        [0.4476, 0.4074, 1], abs=1e-4
    )


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("convert --from srgb --to hsw 1 0 0", "Unknown colour space 'hsw'"),
        ("convert --from srgb --to xyz 1 0", "three numbers"),
        ("convert --from srgb --to xyz 1 0 nan", "is not a colour"),
        ("convert --from xyz --to prolab -1 -1 -1", "no counterpart"),
        ("study nonsense", "Unknown study"),
        ("snapshot nowhere -o x.png", "neither a scene"),
        ("snapshot gamuts -o x.png --size big", "not a size"),
        ("snapshot gamuts -o x.bmp", ".png"),
        ("studdy", "neither a file nor a command"),
    ],
)
def test_a_failure_is_one_line(arguments, words):
    assert colorlab(*arguments.split()).failed_with(words)


def test_study_lists_its_names():
    assert [line.split()[0] for line in colorlab("study").out.splitlines()] == STUDIES.ids()


def test_commands_that_do_not_draw_never_import_qt():
    program = (
        "import sys, importlib, colorlab_gui.cli as cli\n"
        "for name in cli.COMMANDS: importlib.import_module(f'colorlab_gui.cli.{name}')\n"
        "print([name for name in sys.modules if name.startswith(('PySide6', 'colour'))])"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "[]"


def test_the_model_has_no_widgets():
    sources = [path.read_text("utf-8") for path in (ROOT / "colorlab_gui" / "model").rglob("*.py")]
    assert sources
    assert not any("QtWidgets" in text or "QtGui" in text for text in sources)


@pytest.mark.skipif(not sys.platform.startswith("linux"), reason="only X11 can be absent")
@pytest.mark.parametrize(
    ("variables", "words"),
    [
        ({}, "no display"),
        ({"DISPLAY": "nonsense"}, "Cannot connect to the display nonsense"),
        ({"WAYLAND_DISPLAY": "gone-0"}, "Cannot connect to the display gone-0"),
    ],
)
def test_the_window_explains_a_missing_display(tmp_path, monkeypatch, variables, words):
    for name in ("DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name)
    for name, value in (variables | {"XDG_RUNTIME_DIR": str(tmp_path)}).items():
        monkeypatch.setenv(name, value)
    assert colorlab().failed_with(words)


@pytest.mark.skipif(not sys.platform.startswith("linux"), reason="these are X11's libraries")
def test_a_missing_library_is_named_before_qt_can_abort(monkeypatch):
    monkeypatch.setattr("colorlab_gui.cli.display._loads", lambda library: "cursor" not in library)
    assert colorlab().failed_with("apt-get install libxcb-cursor0")
