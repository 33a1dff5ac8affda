"""What the window says of a picture's file, and what it lets the user settle."""

import pytest
from PIL import Image

from tests.support.pictures import CASES, CODES, patches

pytestmark = pytest.mark.from_start_page


def test_a_warning_the_full_scale_and_the_location(app, tmp_path):
    app.drop(CASES / "float255_a.tif")
    assert "float255_a.tif: Its floats reach 200" in app.take_problem()
    app.choose("Full scale", "1 (linear floats)")
    assert not app.window.banner.isVisible()
    assert app.session.photograph.loaded.result.pyramid.full.pixels.max() == 200

    exif = Image.Exif()
    exif[0x8825] = {1: "N", 2: (1.0, 2.0, 3.0), 3: "E", 4: (4.0, 5.0, 6.0)}
    Image.fromarray(patches(CODES)).save(tmp_path / "in.jpg", exif=exif)
    app.drop(tmp_path / "in.jpg")
    assert app.session.photograph.state.full_scale == "auto"
    for is_kept in (False, True):
        if is_kept:
            app.press("Keep the location")
        app.answer_file_dialog(tmp_path / f"{is_kept}.png")
        app.press("Save picture")
        assert (0x8825 in Image.open(tmp_path / f"{is_kept}.png").getexif()) == is_kept
