"""Folders of pictures and of maps, random conditions, shards, and runs that are killed."""

import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
import pyvips
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image

from colorlab_gui.core import convert, simulate_underwater
from colorlab_gui.files.batch.pairing import pair_maps
from colorlab_gui.files.batch.records import Records
from colorlab_gui.files.images.reading import read_picture
from tests.support.commands import colorlab
from tests.support.documents import stored
from tests.support.pictures import read

RANDOM = [
    "--water",
    "IB:III",
    "--depth",
    "2:20",
    "--pitch",
    "-30:10",
    "--strobe-power",
    "1:4",
    "--strobe-share",
    "0.5",
]
# The killed run's; 1,000 take about a minute.
PICTURES = int(os.environ.get("COLORLAB_BATCH", "24"))


def pictures(folder, *names):
    for number, name in enumerate(names):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        codes = np.random.default_rng(number).integers(0, 256, (8, 12, 3), np.uint8)
        Image.fromarray(codes).save(folder / name)
    return folder


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file()
    }


@pytest.mark.parametrize(
    ("photographs", "maps", "expected"),
    [
        ("a.jpg b.jpg", "a.png B_depth.npy", "a.png B_depth.npy"),
        ("1.jpg 11.jpg 1_1.jpg", "11-depth.png 1_1_depth.png", "- 11-depth.png 1_1_depth.png"),
        ("a.jpg", "a_2_depth.png", "-"),
        ("a.jpg b.jpg", "a.jpg.npy depth_b.pfm", "a.jpg.npy depth_b.pfm"),
        ("f-0.color.png m_left.png", "f-0.depth.png m_disp.npz", "f-0.depth.png m_disp.npz"),
        ("163.tiff", "163_SeaErra_abs_depth.tif", "163_SeaErra_abs_depth.tif"),
        ("x/0.jpg y/0.jpg z/0.jpg", "x/0.png y/0.png", "x/0.png y/0.png -"),
        ("x/rgb/0.jpg y/rgb/0.jpg", "x/depth/0.png y/depth/0.png", "x/depth/0.png y/depth/0.png"),
        ("deep/a.jpg", "a.png", "a.png"),
        ("x/0.jpg", "y/0.png", "-"),
        ("x/0.jpg y/0.jpg", "0.png", "- -"),
        (
            "train/0.jpg val/0.jpg",
            "train_depth/0.png val_depth/0.png",
            "train_depth/0.png val_depth/0.png",
        ),
        ("a.jpg", "a.png a_depth.npy", "a.png+a_depth.npy"),
        ("a.jpg", "a_mask.png", "-"),
    ],
)
def test_maps_are_paired_by_name(photographs, maps, expected):
    own, others = (
        {Path(root, each): Path(each) for each in names.split()}
        for root, names in (("in", photographs), ("maps", maps))
    )
    pairs = pair_maps(own, others)
    assert (
        " ".join("+".join(others[each].as_posix() for each in pairs[path]) or "-" for path in own)
        == expected
    )


@pytest.mark.parametrize("maps", ["maps", "in", "in/depth"])
def test_each_picture_gets_its_own_map_and_those_without_are_listed(tmp_path, maps):
    folder = pictures(tmp_path / "in", "a.png", "b.png", "c.png")
    (tmp_path / maps).mkdir(exist_ok=True)
    Image.fromarray(np.full((4, 6), 1500, np.uint16)).save(tmp_path / maps / "a_depth.png")
    np.save(tmp_path / maps / "b.npy", np.full((8, 12), 7000))
    outcome = colorlab(
        "underwater",
        folder,
        "-o",
        tmp_path / "set",
        "--distance-map",
        tmp_path / maps,
        "--map-unit",
        "mm",
    )
    assert outcome.failed_with("c.png has no distance map")
    assert "Made 2 of 3 pictures; distances: 1.5–7.0 m" in outcome.out
    for name, metres in (("a", 1.5), ("b", 7)):
        expected = simulate_underwater(read(folder / f"{name}.png").astype(np.uint8), metres)
        assert_allclose(read(tmp_path / "set" / f"{name}_II_map.png"), expected, atol=1)
    entries = stored(tmp_path / "set/manifest.json")["entries"]
    assert [Path(each["ranging"]["map_file"]).name for each in entries] == [
        "a_depth.png",
        "b.npy",
        "",
    ]


