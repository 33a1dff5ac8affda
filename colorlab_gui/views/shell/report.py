"""Help → System report: what a bug report should say about this machine."""

import os
from collections.abc import Iterator, Mapping
from pathlib import PurePath

from PySide6.QtCore import QLocale, qVersion
from PySide6.QtGui import QFontDatabase, QGuiApplication
from PySide6.QtWidgets import QDialog, QPlainTextEdit, QWidget

from colorlab_gui.files.versions import report_lines, versions_report
from colorlab_gui.model.session import Session
from colorlab_gui.model.worker import Job
from colorlab_gui.views import theme
from colorlab_gui.views.shell.desktop import is_colour_managed
from colorlab_gui.views.shell.screen_colours import name_of
from colorlab_gui.views.view3d.drawing import RENDERER
from colorlab_gui.views.view3d.gpu import NoOpenGL
from colorlab_gui.views.view3d.self_test import TOLERANCE, self_test
from colorlab_gui.views.widgets.boxes import fill, row
from colorlab_gui.views.widgets.text import button, describe, label

_SWITCHES = ("COLORLAB_OPENGL", "QT_OPENGL", "QT_SCALE_FACTOR")
_ADVICE = "If 3D looks wrong, start ColorLab with the variable COLORLAB_OPENGL set to 2.1."


def _desktop(profiles: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    yield "Qt", f"{qVersion()} on {QGuiApplication.platformName()}, {QLocale.system().name()}"
    for screen in QGuiApplication.screens():
        path = profiles.get(name_of(screen))
        colours = PurePath(path).name if path else "taken to be sRGB"
        yield (
            "Screen",
            (
                f"{name_of(screen)}, {screen.size().width()} × {screen.size().height()} at scale "
                f"{screen.devicePixelRatio():g}, {screen.depth()} bits, "
                f"{'colours managed by the system' if is_colour_managed() else colours}"
            ),
        )
    if switches := [f"{name}={os.environ[name]}" for name in _SWITCHES if name in os.environ]:
        yield "Variables", ", ".join(switches)


def _opengl() -> tuple[list[tuple[str, str]], bool]:
    try:
        errors, renderer = self_test(), RENDERER.get()
    except NoOpenGL as error:
        return [("OpenGL", "none"), ("Self-test", f"FAILED: {error}")], False
    gpu, wrong = renderer.gpu, {name: each for name, each in errors.items() if each > TOLERANCE}
    outcome = (
        f"passed {len(errors)} checks; the worst pixel is {max(errors.values()):.1f} of 255 off"
    )
    if wrong:
        faults = ", ".join(f"{name} is {each:.0f} of 255 off" for name, each in wrong.items())
        outcome = f"FAILED: {faults}. {_ADVICE}"
    return [
        ("OpenGL", f"{gpu.version}; {gpu.name}; {gpu.vendor}"),
        ("3D views", "drawn with OpenGL {}.{}".format(*renderer.version)),
        ("Self-test", outcome),
    ], not wrong


def graphics_report(profiles: Mapping[str, str]) -> tuple[str, bool]:
    """Lines on the screens and OpenGL, and whether the self-test passed."""
    opengl, has_passed = _opengl()
    return report_lines([*_desktop(profiles), *opengl]), has_passed


class ReportDialog(QDialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent)
        self.setWindowTitle("System report")
        self._screens, self.text = session.screens, QPlainTextEdit()
        self.text.setReadOnly(True)
        self.text.setPlaceholderText("Looking…")
        self.text.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        describe(self.text, "System report")
        self._advice = label(tone="muted", wrap=True)
        self._copy = button("Copy", self._copy_text)
        buttons = row((self._advice, 1), self._copy, button("Close", self.close))
        fill(self, (self.text, 1), buttons, spacing=8, margin=10)
        self.resize(theme.scaled(820), theme.scaled(340))

    def display(self, versions: str) -> None:
        """They are empty while they are being looked up."""
        self.text.setPlainText(
            versions and f"{versions}\n{graphics_report(self._screens.paths)[0]}"
        )
        self._advice.setText("Paste this into a bug report. Nothing is sent from here.")
        self._copy.setEnabled(bool(versions))

    def _copy_text(self) -> None:
        QGuiApplication.clipboard().setText(self.text.toPlainText())
        self._advice.setText("Copied.")


def show_report(parent: QWidget, session: Session) -> None:
    dialog = parent.findChild(ReportDialog) or ReportDialog(parent, session)
    dialog.display("")
    dialog.show()
    dialog.raise_()
    session.worker.submit(ReportDialog, Job(lambda _: versions_report(), dialog.display))
