import colour
import numpy as np
import pytest
from coloraide.everything import ColorAll
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from colorlab_gui.core import convert
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spaces.cam16 import ViewingConditions
from colorlab_gui.core.spaces.cielab import CIELAB, MLAB_FORM
from colorlab_gui.core.spaces.lpy import lpy_matrix
from colorlab_gui.core.spaces.rgb import RGB_STANDARDS, standard_primaries
from colorlab_gui.core.spaces.white import D65, white_from_xy

IDS = """xyz xyy lms linear-srgb srgb device-rgb cielab cieluv cam16-ucs oklab prolab mlab lpy lch-py
cielch oklch okhsl hsv hsl display-p3 adobe-rgb rec2020 ipt ictcp jzazbz"""
RANDOM = np.random.default_rng(1)
COLOURS = RANDOM.random((500, 3)) ** 3 @ standard_primaries("rec2020").to_xyz().T
A_XY, D65_XY = (0.44757, 0.40745), (0.3127, 0.3290)
each_space = pytest.mark.parametrize("space", SPACES.ids())


def their_srgb(xyz, white, encode):
    space = colour.RGB_COLOURSPACES["sRGB"].copy()
    space.use_derived_transformation_matrices(True)
    linear = colour.XYZ_to_RGB(xyz, space, white, "Bradford")
    return np.sign(linear) * space.cctf_encoding(np.abs(linear)) if encode else linear


def their_cam16(xyz, white, luminance=64 / (5 * np.pi), background=20, surround="Average"):
    conditions = colour.VIEWING_CONDITIONS_CAM16[surround]
    seen = colour.XYZ_to_CAM16(
        100 * xyz, 100 * colour.xy_to_XYZ(white), luminance, background, conditions
    )
    return colour.JMh_CAM16_to_CAM16UCS(np.stack([seen.J, seen.M, seen.h], axis=-1))


ORACLES = {
    "xyy": (lambda xyz, white: colour.XYZ_to_xyY(xyz), 1e-12),
    "linear-srgb": (lambda xyz, white: their_srgb(xyz, white, False), 1e-10),
    "srgb": (lambda xyz, white: their_srgb(xyz, white, True), 1e-7),
    "cielab": (colour.XYZ_to_Lab, 1e-9),
    "cieluv": (colour.XYZ_to_Luv, 1e-9),
    "cam16-ucs": (their_cam16, 1e-8),
    # colour-science rounds the matrix to two decimals.
    "prolab": (colour.XYZ_to_ProLab, 0.01),
}


def test_the_public_ids_are_all_there():
    assert sorted(SPACES.ids()) == sorted(IDS.split())


@pytest.mark.parametrize("white", [D65_XY, A_XY])
@pytest.mark.parametrize("space", ORACLES)
def test_agrees_with_colour_science(space, white):
    oracle, tolerance = ORACLES[space]
    assert_allclose(
        convert(COLOURS, "xyz", space, white), oracle(COLOURS, np.array(white)), atol=tolerance
    )


THEIR_NAMES = {"cielch": "lch-d65", "adobe-rgb": "a98-rgb"}
CORNERS = np.indices((2, 2, 2)).reshape(3, -1).T[1:-1]
IN_SRGB = convert(np.vstack([RANDOM.random((150, 3)), CORNERS, CORNERS / 2 + 0.1]), "srgb", "xyz")


@pytest.mark.parametrize("space", IDS.split()[14:])
def test_agrees_with_coloraide(space):
    # Beyond sRGB, Okhsl's published formula has poles.
    xyz = IN_SRGB if space == "okhsl" else np.vstack([IN_SRGB, COLOURS[:100], 4 * IN_SRGB[:20]])
    name = THEIR_NAMES.get(space, space)
    theirs = np.array([ColorAll("xyz-d65", each).convert(name).coords() for each in xyz.tolist()])
    ours, polar = convert(xyz, "xyz", space), SPACES[space].polar_form_of
    if polar:
        hue = SPACES[space].polar_channels[2]
        assert ((ours[:, hue] >= 0) & (ours[:, hue] < 360)).all()
        ours[:, hue] -= 360 * np.round((ours[:, hue] - theirs[:, hue]) / 360)
    assert_allclose(ours, theirs, atol=1e-5 if polar else 1e-6, rtol=1e-6)
    assert_allclose(convert(theirs, space, "xyz"), xyz, atol=1e-5)


