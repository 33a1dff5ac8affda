import json
from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from PySide6.QtCore import QPointF

from colorlab_gui.core.underwater.waters import WATERS
from colorlab_gui.views.widgets.pictures import PictureView
from tests.support.commands import colorlab
from tests.support.driver import changed_share, colourful_share, rgb_of
from tests.support.pictures import BLUE, RED, read, two_colours

pytestmark = pytest.mark.from_start_page


def at(app, view, x, y, pane=0):
    return app.pixel(view, view.place_of((x, y), pane))


def test_a_dropped_photograph_is_wiped_probed_and_saved_as_the_command_saves_it(app, tmp_path):
    source = two_colours(tmp_path / "рыба 🐟.png")
    app.drop(source)
    view = app.page.view
    app.choose("Water", WATERS["3C"].name)
    app.enter("Distance", 3)
    assert_array_equal(at(app, view, 60, 80), RED)
    app.answer_file_dialog(tmp_path / "window.png")
    app.press("Save picture")
    flags = "--water", "3C", "--distance", 3, "--depth", 5, "--auto-exposure"
    colorlab("underwater", source, "-o", tmp_path / "command.png", *flags)
    saved = read(tmp_path / "window.png")
    assert_array_equal(saved, read(tmp_path / "command.png"))
    assert_allclose(at(app, view, 180, 80), saved[80, 180], atol=1)
    app.drag(view, view.place_of((120, 80)), view.place_of((20, 80)))
    assert_allclose(at(app, view, 60, 80), saved[80, 60], atol=1)
    app.click(view, view.place_of((60, 80)))
    assert_allclose(rgb_of(app.probe.first.hex), saved[80, 60], atol=1)
    assert len(app.probe.first.curves) == 2


def test_the_picture_follows_a_held_slider_and_zooms(app):
    view = app.go("underwater").view
    before, held = app.pixels(view), []
    app.slide("Depth", 0.3, 0.8, while_held=lambda: held.append(app.pixels(view)))
    assert changed_share(before, held[0]) > 0.1
    exact = app.pixels(view)
    assert 0 < np.abs(exact - held[0]).mean() < 2
    app.wheel(view, 5)
    assert changed_share(exact, app.pixels(view)) > 0.3
    app.press("Full resolution")
    assert (view.place_of((101, 0)) - view.place_of((100, 0))).x() == 1
    app.press("Fit")
    assert changed_share(exact, app.pixels(view)) == 0


def test_band_edges_are_dragged_on_the_plot(app):
    page = app.go("underwater")
    app.choose("Method", "Banded")
    app.show_panel("Transmission")
    before, (lower, upper) = app.pixels(page.view), page.state.conditions.edges
    app.drag(
        page.transmission, *(page.transmission.place_of(np.array([nm, 0.5])) for nm in (upper, 630))
    )
    assert_allclose(page.state.conditions.edges, (lower, 630), atol=1)
    assert changed_share(before, app.pixels(page.view)) > 0.02


