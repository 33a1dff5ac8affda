"""Words and colours that tell the reader what they see."""

import colour
import numpy as np
import pytest
from numpy.testing import assert_allclose
from PIL import Image
from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QHelpEvent
from PySide6.QtWidgets import QApplication, QLabel, QSlider, QToolTip

from colorlab_gui.core import convert
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.model import slider_colours
from colorlab_gui.model.gamuts import Layer
from colorlab_gui.model.probe.sample import sample
from colorlab_gui.views import theme
from colorlab_gui.views.widgets.painting import pixels_of
from tests.support.driver import SHIFT, rgb_of
from tests.support.lettering import painted_texts


def written(widget):
    return [text for text, *_ in painted_texts(widget)]


def definition(widget, words):
    """The tooltip over a text that the widget paints."""
    widget.repaint()
    (place,) = [
        box.center().toPoint() for text, box, _ in painted_texts(widget) if text.startswith(words)
    ]
    QApplication.sendEvent(
        widget, QHelpEvent(QEvent.Type.ToolTip, place, widget.mapToGlobal(place))
    )
    text = QToolTip.text()
    for tip in QApplication.topLevelWidgets():
        if tip.windowType() == Qt.WindowType.ToolTip:
            tip.close()
    return text


def lab_of(pixels):
    return colour.XYZ_to_Lab(colour.sRGB_to_XYZ(np.asarray(pixels) / 255))


def test_symbols_and_scores_have_definitions_on_hover(app):
    assert "L+ in proLab: lightness" in definition(app.page.grid.views[0], "L+")
    plot = app.go("ellipses").grid.views[1]
    assert "does not say how round" in definition(plot, "Unlike shapes")
    assert "b* in CIELAB: blue–yellow" in definition(plot, "b* (")
    header = app.go("uniformity").table.horizontalHeaderItem(2)
    assert (header.text(), "noise" in header.toolTip()) == ("Uneven\nnoise (H)", True)


@pytest.mark.parametrize("space", list(SPACES), ids=lambda space: space.id)
def test_an_opponent_axis_is_named_for_the_way_it_runs(space):
    ends = {
        "green–red": ((0, 0.6, 0), (1, 0, 0)),
        "green–purple": ((0, 0.6, 0), (1, 0, 1)),
        "blue–yellow": ((0, 0, 1), (1, 1, 0)),
    }
    ends["lightness"] = ends["luminance"] = (0.2, 0.2, 0.2), (1, 1, 1)
    assert len(set(space.meanings)) == 3
    for channel, meaning in enumerate(space.meanings):
        if meaning in ends:
            low, high = convert(ends[meaning], "srgb", space.id)[:, channel]
            assert low < 0 < high if "–" in meaning else low < high


@pytest.mark.parametrize(
    ("where", "name"),
    [
        (("spectra",), "p₃ centre"),
        (("spectra",), "p₁ height"),
        (("underwater", "Light"), "Distance"),
    ],
)
def test_a_track_shows_the_colour_that_it_leads_to(app, where, name):
    page = app.go(*where)
    track = app.find(name, QSlider)
    promised = app.pixel(track, QPointF(8 + 0.125 * (track.width() - 16), track.height() / 2))
    app.slide(name, 0.125)
    if page.id == "models":
        got = rgb_of(page.swatch.colour)
    else:
        (water,) = [each for each in page.model.fading.result if each.conditions.water.id == "IB"]
        got = rgb_of(sample(water.xyz_now).hex)
    assert_allclose(promised, got, atol=7)


def test_the_hue_track_has_the_hues_of_its_space():
    degrees = np.arange(0, 360, 30.0)
    lab = lab_of(255 * slider_colours.hues(SPACES["cielab"], degrees))
    misses = (colour.Lab_to_LCHab(lab)[:, 2] - degrees + 180) % 360 - 180
    assert np.abs(misses).max() < 5


def test_overlaid_solids_are_named_and_can_be_flat(app):
    view = app.page.grid.views[0]
    app.choose("Add a solid", "Rec. 2020")
    assert "sRGB" in written(view)
    assert "Rec. 2020" in written(view)
    assert "D65 object solid" in " ".join(written(view))
    app.press("Remove Rec. 2020")
    app.press("One flat colour each")
    is_first = np.abs(app.pixels(view) - rgb_of(theme.current().series[0])).max(axis=2) <= 1
    assert is_first.mean() > 0.08


def test_the_waters_colours_are_in_order(app):
    lines = [
        mark
        for mark in app.go("underwater", "Light").transmission.marks
        if mark.name not in ("", "IB")
    ]
    for codes in ([line.colour for line in lines], [line.colour.on_paper for line in lines]):
        assert (np.diff(lab_of([rgb_of(code) for code in codes])[:, 0]) > 2).all()


