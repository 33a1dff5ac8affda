"""A stored file opens with whatever it can, and names the rest."""

import shutil
from pathlib import Path

import pytest

from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.uniformity.families import FittedSpace
from colorlab_gui.files.lessons import lesson_titles
from colorlab_gui.files.library.kinds import ITEM_KINDS
from colorlab_gui.files.library.library import Library
from colorlab_gui.model.document.scene_files import read_scene
from colorlab_gui.model.lessons.documents import RecordedStep, Step, read_lesson, write_lesson
from colorlab_gui.model.lessons.facts import fill_in
from colorlab_gui.model.scene import changes
from tests.support.documents import alter, carried_by, stored
from tests.support.tables import pairs, written

EVERYTHING = Path(__file__).parents[1] / "fixtures" / "v1" / "everything"


@pytest.fixture
def path(tmp_path):
    return Path(shutil.copy(EVERYTHING / "scene.colorlab", tmp_path))


@pytest.mark.parametrize(
    ("keys", "value", "words", "changed"),
    [
        (("gamuts", "glow"), 1, "the unknown entry 'scene.gamuts.glow'", []),
        (("textiles",), {"page": "dyes"}, "the unknown entry 'scene.textiles'", []),
        (("gamuts", "morph"), 7, "Morph must be from 0 to 100 %", ["gamuts.morph"]),
        (("gamuts", "section"), "cone", "must be one of none", ["gamuts.section"]),
        (("gamuts", "layers", 0, "solid"), "press", "the solid 'press'", ["gamuts.layers"]),
        (("gamuts", "spaces", 2), "munsell", "the colour space 'munsell'", ["gamuts.spaces"]),
        (("ellipses", "spaces"), ["munsell"], "the colour space 'munsell'", ["ellipses.spaces"]),
        (("ellipses", "spaces"), [], "at least one space", ["ellipses.spaces"]),
        (("underwater", "scene", "edges"), [600, 500], "must lie", ["underwater.conditions.edges"]),
        (
            ("underwater", "scene", "depth"),
            "deep",
            "finite number",
            ["underwater.conditions.depth"],
        ),
        (("probe", "first", "curves", 0, "values", 5), None, "values[5]", ["probe.first.curves"]),
    ],
)
def test_one_odd_entry_costs_only_itself(path, keys, value, words, changed):
    whole = read_scene(path, Library().contents).snapshot.scene
    alter(path, "scene", *keys, to=value)
    opened = read_scene(path, Library().contents)
    (omission,) = opened.omissions
    assert words in str(omission)
    assert [".".join(each) for each in changes(whole, opened.snapshot.scene)] == changed


def test_a_damaged_item_is_not_stood_in_for_by_a_namesake(path, home):
    shutil.copytree(EVERYTHING / "home", home)
    alter(path, "library", "water", 0, "curves", 0, "values", to=[1.0])
    opened = read_scene(path, Library().contents)
    assert opened.snapshot.scene.underwater.conditions.water == "IB"
    assert "'library.water[0].curves[0]'" in str(opened.omissions[-1])


def test_items_of_an_unknown_kind_are_named(path):
    alter(path, "library", "film", to=[{"id": "press"}])
    (omission,) = read_scene(path, Library().contents).omissions
    assert str(omission) == "the unknown entry 'library.film'"


def test_a_carried_space_whose_id_is_now_built_in_stays_the_users(path):
    path.write_text(path.read_text().replace('"mine"', '"oklab"'))
    snapshot = read_scene(path, Library().contents).snapshot
    assert snapshot.contents.catalogue[SPACES][snapshot.scene.photo.space].name == "Mine"


def test_chosen_pairs_and_a_lessons_facts_follow_a_renamed_item(path):
    library = Library()
    empty = library.contents
    library.add(ITEM_KINDS["space"], FittedSpace("", "Mine", "mlab", (16.0, 900.0, 900.0, 0.4)))
    library.add_pairs(written(path.parent, "synthetic.csv", pairs()))
    assert (
        read_scene(path, library.contents).snapshot.scene.uniformity.measure == "STRESS/synthetic-2"
    )
    beside, alone = (
        read_lesson(EVERYTHING / "lesson.lesson", each) for each in (library.contents, empty)
    )
    texts = [
        fill_in(each.lesson.steps[0].text, each.contents.catalogue) for each in (beside, alone)
    ]
    assert texts[0] == texts[1] != fill_in(alone.lesson.steps[0].text, library.catalogue)


def test_a_lesson_carries_what_only_its_text_uses(tmp_path):
    library = Library()
    for name in ("Mine", "Secret"):
        library.add(ITEM_KINDS["space"], FittedSpace("", name, "mlab", (16.0, 300.0, 120.0, 0.4)))
    step = RecordedStep(Step("Volume", "It is {volume srgb mine}."), library.contents)
    write_lesson(tmp_path / "own.lesson", "Own", [step], library.contents)
    assert carried_by(tmp_path / "own.lesson") == ["mine"]


def test_a_lesson_opens_without_a_broken_step(tmp_path):
    path = Path(shutil.copy(next(iter(lesson_titles([]))), tmp_path))
    titles = [step["title"] for step in stored(path)["steps"]]
    alter(path, "steps", 1, "text", to=None)
    opened = read_lesson(path, Library().contents)
    assert [step.title for step in opened.lesson.steps] == [titles[0], *titles[2:]]
    assert not opened.is_shown_whole


@pytest.mark.parametrize("path", lesson_titles([]), ids=lambda path: path.stem)
def test_the_bundled_lessons_lack_nothing(path):
    assert read_lesson(path, Library().contents).omissions == ()
