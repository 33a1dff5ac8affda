"""Lessons as HTML pages with their figures, for the screen and for print."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from itertools import groupby
from pathlib import Path
from urllib.parse import quote

from colorlab_gui.files.disk import write_atomically
from colorlab_gui.files.lessons import with_terms_linked

_OPENING = (
    '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n'
    '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
)
_STYLE = """
body { font: 17px/1.55 system-ui, sans-serif; max-width: 46rem; margin: 2rem auto; padding: 0 1rem;
  color: #1b1b1b; background: white; overflow-wrap: anywhere; }
h1 { margin: 0.2rem 0; line-height: 1.2; }
h2 { font-size: 1.2em; margin: 1.6em 0 0.3em; break-after: avoid; }
a { color: #1f66b3; }
p { margin: 0.5em 0; }
section, ul, li, dl > div { break-inside: avoid; }
figure { margin: 0.6em 0; text-align: center; }
img { display: block; width: 100%; }
li img { width: 75%; margin: 0.3em 0; }
figcaption, .part { color: #565656; font-size: 0.9em; }
li { margin: 0.3em 0; white-space: pre-line; }
ul { list-style: none; padding: 0; }
.try { border-left: 4px solid #1f66b3; padding-left: 0.8rem; }
dt { font-weight: bold; margin-top: 0.7rem; }
dd { margin: 0; }
@page { margin: 13mm 19mm; }
@media print {
  body { font-size: 10pt; line-height: 1.4; max-width: none; margin: 0; padding: 0; }
  h2 { margin-top: 0.9em; }
  a { color: inherit; text-decoration: none; }
  nav { display: none; }
  dl { columns: 2; column-gap: 8mm; }
}
"""
_DOI = re.compile(r"doi:(10\.\d+/[^\s&]*[^\s&.,;])")


@dataclass(frozen=True)
class HandoutStep:
    """`more_pngs` are the step's other figures, and `caption` what its page says of them.

    `solved_png` is its main figure once the task is done, or empty.
    """

    title: str
    text: str
    try_this: str
    png: bytes
    answer: str = ""
    more_pngs: Sequence[bytes] = ()
    caption: str = ""
    solved_png: bytes = b""


@dataclass(frozen=True)
class Apparatus:
    """What stands before and after a lesson's steps."""

    part: str = ""
    summary: str = ""
    formulas: Sequence[str] = ()
    references: Sequence[str] = ()


def _write_page(path: Path, title: str, body: Sequence[str]) -> None:
    head = f"{_OPENING}<title>{escape(title)}</title>\n<style>{_STYLE}</style>"
    write_atomically(path, "\n".join([head, *body, "</html>\n"]).encode("utf-8", "replace"))


def _anchor(term: str) -> str:
    return term.replace(" ", "-")


def _linked(text: str, linked: set[str]) -> str:
    return with_terms_linked(text, lambda term: f"index.html#{quote(_anchor(term))}", linked)


def _image(path: Path, png: bytes, title: str) -> str:
    if png:
        write_atomically(path, png)
    return f'<img src="{quote(path.name)}" alt="{escape(title)}">' * bool(png)


def _answer(folder: Path, stem: str, number: int, step: HandoutStep) -> str:
    image = _image(folder / f"{stem}-{number}-solved.png", step.solved_png, step.title)
    return f'<li value="{number}">{escape(step.answer)}{image}</li>'


def _section(
    folder: Path, stem: str, number: int, step: HandoutStep, linked: set[str]
) -> Iterator[str]:
    yield f"<section>\n<h2>{number}. {escape(step.title)}</h2>"
    yield f"<p>{_linked(step.text, linked)}</p>\n<figure>"
    for k, png in enumerate((step.png, *step.more_pngs), start=1):
        yield _image(folder / f"{stem}-{number}{f'.{k}' * (k > 1)}.png", png, step.title)
    yield f"<figcaption>{escape(step.caption)}</figcaption>\n</figure>"
    if step.try_this:
        yield f'<p class="try"><b>Try it.</b> {_linked(step.try_this, linked)}</p>'
    yield "</section>"


def _listed(heading: str, tag: str, items: Sequence[str]) -> list[str]:
    return [f"<h2>{heading}</h2>\n<{tag}>", *items, f"</{tag}>"] * bool(items)


def _cited(reference: str) -> str:
    return _DOI.sub(r'<a href="https://doi.org/\1">\g<0></a>', escape(reference))


def write_handout(
    folder: Path,
    stem: str,
    title: str,
    steps: Sequence[HandoutStep],
    apparatus: Apparatus = Apparatus(),
) -> Path:
    numbered, linked = list(enumerate(steps, start=1)), set[str]()
    answers = [
        _answer(folder, stem, k, each) for k, each in numbered if each.answer or each.solved_png
    ]
    body = [
        '<nav><a href="index.html">All lessons and the glossary</a></nav>',
        f'<p class="part">{escape(apparatus.part)}</p>\n<h1>{escape(title)}</h1>',
        f"<p>{escape(apparatus.summary)}</p>",
        *(line for k, each in numbered for line in _section(folder, stem, k, each, linked)),
        *_listed("Formulas", "ul", [f"<li>{escape(each)}</li>" for each in apparatus.formulas]),
        *_listed("Answers", "ol", answers),
        *_listed("References", "ul", [f"<li>{_cited(each)}</li>" for each in apparatus.references]),
    ]
    _write_page(folder / f"{stem}.html", title, body)
    return folder / f"{stem}.html"


def write_index(
    folder: Path,
    handouts: Mapping[Path, str],
    glossary: Mapping[str, str],
    parts: Mapping[Path, str] | None = None,
) -> Path:
    """`handouts` has each page's title, and `parts` the heading that it stands under."""
    body = ["<h1>ColorLab lessons</h1>"]
    for part, paths in groupby(handouts, lambda path: (parts or {}).get(path, "")):
        links = [
            f'<li><a href="{quote(each.name)}">{escape(handouts[each])}</a></li>' for each in paths
        ]
        body += _listed(escape(part or "Lessons"), "ul", links)
    terms = [
        f'<div><dt id="{escape(_anchor(term))}">{escape(term)}</dt><dd>{escape(meaning)}</dd></div>'
        for term, meaning in glossary.items()
    ]
    _write_page(folder / "index.html", "ColorLab lessons", body + _listed("Glossary", "dl", terms))
    return folder / "index.html"
