"""Every kind of fact, against a value worked out here or an expected one."""

from functools import cache

import colour
import numpy as np
import pytest
from coloraide import Color

from colorlab_gui.core.spectra.curves import LIGHTS, REFLECTANCES
from colorlab_gui.core.spectral_models import VON_MISES
from colorlab_gui.core.spectral_models.base import Setting
from colorlab_gui.core.underwater.conditions import Conditions
from colorlab_gui.core.underwater.contrast import vanishing_distance
from colorlab_gui.core.underwater.waters import WATERS
from colorlab_gui.core.uniformity.measures import mixture_lines
from colorlab_gui.files.plain import Reader
from colorlab_gui.model.lessons.facts import FACTS, fill_in
from colorlab_gui.model.scene import Scene
from colorlab_gui.model.spectra.folds import random_fold_sets
from tests.support.shared import expected_rows

REQUESTS = """volume srgb cielab; volume srgb mlab; volume luther-nyberg xyz; volume rec2020 xyz
coverage srgb display-p3 cielab; coverage srgb pointer cielab; coverage d65-object rec2020 xyz
coverage von-mises luther-nyberg prolab; coverage banded luther-nyberg prolab; luminance G
U xyz; U cielab; U prolab; U cam16-ucs; H device-rgb; H prolab; H cielab; LU cielab; LU mlab; LU xyy
GU xyy; GU cielab; axis-ratio cam16-ucs; axis-ratio oklab; area-spread xyy; longest-ellipse cielab
bend cielab; bend prolab; noise 10000; reach gaussian; reach von-mises; reach banded
halved-checkerboard lpy; halved-checkerboard srgb; constancy von-mises; constancy banded
fold-error D65; grey-world-error D65; random-fold-error D65 90; random-grey-world-error D65 50
transmission I 650 10; transmission 5C 450 5; visibility 5C; water-error channelwise
water-error banded; water-error spectral; diagram-share srgb; amount R; amount Y; amount x
stored 18; confused typical""".replace("\n", "; ").split("; ")
# Their sums are tested with the pages' own, and the course's test finds them on the screen.
OF_THE_PAGES = {"cone", "mismatch", "adaptation-error", "chart-error", "volume-left"}

NM = np.arange(360, 831)
OBSERVER = colour.MSDS_CMFS["CIE 1931 2 Degree Standard Observer"].values
D65 = colour.SDS_ILLUMINANTS["D65"]
DAYLIGHT = np.interp(NM, D65.domain, D65.values)
IN_DAYLIGHT = OBSERVER * DAYLIGHT[:, None] / (DAYLIGHT @ OBSERVER[:, 1])
WHITE = colour.xy_to_XYZ([0.3127, 0.3290])
PHASE = 2 * np.pi * (NM - 360) / 470
CIRCLE = np.array([np.ones(len(NM)), np.sin(PHASE), np.cos(PHASE)])
RGB_NAMES = {"srgb": "sRGB", "display-p3": "Display P3", "rec2020": "ITU-R BT.2020"}
LAB_CONSTANTS = {"cielab": (16, 500, 200, 1 / 3), "mlab": (14.4, 311.5, 111.0, 0.3684)}


def tabulated(study, key):
    """An expected figure and its tolerance."""
    (row,) = (row for row in expected_rows() if (row["study"], row["id"]) == (study, key))
    return float(row["expected"]), float(row["tolerance"])


def rgb_to_xyz(rgb):
    space = colour.RGB_COLOURSPACES[RGB_NAMES[rgb]]
    return colour.normalised_primary_matrix(space.primaries, space.whitepoint)


def midpoints(count):
    return (np.arange(count) + 0.5) / count


def bands(lower, upper):
    return np.array([lower > NM, (lower <= NM) & (upper > NM), upper <= NM], float)


