"""A chromaticity diagram, with the locus and the sRGB triangle."""

import numpy as np

from colorlab_gui.core.arrays import Array, triple, unit
from colorlab_gui.core.cache import cached
from colorlab_gui.core.diagrams import DIAGRAMS, Diagram
from colorlab_gui.core.solids.section import Fill, bounds, chromaticity_fill, pixel_centres
from colorlab_gui.core.spaces.rgb import LINEAR_SRGB
from colorlab_gui.core.spaces.tristimulus import XYY
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.core.spectra.locus import LABELLED_NM, locus_position, spectral_locus
from colorlab_gui.model.terms import Term, floor_terms
from colorlab_gui.views import theme
from colorlab_gui.views.plots.marks import Area, Dots, Mark, Text
from colorlab_gui.views.plots.plot import Plot

_FILL_PIXELS = 128
_RELATIVE = "proLab's {} over its lightness, which leaves out how bright the colour is."
_EVENER = "The CIE's chromaticity of 1976, in which equal steps look more alike than in xy."
_AXES = {
    "xy": floor_terms(XYY),
    "uv": (Term("u′ (green–red)", _EVENER), Term("v′ (blue–yellow)", _EVENER)),
    "prolab": (
        Term("a+ / L+ (green–red)", _RELATIVE.format("green–red axis")),
        Term("b+ / L+ (blue–yellow)", _RELATIVE.format("blue–yellow axis")),
    ),
}


@cached
def _colours(diagram: Diagram, white_xyz: tuple[float, ...]) -> Fill:
    white = np.array(white_xyz)
    low, high = bounds([diagram.project(spectral_locus(), white)])
    xyz = diagram.lift(pixel_centres(low, high, _FILL_PIXELS), white)
    return chromaticity_fill(xyz, white, low, high)


class ChromaticityPlot(Plot):
    def __init__(self, name: str, *, pickable: bool = False) -> None:
        super().__init__(name, equal=True, pickable=pickable)
        self.diagram, self.white = DIAGRAMS["xy"], D65
        self._draw_ground()

    def use(self, diagram: Diagram, white: Array) -> None:
        if diagram is not self.diagram or not np.array_equal(white, self.white):
            self.diagram, self.white = diagram, white
            self._draw_ground()

    def project(self, xyz: Array) -> Array:
        return self.diagram.project(xyz, self.white)

    def _draw_ground(self) -> None:
        colours, locus = theme.current(), self.project(spectral_locus())
        triangle = self.project(LINEAR_SRGB.to_xyz(np.eye(3), self.white))
        fill, neutral = _colours(self.diagram, triple(self.white)), self.project(self.white)
        marks: list[Mark] = [
            Area([locus], fill, colours.muted, 1.2, opacity=0.45, series="Spectral locus"),
            Area([triangle], fill, colours.muted, 0.8, opacity=0.8, series="sRGB"),
            Dots(neutral[None], "#000000", 3, ringed=False, series="White"),
        ]
        for nanometres in LABELLED_NM:
            at = locus_position(nanometres)
            along = unit(locus[at + 2] - locus[at - 2])
            outward = np.array([along[1], -along[0]])
            outward *= np.sign(outward @ (locus[at] - neutral)) * np.array([1, -1])
            anchor, offset = 0.5 - 0.6 * outward, 3 * outward
            marks.append(
                Text(locus[at], str(nanometres), None, tuple(anchor), tuple(offset), gives_way=True)
            )
        marks.append(
            Dots(locus[[locus_position(nm) for nm in LABELLED_NM]], colours.text, 3, False)
        )
        self.draw(marks, "ground")
        self.name_axes(*_AXES[self.diagram.id])
        self.frame_points(locus, 0.1, force=True)
