import sys

import numpy as np
import pytest
import tifffile
from numpy.testing import assert_allclose, assert_array_equal
from onnx import TensorProto
from PIL import Image

from colorlab_gui.files.distances.maps import read_map
from tests.support.commands import colorlab
from tests.support.depth import brightness_network, portrait
from tests.support.pictures import BLUE, RED, read, two_colours
from tests.support.shared import shared
from tests.support.strokes import measured_frames, relative_errors, true_marks


@pytest.fixture
def distance(tmp_path):
    """The map that the command makes, and its outcome."""

    def run(photo, *flags, marks=None):
        if marks is not None:
            rows = "".join(f"{x},{y},{metres}\n" for x, y, metres in marks)
            (tmp_path / "marks.csv").write_text(f"x,y,metres\n{rows}")
            flags += "--marks", tmp_path / "marks.csv"
        outcome = colorlab("distance", photo, "-o", tmp_path / "map.tif", *flags)
        return tifffile.imread(tmp_path / "map.tif") if outcome.status == 0 else None, outcome

    return run


def test_twelve_strokes_beat_the_nearest_mark_by_a_fifth(distance):
    errors = []
    for photo, metres in measured_frames(shared("files/images")):
        marks = [true_marks(metres, seed) for seed in range(3)]
        own = [relative_errors(distance(photo, marks=each)[0], metres, each) for each in marks]
        errors.append(np.mean(own, axis=0))
    ours, nearest = np.transpose(errors)
    assert ours.mean() < 0.8 * nearest.mean()
    assert (ours < nearest).all()


def disc(path, size=(450, 300)):
    rows, columns = np.indices(size[::-1]) / size[1]
    inside = np.hypot(rows - 0.5, columns - 0.5) < 0.35
    noise = np.random.default_rng(0).integers(-8, 9, (*inside.shape, 3))
    Image.fromarray((np.where(inside[..., None], RED, BLUE) + noise).astype(np.uint8)).save(path)
    return path, inside


@pytest.mark.parametrize(("behind", "metres"), [(6, 6), ("open", 200), ("inf", 200), (1e4, 200)])
def test_two_marks_fill_their_regions_up_to_the_edge(tmp_path, distance, behind, metres):
    photo, inside = disc(tmp_path / "disc.png")
    result, outcome = distance(photo, marks=[(80, 150, 1.5), (290, 150, behind)])
    assert (result.shape, result.dtype, outcome.err) == ((300, 450), np.float32, "")
    assert (np.abs(result / np.where(inside, 1.5, metres) - 1) < 0.1).mean() > 0.97


def test_a_large_picture_gets_a_map_of_its_own_size(tmp_path, distance):
    photo, inside = disc(tmp_path / "disc.jpg", (2701, 1801))
    result, _ = distance(photo, marks=[(500, 900, 1.5), (2000, 900, 6)])
    assert (np.abs(result / np.where(inside, 1.5, 6) - 1) < 0.1).mean() > 0.97


def test_a_plain_floor_recedes_as_a_plane(tmp_path, distance):
    Image.new("RGB", (120, 100), "grey").save(tmp_path / "floor.png")
    plane = 1 / (0.1 + 0.9 * (np.arange(100) + 0.5) / 100)
    result, _ = distance(
        tmp_path / "floor.png", marks=[(20, row, plane[row]) for row in (5, 50, 95)]
    )
    assert_allclose(result[5:96, 100], plane[5:96], rtol=0.06)


@pytest.mark.parametrize("size", [(1, 1), (2, 1), (1, 40), (3000, 2)])
@pytest.mark.parametrize("marks", [[(0, 0, 3)], [(0, 0, "open")], [(0, 0, 3), (0, 0, 4)]])
def test_any_picture_and_any_marks_give_a_map(tmp_path, distance, size, marks):
    result, _ = distance(two_colours(tmp_path / "in.png", size), marks=marks)
    assert result.shape == size[::-1]
    assert result[0, 0] == (200 if marks[0][2] == "open" else marks[-1][2]) or max(size) > 2
    assert (result >= 1).all()


