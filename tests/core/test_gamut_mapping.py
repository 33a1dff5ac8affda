"""Area coverage, colour temperature, gradients, and bringing colours into a gamut."""

import json

import colour
import numpy as np
import pytest
from coloraide.everything import ColorAll
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image, ImageCms

from colorlab_gui.core import convert, delta_e_2000
from colorlab_gui.core.diagrams import DIAGRAMS
from colorlab_gui.core.photo.gamut_mapping import mapping, methods_for
from colorlab_gui.core.solids.containment import outside_test
from colorlab_gui.core.solids.outlines import outlines
from colorlab_gui.core.solids.registry import SOLIDS, SolidOptions
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spectra.temperature import isotherm, temperature_of
from colorlab_gui.files.gamuts.stored import PRESS
from colorlab_gui.model.probe.sample import gradient, sample
from tests.support.commands import colorlab
from tests.support.gamuts import PRESS_PROFILE
from tests.support.tables import lamp

RGB = np.random.default_rng(4).random((1500, 3))
WIDE, USUAL = convert(RGB, "rec2020", "xyz"), SolidOptions()


@pytest.mark.parametrize(("diagram", "share"), [("xy", 0.737), ("uv", 0.796)])
def test_srgb_covers_display_p3_by_area(diagram, share):
    found = outlines(
        [SOLIDS["srgb"], SOLIDS["display-p3"], SOLIDS["dci-p3"]], USUAL, DIAGRAMS[diagram]
    )
    assert_allclose(found.coverage[:, :3], [[1, share, share], [1, 1, 1], [1, 1, 1]], atol=6e-4)
    assert found.areas[0] / found.areas[1] == pytest.approx(share, abs=6e-4)


@pytest.mark.parametrize("kelvins", [1200, 2856, 6504, 25_000])
@pytest.mark.parametrize("duv", [-0.03, 0, 0.01])
def test_colour_temperature_agrees_with_ohnos_method(kelvins, duv):
    uv = colour.temperature.CCT_to_uv_Ohno2013([kelvins, duv])
    xyz = colour.xy_to_XYZ(colour.UCS_uv_to_xy(uv))
    assert temperature_of(xyz) == (pytest.approx(kelvins, rel=1e-3), pytest.approx(duv, abs=2e-5))
    assert_allclose(isotherm(kelvins, np.array([duv]))[0], xyz, atol=1e-3)


def test_the_command_gives_a_lights_temperature_and_green_has_none(tmp_path):
    (light,) = json.loads(colorlab("spectrum", lamp(tmp_path, 3000), "--json").out)["spectra"]
    assert (light["cct"], light["duv"]) == (pytest.approx(3000, abs=10), pytest.approx(0, abs=1e-4))
    assert f"{light['cct']:.0f}" in colorlab("spectrum", lamp(tmp_path, 3000)).out.split()
    assert temperature_of(convert([0, 1, 0], "srgb", "xyz")) is temperature_of(np.zeros(3)) is None


@pytest.mark.parametrize("space", ["srgb", "hsl", "oklch", "jzazbz"])
@pytest.mark.parametrize("ends", [("blue", "yellow"), ("crimson", "gold"), ("white", "navy")])
@pytest.mark.parametrize("hue", ["shorter", "longer"])
def test_gradients_agree_with_coloraide(space, ends, hue):
    first, second = (sample(np.array(ColorAll(each).convert("xyz-d65").coords())) for each in ends)
    ours = gradient(first, second, SPACES[space], np.array([0.3]), longer=hue == "longer")
    theirs = ColorAll(ends[0]).mix(ends[1], 0.3, space=space, hue=hue).convert("xyz-d65")
    assert_allclose(ours[0], theirs.coords(), atol=1e-5)


@pytest.mark.parametrize(
    "solid", [SOLIDS["srgb"], SOLIDS["pointer"], PRESS], ids=lambda each: each.id
)
def test_colours_inside_stay_and_the_others_come_to_the_surface(solid):
    was_outside, moved = outside_test(solid)(WIDE), {}
    assert 0.3 < was_outside.mean() < 0.9
    for method in ("clip", "chroma"):
        result = mapping(solid, USUAL, method)(WIDE)
        assert_array_equal(result[~was_outside], WIDE[~was_outside])
        moved[method] = lab = convert(result[was_outside], "xyz", "cielab")
        inward, outward = (
            convert(lab + k * (lab - (55, 0, 0)), "cielab", "xyz") for k in (-0.04, 0.08)
        )
        assert (
            outside_test(solid)(inward).mean() < 0.02 and outside_test(solid)(outward).mean() > 0.95
        )
    before = convert(WIDE[was_outside], "xyz", "cielch")
    after, is_mid = convert(moved["chroma"], "cielab", "cielch"), np.abs(before[:, 0] - 50) < 30
    assert_allclose(after[is_mid][:, ::2], before[is_mid][:, ::2], atol=1e-6)
    if solid.id == "srgb":
        clipped = convert(WIDE[was_outside], "xyz", "srgb").clip(0, 1)
        assert_allclose(convert(moved["clip"], "cielab", "srgb"), clipped, atol=1e-9)
    else:
        start = convert(before, "cielch", "cielab")
        clip, chroma = (np.linalg.norm(each - start, axis=1) for each in moved.values())
        assert (clip < chroma + 1.5).all() and clip.mean() < 0.9 * chroma.mean()


@pytest.mark.parametrize(
    ("method", "intent"), [("perceptual", 0), ("relative", 1), ("saturation", 2)]
)
def test_a_profiles_intents_agree_with_pillow(method, intent):
    codes, press = np.rint(255 * RGB).astype(np.uint8), str(PRESS_PROFILE)
    inks = ImageCms.profileToProfile(
        Image.fromarray(codes[None]),
        ImageCms.createProfile("sRGB"),
        press,
        intent,
        "CMYK",
        flags=ImageCms.Flags.BLACKPOINTCOMPENSATION * (intent == 1),
    )
    shown = ImageCms.profileToProfile(inks, press, ImageCms.createProfile("sRGB"), 1, "RGB")
    ours = convert(mapping(PRESS, USUAL, method)(convert(codes, "srgb", "xyz")), "xyz", "srgb")
    labs = (convert(each, "srgb", "cielab") for each in (ours.clip(0, 1), np.array(shown)[0]))
    assert delta_e_2000(*labs).mean() < 0.4
    assert method in methods_for(PRESS) and method not in methods_for(SOLIDS["srgb"])


def test_a_colour_in_the_hollow_beside_yellow_comes_inside():
    hollow = convert([[97, chroma, 102.5] for chroma in (20, 60, 70)], "cielch", "xyz")
    hollow = hollow[outside_test(SOLIDS["srgb"])(hollow)]
    moved = convert(mapping(SOLIDS["srgb"], USUAL, "chroma")(hollow), "xyz", "linear-srgb")
    assert len(hollow) == 2 and moved.max() < 1.002
