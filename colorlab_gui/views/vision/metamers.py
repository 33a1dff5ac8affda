"""Two surfaces that match under one lamp and not under another."""

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.spectra.curves import LIGHTS
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.spectra.viewing import Viewing
from colorlab_gui.model.probe.sample import Sample, curve, sample
from colorlab_gui.model.session import Session
from colorlab_gui.model.terms import CIEDE2000, Term
from colorlab_gui.model.vision.metamers import MetamerPair
from colorlab_gui.views import theme
from colorlab_gui.views.plots.marks import Area, Mark, Text, rectangle
from colorlab_gui.views.plots.plot import Plot
from colorlab_gui.views.plots.spectrum import SpectrumPlot, rainbow_area, spectrum_line
from colorlab_gui.views.vision.common import VISIBLE, VisionPage, diagram
from colorlab_gui.views.widgets.grid import ViewGrid
from colorlab_gui.views.widgets.painting import ink_on

_NAMES = "Surface 1", "Surface 2"


def _colours(spectra: Array, seen: Viewing) -> list[Sample]:
    return [
        sample(seen.xyz(each), seen.white, seen.white_name, curve(name, each))
        for name, each in zip(_NAMES, spectra, strict=True)
    ]


class MetamersPage(VisionPage):
    id = "metamers"
    name = "Metamers"
    caption = "Two surfaces with different spectra can match under one lamp, and not under another."

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        form, chosen = self.form, self.model.field("metamers")
        self.grid = self.panel(
            "pair", "Pair", ViewGrid("Two surfaces, two lamps", self._make, 4, 2)
        )
        self.needs(self.model.pair)
        self.conditions.setText("Each lamp's white is shown as neutral · CIE 1931 2°")
        form.control(chosen.at("surface"))
        form.note("Surface 1 is measured. Surface 2 is computed, and reflects between 0 and 1.")
        form.choice(chosen.at("first"), "Matched in", LIGHTS, "D65 is daylight.")
        form.choice(chosen.at("second"), "Then seen in", LIGHTS, "A is a filament lamp.")
        form.slider(chosen.at("unlikeness"))
        self.model.pair.watch(self, self._draw)

    def _make(self, number: int) -> Plot:
        if number > 1:
            return SpectrumPlot(f"Spectra under lamp {number - 1}")
        plot = diagram(f"Colours under lamp {number + 1}")
        plot.picked.connect(lambda point, as_second: self._probe(number, point, as_second))
        return plot

    def _draw(self, pair: MetamerPair) -> None:
        for k, (seen, difference) in enumerate(zip(pair.viewings, pair.differences, strict=True)):
            self._draw_colours(self.grid.views[k], pair.spectra, seen, difference)
            power, plot, ink = seen.light.power, self.grid.views[k + 2], theme.current().text
            plot.draw(
                [
                    rainbow_area(power / power[VISIBLE[1] >= WAVELENGTHS].max(), 0.5, "The lamp"),
                    spectrum_line(pair.spectra[0], ink, 2.4, name=_NAMES[0]),
                    spectrum_line(pair.spectra[1], ink, 2.4, dashed=True, name=_NAMES[1]),
                ]
            )
            plot.frame(VISIBLE, (-0.07, 1.05))

    def _draw_colours(self, plot: Plot, spectra: Array, seen: Viewing, difference: float) -> None:
        colours, marks = _colours(spectra, seen), list[Mark]()
        for k, (name, colour) in enumerate(zip(_NAMES, colours, strict=True)):
            # The second lies over the first, so that no seam shows where they match.
            marks.append(Area([rectangle((0.02 + 0.48 * k, 0.02), (0.98, 1))], colour.hex))
            marks.append(Text((0.26 + 0.48 * k, 0.08), name, ink_on(colour.hex), (0.5, 1)))
        plot.draw(marks)
        plot.set_title(f"In {seen.light.name}: {'a match' if difference < 1 else 'no match'}")
        plot.set_notes(Term(f"Difference {difference:.1f}; 1 is just visible", CIEDE2000.meaning))
        plot.tabulate = lambda: [
            ["surface", *"XYZ"],
            *([name, *each.xyz] for name, each in zip(_NAMES, colours, strict=True)),
        ]

    def _probe(self, lamp: int, point: Array, as_second: bool) -> None:
        if pair := self.model.pair.result:
            colours = _colours(pair.spectra, pair.viewings[lamp])
            self.session.probe.pick(colours[int(np.clip(2 * point[0], 0, 1))], as_second)
