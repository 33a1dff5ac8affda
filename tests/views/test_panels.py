"""Panels, headings and the start page, as a user works them and as a scene names them."""

import threading
from pathlib import Path

import pytest
from PySide6.QtCore import QPoint, QSize, QSizeF, Qt
from PySide6.QtWidgets import QApplication, QMenu, QSlider

from colorlab_gui.model import gamuts
from colorlab_gui.model.destinations import DESTINATIONS
from colorlab_gui.model.layouts import PageLayout
from colorlab_gui.views.board.arranging import Sheet, arrange
from tests.support.documents import alter
from tests.support.driver import CONTROL, Driver, changed_share, colourful_share
from tests.support.pictures import two_colours

V1 = Path(__file__).parents[1] / "fixtures" / "v1"


def shown(app):
    return [panel.name for panel in app.page.board.panels if panel.holder.isVisible()]


def controls(app):
    return [each.name for each in app.page.form.controls() if each.isVisible()]


def test_a_panel_is_asked_for_and_put_away(app):
    assert shown(app) == ["solids"]
    app.press("Volumes panel")
    assert shown(app) == ["solids", "volumes"]
    app.choose("Section", "One hue")
    assert shown(app) == ["solids", "section", "volumes"]
    for title in ("Section", "Volumes", "Solids"):
        app.press(f"{title} panel")
    assert shown(app) == ["solids"]
    assert app.find("Solids panel").isChecked()
    assert app.session.layouts.state == (PageLayout("gamuts", ()),)


@pytest.mark.parametrize(
    ("where", "target"),
    [
        (("spectra",), "diagram"),
        (("ellipses",), "ellipses/3"),
        (("underwater", "Ten waters"), "pictures/7"),
    ],
)
def test_any_panel_maximises_and_comes_back(app, where, target):
    board = app.go(*where).board
    name, _, part = target.partition("/")
    (panel,) = (each for each in board.panels if each.name == name)
    before, small = app.pixels(board), panel.figure.parts()[int(part or 1) - 1]
    app.hover(panel.figure, small.center())
    app.press("Maximise")
    (large,) = panel.figure.parts()
    assert (app.page.showing.layout.maximised, shown(app)) == (target, [name])
    assert large.width() > 2 * small.width() or large.height() > 1.9 * small.height()
    app.press("Show all panels")
    app.hover(app.window.rail, QPoint(5, 500))
    assert changed_share(before, app.pixels(board)) == 0


def test_a_maximised_picture_is_the_one_that_is_probed(app):
    view = app.go("underwater", "Ten waters").view
    app.click(view, view.place_of((400, 300), 8))
    expected = app.probe.first
    app.menu("Clear the probe")
    app.page.showing.update(maximised="pictures/9")
    app.settle()
    app.click(view, view.place_of((400, 300), 8))
    assert app.probe.first.xyz == pytest.approx(expected.xyz, rel=0.1)


def test_the_keys_maximise_the_view_with_the_focus_and_undo_brings_it_back(app):
    page = app.go("spectra")
    app.key(Qt.Key.Key_M, CONTROL, widget=page.diagram)
    assert shown(app) == ["diagram"]
    app.key(Qt.Key.Key_Z, CONTROL)
    assert shown(app) == ["spectrum", "diagram", "colour"]


def test_a_heading_unfolds_stays_so_and_is_no_change(app):
    assert "morph" not in controls(app)
    app.press("Compare spaces heading")
    app.menu("Light theme")
    assert "morph" in controls(app)
    assert not app.window.isWindowModified()


def test_a_scene_names_panels_and_controls_also_when_presented(app, tmp_path):
    app.go("spectra")
    (menu,) = [each for each in app.window.findChildren(QMenu) if "Controls on" in each.title()]
    for title in ("p₃ centre", "Sweep"):
        menu.aboutToShow.emit()
        next(each for each in menu.actions() if each.text() == title).trigger()
    app.press("Colour panel")
    path = app.save_as(tmp_path / "step.colorlab")
    app.menu("New scene")
    app.drop(path)
    assert (shown(app), controls(app)) == (["spectrum", "diagram"], ["shape.values.2", "swept"])
    app.key(Qt.Key.Key_F5)
    assert controls(app) == ["shape.values.2", "swept"]
    app.press("Show all controls")
    assert controls(app)[:2] == ["shape.model", "shape.values.0"]