def cube_cells(rgb, space, count):
    """The XYZ of an RGB cube's cells, and each one's volume in the space, from the Jacobian."""
    roots = np.stack(np.meshgrid(*[midpoints(count)] * 3), axis=-1).reshape(-1, 3)
    xyz = roots**2 @ rgb_to_xyz(rgb).T
    volumes = np.linalg.det(rgb_to_xyz(rgb)) * (2 * roots / count).prod(axis=1)
    if space == "xyz":
        return xyz, volumes
    offset, a_scale, b_scale, exponent = LAB_CONSTANTS[space]
    knee = (offset / (100 + offset) / (1 - exponent)) ** (1 / exponent)
    slopes = exponent * np.maximum(xyz / WHITE, knee) ** (exponent - 1) / WHITE
    return xyz, volumes * (100 + offset) * a_scale * b_scale * slopes.prod(axis=1)


def pointer_cells():
    """The same in CIELAB, for wedges that run from grey to the table's rim."""
    table = colour.LCHab_to_Lab(colour.models.DATA_POINTER_GAMUT_VOLUME).reshape(16, 36, 3)
    steps = midpoints(4)[:, None, None, None]
    rings = (table[:-1] + steps * np.diff(table, axis=0)).reshape(-1, 36, 3)
    edges = np.roll(rings, -1, axis=1) - rings
    areas = rings[..., 1] * edges[..., 2] - rings[..., 2] * edges[..., 1]
    lab = np.array([(rings + steps * edges) * (1, r, r) for r in np.sqrt(midpoints(40))])
    return colour.Lab_to_XYZ(lab).reshape(-1, 3), np.broadcast_to(areas, lab.shape[:-1]).ravel()


def in_object_solid(xyz):
    """A zonohedron has a pair of facets for each pair of its generators, here 5 nm wide."""
    generators = IN_DAYLIGHT[20:370].reshape(-1, 5, 3).sum(axis=1)
    normals = np.cross(*generators[np.array(np.triu_indices(len(generators), 1))])
    limits = np.abs(normals @ generators.T).sum(axis=1) / 2
    offsets = np.array_split(xyz - generators.sum(axis=0) / 2, 500)
    return np.concatenate([(np.abs(each @ normals.T) <= limits).all(axis=1) for each in offsets])


def volume(solid, space):
    if solid in RGB_NAMES:
        # The midpoint rule's error falls with the square of the step, and is extrapolated away.
        coarse, fine = (cube_cells(solid, space, count)[1].sum() for count in (30, 60))
        return (4 * fine - coarse) / 3
    return tabulated("solids", f"volume/{solid}/{space}")


def coverage(covering, covered, space):
    if covered == "luther-nyberg":
        # A model's body lies wholly inside it.
        body, error = tabulated("model-bodies", f"volume/{covering}/{space}")
        return tuple(100 * np.array([body, error]) / volume(covered, space)[0])
    xyz, volumes = pointer_cells() if covered == "pointer" else cube_cells(covered, space, 40)
    if covering == "d65-object":
        inside = in_object_solid(xyz)
    else:
        inside = np.abs(xyz @ np.linalg.inv(rgb_to_xyz(covering)).T - 0.5).max(axis=1) <= 0.5
    return 100 * np.average(inside, weights=volumes), 0.3


def cam16_ucs(xyz):
    seen = colour.XYZ_to_CAM16(100 * xyz, 100 * WHITE, 64 / (5 * np.pi), 20)
    return colour.JMh_CAM16_to_CAM16UCS(np.stack([seen.J, seen.M, seen.h], axis=-1))


CONVERSIONS = {
    "xyy": lambda xyz: np.roll(colour.XYZ_to_xyY(xyz), 1, axis=-1),
    "cielab": colour.XYZ_to_Lab,
    "prolab": colour.XYZ_to_ProLab,
    "oklab": colour.XYZ_to_Oklab,
    "cam16-ucs": cam16_ucs,
}


def macadam(space):
    """The major and the minor semi-axes at L* = 50, from small steps along the observed ones."""
    x, y, major, minor, degrees = colour.models.DATA_MACADAM_1942_ELLIPSES[:, :5].T
    axes = np.array([major, 1j * minor]) * np.exp(1j * np.radians(degrees))
    xy = x + 1j * y + np.multiply.outer([1e-7, -1e-7], axes)
    level = np.full(xy.shape, (66 / 116) ** 3)
    ends = CONVERSIONS[space](colour.xyY_to_XYZ(np.stack([xy.real, xy.imag, level], axis=-1)))
    return np.linalg.svd((ends[0] - ends[1])[..., 1:].swapaxes(0, 1), compute_uv=False).T


