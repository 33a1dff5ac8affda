from dataclasses import replace
from functools import partial

import colour
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from colorlab_gui.core import convert, delta_e_2000
from colorlab_gui.core.imaging.picture import Picture, from_srgb_codes
from colorlab_gui.core.imaging.pyramid import Pyramid, Window
from colorlab_gui.core.imaging.render import Target, render
from colorlab_gui.core.spaces.rgb import standard_primaries
from colorlab_gui.core.spectra.curves import REFLECTANCES, SENSORS
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.underwater import matrices, range_maps
from colorlab_gui.core.underwater.accuracy import Trial, search_edges
from colorlab_gui.core.underwater.conditions import METHOD, OPTICS, Conditions, NamedConditions
from colorlab_gui.core.underwater.dive import Dive
from colorlab_gui.core.underwater.range_sources import IN_METRES, RangeSource
from colorlab_gui.core.underwater.simulation import Simulation, from_camera
from colorlab_gui.core.underwater.spectral import solve_directly
from colorlab_gui.core.underwater.waters import JERLOV_TYPES, WATERS

each_method = pytest.mark.parametrize("method", METHOD.options)
attenuating = partial(Conditions, optics="attenuation")
STEPS = np.linspace(0, 1, 12)
CUBE = convert(
    np.stack(np.meshgrid(STEPS, STEPS, STEPS), axis=-1).reshape(-1, 3), "srgb", "linear-srgb"
)


def delta_e(first, second):
    return delta_e_2000(*convert([first, second], "linear-srgb", "cielab"))


