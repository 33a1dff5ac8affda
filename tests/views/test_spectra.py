import csv

import colour
import numpy as np
import pytest
from numpy.testing import assert_allclose
from PySide6.QtWidgets import QApplication

from colorlab_gui.core.spectra.curves import LIGHTS, REFLECTANCES
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.spectral_models import MODELS
from tests.support.driver import changed_share, colourful_share, rgb_of
from tests.support.tables import camera, two_spectra, written

pytestmark = pytest.mark.from_start_page


def column(table, name):
    header, *rows = table.texts()
    return {row[0]: row[header.index(name)] for row in rows}


def named(plot, name):
    (mark,) = [each for each in plot.marks if name in (each.name, each.series)]
    return mark


@pytest.mark.parametrize("model", ["gaussian", "von-mises"])
def test_a_slider_moves_the_spectrum_its_swatch_and_its_point(app, model):
    page = app.go("spectra")
    app.choose("Model", MODELS[model].name)
    curve, spot = app.pixels(page.spectrum), named(page.diagram, "Spectrum").point
    app.slide(MODELS[model].parameters[1].label, 0.5, 0.3)
    shown = app.session.spectra.model_spectrum.result
    assert changed_share(curve, app.pixels(page.spectrum)) > 0.01
    assert_allclose(app.pixels(page.swatch)[8, 8], rgb_of(shown.colour.hex), atol=1)
    point = named(page.diagram, "Spectrum").point
    assert np.linalg.norm(point - spot) > 0.005
    assert_allclose(
        app.pixel(page.diagram, page.diagram.place_of(point)), rgb_of(shown.colour.hex), atol=6
    )
    spectrum = colour.SpectralDistribution(shown.spectrum, WAVELENGTHS)
    xyz = colour.sd_to_XYZ(spectrum, illuminant=colour.SDS_ILLUMINANTS["D65"], method="Integration")
    assert_allclose(point, colour.XYZ_to_xy(xyz), atol=2e-3)


def test_every_model_draws_sweeps_and_outlines_its_reach(app):
    page = app.go("spectra")
    for model in MODELS:
        app.choose("Model", model.name)
        app.choose("Sweep", model.parameters[1].label)
        assert len(named(page.diagram, "Sweep").points) > 20
        assert any(mark.name.startswith("Reach") for mark in page.diagram.marks)
        assert colourful_share(app.pixels(page.spectrum)) > 0.02


def test_canonical_sliders_keep_the_spectrum_and_a_flaw_is_flagged(app):
    page = app.go("spectra")
    app.choose("Model", MODELS["von-mises"].name)
    before = app.session.spectra.model_spectrum.result.spectrum
    app.choose("Parameters", "Canonical")
    assert_allclose(app.session.spectra.model_spectrum.result.spectrum, before, atol=1e-6)
    assert page.spectrum.notes == ()
    app.slide(page.state.shape.form.parameters[0].label, 0)
    assert "above 1" in page.spectrum.notes[0].name


def test_a_click_on_the_diagram_gives_metamers_that_part_under_another_light(app, tmp_path):
    page = app.go("spectra", "Metamers")
    app.click(page.diagram, page.diagram.place_of(np.array([0.36, 0.22])))
    assert_allclose(colour.XYZ_to_xy(app.probe.first.xyz), (0.36, 0.22), atol=5e-3)
    verdicts = column(page.table, "Spectrum")
    assert verdicts["Gaussian"] == "Cannot reach this colour"
    assert "Cannot" not in verdicts[MODELS["von-mises"].name]

    def strip(level):
        count = len(page.spectra_on_show())
        places = (page.strips.place_of(np.array([k + 0.9, level])) for k in range(count))
        return np.array([app.pixel(page.strips, place) for place in places])

    assert np.ptp(strip(1.1), axis=0).max() <= 1
    assert np.ptp(strip(0.1), axis=0).max() > 4
    app.answer_file_dialog(tmp_path / "metamers.csv")
    app.press("Export spectra")
    with (tmp_path / "metamers.csv").open(encoding="utf-8-sig") as stream:
        assert next(csv.reader(stream))[1:] == list(page.spectra_on_show())


def test_models_are_fitted_to_a_chosen_surface(app):
    page = app.go("spectra", "Fit")
    before = app.pixels(page.spectra)
    app.choose("Surface", REFLECTANCES["colorchecker"].labels[2])
    measured = slice(40, 340)
    assert_allclose(
        page.spectra_on_show()["Measured"][measured],
        REFLECTANCES["colorchecker"].spectra[2, measured],
    )
    assert changed_share(before, app.pixels(page.spectra)) > 0.01
    assert 0 < float(column(page.table, "Error of the curve")[MODELS["von-mises"].name]) < 0.05


