import numpy as np
import pytest
from numpy.testing import assert_allclose

from colorlab_gui.core import convert
from colorlab_gui.core.spaces import SPACES
from tests.support.driver import changed_share, colourful_share


@pytest.fixture
def panels(app):
    return app.go("ellipses").panels.views


def test_shadow_sections_scores_and_equal_scales(app, panels):
    plot = panels[1].plot
    assert panels[1].scores.text() == "LU 52.6 · GU 47.3"
    assert panels[2].scores.text() == "LU 39.4 · GU 42.2"
    assert_allclose(app.pixel(plot, plot.place_of(np.array([0, 120]))), 0xC4)
    assert_allclose(app.pixel(plot, plot.place_of(np.array([-80, 68]))), 0x8C)
    assert_allclose(
        app.pixel(plot, plot.place_of(np.array([62, -25]))),
        255 * convert([50, 62, -25], "cielab", "srgb"),
        atol=6,
    )
    for panel in panels:
        across, up = panel.plot.to_pixels(np.ones(2)) - panel.plot.to_pixels(np.zeros(2))
        assert across == pytest.approx(-up, rel=1e-3)
    counts = [sum(loop[2, 1] for loop in mark.loops) for mark in app.page.histogram.marks]
    assert counts == [25] * 4


def test_hovering_highlights_the_ellipse_in_every_panel(app, panels):
    before = [app.pixels(panel.plot) for panel in panels]
    app.hover(panels[0].plot, panels[0].plot.place_of(np.array([0.150, 0.680])))
    assert panels[0].scores.text() == "Semi-axes 0.00960 and 0.00230 · ratio 4.17"
    for old, panel in zip(before, panels, strict=True):
        assert "ratio" in panel.scores.text()
        assert changed_share(old, app.pixels(panel.plot)) > 0.001
    app.click(panels[0].plot, panels[0].plot.place_of(np.array([0.150, 0.680])))
    assert_allclose(app.probe.first.coordinates(SPACES["xyy"]), [0.150, 0.680, 0.1842], atol=1e-4)


def test_sliders_and_spaces(app, panels):
    before = app.pixels(panels[1])
    app.slide("Magnification", 0.4, 0.8)
    enlarged = app.pixels(panels[1])
    app.slide("Lightness", 0.5, 0.85)
    assert changed_share(before, enlarged) > 0.02
    assert changed_share(enlarged, app.pixels(panels[1])) > 0.04
    app.session.ellipses.update(spaces=tuple(SPACES.ids()), lightness=50.0)
    assert all(colourful_share(app.pixels(panel)) > 0.0005 for panel in app.page.panels.views)
    assert len(app.page.panels.views) == 14


def test_the_last_space_cannot_be_unticked(app, panels):
    for name in ("CIE xyY", "CIELAB", "proLab", "CAM16-UCS"):
        app.press(name)
    assert "at least one" in app.take_problem()
    assert app.find("CAM16-UCS").isChecked()


def test_noise_clouds_grow_with_gain_and_read_noise(app, panels):
    app.choose("Show", "Camera noise")
    shares = [colourful_share(app.pixels(panels[1].plot))]
    app.enter("Gain", 20)
    shares.append(colourful_share(app.pixels(panels[1].plot)))
    app.enter("Read noise", 100_000)
    shares.append(colourful_share(app.pixels(panels[1].plot)))
    assert 0.002 < shares[0] < shares[1] < shares[2]
    assert " · H " in panels[1].scores.text()
