"""What the pages compute, without a window."""

import colour
import numpy as np
import pytest
import trimesh
from numpy.testing import assert_allclose
from scipy import stats
from scipy.spatial import distance

from colorlab_gui.core import convert
from colorlab_gui.core.ellipses.mapping import map_ellipses, on_floor
from colorlab_gui.core.ellipses.noise import CameraNoise
from colorlab_gui.core.ellipses.sets import ELLIPSE_SETS
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.geometry.loops import area, encloses
from colorlab_gui.core.imaging.picture import Picture, from_srgb_codes
from colorlab_gui.core.imaging.pyramid import Pyramid
from colorlab_gui.core.imaging.render import render
from colorlab_gui.core.photo.resampling import Resampling, resample
from colorlab_gui.core.solids.registry import SOLIDS, SolidOptions
from colorlab_gui.core.spaces import SPACES, convert_between
from colorlab_gui.core.spaces.rgb import Primaries
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.core.spectra.curves import LIGHTS, REFLECTANCES, SENSORS
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.spectra.viewing import viewing
from colorlab_gui.core.spectral_models import MODELS, VON_MISES
from colorlab_gui.core.spectral_models.base import Setting
from colorlab_gui.core.underwater.conditions import Conditions
from colorlab_gui.core.underwater.waters import WATERS
from colorlab_gui.core.uniformity.evidence import HueLoci, Pairs
from colorlab_gui.core.uniformity.families import PROLAB_FAMILY
from colorlab_gui.model.arrangement import arrange, cut_through
from colorlab_gui.model.ellipses.backdrop import backdrop, from_floor, srgb_lattice
from colorlab_gui.model.ellipses.comparison import compare
from colorlab_gui.model.photo.cloud import Limit, share_outside
from colorlab_gui.model.photo.comparison import compare_resamplings, pattern
from colorlab_gui.model.photo.generated import generated_picture
from colorlab_gui.model.photo.light_search import find_light
from colorlab_gui.model.photo.strokes import Stroke
from colorlab_gui.model.photo.subject import Subject
from colorlab_gui.model.pictures.difference_map import difference_map
from colorlab_gui.model.pictures.preview import Preview, Tile
from colorlab_gui.model.probe.sample import difference, gradient, sample
from colorlab_gui.model.spectra.closure import closure
from colorlab_gui.model.spectra.fits import fit_all
from colorlab_gui.model.spectra.metamers import metamers
from colorlab_gui.model.spectra.model_spectrum import flaws
from colorlab_gui.model.underwater.accuracy_table import accuracy_table
from colorlab_gui.model.underwater.shrunken_solid import shrunken_solid
from colorlab_gui.model.uniformity.evidence_plots import evidence_plot
from colorlab_gui.model.uniformity.scoreboard import Measure, score

each_model = pytest.mark.parametrize("model", list(MODELS), ids=MODELS.ids())
PICTURE = from_srgb_codes(np.random.default_rng(13).integers(0, 256, (40, 60, 3), np.uint8))


@pytest.mark.parametrize("space", SPACES.ids())
@pytest.mark.parametrize("lightness", [5, 50, 95])
def test_the_sections_nest_and_their_colours_have_that_lightness(space, lightness):
    ground, xyz = backdrop(SPACES[space], lightness), srgb_lattice(lightness)
    floor = on_floor(SPACES[space], xyz)
    assert 0 < area(ground.srgb_section) < area(ground.object_section)
    assert all(
        encloses(ground.shadow, place) and encloses(ground.object_section, place) for place in floor
    )
    assert_allclose(from_floor(SPACES[space], floor, lightness), xyz, atol=1e-4)


@pytest.mark.parametrize(
    ("space", "is_straight"), [("xyz", True), ("lpy", True), ("prolab", True), ("cielab", False)]
)
def test_mixtures_are_straight_except_in_cielab(space, is_straight):
    blue, yellow = (sample(convert(rgb, "srgb", "xyz")) for rgb in ([0, 0, 1], [1, 0.8, 0]))
    line = convert(gradient(blue, yellow, SPACES["xyz"], np.linspace(0, 1, 30)), "xyz", space)
    spreads = np.linalg.svd(line - line[0], compute_uv=False)
    assert (spreads[1] < 1e-9 * spreads[0]) == is_straight
    assert difference(blue, yellow, SPACES[space]) == pytest.approx(
        np.linalg.norm(line[-1] - line[0])
    )


