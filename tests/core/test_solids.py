import colour
import numpy as np
import pytest
import trimesh
from numpy.testing import assert_allclose
from scipy.spatial import ConvexHull

from colorlab_gui.core import convert
from colorlab_gui.core.diagrams import DIAGRAMS
from colorlab_gui.core.geometry.triangles import boundary_edges, face_edges
from colorlab_gui.core.solids import zonohedra
from colorlab_gui.core.solids.containment import outside_test
from colorlab_gui.core.solids.measures import measure
from colorlab_gui.core.solids.reach import reach
from colorlab_gui.core.solids.registry import SOLIDS, SolidOptions
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spaces.rgb import Primaries, standard_primaries
from colorlab_gui.core.spectra.curves import LIGHTS, REFLECTANCES, SENSORS
from colorlab_gui.core.spectra.viewing import viewing
from colorlab_gui.core.spectral_models import MODELS
from colorlab_gui.core.spectral_models.base import Setting

PROPHOTO = Primaries((0.7347, 0.2653), (0.1596, 0.8404), (0.0366, 0.0001), (0.3457, 0.3585))
CASES = [(solid.id, SolidOptions()) for solid in SOLIDS]
CASES += [("object", SolidOptions(LIGHTS["D65"], sensor)) for sensor in SENSORS]
CASES += [("custom-rgb", SolidOptions(primaries=PROPHOTO))]


@pytest.mark.parametrize(("solid", "options"), CASES, ids=[name for name, _ in CASES])
def test_no_nan_hole_or_spike_in_any_space(solid, options):
    mesh = SOLIDS[solid].mesh(options)
    assert len(boundary_edges(mesh.faces)) == 0
    assert trimesh.Trimesh(mesh.xyz, mesh.faces, process=False).volume == pytest.approx(
        mesh.volume(SPACES["xyz"])
    )
    assert np.isfinite(mesh.colours).all()
    edges = face_edges(mesh.faces).reshape(-1, 2)
    # Oklab's cube roots turn at right angles among colours with negative XYZ, so those are left out.
    starts, ends = edges[(edges[:, 0] < edges[:, 1]) & (mesh.xyz[edges].min(axis=(1, 2)) >= 0)].T
    for space in SPACES:
        points = mesh.coordinates(space)
        assert np.isfinite(points).all()
        # A spike either leaves the scale of real gamuts, or lies between two vertices.
        size = np.linalg.norm(np.ptp(points, axis=0))
        assert size < 5 * np.linalg.norm(np.ptp(SOLIDS["srgb"].mesh().coordinates(space), axis=0))
        middles = space.cartesian.from_xyz((mesh.xyz[starts] + mesh.xyz[ends]) / 2, mesh.white)
        strays = np.linalg.norm(middles - (points[starts] + points[ends]) / 2, axis=1)
        assert (
            strays - np.linalg.norm(points[ends] - points[starts], axis=1) / 2
        ).max() < 0.05 * size, space.id


@pytest.mark.parametrize("sensor", SENSORS.ids())
def test_random_reflectances_lie_inside_their_object_solid(sensor):
    seen, random = viewing("FL2", sensor), np.random.default_rng(5)
    mesh = SOLIDS["object"].mesh(SolidOptions(LIGHTS["FL2"], SENSORS[sensor]), fine=True)
    # The spectra that go farthest in random directions are the hardest cases.
    extremes = random.standard_normal((150, 3)) @ seen.weights > 0
    blocks = np.repeat(random.random((100, 40)) > 0.5, 12, axis=1)[:, :471]
    xyz = seen.xyz(
        np.vstack(
            [extremes, blocks, random.random((50, 471)), REFLECTANCES["colorchecker"].spectra]
        )
    )
    surface = trimesh.Trimesh(mesh.xyz, mesh.faces, process=False)
    is_sizeable = surface.area_faces > 1e-9
    normals, corners = surface.face_normals[is_sizeable], surface.triangles[is_sizeable, 0]
    if SENSORS[sensor].channels != "RGB":
        # An eye's facets in the far red are not quite convex, so the hull stands in for them.
        planes = ConvexHull(mesh.xyz).equations
        normals, offsets, tolerance = planes[:, :3], -planes[:, 3], 2e-5
    else:
        offsets, tolerance = (normals * corners).sum(axis=1), 1e-6
    pieces = (slice(start, start + 512) for start in range(0, len(normals), 512))
    assert max((xyz @ normals[each].T - offsets[each]).max() for each in pieces) < tolerance


