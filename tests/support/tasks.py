"""Doing a lesson's tasks with the mouse and the keys, and what each answer says will be seen.

Steps are known by their numbers, such as "14.3". Most tasks are done from the step's solved scene.
"""

import colour
import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QCheckBox
from scipy.spatial import ConvexHull

from colorlab_gui.core.solids.registry import SOLIDS
from colorlab_gui.model.scene import changes
from colorlab_gui.views.widgets.inputs import Chooser
from colorlab_gui.views.widgets.slider import Slider
from tests.support.driver import rgb_of

SUIT, COLLAR, BADGE = (0.3, 0.64), (0.41, 0.36), (0.33, 0.703)
RED_PATCH, NEAR_CHART, FAR_CHART = (0.36, 0.815), (0.26, 0.68, 0.49, 0.9), (0.39, 0.43, 0.46, 0.5)


def at(scene, path):
    for name in path:
        scene = scene[name] if isinstance(name, int) else getattr(scene, name)
    return scene


def operate(app, control, value):
    if slider := control.findChild(Slider):
        app.enter(control.title, f"{value / slider._quantity.scale:g}")
    elif chooser := control.findChild(Chooser):
        app.choose(chooser.accessibleName(), chooser.itemText(chooser._keys.index(value)))
    else:
        app.press(control.findChild(QCheckBox).accessibleName())


def do_by_controls(app, step):
    """With nothing but the controls on show."""
    for control in [each for each in app.page.form.controls() if each.isVisible()]:
        path = [int(each) if each.isdigit() else each for each in control.name.split(".")]
        path = ["noise" if hasattr(step.scene.noise, path[0]) else step.scene.workspace, *path]
        operate(app, control, at(step.solved, path))
    done = app.session.scene.capture()
    for path in changes(step.scene, step.solved):
        assert repr(at(done, path)) == repr(at(step.solved, path)) or np.allclose(
            at(done, path), at(step.solved, path)
        )


def main(app):
    return app.page.board.shown[0].figure


def view(app, index=0):
    return getattr(main(app), "views", [main(app)])[index]


def drag_through(app, plot, *points):
    app.drag(plot, *(plot.place_of(np.array(each, float)) for each in points))


def orbit(app):
    before, middle = app.pixels(view(app)), QPointF(view(app).rect().center())
    app.drag(view(app), middle, middle + QPointF(60, 10), middle + QPointF(120, 20))
    assert (app.pixels(view(app)) != before).mean() > 0.02


def ellipses(app, index):
    return app.session.ellipses.comparison.result.panels[index].ellipses


def point_at_the_needle(index):
    def point(app):
        found, plot = ellipses(app, index), view(app, index)
        app.hover(plot, plot.place_of(found.centres[found.ratios.argmax()]))

    return point


ACTIONS = {
    "1.3": lambda app: drag_through(
        app, view(app, 1), (385, 0.9), (470, 0.9), (490, 0.05), (600, 0.05), (620, 0.9), (755, 0.9)
    ),
    "7.2": orbit,
    "12.2": point_at_the_needle(1),
    "13.4": lambda app: app.choose("Add a solid", "Rec. 2020"),
    "14.1": lambda app: app.click(view(app)),
    "14.3": orbit,
    "14.4": orbit,
    "15.1": orbit,
    "18.2": lambda app: app.press("Fit"),
    "18.3": point_at_the_needle(0),
    "20.3": lambda app: drag_through(app, main(app), (-1, 1.4), (-1.1, 0.6), (-1.2, -0.2)),
    "20.4": lambda app: app.choose("Add a solid", "Banded body"),
    "25.2": lambda app: drag_through(app, app.find("The strobe's place"), (0.1, 0), (0.8, 0.3)),
}


def lch(rgb):
    return colour.Lab_to_LCHab(colour.XYZ_to_Lab(colour.sRGB_to_XYZ(np.divide(rgb, 255))))


