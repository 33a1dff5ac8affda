from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import quad

from colorlab_gui.core import convert, delta_e_2000
from colorlab_gui.core.imaging.picture import Picture, from_srgb_codes
from colorlab_gui.core.imaging.pyramid import Crop, Pyramid, Window
from colorlab_gui.core.imaging.render import Target, render
from colorlab_gui.core.spaces.rgb import XYZ_FROM_SRGB
from colorlab_gui.core.spectra.curves import LIGHTS, REFLECTANCES, SENSORS
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.underwater import phase
from colorlab_gui.core.underwater.conditions import OPTICS, Conditions
from colorlab_gui.core.underwater.contrast import black_target_contrast, vanishing_distance
from colorlab_gui.core.underwater.daylight import daylight_in
from colorlab_gui.core.underwater.dive import DRAFT, Dive
from colorlab_gui.core.underwater.medium import how_it_was_fitted, medium_of
from colorlab_gui.core.underwater.methods import srgb_from_xyz
from colorlab_gui.core.underwater.range_maps import measured
from colorlab_gui.core.underwater.range_sources import IN_METRES, RangeSource
from colorlab_gui.core.underwater.scattering import PARTS
from colorlab_gui.core.underwater.simulation import Simulation
from colorlab_gui.core.underwater.waters import (
    JERLOV_TYPES,
    PURE_WATER_SCATTERING,
    WATERS,
    as_tabulated,
    with_likely_scattering,
)
from colorlab_gui.files.distances.maps import seabed_metres
from colorlab_gui.files.images import sample_path
from colorlab_gui.files.images.reading import read_picture
from tests.support.water import directly

each_optics = pytest.mark.parametrize("optics", OPTICS.options)
GREEN = np.array([530])


def conditions(water="II", **changes):
    return Conditions(**{"water": WATERS[water], "pitch": 0, "fov": 60} | changes)


def linear(dive):
    return render(dive.picture, dive.effect(), Target(32)).pixels


def delta_e(first, second):
    return delta_e_2000(*convert([first, second], "linear-srgb", "cielab"))


def plain(value, height=40, width=60):
    return Picture(np.full((height, width, 3), value, np.float32))


@pytest.fixture(scope="module")
def seabed():
    return read_picture(sample_path("seabed")), seabed_metres()


def thinned(seabed, step):
    """With fewer colours too, since the direct evaluation solves for each."""
    picture, metres = seabed
    codes = picture.pixels[::step, ::step] // 16 * 16 + 8
    return from_srgb_codes(codes), measured(metres[::step, ::step], "far")


def test_the_phase_function_has_its_published_shares():
    assert pytest.approx(0.0183, abs=5e-5) == phase.BACKWARD_SHARE
    assert pytest.approx(0.895, abs=5e-4) == phase.FORWARD_SHARE
    angles = np.linspace(0, np.pi, 20_001)
    for within in (phase.particles_within, phase.molecules_within):
        assert_allclose(within(angles[[0, -1]]), [0, 1], atol=1e-12)
        assert (np.diff(within(angles)) > 0).all()


def test_the_peaks_transform_is_near_its_fit_by_three_terms():
    cycles = np.geomspace(0.01, 3000, 80)
    terms = (0.051, 0.0002), (0.200, 0.0039), (0.656, 0.0479)
    fit = sum(w * -np.expm1(-2 * np.pi * t * cycles) / (2 * np.pi * t * cycles) for w, t in terms)
    assert_allclose(phase.peak_transform(cycles), fit, atol=0.025)


@pytest.mark.parametrize("water", JERLOV_TYPES)
def test_daylight_loses_just_what_the_water_absorbs(water):
    """Gershun's law: the net downward flux falls by a times the scalar irradiance."""
    medium, edges = medium_of(WATERS[water]), np.linspace(0, np.pi, 61)
    nanometres, depths = np.array([440, 550, 650]), np.linspace(1, 4, 61)
    cosines, widths = np.cos((edges[1:] + edges[:-1]) / 2), -np.diff(np.cos(edges))
    radiance = np.exp(daylight_in(medium).log_radiance(depths[:, None], cosines, nanometres))
    net, scalar = (cosines * widths) @ radiance, widths @ radiance
    absorbed = medium.absorption[nanometres - 360] * np.trapezoid(scalar, depths, axis=0)
    assert_allclose(net[0] - net[-1], absorbed, rtol=0.01)


