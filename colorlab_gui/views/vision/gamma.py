"""From a stored number to light, as a curve over the greys that its steps give."""

import numpy as np

from colorlab_gui.core.arrays import join
from colorlab_gui.core.spaces.rgb import encode_srgb
from colorlab_gui.model.session import Session
from colorlab_gui.model.vision.state import GammaChoices
from colorlab_gui.views.plots.marks import Area, Line, Mark, Marker, rectangle
from colorlab_gui.views.plots.plot import Plot
from colorlab_gui.views.vision.common import VisionPage

# It shows on every grey.
_CURVE = "#ff9d1e"


class GammaPage(VisionPage):
    id = "gamma"
    name = "Gamma"
    caption = "Equal steps of light do not look equal, so pictures store their numbers on a curve."

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        form, chosen = self.form, self.model.field("gamma")
        self.plot = self.panel("curve", "Curve", Plot("From number to light"))
        self.conditions.setText("The greys are right on a screen that follows sRGB")
        form.control(chosen.at("curve"))
        form.group(lambda state: state.gamma.curve == "power").slider(chosen.at("exponent"))
        form.slider(chosen.at("steps"))
        form.slider(chosen.at("light"))
        chosen.watch(self, self._draw)

    def _draw(self, chosen: GammaChoices) -> None:
        full, steps, fine = (
            chosen.full_scale,
            np.linspace(0, 1, chosen.steps),
            np.linspace(0, 1, 256),
        )
        half = full * steps[1] / 2
        marks: list[Mark] = [
            Area([rectangle((full * step - half, -4), (full + half, 104))], np.full(3, grey))
            for step, grey in zip(steps, encode_srgb(chosen.decoded(steps)), strict=True)
        ]
        points = join(full * fine, 100 * chosen.decoded(fine))
        here = np.array([chosen.number, 100 * chosen.light])
        marks += [
            Line(points, "#000000", 5, opacity=0.5),
            Line(points, _CURVE, 3, series="Curve"),
            Line(np.array([(-half, here[1]), here, (here[0], -4)]), _CURVE, 1.4, dashed=True),
            Marker(here, np.full(3, encode_srgb(np.array(chosen.light))), series="Marked"),
        ]
        self.plot.draw(marks)
        name = "L*" if chosen.curve == "cielab" else "the number"
        self.plot.name_axes(
            "L*" if chosen.curve == "cielab" else "Stored number", "Light (% of white)"
        )
        self.plot.set_title(f"{chosen.light:.0%} of white's light is {name} {chosen.number:.0f}")
        self.plot.frame((-half, full + half), (-4, 104))