def test_ellipses_beyond_a_fitted_spaces_horizon_are_refused():
    space = PROLAB_FAMILY.space((2, -1.8, 0, 2, 0.2, 0, 0, -0.99))
    with pytest.raises(InputError, match="not defined"):
        map_ellipses(space, *ELLIPSE_SETS["macadam"].in_xyz(95))
    assert np.isnan(score(Measure("LU", ELLIPSE_SETS["macadam"]), space))


@each_model
def test_grey_is_reached_and_an_imaginary_colour_is_refused_or_flagged(model):
    setting = Setting()
    match = model.invert(np.array([0.4 * setting.viewing.white, [-0.1, 0.5, 0.1]]), setting)
    assert match.found[0]
    assert not match.found[1] or "negative" in flaws(match.spectra[1])


def test_flaws_say_where():
    assert (
        flaws(np.where(WAVELENGTHS > 700, 1.2, np.where(WAVELENGTHS < 400, -0.1, 1)))
        == "negative at 360–399 nm; above 1 at 701–830 nm"
    )


@pytest.mark.parametrize(
    ("space", "codes"), [("lpy", {187, 188}), ("srgb", {127, 128}), ("cielab", {119})]
)
def test_halving_a_checkerboard(space, codes):
    assert (
        set(render(resample(pattern("checkerboard"), Resampling(resize=0.5), space)).pixels.ravel())
        <= codes
    )


def test_the_share_outside_a_gamut_counts_every_pixel():
    pixels = np.full((10, 10, 3), 0.5, np.float32)
    pixels[:3] = (-0.03, 0.6, 0.1)
    subject = Subject(Pyramid(Picture(pixels)))
    limits = [Limit(SOLIDS[each], SolidOptions()) for each in ("srgb", "rec2020", "d65-object")]
    assert [share_outside(subject, each) for each in limits] == [0.3, 0, 0]
    assert share_outside(Subject(Pyramid(PICTURE)), limits[2]) == 0


@pytest.mark.parametrize("light", ["A", "D65", "FL2"])
def test_the_light_of_the_noise_free_glossy_scene(light):
    scene = generated_picture("gloss", LIGHTS[light], CameraNoise(), 0)
    finding = find_light(scene.pyramid, scene.strokes, SPACES["prolab"], scene.light_xyz)
    assert finding.warnings == []
    assert finding.errors.pop("CIELAB")[0] > 0.3
    assert max(max(errors) for errors in finding.errors.values()) < 0.1
    assert np.ptp(finding.correction @ convert(scene.light_xyz, "xyz", "linear-srgb")) < 1e-3


def test_folds_find_the_light_of_their_scene():
    scene = generated_picture("folds", LIGHTS["D65"], CameraNoise(), 0)
    errors = find_light(scene.pyramid, scene.strokes, VON_MISES, scene.light_xyz).errors
    assert errors["von Mises"][0] < errors["Grey-world"][0]


def test_two_marks_on_one_surface_are_too_nearly_parallel():
    scene = generated_picture("gloss", LIGHTS["D65"], CameraNoise(), 1)
    halves = [Stroke(((0.09, 0.13),), 0.04, 1), Stroke(((0.17, 0.1),), 0.04, 2)]
    assert "too nearly parallel" in " ".join(
        find_light(scene.pyramid, halves, SPACES["prolab"]).warnings
    )
    assert "two or more" in find_light(scene.pyramid, halves[:1], SPACES["prolab"]).warnings[0]


@pytest.mark.parametrize("space", SPACES.ids())
@pytest.mark.parametrize(("kind", "level"), [("lightness", 60), ("hue", 0), ("hue", 130)])
def test_a_section_encloses_just_the_colours_of_its_solid(space, kind, level):
    spaces = [SPACES[space]]
    (cut,) = cut_through(
        arrange([SOLIDS["srgb"]], SolidOptions(), spaces), spaces, kind, level
    ).values()
    (section,) = cut.sections
    places = np.random.default_rng(7).uniform(section.fill.low, section.fill.high, (80, 2))
    rgb = convert_between(cut.plane.lift(places), spaces[0].cartesian, SPACES["srgb"])
    beyond = np.abs(rgb - 0.5).max(axis=1) - 0.5
    is_clear = np.abs(beyond) > 0.04
    assert area(section.loops) > 0
    assert [encloses(section.loops, place) for place in places[is_clear]] == list(
        beyond[is_clear] < 0
    )