def test_a_bad_map_fails_only_its_own_picture_and_warnings_reach_the_user(tmp_path):
    folder = pictures(tmp_path / "in", "a.png", "b.png", "c.png")
    (folder / "a.npy").write_bytes(b"\x93NUMPY")
    np.save(folder / "b.npy", np.ones((5, 5)))
    np.save(folder / "c.npy", np.eye(8, 12))
    outcome = colorlab("underwater", folder, "-o", tmp_path / "set", "--distance-map", folder)
    lines = outcome.err.splitlines()
    for line, words in zip(
        lines,
        ("a.npy is cut short", "b.png: The distance map is 5 × 5", "c.png: 92% of the map is zero"),
        strict=True,
    ):
        assert words in line
    assert "Made 1 of 3" in outcome.out


def test_whatever_is_skipped_is_counted_and_named(tmp_path, monkeypatch):
    folder = pictures(tmp_path / "in", "a.png", "locked/b.png", ".hidden/c.png")
    for name in ("DSC1.PSD", "DSC2.PSD", "notes"):
        (folder / name).write_text("x")
    (folder / "link").symlink_to(folder / "locked")
    assert colorlab("underwater", folder, "-o", folder / "set").status == 0
    scan = os.scandir

    def guarded(path):
        # No permission keeps root out, who may be running this.
        if str(path).endswith("locked"):
            raise PermissionError(13, "Permission denied", path)
        return scan(path)

    monkeypatch.setattr(os, "scandir", guarded)
    outcome = colorlab("underwater", folder, "-o", folder / "set")
    assert outcome.status == 1
    assert sorted(outcome.err.splitlines()) == [
        "colorlab: Skipped 1 (a folder that cannot be read: Permission denied): locked",
        "colorlab: Skipped 1 (a link to a folder): link",
        "colorlab: Skipped 1 (hidden): .hidden",
        "colorlab: Skipped 1 (no extension): notes",
        "colorlab: Skipped 2 (.PSD is not read as a picture): DSC1.PSD, DSC2.PSD",
    ]
    assert "Made 1 of 1 pictures; skipped 6 other" in outcome.out
    assert len(stored(folder / "set/manifest.json")["skipped"]) == 6
    (folder / "a.png").unlink()
    shutil.rmtree(folder / "set")
    assert colorlab("underwater", folder, "-o", tmp_path / "none").failed_with("DSC1.PSD")
    assert not (tmp_path / "none").exists()


def test_random_conditions_are_recorded_repeatable_and_within_their_ranges(tmp_path):
    folder = pictures(tmp_path / "in", "a.png", "b.png")

    def run(name, *flags):
        assert (
            colorlab("underwater", folder, "-o", tmp_path / name, *RANDOM, "--noise", 1, *flags).err
            == ""
        )
        return stored(tmp_path / name / "manifest.json")

    manifest = run("first", "--variants", 12, "--seed", 7, "--distance", "1:3")
    drawn = {
        name: [each["scene"][name] for each in manifest["entries"]]
        for name in manifest["entries"][0]["scene"]
    }
    assert (set(drawn["water"]), set(drawn["strobe"])) == ({"IB", "II", "III"}, {True, False})
    for span in manifest["plan"]["randomness"]["spans"]:
        values, low, high = drawn[span["name"]], span["low"], span["high"]
        assert (
            low
            <= min(values)
            < 0.75 * low + 0.25 * high
            < 0.25 * low + 0.75 * high
            < max(values)
            <= high
        )
    assert [each["name"] for each in manifest["plan"]["randomness"]["spans"]] == [
        "distance",
        "depth",
        "pitch",
        "strobe_power",
    ]
    assert (manifest["plan"]["randomness"]["seed"], len(set(drawn["seed"]))) == (7, 24)
    assert abs(np.corrcoef(drawn["depth"], drawn["pitch"])[0, 1]) < 0.5
    for entry in manifest["entries"][::5]:
        given = entry["scene"].copy()
        remade = simulate_underwater(
            read_picture(Path(entry["input"])).pixels, given.pop("distance"), **given
        )
        assert_array_equal(read(tmp_path / "first" / entry["output"]), remade)
    (folder / "a.png").unlink()
    assert (
        run("fewer", "--variants", 2, "--seed", 7, "--distance", "1:3")["entries"]
        == manifest["entries"][12:14]
    )
    (other,) = run("other", "--seed", 8)["entries"]
    assert (other["output"], other["scene"]["depth"] in drawn["depth"]) == ("b_s8_v001.png", False)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--depth 5:500", "Depth must be from 0 to 200"),
        ("--depth 5:", "not a finite number"),
        ("--distance 1:2,5", "not both"),
        ("--water I:X", "Unknown water"),
        ("--variants -1", "Variants must be from"),
        ("--shard 0/4", "K from 1 to N"),
    ],
)
def test_bad_ranges_are_refused(tmp_path, flags, words):
    assert colorlab(
        "underwater", pictures(tmp_path, "a.png"), "-o", tmp_path / "set", *flags.split()
    ).failed_with(words)


