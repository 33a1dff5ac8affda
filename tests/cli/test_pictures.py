import json
import shutil

import colour
import numpy as np
import pytest
from coloraide import Color
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image

from colorlab_gui.core.bundled import RESOURCES
from colorlab_gui.files.images import sample_path
from tests.support.commands import colorlab
from tests.support.shared import shared
from tests.support.tables import table, written

COFFEE = sample_path("coffee")


def pixels(path):
    return np.asarray(Image.open(path), int)


def test_underwater_takes_red_first_and_writes_a_profile(tmp_path):
    assert (
        colorlab(
            "underwater",
            COFFEE,
            "-o",
            tmp_path / "out.jpg",
            "--method",
            "banded",
            "--no-backscatter",
        ).status
        == 0
    )
    kept = pixels(tmp_path / "out.jpg").mean(axis=(0, 1)) / pixels(COFFEE).mean(axis=(0, 1))
    assert kept[0] < 0.7 < kept[2] < 1.05
    assert Image.open(tmp_path / "out.jpg").info["icc_profile"]


@pytest.mark.parametrize(
    "arguments",
    [
        "underwater --distance 0",
        "underwater --distance 0 --method channelwise",
        "edit",
        "edit --hue 360 --resize 1",
    ],
)
@pytest.mark.parametrize("sample", ["coffee", "astronaut"])
def test_neutral_settings_change_no_pixel(tmp_path, arguments, sample):
    assert colorlab(*arguments.split(), sample_path(sample), "-o", tmp_path / "out.png").status == 0
    assert_array_equal(pixels(tmp_path / "out.png"), pixels(sample_path(sample)))


def test_edit_halves_a_checkerboard_to_188(tmp_path):
    Image.fromarray(255 * (np.indices((16, 16)).sum(axis=0) % 2).astype(np.uint8)).save(
        tmp_path / "in.png"
    )
    colorlab("edit", tmp_path / "in.png", "-o", tmp_path / "out.png", "--resize", 0.5)
    assert pixels(tmp_path / "out.png").shape == (8, 8, 3)
    assert set(pixels(tmp_path / "out.png").ravel()) <= {187, 188}


@pytest.mark.parametrize(
    ("kind", "flags", "severity", "method"),
    [("tritan", [], 1, "brettel"), ("protan", ["--severity", 0.6], 0.6, "machado")],
)
def test_edit_shows_a_deficiency_as_coloraide_does(tmp_path, kind, flags, severity, method):
    codes = np.random.default_rng(4).integers(90, 170, (1, 30, 3), np.uint8)
    Image.fromarray(codes).save(tmp_path / "in.png")
    colorlab("edit", tmp_path / "in.png", "-o", tmp_path / "out.png", "--vision", kind, *flags)
    seen = (
        Color("srgb", each).filter(kind, severity, method=method)
        for each in (codes[0] / 255).tolist()
    )
    expected = 255 * np.array([each.convert("srgb").coords() for each in seen])
    assert_allclose(pixels(tmp_path / "out.png")[0], expected, atol=0.6)


def test_edit_shows_the_edited_picture_to_the_dichromat(tmp_path):
    once, first, twice = (tmp_path / f"{name}.png" for name in "abc")
    edit, vision = ("--hue", 90, "--chroma", 3), ("--vision", "deutan")
    colorlab("edit", COFFEE, "-o", once, *edit, *vision)
    colorlab("edit", COFFEE, "-o", first, *edit)
    colorlab("edit", first, "-o", twice, *vision)
    assert (
        np.abs(pixels(once) - pixels(twice)).mean()
        < 0.5
        < np.abs(pixels(once) - pixels(first)).mean()
    )


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--severity", 0.5], "needs --vision"),
        (["--vision", "protan", "--severity", 50], "from 0 to 1,"),
    ],
)
def test_edit_refuses_a_severity_that_means_nothing(tmp_path, flags, words):
    outcome = colorlab("edit", COFFEE, "-o", tmp_path / "out.png", *flags)
    assert outcome.status and words in outcome.err and not (tmp_path / "out.png").exists()


def test_the_measured_distance_photograph(tmp_path):
    with np.load(shared("files/images/distance/motorcycle_disp.npz")) as archive:
        disparity = archive["arr_0"]
    assert np.isinf(disparity).mean() == pytest.approx(0.07, abs=0.006)
    metres = np.where(np.isinf(disparity), np.inf, 994.978 * 0.193001 / (disparity + 31.086))
    np.save(tmp_path / "metres.npy", metres)
    source, outputs = (
        shared("files/images/distance/motorcycle_left.png"),
        [tmp_path / f"{k}.png" for k in range(2)],
    )
    command = "underwater", source, "--optics", "attenuation", "--water", "5C", "-o"
    colorlab(*command, outputs[0], "--distance-map", tmp_path / "metres.npy")
    colorlab(*command, outputs[1], "--distance", 2.5)
    differences = np.abs(pixels(outputs[0]) - pixels(outputs[1])).max(axis=2)
    assert differences[np.abs(metres - 2.5) < 0.01].max() <= 1
    assert differences[np.isfinite(metres) & (metres > 4)].mean() > 8


def test_an_imported_water_can_be_used(tmp_path):
    path = written(
        tmp_path, "Pond.csv", table([("nm", "Kd"), (400, 3), (550, 3), (600, 0.01), (700, 0.01)])
    )
    assert "Imported as pond" in colorlab("spectrum", path).out
    colorlab(
        "underwater", COFFEE, "-o", tmp_path / "out.png", "--water", "pond", "--no-backscatter"
    )
    red, _, blue = pixels(tmp_path / "out.png").mean(axis=(0, 1))
    assert red > 2 * blue