def looks(name, rgb):
    """Whether a colour is vivid, and has the CIELAB hue of this name."""
    hues = {"red": (20, 50), "orange": (45, 80), "yellow": (85, 110), "sky": (205, 260)}
    low, high = (hues | {"blue": (260, 310), "purple": (310, 345)})[name]
    return low < lch(rgb)[2] < high and lch(rgb)[1] > 15


def swatch(plot, row=1, column=0):
    return rgb_of(plot.data_rows()[row][column])


def patch(app, index, box):
    pixels = main(app).previews[index].tiles[0].pixels
    left, top, right, bottom = np.rint(np.multiply(box, pixels.shape[1::-1] * 2)).astype(int)
    return pixels[top : bottom + 1, left : right + 1].reshape(-1, 3)


def spot(app, index, place):
    return np.median(patch(app, index, (*np.subtract(place, 0.004), *np.add(place, 0.004))), axis=0)


def shift(app, index, place):
    pair = np.array([spot(app, each, place) for each in (0, index)]) / 255
    return colour.delta_E(*colour.XYZ_to_Lab(colour.sRGB_to_XYZ(pair)))


def contrast(app, index, box):
    return patch(app, index, box)[:, 1].std()


def points(plot, series):
    return np.array([row[2:4] for row in plot.data_rows() if row[0] == series])


def heights(app):
    """Of the labelled points in a 3D view, as shares of the span of those on show."""
    found = {pin.text: pin.point[2] for pin in view(app)._probe_marks}
    low, high = min(found.values()), max(found.values())
    return {name: (each - low) / (high - low) for name, each in found.items()}


def stray(app):
    """How far the probe's path is from its chord, as a share of that."""
    path = view(app)._probe_marks[0].points
    chord = path[-1] - path[0]
    return np.linalg.norm(np.cross(path - path[0], chord), axis=1).max() / (chord @ chord)


def table(app):
    """By the first word of each heading, the column's cells by their rows' names."""
    header, *rows = next(each.figure for each in app.page.board.shown if each.is_sheet).data_rows()
    return {
        name.split()[0]: {row[0]: row[k] for row in rows}
        for k, name in reversed([*enumerate(header)])
    }


def most_vivid_hue(loop):
    return np.degrees(np.angle(loop[np.hypot(*loop.T).argmax()] @ (1, 1j))) % 360


def is_optimal(app):
    values = np.array(app.probe.first.curves[0].values)
    is_on = values > 0.5
    return (
        app.window.probe_dock.isVisible()
        and np.abs(values - is_on).mean() < 0.02
        and np.diff(is_on).sum() <= 2
    )