@each_method
@pytest.mark.parametrize("kind", [np.uint8, np.uint16])
@pytest.mark.parametrize("optics", OPTICS.options)
def test_no_water_returns_the_input_unchanged(optics, method, kind):
    top = np.iinfo(kind).max
    codes = np.random.default_rng(11).integers(0, top + 1, (200, 300, 3), kind)
    codes[:50] = top * (codes[:50] > top // 2)
    picture = from_srgb_codes(codes)
    assert_array_equal(
        render(
            picture,
            Dive(picture, Conditions(optics=optics, method=method, distance=0)).effect(),
            Target(picture.bit_depth),
        ).pixels,
        codes,
    )


@pytest.mark.parametrize("water", ["I", "III", "3C", "9C"])
def test_the_image_path_follows_the_direct_solve(water):
    metres = np.array([0.5, 2, 5, 12, 30])
    conditions = attenuating(water=WATERS[water], backscatter=False)
    white = conditions.viewing.white
    xyz = solve_directly(
        convert(CUBE, "linear-srgb", "xyz", white),
        conditions.viewing,
        conditions.transmitted(metres),
    )
    for level, direct in enumerate(convert(xyz, "xyz", "linear-srgb", white)):
        constant = Simulation(replace(conditions, distance=metres[level])).colours(CUBE)
        mapped = (
            Simulation(conditions, metres)
            .planes(CUBE.T.astype(np.float32), np.full(len(CUBE), level))
            .T
        )
        for errors in (delta_e(constant, direct), delta_e(mapped, direct)):
            assert errors.mean() < 0.1
            assert errors.max() < 0.5


@pytest.mark.parametrize("water", JERLOV_TYPES)
def test_every_input_gets_a_sensible_colour(water):
    wide = convert(CUBE @ standard_primaries("rec2020").to_xyz().T, "xyz", "linear-srgb")
    inputs = np.vstack(
        [
            wide,
            convert([[0.03, 0.0, 0.9], [0.2, 0.9, -0.05]], "xyz", "linear-srgb"),
            [1e4, 2e4, 3e3],
        ]
    )
    before, after = convert(
        [inputs, Simulation(attenuating(water=WATERS[water], backscatter=False)).colours(inputs)],
        "linear-srgb",
        "xyz",
    )
    assert np.isfinite(after).all()
    assert not after[0].any()
    assert (after[:, 1] >= -1e-6).all()
    assert (after[:, 1] <= before[:, 1] + 1e-4).all()


def test_maxwell_luther_ives():
    curves, transmission = SENSORS["cie-1931"].curves, WATERS["II"].transmission(6)
    mixing = np.array([[0.4, 0.7, -0.1], [-0.2, 1.2, 0.05], [0.1, 0.1, 0.9]])

    def in_xyz(primaries_of, recombination):
        own = recombination @ curves
        return (
            np.linalg.inv(recombination)
            @ matrices.transport(primaries_of(own), own, transmission)
            @ recombination
        )

    banded = [
        in_xyz(lambda own: matrices.band_colours(own, (490, 570)), each)
        for each in (np.eye(3), mixing)
    ]
    channelwise = [
        in_xyz(lambda own: matrices.channel_colours(own, np.eye(3)), each)
        for each in (np.eye(3), mixing)
    ]
    assert_allclose(*banded, atol=1e-12)
    assert np.abs(channelwise[0] - channelwise[1]).max() > 0.01


@each_method
def test_the_image_methods_are_those_of_the_study(method):
    surfaces, conditions = (
        REFLECTANCES["colorchecker"],
        attenuating(method=method, backscatter=False),
    )
    in_air = convert(
        conditions.viewing.xyz(surfaces.spectra), "xyz", "linear-srgb", conditions.viewing.white
    )
    simulations = {
        metres: Simulation(replace(conditions, distance=metres)) for metres in range(1, 11)
    }
    errors = [
        delta_e(each.colours(in_air), each.exact(surfaces.spectra, metres))
        for metres, each in simulations.items()
    ]
    trial = Trial(SENSORS["cie-1931"], surfaces, [WATERS["II"]])
    study = {
        "spectral": trial.spectral(),
        "banded": trial.banded(conditions.edges),
        "channelwise": trial.channelwise("linear-srgb"),
    }
    assert np.mean(errors) == pytest.approx(study[method][0], abs=0.01)


@pytest.mark.parametrize(("sensor", "water"), [("cie-1931", "II"), ("nikon-d5100", "5C")])
def test_the_coarse_to_fine_search_finds_the_exhaustive_optimum(sensor, water):
    trial = Trial(SENSORS[sensor], REFLECTANCES["colorchecker"], [WATERS[water]])
    every = [
        (lower, upper) for lower in range(440, 541) for upper in range(520, 641) if lower < upper
    ]
    assert search_edges(trial).best == min(every, key=lambda edges: trial.banded(edges).mean())


def test_open_water_is_blue_green_and_olive():
    def open_water(water):
        return Simulation(attenuating(water=WATERS[water], distance=200)).colours(np.zeros((1, 3)))[
            0
        ]

    assert [open_water(each).argmax() for each in ("I", "II", "3C", "5C")] == [2, 2, 1, 1]
    # In the most turbid water, scattering over attenuation peaks in the yellow-green.
    veil = colour.SpectralDistribution(WATERS["9C"].veil(0.02), WAVELENGTHS)
    xyz = colour.sd_to_XYZ(veil, illuminant=colour.SDS_ILLUMINANTS["D65"], method="Integration")
    assert_allclose(
        open_water("9C"), colour.XYZ_to_sRGB(xyz / 100, apply_cctf_encoding=False), 2e-3
    )
    assert open_water("9C").argmin() == 2


def test_depth_adds_to_the_path_and_the_camera_undoes_level_and_cast():
    grey, clear = np.full((1, 3), 0.2), attenuating(backscatter=False)
    assert_allclose(
        Simulation(replace(clear, depth=3, distance=2)).colours(grey),
        Simulation(clear).colours(grey),
        rtol=1e-6,
    )
    assert_allclose(
        Simulation(replace(clear, exposure=2)).colours(grey),
        4 * Simulation(clear).colours(grey),
        rtol=1e-5,
    )
    assert np.ptp(Simulation(replace(clear, white_balance=True)).colours(grey)) < 1e-3


@each_method
def test_a_map_gives_each_pixel_its_own_distance(method):
    picture = Picture(np.full((2, 3, 3), (0.6, 0.3, 0.2), np.float32))
    values = np.array([[1, 4, 20], [1, np.nan, np.inf]])
    for holes, filled in (("nearest", (20,)), ("far", (200,))):
        dive = Dive(
            picture, attenuating(method=method), IN_METRES, range_maps.measured(values, holes)
        )
        result = render(picture, dive.effect(), Target(32)).pixels
        expected = [
            Simulation(attenuating(method=method, distance=each)).colours(picture.pixels[0, :1])[0]
            for each in (1, 4, 20, *filled)
        ]
        assert_allclose([*result[0], result[1, 2]], expected, atol=1e-3)


def test_a_zoomed_crop_shows_the_pixels_that_would_be_saved():
    picture = from_srgb_codes(np.random.default_rng(12).integers(0, 256, (601, 803, 3), np.uint8))
    dive = Dive(picture, attenuating(), RangeSource("gradient"), None)
    crop = Pyramid(picture).crop(Window(0.3, 0.4, 0.5, 0.9, pixels_across=1600))
    assert_array_equal(
        render(crop.picture, dive.effect(crop)).pixels,
        crop.sample(render(picture, dive.effect()).pixels),
    )
    whole = Pyramid(picture).crop(Window(pixels_across=100))
    assert render(whole.picture, dive.effect(whole)).pixels.shape == (76, 101, 3)


def test_a_linear_camera_picture_is_read_through_its_sensor():
    seen = attenuating(sensor=SENSORS["nikon-d5100"]).viewing
    surface = REFLECTANCES["colorchecker"].spectra[6]
    balanced = seen.response_weights @ surface / seen.response_weights.sum(axis=1)
    picture = from_camera(
        from_srgb_codes(np.rint(65535 * balanced).astype(np.uint16)[None, None]), seen
    )
    assert_allclose(
        convert(picture.colour_at(0, 0), "linear-srgb", "xyz", seen.white),
        seen.xyz(surface),
        atol=1e-4,
    )


def test_a_gradient_is_near_at_the_bottom_and_far_at_the_top():
    source = RangeSource("gradient", near=2, far=10)
    dive = Dive(Picture(np.zeros((5, 3, 3), np.float32)), attenuating(), source, None)
    assert_allclose([dive.distances.at(row, 1) for row in range(5)], [10, 8, 6, 4, 2], atol=0.005)


@pytest.mark.parametrize(("unit", "in_a_metre"), [("m", 1), ("cm", 100), ("mm", 1000)])
def test_a_map_is_read_in_its_unit_and_its_median_is_the_typical_distance(unit, in_a_metre):
    metres, source = np.array([[0.5, 2, 12]]), RangeSource("map", map_unit=unit)
    picture = Picture(np.zeros((1, 3, 3), np.float32))
    dive = Dive(
        picture,
        attenuating(),
        source,
        range_maps.measured(in_a_metre * metres, ceiling=source.ceiling),
    )
    assert_allclose([dive.distances.at(0, column) for column in range(3)], metres[0], atol=0.005)
    assert dive.typical_metres == pytest.approx(2, abs=0.005)


# Jerlov gives the share that a metre passes in 1968, and Kd itself in 1976.
@pytest.mark.parametrize(
    ("table", "water", "nanometres", "kd"),
    [
        ("1968", "I", 600, -np.log(0.85)),
        ("1976", "I", 600, 0.235),
        ("1968", "3C", 450, -np.log(0.75)),
        ("1976", "3C", 450, 0.39),
    ],
)
def test_the_chosen_jerlov_table_dims_the_light(table, water, nanometres, kd):
    passed = (
        NamedConditions(optics="attenuation", water=water, table=table).resolved().transmitted(2)
    )
    assert passed[nanometres - 360] == pytest.approx(np.exp(-2 * kd), rel=1e-3)


@pytest.mark.parametrize("depth", [0, 7])
def test_backscatter_follows_its_formula_and_is_dimmed_by_depth(depth):
    water, pure = WATERS["IB"], 0.00583 * (400 / WAVELENGTHS) ** 4.322
    kd, backward = water.attenuation, pure / 2 + 0.03 * np.maximum(water.scattering - pure, 0)
    expected = np.exp(-kd * depth) * backward / kd * (1 - np.exp(-kd * 4))
    conditions = attenuating(water=water, depth=depth, distance=4, particle_ratio=0.03)
    assert_allclose(conditions.veil(4), expected)
    seen = conditions.viewing
    assert_allclose(
        Simulation(conditions).colours(np.zeros((1, 3)))[0],
        convert(seen.xyz(expected), "xyz", "linear-srgb", seen.white),
        rtol=1e-5,
    )
