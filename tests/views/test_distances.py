import numpy as np
import pytest
import tifffile
from numpy.testing import assert_allclose, assert_array_equal
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox

from tests.support.commands import colorlab
from tests.support.depth import brightness_network, portrait
from tests.support.documents import stored
from tests.support.driver import CONTROL, changed_share
from tests.support.lettering import text_faults
from tests.support.pictures import read, two_colours

pytestmark = pytest.mark.from_start_page


def paint(app, *points, pane=0, while_held=None):
    view = app.page.view
    app.drag(view, *(view.place_of(each, pane) for each in points), while_held=while_held)


def metres(app):
    """On the left and on the right."""
    return [app.session.underwater.dive.distances.at(80, column) for column in (30, 210)]


def test_strokes_are_painted_changed_undone_kept_and_exported(app, tmp_path):
    app.drop(two_colours(tmp_path / "two.png"))
    app.choose("Distances", "Painted")
    view, held = app.page.view, []
    app.enter("Next stroke", 1)
    paint(app, (40, 30), (50, 70), (60, 130))
    before = app.pixel(view, view.place_of((220, 140), 2))
    app.enter("Next stroke", 9)
    paint(
        app,
        (170, 30),
        (180, 90),
        pane=1,
        while_held=lambda: held.append(app.pixel(view, view.place_of((220, 140), 2))),
    )
    assert np.abs(held[0] - before).max() > 15
    assert_allclose(metres(app), [1, 9], rtol=0.02)
    assert (
        app.pixel(view, view.place_of((100, 80), 1)).sum()
        > app.pixel(view, view.place_of((140, 80), 1)).sum() + 300
    )
    assert text_faults(app.window) == []
    app.enter("Stroke 2", 4)
    assert_allclose(metres(app), [1, 4], rtol=0.02)
    app.press("Remove stroke 1")
    assert_allclose(metres(app), [4, 4], rtol=0.02)
    app.key(Qt.Key.Key_Z, CONTROL)
    app.press("Paint open water")
    paint(app, (200, 140), (230, 140))
    app.press("Remove stroke 2")
    assert metres(app) == [pytest.approx(1, rel=0.02), 200]
    app.key(Qt.Key.Key_Z, CONTROL)
    app.key(Qt.Key.Key_Z, CONTROL)
    assert len(app.page.state.range_source.strokes) == 2

    scene, shown = app.save_as(tmp_path / "painted.colorlab"), app.pixels(view)
    app.choose("Photograph", "Coffee")
    assert app.page.state.range_source.strokes == ()
    app.drop(scene)
    assert changed_share(shown, app.pixels(app.page.view)) == 0
    app.answer_file_dialog(tmp_path / "map.tif")
    app.press("Save the map")
    assert_allclose(tifffile.imread(tmp_path / "map.tif")[80, [30, 210]], metres(app), rtol=1e-6)
    app.go("underwater", "Photograph")
    app.answer_file_dialog(tmp_path / "window.png")
    app.press("Save picture")
    flags = "--water", "IB", "--depth", 5, "--auto-exposure", "--distance-map", tmp_path / "map.tif"
    colorlab("underwater", tmp_path / "two.png", "-o", tmp_path / "command.png", *flags)
    assert_allclose(read(tmp_path / "window.png"), read(tmp_path / "command.png"), atol=1)


def test_a_network_and_a_portrait_give_distances_that_strokes_scale(app, tmp_path):
    app.drop(two_colours(tmp_path / "two.png"))
    app.choose("Distances", "By a network")
    assert "Depth Anything is not installed" in app.take_problem()
    app.drop(brightness_network(tmp_path / "net.onnx"))
    assert_allclose(metres(app), [1, 10], rtol=0.01)
    app.enter("Next stroke", 3)
    paint(app, (40, 30), (50, 70))
    assert_allclose(metres(app), [3, 30], rtol=0.02)
    codes = np.repeat(np.uint8([255, 0]), 120) * np.ones((160, 1), np.uint8)
    app.drop(
        portrait(
            tmp_path / "me.heic", read(tmp_path / "two.png").astype(np.uint8), codes, 1, (0.25, 1.5)
        )
    )
    assert app.find("Distances", QComboBox).currentText() == "The phone's own"
    assert_allclose(metres(app), [1 / 1.5, 4], rtol=0.01)
    app.choose("Photograph", "Coffee")
    assert app.find("Distances", QComboBox).currentText() == "Constant"


