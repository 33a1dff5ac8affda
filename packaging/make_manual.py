"""Regenerate the manual's pictures and tables: python3 packaging/run.py manual

Rows that need a data set which is not installed are left out; COLORLAB_DATA may name a folder.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pyvips
from figure_tables import figures_page
from start_pictures import make_start_pictures

from colorlab_gui.files.disk import write_atomically
from colorlab_gui.model.workspaces import WORKSPACES

DOCS = Path(__file__).resolve().parent.parent / "docs"


def colorlab(*arguments: str) -> str:
    command = [sys.executable, "-m", "colorlab_gui", *arguments]
    return subprocess.check_output(command, text=True)


def make_pictures(scratch: Path) -> None:
    (DOCS / "pictures").mkdir(parents=True, exist_ok=True)
    for workspace in ("start", "contents", *WORKSPACES):
        colorlab("snapshot", workspace, "-o", str(scratch / "window.png"))
        picture = pyvips.Image.new_from_buffer((scratch / "window.png").read_bytes(), "")
        content = picture.write_to_buffer(".webp", Q=92, smart_subsample=True)
        write_atomically(DOCS / "pictures" / f"{workspace}.webp", content)


def main(parts: list[str]) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        if "tables" in parts:
            write_atomically(DOCS / "figures.md", figures_page().encode())
        if "pictures" in parts:
            # The pictures show what a new user sees.
            os.environ["COLORLAB_HOME"] = scratch
            os.environ.pop("COLORLAB_DATA", None)
            make_start_pictures()
            make_pictures(Path(scratch))


if __name__ == "__main__":
    main(sys.argv[1:] or ["tables", "pictures"])
