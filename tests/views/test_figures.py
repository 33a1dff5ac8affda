import csv
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pypdfium2
import pytest
from PIL import Image
from PySide6.QtCore import QPoint, QSize, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtWidgets import QApplication

from colorlab_gui.core.errors import InputError
from colorlab_gui.files.spectra.found import Trace
from colorlab_gui.model.figure_format import FigureFormat
from colorlab_gui.model.probe.model import EXAMPLE
from colorlab_gui.model.workspaces import WORKSPACES
from colorlab_gui.views.figures.rendering import figure_bytes
from colorlab_gui.views.view3d.view import View3D
from tests.support.driver import CONTROL, changed_share, colourful_share
from tests.support.renderers import from_pdf, from_png, from_svg, mismatch
from tests.support.tables import NANOMETRES, PEAK

WHOLE_POINTS = FigureFormat(15.24, 10.16, dpi=96)
# Renderers differ by up to 27, on fine wireframes; a lost title makes over 100.
SAME = 30


def use(app, view, entry):
    """Choose from the view's context menu."""
    target = view.viewport() if hasattr(view, "viewport") else view
    event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, QPoint(30, 30), QPoint(400, 300))
    QApplication.sendEvent(target, event)
    menu = QApplication.activePopupWidget()
    (action,) = [each for each in menu.actions() if each.text() == entry]
    menu.hide()
    action.trigger()
    app.settle()


@pytest.mark.from_start_page
@pytest.mark.parametrize("workspace", WORKSPACES)
def test_every_panel_is_the_same_in_png_svg_and_pdf(app, workspace):
    app.window.resize(1100, 700)
    for page in app.pages(workspace):
        for panel in page.board.offered:
            page.showing.update(maximised=panel.name)
            name, before = (page.name, panel.name), app.pixels(panel.holder)
            png, svg, pdf = (
                figure_bytes(panel.figure, each, WHOLE_POINTS) for each in (".png", ".svg", ".pdf")
            )
            picture = from_png(png)
            assert picture.shape == (384, 576, 3)
            assert picture[-1, -1].tolist() == [255] * 3, name
            assert picture.std() > 3, name
            assert mismatch(picture, from_svg(svg, picture)) < SAME, name
            assert mismatch(picture, from_pdf(pdf, 96, picture)) < SAME, name
            assert len(panel.figure.data_rows()) > 1 or panel.name == "edges", name
            assert changed_share(before, app.pixels(panel.holder)) == 0, name


def test_the_comparison_notices_a_lost_title_or_a_misplaced_fill(app):
    plot = app.go("ellipses").grid.views[0]
    picture = from_png(figure_bytes(plot, ".png", WHOLE_POINTS))
    svg = figure_bytes(plot, ".svg", WHOLE_POINTS)
    for damaged in (
        svg.replace(b">CIE xyY</text", b"></text"),
        svg.replace(b'<image x="0"', b'<image x="9"'),
    ):
        assert mismatch(picture, from_svg(damaged, picture)) > SAME


def test_a_figure_does_not_depend_on_the_theme_and_has_no_probe_unless_asked(app):
    def figures(**how):
        found = []
        for workspace in ("gamuts", "spectra"):
            page = app.go(workspace)
            found += [
                figure_bytes(each.figure, ".png", replace(WHOLE_POINTS, **how))
                for each in page.board.shown
            ]
        return found

    dark = figures()
    app.menu("Light theme")
    app.session.probe.update(first=EXAMPLE)
    assert figures() == dark
    assert [new != old for new, old in zip(figures(probe=True), dark, strict=True)] == [
        True,
        False,
        True,
        False,
    ]


def test_a_plot_is_saved_in_each_format_and_copied(app, tmp_path):
    page = app.go("spectra")
    app.answer_dialog(
        "Continue",
        **{"Width value": 8.5, "Height value": 6, "Resolution value": 600, "Type size value": 7},
    )
    for suffix in ("png", "svg", "pdf"):
        app.answer_file_dialog(tmp_path / f"plot.{suffix}")
        use(app, page.spectrum, "Save figure…")
        if suffix != "pdf":
            app.answer_dialog("Continue")
    with Image.open(tmp_path / "plot.png") as picture:
        assert picture.size == (2008, 1417)
        assert picture.info["dpi"] == pytest.approx((600, 600), abs=0.1)
    root = ElementTree.parse(tmp_path / "plot.svg").getroot()
    assert [
        float(root.get(side).removesuffix("mm")) for side in ("width", "height")
    ] == pytest.approx([85, 60], abs=0.05)
    texts = {each.text for each in root.iter("{http://www.w3.org/2000/svg}text")}
    assert {"Spectrum", "Gaussian spectrum", "Wavelength (nm)"} <= texts
    (sheet,) = pypdfium2.PdfDocument(tmp_path / "plot.pdf")
    assert sheet.get_size() == pytest.approx((85 / 25.4 * 72, 60 / 25.4 * 72), abs=0.6)
    # A capital of DejaVu Sans is 0.729 of the type size high.
    letters = sheet.get_textpage()
    _, bottom, _, top = letters.get_charbox(letters.get_text_range().index("Wavelength"))
    assert top - bottom == pytest.approx(0.729 * 7, rel=0.04)
    app.answer_file_dialog(tmp_path / "plot.csv")
    use(app, page.spectrum, "Save its data…")
    with (tmp_path / "plot.csv").open(encoding="utf-8-sig") as stream:
        rows = list(csv.reader(stream))
    ((name, spectrum),) = page.spectra_on_show().items()
    np.testing.assert_allclose(
        [float(row[3]) for row in rows if row[0] == name], spectrum, atol=1e-6
    )
    app.activate(app.window)
    app.key(Qt.Key.Key_C, CONTROL, widget=page.diagram)
    assert QApplication.clipboard().image().size() == QSize(2008, 1417)
    QApplication.clipboard().clear()


@pytest.mark.parametrize(("name", "suffix"), [("turntable", "gif"), ("morph", "webp")])
def test_an_animation_is_saved(app, tmp_path, name, suffix):
    app.window.resize(900, 480)
    view, state = app.page.findChild(View3D), app.session.scene.capture()
    app.answer_file_dialog(tmp_path / f"film.{suffix}")
    use(app, view, f"Save {name}…")
    with Image.open(tmp_path / f"film.{suffix}") as film:
        assert film.n_frames > 30
        first = np.array(film.convert("RGB")).astype(int)
        film.seek(film.n_frames // 2)
        assert changed_share(first, np.array(film.convert("RGB"))) > 0.02
    assert colourful_share(first) > 0.02
    assert app.session.scene.capture() == state


def test_a_users_name_stays_text_in_an_svg(app):
    name = '<b>&amp; "x" font-family="y"'
    app.session.library.add_spectra("light", name, [Trace("", NANOMETRES.astype(float), PEAK)], str)
    app.settle()
    page = app.go("spectra", "Library")
    app.choose("Kind", "Lights")
    app.choose("Entry", name)
    root = ElementTree.fromstring(figure_bytes(app.page.spectra, ".svg", WHOLE_POINTS))
    assert name in [each.text for each in root.iter("{http://www.w3.org/2000/svg}text")]
    assert root.find("{http://www.w3.org/2000/svg}title").text == page.spectra.title


def test_a_figure_too_small_for_its_legend_is_refused(app):
    with pytest.raises(InputError, match="no room"):
        figure_bytes(app.go("spectra", "Fit").spectra, ".pdf", FigureFormat(6, 3))
