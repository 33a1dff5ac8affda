"""Handouts for the window. Playing a lesson takes a window, so another process does it in its own."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

import colorlab_gui
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.progress import Progress

_POLL_SECONDS = 0.1


def write_handouts(paths: Sequence[Path], folder: Path, progress: Progress) -> str:
    """It returns a line about what it did."""
    program = [sys.executable, *["-m", "colorlab_gui"] * (not getattr(sys, "frozen", False))]
    files = [str(each.absolute()) for each in paths]
    command = [*program, "lessons", "--export", str(folder.absolute()), *files]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        written, problems = Path(scratch, "out"), Path(scratch, "err")
        with (
            written.open("wb") as out,
            problems.open("wb") as err,
            subprocess.Popen(
                command,
                stdin=subprocess.DEVNULL,
                stdout=out,
                stderr=err,
                cwd=Path(colorlab_gui.__file__).parent.parent,
                env=os.environ | {"PYTHONIOENCODING": "utf-8"},
            ) as process,
        ):
            try:
                while process.poll() is None:
                    progress(written.read_bytes().count(b"\n") / (len(paths) + 1))
                    time.sleep(_POLL_SECONDS)
            finally:
                process.terminate()
        if process.returncode:
            *_, last = ["", *problems.read_text("utf-8", "replace").splitlines()]
            raise InputError(f"The handouts were not finished. {last.removeprefix('colorlab: ')}")
    return f"Wrote the handouts. Open {folder / 'index.html'} in a browser to read or print them."