def test_a_batch_goes_on_past_a_bad_file_and_keeps_a_manifest(tmp_path):
    folder, output = tmp_path / "in", tmp_path / "in" / "out"
    (folder / "deep").mkdir(parents=True)
    small = Image.open(COFFEE).resize((30, 20))
    for name in ("a.png", "a.jpg", "deep/b.png"):
        small.save(folder / name)
    (folder / "broken.png").write_bytes(COFFEE.read_bytes()[:500])
    arguments = (
        "underwater",
        folder,
        "-o",
        output,
        "--water",
        "I,9c",
        "--distance",
        "1,2.5",
        "--format",
        "png",
    )
    for outcome in (colorlab(*arguments), colorlab(*arguments)):
        assert outcome.failed_with("broken.png is cut short")
        assert "Made 12 of 16" in outcome.out
    manifest = json.loads((output / "manifest.json").read_text())
    made = {entry["output"]: entry for entry in manifest["entries"] if entry["output"]}
    assert set(made) == {path.relative_to(output).as_posix() for path in output.rglob("*.png")}
    assert len(made) == 12
    assert (
        made["deep/b_9C_2.5m.png"]["scene"]["water"],
        made["deep/b_9C_2.5m.png"]["scene"]["distance"],
    ) == ("9C", 2.5)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("underwater IN -o IN", "never overwritten"),
        ("edit IN -o LINK --blur 2", "never overwritten"),
        ("underwater IN -o out.bmp", "Cannot tell the format"),
        ("underwater IN -o no/out.png", "folder does not exist"),
        ("underwater nothing.png -o out.png", "No such file"),
        ("underwater IN -o out.png --water X", "Unknown water 'X'"),
        ("underwater IN -o out.png --distance -1", "Distance must be from 0"),
        ("underwater IN -o out.png --edges 580 500", "upper band edge"),
        ("underwater IN -o out.png --water all", "must be a folder"),
        ("underwater IN -o out.png --distance-map square.npy", "same proportions"),
        ("edit IN -o out.png --resize 0", "Resize must be from"),
    ],
)
def test_failures_are_one_line_and_write_nothing(tmp_path, monkeypatch, arguments, words):
    monkeypatch.chdir(tmp_path)
    shutil.copy(COFFEE, "in.png")
    (tmp_path / "link.png").symlink_to("in.png")
    np.save("square.npy", np.ones((5, 5)))
    assert colorlab(
        *arguments.replace("LINK", "link.png").replace("IN", "in.png").split()
    ).failed_with(words)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.png", "link.png", "square.npy"]
    assert (tmp_path / "in.png").read_bytes() == COFFEE.read_bytes()


def white_under_water(tmp_path, *arguments):
    """The middle column of a white picture of three rows, with no backscatter."""
    Image.new("RGB", (3, 3), "white").save(tmp_path / "white.png")
    output = tmp_path / "out.png"
    outcome = colorlab(
        "underwater", tmp_path / "white.png", "-o", output, "--no-backscatter", *arguments
    )
    assert (outcome.status, outcome.err) == (0, "")
    return pixels(output)[:, 1]


def white_through(water, table, metres):
    """The sRGB codes of daylight after each of these paths."""
    rows = np.genfromtxt(RESOURCES / "spectra" / f"jerlov-{table}-kd.csv", delimiter=",", dtype=str)
    nanometres = np.arange(360, 831)
    kd = np.interp(nanometres, *rows[1:, [0, list(rows[0]).index(water)]].astype(float).T)
    daylight = colour.SDS_ILLUMINANTS["D65"]
    weights = np.interp(nanometres, daylight.domain, daylight.values)[:, None]
    weights = weights * colour.MSDS_CMFS["CIE 1931 2 Degree Standard Observer"].values
    return 255 * colour.XYZ_to_sRGB(np.exp(-np.outer(metres, kd)) @ weights / weights[:, 1].sum())


@pytest.mark.parametrize(
    ("flags", "table"), [("", "1968"), ("--table 1968", "1968"), ("--table 1976", "1976")]
)
def test_underwater_uses_the_chosen_jerlov_table(tmp_path, flags, table):
    codes = white_under_water(tmp_path, "--water", "3C", "--distance", 3, *flags.split())
    assert_allclose(codes, white_through("3C", table, [3, 3, 3]), atol=1)


def test_a_gradient_runs_from_near_at_the_bottom_to_far_at_the_top(tmp_path):
    codes = white_under_water(tmp_path, "--water", "3C", "--gradient", "--near", 1, "--far", 4)
    assert_allclose(codes, white_through("3C", "1968", [4, 2.5, 1]), atol=1)


@pytest.mark.parametrize(("unit", "in_a_metre"), [("m", 1), ("cm", 100), ("mm", 1000)])
def test_a_distance_map_is_read_in_the_given_unit(tmp_path, unit, in_a_metre):
    values = in_a_metre * np.array([[1] * 3, [4] * 3, [2] * 3])
    Image.fromarray(values.astype(np.uint16)).save(tmp_path / "map.png")
    codes = white_under_water(
        tmp_path, "--water", "3C", "--distance-map", tmp_path / "map.png", "--map-unit", unit
    )
    assert_allclose(codes, white_through("3C", "1968", [1, 4, 2]), atol=1)
