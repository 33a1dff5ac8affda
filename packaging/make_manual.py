"""Regenerate the manual's pictures and tables: python3 packaging/run.py manual

Rows that need a data set which is not installed are left out; COLORLAB_DATA may name a folder.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import pyvips

from colorlab_gui.files.disk import write_atomically
from colorlab_gui.model.workspaces import WORKSPACES

DOCS = Path(__file__).resolve().parent.parent / "docs"
HEADING = """# Published and computed figures

`python3 packaging/run.py manual` writes this page from `colorlab study NAME`, with all
[data sets](data.md) installed. Every value is computed; the last column is what the paper prints.
[Methods](methods.md) explains each study and each disagreement.
"""


def colorlab(*arguments: str) -> str:
    command = [sys.executable, "-m", "colorlab_gui", *arguments]
    return subprocess.check_output(command, text=True)


def make_pictures(scratch: Path) -> None:
    (DOCS / "pictures").mkdir(parents=True, exist_ok=True)
    for workspace in WORKSPACES:
        colorlab("snapshot", workspace, "-o", str(scratch / "window.png"))
        picture = pyvips.Image.new_from_buffer((scratch / "window.png").read_bytes(), "")
        content = picture.write_to_buffer(".webp", Q=92, smart_subsample=True)
        write_atomically(DOCS / "pictures" / f"{workspace}.webp", content)


def table(study: dict[str, Any]) -> str:
    """The rows that have a published figure; all of them, if none has."""
    rows = json.loads(colorlab("study", study["id"], "--json"))["rows"]
    shown = [row for row in rows if row["published"] is not None] or rows
    lines = [f"\n## `{study['id']}`\n\n{study['name']}."]
    if len(shown) < len(rows):
        lines[0] += f" The command prints {len(rows) - len(shown)} more rows."
    lines += ["", "| Row | Computed | Published |", "|---|--:|--:|"]
    for row in shown:
        value = f"{row['value']:,.0f}" if abs(row["value"]) >= 1e4 else f"{row['value']:.4g}"
        published = "" if row["published"] is None else f"{row['published']:,g}"
        lines.append(f"| {row['id']} | {value} | {published} |")
    return "\n".join(lines) + "\n"


def main(parts: list[str]) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        if "tables" in parts:
            studies = json.loads(colorlab("study", "--json"))["studies"]
            write_atomically(DOCS / "figures.md", (HEADING + "".join(map(table, studies))).encode())
        if "pictures" in parts:
            # The pictures show what a new user sees.
            os.environ["COLORLAB_HOME"] = scratch
            os.environ.pop("COLORLAB_DATA", None)
            make_pictures(Path(scratch))


if __name__ == "__main__":
    main(sys.argv[1:] or ["tables", "pictures"])