def test_the_sky_is_seen_through_snells_window():
    field = daylight_in(medium_of(WATERS["I"]))
    inside, outside = field.log_radiance(0.5, np.cos(np.radians([40, 55])), GREEN)
    assert inside - outside > np.log(20)


@pytest.mark.parametrize(
    ("water", "accepted"),
    [
        ("IB", 27),
        ("II", 20),
        ("III", 13),
        ("1C", 9.1),
        ("3C", 6.2),
        ("5C", 3.5),
        ("7C", 1.8),
        ("9C", 1.3),
    ],
)
def test_a_black_target_vanishes_at_the_accepted_visibility(water, accepted):
    chosen = conditions(water)
    metres = vanishing_distance(chosen)
    assert metres == pytest.approx(accepted, rel=0.1)
    assert chosen.sea.medium.visibility == pytest.approx(metres, rel=0.01)
    # In a picture: one pixel of a long lens, which next to none of its own halo reaches.
    ranges = np.full((41, 41), np.inf)
    ranges[20, 20] = metres
    pixels = linear(
        Dive(plain(0, 41, 41), replace(chosen, fov=1), IN_METRES, measured(ranges, "far"))
    )
    water_behind, target = pixels[20, [0, 20]] @ XYZ_FROM_SRGB[1]
    assert 4.8 * 0.95 < -np.log(1 - target / water_behind) < 4.8


def test_attenuation_keeps_far_too_much_contrast():
    kept = [
        black_target_contrast(conditions("5C", optics=each), np.array(3.5))
        for each in OPTICS.options
    ]
    assert_allclose(kept, [0.008, 0.30], rtol=0.06)


@pytest.mark.parametrize("metres", [0.5, 1.1, 7, 40, 120])
@pytest.mark.parametrize("water", ["I", "II", "9C"])
def test_any_water_is_brought_to_a_visibility(water, metres):
    assert vanishing_distance(conditions(water, visibility=metres)) == pytest.approx(
        metres, rel=0.03
    )


@pytest.mark.parametrize(
    ("step", "changes"),
    [
        (6, {"water": "IB", "depth": 5}),
        (24, {"water": "5C", "depth": 3, "pitch": 30}),
        (24, {"water": "9C", "depth": 10, "pitch": -60}),
        (24, {"water": "II", "depth": 1, "pitch": 60, "fov": 120}),
        (24, {"water": "I", "depth": 40, "red_filter": 3, "sensor": SENSORS["nikon-d5100"]}),
        (30, {"water": "1C", "depth": 15, "strobe": True}),
        (
            30,
            {"daylight": False, "strobe": True, "strobe_beam": 40, "strobe_light": LIGHTS["FL11"]},
        ),
    ],
)
def test_the_picture_follows_a_direct_evaluation(seabed, step, changes):
    picture, ranges = thinned(seabed, step)
    dive = Dive(picture, conditions(auto_exposure=True, **changes), IN_METRES, ranges)
    in_air = picture.linear().T.reshape(picture.pixels.shape).astype(float)
    direct = dive.gain * directly(in_air, dive.distances.whole().astype(float), dive.conditions)
    assert delta_e(linear(dive), direct).mean() < 0.3


@pytest.mark.parametrize("changes", [{}, {"strobe": True, "depth": 20}])
def test_a_smooth_scene_has_no_seam_between_strips_or_layers(changes):
    chosen = conditions("III", auto_exposure=True, **{"depth": 10} | changes)
    pixels = linear(Dive(plain(0.5, 700, 400), chosen, RangeSource("gradient", 1, 12)))
    lightness = convert(pixels[:, ::57], "linear-srgb", "cielab")[..., 0]
    assert np.ptp(lightness) > 10
    # A quarter of an 8-bit code.
    assert np.abs(np.diff(lightness, 2, axis=0)).max() < 0.1


@pytest.mark.parametrize("metres", [1.0, 2.3, 3.1, 5.0])
def test_a_wide_surface_gets_all_its_halo_back_whichever_layers_it_lies_between(metres):
    ranges, chosen = np.full((61, 61), metres), conditions("3C", depth=4, distance=metres)
    ranges[0, :2] = 0.7, 6
    centre = linear(Dive(plain(0.7, 61, 61), chosen, IN_METRES, measured(ranges)))[30, 30]
    assert_allclose(centre, Simulation(chosen).colours(np.full((1, 3), 0.7))[0], atol=0.004)


