"""Finding lessons, and the glossary. Their steps hold scenes, so the model layer reads those."""

import json
from pathlib import Path

from colorlab_gui.core.bundled import RESOURCES
from colorlab_gui.core.errors import InputError
from colorlab_gui.files.documents import Format
from colorlab_gui.files.home import home

LESSON_VERSION = 3


def own_lessons_folder() -> Path:
    return home() / "lessons"


def title_of(path: Path) -> str:
    return " ".join(
        str(Format("lesson", LESSON_VERSION, object).open(path).get("title", path.stem)).split()
    )[:80]


def lesson_titles(problems: list[str]) -> dict[Path, str]:
    """The bundled lessons in their order, then the user's."""
    titles = {}
    for folder in (RESOURCES / "lessons", own_lessons_folder()):
        for path in sorted(folder.glob("*.lesson")):
            try:
                titles[path] = title_of(path)
            except InputError as error:
                problems.append(str(error))
    return titles


def glossary() -> dict[str, str]:
    return json.loads((RESOURCES / "lessons" / "glossary.json").read_bytes())
