import json
import shutil
from pathlib import Path

import numpy as np
import pytest
import pyvips
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image
from PIL.TiffImagePlugin import IFDRational

from colorlab_gui.core.bundled import read_rows
from colorlab_gui.core.spaces.rgb import XYZ_FROM_SRGB
from colorlab_gui.files.images.exif import Tags, camera_angles
from colorlab_gui.files.images.reading import read_picture
from tests.support.commands import colorlab
from tests.support.pictures import read, two_colours
from tests.support.tables import table, written

FIXTURES = Path(__file__).parents[1] / "fixtures"


def run(source, *flags, name="out.png"):
    outcome = colorlab("underwater", source, "-o", source.with_name(name), *flags)
    assert outcome.status == 0, outcome.err
    return outcome, read_picture(source.with_name(name)).pixels


def test_pictures_through_the_command_meet_the_monte_carlo(tmp_path):
    """At another size than the study's, so that the halo is spread over a reduced picture."""
    side, errors = 361, []
    offsets = (np.arange(side) - side // 2) / (side / 2) * np.tan(np.pi / 6)
    degrees = np.degrees(np.arctan(np.hypot(offsets, offsets[:, None])))
    for water, depth, pitch, radius, metres, grey, *xyz in read_rows("tables/water-reference.csv")[
        1:
    ]:
        pixels = np.full((side, side, 3), float(grey or 0), np.float32)
        pyvips.Image.new_from_array(pixels, interpretation="scrgb").write_to_file(
            tmp_path / "in.tif"
        )
        np.save(
            tmp_path / "map.npy", np.where(degrees < float(radius or 0), float(metres or 0), 1e3)
        )
        flags = (
            "--water",
            water,
            "--depth",
            depth,
            "--pitch",
            pitch,
            "--distance-map",
            tmp_path / "map.npy",
        )
        _, result = run(tmp_path / "in.tif", *flags, name="out.tif")
        errors.append(
            np.abs(XYZ_FROM_SRGB @ result[side // 2, side // 2] / np.array(xyz, float) - 1)
        )
    assert len(errors) == 48
    assert (np.median(errors, axis=0) < 0.03).all()
    assert (np.max(errors, axis=0) < 0.15).all()


def test_the_study_prints_the_reference_beside_what_it_computes():
    lines = [line.split() for line in colorlab("study", "water-optics").out.splitlines()]
    assert lines[2] == ["computed", "reference"]
    rows = {key: [float(each) for each in rest] for key, *rest in lines[3 : lines.index([], 3)]}
    assert rows["5C/black-disc-10deg/0.5m/Y"][1] == 0.0393
    errors = [100 * abs(each[0] / each[1] - 1) for key, each in rows.items() if key.endswith("/Y")]
    assert len(errors) == 48
    assert rows["luminance-error-percent/median"][0] == pytest.approx(np.median(errors), abs=0.01)
    assert np.median(errors) < 3
    assert rows["luminance-error-percent/largest"][0] == pytest.approx(max(errors), abs=0.01)
    assert max(errors) < 15


# What release 6e6fef9 gave for the two colours, with these flags and --depth 2 --water 3C.
@pytest.mark.parametrize(
    ("flags", "colours"),
    [
        ("--no-backscatter", [[50, 33, 12], [0, 47, 63]]),
        ("--table 1968", [[56, 71, 63], [0, 78, 92]]),
        ("--particle-ratio 0.02", [[56, 71, 63], [0, 78, 92]]),
        ("--edges 500 578", [[56, 71, 63], [0, 78, 92]]),
        ("--coordinates linear-srgb", [[56, 71, 63], [0, 78, 92]]),
        ("--method banded --white-balance", [[86, 57, 71], [67, 67, 104]]),
        ("--method channelwise --exposure 1", [[64, 96, 89], [36, 106, 130]]),
        ("--optics attenuation", [[56, 71, 63], [0, 78, 92]]),
    ],
)
def test_the_papers_flags_give_what_they_gave(tmp_path, flags, colours):
    outcome, pixels = run(
        two_colours(tmp_path / "in.png", (2, 1)), "--depth", 2, "--water", "3C", *flags.split()
    )
    assert_array_equal(pixels[0], colours)
    assert outcome.err == ""


@pytest.mark.parametrize(
    "flags", ["", "--method spectral", "--white-balance", "--sensor canon-5d2"]
)
def test_other_commands_scatter(tmp_path, flags):
    source = two_colours(tmp_path / "in.png")
    usual, scattered, attenuated = (
        run(source, *flags.split(), *optics)[1]
        for optics in ([], ["--optics=scattering"], ["--optics=attenuation"])
    )
    assert_array_equal(usual, scattered)
    assert np.abs(usual.astype(int) - attenuated).mean() > 5


@pytest.mark.parametrize(
    "flags",
    [
        "--pitch 20",
        "--fov 100",
        "--visibility 4",
        "--auto-exposure",
        "--red-filter 1",
        "--noise 2",
        "--seed 1",
        "--no-daylight",
        "--strobe-power 9",
        "--strobe-beam 30",
        "--strobe-right 1",
        "--strobe-up -1",
        "--strobe-light a",
        "--optics scattering --no-backscatter",
        "--optics scattering --method banded",
    ],
)
def test_each_flag_acts(tmp_path, flags):
    source, usual = (
        two_colours(tmp_path / "in.png", (24, 16)),
        ("--strobe", "--noise", 1, "--depth", 5),
    )
    outcome, changed = run(source, *usual, *flags.split())
    assert outcome.err == ""
    assert np.abs(changed.astype(int) - run(source, *usual)[1]).max() > 2


def test_a_visibility_alone_takes_the_nearest_type_and_a_strobe_option_the_strobe(tmp_path):
    source = two_colours(tmp_path / "in.png", (24, 16))
    assert_array_equal(
        run(source, "--visibility", 3, "--strobe-power", 3, "--distance", 1)[1],
        run(source, "--visibility", 3, "--water", "5C", "--strobe", "--distance", 1)[1],
    )


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (
            "--method banded --strobe --pitch 9",
            "attenuation optics takes no notice of --pitch, --strobe",
        ),
        ("--optics scattering --table 1976", "scattering optics takes no notice of --table"),
        ("--no-daylight", "no light"),
        ("--water pond", "Pond gives only Kd, so it takes the absorption and scattering of type"),
    ],
)
def test_what_was_passed_over_or_assumed_is_said(tmp_path, flags, words):
    colorlab(
        "spectrum",
        written(tmp_path, "Pond.csv", table([("nm", "Kd"), (400, 1), (550, 0.3), (700, 0.8)])),
    )
    (line,) = run(two_colours(tmp_path / "in.png", (2, 1)), *flags.split())[0].err.splitlines()
    assert words in line


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--pitch 91", "Tilt must be from -90 to 90"),
        ("--fov 0", "Field of view must be from 1"),
        ("--visibility 0", "Visibility must be from 0.5"),
        ("--seed -1", "Seed must be from 0"),
        ("--strobe-light torch", "Unknown light 'torch'"),
    ],
)
def test_values_out_of_range_are_refused(tmp_path, flags, words):
    source = two_colours(tmp_path / "in.png", (2, 1))
    assert colorlab("underwater", source, "-o", tmp_path / "out.png", *flags.split()).failed_with(
        words
    )


