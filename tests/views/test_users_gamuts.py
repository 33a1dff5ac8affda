"""The user's own profile, colours and lists, in the real window."""

import shutil

import numpy as np
import pytest
from numpy.testing import assert_allclose
from PIL import Image
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication, QComboBox

from colorlab_gui.core import convert
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spectra.temperature import planckian_xyz
from tests.support.driver import changed_share
from tests.support.gamuts import PRESS_PROFILE
from tests.support.pictures import middles, patches
from tests.support.tables import written

pytestmark = pytest.mark.from_start_page
NAME = "ISO Coated v2 300% (basICColor)"


def test_a_dropped_profile_is_on_every_page_and_travels_in_a_scene(app, tmp_path, home):
    app.drop(PRESS_PROFILE)
    assert NAME in [each.solid.name for each in app.session.gamuts.arrangement.result.placed]
    page = app.go("gamuts", "Volume and rings")
    assert page.table.data_rows()[1][:2] == [NAME, pytest.approx(450_110, rel=0.015)]
    rings = app.pixels(page.rings)
    app.choose("Profiles", "Absolute")
    assert page.table.data_rows()[1][1] == pytest.approx(399_838, rel=0.015)
    assert changed_share(rings, app.pixels(page.rings)) > 0.01

    scene = app.save_as(tmp_path / "press.colorlab")
    app.restart(lambda: shutil.rmtree(home))
    app.drop(scene)
    assert app.page.table.data_rows()[1][:2] == [NAME, pytest.approx(399_838, rel=0.015)]
    (tmp_path / "cut.icc").write_bytes(PRESS_PROFILE.read_bytes()[:999])
    app.drop(tmp_path / "cut.icc")
    assert "cut.icc: it is cut short" in app.take_problem()


def test_typed_colours_lists_and_gradients_on_the_diagram(app, tmp_path):
    app.session.go_to("gamuts", "chromaticity")
    app.settle()
    page, panel = app.page, app.window.probe_panel
    assert page.table.texts()[1][3] == "73.7%"
    app.choose("Diagram", "CIE u′v′")
    assert page.table.texts()[1][3] == "79.6%"
    app.click(page.plot, page.plot.place_of(page.plot.project(planckian_xyz(3000))))
    assert 2900 < int(page.plot.notes[0].name.split(": ")[1][:5].replace(",", "")) < 3100

    app.type("Probe colour 1", "255 128 0")
    assert (app.probe.first.hex, "0–255" in panel.typing.notes.text()) == ("#FF8000", True)
    app.choose("Typed coordinates", "CIE XYZ")
    app.type("Probe colour 1", "18,05 7,22 95,05")
    app.press("Read it as 0–100")
    assert (app.probe.first.hex, panel.typing.notes.text()) == ("#0000FF", "")
    app.type("Probe colour 1", "blue")
    app.choose("Typed coordinates", "Oklch")
    app.press("Copy CSS")
    assert QApplication.clipboard().text() == "oklch(0.45201 0.31321 264.052)"

    app.type("Probe colour 2", "hsl(120 100% 50%)")
    app.choose("Gradient in", "HSL")
    strip = panel.typing.gradient
    assert_allclose(app.pixel(strip, strip.rect().center()), (0, 255, 255), atol=12)
    app.press("Long way")
    assert_allclose(app.pixel(strip, strip.rect().center()), (255, 0, 0), atol=12)

    app.drop(written(tmp_path, "brand.csv", "name,hex\n<b>Leaf,#208020\nRose,#d04060\n"))
    leaf = page.plot.place_of(page.plot.project(convert(np.uint8([32, 128, 32]), "srgb", "xyz")))
    assert_allclose(app.pixel(page.plot, leaf), (32, 128, 32), atol=2)
    view = app.go("gamuts", "Solids").grid.views[0]
    rose = view.frame.place(
        np.array(app.probe.palette[1].colour.xyz), app.session.probe.marked.white
    )
    assert_allclose(
        app.pixel(view, QPoint(*view.projection().to_pixels(rose))), (208, 64, 96), atol=2
    )
    app.click(panel.typing.listed, QPoint(5, 5))
    assert (app.probe.first.hex, app.probe.palette[0].name) == ("#208020", "<b>Leaf")


def test_favourites_come_first_and_stay_and_choosers_have_headings(app):
    app.session.probe.enter("teal", SPACES["srgb"], None, role="first")
    app.press("Favourites")
    menu = QApplication.activePopupWidget()
    for action in menu.actions():
        if action.text() in ("sRGB", "Jzazbz"):
            action.toggle()
    menu.close()
    app.restart()
    rows = app.window.probe_panel.coordinates[0].texts()[1:]
    assert [row[0] for row in rows[:5]] == ["HSV", "CIELAB", "Oklch", "Jzazbz", "CIE XYZ"]
    model = app.window.probe_panel.typing.findChild(QComboBox).model()
    assert [model.item(k).isEnabled() for k in range(2)] == [False, True]


def test_a_photograph_is_proofed_and_saved(app, tmp_path):
    codes = np.uint8([(0, 255, 0), (0, 0, 255), (150, 130, 120), (120, 140, 150)])
    Image.fromarray(patches(codes)).save(tmp_path / "in.png")
    app.session.go_to("photo", "gamut")
    app.drop(tmp_path / "in.png")
    page = app.page
    assert page.share.text().startswith("50.00% of the pixels")
    titles = [each.title for each in page.view.previews]
    assert titles[2:] == ["Clipping", "Chroma reduction", "Relative colorimetric", "Perceptual"]
    shown = np.array(
        [app.pixel(page.view, page.view.place_of((x, 14), 3)) for x in (8, 24, 40, 56)]
    )
    assert np.abs(shown - codes).max(axis=1).clip(0, 50).tolist() == [50, 50, 0, 0]
    app.answer_file_dialog(tmp_path / "out.png")
    app.press("Save picture")
    assert_allclose(middles(Image.open(tmp_path / "out.png")), shown, atol=1)

    arrows = app.pixels(page.cloud)
    app.choose("Arrows of", "Saturation")
    assert changed_share(arrows, app.pixels(page.cloud)) > 0
    app.choose("Gamut", "sRGB")
    assert page.share.text().startswith("0.00%") and app.offers("Arrows of") == titles[2:4]