def test_a_kept_reach_follows_the_light_the_edges_and_the_diagram():
    """A banded model reaches the triangle of its three bands' colours."""
    for light, edges, diagram in (
        ("D65", (489, 572), "xy"),
        ("A", (489, 572), "xy"),
        ("A", (520, 600), "xy"),
        ("A", (520, 600), "uv"),
    ):
        banded, setting = MODELS["banded"], Setting(viewing(light), band_edges=edges)
        corners = colour.XYZ_to_xy(setting.viewing.xyz(banded.spectrum(np.eye(3), setting)))
        triangle = ConvexHull(corners if diagram == "xy" else colour.xy_to_Luv_uv(corners))
        found = reach(banded, setting, DIAGRAMS[diagram])
        assert found.area == pytest.approx(triangle.volume, rel=0.005)
        other_range = Setting(viewing(light), visible=(400, 700), band_edges=edges)
        assert reach(banded, other_range, DIAGRAMS[diagram]) is found


def test_a_cameras_solid_is_larger_than_its_band_spectra_reach():
    generators = viewing("D65", "nikon-d5100").weights.T[20:420].reshape(-1, 5, 3).sum(axis=1)
    exact, bands = (
        abs(trimesh.Trimesh(solid.points, solid.faces, process=False).volume)
        for solid in (zonohedra.from_any(generators), zonohedra.from_bands(generators))
    )
    determinants = np.einsum("ijk,lk->ijl", np.cross(generators[:, None], generators), generators)
    assert exact == pytest.approx(np.abs(determinants).sum() / 6, rel=1e-9)
    assert bands < exact * (1 - 1e-4)


@pytest.mark.parametrize(
    ("solid", "sensor"), [("object", "cie-1931"), ("object", "canon-5d2"), ("von-mises", "")]
)
def test_each_vertex_has_the_reflectance_that_makes_it(solid, sensor):
    mesh = SOLIDS[solid].mesh(SolidOptions(sensor=SENSORS[sensor or "cie-1931"]))
    spectra = mesh.reflectances(np.arange(len(mesh.xyz)))
    assert spectra.min() >= 0
    assert spectra.max() <= 1
    assert_allclose(mesh.viewing.xyz(spectra), mesh.xyz, atol=1e-6)


def test_pointers_gamut_passes_through_its_table():
    mesh = SOLIDS["pointer"].mesh()
    lab = convert(mesh.xyz, "xyz", "cielab", mesh.white)
    table = colour.LCHab_to_Lab(colour.models.DATA_POINTER_GAMUT_VOLUME)
    assert max(np.linalg.norm(lab - point, axis=1).min() for point in table) < 1e-6


def test_coverage_agrees_with_sampling():
    ids = ("srgb", "display-p3", "adobe-rgb")
    shares = measure([SOLIDS[each] for each in ids], SolidOptions(), SPACES["cielab"]).coverage
    lab = np.random.default_rng(6).uniform((0, -140, -120), (100, 110, 130), (600_000, 3))
    xyz = colour.Lab_to_XYZ(lab)
    inside = np.array(
        [
            np.abs(xyz @ np.linalg.inv(standard_primaries(each).to_xyz()).T - 0.5).max(axis=1)
            <= 0.5
            for each in ids
        ]
    )
    assert_allclose(shares, (inside * 1.0) @ inside.T / inside.sum(axis=1), atol=0.005)


def test_coverage_is_not_a_ratio_of_volumes():
    measures = measure([SOLIDS["d65-object"], SOLIDS["rec2020"]], SolidOptions(), SPACES["xyz"])
    assert measures.volumes[0] > measures.volumes[1]
    assert measures.coverage[0, 1] < 0.95


def test_pointers_gamut_is_under_illuminant_c():
    white = colour.XYZ_to_xy(SOLIDS["pointer"].mesh().white)
    assert_allclose(white, colour.models.CCS_ILLUMINANT_POINTER_GAMUT, atol=1e-4)


def test_colours_are_adapted_to_illuminant_c_before_they_are_held_against_pointers_gamut():
    table, c = colour.models.DATA_POINTER_GAMUT_VOLUME, colour.models.CCS_ILLUMINANT_POINTER_GAMUT
    rim = table[(table[:, 0] == 50) | (table[:, 0] == 70)]
    for step in (-2, 2):
        under_c = colour.Lab_to_XYZ(colour.LCHab_to_Lab(rim + np.array([0, step, 0])), c)
        whites = colour.xy_to_XYZ([c, (0.3127, 0.3290)])
        xyz = colour.chromatic_adaptation(under_c, *whites, transform="Bradford")
        assert list(outside_test(SOLIDS["pointer"])(xyz)) == [step > 0] * len(rim)


def test_the_cone_of_lights_is_cut_at_the_whites_xyz():
    mesh = SOLIDS["spectral-cone"].mesh()
    relative = mesh.xyz / colour.xy_to_XYZ([0.3127, 0.3290])
    assert relative.max() == pytest.approx(1)
    assert_allclose(relative[mesh.highlight].max(axis=1), 1)