def with_exif(path, tags, orientation=1):
    exif = Image.Exif()
    exif[0x0112], exif[0x8769] = orientation, tags
    Image.open(two_colours(path.with_name("plain.png"), (36, 24))).save(path, exif=exif.tobytes())
    return path


@pytest.mark.parametrize("suffix", [".jpg", ".png", ".tif", ".webp", ".heic"])
def test_the_angles_come_from_exif_in_any_format(tmp_path, suffix):
    pytest.importorskip("pillow_heif").register_heif_opener()
    picture = read_picture(
        with_exif(tmp_path / f"in{suffix}", {0xA405: 18, 0x9405: IFDRational(-45, 2)})
    )
    assert (picture.field_of_view, picture.pitch) == (90, -22.5)


SENSOR = {0x920A: IFDRational(12), 0xA20E: IFDRational(2500), 0xA210: 3, 0xA002: 6000, 0xA003: 4000}


@pytest.mark.parametrize(
    ("tags", "orientation", "angles"),
    [
        ({0xA405: 12}, 6, (90, None)),
        (SENSOR, 1, (90, None)),
        (SENSOR | {0xA405: 0}, 1, (90, None)),
        (SENSOR | {0xA002: 60, 0xA003: 40}, 1, (None, None)),
        ({0x920A: IFDRational(50)}, 1, (None, None)),
        ({0x9405: IFDRational(120)}, 1, (None, None)),
    ],
)
def test_exif_is_believed_only_where_it_makes_sense(tmp_path, tags, orientation, angles):
    picture = read_picture(with_exif(tmp_path / "in.jpg", tags, orientation))
    assert (picture.field_of_view, picture.pitch) == angles


