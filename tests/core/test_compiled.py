"""The compiled loops against plain numpy, and the threads that run them."""

import runpy
import subprocess
import sys
import threading
from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.ndimage import map_coordinates

from colorlab_gui.core import convert, delta_e_2000, tiles
from colorlab_gui.core.display import fit_planes
from colorlab_gui.core.imaging.colour_maps import ColourMap, cells_of
from colorlab_gui.core.imaging.picture import Picture, from_srgb_codes
from colorlab_gui.core.imaging.pyramid import halve
from colorlab_gui.core.imaging.render import render
from colorlab_gui.core.progress import Cancelled
from colorlab_gui.core.spaces.rgb import decode_srgb, encode_srgb
from colorlab_gui.core.underwater.camera import Response
from colorlab_gui.core.underwater.conditions import Conditions
from colorlab_gui.core.underwater.dive import DRAFT, Dive
from colorlab_gui.core.underwater.range_sources import RangeSource
from colorlab_gui.core.underwater.simulation import Simulation
from colorlab_gui.core.underwater.tables import Lattice, LevelWeights
from colorlab_gui.core.underwater.waters import WATERS
from colorlab_gui.files.images import sample_path
from colorlab_gui.files.images.reading import read_picture

RANDOM = np.random.default_rng(0)


@pytest.mark.parametrize("shape", [(1, 1), (1, 511), (2, 256), (3, 171), (37, 61)])
def test_codes_come_out_as_numpy_makes_them_in_one_pass_or_in_several(shape):
    random = np.random.default_rng(shape)
    codes = random.integers(0, 256, (*shape, 3), np.uint8)
    tables = (np.linspace(0, 1, 256) ** np.array([[1.8], [2.2], [2.6]])).astype(np.float32)
    matrices = random.normal(np.eye(3).ravel(), 0.3, (16, 9)).astype(np.float32)
    colour_map = ColourMap(random.normal(np.eye(3), 0.3), np.array([0.1, 0, -0.05]), matrices)
    picture = Picture(codes, tables, bit_depth=8)
    assert colour_map.suits(picture)

    linear = tables[np.arange(3), codes.reshape(-1, 3)].astype(float)
    column, row, _ = (linear / linear.sum(axis=1, keepdims=True) * 3.999).astype(int).T
    mapped = np.einsum("pij,pj->pi", matrices[4 * row + column].reshape(-1, 3, 3), linear)
    planes = (mapped @ colour_map.matrix.T + colour_map.offset).T.copy()
    expected = 255 * encode_srgb(fit_planes(planes)).T.reshape(codes.shape)
    for effect in (colour_map, lambda planes, rows: colour_map(planes)):
        assert_allclose(render(picture, effect).pixels, expected, atol=0.56)


def test_other_primaries_and_highlights_are_not_taken_in_one_pass():
    picture = from_srgb_codes(RANDOM.integers(0, 256, (4, 5, 3), np.uint8))
    colour_map = ColourMap(2 * np.eye(3))
    for other in (replace(picture, to_srgb=np.eye(3)[::-1]), replace(picture, peak=4.0)):
        slowly = render(other, lambda planes, _: 2 * planes).pixels
        assert_array_equal(render(other, colour_map).pixels, slowly)


def test_what_is_not_a_number_stays_within_the_tables():
    odd = np.array([np.nan, np.inf, -np.inf, 3e38, -1, 0, 1e-44, 1], np.float32)
    planes = np.array(np.meshgrid(odd, odd, odd)).reshape(3, -1)
    cells = cells_of(planes, np.eye(3), 160)
    assert (cells.min(), cells.max() < 160**2) == (0, True)
    assert render(Picture(np.full((1, 9, 3), np.nan, np.float32))).pixels.max() == 0


def test_halving_averages_light_and_repeats_an_odd_edge():
    codes = RANDOM.integers(0, 256, (5, 7, 3), np.uint8)
    even = np.pad(decode_srgb(codes / 255), ((0, 1), (0, 1), (0, 0)), "edge")
    expected = even.reshape(3, 2, 4, 2, 3).mean(axis=(1, 3))
    assert_allclose(halve(from_srgb_codes(codes)).pixels, expected, atol=1e-6)