def evenness(kind, space, combine):
    if space not in CONVERSIONS:
        return tabulated("ellipses", f"{kind}/{space}/macadam")
    values = combine(*macadam(space))
    return 100 * values.std() / np.sqrt(np.mean(values**2))


def bend(space):
    lines = CONVERSIONS[space](mixture_lines(500, through_black=False))
    offsets, chords = lines - lines[:, :1], lines[:, -1:] - lines[:, :1]
    lengths = np.linalg.norm(chords, axis=-1, keepdims=True)
    across = offsets - chords * (offsets * chords).sum(axis=-1, keepdims=True) / lengths**2
    return 100 * (np.linalg.norm(across, axis=-1).max(axis=1) / lengths.ravel()).mean()


def halved_checkerboard(space):
    luminance = {"lpy": 0.5, "srgb": colour.cctf_decoding(0.5), "cielab": (66 / 116) ** 3}[space]
    return 255 * colour.cctf_encoding(luminance), 1e-6


def area(xyz):
    x, y = colour.XYZ_to_xy(xyz).T
    return abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2


def reach(model):
    if model == "banded":
        return 100 * area(bands(489, 572) @ IN_DAYLIGHT) / area(OBSERVER)
    if model == "gaussian":
        # The narrowest peaks trace the locus, and the widest tend to exponentials.
        exponents = np.outer(np.sinh(np.linspace(6, -6, 400)) / 200, NM)
        slopes = np.exp(exponents - exponents.max(axis=1, keepdims=True))
        return 100 * area(np.vstack([OBSERVER, slopes @ IN_DAYLIGHT])) / area(OBSERVER)
    share = 100 * np.array(tabulated("model-bodies", f"reach/{model}/xy")) / area(OBSERVER)
    return tuple(share)


def von_mises(xyz):
    """The c (..., 3) for which the light exp(c·CIRCLE) has this XYZ, by Newton's method."""
    moments = (OBSERVER[:, :, None] * CIRCLE.T[:, None]).reshape(-1, 9)
    c = np.zeros(xyz.shape)
    for _ in range(40):
        slopes = (np.exp(c @ CIRCLE) @ moments).reshape(*xyz.shape, 3)
        misses = np.log(xyz / slopes[..., 0])
        if np.abs(misses).max() < 1e-10:
            return c
        c += np.linalg.solve(slopes / slopes[..., :1], misses[..., None])[..., 0].clip(-1, 1)
    raise AssertionError("Newton's method did not converge.")


def constancy(model):
    def recovered(spectra):
        if model == "von-mises":
            return np.exp(von_mises(spectra @ OBSERVER) @ CIRCLE)
        return spectra @ OBSERVER @ np.linalg.inv(bands(489, 572) @ OBSERVER) @ bands(489, 572)

    def chromaticity(spectra):
        responses = spectra @ OBSERVER / OBSERVER.sum(axis=0)
        plane = np.array([[-1, -1, 2], [1, -1, 0]]).T / (3 * np.sqrt(2), np.sqrt(6))
        return responses / np.linalg.norm(responses, axis=-1, keepdims=True) @ plane

    kelvins = 1e6 / np.linspace(1e6 / 30_000, 1e6 / 2000, 11)
    lights = np.array([colour.colorimetry.planck_law(NM * 1e-9, each) for each in kelvins])
    lights, surfaces = (lights / lights[:, 200:201])[:, None], REFLECTANCES["vrhel"].spectra
    nothing, corrected = (
        np.linalg.norm(chromaticity(each) - chromaticity(surfaces), axis=-1).mean()
        for each in (lights * surfaces, recovered(lights * surfaces) / recovered(lights))
    )
    return nothing / corrected