@pytest.mark.parametrize("method", ["banded", "channelwise"])
def test_the_papers_methods_take_the_scattering_optics_too(method):
    chosen, red = (
        conditions("IB", depth=6, distance=2, fov=5, strobe=True, method=method),
        (0.6, 0.1, 0.05),
    )
    centre = linear(Dive(plain(red, 41, 41), chosen))[20, 20]
    assert_allclose(centre, Simulation(chosen).colours(np.array([red]))[0], atol=0.002)
    assert (
        delta_e(
            centre, linear(Dive(plain(red, 41, 41), replace(chosen, method="spectral")))[20, 20]
        )
        > 0.3
    )


def test_the_preview_and_the_draft_are_the_saved_picture_reduced(seabed):
    picture, ranges = thinned(seabed, 2)
    dive = Dive(
        picture, conditions(depth=12, strobe=True, auto_exposure=True, noise=1), IN_METRES, ranges
    )
    saved, pyramid = Picture(linear(dive)), Pyramid(picture)
    zoomed = pyramid.crop(Window(0.3, 0.4, 0.5, 0.9, pixels_across=2000))
    shown = render(zoomed.picture, dive.effect(zoomed), Target(32)).pixels
    assert_allclose(shown, zoomed.sample(saved.pixels), atol=1e-5)
    half, expected = pyramid.crop(Window(pixels_across=500)), Pyramid(saved).levels[1].pixels
    for each, most in ((dive, 0.8), (replace(dive, coarseness=DRAFT), 1.2)):
        shown = render(half.picture, each.effect(half), Target(32)).pixels
        assert np.median(delta_e(shown, expected)) < most
        assert_allclose(shown.mean(axis=(0, 1)), expected.mean(axis=(0, 1)), atol=0.004)


@each_optics
def test_the_three_parts_add_up_as_pictures_and_as_spectra(seabed, optics):
    picture, ranges = thinned(seabed, 5)
    chosen = conditions("III", optics=optics, depth=9, strobe=True, exposure=2, red_filter=1)
    dive, whole = Dive(picture, chosen, IN_METRES, ranges), Crop.whole(picture)
    parts = {each: render(picture, dive.part(each)(whole), Target(32)).pixels for each in PARTS}
    assert_allclose(sum(parts.values()), linear(dive), atol=1e-4)
    seen = chosen.viewing
    for row, column in ((226, 151), (136, 165), (10, 210)):
        for part, spectrum in dive.spectra_at(row, column).items():
            colour = dive.gain * srgb_from_xyz(seen) @ seen.xyz(spectrum)
            assert_allclose(colour, parts[part][row, column], rtol=0.02, atol=0.002)
    assert parts["halo"].any() == chosen.scatters
    assert not parts["direct"][10, 210].max() > 1e-4
    clear = Dive(picture, replace(chosen, backscatter=False), IN_METRES, ranges)
    assert_allclose(linear(clear), parts["direct"] + parts["halo"], atol=1e-4)


def test_backscatter_is_the_integral_of_single_scattering():
    sea = conditions("III", strobe=True, strobe_power=2, strobe_right=0.3, strobe_up=0.4).sea
    particles, wide = sea.medium.particle_scattering[170], sea.medium.wide_attenuation[170]

    def gained(along):
        path = np.hypot(along, 0.5)
        molecules, larger = phase.phase_functions(np.array(np.pi - np.arctan2(0.5, along)))
        beam = 0.5 ** (((1 - along / path) / (1 - np.cos(np.radians(50)))) ** 2)
        beta = molecules * PURE_WATER_SCATTERING[170] + larger * particles
        return beta * 2 * np.pi * beam * np.exp(-wide * (path + along)) / path**2

    ours = sea.strobe.backscatter(sea.medium, np.array([0.0, 0, 1]), GREEN)[-1, 0]
    assert ours == pytest.approx(quad(gained, 0, 60)[0], rel=0.015)


@pytest.mark.parametrize("water", JERLOV_TYPES)
def test_a_long_arm_cuts_the_backscatter_eightfold(water):
    night = conditions(water, daylight=False, strobe=True, strobe_up=0)
    near, far = (
        linear(Dive(plain(0, 21, 21), replace(night, strobe_right=arm)))[10, 10] @ XYZ_FROM_SRGB[1]
        for arm in (0.1, 0.8)
    )
    assert near > 8 * far > 0