def test_a_bad_file_or_target_is_refused_and_nothing_is_lost(app, tmp_path):
    source = two_colours(tmp_path / "good.png")
    content = source.read_bytes()
    app.drop(source)
    (tmp_path / "cut.png").write_bytes(content[: len(content) // 2])
    app.drop(tmp_path / "cut.png")
    assert "cut.png" in app.take_problem()
    assert_array_equal(at(app, app.page.view, 60, 80), RED)
    app.answer_file_dialog(source)
    app.press("Save picture")
    assert "good.png" in app.take_problem()
    assert source.read_bytes() == content


def test_a_distance_map_sets_each_pixels_distance(app, tmp_path):
    app.drop(two_colours(tmp_path / "two.png"))
    np.save(tmp_path / "map.npy", np.repeat([0.01, 12.0], 80)[:, None] * np.ones(240))
    app.answer_file_dialog(tmp_path / "map.npy")
    app.choose("Distances", "From a map")
    app.choose("Show", "Under water only")
    app.enter("Depth", 0)
    app.press("Automatic exposure")
    assert_allclose(at(app, app.page.view, 180, 40), BLUE, atol=2)
    assert at(app, app.page.view, 60, 120)[0] < 60


def test_ten_waters_differ_and_two_methods_map_their_difference(app, tmp_path):
    app.drop(two_colours(tmp_path / "two.png"))
    view = app.go("underwater", "Ten waters").view
    assert len({tuple(at(app, view, 60, 120, pane)) for pane in range(10)}) == 10
    page = app.go("underwater", "Methods")
    assert "mean 0.00" not in page.summary.text()
    app.choose("Against", "Spectral")
    assert "mean 0.00, largest 0.00" in page.summary.text()


def test_the_plots_the_chart_and_the_solid_follow_the_water(app):
    for name, part in (("Light", "transmission"), ("Chart", "chart"), ("Solid", "view")):
        view = getattr(app.go("underwater", name), part)
        app.enter("Distance", 1)
        near = app.pixels(view)
        app.enter("Distance", 9)
        assert colourful_share(near) > 0.01
        assert changed_share(near, app.pixels(view)) > 0.01
    errors = [row[1] for row in app.go("underwater", "Chart").table.data_rows()[1:]]
    assert (
        min(errors)
        == dict(zip(app.session.underwater.checker.result.errors, errors, strict=True))["spectral"]
    )


def test_the_band_search_draws_its_surface_and_lends_its_edges(app):
    page = app.go("underwater", "Study")
    assert len(page.table.texts()) == 1 + 3 * 3
    assert not page.surface.isVisible()
    app.press("Search the edges")
    assert colourful_share(app.pixels(page.surface)) > 0.08
    app.click(page.surface, QPointF(page.surface.place_of(np.array([450, 620]))))
    assert_allclose(page.state.conditions.edges, (450, 620), atol=1)
    app.press("Use the best")
    assert page.state.conditions.edges == app.session.underwater.band_search.state[1].best


def test_a_batch_goes_on_past_a_bad_file(app, tmp_path):
    for name in ("in", "out"):
        (tmp_path / name).mkdir()
    (tmp_path / "in" / "a.png").write_bytes(b"no picture")
    two_colours(tmp_path / "in" / "b.png")
    app.drop(tmp_path / "in")
    app.answer_file_dialog(tmp_path / "out")
    app.press("Output folder")
    app.type("Distances", "1,5 4")
    app.press("Run the batch")
    assert "a.png" in app.take_problem()
    assert len(list((tmp_path / "out").glob("*.png"))) == 3 * 2
    assert json.loads((tmp_path / "out" / "manifest.json").read_text())["version"] == 2
    assert app.page.results.texts()[0][2] == "Made (6)"


def test_a_picture_of_two_pixels_stays_in_sight(app, tmp_path):
    app.drop(two_colours(tmp_path / "tiny.png", (2, 1)))
    app.press("Full resolution")
    assert_array_equal(at(app, app.page.view, 0.2, 0.9), RED)


@pytest.mark.parametrize(("workspace", "page"), [("underwater", "waters"), ("photo", "channels")])
def test_a_click_on_a_pixel_past_all_exposure_says_so(app, tmp_path, workspace, page):
    app.drop(two_colours(tmp_path / "two.png"))
    conditions = app.session.underwater.field("conditions")
    noise_in_the_dark = {"water": "9C", "depth": 200.0, "noise": 8.0, "exposure": 12.0}
    conditions.set(replace(conditions.value, **noise_in_the_dark, auto_exposure=True))
    app.session.photo.update(source="underwater")
    app.session.go_to(workspace, page)
    app.settle()
    (view,) = (each for each in app.window.figures() if isinstance(each, PictureView))
    app.click(view, view.place_of((60, 80), len(view.previews) - 1))
    assert "over a million times white" in app.take_problem()
    assert app.probe.first is None
