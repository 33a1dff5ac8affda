"""Transmission, and what becomes of white with distance."""

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.model.number_text import percentage
from colorlab_gui.model.probe.sample import sample_at_chromaticity
from colorlab_gui.model.session import Session
from colorlab_gui.model.underwater.fading import Fading
from colorlab_gui.views import theme
from colorlab_gui.views.library.importing import choose_and_import
from colorlab_gui.views.plots.chromaticity import ChromaticityPlot
from colorlab_gui.views.plots.marks import Dots, Line, Mark, curve
from colorlab_gui.views.plots.plot import Plot
from colorlab_gui.views.plots.probe import mark_probe
from colorlab_gui.views.plots.spectrum import SpectrumPlot, spectrum_line
from colorlab_gui.views.underwater import controls
from colorlab_gui.views.underwater.common import UnderwaterPage

_READ_NM = 450, 550, 650


class LightPage(UnderwaterPage):
    id = "light"
    name = "Light"
    caption = (
        "Water takes red first. White turns blue in the ocean and green near the coast, and fades."
    )

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        form = self.form
        controls.add_water(form, self.model)
        controls.add_distance(form)
        controls.add_depth(form)
        controls.add_optics(form)
        data = form.fold("The water's data")
        attenuating = data.group(lambda state: not state.conditions.scatters)
        controls.add_table(attenuating)
        self.range_note = attenuating.note()
        data.button(
            "import",
            "Import an attenuation curve…",
            lambda: choose_and_import(self, session, "water"),
            "Wavelengths, and attenuation per metre.",
        )

        self.transmission = self.panel(
            "transmission", "Transmission", SpectrumPlot("Transmission", "Share of light left")
        )
        self.chromaticity = self.panel(
            "chromaticity", "Hue of white", ChromaticityPlot("Chromaticity of white", pickable=True)
        )
        luminance = Plot("Luminance of white", "Distance (m)", "Luminance of white")
        self.luminance = self.panel("luminance", "Luminance of white", luminance, usual=False)
        self.needs(self.model.fading)
        self.model.fading.watch(self, self._draw)
        self.chromaticity.picked.connect(self._probe)
        self.redraw_on(
            lambda: mark_probe(
                self.chromaticity, session.probe.marked, self.chromaticity.project, D65
            ),
            session.probe,
        )

    def _draw(self, waters: list[Fading]) -> None:
        # The model's own conditions may have moved on since these were computed.
        (own,) = (each for each in waters if each.is_chosen)
        colours, conditions = theme.current(), own.conditions
        spectra, tracks, levels = list[Mark](), list[Mark](), list[Mark]()
        for index, each in enumerate(waters):
            is_chosen, name = each.is_chosen, each.conditions.water.short_name
            ink, width = (
                colours.text if is_chosen else colours.ordered_colour(index, len(waters)),
                3.2 if is_chosen else 1.7,
            )
            spectra.append(spectrum_line(each.transmission, ink, width, name=name))
            levels.append(curve(each.metres, each.xyz[:, 1], ink, width, name=name))
            track = self.chromaticity.project(each.xyz)
            tracks += [Line(track, colours.canvas, width + 1.8), Line(track, ink, width, name=name)]
            tracks.append(
                Dots(self.chromaticity.project(each.xyz_now[None]), ink, 9 if is_chosen else 6)
            )
            levels.append(
                Dots(np.array([[conditions.distance, each.xyz_now[1]]]), ink, 9 if is_chosen else 6)
            )
        self.transmission.draw(spectra)
        self.transmission.set_title(
            f"Through {conditions.distance + conditions.depth:g} m of water"
        )
        shares = (
            f"{percentage(own.transmission[nm == WAVELENGTHS][0])} at {nm} nm" for nm in _READ_NM
        )
        self.transmission.set_notes(
            f"Water {conditions.water.short_name} leaves {', '.join(shares)}"
        )
        self.chromaticity.draw(tracks)
        self.chromaticity.frame_points(
            np.concatenate([self.chromaticity.project(each.xyz) for each in waters]), 0.15
        )
        self.chromaticity.set_title(f"White from 0 to {waters[0].metres[-1]:g} m")
        self.luminance.draw(levels)
        self.luminance.set_title(f"Dots mark {conditions.distance:g} m")
        self.luminance.frame((0, waters[0].metres[-1]), (-0.02, 1.04))
        low, high = conditions.water.range_nm
        self.range_note.setText(
            f"Measured over {low:g}–{high:g} nm, and held at its end values outside."
        )

    def _probe(self, point: Array, as_second: bool) -> None:
        if colour := sample_at_chromaticity(
            self.chromaticity.diagram.lift(point, D65), self.model.conditions.viewing
        ):
            self.session.probe.pick(colour, as_second)