@cache
def folds_in_daylight():
    """The XYZ and the von Mises shape of each strip of 60° grooves, by the radiosity equation."""
    ends = np.linspace(0, 1, 49)
    strings = np.sqrt(ends[:, None] ** 2 + ends**2 - np.outer(ends, ends))
    factors = 24 * (strings[1:, :-1] + strings[:-1, 1:] - strings[1:, 1:] - strings[:-1, :-1])
    gains, modes = np.linalg.eigh(factors)
    surfaces, sky = REFLECTANCES["colorchecker"].spectra[:18, :, None], 1 - factors.sum(axis=1)
    radiosity = (surfaces * (sky @ modes) / (1 - surfaces * gains)) @ modes.T
    xyz = radiosity.swapaxes(1, 2) @ IN_DAYLIGHT
    return xyz, von_mises(xyz)[..., 1:]


def fold_errors(light, members):
    """The degrees by which the folds' lines, and grey-world, miss the light."""
    assert light == "D65"
    xyz, tracks = (each[list(members)] for each in folds_in_daylight())
    normals = np.array([np.linalg.eigh(np.cov(track.T))[1][:, 0] for track in tracks])
    meeting = np.linalg.lstsq(normals, (normals * tracks.mean(axis=1)).sum(axis=1))[0]
    guesses = np.array([np.exp(meeting @ CIRCLE[1:]) @ OBSERVER, xyz.mean(axis=(0, 1))])
    true = IN_DAYLIGHT.sum(axis=0)
    cosines = guesses @ true / np.linalg.norm(guesses, axis=1) / np.linalg.norm(true)
    return np.degrees(np.arccos(cosines))


@cache
def random_fold_errors(light):
    sets = random_fold_sets(LIGHTS[light], 7, 60, VON_MISES, Setting()).members
    return np.array([fold_errors(light, each) for each in sets]).T


def transmission(water, nanometres, metres):
    # Jerlov 1968 tabulates the share that one metre passes.
    table = {("I", "475"): 0.982, ("I", "650"): 0.70, ("5C", "450"): 0.60, ("5C", "550"): 0.72}
    return 100 * table[water, nanometres] ** float(metres)


def visibility(water):
    # This goes through the solved daylight, which the fact does not.
    return vanishing_distance(Conditions(water=WATERS[water]))


def water_error(method):
    if method == "spectral":
        return tabulated("underwater-methods", "vrhel/spectral")
    white, surfaces = IN_DAYLIGHT.sum(axis=0), REFLECTANCES["vrhel"].spectra
    srgb = colour.chromatic_adaptation(rgb_to_xyz("srgb").T, WHITE, white, transform="Bradford")
    primaries = bands(500, 578) @ OBSERVER if method == "banded" else srgb
    curves = OBSERVER @ np.linalg.inv(primaries)
    kd = np.array([water.attenuation for water in WATERS])
    passed = np.exp(-np.multiply.outer(np.arange(1, 11), kd)).reshape(100, 1, -1)
    in_air = surfaces @ IN_DAYLIGHT @ np.linalg.inv(primaries)
    guessed = in_air * (passed @ curves / curves.sum(axis=0)) @ primaries
    exact = surfaces @ (passed.swapaxes(1, 2) * IN_DAYLIGHT)
    lab = colour.XYZ_to_Lab(np.array([guessed, exact]), colour.XYZ_to_xy(white))
    return colour.delta_E(*lab, "CIE 2000").mean()