@pytest.mark.parametrize(
    "space", [each for each in SPACES if each.polar_form_of], ids=lambda each: each.id
)
def test_greys_have_no_chroma_and_a_hue_of_zero(space):
    polar = convert(np.outer([0, 0.001, 0.5, 1], [1, 1, 1]), "srgb", space.id)
    assert_allclose(polar[:, list(space.polar_channels[1:])], 0, atol=1e-11)
    assert_allclose(
        space.cartesian.to_xyz(space.cartesian.from_xyz(COLOURS, D65), D65), COLOURS, atol=1e-9
    )


def test_oklch_is_exactly_the_polar_form_of_oklab():
    assert_allclose(convert([0.5, 0, 0.1], "oklab", "oklch"), [0.5, 0.1, 90])
    assert_allclose(convert([0.5, 0.1, 180], "oklch", "oklab"), [0.5, -0.1, 0], atol=1e-15)


def test_whole_types_of_encoded_rgb_fill_their_range():
    orange = convert([1, 128 / 255, 0], "display-p3", "cielab")
    assert_allclose(convert(np.uint8([255, 128, 0]), "display-p3", "cielab"), orange)
    assert_allclose(convert(np.array([65535, 128 * 257, 0], ">u2"), "p3", "lab"), orange)
    assert_allclose(convert(np.uint8([50, 20, 0]), "cielab", "cielch"), [50, 20, 0])
    assert convert([2, 0, 0], "srgb", "linear-srgb")[0] > 4


@pytest.mark.parametrize(
    ("name", "theirs"), [("D50", "D50"), ("a", "A"), ("F2", "FL2"), ("d65", "D65")]
)
def test_a_white_by_its_name(name, theirs):
    white = convert([100, 0, 0], "L*a*b*", "xyY", name)[:2]
    assert_allclose(white, colour.CCS_ILLUMINANTS["cie_2_1931"][theirs], atol=2e-4)


def test_oklab_and_lms_agree_with_colour_science():
    assert_allclose(convert(COLOURS, "xyz", "oklab"), colour.XYZ_to_Oklab(COLOURS), atol=1e-10)
    cones = colour.appearance.hunt.MATRIX_XYZ_TO_HPE
    assert_allclose(convert(COLOURS, "xyz", "lms"), COLOURS @ cones.T / (cones @ D65), atol=1e-12)


def test_cam16_viewing_conditions_are_adjustable():
    ours = ViewingConditions(318.3, 35, "dim").from_xyz(COLOURS, D65)
    assert_allclose(ours, their_cam16(COLOURS, np.array(D65_XY), 318.3, 35, "Dim"), atol=1e-8)


def test_prolab_gives_its_authors_values():
    published = [
        (43.0329, 351.8970, 27.5379),
        (100, -122.3544, 40.0567),
        (62.6014, -8.3287, -90.9832),
        (100, 0, 0),
    ]
    assert_allclose(convert([*np.diag(D65), D65], "xyz", "prolab"), published, atol=0.01)


def test_prolab_has_no_image_beyond_its_horizon():
    assert np.isnan(convert([-1, -1, -1], "xyz", "prolab")).all()


def test_lpy_has_the_published_matrix():
    published = [[0.2126, 0.7152, 0.0722], [0.6468, -0.6468, 0], [0.7325, 0.2649, -0.9974]]
    assert_allclose(convert(np.eye(3), "linear-srgb", "lpy").T, published, atol=1e-4)
    assert convert([1, 1, 0], "srgb", "lch-py")[2] == pytest.approx(90)


@pytest.mark.parametrize("rgb", RGB_STANDARDS)
def test_lpy_primaries_are_unit_vectors_that_sum_to_lightness(rgb):
    matrix = lpy_matrix(standard_primaries(rgb).to_xyz()[1])
    assert_allclose(np.linalg.norm(matrix, axis=0), 1)
    assert_allclose(matrix.sum(axis=1), [1, 0, 0], atol=1e-12)


def test_mlab_has_the_published_knee_and_a_smooth_toe():
    assert MLAB_FORM.knee == pytest.approx(0.0125, abs=5e-5)
    around = MLAB_FORM.lightness(MLAB_FORM.knee + np.array([-1e-7, 0, 1e-7]))
    assert around[2] - around[1] == pytest.approx(around[1] - around[0], rel=1e-4)


def test_device_rgb_has_the_published_matrix():
    assert_allclose(convert([0, 0, 1e6], "device-rgb", "xyz"), [10.0585, 6.0363, 80.9631])


@each_space
@given(st.tuples(*[st.integers(0, 2000)] * 3), st.sampled_from([D65_XY, A_XY]))
def test_round_trip(space, amounts, white):
    xyz = standard_primaries("rec2020").to_xyz() @ (np.array(amounts) / 1500) ** 3
    assert_allclose(convert(convert(xyz, "xyz", space, white), space, "xyz", white), xyz, atol=1e-9)


