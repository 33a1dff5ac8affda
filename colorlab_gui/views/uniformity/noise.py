"""A camera's gain and read noise, from its patches."""

import numpy as np

from colorlab_gui.core.ellipses.noise import CameraNoise
from colorlab_gui.model.ellipses.comparison import EllipseComparison
from colorlab_gui.model.session import Session
from colorlab_gui.model.uniformity.state import UniformityState
from colorlab_gui.views import theme
from colorlab_gui.views.ellipses.plot import EllipsePlot
from colorlab_gui.views.page import Page
from colorlab_gui.views.plots.marks import Dots, Mark, curve
from colorlab_gui.views.plots.plot import Plot
from colorlab_gui.views.widgets.dialogs import TABLES, ask_to_open
from colorlab_gui.views.widgets.grid import ViewGrid

_USUAL_COUNTS = 16_000


class NoisePage(Page[UniformityState]):
    id = "noise"
    name = "Noise"
    caption = (
        "Each cloud is one colour, read 150 times. The variance rises in a line with the signal."
    )

    def __init__(self, session: Session) -> None:
        super().__init__(session, session.uniformity)
        self.model = model = session.uniformity
        form = self.form
        form.slider(model.noise.field("gain"))
        form.slider(model.noise.field("read_variance"))
        form.button(
            "reset",
            "Back to the paper's camera",
            self._reset,
            "The Canon 5D Mark III of the proLab paper.",
        )
        own = form.fold("Your own camera")
        own.button(
            "estimate",
            "Estimate from patches…",
            self._open,
            "A table with the columns mean and variance.",
        )
        own.note(
            "Photograph flat patches, and tabulate each one's mean and variance in raw counts"
            " above black. Columns for several channels are pooled."
        )

        clouds = ViewGrid(
            "Noise clouds", lambda k: EllipsePlot(session.probe, f"Noise clouds {k + 1}"), 2
        )
        self.clouds = self.panel("clouds", "Clouds", clouds, model.clouds).views
        line = Plot("Variance against mean", "Mean (counts)", "Variance (counts²)")
        self.line = self.panel("line", "Variance", line)
        for source in self.clouds:
            for plot in self.clouds:
                source.ellipse_hovered.connect(plot.highlight)
        model.clouds.watch(self, self._draw_clouds)
        model.watch(self, lambda state: state.patches, lambda _: self._draw_line())
        self.redraw_on(self._draw_line, model.noise)

    def _open(self) -> None:
        for path in ask_to_open(self, "Open a table of patches", TABLES):
            self.model.estimate_noise_from(path)

    def _reset(self) -> None:
        self.model.update(patches=())
        self.model.noise.set(CameraNoise())

    def _draw_line(self) -> None:
        noise, patches, colours = (
            self.model.noise.state,
            np.array(self.state.patches).reshape(-1, 2),
            theme.current(),
        )
        means = np.array([0, patches[:, 0].max() if len(patches) else _USUAL_COUNTS])
        name = (
            f"{noise.gain:.3g} × mean + {noise.read_variance:.4g}"
            + ", the paper's Canon 5D Mark III" * (noise == CameraNoise())
        )
        line = curve(means, noise.gain * means + noise.read_variance, colours.series[1], name=name)
        marks: list[Mark] = [
            line,
            *([Dots(patches, colours.series[0], 6, name="Your patches")] if len(patches) else []),
        ]
        # The frame follows the line, so without this one a change would show only in the axes.
        paper = CameraNoise().gain * means + CameraNoise().read_variance
        usual = curve(means, paper, colours.muted, 1.5, dashed=True, name="The paper's camera")
        is_beside = noise != CameraNoise() and not len(patches)
        self.line.draw(marks + [usual] * is_beside)
        framed = line.points, usual.points if is_beside else patches, np.zeros(2)
        self.line.frame_points(np.vstack(framed), 0.03)

    def _draw_clouds(self, clouds: EllipseComparison) -> None:
        for view, panel in zip(self.clouds, clouds.panels, strict=True):
            view.display(clouds, panel, 1, whole=False)