def test_a_strobe_lights_its_own_side_by_the_inverse_square():
    night = conditions("I", daylight=False, strobe=True, strobe_power=1, strobe_light=LIGHTS["D65"])
    ahead = replace(night, strobe_right=0, strobe_up=0, backscatter=False)
    blues = [
        linear(Dive(plain(1, 21, 21), replace(ahead, distance=each)))[10, 10, 2] for each in (1, 2)
    ]
    assert_allclose(blues, [1, 0.25], rtol=0.1)
    pixels = linear(Dive(plain(1), replace(night, distance=1, strobe_right=-0.5, strobe_up=0.4)))
    assert pixels[0, 0, 1] > 3 * pixels[-1, -1, 1]
    assert pixels[0, 0, 1] > max(pixels[-1, 0, 1], pixels[0, -1, 1])


@pytest.mark.parametrize("depth", [5, 40, 200])
@pytest.mark.parametrize("water", ["I", "III", "9C"])
def test_with_automatic_exposure_no_water_is_black(seabed, water, depth):
    picture, ranges = thinned(seabed, 24)
    pixels = linear(
        Dive(picture, conditions(water, depth=depth, auto_exposure=True), IN_METRES, ranges)
    )
    assert pixels.max(axis=2).mean() > 0.15
    assert (pixels @ XYZ_FROM_SRGB[1]).mean() < 0.19
    assert (pixels.max(axis=2) > 1).mean() < 0.1


@each_optics
def test_exposure_adds_to_the_automatic_one_and_the_filter_brings_red_back(optics):
    chosen = conditions("IB", optics=optics, depth=3, distance=1, auto_exposure=True)
    usual, brighter, filtered, balanced = (
        linear(Dive(plain(0.5), replace(chosen, **each))).mean(axis=(0, 1))
        for each in ({}, {"exposure": 1}, {"red_filter": 2}, {"white_balance": True})
    )
    assert usual @ XYZ_FROM_SRGB[1] == pytest.approx(0.18, rel=1e-3)
    assert_allclose(brighter, 2 * usual, rtol=1e-4)
    assert filtered[0] / filtered[2] > 2 * usual[0] / usual[2] > 0
    assert np.ptp(balanced) < 0.01


@each_optics
def test_noise_is_seeded_unbiased_and_grows_with_the_gain(optics):
    def noise(stops, seed=0):
        chosen = conditions(optics=optics, distance=0, exposure=stops, noise=1, seed=seed)
        return linear(Dive(plain(0.2 / 2**stops, 300, 300), chosen)) @ XYZ_FROM_SRGB[1] - 0.2

    low = noise(0)
    assert_array_equal(low, noise(0))
    assert abs(low.mean()) < 0.02 * low.std()
    assert noise(4).std() / low.std() == pytest.approx(4, rel=0.04)
    # 4,000 electrons in each of three channels, of which luminance is a mean.
    assert 0.6 < low.std() / (0.2 / np.sqrt(4000)) < 1
    for other in (noise(0, seed=1), np.roll(low, 1, 0), np.roll(low, 1, 1)):
        assert abs(np.corrcoef(low.ravel(), other.ravel())[0, 1]) < 0.02


def test_what_is_transparent_sheds_no_halo():
    alpha, results = np.tile(np.arange(60) < 30, (40, 1)).astype(np.float32), []
    for hidden in (0, 1):
        pixels = np.where(alpha[..., None], np.float32([0.3] * 3), np.float32(hidden))
        results.append(
            linear(Dive(Picture(pixels, alpha=alpha), conditions("III", auto_exposure=True)))
        )
    assert_allclose(results[0][:, :30], results[1][:, :30], atol=1e-6)


@pytest.mark.parametrize("table", ["1968", "1976"])
def test_an_imported_copy_of_a_type_is_that_type(table):
    copy = with_likely_scattering(
        "x", "Mine", as_tabulated(WATERS["3C"], table).attenuation, (400, 700)
    )
    assert_allclose(medium_of(copy).beam_attenuation, medium_of(WATERS["3C"]).beam_attenuation)
    assert "type 3C, scaled to fit (1 times)" in how_it_was_fitted(copy)


