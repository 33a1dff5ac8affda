"""A second batch in one folder replaces only what it makes again."""

import json
from threading import Event

import pytest

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.underwater.conditions import NamedConditions
from colorlab_gui.files.batch import making
from colorlab_gui.files.batch.planning import Batch
from colorlab_gui.files.batch.records import earlier_outputs
from colorlab_gui.files.batch.running import run_batch
from colorlab_gui.files.images import reading, writing
from tests.support.commands import colorlab
from tests.support.documents import alter, stored
from tests.support.pictures import two_colours


@pytest.fixture
def run(tmp_path):
    source = two_colours(tmp_path / "reef.png", (8, 4))

    def run(*options):
        outcome = colorlab("underwater", source, "-o", f"{tmp_path / 'set'}/", *options)
        assert (outcome.status, outcome.err) == (0, "")
        return {path.name: path.read_bytes() for path in (tmp_path / "set").glob("*.png")}

    return run


@pytest.mark.parametrize(
    ("options", "name"),
    [
        (["--depth", 10], "reef_II_5m_depth10.png"),
        (
            ["--method", "banded", "--no-backscatter"],
            "reef_II_5m_attenuation_no-backscatter_banded.png",
        ),
        (["--table", 1976], "reef_II_5m_attenuation_1976.png"),
        (["--gamut", "rec2020"], "reef_II_5m_rec2020.png"),
    ],
)
def test_other_parameters_get_another_name(run, tmp_path, options, name):
    first, both = run(), run(*options)
    assert both == first | {name: both[name]}
    assert both[name] != first["reef_II_5m.png"]
    assert run(*options) == run() == both
    assert sorted(
        each["output"] for each in stored(tmp_path / "set/manifest.json")["entries"]
    ) == sorted(both)


def test_a_file_that_no_manifest_lists_is_not_replaced(run, tmp_path):
    first = run()
    (tmp_path / "set/manifest.json").unlink()
    second = run("--depth", 10)
    assert second == first | {"reef-2_II_5m.png": second["reef-2_II_5m.png"]}


def test_a_picture_with_a_later_versions_parameter_stays_with_its_entry(run, tmp_path):
    run()
    alter(tmp_path / "set/manifest.json", "entries", 0, "scene", "murk", to=2)
    assert len(run()) == 2
    assert stored(tmp_path / "set/manifest.json")["entries"][0]["scene"]["murk"] == 2


def test_a_long_batch_lists_its_pictures_as_it_goes(tmp_path, monkeypatch):
    monkeypatch.setattr("colorlab_gui.files.batch.running._RECORDING_SECONDS", -1)
    monkeypatch.setattr("colorlab_gui.files.batch.running._WORK_PER_RECORDING", -1)
    source, listed = two_colours(tmp_path / "reef.png", (8, 4)), []
    batch = Batch([source], tmp_path / "set", NamedConditions(), ["II"], [1.0, 2.0, 3.0])
    run_batch(batch, report=lambda _: listed.append(len(earlier_outputs(batch.folder))))
    assert listed == [0, 1, 2]


@pytest.mark.parametrize(("most_bytes", "is_shared"), [(10**9, True), (100, False)])
def test_the_next_picture_is_read_while_one_is_written_unless_they_are_large(
    tmp_path, monkeypatch, most_bytes, is_shared
):
    (folder := tmp_path / "in").mkdir()
    for name in "abcd":
        two_colours(folder / f"{name}.png", (24, 16))
    read, write, third_is_read, seen = reading.read_picture, writing.write_picture, Event(), []

    def reading_one(path, *rest):
        if path.stem == "c":
            third_is_read.set()
        return read(path, *rest)

    def writing_one(path, *rest, **options):
        if path.name[0] == "a":
            seen.append(third_is_read.wait(10 if is_shared else 0.2))
        if path.name[0] == "b":
            raise InputError("the disk is full")
        return write(path, *rest, **options)

    monkeypatch.setattr(making, "MOST_SHARED_BYTES", most_bytes)
    monkeypatch.setattr(reading, "read_picture", reading_one)
    monkeypatch.setattr(writing, "write_picture", writing_one)
    outcome = colorlab("underwater", folder, "-o", tmp_path / "out", "--method", "banded")
    assert (outcome.status, outcome.err, seen) == (
        1,
        "colorlab: b.png: the disk is full\n",
        [is_shared],
    )
    entries = json.loads((tmp_path / "out/manifest.json").read_text())["entries"]
    assert [each["output"][:1] for each in entries] == ["a", "", "c", "d"]
    assert len(list((tmp_path / "out").glob("*.png"))) == 3