def test_an_error_map_has_a_bar_that_reads_true(app):
    page = app.go("underwater", "Methods")
    first, second, errors = (each.tiles[0].pixels for each in page.view.previews)
    step, key = -(-len(first) // len(errors)), page.view.previews[2].key
    true = colour.delta_E(
        lab_of(first[::step, ::step][::9, ::9]), lab_of(second[::step, ::step][::9, ::9])
    )
    nearest = np.abs(errors[::9, ::9, None].astype(int) - key.colours).sum(axis=3).argmin(axis=2)
    assert_allclose(nearest / 255 * 5, np.minimum(true, 5), atol=0.06)
    assert {"0", "1", "≥ 5"} <= set(written(page.view))


def test_opponent_channels_have_their_colours(app):
    view = app.go("photo", "Channels").view
    app.choose("Space", "CIELAB")
    suit, badge = (150, 300), (165, 360)

    def shown(channel, place):
        return lab_of(app.pixel(view, view.place_of(place, channel)))

    assert shown(2, suit)[1] > 20 > 5 * abs(shown(2, suit)[2])
    assert shown(3, suit)[2] > 20 > -10 > shown(3, badge)[2]


@pytest.mark.parametrize("size", [(1366, 768), (900, 620)])
def test_a_checkerboard_keeps_half_of_whites_light_at_any_size(app, size):
    app.window.resize(*size)
    page = app.go("photo", "Resample")
    app.choose("Picture", "Fine checkerboard")
    for zoom in (1, 0.6, 0.3, 0.17):
        page.model.field("framing", "zoom").set(zoom)
        left, top = page.view.place_of((1, 16), 3).toPoint().toTuple()
        right, bottom = page.view.place_of((31, 30), 3).toPoint().toTuple()
        light = colour.cctf_decoding(app.pixels(page.view)[top:bottom, left:right] / 255)
        assert light.mean() == pytest.approx(0.5, abs=0.03), zoom


def test_a_large_checkerboard_keeps_its_light_as_a_draft_and_is_smooth_at_rest(app, tmp_path):
    squares = 255 * (np.indices((1100, 1100)).sum(axis=0) % 2).astype(np.uint8)
    Image.fromarray(squares).save(tmp_path / "squares.png")
    app.drop(tmp_path / "squares.png")
    view = app.page.view

    def light():
        x, y = view.place_of((100, 300)).toPoint().toTuple()
        return colour.cctf_decoding(
            pixels_of(view.grab().toImage())[y : y + 200, x : x + 200, 1] / 255
        )

    resting = light()
    app.session.underwater.field("framing", "zoom").set(0.95)
    draft = light()
    assert [resting.mean(), draft.mean()] == pytest.approx([0.5, 0.5], abs=0.02)
    assert resting.std() < 0.3 < 0.45 < draft.std()


def test_lpy_shows_g_and_closure_each_name_once(app):
    assert {"R", "G", "B", "R + G + B"} <= set(written(app.go("photo", "Lpy").view))
    plane = app.go("spectra", "Closure").plane
    app.session.spectra.field("product", "light").set((0.0, 0.05))
    app.settle()
    assert [written(plane).count(name) for name in ("Light", "Surface", "Result")] == [1, 1, 1]


def test_the_probe_is_absent_until_picked_and_can_be_cleared(app):
    view, chip = app.page.grid.views[0], app.window.status.chip
    untouched = app.pixels(view)
    assert not (app.probe.first or chip.isVisible() or app.window.probe_dock.isVisible())
    app.click(view, keys=SHIFT)
    assert chip.isVisible()
    assert app.window.probe_dock.isVisible()
    assert not {"A", "1"} & set(written(view))
    app.press("Clear the probe")
    assert not (app.probe.first or chip.isVisible() or app.window.probe_dock.isVisible())
    assert (app.pixels(view) == untouched).all()


def test_the_probe_is_dimmed_behind_a_surface(app):
    app.session.gamuts.update(layers=(Layer("srgb"),), section="none")
    view, xyz = app.page.grid.views[0], convert([0.8, 0, 0.4], "srgb", "xyz")
    app.session.probe.update(first=sample(xyz))

    def has_white_ring():
        x, y = view.projection().to_pixels(view.frame.place(xyz, D65)).astype(int)
        return (app.pixels(view)[y - 8 : y + 9, x - 8 : x + 9].min(axis=2) > 235).sum() > 20

    app.settle()
    assert has_white_ring()
    app.session.gamuts.field("camera", "azimuth").set(212.0)
    assert not has_white_ring()
    app.choose("sRGB style", "Wireframe")
    assert has_white_ring()


def test_a_pixel_shows_its_spectrum_in_a_small_window(app):
    app.window.resize(1366, 768)
    view = app.go("underwater").view
    app.click(view, view.place_of((757, 1129), 1))
    plot = app.window.probe_panel.spectrum
    assert plot.visibleRegion().boundingRect() == plot.rect()
    assert {"In air (von Mises)", "At 1.6 m"} <= set(written(plot))


def test_absent_data_are_named_when_asked_for(app):
    page = app.go("ellipses")
    app.press("More ellipses heading")
    assert any(
        "Not installed: Luo" in text
        for each in page.form.findChildren(QLabel)
        for text in written(each)
    )
