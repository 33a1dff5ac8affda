"""What the window says of a file of pixels or spectra, and what it lets the user settle."""

import pytest
from numpy.testing import assert_allclose
from PIL import Image
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication

from colorlab_gui.core.spectra.curves import REFLECTANCES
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


def test_columns_and_a_unit_are_chosen_after_a_reading_that_failed(app, tmp_path):
    rows = [
        f"{nm},{0.1 + (500 <= nm <= 580)},{'oops' if nm == 500 else 0.3}"
        for nm in range(380, 781, 10)
    ]
    (tmp_path / "dyes.csv").write_text("\n".join(["nm,Magenta,Spoilt", *rows]))
    app.drop(tmp_path / "dyes.csv")
    dialog = QApplication.activeModalWidget()
    assert "line 14" in dialog.notes.text() and not app.find("Import").isEnabled()

    box = dialog.members.visualItemRect(dialog.members.item(1))
    app.click(dialog.members.viewport(), QPoint(box.left() + 10, box.center().y()))
    assert "taken as light" in dialog.notes.text()
    app.choose("Unit", "Absorbance")
    assert (dialog.notes.text(), app.find("It holds").currentText()) == ("", "Reflectances")
    app.press("Import")
    app.activate(app.window)
    (item,) = app.session.library.state
    assert (item.kind.id, item.name) == ("reflectance", "dyes")
    values = app.session.catalogue[REFLECTANCES]["dyes"].spectra
    assert_allclose(values[0, [450 - 360, 540 - 360]], [10**-0.1, 10**-1.1])
