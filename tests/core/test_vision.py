"""Cones, matching, metamers, mixing, adaptation and deficiency, against other programs."""

import colour
import numpy as np
import pytest
from coloraide import Color
from coloraide.filters import cvd
from numpy.testing import assert_allclose

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.spectra.curves import LIGHTS, REFLECTANCES, SENSORS, Light
from colorlab_gui.core.spectra.viewing import viewing
from colorlab_gui.core.vision import adaptation, matching, mixing
from colorlab_gui.core.vision.cones import glowing_body, sight
from colorlab_gui.core.vision.deficiency import KINDS, Deficiency, copunctal_point
from colorlab_gui.core.vision.metamers import farthest_metamer

NM = np.arange(360, 831)
LINEAR = np.random.default_rng(18).random((60, 3))
PATCHES = REFLECTANCES["colorchecker"].spectra
CONES = "Stockman & Sharpe 2 Degree Cone Fundamentals"


def curves(name):
    table = colour.MSDS_CMFS[name]
    return np.array([np.interp(NM, table.domain, each, 0, 0) for each in table.values.T])


def lab_under(light, spectra):
    weights = curves("CIE 1931 2 Degree Standard Observer") * LIGHTS[light].power
    white = weights.sum(axis=1)
    return colour.XYZ_to_Lab(spectra @ weights.T / white[1], colour.XYZ_to_xy(white))


@pytest.mark.parametrize(
    ("sensor", "name", "channels"),
    [
        ("cie-2015-2", "CIE 2015 2 Degree Standard Observer", "XYZ"),
        ("cie-2015-10", "CIE 2015 10 Degree Standard Observer", "XYZ"),
        ("cones-2", CONES, "LMS"),
        ("cones-10", "Stockman & Sharpe 10 Degree Cone Fundamentals", "LMS"),
    ],
)
def test_the_cie_2015_sensors(sensor, name, channels):
    assert_allclose(SENSORS[sensor].curves, curves(name), atol=1e-9)
    assert SENSORS[sensor].channels == channels


@pytest.mark.parametrize("kelvins", [2000, 5800, 15_000])
def test_the_cones_responses(kelvins):
    light, daylight = colour.colorimetry.planck_law(NM * 1e-9, kelvins, c2=1.4388e-2), LIGHTS["D65"]
    observer = curves("CIE 1931 2 Degree Standard Observer")
    expected = curves(CONES) @ (light * PATCHES[6]) / (observer[1] @ light)
    expected /= curves(CONES) @ daylight.power / (observer[1] @ daylight.power)
    seen = sight(glowing_body(kelvins), PATCHES[6])
    assert_allclose(seen.responses, expected, rtol=1e-6)
    assert_allclose(colour.XYZ_to_xy(seen.xyz), colour.XYZ_to_xy(observer @ (light * PATCHES[6])))


def test_a_light_that_cannot_be_seen_is_dark():
    seen = sight(Light("infrared", "Infrared", 1.0 * (NM > 790), (790, 830)), PATCHES[18])
    assert not seen.responses.any() and not seen.xyz.any()


def test_the_matches_are_wright_and_guilds_and_lead_to_xyz():
    table = colour.MSDS_CMFS["Wright & Guild 1931 2 Degree RGB CMFs"]
    amounts = matching.matching_amounts(table.domain)
    assert_allclose(amounts, table.values, atol=4e-4)
    published = [[0.49, 0.31, 0.2], [0.17697, 0.8124, 0.01063], [0, 0.01, 0.99]]
    assert_allclose(matching.towards_xyz(1), published, atol=3e-4)
    assert (amounts @ matching.towards_xyz(1).T > -1e-12).all()


def test_a_negative_lamp_joins_the_test_light():
    amounts = matching.matching_amounts(500)
    test, lamps = matching.halves(500, amounts)
    assert_allclose(test, lamps)
    assert amounts[0] < 0 < (test - matching.wavelength_xyz(500))[0]
    assert matching.mismatch(500, amounts) == 0
    assert matching.mismatch(500, amounts.clip(0)) > 0.5


@pytest.mark.parametrize(("patch", "other"), [(21, "A"), (21, "FL11"), (0, "FL2"), (3, "LED-RGB1")])
def test_metamers_match_under_one_lamp_and_part_under_another(patch, other):
    pair = np.array([PATCHES[patch], farthest_metamer(PATCHES[patch], viewing(), viewing(other))])
    assert 0 < pair.min() <= pair.max() < 1
    assert colour.delta_E(*lab_under("D65", pair)) < 1e-4
    assert colour.delta_E(*lab_under(other, pair)) >= 10


