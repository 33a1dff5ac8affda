"""Distance maps as other programs write them."""

import shutil
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
import tifffile
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image, ImageOps

from colorlab_gui.core import simulate_underwater
from colorlab_gui.core.errors import InputError
from colorlab_gui.files.distances.maps import read_map
from colorlab_gui.files.images import sample_path
from tests.support.commands import colorlab
from tests.support.pictures import read

CASES = Path(__file__).parents[1] / "fixtures" / "maps"
GREY = np.full((16, 64, 3), 200, np.uint8)


def with_map(tmp_path, path, *flags, photo=CASES / "grey200.png"):
    outcome = colorlab(
        "underwater", photo, "-o", tmp_path / "out.png", "--distance-map", path, *flags
    )
    assert outcome.status == 0, outcome.err
    return read(tmp_path / "out.png"), outcome


@pytest.mark.parametrize("optics", ["attenuation", "scattering"])
@pytest.mark.parametrize(
    ("arguments", "metres", "warning"),
    [
        ("sky_1e10_a.npy", (1, 2, 4, 200), ""),
        ("sky_1e10_a.npy --near 2 --far 8", (2, 4, 8, 200), ""),
        ("mm_float_a.npy", (1, 2, 4, 8), "read as millimetres"),
        ("mm_float_a.npy --map-unit mm", (1, 2, 4, 8), ""),
        ("mm_float_a.npy --map-unit m", (200,) * 4, "100% of the map is beyond 200 m"),
        ("float64_a.tif", (1, 2, 4, 8), ""),
        ("batch_axes.npy", (1, 2, 4, 8), ""),
        ("tiled_zstd_map.tif", (1, 2, 4, 8), ""),
        ("inverse_a.png --map-kind inverse --near 1 --far 8", (8 / 8, 2.004, 4.024, 8), ""),
        ("float64_a.tif --map-kind inverse", (10, 4.375, 2.059, 1), "from 1 to 10 m"),
        ("kitti256_a.png --map-scale 0.00390625", (1, 2, 4, 8), ""),
        ("kitti256_a.png --map-scale 1/256", (1, 2, 4, 8), ""),
        ("alpha_sky.png --near 1 --far 4 --holes far", (1, 1.99, 4, 200), ""),
        ("alpha_sky.png --near 1 --far 4", (1, 1.99, 4, 4), ""),
    ],
)
def test_each_case_gives_its_distances(tmp_path, arguments, metres, warning, optics):
    name, *flags = arguments.split()
    pixels, outcome = with_map(tmp_path, CASES / name, "--optics", optics, *flags)
    expected = simulate_underwater(GREY, np.repeat([metres], 16, 1).repeat(16, 0), optics=optics)
    assert_allclose(pixels, expected, atol=1)
    assert warning in outcome.err
    assert len(outcome.err.splitlines()) == bool(warning)
    subjects = [each for each in metres if each < 200]
    assert (
        f"distances: {f'{min(subjects):.1f}–{max(subjects):.1f} m' if subjects else 'open water'}"
        in outcome.out
    )


@pytest.mark.parametrize("optics", ["attenuation", "scattering"])
def test_an_axial_map_is_lengthened_towards_the_corners(tmp_path, optics):
    np.save(tmp_path / "z.npy", np.full((16, 64), 3.0))
    rows, columns = np.indices((16, 64)) + 0.5
    ranges = 3 * np.sqrt(1 + ((rows - 8) ** 2 + (columns - 32) ** 2) / 32**2)
    pixels, outcome = with_map(
        tmp_path, tmp_path / "z.npy", "--map-kind", "axial", "--fov", 90, "--optics", optics
    )
    assert_allclose(pixels, simulate_underwater(GREY, ranges, fov=90, optics=optics), atol=1)
    assert ("distances: 3.0–4.3 m" in outcome.out, outcome.err) == (True, "")


@pytest.mark.parametrize(
    ("zeros", "flags", "words"),
    [
        (12, "", "19% of the map is zero"),
        (12, "--zero-is-hole", ""),
        (12, "--near 1 --far 4", ""),
        (48, "--near 1 --far 4", "75% of the map is zero"),
        (48, "--zero-is-hole", "75% of the map is zero or holes"),
        (48, "--zero-is-hole --holes far", ""),
    ],
)
def test_zeros_are_pointed_out(tmp_path, zeros, flags, words):
    np.save(tmp_path / "map.npy", 2.0 * (np.indices((16, 64))[1] >= zeros))
    _, outcome = with_map(tmp_path, tmp_path / "map.npy", *flags.split())
    assert words in outcome.err
    assert bool(outcome.err) == bool(words)


@pytest.mark.parametrize("orientation", range(2, 9))
def test_a_map_beside_a_turned_jpeg_is_never_misaligned_in_silence(tmp_path, orientation):
    exif, stored = Image.Exif(), np.arange(24 * 40, dtype=np.float32).reshape(24, 40) / 100 + 1
    exif[0x0112] = orientation
    Image.new("RGB", (40, 24), "grey").save(tmp_path / "in.jpg", exif=exif)
    Image.fromarray(stored).save(tmp_path / "tagged.tif", tiffinfo={0x0112: orientation})
    image = Image.fromarray(stored)
    image.getexif()[0x0112] = orientation
    np.save(tmp_path / "upright.npy", ImageOps.exif_transpose(image))
    np.save(tmp_path / "sensor.npy", stored)

    def run(name, *flags):
        return with_map(tmp_path, tmp_path / name, *flags, photo=tmp_path / "in.jpg")

    right, _ = run("upright.npy", "--map-orientation", "upright")
    for arguments in (["sensor.npy", "--map-orientation", "sensor"], ["tagged.tif"]):
        pixels, outcome = run(*arguments)
        assert (np.array_equal(pixels, right), outcome.err) == (True, "")
    pixels, outcome = run("sensor.npy")
    assert "--map-orientation" in outcome.err
    assert np.array_equal(pixels, right) == (orientation > 4)
    assert bool(run("upright.npy")[1].err) == (orientation <= 4)
    (tmp_path / "marks.csv").write_text("x,y,metres\n3,3,2\n")
    colorlab(
        "distance",
        tmp_path / "in.jpg",
        "-o",
        tmp_path / "ours.tif",
        "--marks",
        tmp_path / "marks.csv",
    )
    assert run("ours.tif")[1].err == ""


