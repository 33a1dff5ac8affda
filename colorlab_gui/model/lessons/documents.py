"""Lessons as .lesson files."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from colorlab_gui.core.errors import InputError
from colorlab_gui.files.disk import read_bytes, write_atomically
from colorlab_gui.files.documents import MAX_DOCUMENT_BYTES, Format, keep_former, members
from colorlab_gui.files.lessons import LESSON_VERSION
from colorlab_gui.files.library.carrying import pack, unpack
from colorlab_gui.files.library.collection import Item
from colorlab_gui.files.library.contents import Contents
from colorlab_gui.files.plain import Omission
from colorlab_gui.model.document.scene_files import FORMER_DEFAULTS, arrived, is_on_show
from colorlab_gui.model.document.snapshots import Snapshot, carried_over
from colorlab_gui.model.lessons.facts import references_in, renamed_in
from colorlab_gui.model.scene import Scene

MOST_STEPS, LONGEST_TEXT = 200, 4000


@dataclass(frozen=True)
class Step:
    """Its texts may hold facts in braces, which are computed when it is shown.

    `solved` is the scene once `try_this` is done. The facts of the `answer` are that scene's.
    """

    title: str
    text: str
    try_this: str = ""
    scene: Scene = Scene()
    answer: str = ""
    solved: Scene | None = None

    def __post_init__(self) -> None:
        if max(map(len, (self.title, self.text, self.try_this, self.answer))) > LONGEST_TEXT:
            raise InputError(f"A step's text may have up to {LONGEST_TEXT:,} characters.")

    def with_scenes(self, change: Callable[[Scene], Scene]) -> "Step":
        return replace(self, scene=change(self.scene), solved=self.solved and change(self.solved))

    def with_texts(self, change: Callable[[str], str]) -> "Step":
        text, try_this, answer = map(change, (self.text, self.try_this, self.answer))
        return replace(self, text=text, try_this=try_this, answer=answer)


@dataclass(frozen=True)
class Lesson:
    """`part` is its heading on the contents page, and `picture` a PNG in base64 for its card."""

    title: str
    steps: tuple[Step, ...]
    part: str = ""
    summary: str = ""
    formulas: tuple[str, ...] = ()
    references: tuple[str, ...] = ()
    picture: str = ""

    def __post_init__(self) -> None:
        if not 0 < len(self.steps) <= MOST_STEPS:
            raise InputError(f"A lesson needs from 1 to {MOST_STEPS} steps.")


def _upgrade(_version: int, lesson: dict[str, Any]) -> None:
    for step in members(lesson.get("steps")):
        keep_former(step, {"scene": FORMER_DEFAULTS})


def _complete(lesson: dict[str, Any]) -> None:
    """What a solved scene leaves out is as in the step's own."""
    for step in members(lesson.get("steps")):
        if isinstance(step, dict) and isinstance(step.get("scene"), dict):
            keep_former(step.get("solved"), step["scene"])


LESSON = Format("lesson", LESSON_VERSION, Lesson, _upgrade, complete=_complete)


@dataclass(frozen=True)
class OpenedLesson:
    """Its ids are those of `contents`. `is_shown_whole` if no step lacks a part of what it shows."""

    lesson: Lesson
    contents: Contents
    omissions: tuple[Omission, ...]
    is_shown_whole: bool


def read_lesson(path: Path, contents: Contents) -> OpenedLesson:
    unpacked = unpack(LESSON, read_bytes(path, MAX_DOCUMENT_BYTES), path, contents)
    steps = tuple(
        step.with_texts(partial(renamed_in, renames=unpacked.renames)).with_scenes(
            lambda scene: arrived(scene, path, unpacked)
        )
        for step in unpacked.record.steps
    )
    omissions = tuple(each for each in unpacked.omissions if each.cause != "remembered")

    def is_noticed(omission: Omission) -> bool:
        match omission.place:
            case ("steps", int(index), "scene" | "solved", *within) if index < len(steps):
                return is_on_show(steps[index].scene, tuple(within))
        return omission.cause != "unknown"

    return OpenedLesson(
        replace(unpacked.record, steps=steps),
        unpacked.contents,
        omissions,
        not any(map(is_noticed, omissions)),
    )


class RecordedStep(NamedTuple):
    """A step, with the library as it was when the step was taken."""

    step: Step
    contents: Contents

    def items(self) -> list[Item]:
        step, contents = self
        scenes = filter(None, (step.scene, step.solved))
        in_facts = references_in(f"{step.text} {step.try_this} {step.answer}")
        return [
            *(item for scene in scenes for item in Snapshot(scene, contents).items()),
            *contents.referred_to(in_facts),
        ]

    def within(self, contents: Contents) -> "RecordedStep":
        """In the ids of another library, which is lent what it lacks. Namesakes are told apart."""
        contents, renames = contents.offering(self.items())
        step = self.step.with_texts(partial(renamed_in, renames=renames))
        return RecordedStep(
            step.with_scenes(lambda scene: carried_over(scene, contents, renames)), contents
        )


def write_lesson(
    path: Path, title: str, recorded: Sequence[RecordedStep], contents: Contents, **about: Any
) -> list[Item]:
    """It returns the items that the file carries. `about` has the `Lesson`'s other fields."""
    steps = []
    for each in recorded:
        step, contents = each.within(contents)
        steps.append(step)
    items = list(
        dict.fromkeys(item for step in steps for item in RecordedStep(step, contents).items())
    )
    write_atomically(path, pack(LESSON, Lesson(title, tuple(steps), **about), items, contents))
    return items
