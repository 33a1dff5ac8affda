"""The Vision workspace, beyond what the course does with it."""

import colour
import numpy as np
import pytest
from coloraide import Color
from PIL import Image
from PySide6.QtCore import QPointF, Qt

from colorlab_gui.model.figure_format import FigureFormat
from colorlab_gui.model.vision.state import KNOTS
from colorlab_gui.views.figures.rendering import figure_bytes
from tests.support.driver import CONTROL, SHIFT, rgb_of
from tests.support.lettering import text_faults
from tests.support.renderers import from_png
from tests.support.tables import written

pytestmark = pytest.mark.from_start_page


def painted(app, plot, *point):
    return app.pixel(plot, plot.place_of(np.array(point)))


def test_a_stroke_is_whole_however_fast_it_is_drawn_and_is_undone_at_once(app):
    page = app.go("vision")
    plot, result = page.grid.views[1], page.grid.views[3]
    green, start = painted(app, result, 0.7, 0.5), plot.place_of(np.array([500, 0.5]))
    # It ends beyond the plot's top right corner.
    app.drag(plot, start, plot.place_of(np.array([600, 0.5])), QPointF(plot.width() + 50, -40))
    drawn = dict(zip(KNOTS.tolist(), page.state.eye.drawn, strict=True))
    assert [drawn[each] for each in (450, 520, 580, 755)] == pytest.approx(
        [0.07, 0.5, 0.5, 1], abs=0.02
    )
    assert app.find("Surface").currentIndex() == -1
    assert painted(app, result, 0.7, 0.5).tolist() == rgb_of(result.data_rows()[1][0]).tolist()
    assert painted(app, result, 0.7, 0.5)[0] > green[0] + 80
    app.click(plot, plot.place_of(np.array([400, 0.9])))
    assert page.state.eye.drawn[10] == drawn[430], "a new stroke does not join the last"
    app.click(result)
    assert app.probe.first.hex == result.data_rows()[1][0]
    for _ in range(3):
        app.key(Qt.Key.Key_Z, CONTROL)
    assert painted(app, result, 0.7, 0.5).tolist() == green.tolist()


def test_the_metamers_that_it_opens_on_convince(app):
    first, second = app.go("vision", "Metamers").grid.views[:2]
    assert painted(app, first, 0.25, 0.5).tolist() == painted(app, first, 0.75, 0.5).tolist()
    pair = np.array([painted(app, second, each, 0.5) for each in (0.25, 0.75)]) / 255
    assert colour.delta_E(*colour.XYZ_to_Lab(colour.sRGB_to_XYZ(pair))) >= 10
    for across, keys in ((0.25, Qt.KeyboardModifier.NoModifier), (0.75, SHIFT)):
        app.click(second, second.place_of(np.array([across, 0.5])), keys)
    spectra = np.array([each.curves[0].values for each in (app.probe.first, app.probe.second)])
    assert 0 < spectra.min() < spectra.max() < 1 and np.ptp(spectra, axis=0).max() > 0.3


@pytest.mark.parametrize("nanometres", [430, 510, 640])
def test_the_field_has_a_seam_until_the_lamps_match(app, nanometres):
    field = app.go("vision", "Matching").field.views[0]

    def seam():
        return np.abs(painted(app, field, 0.4, 0.66) - painted(app, field, 0.6, 0.66)).max()

    app.enter("Wavelength", nanometres)
    assert seam() > 20 and field.title.startswith("Too")
    app.press("Match for me")
    assert (seam(), field.title) == (0, "A match")


def test_every_stage_is_whole_on_a_small_screen_and_on_paper(app):
    app.window.resize(1366, 768)
    for name in ("Three numbers", "Matching", "Deficiency"):
        page = app.go("vision", name)
        for stage in app.offers("Show"):
            app.choose("Show", stage)
            assert (app.blank_views(), text_faults(app.window)) == ([], []), stage
            png = figure_bytes(page.board.shown[0].figure, ".png", FigureFormat(dpi=60))
            assert from_png(png).std() > 10, stage


def test_a_dropped_photograph_and_palette_are_shown_as_they_are_seen(app, tmp_path):
    def seen(code):
        return np.array(Color(code).filter("tritan", 1, method="brettel").convert("srgb").coords())

    Image.new("RGB", (40, 30), "#6f9f6f").save(tmp_path / "leaf.png")
    app.go("vision")
    app.drop(tmp_path / "leaf.png")
    app.choose("Vision", "Tritan (S cones)")
    view = app.page.view
    assert app.pixel(view, view.place_of((20, 15), 1)) == pytest.approx(
        255 * seen("#6f9f6f"), abs=1
    )
    app.answer_file_dialog(tmp_path / "seen.png")
    app.press("Save picture")
    assert Image.open(tmp_path / "seen.png").getpixel((5, 5)) == pytest.approx(
        255 * seen("#6f9f6f"), abs=1
    )

    app.drop(
        written(
            tmp_path,
            "own.csv",
            "name,hex\n<b>,#6f9f6f\nsame,#6f9f6f\nslate,#7a98a4\nrust,#a03020\n",
        )
    )
    plot = app.page.palette_plot
    assert painted(app, plot, 2.5, -1.6) == pytest.approx(255 * seen("#7a98a4"), abs=1)
    assert plot.notes[0].name.startswith("Hardest to tell apart: <b> and slate")


def test_a_photograph_that_is_gone_can_be_located_and_spoils_no_other_view(app, tmp_path):
    page = app.go("vision", "Deficiency")
    app.session.photograph.update(source=str(tmp_path / "gone.png"))
    assert "gone.png" in app.take_problem() and app.find("Locate the photograph").isVisible()
    app.choose("Show", "Confusion lines")
    assert app.blank_views() == []
    page.model.save(tmp_path / "none.png")
    assert "no photograph" in app.take_problem()
