"""Lessons as .lesson files."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from colorlab_gui.core.errors import InputError
from colorlab_gui.files.disk import read_bytes, write_atomically
from colorlab_gui.files.documents import MAX_DOCUMENT_BYTES, Format, keep_former, members
from colorlab_gui.files.lessons import LESSON_VERSION
from colorlab_gui.files.library.carrying import pack, unpack
from colorlab_gui.files.library.collection import Item
from colorlab_gui.files.library.contents import Contents
from colorlab_gui.files.plain import Omission, Renames
from colorlab_gui.model.document.scene_files import FORMER_DEFAULTS, arrived, is_on_show
from colorlab_gui.model.document.snapshots import Snapshot, carried_over
from colorlab_gui.model.lessons.facts import references_in, renamed_in
from colorlab_gui.model.scene import Scene

MOST_STEPS, LONGEST_TEXT = 200, 4000


@dataclass(frozen=True)
class Step:
    """Its texts may hold facts in braces, which are computed when it is shown."""

    title: str
    text: str
    try_this: str = ""
    scene: Scene = Scene()

    def __post_init__(self) -> None:
        if max(len(self.title), len(self.text), len(self.try_this)) > LONGEST_TEXT:
            raise InputError(f"A step's text may have up to {LONGEST_TEXT:,} characters.")


@dataclass(frozen=True)
class Lesson:
    title: str
    steps: tuple[Step, ...]

    def __post_init__(self) -> None:
        if not 0 < len(self.steps) <= MOST_STEPS:
            raise InputError(f"A lesson needs from 1 to {MOST_STEPS} steps.")


def _upgrade(_version: int, lesson: dict[str, Any]) -> None:
    for step in members(lesson.get("steps")):
        keep_former(step, {"scene": FORMER_DEFAULTS})


LESSON = Format("lesson", LESSON_VERSION, Lesson, _upgrade)


@dataclass(frozen=True)
class OpenedLesson:
    """Its ids are those of `contents`. `is_shown_whole` if no step lacks a part of what it shows."""

    lesson: Lesson
    contents: Contents
    omissions: tuple[Omission, ...]
    is_shown_whole: bool


def _with_facts_renamed(step: Step, renames: Renames) -> Step:
    return replace(
        step, text=renamed_in(step.text, renames), try_this=renamed_in(step.try_this, renames)
    )


def read_lesson(path: Path, contents: Contents) -> OpenedLesson:
    unpacked = unpack(LESSON, read_bytes(path, MAX_DOCUMENT_BYTES), path, contents)
    steps = tuple(
        replace(
            _with_facts_renamed(step, unpacked.renames),
            scene=arrived(step.scene, path, unpacked),
        )
        for step in unpacked.record.steps
    )
    omissions = tuple(each for each in unpacked.omissions if each.cause != "remembered")

    def is_noticed(omission: Omission) -> bool:
        match omission.place:
            case ("steps", int(index), "scene", *within) if index < len(steps):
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
        in_facts = references_in(f"{step.text} {step.try_this}")
        return [*Snapshot(step.scene, contents).items(), *contents.referred_to(in_facts)]


def write_lesson(
    path: Path, title: str, recorded: Sequence[RecordedStep], contents: Contents
) -> list[Item]:
    """It returns the items that the file carries. Namesakes from different times are told apart."""
    steps = []
    for each in recorded:
        contents, renames = contents.offering(each.items())
        scene = carried_over(each.step.scene, contents, renames)
        steps.append(replace(_with_facts_renamed(each.step, renames), scene=scene))
    items = list(
        dict.fromkeys(item for step in steps for item in RecordedStep(step, contents).items())
    )
    write_atomically(path, pack(LESSON, Lesson(title, tuple(steps)), items, contents))
    return items