def test_lamps_add_to_white_and_each_ink_takes_its_lamps_third():
    assert_allclose(mixing.added(np.ones(3)), 1)
    assert_allclose(mixing.subtracted(np.eye(3)), 1 - mixing.added(np.eye(3)), atol=1e-12)
    assert viewing().xyz(mixing.subtracted(np.ones(3)))[1] < 0.04
    assert (NM[mixing.thirds().argmax(axis=1)] // 100).tolist() in ([6, 5, 3], [7, 5, 3])


@pytest.mark.parametrize("name", adaptation.TRANSFORMS)
def test_the_transforms_and_their_errors(name):
    lit, day = viewing("A"), viewing()
    matrix = adaptation.undoing(lit, adaptation.TRANSFORMS[name])
    expected = colour.adaptation.matrix_chromatic_adaptation_VonKries(lit.white, day.white, name)
    assert_allclose(matrix, expected, atol=1e-9)
    assert_allclose(adaptation.undoing(lit, adaptation.TRANSFORMS[name], 0), np.eye(3))
    corrected = colour.XYZ_to_Lab(lit.xyz(PATCHES) @ expected.T, colour.XYZ_to_xy(day.white))
    error = colour.delta_E(corrected, lab_under("D65", PATCHES)).mean()
    assert adaptation.chart_under(lit, matrix).error == pytest.approx(error)


def test_relighting_keeps_white_and_predicts_surfaces_that_it_was_not_fitted_to():
    lit, day = viewing("A"), viewing()
    matrix = adaptation.relighting(lit)
    assert_allclose(matrix @ day.white, lit.white, atol=1e-9)
    guessed = colour.XYZ_to_Lab(day.xyz(PATCHES) @ matrix.T, colour.XYZ_to_xy(lit.white))
    assert colour.delta_E(guessed, lab_under("A", PATCHES)).mean() < 1.5


def by_coloraide(kind, severity, method):
    colours = (Color("srgb-linear", each) for each in LINEAR.tolist())
    return np.array([each.filter(kind, severity, method=method).coords() for each in colours])


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("severity", [0, 0.37, 0.99])
def test_milder_forms_are_machados(kind, severity):
    seen = Deficiency(kind, severity).planes(LINEAR.T).T
    assert_allclose(seen, by_coloraide(kind, severity, "machado"), atol=1e-9)


@pytest.mark.parametrize("kind", KINDS)
def test_dichromats_are_brettels(kind):
    """For protans and deutans ColorAide 8.17 uses each half-plane on the other's side: see below."""
    seen = Deficiency(kind).planes(LINEAR.T).T
    assert_allclose(seen, by_coloraide(kind, 1, "brettel"), atol=2e-5 if kind == "tritan" else 0.04)
    first, second, divide = getattr(cvd, f"BRETTEL_{kind.upper()}")
    colours = [Color("srgb-linear", each) for each in LINEAR.tolist()]
    for each in colours:
        cvd.brettel(
            each, 1, (first, second, divide) if kind == "tritan" else (second, first, divide)
        )
    assert_allclose(seen, [each.coords() for each in colours], atol=2e-5)


@pytest.mark.parametrize("kind", ["protan", "deutan"])
def test_475_and_575_nm_look_the_same_to_a_dichromat(kind):
    """This is what defines the model. The colours are those of the two wavelengths in linear sRGB."""
    anchors = np.array([[-0.2186, 0.11, 1.0233], [1.3339, 0.9085, -0.1392]]).T
    assert_allclose(Deficiency(kind).planes(anchors), anchors, atol=2e-4)


@pytest.mark.parametrize(
    ("kind", "published"),
    [("protan", (0.7465, 0.2535)), ("deutan", (1.4, -0.4)), ("tritan", (0.1748, 0))],
)
def test_colours_on_a_confusion_line_look_alike(kind, published):
    """Smith and Pokorny's points are in Judd's diagram, which differs a little from xy."""
    point, seen = copunctal_point(kind), Deficiency(kind).xyz
    assert_allclose(point[:2] / point.sum(), published, atol=0.03)
    assert_allclose(seen(LINEAR + 0.1 * point / np.abs(point).max()), seen(LINEAR), atol=1e-12)


def test_what_is_no_deficiency_is_refused():
    for arguments in (("green",), ("protan", 1.5)):
        with pytest.raises(InputError):
            Deficiency(*arguments)