USUAL_PATCHES = (6, 12, 13, 14, 15, 16, 17)
# Each gives a value, or a value and how far it may be out, in the unit that a lesson shows.
ORACLES = {
    "volume": volume,
    "coverage": coverage,
    "luminance": lambda primary: 100 * rgb_to_xyz("srgb")[1, "RGB".index(primary)],
    "U": lambda space: tabulated("uniformity", f"U/{space}"),
    "H": lambda space: tabulated("uniformity", f"H/{space}"),
    "LU": lambda space: evenness("LU", space, np.divide),
    "GU": lambda space: evenness("GU", space, np.multiply),
    "area-spread": lambda space: (areas := np.multiply(*macadam(space))).max() / areas.min(),
    "longest-ellipse": lambda space: np.divide(*macadam(space)).max(),
    "bend": bend,
    "noise": lambda counts: np.sqrt(3.38 * float(counts) + 744),
    "reach": reach,
    "halved-checkerboard": halved_checkerboard,
    "constancy": constancy,
    "fold-error": lambda light: fold_errors(light, USUAL_PATCHES)[0],
    "grey-world-error": lambda light: fold_errors(light, USUAL_PATCHES)[1],
    "random-fold-error": lambda light, at: np.percentile(random_fold_errors(light)[0], int(at)),
    "random-grey-world-error": lambda light, at: np.percentile(
        random_fold_errors(light)[1], int(at)
    ),
    "transmission": transmission,
    "visibility": visibility,
    "water-error": water_error,
    "axis-ratio": lambda space: np.median(np.divide(*macadam(space))),
    "diagram-share": lambda _: 100 * area(rgb_to_xyz("srgb").T) / area(OBSERVER),
    "amount": {"R": 24.526, "Y": 87 * 0.17697, "x": 0.5125}.get,  # the CIE's tables at 580 nm
    "stored": lambda percent: 255 * (float(percent) / 100) ** (1 / 2.2),
    "confused": lambda _: (Color("#ff7f0e").delta_e("#bcbd22", method="2000"), 0.01),
}


def assert_agrees(shown, request):
    """The text is the independent value, rounded to the digits that it shows."""
    name, *arguments = request.split()
    value, error = np.append(ORACLES[name](*arguments), 0)[:2]
    digits = shown.rstrip("%°").replace(",", "")
    # Volumes have four significant digits.
    step = 10.0 ** (len(digits) - 4 if "," in shown else -len(digits.partition(".")[2]))
    assert float(digits) == pytest.approx(value, abs=step / 2 + error), request


@pytest.mark.parametrize("fact", REQUESTS)
def test_a_fact_is_its_independent_value(fact):
    assert_agrees(fill_in(f"{{{fact}}}"), fact)


WATER = {"underwater": {"scene": {"optics": "attenuation", "water": "5C", "distance": 5.0}}}
IN_SCENES = [
    ("passed 450", WATER, "7.8%"),  # 0.60⁵
    ("lost-at scattering", {"underwater": {"scene": {"water": "5C"}}}, fill_in("{visibility 5C}")),
    ("volume srgb", {"gamuts": {"spaces": ["xyz"] * 4}}, "0.2071"),  # the matrix's determinant
    ("coverage srgb display-p3", {"gamuts": {"page": "chromaticity", "diagram": "uv"}}, "79.6%"),
    ("noise 0", {"noise": {"read_variance": 400.0}}, "20"),
    ("stored 50", {"vision": {"gamma": {"curve": "cielab"}}}, "76"),
    (
        "volume-seen xyz",
        {"vision": {"deficiency": {"severity": 0.3}}},
        "51%",
    ),  # Machado's determinant
]


@pytest.mark.parametrize(("fact", "scene", "expected"), IN_SCENES)
def test_a_fact_is_that_of_its_scene(fact, scene, expected):
    assert fill_in(f"{{{fact}}}", scene=Reader(None).read(Scene, scene)) == expected


@pytest.mark.parametrize(
    ("fact", "scene"),
    [
        ("H prolab", {"noise": {"gain": 0.5}}),
        ("GU cielab", {"workspace": "ellipses", "ellipses": {"lightness": 8.0}}),
        ("reach banded", {"spectra": {"conditions": {"band_edges": [470.0, 600.0]}}}),
        ("constancy banded", {"spectra": {"constancy": {"light_sets": ["fluorescent"]}}}),
        ("fold-error A", {"spectra": {"folds": {"patches": [6, 12, 13]}}}),
    ],
)
def test_a_fact_follows_its_scenes_settings(fact, scene):
    assert fill_in(f"{{{fact}}}", scene=Reader(None).read(Scene, scene)) != fill_in(f"{{{fact}}}")


def test_no_kind_of_fact_is_left_out():
    tested = {each.split()[0] for each in (*REQUESTS, *(each[0] for each in IN_SCENES))}
    assert set(FACTS) == tested | OF_THE_PAGES
