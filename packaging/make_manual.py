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


def figure(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 1e4 else f"{value:.4g}"


def grid(rows: list[dict[str, Any]]) -> list[str]:
    """With a column for the last part of each id."""
    cells = {tuple(row["id"].rsplit("/", 1)): figure(row["value"]) for row in rows}
    names, columns = (list(dict.fromkeys(parts)) for parts in zip(*cells, strict=True))
    lines = [["Computed", *columns], ["---", *["--:"] * len(columns)]]
    lines += [[name, *(cells.get((name, each), "") for each in columns)] for name in names]
    return [f"| {' | '.join(line)} |" for line in lines]


def table(study: dict[str, Any]) -> str:
    """The rows that have a published figure; all of them, if none has."""
    rows = json.loads(colorlab("study", study["id"], "--json"))["rows"]
    shown = [row for row in rows if row["published"] is not None]
    title = f"\n## `{study['id']}`\n\n{study['name']}."
    if not shown:
        return "\n".join([title, "", *grid(rows), ""])
    title += f" The command prints {len(rows) - len(shown)} more rows." * (len(shown) < len(rows))
    lines = [f"| {row['id']} | {figure(row['value'])} | {row['published']:,g} |" for row in shown]
    return "\n".join([title, "", "| Row | Computed | Published |", "|---|--:|--:|", *lines, ""])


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
