"""Three lamps that overlap on a wall, beside three inks that overlap on paper."""

from collections.abc import Callable
from itertools import product

import numpy as np

from colorlab_gui.core.arrays import Array, join
from colorlab_gui.core.display import hex_code
from colorlab_gui.core.spectra.viewing import viewing
from colorlab_gui.core.vision.mixing import added, subtracted
from colorlab_gui.model.session import Session
from colorlab_gui.views import theme
from colorlab_gui.views.plots.marks import Area, Mark, rectangle
from colorlab_gui.views.plots.plot import Plot
from colorlab_gui.views.plots.spectrum import SpectrumPlot, rainbow_area, spectrum_line
from colorlab_gui.views.vision.common import VISIBLE, VisionPage, arc, diagram
from colorlab_gui.views.widgets.grid import ViewGrid

_MIXES: dict[str, Callable[[Array], Array]] = {"Lamps add": added, "Inks subtract": subtracted}
# Below the screen's own white, which leaves room for a full yellow.
_WHITE = 0.88
_ANGLES, _RADIUS = np.radians([90, 210, 330]), 0.29
_CENTRES = (0.5, 0.46) + 0.17 * join(np.cos(_ANGLES), np.sin(_ANGLES))


def _overlap(members: Array) -> Array:
    """The outline (n, 2) of what lies in all the chosen discs; of the ground, if none is chosen."""
    if not members.any():
        return rectangle((0, 0), (1, 1))
    centres = _CENTRES[members]
    points = np.concatenate([arc(each, _RADIUS) for each in centres])
    points = points[
        (np.linalg.norm(points[:, None] - centres, axis=2) < _RADIUS + 1e-9).all(axis=1)
    ]
    return points[np.argsort(np.angle((points - points.mean(axis=0)) @ (1, 1j)))]


class MixingPage(VisionPage):
    id = "mixing"
    name = "Mixing"
    caption = "Each lamp adds a third of the spectrum to black. Each ink takes a third from white."

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        names = list(_MIXES)
        discs = ViewGrid("Lamps and inks", lambda k: diagram(names[k], equal=True), 2, 2)
        self.discs = self.panel("discs", "Discs", discs)
        spectra = ViewGrid(
            "The middles' spectra", lambda k: SpectrumPlot(f"{names[k]}: spectrum", "Share"), 2, 2
        )
        self.spectra = self.panel("spectra", "Spectra", spectra, height=170)
        self.conditions.setText("Ideal lamps and inks, in daylight")
        for third in range(3):
            self.form.slider(self.model.field("mixing", third))
        self.model.field("mixing").watch(self, self._draw)

    def _draw(self, amounts: tuple[float, ...]) -> None:
        parts = zip(self.discs.views, self.spectra.views, _MIXES.items(), strict=True)
        for discs, plot, (title, mix) in parts:
            discs.set_title(title)
            _draw_discs(discs, mix, np.array(amounts))
            middle, ink = mix(np.array(amounts)), theme.current().text
            plot.draw([rainbow_area(middle), spectrum_line(middle, ink, 1.5, series=title)])
            plot.name_axes("Spectrum where all three overlap (nm)", "Share")
            plot.frame(VISIBLE, (-0.1, 1.1))


def _draw_discs(plot: Plot, mix: Callable[[Array], Array], amounts: Array) -> None:
    seen, marks = viewing(), list[Mark]()
    rows: list[list[str | float]] = [["first", "second", "third", "colour"]]
    for members in map(np.array, sorted(product((False, True), repeat=3), key=sum)):
        colour = hex_code(_WHITE * seen.xyz(mix(amounts * members)), seen.white)
        if amounts[members].all():
            marks.append(Area([_overlap(members)], colour))
        rows.append([*(amounts * members).tolist(), colour])
    plot.draw([*marks, Area([rectangle((0, 0), (1, 1))], None, theme.current().line, 1)])
    plot.tabulate = lambda: rows
