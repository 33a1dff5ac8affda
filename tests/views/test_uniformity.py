import csv

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication

from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.uniformity.evidence import PAIR_SETS
from colorlab_gui.core.uniformity.families import PROLAB_FAMILY
from colorlab_gui.views.library.data_sets import DataSetsDialog
from tests.support.commands import colorlab
from tests.support.driver import changed_share, colourful_share
from tests.support.shared import shared
from tests.support.tables import pairs, patches, written

pytestmark = pytest.mark.from_start_page


def choose_cell(app, table, space, heading):
    header, *rows = table.texts()
    column = next(k for k, text in enumerate(header) if heading in text)
    item = table.item([row[0] for row in rows].index(space), column)
    table.scrollToItem(item)
    app.click(table.viewport(), table.visualItemRect(item).center())
    return item.text()


def test_the_scoreboard_sorts_shows_evidence_and_exports(app, tmp_path):
    page = app.go("uniformity")
    table, header = page.table, page.table.horizontalHeader()
    app.press("Every space")
    assert {row[0] for row in table.texts()[1:]} >= {space.name for space in SPACES}
    app.press("Every space")
    app.click(header.viewport(), QPoint(header.sectionPosition(1) + 12, 8))
    scores = [row[1] for row in table.data_rows()[1:] if row[1] != ""]
    assert scores == sorted(scores)
    seen = [app.pixels(page.evidence)]
    for heading in table.texts()[0][1:]:
        choose_cell(app, table, "CIELAB", heading)
        seen.append(app.pixels(page.evidence))
        assert changed_share(*seen[-2:]) > 0.001 or heading.startswith(
            ("Median", "Unlike sizes")
        ), heading
        assert len(page.explanation.text()) > 60
    assert "(" in choose_cell(app, table, "proLab", "(U)")
    app.answer_file_dialog(tmp_path / "scores.csv")
    app.press("Export scores")
    with (tmp_path / "scores.csv").open(encoding="utf-8-sig") as stream:
        assert {"proLab", "HSV"} <= {row[0] for row in csv.reader(stream)}


def test_fit_cancel_refit_save_and_find_the_space_after_a_restart(app, qtbot):
    page = app.go("uniformity", "Fit proLab")
    fitter, resting = page.fitter, page.ellipses.notes
    app.enter("Attempts", 2)
    app.press("Fit", wait=False)
    qtbot.waitUntil(lambda: bool(fitter.state.curves), timeout=60_000)
    assert fitter.choices.value.parameters != PROLAB_FAMILY.published
    app.press("Stop")
    assert fitter.choices.value.parameters == PROLAB_FAMILY.published
    assert fitter.state.result is None
    app.press("Slow motion")
    app.press("Fit")
    assert fitter.current_fit.held_out <= fitter.current_fit.published
    assert "not fitted to" in page.details.text()
    assert page.ellipses.notes != resting
    assert colourful_share(app.pixels(page.convergence)) > 0.002
    app.type("Name of the space", "Lecture <1>")
    app.press("Save")
    app.restart()
    page = app.go("gamuts")
    app.choose("Space", "Lecture <1>")
    assert app.session.gamuts.spaces[0].name == "Lecture <1>"
    assert colourful_share(app.pixels(page)) > 0.03
    assert colorlab("convert", "--from", "srgb", "--to", "lecture-1", 1, 1, 1).out.startswith("100")


def test_mlab_says_what_it_fits_without_visual_data_and_follows_its_sliders(app, tmp_path):
    page = app.go("uniformity", "Fit MLAB")
    assert "CIEDE2000" in page.score.text()
    score, solid = page.score.text(), app.pixels(page.solid)
    app.slide(page.family.parameters[2].label, 0.9)
    assert page.score.text() != score
    assert changed_share(solid, app.pixels(page.solid)) > 0.01
    app.answer_file_dialog(tmp_path / "mine.json")
    app.press("Export")
    app.drop(tmp_path / "mine.json")
    assert app.session.catalogue[SPACES]["my-mlab"].name == "My MLAB"


def test_imported_pairs_join_the_scoreboard_and_the_fit(app, tmp_path):
    app.go("uniformity")
    app.answer_file_dialog(written(tmp_path, "mine.csv", pairs()))
    app.press("Import pairs")
    app.choose("Measures", "Visual differences")
    assert choose_cell(app, app.page.table, "CIEDE2000", "STRESS").endswith("0.0")
    assert "mine" in app.go("uniformity", "Fit MLAB").score.text()


def test_patches_set_the_noise_of_every_workspace(app, tmp_path):
    page = app.go("uniformity", "Noise")
    before = app.pixels(page.clouds[0])
    app.answer_file_dialog(written(tmp_path, "patches.csv", patches(9.0, 2500)))
    app.press("Estimate from patches")
    noise = app.session.ellipses.noise.state
    assert (noise.gain, noise.read_variance) == pytest.approx((9, 2500))
    assert changed_share(before, app.pixels(page.clouds[0])) > 0.002


def test_the_dialog_installs_a_folder_and_explains_a_failed_download(app):
    app.go("uniformity")
    app.press("Data sets")
    dialog = app.window.findChild(DataSetsDialog)
    assert "installed" not in [row[1] for row in dialog.table.texts()]
    app.activate(dialog)
    app.answer_dialog("Download")
    app.press("Download", within=dialog)
    assert app.take_problem() == dialog.status.text()
    app.answer_file_dialog(shared("data"))
    app.press("Add a folder", within=dialog)
    assert "installed" in [row[1] for row in dialog.table.texts()]
    assert "leeds" in app.session.catalogue[PAIR_SETS].ids()
    assert QApplication.activeModalWidget() is None
