import colour
import numpy as np
import pytest
import trimesh
from numpy.testing import assert_allclose
from PySide6.QtCore import QPointF, QSize, Qt
from PySide6.QtWidgets import QSlider

from colorlab_gui.core import convert
from colorlab_gui.core.solids.registry import SOLIDS
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.model.gamuts import Layer
from colorlab_gui.model.viewpoints import Camera
from colorlab_gui.views.view3d.drawing import RENDERER
from colorlab_gui.views.view3d.frame import Frame
from colorlab_gui.views.view3d.items import Content, Surface, Trail
from colorlab_gui.views.view3d.projection import Projection
from colorlab_gui.views.view3d.solids import solid_bodies
from colorlab_gui.views.widgets.painting import pixels_of
from tests.support.driver import CONTROL, SHIFT, changed_share, colourful_share, rgb_of


@pytest.fixture
def view(app):
    return app.page.grid.views[0]


def place_of(view, rgb):
    world = view.frame.place(convert(rgb, "srgb", "xyz"), D65)
    return QPointF(*view.projection().to_pixels(world))


def rendered(bodies, frame):
    projection = Projection(Camera(), frame.half_size, np.array([200.0, 200]), np.zeros(4))
    image = RENDERER.render(Content(bodies), projection.matrix, QSize(200, 200), 1, smooth=False)
    return pixels_of(image).astype(int)


def test_opens_on_solids_with_named_axes_and_volumes(app, view):
    assert colourful_share(app.pixels(view)) > 0.06
    app.show_panel("Section")
    assert colourful_share(app.pixels(app.page.section)) > 0.1
    assert app.page.table.texts()[1:] == [
        ["sRGB", "210,000", "", "45.8%"],
        ["D65 object solid", "458,900", "100.0%", ""],
    ]


def test_the_solid_has_its_true_colours(app, view):
    app.press("Remove D65 object solid")
    app.press("Grid lines on surfaces")
    for rgb in ([1, 0.6, 0.8], [1, 0.15, 0.2], [0.8, 0, 0.4]):
        assert_allclose(app.pixel(view, place_of(view, rgb)), 255 * np.array(rgb), atol=9)


def test_orbit_zoom_presets_and_reset(app, view):
    first = app.pixels(view)
    app.drag(view, QPointF(300, 300), QPointF(380, 310), QPointF(500, 330))
    assert view.camera.azimuth == pytest.approx((32 - 80) % 360)
    turned = app.pixels(view)
    assert changed_share(first, turned) > 0.08
    app.wheel(view, 3)
    assert colourful_share(app.pixels(view)) > 1.6 * colourful_share(turned)
    app.key(Qt.Key.Key_Left, widget=view)
    assert view.camera.azimuth == pytest.approx(317)
    app.press("Top")
    black, white, red = (place_of(view, rgb) for rgb in ([0, 0, 0], [1, 1, 1], [1, 0, 0]))
    assert (black - white).manhattanLength() < 0.1
    assert red.x() > white.x()
    assert red.y() < white.y()
    app.press("Reset")
    assert changed_share(first, app.pixels(view)) < 0.01


def test_the_turntable_turns_and_stops_where_it_is(app, view, qtbot):
    app.press("Turntable", wait=False)
    qtbot.waitUntil(lambda: view.camera.azimuth > 36)
    app.press("Turntable")
    assert app.session.gamuts.state.camera.azimuth == view.camera.azimuth > 36


@pytest.mark.parametrize("space", ["proLab", "CIE xyY", "Lch(py)"])
@pytest.mark.parametrize("option", ["Orthographic", "Cut open at the section", None])
def test_picking_returns_the_colour_under_the_cursor(app, view, space, option):
    app.session.gamuts.update(layers=(Layer("rec2020"),), grid_lines=False)
    app.session.gamuts.choose_space(0, next(each.id for each in SPACES if each.name == space))
    app.page.animation.setDuration(1)
    if option:
        app.press(option)
    app.key(Qt.Key.Key_I, CONTROL)
    pixels = app.pixels(view)
    windows = np.lib.stride_tricks.sliding_window_view(pixels[::3, ::3], (3, 3), axis=(0, 1))
    is_smooth = (np.ptp(windows, axis=(3, 4)).max(axis=2) < 14) & (
        np.ptp(windows[..., 1, 1], axis=2) > 40
    )
    places = 3 * (np.argwhere(is_smooth) + 1)
    for y, x in np.random.default_rng(8).choice(places, 6):
        app.click(view, QPointF(x, y))
        labs = [
            convert(each / 255, "srgb", "cielab")
            for each in (rgb_of(app.probe.first.hex), pixels[y, x])
        ]
        assert colour.delta_E(*labs) < 1