def test_a_maps_convention_is_chosen_and_its_doubts_are_shown(app, tmp_path):
    app.drop(two_colours(tmp_path / "two.png"))
    np.save(tmp_path / "map.npy", np.repeat([[512, 512, 0, 1024, 1024, 1024]], 4, 0))
    app.drop(tmp_path / "map.npy")
    assert "read as millimetres" in app.said[-1]
    assert_allclose(metres(app), [0.512, 1.024], rtol=1e-3)
    app.choose("Values are", "Counts of a set size")
    app.type("One count", "1/256")
    assert metres(app) == [2, 4]
    app.type("One count", "none")
    assert "not a number" in app.take_problem()
    app.choose("Values are", "Metres")
    assert app.page.warnings == [
        "83% of the map is beyond 200 m, and is capped there as open water."
    ]
    app.choose("Measured", "As inverse depth")
    assert (metres(app), app.page.warnings) == ([10, 1], [])


def test_the_windows_random_batch_with_maps_is_the_commands(app, tmp_path):
    for name in ("in", "maps", "window"):
        (tmp_path / name).mkdir()
    two_colours(tmp_path / "in/a.png", (24, 16))
    (tmp_path / "in/b.PSD").write_text("x")
    np.save(tmp_path / "maps/a_depth.npy", np.array([[1.0, 2, 3], [4, 5, 6]]))
    app.session.choose_sample("coffee")
    app.drop(tmp_path / "in")
    grid = app.pixels(app.page.view)
    for button, folder in (("Output folder", "window"), ("Folder of maps", "maps")):
        app.answer_file_dialog(tmp_path / folder)
        app.press(button)
    app.press("Random conditions")
    app.enter("Seed", 5)
    assert (len(app.page.view.previews), changed_share(grid, app.pixels(app.page.view)) > 0.2) == (
        4,
        True,
    )
    app.press("Run the batch")
    assert "Skipped 1 (.PSD is not read as a picture): b.PSD" in app.said[-1]
    flags = "--water I,III,5C --variants 4 --seed 5 --depth 2:20 --pitch -30:10"
    flags += " --strobe-share 0.3 --strobe-power 0.5:5"
    colorlab(
        "underwater",
        tmp_path / "in",
        "-o",
        tmp_path / "command",
        "--distance-map",
        tmp_path / "maps",
        "--auto-exposure",
        *flags.split(),
    )
    entries = stored(tmp_path / "window/manifest.json")["entries"]
    assert len(entries) == 4
    for name in (each["output"] for each in entries):
        assert_array_equal(read(tmp_path / "window" / name), read(tmp_path / "command" / name))


def test_a_scene_that_is_opening_never_lends_its_map_to_the_former_photograph(app, tmp_path):
    model, document = app.session.underwater, app.session.document
    app.drop(two_colours(tmp_path / "mapped.png"))
    tifffile.imwrite(tmp_path / "map.tif", np.full((160, 240), 7, np.float32))
    model.distances.use_map(tmp_path / "map.tif")
    app.settle()
    document.save(tmp_path / "mapped.colorlab")
    app.settle()
    model.field("range_source", "kind").set("constant")
    app.drop(two_colours(tmp_path / "other.png", (120, 80)))
    dives = []
    document.opened.connect(lambda *_: dives.append(model.dive))
    document.open(tmp_path / "mapped.colorlab")
    app.settle()
    assert dives == [None]
    assert metres(app) == [7, 7]
