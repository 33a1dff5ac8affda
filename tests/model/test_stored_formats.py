"""Files of each released format version open whole. The fixtures are never edited.

In `v1/everything`, which release 6e6fef9 wrote, every field that can differs from its default.
"""

import json
import shutil
from pathlib import Path

import pytest

from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spectra.curves import LIGHTS, REFLECTANCES, SENSORS
from colorlab_gui.core.underwater.conditions import NamedConditions
from colorlab_gui.core.underwater.waters import WATERS
from colorlab_gui.core.uniformity.evidence import PAIR_SETS
from colorlab_gui.files.batch.manifest import MANIFEST
from colorlab_gui.files.library.kinds import ITEM_KINDS
from colorlab_gui.files.library.library import Library
from colorlab_gui.files.plain import to_plain
from colorlab_gui.files.settings import read_settings
from colorlab_gui.files.sniffing import kind_of
from colorlab_gui.model.document.scene_files import read_scene
from colorlab_gui.model.layouts import PageLayout
from colorlab_gui.model.lessons.documents import read_lesson
from tests.support.documents import holds, stored

V1 = Path(__file__).parents[1] / "fixtures" / "v1"
EVERYTHING = V1 / "everything"


@pytest.mark.parametrize("folder", [V1, EVERYTHING])
def test_a_scene(folder):
    opened = read_scene(folder / "scene.colorlab", Library().contents)
    scene, contents = opened.snapshot.scene, opened.snapshot.contents
    assert opened.omissions == ()
    assert holds(to_plain(scene), stored(folder / "scene.colorlab")["scene"])
    assert contents.catalogue[SPACES][scene.ellipses.spaces[0]].name == "Mine"
    for kind, records in stored(folder / "scene.colorlab")["library"].items():
        items = contents.collections[ITEM_KINDS[kind]].items.values()
        assert [to_plain(item.record) for item in items] == records


@pytest.mark.parametrize("folder", [V1, EVERYTHING])
def test_a_lesson(folder):
    opened = read_lesson(folder / "lesson.lesson", Library().contents)
    assert opened.omissions == ()
    assert holds(to_plain(opened.lesson.steps), stored(folder / "lesson.lesson")["steps"])


@pytest.mark.parametrize("version", ["v2", "v3"])
def test_later_versions(version):
    folder, contents = V1.with_name(version), Library().contents
    scene, lesson = (
        read_scene(folder / "scene.colorlab", contents),
        read_lesson(folder / "lesson.lesson", contents),
    )
    assert scene.omissions == lesson.omissions == ()
    assert holds(to_plain(scene.snapshot.scene), stored(folder / "scene.colorlab")["scene"])
    assert holds(to_plain(lesson.lesson.steps), stored(folder / "lesson.lesson")["steps"])


def test_each_step_of_a_version_1_lesson_shows_all_its_panels():
    for step in read_lesson(EVERYTHING / "lesson.lesson", Library().contents).lesson.steps:
        assert step.scene.layouts == (PageLayout(step.scene.page, ("all",)),)


@pytest.mark.parametrize(("version", "optics"), [("v1", "attenuation"), ("v2", "scattering")])
def test_a_manifest(version, optics):
    path = V1.with_name(version) / "manifest.json"
    entries = MANIFEST.read(path, []).entries
    assert holds(to_plain(entries), stored(path)["entries"])
    assert {each.conditions.optics for each in entries} == {optics}


def test_a_home(home):
    shutil.copytree(V1 / "home", home)
    library = Library()
    catalogue, settings = library.catalogue, read_settings(library.notes)
    assert (settings.theme, settings.recent_files) == ("light", ("reef.jpg",))
    assert catalogue[REFLECTANCES]["paints"].labels == ("Peak", "Ramp")
    for registry, key in ((LIGHTS, "lamp"), (SENSORS, "bell"), (WATERS, "pond")):
        assert catalogue[registry][key].range_nm == (400, 700)
    assert len(catalogue[PAIR_SETS]["synthetic"].targets) == 10
    assert catalogue[SPACES]["mine"].name == "Mine"
    assert library.problems == library.notes == []


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_lesson_that_an_editor_saved_anew(tmp_path, encoding):
    text = (V1 / "lesson.lesson").read_text().replace("Kept", "Café").replace("\n", "\r\n")
    (tmp_path / "lesson.txt").write_bytes(text.encode(encoding))
    assert kind_of(tmp_path / "lesson.txt") == "lesson"
    assert read_lesson(tmp_path / "lesson.txt", Library().contents).lesson.title == "Café"


@pytest.mark.parametrize(("title", "encoding"), [("Цвет под водой", "cp1251"), ("Café", "cp1252")])
def test_a_code_page_is_recognised_and_named(tmp_path, title, encoding):
    path = tmp_path / "old.lesson"
    path.write_bytes((V1 / "lesson.lesson").read_text().replace("Kept", title).encode(encoding))
    opened = read_lesson(path, Library().contents)
    assert opened.lesson.title == title
    assert f"read as {encoding}" in str(*opened.omissions)


@pytest.mark.parametrize("folder", [V1, EVERYTHING, V1.with_name("v2")])
def test_older_files_open_with_the_attenuation_optics(folder):
    contents = Library().contents
    scenes = [step.scene for step in read_lesson(folder / "lesson.lesson", contents).lesson.steps]
    scenes.append(read_scene(folder / "scene.colorlab", contents).snapshot.scene)
    for conditions in (each.underwater.conditions for each in scenes):
        assert (conditions.optics, conditions.auto_exposure) == ("attenuation", False)


def lesson_of(tmp_path, version, *steps):
    steps = [{"title": "A", "text": "B"} | each for each in steps]
    lesson = {"format": "colorlab-lesson", "version": version, "title": "Short", "steps": steps}
    (tmp_path / "short.lesson").write_text(json.dumps(lesson))
    opened = read_lesson(tmp_path / "short.lesson", Library().contents)
    assert opened.omissions == ()
    return [step.scene for step in opened.lesson.steps]


def test_what_an_older_lesson_leaves_out_has_the_default_of_its_time(tmp_path):
    for scene in lesson_of(tmp_path, 1, {}, {"scene": {"underwater": {"page": "waters"}}}):
        assert scene.photograph.source == "astronaut"
        assert scene.underwater.range_source.kind == "constant"
        assert scene.underwater.conditions == NamedConditions(
            optics="attenuation", depth=0, distance=5
        )


def test_the_seabeds_map_goes_with_no_other_photograph(tmp_path):
    scenes = lesson_of(tmp_path, 3, {}, {"scene": {"photograph": {"source": "coffee"}}})
    assert [each.underwater.range_source.kind for each in scenes] == ["map", "constant"]