def test_dragging_a_vector_multiplies_the_spectra(app):
    page = app.go("spectra", "Closure")
    before = app.pixels(page.spectra[2])
    ends = np.array([page.state.product.surface, (-1.0, -1.5)])
    app.drag(page.plane, *map(page.plane.place_of, np.linspace(*ends, 6)))
    assert_allclose(page.state.product.surface, ends[1], atol=0.05)
    light, surface, result = page.spectra_on_show().values()
    assert_allclose(named(page.spectra[2], "From the sum of the vectors").points[:, 1], result)
    assert_allclose(light * surface, result)
    assert changed_share(before, app.pixels(page.spectra[2])) > 0.01


def test_an_imported_camera_is_fitted(app, tmp_path):
    page = app.go("spectra", "Sensors")
    nikon = page.gaussians.notes
    app.answer_file_dialog(written(tmp_path, "bell.csv", camera()))
    app.press("Import a camera")
    app.press("Import")
    page = app.go("spectra", "Sensors")
    app.choose("Sensor", "bell")
    assert page.gaussians.notes != nikon
    fit = app.session.spectra.gaussian_fit.result
    assert_allclose(sorted(fit.centres), (460, 540, 605), atol=1.5)
    assert fit.width == pytest.approx(45 / 2**0.5, abs=1)
    assert colourful_share(app.pixels(page.observer)) > 0.01


def test_a_constancy_cell_shows_its_errors(app):
    page = app.go("spectra", "Constancy")
    before = app.pixels(page.scatter)
    app.click(page.table.viewport(), page.table.visualItemRect(page.table.item(1, 4)).center())
    assert page.state.constancy.cell == (1, 1)
    assert changed_share(before, app.pixels(page.scatter)) > 0.005
    nothing, model = named(page.scatter, "One surface under one light").points.mean(axis=0)
    assert float(page.table.item(1, 4).text()) == pytest.approx(nothing / model, abs=0.051)


def test_folds_find_the_chosen_light_and_tell_the_pair_apart(app):
    page = app.go("spectra", "Folds")
    warm = app.pixels(page.picture)
    app.choose("Light", LIGHTS["D65"].name)
    assert changed_share(warm, app.pixels(page.picture)) > 0.2
    own, median, worst = (float(each.rstrip("°")) for each in page.errors.texts()[1][1:])
    assert own < 3
    assert median == round(np.median(app.session.spectra.random_folds.result.errors), 1) < worst
    assert colourful_share(app.pixels(page.spread)) > 0.01
    app.choose("Show", "Red cloth, red light")
    lengths = sorted(
        np.ptp(track, axis=0).max() for track in app.session.spectra.folds.result.tracks
    )
    assert lengths[0] < 1e-3
    assert lengths[1] > 0.3
    assert [panel.name for panel in page.board.shown] == ["plane", "folds"]


def test_a_dropped_file_is_previewed_imported_kept_and_removed(app, tmp_path):
    app.drop(written(tmp_path, "<b>paints.csv", two_spectra(";").replace(".", ",")))
    dialog = QApplication.activeModalWidget()
    assert "2 spectra of 31 values, 400–700 nm" in dialog.summary.text()
    assert colourful_share(app.pixels(dialog.plot)) > 0.01
    app.choose("It holds", "Reflectances")
    app.press("Import")
    assert list(app.page.spectra_on_show()) == ["Peak", "Ramp"]
    app.restart()
    app.go("spectra", "Fit")
    app.choose("Set", "<b>paints")
    app.go("spectra", "Library")
    app.answer_dialog("Remove")
    app.press("Remove")
    assert "<b>paints" not in [each.name for each in app.session.catalogue[REFLECTANCES]]
    assert app.go("spectra", "Fit").state.measurement.reflectances in REFLECTANCES.ids()


def test_a_broken_file_names_its_line_and_cannot_be_imported(app, tmp_path):
    app.drop(written(tmp_path, "bad.csv", two_spectra().replace("550,", "55O,")))
    dialog = QApplication.activeModalWidget()
    assert "bad.csv, line 17" in dialog.notes.text()
    assert not app.find("Import").isEnabled()
    app.press("Cancel", within=dialog)