def test_shards_add_up_to_the_whole_apart_or_in_one_folder(tmp_path):
    folder = pictures(tmp_path / "in", "a.jpg", "a.png", "b.png", "x/a.png", "x/b.png")
    command = "underwater", folder, *RANDOM, "--variants", 2, "--format", "png", "-o"
    colorlab(*command, tmp_path / "whole")
    whole = contents(tmp_path / "whole")
    for number in (3, 1, 2):
        for place in (f"machine{number}", "shared"):
            assert colorlab(*command, tmp_path / place, "--shard", f"{number}/3").status == 0
        shutil.copytree(tmp_path / f"machine{number}", tmp_path / "copied", dirs_exist_ok=True)
    assert sum(len(list((tmp_path / f"machine{k}").rglob("*.png"))) for k in (1, 2, 3)) == 10
    assert len(stored(tmp_path / "shared/manifest.json")["entries"]) == 10
    for place in ("shared", "copied"):
        assert "10 were there already" in colorlab(*command, tmp_path / place, "--resume").out
        assert contents(tmp_path / place).items() >= whole.items()
        assert len(contents(tmp_path / place)) == len(whole) + 3


def test_resuming_makes_only_what_is_missing_or_has_changed(tmp_path):
    folder = pictures(tmp_path / "in", "a.png", "b.png", "c.png")
    command = "underwater", folder, "-o", tmp_path / "set"
    colorlab(*command)
    (tmp_path / "set/a_II_5m.png").unlink()
    shutil.copy(folder / "a.png", folder / "b.png")
    assert "Made 3 of 3 pictures; 1 were there already" in colorlab(*command, "--resume").out
    assert_array_equal(read(tmp_path / "set/b_II_5m.png"), read(tmp_path / "set/a_II_5m.png"))
    assert "already" not in colorlab(*command).out


KILLED_WHILE_WRITING = """
import os, sys
from colorlab_gui.cli import main
count, moment = int(sys.argv[1]), sys.argv[2]
rename = os.replace
def dying(source, target):
    global count
    count -= str(target).endswith(".png")
    if count or moment == "after":
        rename(source, target)
    if not count:
        os._exit(9)
os.replace = dying
main(sys.argv[3:])
"""


def test_a_run_that_is_killed_and_resumed_equals_one_that_ran_through(tmp_path):
    folder = pictures(tmp_path / "in", *(f"{k % 3}/{k}.png" for k in range(PICTURES)))
    command, third = ["underwater", folder, *RANDOM, "--noise", "1", "-o"], PICTURES // 3
    colorlab(*command, tmp_path / "whole")
    for moment in ("before", "after"):
        script = [sys.executable, "-c", KILLED_WHILE_WRITING, str(third), moment]
        assert (
            subprocess.run([*script, *command, tmp_path / "killed"], capture_output=True).returncode
            == 9
        )
    assert f"{2 * third - 2} were there already" in colorlab(*command, tmp_path / "killed").out
    assert contents(tmp_path / "killed") == contents(tmp_path / "whole")
    assert len(contents(tmp_path / "whole")) == PICTURES + 1


def test_two_runs_cannot_share_a_folder_unless_they_are_shards(tmp_path):
    folder = pictures(tmp_path / "in", "a.png")
    (tmp_path / "set").mkdir()
    with Records(tmp_path / "set", (1, 1)).held():
        assert colorlab("underwater", folder, "-o", tmp_path / "set").failed_with("Another batch")
        assert colorlab("underwater", folder, "-o", tmp_path / "set", "--shard", "1/2").status == 0


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_shows_a_bar_with_the_time_left(tmp_path):
    import pty
    import termios

    folder, (ours, theirs) = pictures(tmp_path / "in", "a.png"), pty.openpty()
    termios.tcsetwinsize(theirs, (24, 80))
    command = [
        sys.executable,
        "-m",
        "colorlab_gui",
        "underwater",
        folder,
        "-o",
        tmp_path / "set",
        *RANDOM,
        "--variants",
        "9",
    ]
    subprocess.run(command, stdout=theirs, stderr=theirs, check=True)
    shown = os.read(ours, 2**16).decode()
    os.close(ours)
    os.close(theirs)
    assert re.search(r"\d+% \|.+\| [1-9] of 9, \d\d:\d\d left", shown)
    assert "Made 9 of 9" in shown