def test_clicking_an_object_solid_shows_its_optimal_reflectance(app, view):
    app.choose("D65 object solid style", "Surface")
    app.window.resize(1366, 768)
    app.settle()
    app.click(view, place_of(view, [1, 0.3, 0.7]))
    assert (
        app.window.probe_panel.spectrum.visibleRegion().boundingRect()
        == app.window.probe_panel.spectrum.rect()
    )
    (curve,) = app.probe.first.curves
    values = np.array(curve.values)
    assert np.isin(values, (0, 1)).mean() > 0.7
    assert np.abs(np.diff(values)).sum() == pytest.approx(2, abs=1e-5)
    assert_allclose(SOLIDS["d65-object"].mesh().viewing.xyz(values), app.probe.first.xyz, atol=1e-5)
    assert [mark.name for mark in app.window.probe_panel.spectrum.marks if mark.name] == [
        "Optimal reflectance"
    ]


def test_two_colours_give_a_mixture_line_and_their_differences(app, view):
    app.click(view, place_of(view, [1, 0.1, 0.9]))
    before = app.pixels(view)
    app.click(view, place_of(view, [1, 0.8, 0.05]), SHIFT)
    assert changed_share(before, app.pixels(view)) > 0.002
    assert any(isinstance(each, Trail) for each in view._probe_marks)
    lab = [colour.XYZ_to_Lab(each.xyz) for each in (app.probe.first, app.probe.second)]
    differences = dict(app.window.probe_panel.differences.texts()[1:])
    assert float(differences["CIEDE2000"]) == pytest.approx(colour.delta_E(*lab), abs=0.006)
    assert float(differences["Distance in CIELAB"]) == pytest.approx(
        np.linalg.norm(lab[0] - lab[1]), abs=0.06
    )
    assert len(differences) == 26


def test_changing_the_space_morphs_and_the_slider_stops_half_way(app, view, qtbot):
    start = view.content.bodies[0].points
    app.choose("Space", "CIELAB", wait=False)
    qtbot.waitUntil(lambda: "→" in view.title)
    app.settle()
    end = view.content.bodies[0].points
    assert view.title == "CIELAB"
    assert app.page.table.texts()[1][1] == "820,300"
    app.enter("Morph", 50)
    assert view.title == "proLab → CIELAB, 50%"
    assert_allclose(view.content.bodies[0].points, (start + end) / 2)
    assert colourful_share(app.pixels(view)) > 0.03
    app.choose("Space", "Oklab", wait=False)
    qtbot.waitUntil(lambda: "→ Oklab" in view.title)
    app.click(app.find("Morph", QSlider))
    assert app.session.gamuts.state.morph == pytest.approx(0.5, abs=0.05)


def test_four_spaces_share_one_camera(app):
    app.choose("Side by side", "Four spaces")
    views = app.page.grid.views
    before = [app.pixels(view) for view in views]
    app.drag(views[3], QPointF(100, 100), QPointF(220, 100))
    assert [view.title for view in views] == ["proLab", "CIELAB", "CIE XYZ", "Oklab"]
    assert all(
        changed_share(old, app.pixels(view)) > 0.02 for old, view in zip(before, views, strict=True)
    )


def test_the_section_follows_its_slider_while_dragged_and_can_be_probed(app, view):
    app.show_panel("Section")
    section = app.page.section
    before = app.pixels(section), app.pixels(view)
    held = []
    app.slide(
        "Lightness",
        0.6,
        0.5,
        0.3,
        while_held=lambda: held.extend([app.pixels(section), app.pixels(view)]),
    )
    assert changed_share(before[0], held[0]) > 0.1
    assert changed_share(before[1], held[1]) > 0.002
    app.choose("Section", "One hue")
    app.enter("Hue", 90)
    place = section.place_of(np.array([15.0, 78]))
    shown = app.pixel(section, place)
    app.click(section, place)
    assert_allclose(app.probe.first.coordinates(SPACES["prolab"]), [78, 0, 15], atol=0.8)
    assert_allclose(rgb_of(app.probe.first.hex), shown, atol=6)