def is_symmetric(app):
    surface, centre = view(app).content.bodies[0].points, view(app)._probe_marks[0].point
    planes = ConvexHull(surface).equations
    mirrored = 2 * centre - surface[:: len(surface) // 100]
    return (mirrored @ planes[:, :3].T + planes[:, 3]).max() < 2e-3


def corners_outside(_app):
    planes = ConvexHull(SOLIDS["d65-object"].mesh().xyz).equations
    corners = np.indices((2, 2, 2)).reshape(3, -1).T
    xyz = corners @ colour.RGB_COLOURSPACES["ITU-R BT.2020"].matrix_RGB_to_XYZ.T
    return ((xyz @ planes[:, :3].T + planes[:, 3]).max(axis=1) > 0.002).tolist()


def rings_gain(app):
    """Of Display P3 over sRGB, in the greens, the reds and the blues."""
    inner, outer = (np.hypot(*points(main(app), each).T) for each in ("sRGB", "Display P3"))
    return [(outer / inner)[hue] for hue in (150, 30, 300)]


def arrows(app):
    """CIELAB (2, n, 3) before and after, for the colours that are not nearly black."""
    lab = colour.XYZ_to_Lab(
        app.session.photo.moves.result[app.session.photo.state.proof.method].ends
    )
    return lab[:, lab[0, :, 0] > 20]


def lines_meet_at(app):
    lines = points(view(app), "Confusion lines").reshape(-1, 2, 2)
    normals = np.diff(lines, axis=1)[:, 0] @ [[0, 1], [-1, 0]]
    return np.linalg.lstsq(normals, (normals * lines[:, 0]).sum(axis=1))[0]


def negative_red(app):
    nanometres, amounts = points(view(app, 1), "Red").T
    return nanometres[amounts < 0][[0, -1]].tolist()


def farthest_from_srgb(app):
    locus, corners = points(main(app), "Spectral locus"), points(main(app), "sRGB")[:3]
    edges = np.concatenate([np.linspace(corners[k - 1], corners[k], 50) for k in range(3)])
    return 360 + np.linalg.norm(locus[:, None] - edges, axis=2).min(axis=1).argmax()


def spread_at_40(app):
    cells = np.array([row[2:4] for row in main(app).data_rows()[1:] if len(row) == 5])
    column = cells[np.abs(cells[:, 0] - 40) < 1, 1]
    return column.min(), column.max()


def misfit(app):
    texts = (each.text().split() for each in app.page.findChildren(type(app.page.caption_label)))
    return next(float(words[2]) for words in texts if words[:1] == ["Misfit"])


def luminance_at(app, index, place):
    return lch(spot(app, index, place))[0]


def scores(app, column):
    return {name: float(str(each).split()[0]) for name, each in table(app)[column].items()}


def straight_ones(app):
    return [
        scores(app, "Non-uniformity")[name]
        for name, each in table(app)["Straight"].items()
        if each == "all"
    ]


def more_uniform_than_cielab(app):
    uniformity = scores(app, "Non-uniformity")
    return [name for name, each in uniformity.items() if each < uniformity["CIELAB"]]


def fold_length(app):
    return np.ptp(app.session.spectra.folds.result.tracks[0], axis=0).max()


def all_pixels(app):
    return patch(app, -1, (0, 0, 0.99, 0.99)).astype(int)


# What is measured before a task is done, for the claims that compare.
BEFORE = {
    "15.3": lambda app: np.linalg.norm(np.diff(arrows(app), axis=0), axis=2).mean(),
    "17.2": lambda app: np.median(ellipses(app, 0).semi_axes),
    "18.1": misfit,
    "18.2": misfit,
    "19.1": lambda app: scores(app, "Light")["sRGB"],
    "21.2": fold_length,
    "23.1": lambda app: spot(app, 1, RED_PATCH),
    "23.2": lambda app: spot(app, 0, RED_PATCH),
    "24.3": lambda app: contrast(app, 0, FAR_CHART),
    "25.1": lambda app: spot(app, 0, RED_PATCH),
    "25.2": lambda app: luminance_at(app, 0, (0.6, 0.1)),
    "25.3": all_pixels,
}
# What each answer says in words. Those that are all in their numbers need no entry.
CLAIMS = {
    "1.1": lambda app, _: looks("orange", swatch(view(app, 1))),
    "1.2": lambda app, _: (
        (points(view(app, 1), "Surface")[[90, 190, 220, 290], 1] > 0.5).tolist()
        == [False, True, True, True]
    ),
    "1.3": lambda app, _: looks("purple", swatch(view(app, 3))),
    "2.1": lambda app, _: (
        (view(app).title, view(app, 1).title) == ("In D65: a match", "In A: no match")
    ),
    "3.1": lambda app, _: looks("yellow", swatch(view(app), -1, 3)),
    "3.2": lambda app, _: looks("red", swatch(view(app, 1), -1, 3)),
    "3.3": lambda app, _: (
        looks("orange", swatch(view(app), -1, 3)) and looks("sky", swatch(view(app, 1), -1, 3))
    ),
    "4.1": lambda app, _: view(app).title == "A match",
    "4.2": lambda app, _: view(app).title == "A match",
    "4.3": lambda app, _: negative_red(app) == [436, 546],
    "5.1": lambda app, _: all(points(main(app), each)[:, 1].min() > -1e-9 for each in "XYZ"),
    "5.2": lambda app, _: (
        (y := points(main(app), "Y")[:, 1]).argmax() == 555 - 380 and y.max() > 20 * y[450 - 380]
    ),
    "5.5": lambda app, _: (
        (xy := points(main(app), "Black bodies"))[:, 1].max() < 0.42 and xy[:, 0].min() < 0.26
    ),
    "6.1": lambda app, _: (
        (now := spot(app, 1, COLLAR))[2] > now[0] and (was := spot(app, 0, COLLAR))[2] < was[0]
    ),
    "6.2": lambda app, _: all(
        shift(app, k, place) < 0.6 * shift(app, 1, place)
        for k in (2, 3)
        for place in (SUIT, COLLAR)
    ),
    "7.1": lambda app, _: 500 <= farthest_from_srgb(app) <= 520,
    "7.2": lambda app, _: np.allclose(
        (pins := [each.point for each in view(app)._probe_marks])[-1] + pins[-2],
        np.sum(pins, 0) / 4,
        atol=1e-3,
    ),
    "7.3": lambda app, _: spot(app, 1, SUIT)[0] > spot(app, 2, SUIT)[0] > spot(app, 3, SUIT)[0],
    "7.4": lambda app, _: (
        [round(100 * heights(app)[each]) for each in ("green", "red", "blue")] == [72, 21, 7]
    ),
    "8.2": lambda app, _: (
        (steps := np.diff([lch(255 * mark.fill)[0] for mark in main(app).marks[:64]]))[0]
        > 5
        > 1
        > steps[-1]
    ),
    "9.1": lambda app, _: np.ptp([pin.point[2] for pin in view(app)._probe_marks]) < 1e-3,
    "9.2": lambda app, _: (
        abs(spot(app, 3, SUIT)[0] - spot(app, 3, COLLAR)[0]) < 25
        and luminance_at(app, 0, COLLAR) > luminance_at(app, 0, SUIT) + 15
    ),
    "9.3": lambda app, _: (
        12.5 < (y := [each.colour.xyz[1] for each in app.probe.palette])[0] / y[1] < 13
        and heights(app)["yellow"] > 0.9 > heights(app)["blue"]
    ),
    "10.1": lambda app, _: (
        looks("yellow", spot(app, 1, SUIT)) and looks("blue", spot(app, 1, BADGE))
    ),
    "10.2": lambda app, _: np.allclose(lines_meet_at(app), (0.173, 0.005), atol=0.02),
    "11.2": lambda app, _: (
        (a := spot(app, 2, SUIT))[0] > a[1]
        and (b := spot(app, 3, SUIT))[0] > b[2]
        and (b := spot(app, 3, BADGE))[0] < b[2]
    ),
    "11.3": lambda app, _: (
        (heights(app)["blue"], round(32.3 + 67.7 * heights(app)["yellow"])) == (0, 97)
    ),
    "11.4": lambda app, _: 95 < most_vivid_hue(points(main(app), "sRGB")) < 120,
    "12.1": lambda app, _: (
        (y := ellipses(app, 0).centres[:, 1])[
            (areas := ellipses(app, 0).semi_axes.prod(axis=1)).argmax()
        ]
        == y.max()
        and y[areas.argmin()] == y.min()
    ),
    "12.2": lambda app, _: (
        "xy 0.187, 0.118" in app.page.conditions.text() and bool(view(app).layers["highlight"])
    ),
    "12.3": lambda app, _: np.allclose(spread_at_40(app), (35, 180), rtol=0.05),
    "13.3": lambda app, _: (gain := rings_gain(app))[0] > gain[1] > 1.12 > 1.06 > gain[2],
    "14.1": lambda app, _: is_optimal(app),
    "14.2": lambda app, _: 90 < most_vivid_hue(points(main(app), "D65 object solid")) < 110,
    "14.3": lambda app, _: is_symmetric(app),
    "14.4": lambda app, _: corners_outside(app) == [False, *[True] * 6, False],
    "15.2": lambda app, _: app.page.share.text().startswith("0.00%"),
    "15.3": lambda app, before: (
        np.abs(np.diff(arrows(app)[..., 0], axis=0)).max() < 0.1 and BEFORE["15.3"](app) > before
    ),
    "15.4": lambda app, _: (
        1.8 < scores(app, "Pixels")["Perceptual"] / scores(app, "Pixels")["Clipping"] < 2.3
    ),
    "16.1": lambda app, _: stray(app) > 0.04,
    "16.2": lambda app, _: stray(app) < 1e-6,
    "16.3": lambda app, _: (
        sorted(straight_ones(app))[1] > 1.5 * scores(app, "Non-uniformity")["proLab"]
    ),
    "16.4": lambda app, _: max(errors := scores(app, "Recovery"), key=errors.get) == "CIELAB",
    "17.1": lambda app, _: np.allclose(
        main(app).marks[0].points[:, 1] - 4000, 2 * (main(app).marks[1].points[:, 1] - 744)
    ),
    "17.2": lambda app, before: (
        BEFORE["17.2"](app) > 1.2 * before
        and (panels := app.session.ellipses.comparison.result.panels)[1].heteroscedasticity
        < panels[0].heteroscedasticity
    ),
    "17.3": lambda app, _: (
        min(more_uniform_than_cielab(app), key=scores(app, "Uneven").get) == "proLab"
    ),
    "18.1": lambda app, before: 0.87 < misfit(app) / before < 0.92,
    "18.2": lambda app, before: (
        misfit(app) < before - 4
        and (np.array(app.session.uniformity.state.mlab.parameters[1:3]) < (400, 160)).all()
    ),
    "18.3": lambda app, _: ellipses(app, 1).ratios[ellipses(app, 0).ratios.argmax()] > 6,
    "19.1": lambda app, before: (
        (kept := scores(app, "Light"))["sRGB"] < before < kept["CIELAB"] < 99.9 < kept["Lpy"]
    ),
    "19.2": lambda app, _: 40 < scores(app, "Light")["sRGB"] < 50,
    "19.3": lambda app, _: np.allclose(
        app.session.photo.construction.result.matrix[0], (0.21, 0.72, 0.07), atol=0.005
    ),
    "19.4": lambda app, _: (
        abs(luminance_at(app, 0, SUIT) - luminance_at(app, 1, SUIT)) < 1
        and not looks("orange", spot(app, 1, SUIT))
    ),
    "20.1": lambda app, _: (
        not any(
            looks("purple", 255 * each)
            for each in app.find("p₃ centre").colours(np.arange(450, 651.0))
        )
    ),
    "20.3": lambda app, _: np.allclose(
        app.session.spectra.state.product.surface,
        np.negative(app.session.spectra.state.product.light),
        atol=0.05,
    ),
    "21.1": lambda app, _: (rows := main(app).data_rows())[2][3] < rows[1][3] / 3,
    "21.2": lambda app, before: fold_length(app) < before / 10,
    "22.2": lambda app, _: luminance_at(app, 2, SUIT) > luminance_at(app, 2, COLLAR) + 30,
    "23.1": lambda app, before: (
        before[0] > before[1] and (now := spot(app, 1, RED_PATCH))[0] < now[1] / 2
    ),
    "23.2": lambda app, before: (
        spot(app, 0, RED_PATCH)[0] > before[0] + 15
        and contrast(app, 9, NEAR_CHART) < contrast(app, 0, NEAR_CHART) / 5
    ),
    "24.1": lambda app, _: (
        luminance_at(app, 3, (0.5, 0.35)) > luminance_at(app, 3, (0.6, 0.95)) + 10
    ),
    "24.3": lambda app, before: (
        contrast(app, 0, FAR_CHART) < before / 3
        and contrast(app, 0, NEAR_CHART) > 3 * contrast(app, 0, FAR_CHART)
    ),
    "25.1": lambda app, before: (
        before[0] < before[1]
        and (now := spot(app, 0, RED_PATCH))[0] > now[1]
        and (far := spot(app, 0, (0.6, 0.1)))[0] < far[2] / 3
    ),
    "25.2": lambda app, before: luminance_at(app, 0, (0.6, 0.1)) < before - 20,
    "25.3": lambda app, before: np.abs(all_pixels(app) - before).max() <= 2,
}