def test_an_imported_kd_dims_the_daylight_as_much_more_as_it_says():
    factors, nanometres = (
        np.interp(WAVELENGTHS, (400, 700), (1.5, 0.9)),
        np.array([430, 500, 560, 660]),
    )
    model = as_tabulated(WATERS["III"], "1976")
    tea = with_likely_scattering("tea", "Tea", model.attenuation * factors, (400, 700))
    (nearest,) = [each for each in WATERS if f"type {each.id}," in how_it_was_fitted(tea)]

    def kd(water):
        return -np.diff(
            daylight_in(medium_of(water)).log_card([0, 8], -np.pi / 2, nanometres), axis=0
        )[0]

    ratios = [
        tea.attenuation / as_tabulated(nearest, each).attenuation for each in ("1968", "1976")
    ]
    assert (
        min(np.abs(kd(tea) / kd(nearest) / each[nanometres - 360] - 1).max() for each in ratios)
        < 0.05
    )


@pytest.mark.parametrize("seed", range(40))
def test_any_dive_gives_finite_colours(seed):
    chance = np.random.default_rng(seed)

    def one_of(*values):
        return values[chance.integers(len(values))]

    shape = one_of((1, 1), (1, 700), (500, 2), (9, 13))
    picture = Picture(
        (chance.normal(0.4, 0.4, (*shape, 3)) * one_of(0, 1, 1, 1e4)).astype(np.float32)
    )
    kd = np.full(len(WAVELENGTHS), one_of(0, 1e3), float)
    chosen = Conditions(
        water=one_of(WATERS["I"], WATERS["9C"], with_likely_scattering("x", "X", kd, (400, 700))),
        optics=one_of("scattering", "scattering", "attenuation"),
        method=one_of("spectral", "banded"),
        **{name: one_of(0, 3, 200) for name in ("depth", "distance")},
        **{
            name: one_of(True, False)
            for name in ("daylight", "strobe", "auto_exposure", "white_balance", "backscatter")
        },
        visibility=one_of(None, None, 0.5, 160),
        pitch=one_of(-90, 0, 90),
        fov=one_of(1, 160),
        exposure=one_of(-4, 12),
        noise=one_of(0, 8),
        strobe_beam=one_of(10, 170),
        strobe_right=0,
        strobe_up=one_of(0, 1.5),
    )
    dive = Dive(
        picture, chosen, IN_METRES, one_of(None, measured(chance.choice([0, 1, 150, 1e5], shape)))
    )
    assert np.isfinite(linear(dive)).all()
    assert np.isfinite([*dive.spectra_at(0, 0).values()]).all()
    assert render(picture, dive.effect()).pixels.shape == (*shape, 3)


def test_the_seabeds_charts_have_their_colours_and_ranges(seabed):
    picture, metres = seabed
    seen = conditions().viewing
    red = srgb_from_xyz(seen) @ seen.xyz(REFLECTANCES["colorchecker"].spectra[14])
    for column, row, distance in ((757, 1129, 1.6), (1267, 791, 3), (877, 655, 5), (1181, 582, 8)):
        assert delta_e(picture.colour_at(row, column), red) < 1
        assert metres[row, column] == pytest.approx(distance, abs=0.02)
    assert_allclose(np.quantile(metres[np.isfinite(metres)], [0, 1]), [1, 21], atol=0.2)
    assert (picture.field_of_view, picture.pitch) == (65.47, -8)


def test_an_imported_kd_scales_its_types_particles():
    thick = with_likely_scattering("x", "X", 1.5 * WATERS["9C"].attenuation, (400, 700))
    ratios = medium_of(thick).beam_attenuation / medium_of(WATERS["9C"]).beam_attenuation
    assert_allclose(ratios[(WAVELENGTHS >= 400) & (WAVELENGTHS <= 700)], 1.5, rtol=0.01)


@pytest.mark.parametrize("degrees", [-90, -35, 0, 60])
def test_a_card_that_faces_a_tilted_camera_gathers_the_light_from_behind_the_camera(degrees):
    rays = np.random.default_rng(1).normal(size=(100_000, 3))
    rays /= np.linalg.norm(rays, axis=1, keepdims=True)
    field, pitch = daylight_in(medium_of(WATERS["III"])), np.radians(degrees)
    facing = np.maximum(rays @ (-np.cos(pitch), 0, -np.sin(pitch)), 0)
    gathered = 4 * (facing * np.exp(field.log_radiance(6, rays[:, 2], GREEN))[:, 0]).mean()
    assert np.exp(field.log_card(6, pitch, GREEN)).item() == pytest.approx(gathered, rel=0.03)
