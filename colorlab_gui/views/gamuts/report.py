"""The trade's report: volume, coverage and gamut rings."""

from itertools import pairwise

import numpy as np

from colorlab_gui.core.arrays import Array, join
from colorlab_gui.core.solids.registry import SOLIDS
from colorlab_gui.core.solids.report import RING_EDGES, Report
from colorlab_gui.core.solids.section import Fill, fill_of, pixel_centres
from colorlab_gui.core.spaces.cielab import CIELCH
from colorlab_gui.core.spaces.white import ICC_D50
from colorlab_gui.model.gamuts import GamutsState
from colorlab_gui.model.session import Session
from colorlab_gui.model.terms import Term
from colorlab_gui.views import theme
from colorlab_gui.views.gamuts import controls
from colorlab_gui.views.gamuts.coverage import show_coverage
from colorlab_gui.views.page import Page
from colorlab_gui.views.plots.marks import Area, Mark, Text
from colorlab_gui.views.plots.plot import Plot
from colorlab_gui.views.widgets.inputs import Chooser
from colorlab_gui.views.widgets.table import Cell, Table

_ROOT_SUM = "The root of the summed squares of chroma, over all lightnesses up to the ring's."
_FILL_PIXELS, _LABELLED_RINGS = 96, (3, 5, 9)


def _loop(radii: Array) -> Array:
    hues = np.radians(np.arange(len(radii)) + 0.5)
    return radii[:, None] * join(np.cos(hues), np.sin(hues))


def _colours(rings: Array, ring: int) -> Fill:
    """The layer's own lightness, and at each hue most of its chroma."""
    reach = np.full(2, rings[ring].max() + 1)
    hues = np.degrees(np.angle(pixel_centres(-reach, reach, _FILL_PIXELS) @ (1, 1j))) % 360
    squares = np.diff(rings**2, axis=0, prepend=0)[ring].clip(0)
    chroma = 0.8 * np.sqrt(squares / 10)[hues.astype(int) % 360]
    xyz = CIELCH.to_xyz(join(RING_EDGES[ring] + 5.0, chroma, hues), ICC_D50)
    return fill_of(xyz, ICC_D50, -reach, reach)


def _volume(value: float) -> Cell:
    return Cell(f"{value:,.0f}", value)


class ReportPage(Page[GamutsState]):
    id = "report"
    name = "Volume and rings"
    caption = (
        "Gamut rings lay a solid flat, from its darkest tenth in the middle to its lightest outside. "
        "Area here is volume."
    )

    def __init__(self, session: Session) -> None:
        super().__init__(session, session.gamuts)
        model = session.gamuts
        axes = Term("a* RSS (green–red)", _ROOT_SUM), Term("b* RSS (blue–yellow)", _ROOT_SUM)
        self.rings = self.panel("rings", "Rings", Plot("Gamut rings", *axes, equal=True))
        self.table = self.panel("coverage", "Coverage", Table("Volumes and coverage"))
        self.layers = self.panel(
            "layers", "By lightness", Table("Volume by lightness"), usual=False
        )
        self.needs(model.report)
        self.conditions.setText("CIELAB, adapted to D50 by Bradford · CIE 1931 2°")
        controls.add_compared(self.form, session)
        self.form.varying(lambda state: state.compared, self._add_ring_choice)
        model.report.watch(self, self._draw)

    def _add_ring_choice(self, form: controls.GamutsForm, solid_ids: tuple[str, ...]) -> None:
        chooser = Chooser(
            "Rings of",
            {each: self.catalogue[SOLIDS][each].name for each in solid_ids},
            lambda solid: self.session.gamuts.compare(solid, first=True),
            "The others are drawn by their outermost ring.",
        )
        form.labelled("Rings of", chooser, "rings")

    def _draw(self, report: Report) -> None:
        names = [solid.name for solid in report.solids]
        volume = Cell("Volume in\nCIELAB, D50", help="In cubic units, after Bradford adaptation.")
        sizes = [_volume(each.volume) for each in report.figures]
        show_coverage(self.table, names, volume, sizes, report.coverage, "volume")
        self.layers.display(
            ["Lightness", *names],
            [
                [f"L* {low}–{high}", *(_volume(each.layers[k]) for each in report.figures)]
                for k, (low, high) in enumerate(pairwise(RING_EDGES))
            ],
        )
        self._draw_rings(report)

    def _draw_rings(self, report: Report) -> None:
        colours, marks = theme.current(), list[Mark]()
        outermost = [_loop(each.rings[-1]) for each in report.figures]
        for rings in (each.rings for each in report.figures[:1]):
            marks += [
                Area(
                    [_loop(rings[k])],
                    _colours(rings, k),
                    "#000000",
                    0.6,
                    series=f"L* {10 * k + 10}",
                )
                for k in reversed(range(len(rings)))
            ]
            marks += [
                Text(_loop(rings[k])[340], f"L* {10 * k + 10}", colours.text, backed=True)
                for k in _LABELLED_RINGS
            ]
        marks += [
            Area([loop], None, colours.series_colour(k), 2.2, name=solid.name)
            for k, (solid, loop) in enumerate(zip(report.solids, outermost, strict=True))
        ]
        self.rings.draw(marks)
        self.rings.set_title(
            report.solids[0].name if report.solids else "Add a solid to measure it"
        )
        if outermost:
            self.rings.frame_points(np.concatenate(outermost), 0.04, force=True)