@pytest.mark.parametrize("white", [D65_XY, A_XY])
def test_cam16_is_unchanged_for_every_spectral_colour(white):
    spectral = colour.MSDS_CMFS["CIE 1931 2 Degree Standard Observer"].values
    assert_allclose(
        convert(spectral, "xyz", "cam16-ucs", white),
        their_cam16(spectral, np.array(white)),
        atol=1e-7,
    )


def test_cam16_does_not_pinch_where_lightness_passes_zero():
    jab = convert(np.linspace([0.14, 0.02, 0.65], [0.11, -0.04, 0.65], 200), "xyz", "cam16-ucs")
    assert jab[0, 0] > 0 > jab[-1, 0]
    assert np.hypot(jab[:, 1], jab[:, 2]).min() > 25


def test_cam16_round_trips_imaginary_colours():
    imaginary = RANDOM.uniform(-0.3, 1, (2000, 3))
    assert_allclose(
        convert(convert(imaginary, "xyz", "cam16-ucs"), "cam16-ucs", "xyz"), imaginary, atol=1e-7
    )


@each_space
def test_black_is_finite_both_ways(space):
    black = convert([0, 0, 0], "xyz", space)
    assert np.isfinite(black).all()
    assert_allclose(convert(black, space, "xyz"), 0, atol=1e-12)


@each_space
def test_shapes_are_kept_and_nan_stays_in_its_own_colour(space):
    values = np.full((2, 4, 3), 0.3)
    values[0, 0, 1], values[0, 1, 0] = np.nan, np.inf
    for result in (convert(values, "xyz", space), convert(values, space, "xyz")):
        assert result.shape == values.shape
        assert np.isnan(result[0, 0]).any()
        assert np.isfinite(result[1]).all()
        assert not np.shares_memory(result, values)
    assert convert(np.empty((0, 3)), "xyz", space).shape == (0, 3)


def test_srgb_white_is_neutral_under_another_white():
    assert_allclose(
        convert([1, 1, 1], "srgb", "cielab", white_from_xy(*A_XY)), [100, 0, 0], atol=1e-9
    )


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (([1, 2], "xyz", "srgb"), "shape"),
        (("red", "xyz", "srgb"), "numbers"),
        (([1, 2, 3], "xyz", "hsw"), "Unknown colour space 'hsw'"),
        (([1, 2, 3], "xyz", "cielab", "D51"), "Unknown light 'D51'"),
        (([1, 2, 3], "xyz", "cielab", [1, 0, 1]), "white"),
    ],
)
def test_bad_arguments_name_the_cause(arguments, words):
    with pytest.raises(ValueError, match=words):
        convert(*arguments)


@each_space
def test_a_large_array_gives_what_its_parts_give(space):
    many = np.tile(COLOURS, (3, 30, 1))
    converted = convert(many, "xyz", space)
    assert_allclose(converted, np.tile(convert(COLOURS, "xyz", space), (3, 30, 1)), 1e-9, 1e-9)


@pytest.mark.parametrize(
    "space", ["cielab", "cieluv", "cam16-ucs", "oklab", "prolab", "mlab", "srgb"]
)
def test_a_white_of_100_gives_the_same_coordinates_as_a_white_of_1(space):
    assert_allclose(
        convert(100 * COLOURS, "xyz", space, 100 * D65), convert(COLOURS, "xyz", space), atol=1e-8
    )


@pytest.mark.parametrize("count", [2, 3, 4])
def test_cielab_takes_a_white_for_each_colour(count):
    whites_xy = np.array([A_XY, D65_XY, (1 / 3, 1 / 3), (0.3457, 0.3585)])[:count]
    xyz, whites = COLOURS[:count], colour.xy_to_XYZ(whites_xy)
    lab = CIELAB.from_xyz(xyz, whites)
    assert_allclose(lab, colour.XYZ_to_Lab(xyz, whites_xy), atol=1e-10)
    assert_allclose(CIELAB.to_xyz(lab, whites), xyz, atol=1e-12)


@pytest.mark.parametrize("order", ["C", "F"])
@pytest.mark.parametrize("space", ["cielab", "mlab", "prolab", "cielch"])
def test_many_colours_come_out_as_a_few_do(space, order):
    many = np.tile(COLOURS, (80, 1)).copy(order)
    few = convert(COLOURS, "xyz", space, A_XY)
    assert_allclose(convert(many, "xyz", space, A_XY), np.tile(few, (80, 1)), atol=1e-10)
