"""Finding lessons, and the glossary. Their steps hold scenes, so the model layer reads those."""

import base64
import binascii
import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from html import escape
from pathlib import Path

from colorlab_gui.core.bundled import RESOURCES
from colorlab_gui.core.errors import InputError
from colorlab_gui.files.disk import files_in
from colorlab_gui.files.documents import Format, members
from colorlab_gui.files.home import home

LESSON_VERSION = 3
COURSE = RESOURCES / "lessons"


def own_lessons_folder() -> Path:
    return home() / "lessons"


@dataclass(frozen=True)
class Outline:
    """What a list of lessons shows of one. `picture` is a PNG, or empty."""

    path: Path
    title: str
    part: str
    summary: str
    steps: int
    picture: bytes


def picture_of(path: Path, stored: str) -> bytes:
    """A lesson holds its picture in base64, except that a bundled one has it alongside."""
    if path.parent == COURSE and path.with_suffix(".png").is_file():
        return path.with_suffix(".png").read_bytes()
    try:
        return base64.b64decode(stored)
    except (binascii.Error, ValueError):
        return b""


def outline_of(path: Path) -> Outline:
    entries = Format("lesson", LESSON_VERSION, object).open(path)

    def line(key: str, longest: int) -> str:
        return " ".join(str(entries.get(key) or "").split())[:longest]

    return Outline(
        path,
        line("title", 80) or path.stem,
        line("part", 80),
        line("summary", 300),
        len(members(entries.get("steps"))),
        picture_of(path, str(entries.get("picture", ""))),
    )


def title_of(path: Path) -> str:
    return outline_of(path).title


def lessons_in(folder: Path) -> list[Path]:
    """By name, with 2 before 10."""

    def order(path: Path) -> str:
        return re.sub(r"\d+", lambda number: number[0].zfill(9), path.name.casefold())

    return sorted((each for each in files_in(folder, "*.lesson") if each.name[0] != "."), key=order)


def outlines(problems: list[str]) -> list[Outline]:
    """The bundled lessons in their order, then the user's."""
    found = []
    for path in (*lessons_in(COURSE), *lessons_in(own_lessons_folder())):
        try:
            found.append(outline_of(path))
        except InputError as error:
            problems.append(str(error))
    return found


def lesson_titles(problems: list[str]) -> dict[Path, str]:
    return {each.path: each.title for each in outlines(problems)}


def glossary() -> dict[str, str]:
    return json.loads((COURSE / "glossary.json").read_bytes())


@cache
def _spellings() -> tuple[list[str], re.Pattern[str]]:
    """The terms, and a pattern whose nth group finds the nth. Only a term's first letter may change case."""
    # A lone letter means too many things: H is hue as well.
    terms = sorted((each for each in glossary() if len(each) > 1), key=len, reverse=True)

    def spelt(name: str) -> str:
        is_word = len(name) > 2 and name[1].islower() and name[2].islower()
        start = f"[{name[0]}{name[0].lower()}]" if is_word else re.escape(name[0])
        return start + re.escape(name[1:].removesuffix("s")) + "s?" * is_word

    groups = ("|".join(map(spelt, re.split(", | and ", term))) for term in terms)
    return terms, re.compile(rf"(?<![\w*-])(?:({')|('.join(groups)}))(?![\w*])")


def with_terms_linked(text: str, address: Callable[[str], str], linked: set[str]) -> str:
    """Plain text as HTML, with a link at each term of the glossary that is not yet in `linked`."""
    (terms, pattern), parts, end = _spellings(), [], 0
    for found in pattern.finditer(text):
        if (term := terms[(found.lastindex or 1) - 1]) not in linked:
            linked.add(term)
            link = f'<a href="{escape(address(term))}">{escape(found[0])}</a>'
            parts += [escape(text[end : found.start()]), link]
            end = found.end()
    return "".join([*parts, escape(text[end:])]).replace("\n", "<br>")
