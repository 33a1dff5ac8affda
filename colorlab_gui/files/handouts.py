"""Lessons as HTML pages with their pictures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path
from urllib.parse import quote

from colorlab_gui.files.disk import write_atomically

_OPENING = '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n'
_STYLE = """
body { font: 17px/1.55 system-ui, sans-serif; max-width: 56rem; margin: 2rem auto; padding: 0 1rem; }
img { max-width: 100%; border: 1px solid #ccc; }
p, dd { white-space: pre-line; }
section { break-inside: avoid; }
.try { border-left: 4px solid #1f66b3; padding-left: 0.8rem; }
dt { font-weight: bold; margin-top: 0.7rem; }
"""


@dataclass(frozen=True)
class HandoutStep:
    title: str
    text: str
    try_this: str
    png: bytes


def _write_page(path: Path, title: str, body: Sequence[str]) -> None:
    head = f"{_OPENING}<title>{escape(title)}</title>\n<style>{_STYLE}</style>"
    write_atomically(
        path,
        "\n".join([head, f"<h1>{escape(title)}</h1>", *body, "</html>\n"]).encode(
            "utf-8", "replace"
        ),
    )


def write_handout(folder: Path, stem: str, title: str, steps: Sequence[HandoutStep]) -> Path:
    body = []
    for number, step in enumerate(steps, start=1):
        picture = f"{stem}-{number}.png"
        write_atomically(folder / picture, step.png)
        body += [
            f"<section>\n<h2>{number}. {escape(step.title)}</h2>",
            f"<p>{escape(step.text)}</p>",
        ]
        body.append(f'<img src="{quote(picture)}" alt="{escape(step.title)}">')
        body += [
            f'<p class="try"><b>Try it.</b> {escape(step.try_this)}</p>' * bool(step.try_this),
            "</section>",
        ]
    _write_page(
        folder / f"{stem}.html",
        title,
        [*body, '<p><a href="index.html">All lessons and the glossary</a></p>'],
    )
    return folder / f"{stem}.html"


def write_index(folder: Path, handouts: Mapping[Path, str], glossary: Mapping[str, str]) -> Path:
    links = [
        f'<li><a href="{quote(path.name)}">{escape(title)}</a></li>'
        for path, title in handouts.items()
    ]
    terms = [
        f"<dt>{escape(term)}</dt><dd>{escape(meaning)}</dd>" for term, meaning in glossary.items()
    ]
    _write_page(
        folder / "index.html",
        "ColorLab lessons",
        ["<ol>", *links, "</ol>", "<h2>Glossary</h2>", "<dl>", *terms, "</dl>"],
    )
    return folder / "index.html"