def test_names_that_a_page_lacks_are_told_and_the_rest_is_shown(app, tmp_path):
    path = app.save_as(tmp_path / "typed.colorlab")
    layout = {
        "page": "gamuts",
        "panels": ["volumes", "<b>sektion"],
        "controls": ["camera", "ligthness"],
        "maximised": "x/²",
    }
    alter(path, "scene", "layouts", to=[layout, {"page": "spectra/model"}])
    app.drop(path)
    assert (shown(app), controls(app)) == (["volumes"], ["camera.angles", "camera.orthographic"])
    assert (
        "page 'spectra/model' and the panel '<b>sektion' and the panel 'x' and the control 'ligthness'"
        in app.said[-1]
    )


def test_a_version_1_scene_shows_all_the_panels_of_its_page(app):
    app.drop(V1 / "scene.colorlab")
    assert len(shown(app)) == len(app.page.board.panels) > 1


def test_an_old_result_is_marked_and_cannot_be_saved(app, qtbot, monkeypatch):
    release, cut = threading.Event(), gamuts.cut_through
    monkeypatch.setattr(gamuts, "cut_through", lambda *given: release.wait(60) and cut(*given))
    release.set()
    app.show_panel("Section")
    holder = app.page.board.panels[1].holder
    fresh = app.pixels(holder)
    release.clear()
    app.find("Lightness", QSlider).setValue(400)
    qtbot.waitUntil(holder.veil.isVisible)
    assert holder.grab().toImage() != app.page.section.grab().toImage()
    app.key(Qt.Key.Key_C, CONTROL, widget=app.page.section, wait=False)
    release.set()
    assert "out of date" in app.take_problem()
    app.press("Dismiss")
    assert not holder.veil.isVisible()
    assert changed_share(fresh, app.pixels(holder)) > 0.02


def square(size):
    return QSizeF(1, 1) * min(size.toTuple())


@pytest.mark.parametrize(
    ("size", "is_beside"), [(QSize(1200, 500), True), (QSize(500, 1200), False)]
)
def test_the_arrangement_follows_the_room(size, is_beside):
    places = arrange(size, [square, square], [Sheet(200, 240, lambda _: 80)], sheets_first=False)
    main, other, sheet = *places.figures, *places.sheets
    assert (other.left() > main.right()) == is_beside
    assert min(main.size().toTuple()) == 500
    assert sheet.height() == 80
    assert not (main.intersects(other) or sheet.intersects(main) or sheet.intersects(other))


def test_only_the_first_run_opens_on_the_start_page(application):
    app = Driver(stays_at_start=True)
    assert app.window.workspace_actions["start"].isChecked()
    assert all(colourful_share(app.pixels(app.find(each.name))) > 0.02 for each in DESTINATIONS)
    app.restart()
    assert app.page.isVisible()
    app.close()


@pytest.mark.parametrize(
    ("card", "page", "title"),
    [
        ("The sRGB solid", "gamuts", "sRGB in CIELAB"),
        ("The D65 object solid", "gamuts", "D65 object solid in CIELAB"),
        ("The Luther–Nyberg body", "gamuts", "Luther–Nyberg body in CIE XYZ"),
        ("MacAdam's ellipses", "ellipses", "CIE xyY · CIELAB"),
        ("Spectral sliders", "spectra/models", ""),
        ("Put a photograph under water", "underwater/photograph", ""),
    ],
)
def test_each_picture_leads_there_in_one_click(app, card, page, title):
    app.session.layouts.set((PageLayout("gamuts", maximised="volumes"),))
    app.go("start")
    app.press(card)
    assert (app.session.scene.capture().page, app.window.figures()[0].title) == (page, title)
    assert app.blank_views() == []


def test_a_preset_is_one_click_and_one_undo_step(app):
    before = app.session.scene.capture()
    app.press("Luther–Nyberg")
    assert app.page.grid.title == "Luther–Nyberg body in CIE XYZ"
    app.key(Qt.Key.Key_Z, CONTROL)
    assert app.session.scene.capture() == before


def test_recent_files_open_from_the_start_page(app, tmp_path):
    app.drop(two_colours(tmp_path / "reef & <sea>.png"))
    app.menu("New scene")
    app.go("start")
    app.press("reef & <sea>.png")
    assert app.page.view.isVisible()
    assert app.session.photograph.state.name == "reef & <sea>.png"
    assert QApplication.activeModalWidget() is None