def test_the_custom_solids_follow_their_controls(app, view):
    app.choose("Add a solid", "Custom object solid")
    app.choose("Sensor", "Nikon D5100")
    assert "A, Nikon D5100" in app.page.conditions.text()
    app.choose("Add a solid", "Custom primaries")
    volume = app.page.table.texts()[4][1]
    app.type("Green x value", "0,1")
    assert app.page.table.texts()[4][1] > volume
    app.type("White x value", "0.05")
    assert "outside the triangle" in app.page._problems.text()
    assert len(app.page.table.texts()) == 4


def test_hatching_marks_only_what_srgb_cannot_show(app, view):
    before = app.pixels(view)
    app.press("Hatch colours beyond sRGB")
    assert changed_share(before, app.pixels(view)) == 0
    app.choose("D65 object solid style", "Surface")
    hatched = app.pixels(view)
    app.press("Hatch colours beyond sRGB")
    assert changed_share(hatched, app.pixels(view)) > 0.02


def test_export_from_the_window(app, tmp_path):
    app.press("Remove D65 object solid")
    app.answer_file_dialog(tmp_path / "solid")
    app.press("Export mesh")
    assert trimesh.load(tmp_path / "solid.ply", process=False).volume == pytest.approx(
        209_960, abs=600
    )


def test_drawing_order_does_not_change_the_picture(app):
    meshes = [SOLIDS[name].mesh() for name in ("rec2020", "d65-object", "adobe-rgb", "srgb")]
    clouds = [mesh.coordinates(SPACES["prolab"]) for mesh in meshes]
    frame = Frame.around(SPACES["prolab"], clouds)
    bodies = [
        Surface(frame.to_world(c), m.colours, m.faces, 0.3)
        for m, c in zip(meshes, clouds, strict=True)
    ]
    backwards = [Surface(each.points, each.colours, each.faces[::-1], 0.3) for each in bodies[::-1]]
    picture = rendered(bodies, frame)
    assert np.abs(picture - rendered(backwards, frame)).max() <= 2
    assert changed_share(picture, rendered(bodies[:1], frame)) > 0.1


@pytest.mark.parametrize("solid", SOLIDS.ids())
def test_every_solid_draws_in_every_space(application, solid):
    mesh = SOLIDS[solid].mesh()
    for space in SPACES:
        points = mesh.coordinates(space)
        frame = Frame.around(space, [points])
        pixels = rendered(solid_bodies(mesh, frame.to_world(points), "surface"), frame)
        assert (pixels[..., 3] == 255).mean() > 0.02, space.id
        assert colourful_share(pixels) > 0.005, space.id


def test_a_polar_space_is_seen_along_each_axis(app, view):
    app.choose("Space", SPACES["lch-py"].name)
    for preset in ("Top", "Front", "Side"):
        app.press(preset)
        assert colourful_share(app.pixels(view)) > 0.02


def test_a_model_body_joins_the_solids_and_its_largest_edges_are_found(app, view):
    app.choose("Add a solid", "Banded body")
    before = app.pixels(view), app.page.table.data_rows()[3][1]
    app.press("Find the largest body")
    assert_allclose(app.page.state.options.band_edges, (488, 580), atol=1)
    assert app.page.table.data_rows()[3][1] / before[1] == pytest.approx(1.01, abs=0.005)
    assert changed_share(before[0], app.pixels(view)) > 0.001


@pytest.mark.parametrize("is_software", [True, False])
def test_a_smooth_picture_has_soft_edges_in_the_same_place(application, monkeypatch, is_software):
    monkeypatch.setattr(RENDERER.get(), "is_software", is_software)
    corners = np.array([[-0.8, -0.7, 0], [0.8, -0.5, 0], [0.1, 0.8, 0]])
    content = Content([Surface(corners, np.ones((3, 3)), np.array([[0, 1, 2]]))])
    alpha = (
        pixels_of(RENDERER.render(content, np.eye(4), QSize(100, 100), 1, smooth=True))[..., 3]
        / 255
    )
    assert ((alpha > 0.1) & (alpha < 0.9)).sum() > 100
    assert alpha.sum() == pytest.approx(
        np.linalg.det(np.diff(corners[:, :2], axis=0)) / 2 * 50**2, rel=0.005
    )
    middle = [np.average(axis + 0.5, weights=alpha) for axis in np.indices(alpha.shape)[::-1]]
    assert_allclose(middle, 50 + 50 * corners.mean(axis=0)[:2] * (1, -1), atol=0.1)
