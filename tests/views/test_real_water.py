import numpy as np
import pytest
from numpy.testing import assert_allclose
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QDoubleSpinBox, QLabel

from colorlab_gui.core.cache import bytes_held
from colorlab_gui.core.underwater.waters import WATERS
from colorlab_gui.model.underwater.presets import PRESETS
from tests.support.driver import changed_share
from tests.support.pictures import two_colours
from tests.support.tables import table, written

pytestmark = pytest.mark.from_start_page

NEAR_RED, FAR_RED, OPEN_WATER = (757, 1129), (1181, 582), (1100, 30)


def at(app, place, pane=0):
    return app.pixel(app.page.view, app.page.view.place_of(place, pane))


def value(app, name):
    return app.find(f"{name} value", QDoubleSpinBox).value()


def words_on_show(app):
    return " ".join(each.text() for each in app.window.findChildren(QLabel) if each.isVisible())


def test_it_opens_on_the_seabed_and_every_preset_is_a_picture_of_its_own(app):
    app.go("underwater")
    assert app.find("Dive", QComboBox).currentText() == "Tropical reef"
    assert (value(app, "Depth"), value(app, "Tilt"), value(app, "Field of view")) == (5, -8, 65)
    app.choose("Show", "Under water only")
    assert at(app, NEAR_RED)[0] > at(app, FAR_RED)[0] + 30
    assert at(app, OPEN_WATER).argmax() == 2
    pictures = []
    for name in PRESETS:
        app.choose("Dive", name)
        pictures.append(app.pixels(app.page.view)[200:-200, 100:-100])
        assert 50 < pictures[-1].mean() < 160
    assert all(
        changed_share(*pair) > 0.3 for pair in zip(pictures, np.roll(pictures, 1, 0), strict=True)
    )
    app.press("Strobe")
    assert app.page.warnings == ["It is night, and the strobe is off."]
    assert app.find("Dive", QComboBox).currentIndex() == -1


def test_photo_keeps_its_own_sample_until_one_is_chosen(app, tmp_path):
    for workspace, name in (
        ("underwater", "Seabed"),
        ("photo", "Astronaut"),
        ("underwater", "Seabed"),
    ):
        app.go(workspace)
        assert app.find("Photograph", QComboBox).currentText() == name
    app.enter("Tilt", 20)
    app.drop(two_colours(tmp_path / "two.png"))
    assert (value(app, "Distance"), value(app, "Tilt"), value(app, "Field of view")) == (3, 0, 60)
    app.choose("Photograph", "Seabed")
    assert app.session.underwater.dive.distances.at(*NEAR_RED[::-1]) == pytest.approx(1.6, abs=0.02)
    app.go("photo")
    assert app.find("Photograph", QComboBox).currentText() == "Seabed"


def test_visibility_follows_the_water_until_it_is_set(app, tmp_path):
    app.drop(two_colours(tmp_path / "two.png"))
    app.choose("Show", "Under water only")
    app.choose("Water", WATERS["3C"].name)
    assert value(app, "Visibility") == 6.1
    murky = np.abs(at(app, (20, 80)) - at(app, (220, 80))).max()
    app.enter("Visibility", 25)
    assert np.abs(at(app, (20, 80)) - at(app, (220, 80))).max() > murky + 15
    app.press("Reset Visibility")
    assert value(app, "Visibility") == 6.1
    app.enter("Visibility", 25)
    app.import_spectra(
        written(tmp_path, "Pond.csv", table([("nm", "Kd"), (400, 1), (550, 0.3), (700, 0.8)])),
        "Water attenuation (1/m)",
    )
    assert value(app, "Visibility") < 8
    assert "Pond gives only Kd" in words_on_show(app)
    app.go("underwater", "Batch")
    app.press("Pond")
    assert "Pond gives only Kd" in words_on_show(app)


def test_the_strobe_is_dragged_about_the_camera(app, tmp_path):
    app.drop(two_colours(tmp_path / "two.png"))
    app.choose("Dive", "Night dive")
    app.choose("Show", "Under water only")
    plot, lit = app.find("The strobe's place"), []
    for right in (-1, 1):
        app.drag(plot, plot.place_of(np.array([0, 0.5])), plot.place_of(np.array([right, -0.5])))
        assert_allclose((value(app, "To the right"), value(app, "Above")), (right, -0.5), atol=0.03)
        lit.append([at(app, (x, 130)).sum() for x in (20, 220)])
    assert lit[0][0] > 2 * lit[0][1]
    assert lit[1][1] > 2 * lit[1][0]
    app.key(Qt.Key.Key_Up, widget=plot)
    assert -0.47 < value(app, "Above") < -0.3


def test_a_clicked_pixel_is_taken_apart(app):
    page, shares = app.go("underwater", "Why"), []
    for place in (NEAR_RED, FAR_RED, OPEN_WATER):
        app.click(page.view, page.view.place_of(place, 2))
        shares.append(app.session.underwater.pixel_parts.result.shares)
    assert shares[0]["direct"] > 0.4 > shares[1]["direct"] > shares[2]["direct"] == 0
    assert shares[2]["veil"] > 0.95
    assert f"Veil {shares[2]['veil']:.0%}" in [each.name for each in page.spectra.marks]
    assert at(app, (1100, 200), 1).max() < 5 < 100 < at(app, (1100, 200), 3).max()
    app.choose("Water", WATERS["5C"].name)
    assert {"Scattering: lost at 3.5 m", "Attenuation: lost at 14 m"} < {
        each.name for each in page.contrast.marks
    }


def test_ten_waters_the_batch_and_the_cloud_follow_the_optics(app, tmp_path):
    app.drop(two_colours(tmp_path / "two.png"))
    seen = []
    for optics in ("Attenuation", "Scattering"):
        app.go("underwater", "Ten waters")
        app.choose("Optics", optics)
        seen.append([app.pixels(app.page.view), app.pixels(app.go("underwater", "Batch").view)])
        page = app.go("photo", "Cloud")
        app.choose("Show", "Under water")
        seen[-1].append(app.pixels(page.picture))
    assert all(changed_share(*pair) > 0.1 for pair in zip(*seen, strict=True))


def test_the_tables_of_a_former_dive_are_let_go(app, tmp_path):
    app.drop(two_colours(tmp_path / "two.png"))
    former = app.session.underwater.dive
    held = bytes_held(former)
    app.go("underwater", "Light")
    app.enter("Depth", 9)
    app.go("underwater", "Why")
    assert bytes_held(former) < held - 500_000