@pytest.mark.parametrize("suffix", [".tif", ".npy", ".pfm"])
def test_a_written_map_reads_back(tmp_path, distance, suffix):
    photo, _ = disc(tmp_path / "disc.png", (60, 40))
    expected, _ = distance(photo, marks=[(20, 15, 1.5), (50, 5, "open"), (50, 35, 3)])
    colorlab("distance", photo, "-o", tmp_path / f"own{suffix}", "--marks", tmp_path / "marks.csv")
    assert_array_equal(read_map(tmp_path / f"own{suffix}").values, expected)
    assert_array_equal(Image.open(tmp_path / "map.tif"), expected)


@pytest.mark.parametrize(
    ("marks", "words"),
    [
        (
            [(10, 10, 2), (240.5, 10, 2)],
            "line 3: that mark is outside the picture, which is 240 × 160",
        ),
        ([(10, 10, 0)], "more than zero"),
        ([(0.1, 0.2, 2), (0.9, 0.5, 3)], "must be in pixels"),
        ([(10, 20, 1500), (90, 50, 3000)], "must be in metres"),
        ([(10, 10, "far")], "'far' is not a number"),
        ([("inf", 10, 2)], "'inf' is not a number"),
        ([], "no marks"),
        (None, "give --marks or --model"),
    ],
)
def test_bad_marks_are_refused(tmp_path, distance, marks, words):
    assert distance(two_colours(tmp_path / "in.png"), marks=marks)[1].failed_with(words)


def test_the_photograph_is_never_overwritten_and_the_format_must_hold_floats(tmp_path):
    photo = two_colours(tmp_path / "in.tif")
    assert colorlab("distance", photo, "-o", photo).failed_with("never overwritten")
    assert colorlab("distance", photo, "-o", tmp_path / "map.png").failed_with("end it in .tif")


def reds(path):
    """Three bands, whose red rises in even steps."""
    Image.fromarray(
        np.repeat(np.uint8([(30, 90, 90), (130, 90, 90), (230, 90, 90)]), 60, 0)
        * np.ones((120, 1, 1), np.uint8)
    ).save(path)
    return path


@pytest.mark.parametrize(
    "form",
    [
        {},
        {"shape": (1, 3, 70, 98)},
        {"shape": ("n", 64, 64, 3)},
        {"shape": (3, "h", "w")},
        {"kind": TensorProto.FLOAT16},
    ],
)
def test_a_networks_output_is_linear_in_the_inverse_from_far_to_near(tmp_path, distance, form):
    network = brightness_network(tmp_path / "net.onnx", **form)
    result, outcome = distance(
        reds(tmp_path / "in.png"), "--model", network, "--near", 1, "--far", 5
    )
    assert (result.shape, outcome.err) == ((120, 180), "")
    assert_allclose(result[60, [30, 90, 150]], [5, 1 / 0.6, 1], rtol=0.01)


def test_the_network_is_given_what_depth_anything_expects(tmp_path, distance, monkeypatch):
    import onnxruntime

    given, run = [], onnxruntime.InferenceSession.run
    monkeypatch.setattr(
        onnxruntime.InferenceSession, "run", lambda *each: given.append(each[2]) or run(*each)
    )
    _, outcome = distance(
        two_colours(tmp_path / "in.png"), "--model", brightness_network(tmp_path / "net.onnx")
    )
    assert "Nothing sets the scale" in outcome.err
    pixels = given[0]["pixel_values"]
    assert (pixels.shape, pixels.dtype) == ((1, 3, 518, 784), np.float32)
    expected = (np.divide(RED, 255) - (0.485, 0.456, 0.406)) / (0.229, 0.224, 0.225)
    assert_allclose(pixels[0, :, 100, 100], expected, atol=1e-4)


