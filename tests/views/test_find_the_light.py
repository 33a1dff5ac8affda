import numpy as np
import pytest
from numpy.testing import assert_allclose
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from colorlab_gui.core.spaces.tristimulus import chromaticity
from colorlab_gui.model.photo.strokes import MOST_REGIONS
from tests.support.driver import CONTROL, LEFT, NO_KEYS, SHIFT, colourful_share

pytestmark = pytest.mark.from_start_page

OFFER = "Try a picture on which it works"


@pytest.fixture
def page(app):
    return app.go("photo", "Find the light")


def stroke(app, *places, keys=NO_KEYS):
    picture = app.page.picture
    app.drag(picture, *map(picture.place_of, places), keys=keys)


def regions(app):
    return [each.region for each in app.session.photo.searched.strokes]


def test_the_light_of_the_generated_picture_is_found(app, page):
    assert page.verdict.text().startswith("Found: 6 planes agree")
    assert not page.offer.isVisible()
    app.slide("Noise", 0)
    assert {row[0]: row[1] for row in page.errors.data_rows()[1:]}["proLab"] < 0.1
    assert colourful_share(app.pixels(page.planes)) > 0.005
    assert [each.title for each in page.picture.previews] == ["Generated", "Corrected"]


def test_planes_that_disagree_give_no_swatch_no_correction_and_no_file(app, page, tmp_path):
    app.choose("Picture", "The photograph")
    stroke(app, (108, 284), (88, 343))
    assert "two or more" in page.verdict.text()
    stroke(app, (416, 30), (416, 88))
    stroke(app, (166, 377), (176, 392))
    stroke(app, (30, 88), (44, 108))
    assert page.verdict.text().startswith("The planes do not agree")
    assert page.swatch.colour == ""
    assert page.picture.previews[1].title == "Not corrected"
    assert page.offer.isVisible()
    app.session.photo.save(tmp_path / "out.png")
    assert "confirm no light" in app.take_problem()
    assert not (tmp_path / "out.png").exists()


def test_each_stroke_is_a_region_shift_adds_and_undo_takes_back_one(app, page):
    app.choose("Picture", "The photograph")
    stroke(app, (90, 380), (130, 380))
    stroke(app, (205, 120), (245, 120))
    stroke(app, (205, 150), (245, 150), keys=SHIFT)
    stroke(app, (400, 60), (420, 60))
    assert regions(app) == [1, 2, 2, 3]
    for left in ([1, 2, 2], [1, 2]):
        app.key(Qt.Key.Key_Z, CONTROL)
        assert regions(app) == left
    spot = page.picture.mapTo(app.window, page.picture.place_of((300, 300)).toPoint())
    QTest.mouseDClick(app.window.windowHandle(), LEFT, NO_KEYS, spot)
    app.settle()
    assert set(regions(app)) == {1, 2, 3}


def test_a_stroke_beyond_the_limit_is_refused_whole(app, page):
    for k in range(MOST_REGIONS - 6):
        stroke(app, (60 + 100 * k, 60), (70 + 100 * k, 70))
    full = app.session.photo.searched.strokes
    assert regions(app) == list(range(1, MOST_REGIONS + 1))
    stroke(app, (60, 220), (100, 260))
    assert f"All {MOST_REGIONS} regions are in use" in app.take_problem()
    assert app.session.photo.searched.strokes == full
    stroke(app, (60, 220), (100, 260), keys=SHIFT)
    assert regions(app)[-2:] == [MOST_REGIONS] * 2
    assert not app.window.banner.isVisible()


def test_the_offered_picture_gives_its_light_to_the_users_own_strokes(app, page):
    app.choose("Regions are", "Folds")
    app.enter("Noise", 10)
    app.choose("Picture", "The photograph")
    assert page.offer.isVisible()
    stroke(app, (90, 380), (130, 380))
    app.press(OFFER)
    assert page.verdict.text().startswith("Found: 6")
    app.press("Clear the regions")
    assert regions(app) == []
    for x, words in ((60, "No light yet"), (220, "Unconfirmed: two planes"), (380, "Found: 3")):
        assert page.swatch.colour == ""
        stroke(app, (x, 55), (x + 20, 80), (x + 40, 100))
        assert page.verdict.text().startswith(words)
    found = app.session.photo.finding.result.estimate.xyz
    assert_allclose(chromaticity(found), (0.4476, 0.4074), atol=0.005)
    assert page.swatch.colour
    app.press("Restore the ready regions")
    assert regions(app) == [1, 2, 3, 4, 5, 6]
    app.choose("Picture", "The photograph")
    assert regions(app) == [1]


def test_strokes_on_the_generated_picture_are_saved_with_the_scene(app, page, tmp_path):
    stroke(app, (60, 55), (100, 100))
    path = app.save_as(tmp_path / "light.colorlab")
    app.restart()
    app.drop(path)
    assert regions(app) == [1, 2, 3, 4, 5, 6, 7]


def test_the_corrected_picture_is_probed_and_not_brushed(app, page):
    picture, before = page.picture, app.probe.first
    app.click(picture, picture.place_of((400, 100), 1))
    assert app.probe.first != before
    app.settle()
    assert len(regions(app)) == 6
    app.drag(picture, picture.place_of((440, 80)), picture.place_of((440, 80), 1))
    start, end = app.session.photo.searched.strokes[-1].points
    size = np.array(picture.previews[0].size) / max(picture.previews[0].size)
    assert [(place < size).all() for place in (start, end)] == [True, False]
