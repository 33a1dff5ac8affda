import colour
import numpy as np
import pytest
from numpy.testing import assert_allclose
from PySide6.QtCore import QPointF, Qt

from colorlab_gui.core import convert
from colorlab_gui.core.spaces import SPACES
from tests.support.driver import changed_share, colourful_share

pytestmark = pytest.mark.from_start_page


@pytest.fixture
def panels(app):
    return app.go("ellipses").grid.views


def notes(plot):
    return [note.name for note in plot.notes]


def test_shadow_sections_scores_and_equal_scales(app, panels):
    plot = panels[1]
    assert notes(panels[1]) == [
        "Unlike shapes (LU) 52.6",
        "Median axis ratio 2.5",
        "Unlike sizes (GU) 47.3",
    ]
    assert notes(panels[2])[::2] == ["Unlike shapes (LU) 39.4", "Unlike sizes (GU) 42.2"]
    # In xy the ratios are those of MacAdam's own table.
    major, minor = colour.models.datasets.DATA_MACADAM_1942_ELLIPSES[:, 2:4].T
    assert notes(panels[0])[1] == f"Median axis ratio {np.median(major / minor):.1f}"
    assert_allclose(app.pixel(plot, plot.place_of(np.array([0, 120]))), 0xC4)
    assert_allclose(app.pixel(plot, plot.place_of(np.array([-80, 68]))), 0x8C)
    assert_allclose(
        app.pixel(plot, plot.place_of(np.array([62, -25]))),
        255 * convert([50, 62, -25], "cielab", "srgb"),
        atol=6,
    )
    for panel in panels:
        across, up = panel.to_pixels(np.ones(2)) - panel.to_pixels(np.zeros(2))
        assert across == pytest.approx(-up, rel=1e-3)
    counts = [sum(loop[2, 1] for loop in mark.loops) for mark in app.page.histogram.marks]
    assert counts == [25] * 4


def test_hovering_highlights_the_ellipse_in_every_panel(app, panels):
    before = [app.pixels(panel) for panel in panels]
    app.hover(panels[0], panels[0].place_of(np.array([0.150, 0.680])))
    assert panels[0].layers["highlight"][-1].text == "Semi-axes 0.00960 and 0.00230\nratio 4.17"
    for old, panel in zip(before, panels, strict=True):
        assert "ratio" in panel.layers["highlight"][-1].text
        assert changed_share(old, app.pixels(panel)) > 0.001
    app.click(panels[0], panels[0].place_of(np.array([0.150, 0.680])))
    assert_allclose(app.probe.first.coordinates(SPACES["xyy"]), [0.150, 0.680, 0.1842], atol=1e-4)


def test_sliders_and_spaces(app, panels):
    before = app.pixels(panels[1])
    app.slide("Magnification", 0.4, 0.8)
    enlarged = app.pixels(panels[1])
    app.slide("Lightness", 0.5, 0.85)
    assert changed_share(before, enlarged) > 0.02
    assert changed_share(enlarged, app.pixels(panels[1])) > 0.04
    app.session.ellipses.update(spaces=tuple(SPACES.ids()), lightness=50.0)
    assert app.blank_views() == []
    assert len(app.page.grid.views) == 25


def test_the_last_space_cannot_be_unticked(app, panels):
    for name in ("CIE xyY", "CIELAB", "proLab", "CAM16-UCS"):
        app.press(name)
    assert "at least one" in app.take_problem()
    assert app.find("CAM16-UCS").isChecked()


def test_noise_clouds_grow_with_gain_and_read_noise(app, panels):
    app.choose("Show", "Camera noise")
    shares = [colourful_share(app.pixels(panels[1]))]
    app.enter("Gain", 20)
    shares.append(colourful_share(app.pixels(panels[1])))
    app.enter("Read noise", 100_000)
    shares.append(colourful_share(app.pixels(panels[1])))
    assert 0.002 < shares[0] < shares[1] < shares[2]
    assert notes(panels[1])[-1].startswith("Uneven noise (H) ")
    assert app.page.caption_label.text().startswith("Each cloud is one colour")


def test_a_plot_zooms_about_the_pointer_pans_and_goes_home(app, panels):
    plot, point = panels[1], np.array([40.0, -30])
    home, place = plot.ranges.copy(), plot.place_of(point).toPoint()
    app.wheel(plot, 2, place)
    assert_allclose(np.ptp(plot.ranges, axis=1), 0.64 * np.ptp(home, axis=1))
    assert (plot.place_of(point) - QPointF(place)).manhattanLength() < 6
    before = plot.place_of(point)
    app.drag(plot, before, before + QPointF(20, 0), before + QPointF(50, -30))
    assert (plot.place_of(point) - before - QPointF(50, -30)).manhattanLength() < 6
    assert app.probe.first is None
    app.key(Qt.Key.Key_Home, widget=plot)
    assert_allclose(plot.ranges, home)