VALUES = np.arange(12, dtype=np.float32).reshape(3, 4) * 1000


def test_maps_in_every_form(tmp_path):
    whole = VALUES.astype(np.uint16)
    Image.fromarray(whole).save(tmp_path / "map.png")
    Image.fromarray(VALUES).save(tmp_path / "map.pfm")
    Image.fromarray(whole.astype(np.int32)).save(tmp_path / "map.pgm")
    Image.fromarray(VALUES).save(tmp_path / "map.lzw.tif", compression="tiff_lzw")
    tifffile.imwrite(
        tmp_path / "map.half.tif",
        VALUES.astype(np.float16) // 1000 * np.float32(1000),
        compression="zlib",
        predictor=3,
        byteorder=">",
    )
    tifffile.imwrite(
        tmp_path / "map.planes.tif",
        np.array([whole] * 3),
        photometric="rgb",
        planarconfig="separate",
    )
    np.save(tmp_path / "map.npy", VALUES[None, ..., None])
    np.savez_compressed(tmp_path / "map.npz", rgb=np.zeros(3), depth=VALUES)
    (tmp_path / "map.big.pfm").write_bytes(
        b"PF\r\n4 3\r\n1.0\r\n" + VALUES[::-1].repeat(3).astype(">f4").tobytes()
    )
    (tmp_path / "map.text.pgm").write_text(
        f"P2\n# made by hand\n4 3\n65535\n{' '.join(map(str, whole.ravel()))}\n"
    )
    paths = list(tmp_path.glob("map.*"))
    assert len(paths) == 10
    for path in paths:
        assert_array_equal(read_map(path).values, VALUES, path.name)


def test_a_tiffs_mark_for_no_data_is_a_hole(tmp_path):
    tifffile.imwrite(tmp_path / "map.tif", VALUES, extratags=[(42113, "s", 0, "9000", True)])
    assert_array_equal(np.isnan(read_map(tmp_path / "map.tif").values), VALUES == 9000)


def test_what_is_no_distance_map_is_named(tmp_path):
    np.save(tmp_path / "objects.npy", np.array([{}]), allow_pickle=True)
    np.save(tmp_path / "stack.npy", np.ones((2, 1, 5, 5)))
    np.savez(tmp_path / "two.npz", a=np.ones((2, 2)), b=np.ones((2, 2)))
    (tmp_path / "vast.pfm").write_bytes(b"Pf\n90000 90000\n-1\n")
    (tmp_path / "words.exr").write_text("no map")
    for name, words in [
        ("objects.npy", "object values"),
        ("stack.npy", "one number for each pixel"),
        ("two.npz", "2 arrays"),
        ("vast.pfm", "up to 500 million"),
        ("words.exr", "not a PNG, TIFF, NPY, NPZ, PFM or PGM"),
        (sample_path("coffee"), "one number for each pixel"),
    ]:
        with pytest.raises(InputError, match=words):
            read_map(tmp_path / name)


@pytest.mark.parametrize("name", ["a.npz", "a.pfm", "a.pgm", "tiled_zstd_map.tif", "float64_a.tif"])
def test_a_map_that_is_cut_short_is_refused_and_a_damaged_one_raises_nothing_else(tmp_path, name):
    np.savez_compressed(tmp_path / "a.npz", VALUES)
    Image.fromarray(VALUES).save(tmp_path / "a.pfm")
    Image.fromarray(VALUES.astype(np.int32)).save(tmp_path / "a.pgm")
    shutil.copytree(CASES, tmp_path, dirs_exist_ok=True)
    content, chance = (tmp_path / name).read_bytes(), np.random.default_rng(5)
    (tmp_path / name).write_bytes(content[:-9])
    with pytest.raises(InputError, match="cut short or damaged"):
        read_map(tmp_path / name)
    for _ in range(150):
        damaged = np.frombuffer(content, np.uint8).copy()
        damaged[chance.integers(0, min(len(content), 300), 2)] = chance.integers(0, 256, 2)
        (tmp_path / name).write_bytes(damaged.tobytes())
        with suppress(InputError):
            assert read_map(tmp_path / name).values.ndim == 2


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--map-scale 0.01 --map-unit mm", "no other unit"),
        ("--map-unit counts", "--map-scale goes with"),
        ("--map-scale 0", "One count must be from"),
        ("--map-scale 1/0", "divides by zero"),
        ("--map-kind inverse --map-scale 2", "has no unit"),
        ("--gradient", "not both"),
    ],
)
def test_flags_that_contradict_are_refused(tmp_path, flags, words):
    arguments = (
        CASES / "grey200.png",
        "-o",
        tmp_path / "out.png",
        "--distance-map",
        CASES / "kitti256_a.png",
    )
    assert colorlab("underwater", *arguments, *flags.split()).failed_with(words)