@pytest.mark.parametrize("ranges", [np.array([2.0]), np.array([1.0, 2, 5])])
def test_a_lattice_is_interpolated_as_scipy_does_it(ranges):
    colours, metres = RANDOM.random((4, 5, len(ranges), 3), np.float32), np.linspace(0, 6, 9)
    lattice = Lattice(
        colours, 10.0 * np.arange(4), 10.0 * np.arange(5), LevelWeights.between(ranges, metres)
    )
    down, across = np.linspace(-5, 35, 7), np.linspace(-5, 45, 11)
    levels, planes = RANDOM.integers(0, 9, 77), np.ones((3, 77), np.float32)
    lattice.add_to(planes, down, across, levels)
    rows, columns = (each.ravel() / 10 for each in np.meshgrid(down, across, indexing="ij"))
    places = rows, columns, np.interp(metres[levels], ranges, np.arange(len(ranges)))
    expected = [map_coordinates(colours[..., k], places, order=1, mode="nearest") for k in range(3)]
    assert_allclose(planes - 1, expected, atol=1e-5)


@pytest.mark.parametrize("kind", ["constant", "gradient"])
@pytest.mark.parametrize(("water", "depth"), [("IB", 15), ("5C", 2)])
def test_a_draft_of_attenuation_looks_like_the_exact_picture(kind, water, depth):
    picture = read_picture(sample_path("coffee")).part(slice(None, None, 4), slice(None, None, 4))
    conditions = Conditions(optics="attenuation", water=WATERS[water], depth=depth, red_filter=0.3)
    dive = Dive(picture, replace(conditions, auto_exposure=True), RangeSource(kind))
    exact, draft = (
        convert(render(picture, each.effect()).pixels, "srgb", "cielab")
        for each in (dive, replace(dive, coarseness=DRAFT))
    )
    assert 0 < delta_e_2000(exact, draft).mean() < 0.5


LOOP = """
import numpy as np
from colorlab_gui.core.compiled import loop

@loop
def double(result, values):
    for i in range(len(values)):
        result[i] = 2 * values[i]

def doubled():
    double(result := np.empty(2), np.array([1.0, 9, 3])[::2])
    return result.tolist()
"""


def test_a_loop_runs_with_a_damaged_cache_or_none(tmp_path):
    (path := tmp_path / "doubling.py").write_text(LOOP)
    assert runpy.run_path(str(path))["doubled"]() == [2, 6]
    (index,) = tmp_path.rglob("*.nbi")
    index.write_bytes(b"")
    assert runpy.run_path(str(path))["doubled"]() == [2, 6]
    exec(LOOP, with_no_file := {})
    assert with_no_file["doubled"]() == [2, 6]


def test_numba_is_not_loaded_for_colours_or_the_first_window(tmp_path):
    program = (
        "import sys; from colorlab_gui.cli import main; from colorlab_gui.core import convert\n"
        "convert([[0.1, 0.2, 0.3]] * 100_000, 'srgb', 'cam16-ucs')\n"
        "main(['snapshot', 'gamuts', '--size', '800x600', '-o', sys.argv[1]])\n"
        "print('numba' in sys.modules, 'PySide6' in sys.modules)"
    )
    output = tmp_path / "window.png"
    assert subprocess.check_output([sys.executable, "-c", program, output]).split() == [
        b"False",
        b"True",
    ]


@pytest.mark.parametrize("is_draft", [False, True])
@pytest.mark.parametrize(("distance", "visibility"), [(0.2, 0.5), (200, None)])
def test_a_gain_past_float32_still_gives_the_greys_of_full_spectra(is_draft, distance, visibility):
    deep = Conditions(
        water=WATERS["9C"], depth=200, distance=distance, visibility=visibility, auto_exposure=True
    )
    assert Response.of(deep, distance).gain > float(np.finfo(np.float32).max)
    simulation, greys = Simulation(deep, is_draft=is_draft), np.array([[0], [0.2], [1]])
    exact = simulation.exact(greys, distance)
    assert exact.max() == pytest.approx(1)
    assert_allclose(simulation.colours(greys.repeat(3, axis=1)), exact, atol=0.02)


def test_parallel_work_keeps_its_order_and_takes_no_threads_within(monkeypatch):
    monkeypatch.setattr(tiles, "THREADS", 3)
    together = threading.Barrier(3, timeout=10)

    def work(item):
        together.wait()
        return item, len(set(tiles.in_parallel(lambda _: threading.get_ident(), range(99))))

    assert tiles.in_parallel(work, range(9)) == [(item, 1) for item in range(9)]
    assert tiles.in_parallel(work, []) == []


@pytest.mark.parametrize("error", [Cancelled, ValueError])
def test_parallel_work_stops_at_a_failure_and_leaves_no_thread(error):
    done, before = [], threading.active_count()

    def work(item):
        if item == 3:
            raise error
        threading.Event().wait(0.002)
        done.append(item)

    with pytest.raises(error):
        tiles.in_parallel(work, range(2000))
    assert (len(done) < 1000, threading.active_count() <= before) == (True, True)
