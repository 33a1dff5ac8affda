"""Discrimination ellipses and camera noise, in several spaces side by side."""

import numpy as np

from colorlab_gui.core.ellipses.sets import ELLIPSE_SETS
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spaces.tristimulus import chromaticity
from colorlab_gui.model import slider_colours
from colorlab_gui.model.ellipses.comparison import EllipseComparison
from colorlab_gui.model.ellipses.model import EllipsesState
from colorlab_gui.model.session import Session
from colorlab_gui.views import theme
from colorlab_gui.views.ellipses.plot import EllipsePlot
from colorlab_gui.views.library.missing import offer_data
from colorlab_gui.views.page import STANDARD_CONDITIONS, Page
from colorlab_gui.views.plots.marks import bars
from colorlab_gui.views.plots.plot import Plot
from colorlab_gui.views.widgets.grid import ViewGrid

_CAPTIONS = {
    "ellipses": "Each ellipse is the spread of matches, enlarged. A uniform space makes them equal circles.",
    "noise": "Each cloud is one colour, read 150 times by a camera. Even noise gives equal, round clouds.",
}
_BIN_EDGES = np.arange(1, 6.6, 0.5)


class EllipsesPage(Page[EllipsesState]):
    caption = _CAPTIONS["ellipses"]

    def __init__(self, session: Session) -> None:
        super().__init__(session, session.ellipses)
        self.model = model = session.ellipses
        self.grid = self.panel("ellipses", "Ellipses", ViewGrid("Ellipses", self._make_plot))
        ratios = Plot(
            "Histogram of axis ratios",
            "Axis ratio (1 is a circle; the last bin holds all above 6)",
            "Count",
        )
        self.histogram = self.panel("ratios", "Axis ratios", ratios, usual=False)
        self.needs(model.comparison)
        model.field("mode").watch(self, lambda mode: self.caption_label.setText(_CAPTIONS[mode]))
        self._add_controls()
        model.watch(
            self,
            lambda s: (s.magnification, s.noise_magnification, s.whole_shadow),
            lambda _: self._draw(),
        )
        self.redraw_on(self._draw, model.comparison)

    def _add_controls(self) -> None:
        form, noise = self.form, self.model.noise
        modes = {"ellipses": "Spread of matches", "noise": "Camera noise"}
        form.choice(
            "mode", "Show", modes, "What the eye cannot tell apart, or what a camera cannot."
        )
        measured = form.group(lambda state: state.mode == "ellipses")
        measured.choice("ellipse_set", "Ellipses", ELLIPSE_SETS, "Whose measurements to draw.")
        measured.slider("magnification")
        noisy = form.group(lambda state: state.mode == "noise")
        noisy.slider(noise.field("gain"))
        noisy.slider(noise.field("read_variance"))
        noisy.slider("noise_magnification")
        form.slider("lightness", colours=slider_colours.greys)
        form.fold("Spaces").checklist("spaces", "Spaces", SPACES, columns=2)
        ground = form.fold("Background")
        ground.group(lambda state: state.mode == "ellipses").check(
            "whole_shadow", "Fit the whole shadow", "Zoom out to the outline of the D65 solid."
        )
        ground.note(_background)
        offer_data(form, "More ellipses", self.session, ["luo-rigg"])

    def _make_plot(self, number: int) -> EllipsePlot:
        plot = EllipsePlot(self.session.probe, f"Ellipses {number + 1}")
        plot.ellipse_hovered.connect(self._highlight)
        return plot

    def _highlight(self, index: int) -> None:
        for panel in self.grid.views:
            panel.highlight(index)
        text, comparison = STANDARD_CONDITIONS, self.model.comparison.result
        if comparison and 0 <= index < len(comparison.xyz):
            x, y = chromaticity(comparison.xyz[index])
            text = f"No. {index + 1} at xy {x:.3f}, {y:.3f} · {text}"
        self.conditions.setText(text)

    def _draw(self) -> None:
        comparison, state = self.model.comparison.result, self.state
        if comparison is None:
            return
        self.grid.set_count(len(comparison.panels))
        for view, panel in zip(self.grid.views, comparison.panels, strict=True):
            magnification = (
                state.magnification if panel.readings is None else state.noise_magnification
            )
            view.display(comparison, panel, magnification, state.whole_shadow)
        self._draw_histogram(comparison)

    def _draw_histogram(self, comparison: EllipseComparison) -> None:
        width = 0.42 / len(comparison.panels)
        marks, most = [], 1
        for index, panel in enumerate(comparison.panels):
            counts, _ = np.histogram(np.minimum(panel.ellipses.ratios, _BIN_EDGES[-1]), _BIN_EDGES)
            lefts = _BIN_EDGES[:-1] + 0.04 + index * width
            marks.append(
                bars(lefts, width, counts, theme.current().series_colour(index), panel.space.name)
            )
            most = max(most, counts.max())
        self.histogram.draw(marks)
        self.histogram.frame((_BIN_EDGES[0], _BIN_EDGES[-1]), (0, 1.08 * most))


def _background(state: EllipsesState) -> str:
    if state.mode == "noise":
        return (
            f"Black is sRGB at L* {state.lightness:g}. The clouds are drawn brighter than they are."
        )
    return (
        "Light grey is the shadow of the D65 object solid and dark grey its section at "
        f"L* {state.lightness:g}. The section of sRGB is in colour."
    )