def test_impossible_primaries_are_explained_and_the_other_solids_stay():
    flat = Primaries((0.2, 0.2), (0.3, 0.3), (0.4, 0.4), (0.3, 0.3))
    arranged = arrange(
        [SOLIDS["custom-rgb"], SOLIDS["srgb"]], SolidOptions(primaries=flat), [SPACES["xyz"]]
    )
    assert [each.solid.id for each in arranged.placed] == ["srgb"]
    assert "one line" in arranged.problems[0]


def lab_of(spectrum, light):
    """CIELAB under a light's own white, from colour-science's tables."""
    table = colour.SDS_ILLUMINANTS[light]
    power = np.interp(WAVELENGTHS, table.domain, table.values, 0, 0)
    weights = power[:, None] * colour.MSDS_CMFS["CIE 1931 2 Degree Standard Observer"].values
    white = weights.sum(axis=0)
    return colour.XYZ_to_Lab(spectrum @ weights / white[1], colour.XYZ_to_xy(white))


def test_colours_under_different_whites_are_compared_after_adaptation():
    tungsten, first, second = colour.xy_to_XYZ([0.44757, 0.40745]), [0.3, 0.2, 0.1], [0.4, 0.3, 0.1]
    adapted = colour.chromatic_adaptation(second, tungsten, D65, transform="Bradford")
    assert difference(sample(np.array(first)), sample(np.array(second), tungsten, "A")) == (
        pytest.approx(colour.delta_E(*colour.XYZ_to_Lab([first, adapted]), "CIE 2000"))
    )


def test_a_fits_errors_are_taken_where_the_surface_was_measured():
    measured = REFLECTANCES["colorchecker"].spectra[14]
    fits = fit_all("Red", measured, (400, 700), Setting()).fits
    (banded,) = (each for each in fits if each.model.id == "banded")
    parts = np.split(measured[40:341], [489 - 400, 572 - 400])
    misses = np.concatenate([part - part.mean() for part in parts])
    assert_allclose(banded.parameters, [part.mean() for part in parts])
    assert banded.rms == pytest.approx(np.sqrt(np.mean(misses**2)))
    assert banded.delta_e == pytest.approx(
        colour.delta_E(*lab_of(np.array([measured, banded.spectrum]), "D65"), "CIE 2000"), abs=1e-3
    )


def test_metamers_match_in_the_first_light_and_their_shift_is_in_the_second():
    green = sample(convert([0.3, 0.6, 0.4], "srgb", "xyz"))
    found = {each.model.id: each for each in metamers(green, Setting(), LIGHTS["FL11"])}
    spectra = np.array([each.spectrum for each in found.values()])
    assert np.ptp(lab_of(spectra, "D65"), axis=0).max() < 1e-3
    shifts = colour.delta_E(
        lab_of(found["von-mises"].spectrum, "FL11"), lab_of(spectra, "FL11"), "CIE 2000"
    )
    assert_allclose([each.shift for each in found.values()], shifts, atol=1e-3)


def test_each_bounce_adds_the_surfaces_vector_again():
    result = closure(VON_MISES.canonical, (0.5, -1), (1, 0.25), 2.5, Setting(viewing("E")))
    light, surface, _ = result.spectra
    assert_allclose(result.vectors, [(0.5, -1), (2.5, 0.625), (3, -0.375)])
    assert_allclose([result.spectra[2], result.from_sum], [light * surface] * 2)


def test_the_ellipses_are_placed_at_the_chosen_lightness():
    (panel,) = compare(ELLIPSE_SETS["macadam"], [SPACES["cielab"]], 80).panels
    xyz = colour.xy_to_XYZ(colour.models.DATA_MACADAM_1942_ELLIPSES[:, :2]) * (96 / 116) ** 3
    assert_allclose(panel.ellipses.centres, colour.XYZ_to_Lab(xyz)[:, 1:], atol=1e-8)