def test_damaged_exif_raises_nothing(tmp_path):
    block = Image.open(with_exif(tmp_path / "in.jpg", SENSOR | {0x9405: IFDRational(-3)})).info[
        "exif"
    ]
    chance = np.random.default_rng(3)
    for _ in range(2000):
        damaged = np.frombuffer(block, np.uint8).copy()
        damaged[chance.integers(10, len(block), 3)] = chance.integers(0, 256, 3)
        across, pitch = camera_angles(
            Tags(damaged[: chance.integers(5, 2 * len(block))].tobytes()), 2, 3
        )
        assert 0 <= (across or 0) <= 180
        assert abs(pitch or 0) <= 90


def test_the_command_uses_exif_unless_told_otherwise_and_a_batch_records_it(tmp_path):
    source = with_exif(tmp_path / "in.png", {0xA405: 18, 0x9405: IFDRational(-30)})
    outcome, pixels = run(source, "--depth", 5)
    assert "field of view 90° from EXIF; tilt -30° from EXIF" in outcome.out
    assert_array_equal(
        pixels, run(tmp_path / "plain.png", "--depth", 5, "--fov", 90, "--pitch", -30)[1]
    )
    outcome, pixels = run(source, "--depth", 5, "--fov", 60, "--pitch", 0)
    assert "EXIF" not in outcome.out
    assert_array_equal(pixels, run(tmp_path / "plain.png", "--depth", 5)[1])
    colorlab("underwater", source, "-o", tmp_path / "set", "--depth", 5)
    (entry,) = json.loads((tmp_path / "set" / "manifest.json").read_text())["entries"]
    assert (entry["used"]["fov"], entry["used"]["pitch"]) == (90, -30)
    assert_allclose(read(tmp_path / "set" / entry["output"]), run(source, "--depth", 5)[1])


def test_a_released_batch_keeps_its_pictures_beside_those_of_the_new_default(tmp_path):
    source, folder = two_colours(tmp_path / "in.png", (4, 2)), tmp_path / "set"
    manifest = json.loads((FIXTURES / "v1" / "manifest.json").read_text())
    entry = manifest["entries"][0] | {"input": str(source), "output": "in_II_5m.png", "error": ""}
    entry["scene"] |= {"water": "II", "distance": 5.0}
    folder.mkdir()
    (folder / "manifest.json").write_text(json.dumps(manifest | {"entries": [entry]}))
    shutil.copy(source, folder / "in_II_5m.png")
    assert colorlab("underwater", source, "-o", folder).status == 0
    assert (folder / "in_II_5m.png").read_bytes() == source.read_bytes()
    old, new = json.loads((folder / "manifest.json").read_text())["entries"]
    assert (old["scene"]["optics"], new["scene"]["optics"]) == ("attenuation", "scattering")
    assert new["output"].startswith("in_II_5m_scattering")
