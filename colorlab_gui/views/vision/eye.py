"""Light × surface × cones = three numbers."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QMouseEvent

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.display import hex_code
from colorlab_gui.core.spectra.curves import CONES, SENSORS
from colorlab_gui.core.vision.cones import Sight
from colorlab_gui.model.probe.sample import curve, sample
from colorlab_gui.model.session import Session
from colorlab_gui.model.store import Field
from colorlab_gui.model.terms import Term
from colorlab_gui.model.vision.state import SURFACE
from colorlab_gui.views import theme
from colorlab_gui.views.plots.marks import Area, Line, Mark, Text, rectangle
from colorlab_gui.views.plots.plot import Plot
from colorlab_gui.views.plots.spectrum import (
    CHANNEL_COLOURS,
    SpectrumPlot,
    rainbow_area,
    spectrum_area,
    spectrum_line,
)
from colorlab_gui.views.vision.common import VISIBLE, VisionPage, diagram
from colorlab_gui.views.widgets.grid import ViewGrid

_SCALE = Term(
    "100 is a perfect white in daylight",
    "Each cone's catch, over its catch from a perfect white under daylight that is as bright.",
)
_FULL_BAR = 1.3


class _SurfacePlot(SpectrumPlot):
    """A drag redraws the spectrum, and so do the arrow keys."""

    def __init__(self, eye: Field) -> None:
        super().__init__("The surface", pickable=True)
        self._eye = eye
        self._pen: Array | None = None
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.picked.connect(self._draw_to)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pen = None
        super().mousePressEvent(event)

    def _data_at(self, place: QPointF) -> Array | None:
        """A stroke that strays over the edge goes on along it."""
        return (
            self._to_data(place).clip(*self.ranges.T)
            if self._pen is not None
            else super()._data_at(place)
        )

    def _draw_to(self, point: Array, _shift: bool) -> None:
        start, self._pen = point if self._pen is None else self._pen, point
        self._eye.set(self._eye.value.with_stroke(start, point))


class EyePage(VisionPage):
    id = "eye"
    name = "Three numbers"
    caption = "The eye boils a whole spectrum down to three numbers. Draw on the surface's graph."

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        eye = self.model.field("eye")
        self._is_light_alone = False
        self.grid = self.panel("chain", "Chain", ViewGrid("From light to colour", self._make, 0, 2))
        self.conditions.setText("Colours as a camera set for daylight would record them")
        self.form.control(eye.at("stage"))
        self.add_lighting(eye.at("light"))
        surfaces = self.form.group(lambda state: state.eye.stage != "light").choice(
            eye.at("surface"),
            SURFACE.label,
            SURFACE.options,
            SURFACE.help,
            lambda surface: eye.set(replace(eye.value, surface=surface, drawn=())),
        )
        surfaces.setPlaceholderText("Your drawing")
        eye.watch(
            surfaces, lambda chosen: surfaces.display(None if chosen.drawn else chosen.surface)
        )
        eye.watch(self, lambda _: self._draw())

    def _make(self, number: int) -> Plot:
        if number == 3 or (number and self._is_light_alone):
            result = diagram("The colour")
            result.picked.connect(self._probe)
            return result
        if number == 1:
            return _SurfacePlot(self.model.field("eye"))
        return SpectrumPlot("What enters the eye" if number else "The light", "Relative power")

    def _draw(self) -> None:
        chosen, ink = self.state.eye, theme.current().text
        if self._is_light_alone != (chosen.stage == "light"):
            self._is_light_alone = not self._is_light_alone
            self.grid.set_count(1)
        self.grid.set_count(2 if self._is_light_alone else 4)
        *plots, result = self.grid.views
        seen = chosen.sight(self.catalogue)
        titles = f"Light: {chosen.light.resolved(self.catalogue).name}", "× surface (draw here)"
        contents: list[list[Mark]] = [
            [rainbow_area(seen.light), spectrum_line(seen.light, ink, 1.5, series="Light")],
            [
                spectrum_area(seen.surface, ink, 0.15),
                spectrum_line(seen.surface, ink, 2.5, series="Surface"),
            ],
            _cones(seen)
            if chosen.stage == "cones"
            else [
                rainbow_area(seen.arriving),
                spectrum_line(seen.arriving, ink, 1.5, series="Product"),
            ],
        ]
        last = "× three kinds of cone" if chosen.stage == "cones" else "= what enters the eye"
        for plot, title, marks in zip(plots, (*titles, last), contents, strict=False):
            plot.set_title(title)
            plot.draw(marks)
            plot.frame(VISIBLE, (-0.07, 1.07))
        self._draw_result(result, seen)

    def _draw_result(self, plot: Plot, seen: Sight) -> None:
        has_numbers, line = self.state.eye.stage == "cones", theme.current().line
        colour = hex_code(seen.light_xyz if self._is_light_alone else seen.xyz)
        patch = rectangle((0.52 if has_numbers else 0.04, 0.04), (0.98, 0.98))
        plot.draw([Area([patch], colour, line, 1), *(_bars(seen) if has_numbers else [])])
        plot.set_title("= three numbers, one colour" if has_numbers else "Its colour")
        plot.set_notes(*[_SCALE] * has_numbers)
        numbers = (100 * seen.responses).tolist() if has_numbers else []
        plot.tabulate = lambda: [["colour", *"LMS"[: len(numbers)]], [colour, *numbers]]

    def _probe(self, _point: Array, as_second: bool) -> None:
        seen = self.state.eye.sight(self.catalogue)
        xyz, power = (
            (seen.light_xyz, seen.light) if self._is_light_alone else (seen.xyz, seen.arriving)
        )
        colour = replace(sample(xyz), curves=(curve("What enters the eye", power),))
        self.session.probe.pick(colour, as_second)


def _cones(seen: Sight) -> list[Mark]:
    parts = list(zip("LMS", SENSORS[CONES].curves, seen.caught, CHANNEL_COLOURS, strict=True))
    return [
        *(spectrum_area(caught, colour, 0.6) for _, _, caught, colour in parts),
        *(spectrum_line(cone, colour, 1.6, name=name) for name, cone, _, colour in parts),
        spectrum_line(
            seen.arriving, theme.current().text, 1.5, dashed=True, name="Light × surface"
        ),
    ]


def _bars(seen: Sight) -> list[Mark]:
    colours, marks = theme.current(), list[Mark]()
    scale = 0.68 / max(_FULL_BAR, seen.responses.max())
    for k, (name, response) in enumerate(zip("LMS", seen.responses, strict=True)):
        middle, top = 0.1 + 0.16 * k, 0.17 + scale * response
        marks += [
            Area([rectangle((middle - 0.055, 0.17), (middle + 0.055, top))], CHANNEL_COLOURS[k]),
            Text((middle, top), f"{100 * response:.0f}", colours.text, (0.5, 1), size=1.3),
            Text((middle, 0.16), name, colours.text, (0.5, 0), size=1.1),
        ]
    return [*marks, Line(np.array([[0.03, 0.17], [0.49, 0.17]]), colours.line, 1)]