def test_the_blur_of_a_reduced_photograph_is_in_pixels_of_the_full_one():
    pixels = np.zeros((8, 1200, 3), np.float32)
    pixels[:, 600:] = 1
    pyramid = Pyramid(Picture(pixels))
    row = compare_resamplings("photograph", pyramid, Resampling(blur=40), None).results[0].pixels[0]
    places = (np.arange(300) + 0.5) * 4
    assert_allclose(row[:, 1], stats.norm.cdf(places, 600, 40), atol=1e-3)


def test_a_difference_map_gives_the_mean_and_the_largest_ciede2000():
    codes = np.random.default_rng(16).integers(0, 256, (2, 6, 8, 3), np.uint8)
    previews = [Preview("", (8, 6), [Tile(each, None, (0, 0, 8, 6))]) for each in codes]
    errors = colour.delta_E(*colour.XYZ_to_Lab(colour.sRGB_to_XYZ(codes / 255)), "CIE 2000")
    result = difference_map(*previews, 20)
    assert (result.mean, result.largest) == pytest.approx((errors.mean(), errors.max()), abs=0.02)


def test_a_found_lights_errors_are_recovery_and_then_reproduction():
    scene = generated_picture("gloss", LIGHTS["A"], CameraNoise(), 0)
    errors = find_light(scene.pyramid, scene.strokes, SPACES["prolab"], tuple(D65)).errors
    true, found = convert([D65, scene.light_xyz], "xyz", "device-rgb")
    angles = [
        np.degrees(np.arccos(1 - distance.cosine(*pair)))
        for pair in ((true, found), (true / found, np.ones(3)))
    ]
    assert errors["proLab"] == pytest.approx(angles, abs=0.01)


def test_the_share_of_the_solid_that_water_leaves_is_taken_in_the_chosen_space():
    result = shrunken_solid(Conditions(distance=3), SPACES["cielab"])
    in_water, in_air = (
        trimesh.Trimesh(colour.XYZ_to_Lab(mesh.xyz), mesh.faces, process=False).volume
        for mesh in (result.in_water, result.in_air)
    )
    assert abs(in_air) == pytest.approx(820_300, abs=2500)
    assert result.share == pytest.approx(in_water / in_air)


@pytest.mark.parametrize(("coordinates", "channelwise"), [("xyz", 2.21), ("linear-srgb", 1.47)])
def test_the_accuracy_table_uses_the_chosen_channels_and_edges(coordinates, channelwise):
    rows = accuracy_table(
        [SENSORS["cie-1931"]], [REFLECTANCES["vrhel"]], list(WATERS), (488, 560), coordinates
    )
    assert {row.method: row.errors.mean() for row in rows} == pytest.approx(
        {"channelwise": channelwise, "banded": 2.12, "spectral": 0.67}, abs=0.05
    )


def test_each_hue_column_of_the_scoreboard_holds_its_own_measure():
    mlab, a = SPACES["mlab"], np.array([10.0, 20, 30])
    b = 0.75 * a + 5
    data = HueLoci("one", "One", D65, [mlab.to_xyz(np.column_stack([[50] * 3, a, b]), D65)])
    assert [score(Measure(kind, data), mlab) for kind in ("SD", "D0", "distance")] == pytest.approx(
        [np.degrees(np.arctan2(b, a)).std(ddof=1), 1.7 * 5 / np.hypot(1.7 * 0.75, 1), 1.7 * 4]
    )


def test_the_line_through_the_evidence_is_fitted_with_the_pairs_weights():
    xyz = colour.Lab_to_XYZ([[(50, 0, 0), (50, 0, 0)], [(52, 0, 0), (50, 3, 4)]])
    pairs = Pairs("two", "Two", xyz, np.array([D65, D65]), np.array([1.0, 2]), np.array([9.0, 1]))
    agreement = evidence_plot(Measure("STRESS", pairs), SPACES["cielab"]).content
    assert_allclose(agreement.distances, [2, 5])
    assert agreement.slope == pytest.approx((9 * 1 * 2 + 2 * 5) / (9 * 1**2 + 2**2))
