import colour
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from PySide6.QtCore import Qt

from colorlab_gui.core.photo.resampling import Resampling
from tests.support.driver import CONTROL, SHIFT, changed_share, colourful_share
from tests.support.pictures import BLUE, RED, read, two_colours

pytestmark = pytest.mark.from_start_page


@pytest.fixture
def photo(app, tmp_path):
    app.go("photo")
    app.drop(two_colours(tmp_path / "two.png"))
    return app


def luminance(pixel):
    return colour.sRGB_to_XYZ(np.array(pixel) / 255)[1]


def test_brushing_lights_up_the_regions_points_and_undo_clears_it(photo):
    page, picture = photo.page, photo.page.picture
    plain = photo.pixels(page.cloud)
    photo.drag(picture, *(picture.place_of((x, 80)) for x in (30, 50, 70)))
    cloud = photo.session.photo.cloud.result
    assert_allclose(np.unique(cloud.pixels.rgb[cloud.is_lit], axis=0) * 255, [RED], atol=0.6)
    assert changed_share(plain, photo.pixels(page.cloud)) > 0
    photo.key(Qt.Key.Key_Z, CONTROL)
    assert photo.session.photo.cloud.result.is_lit is None
    assert changed_share(plain, photo.pixels(page.cloud)) == 0


def test_a_section_keeps_only_its_own_pixels_in_colour(photo):
    picture = photo.page.picture
    photo.choose("Space", "CIELAB")
    photo.choose("Section", "One hue")
    photo.enter("Hue", 36)
    assert_array_equal(photo.pixel(picture, picture.place_of((60, 80))), RED)
    assert np.ptp(photo.pixel(picture, picture.place_of((180, 80)))) < 3


def test_the_cloud_counts_pixels_outside_a_gamut_and_shows_the_underwater_result(app, tmp_path):
    page = app.go("photo")
    assert colourful_share(app.pixels(page.cloud)) > 0.01
    app.drop(two_colours(tmp_path / "two.png"))
    app.choose("Outside", "sRGB")
    assert page.share.text().startswith("0.00%")
    app.session.underwater.field("conditions", "backscatter").set(False)
    in_air = app.pixels(page.cloud)
    app.choose("Show", "Under water")
    assert not page.share.text().startswith("0.00%")
    assert changed_share(in_air, app.pixels(page.cloud)) > 0


def test_channels_are_shown_as_pictures(photo):
    view = photo.go("photo", "Channels").view
    photo.choose("Space", "CIELAB")
    pane = next(k for k, each in enumerate(view.previews) if each.title.startswith("b"))
    red, blue = (photo.pixel(view, view.place_of((x, 120), pane))[0] for x in (60, 180))
    assert red > 128 > blue


def test_a_hue_turn_keeps_luminance_is_saved_and_is_undone_in_one_step(photo, tmp_path):
    page = photo.go("photo", "Edit")
    spot, cloud = page.picture.place_of((180, 80)), photo.pixels(page.cloud)
    assert_array_equal(photo.pixel(page.picture, spot), BLUE)
    photo.slide("Hue", 0.55, 0.65, 0.8)
    turned = photo.pixel(page.picture, spot)
    assert np.abs(turned - BLUE).max() > 40
    assert luminance(turned) == pytest.approx(luminance(BLUE), abs=2e-3)
    assert changed_share(cloud, photo.pixels(page.cloud)) > 0
    photo.answer_file_dialog(tmp_path / "turned.png")
    photo.press("Save picture")
    assert_allclose(read(tmp_path / "turned.png")[80, 180], turned, atol=1)
    photo.press("Undo")
    assert_array_equal(photo.pixel(page.picture, spot), BLUE)
    photo.key(Qt.Key.Key_Z, CONTROL | SHIFT)
    assert_array_equal(photo.pixel(page.picture, spot), turned)


def test_a_halved_checkerboard_keeps_its_light_only_in_lpy(app):
    view = app.go("photo", "Resample").view
    app.choose("Picture", next(text for text in app.offers("Picture") if "hecker" in text))
    greys = {
        pane.title: app.pixel(view, view.cells()[k].center())[0]
        for k, pane in enumerate(view.previews)
    }
    assert next(grey for title, grey in greys.items() if "Lpy" in title) in (187, 188)
    assert next(grey for title, grey in greys.items() if "sRGB" in title) in (127, 128)


def test_lpy_is_built_for_the_chosen_primaries(app):
    page = app.go("photo", "Lpy")
    before = app.pixels(page.view)
    app.choose("RGB space", "Rec. 2020")
    weights = colour.RGB_COLOURSPACES["ITU-R BT.2020"].matrix_RGB_to_XYZ[1]
    assert_allclose(page.table.data_rows()[1][1:], weights, atol=2e-4)
    assert changed_share(before, app.pixels(page.view)) > 0.005


def test_a_blend_whose_other_picture_is_gone_is_not_saved_without_it(app, tmp_path):
    app.session.photo.update(partner=str(tmp_path / "gone.png"), resampling=Resampling(blend=0.5))
    app.go("photo", "Resample")
    app.problems.clear()
    app.session.photo.save(tmp_path / "out.png")
    assert "gone.png" in app.take_problem()
    assert not (tmp_path / "out.png").exists()
