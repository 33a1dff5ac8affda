"""The colour-matching experiment, its curves, and the way from them to the xy diagram."""

import numpy as np

from colorlab_gui.core.arrays import Array, join
from colorlab_gui.core.solids.section import bounds, chromaticity_fill, pixel_centres
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.vision.matching import matching_amounts, towards_xyz, xyz_from_lamps
from colorlab_gui.model import slider_colours
from colorlab_gui.model.number_text import signed
from colorlab_gui.model.session import Session
from colorlab_gui.model.vision.state import MatchingChoices
from colorlab_gui.views import theme
from colorlab_gui.views.page import Content
from colorlab_gui.views.plots.marks import Area, Dots, Line, Mark, Marker, Text, curve
from colorlab_gui.views.plots.plot import Plot
from colorlab_gui.views.plots.spectrum import CHANNEL_COLOURS, SpectrumPlot
from colorlab_gui.views.vision.common import VisionPage, diagram
from colorlab_gui.views.vision.field import LAMP_NAMES, draw_field
from colorlab_gui.views.widgets.grid import ViewGrid

_SHOWN = WAVELENGTHS[(WAVELENGTHS >= 380) & (WAVELENGTHS <= 700)]
# The wavelengths that are named, each with the corner of its text that lies on it.
_LABELS = {480: (1.2, 0), 500: (1.2, 0.5), 520: (-0.1, 1.1), 560: (-0.2, 1), 600: (-0.2, 1)}
_FILL_PIXELS = 96


def _names(share: float, first: str, last: str) -> list[str]:
    """Of the three channels, on the way from one set to the other."""
    return [
        start if share == 0 else end if share == 1 else f"{start} → {end}"
        for start, end in zip(first.split(), last.split(), strict=True)
    ]


class MatchingPage(VisionPage):
    id = "matching"
    name = "Matching"
    caption = "Match one wavelength with three lamps. All of colour measurement rests on this."

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        form, chosen = self.form, self.model.field("matching")
        views = diagram("The split field", equal=True), SpectrumPlot("The amounts", "Amount")
        views[1].usual_shapes = 1.0, 3.0
        self.field = self._stage("field", ViewGrid("The experiment", views.__getitem__, 2, 2))
        self.curves = self._stage("curves", SpectrumPlot("The matching curves", "Amount"))
        self.diagram = self._stage("diagram", Plot("The diagram of shares", equal=True))
        self.conditions.setText("Lamps of 700, 546.1 and 435.8 nm · CIE 1931 2°")
        form.control(chosen.at("stage"))
        form.slider(chosen.at("nanometres"), colours=slider_colours.wavelengths)
        experiment = form.group(lambda state: state.matching.stage == "field")
        lamps = experiment.group(lambda state: not state.matching.is_automatic)
        for lamp in range(3):
            lamps.slider(chosen.at("lamps", lamp))
        experiment.fold("Help").control(chosen.at("is_automatic"))
        form.group(lambda state: state.matching.stage != "field").slider(chosen.at("towards_xyz"))
        chosen.watch(self, self._draw)

    def _stage(self, name: str, content: Content) -> Content:
        return self.panel(
            name, name.capitalize(), content, when=lambda state: state.matching.stage == name
        )

    def _draw(self, chosen: MatchingChoices) -> None:
        if chosen.stage == "field":
            draw_field(self.field.views[0], chosen.nanometres, chosen.amounts)
            traced = _SHOWN[(chosen.nanometres >= _SHOWN) & chosen.is_automatic]
            _draw_curves(self.field.views[1], traced, 0, chosen.nanometres, chosen.amounts)
        elif chosen.stage == "curves":
            share = chosen.towards_xyz
            here = towards_xyz(share) @ matching_amounts(chosen.nanometres)
            _draw_curves(self.curves, _SHOWN, share, chosen.nanometres, here)
            values = zip(_names(share, LAMP_NAMES, "X Y Z"), 100 * here, strict=True)
            listed = ", ".join(f"{name} {signed(value, 1)}" for name, value in values)
            self.curves.set_title(f"At {chosen.nanometres:.0f} nm: {listed}")
        else:
            _draw_diagram(self.diagram, chosen.towards_xyz, chosen.nanometres)


def _draw_curves(plot: Plot, traced: Array, share: float, nanometres: float, here: Array) -> None:
    colours, amounts = theme.current(), 100 * matching_amounts(traced) @ towards_xyz(share).T
    parts = zip(_names(share, LAMP_NAMES, "X Y Z"), amounts.T, here, CHANNEL_COLOURS, strict=True)
    marks: list[Mark] = [
        Line(np.array([[nanometres, -20], [nanometres, 45]]), colours.muted, 1, True)
    ]
    for name, values, value, colour in parts:
        marks.append(curve(traced, values, colour, 2.5, name=name))
        marks.append(Dots(np.array([[nanometres, 100 * value]]), colour, 10, series=f"{name} here"))
    plot.draw(marks)
    plot.frame((_SHOWN[0], _SHOWN[-1]), (-16, 41))


def _draw_diagram(plot: Plot, share: float, nanometres: float) -> None:
    colours, matrix = theme.current(), towards_xyz(share)

    def place(amounts: Array) -> Array:
        mixed = amounts @ matrix.T
        return mixed[..., :2] / mixed.sum(axis=-1, keepdims=True)

    locus, lamps = place(matching_amounts(_SHOWN)), place(np.eye(3))
    low, high = bounds([locus])
    across, up = np.moveaxis(pixel_centres(low, high, _FILL_PIXELS), -1, 0)
    xyz = join(across, up, 1 - across - up) @ (xyz_from_lamps() @ np.linalg.inv(matrix)).T
    fill = chromaticity_fill(xyz, D65, low, high)
    here = place(matching_amounts(nanometres))
    colour = slider_colours.wavelengths(np.array([nanometres]))[0]
    plot.draw(
        [
            Area([locus], fill, colours.muted, 1.2, opacity=0.85, series="Single wavelengths"),
            Area([lamps], None, "#000000", 1.4, series="The three lamps"),
            Dots(lamps, np.eye(3), 10),
            Dots(place(np.ones((1, 3))), "#000000", 4, ringed=False, series="White"),
            Dots(place(matching_amounts([*_LABELS])), colours.text, 4, ringed=False),
            *(
                Text(place(matching_amounts(each)), str(each), None, anchor, gives_way=True)
                for each, anchor in _LABELS.items()
            ),
            Marker(here, colour, f"{nanometres:.0f} nm", series="The test light"),
        ]
    )
    first, second = _names(share, "r g", "x y")
    plot.name_axes(*(f"{name} (share of the sum)" for name in (first, second)))
    values = f"{first} {signed(here[0], 2)}, {second} {signed(here[1], 2)}"
    plot.set_title(f"At {nanometres:.0f} nm: {values}")
    plot.frame_points(np.concatenate([locus, [[0, 0]]]), 0.1)