@pytest.mark.parametrize("kind", [np.uint8, np.uint16, np.float32])
@pytest.mark.parametrize(
    ("flags", "keywords"),
    [
        ("", {}),
        (
            "--visibility 6 --depth 9 --pitch -20 --strobe-power 2 --noise 1 --seed 3 "
            "--auto-exposure --holes far",
            {
                "visibility": 6,
                "depth": 9,
                "pitch": -20,
                "strobe_power": 2,
                "noise": 1,
                "seed": 3,
                "auto_exposure": True,
                "holes": "far",
            },
        ),
        (
            "--method banded --water 3c --map-kind axial",
            {"method": "banded", "water": "3c", "map_kind": "axial"},
        ),
    ],
)
def test_the_python_function_gives_the_commands_numbers(tmp_path, kind, flags, keywords):
    chance = np.random.default_rng(1)
    image = (
        chance.random((220, 330, 3)) * (1 if kind is np.float32 else np.iinfo(kind).max)
    ).astype(kind)
    metres = chance.choice([1, 2.5, 6, np.nan], (22, 33))
    interpretation = {np.uint8: "srgb", np.uint16: "rgb16", np.float32: "scrgb"}[kind]
    pyvips.Image.new_from_array(image, interpretation=interpretation).write_to_file(
        tmp_path / "in.tif"
    )
    np.save(tmp_path / "map.npy", metres)
    colorlab(
        "underwater",
        tmp_path / "in.tif",
        "-o",
        tmp_path / "out.tif",
        "--distance-map",
        tmp_path / "map.npy",
        *flags.split(),
    )
    image.flags.writeable = metres.flags.writeable = False
    result = simulate_underwater(image, metres, **keywords)
    assert result.dtype == kind
    assert_array_equal(result, pyvips.Image.new_from_file(tmp_path / "out.tif").numpy())


def test_encoded_floats_give_what_their_codes_give():
    codes = np.random.default_rng(2).integers(0, 256, (20, 30, 3), np.uint8)
    result = simulate_underwater(codes / 255, 3, floats="encoded", depth=4)
    assert result.dtype == np.float64
    assert_allclose(255 * result, simulate_underwater(codes, 3, depth=4), atol=0.6)
    linear = simulate_underwater(convert(codes / 255, "srgb", "linear-srgb"), 0)
    assert_allclose(convert(linear, "linear-srgb", "srgb"), codes / 255, atol=1e-4)


def test_the_python_function_is_thread_safe_and_sees_an_array_that_was_reused():
    images = np.random.default_rng(3).integers(0, 256, (12, 30, 40, 3), np.uint8)

    def one(number, image=None):
        image = images[number] if image is None else image
        return simulate_underwater(
            image, np.full((3, 4), 1.0 + number), visibility=3.3 + number % 4, strobe=number > 5
        )

    with ThreadPoolExecutor(6) as pool:
        together = list(pool.map(one, range(12)))
    reused = np.empty_like(images[0])
    for number, result in enumerate(together):
        reused[:] = images[number]
        assert_array_equal(result, one(number, reused))


def test_the_python_function_imports_no_qt_and_no_libvips():
    script = (
        "import sys, numpy; from colorlab_gui.core import simulate_underwater;"
        "simulate_underwater(numpy.zeros((2, 2, 3)), 3); assert not {'PySide6', 'pyvips'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize(
    ("image", "metres", "keywords", "words"),
    [
        (np.zeros((3, 8, 8)), 1, {}, r"shaped \(rows, columns, 3\)"),
        (np.zeros((8, 8, 3), int), 1, {}, "uint8, uint16 or float"),
        (np.full((8, 8, 3), np.nan), 1, {}, "not finite"),
        (np.full((8, 8, 3), 255.0), 1, {"floats": "encoded"}, "Divide by 255"),
        (np.zeros((8, 8, 3)), np.ones((8, 4)), {}, "same proportions"),
        (np.zeros((8, 8, 3)), np.ones((1, 8, 8)), {}, r"shaped \(rows, columns\)"),
        (np.zeros((8, 8, 3)), 1000 + np.eye(8), {}, "must be in metres"),
        (np.zeros((8, 8, 3)), -1, {}, "Distance must be from"),
        (np.zeros((8, 8, 3)), 1, {"tilt": 3}, "Unknown condition 'tilt'"),
        (np.zeros((8, 8, 3)), 1, {"water": "X"}, "Unknown water"),
    ],
)
def test_the_python_function_refuses_bad_arguments(image, metres, keywords, words):
    with pytest.raises(ValueError, match=words):
        simulate_underwater(image, metres, **keywords)