@pytest.mark.parametrize(
    ("marks", "expected"),
    [
        ([(30, 60, 8), (150, 60, 2)], [8, 3.2, 2]),
        ([(150, 60, 2)], [20, 2 / 0.55, 2]),
        ([(30, 60, "open"), (150, 60, 2)], [200, 4, 2]),
    ],
)
def test_marks_set_a_networks_scale(tmp_path, distance, marks, expected):
    result, outcome = distance(
        reds(tmp_path / "in.png"), "--model", brightness_network(tmp_path / "net.onnx"), marks=marks
    )
    assert_allclose(result[20, [30, 90, 150]], expected, rtol=0.04)
    assert outcome.err == ""


def test_what_is_no_depth_network_is_named(tmp_path, distance, monkeypatch):
    photo = two_colours(tmp_path / "in.png")
    (tmp_path / "cut.onnx").write_bytes(brightness_network(tmp_path / "net.onnx").read_bytes()[:90])
    for path, words in (
        (tmp_path / "cut.onnx", "cut.onnx is not an ONNX network"),
        (tmp_path / "none.onnx", "no such file"),
        (
            brightness_network(tmp_path / "classes.onnx", node="ReduceMax"),
            "one finite number for each pixel",
        ),
        (brightness_network(tmp_path / "whole.onnx", kind=TensorProto.INT32), "as floats"),
    ):
        assert distance(photo, "--model", path)[1].failed_with(words)
    monkeypatch.setitem(sys.modules, "onnxruntime", None)
    assert distance(photo, "--model", tmp_path / "net.onnx")[1].failed_with("the 'depth' extra")


def phone(path, *description):
    codes = np.repeat(np.uint8([0, 102, 255]), 32) * np.ones((64, 1), np.uint8)
    return portrait(path, np.full((64, 96, 3), 150, np.uint8), codes, *description)


@pytest.mark.parametrize(
    ("description", "expected"),
    [
        ((1, (0.25, 1.5)), [4, 1 / 0.75, 1 / 1.5]),
        ((0, (1, 4)), [4, 1 / 0.55, 1]),
        ((2, (1, 6)), [1, 3, 6]),
        ((), [10, 1 / 0.46, 1]),
    ],
    ids=["disparity", "inverse", "distance", "untold"],
)
def test_a_portraits_own_depth_is_used(tmp_path, distance, description, expected):
    result, outcome = distance(phone(tmp_path / "in.heic", *description))
    assert_allclose(result[30, [10, 48, 85]], expected, rtol=0.02)
    assert ("Nothing sets the scale" in outcome.err) == (not description)


def test_underwater_takes_a_portraits_depth_unless_it_is_told_a_distance(tmp_path, distance):
    photo, out = phone(tmp_path / "in.heic", 1, (0.25, 1.5)), tmp_path / "out.png"
    assert (
        "distances from the picture's own depth: 0.7–4.0 m"
        in colorlab("underwater", photo, "-o", out).out
    )
    own, _ = read(out), distance(photo)
    colorlab("underwater", photo, "-o", out, "--distance-map", tmp_path / "map.tif")
    assert_allclose(read(out), own, atol=1)
    for flags in (["--distance", 5], ["--no-backscatter"]):
        assert "depth" not in colorlab("underwater", photo, "-o", out, *flags).out.partition(";")[2]
    colorlab("underwater", photo, "-o", tmp_path / "set")
    assert_array_equal(read(tmp_path / "set" / "in_II_embedded.png"), own)


def test_a_dot_counts_beside_strokes_of_thousands_of_marks(tmp_path, distance):
    photo, inside = disc(tmp_path / "disc.png")
    behind = [(x, y, 6) for x in range(300, 450, 3) for y in range(0, 300, 5)]
    result, _ = distance(photo, marks=[*behind, (150, 152, 1.5)])
    assert (np.abs(result[inside] / 1.5 - 1) < 0.1).mean() > 0.9
