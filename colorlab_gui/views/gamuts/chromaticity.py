"""Gamuts as triangles, with the black bodies and the probe's temperature."""

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.diagrams import DIAGRAMS
from colorlab_gui.core.solids.outlines import Outlines
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.core.spectra.locus import spectral_locus
from colorlab_gui.core.spectra.temperature import (
    COLDEST,
    HOTTEST,
    isotherm,
    planckian_xyz,
    temperature_of,
)
from colorlab_gui.core.spectra.viewing import viewing
from colorlab_gui.model.gamuts import GamutsState
from colorlab_gui.model.probe.sample import sample_at_chromaticity
from colorlab_gui.model.session import Session
from colorlab_gui.model.terms import CCT, valued
from colorlab_gui.views import theme
from colorlab_gui.views.gamuts import controls
from colorlab_gui.views.gamuts.coverage import show_coverage
from colorlab_gui.views.page import Page
from colorlab_gui.views.plots.chromaticity import ChromaticityPlot
from colorlab_gui.views.plots.marks import Area, Dots, Line, Mark, Text
from colorlab_gui.views.plots.probe import mark_probe
from colorlab_gui.views.widgets.table import Cell, Table, number

_LABELLED_KELVINS = (2000, 6500, 3000, 20_000, 4000, 10_000)
_TICK_DUV = np.array([-0.008, 0.008])


class ChromaticityPage(Page[GamutsState]):
    id = "chromaticity"
    name = "Chromaticity"
    caption = (
        "Gamuts without their lightness. Click near the curve of white for a colour temperature."
    )

    def __init__(self, session: Session) -> None:
        super().__init__(session, session.gamuts)
        model, form = session.gamuts, self.form
        plot = ChromaticityPlot("Chromaticity diagram", pickable=True)
        self.plot = self.panel("diagram", "Diagram", plot)
        self.table = self.panel("coverage", "Coverage", Table("Areas and coverage"))
        self.needs(model.outlines)
        self.conditions.setText("As measured, with no adaptation · CIE 1931 2°")
        form.choice(
            "diagram",
            "Diagram",
            {each: DIAGRAMS[each].name for each in ("xy", "uv")},
            "xy gives green far too much room, and u′v′ is more even.",
        )
        controls.add_compared(form, session)
        form.check(
            "black_bodies", "Black bodies", "The Planckian locus: the colours of hot things."
        )
        self.redraw_on(self._draw, model.outlines)
        model.field("black_bodies").watch(self, lambda _: self._draw())
        self.redraw_on(self._mark, session.probe, model.outlines)
        plot.picked.connect(self._probe_at)

    def _draw(self) -> None:
        if (found := self.session.gamuts.outlines.result) is None:
            return
        self.plot.use(found.diagram, D65)
        colours, marks = theme.current(), list[Mark]()
        for k, (solid, polygon) in enumerate(zip(found.solids, found.polygons, strict=True)):
            marks.append(Area([polygon], None, colours.canvas, 3.6))
            marks.append(Area([polygon], None, colours.series_colour(k), 2.0, name=solid.name))
            marks.append(Dots(found.whites[k][None], colours.series_colour(k), 6))
        self.plot.draw(marks + (self._black_bodies() if self.state.black_bodies else []))
        locus = self.plot.project(spectral_locus())
        self.plot.frame_points(np.concatenate([locus, *found.polygons]), 0.08)
        self._tabulate(found)

    def _black_bodies(self) -> list[Mark]:
        project = self.plot.project
        curve = project(planckian_xyz(np.geomspace(COLDEST, HOTTEST, 120)))
        ticks = np.array([project(isotherm(each, _TICK_DUV)) for each in _LABELLED_KELVINS])
        labels = (
            Text(tick[0], f"{kelvins:,} K", "#000000", (0.1, 0), gives_way=True)
            for kelvins, tick in zip(_LABELLED_KELVINS, ticks, strict=True)
        )
        return [
            Line(curve, "#000000", 1.4, series="Black bodies"),
            Line(ticks, "#000000", 1),
            *labels,
        ]

    def _tabulate(self, found: Outlines) -> None:
        names, diagram = [solid.name for solid in found.solids], found.diagram.name
        area = Cell(f"Area in\n{diagram}", help="It leaves lightness out, and so flatters a gamut.")
        sizes = [number(each, 4) for each in found.areas]
        show_coverage(
            self.table, [*names, "all colours"], area, sizes, found.coverage, f"area in {diagram}"
        )

    def _mark(self) -> None:
        probe = self.session.probe
        mark_probe(self.plot, probe.marked, self.plot.project, None)
        notes = []
        for tag, colour in probe.state.samples.items():
            found = temperature_of(np.array(colour.xyz))
            words = "none, so far from white"
            if found:
                words = f"{found.kelvins:,.0f} K, Duv {round(found.duv, 4) + 0.0:+.4f}".replace(
                    "-", "−"
                )
            notes.append(valued(CCT, f"of {f'colour {tag}' if tag else 'the probe'}: {words}"))
        self.plot.set_notes(*notes)

    def _probe_at(self, point: Array, as_second: bool) -> None:
        if colour := sample_at_chromaticity(self.plot.diagram.lift(point, D65), viewing()):
            self.session.probe.pick(colour, as_second)
