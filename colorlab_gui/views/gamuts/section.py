"""The section as a filled plot."""

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.geometry.loops import area, encloses
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.model.arrangement import Cut
from colorlab_gui.model.probe.model import ProbeModel
from colorlab_gui.model.probe.sample import sample
from colorlab_gui.model.store import listen
from colorlab_gui.model.terms import Term, channel_term, floor_terms
from colorlab_gui.views import theme
from colorlab_gui.views.plots.marks import Area, Mark
from colorlab_gui.views.plots.plot import Plot
from colorlab_gui.views.plots.probe import mark_probe


def _radius_name(space: Space) -> str:
    return space.meanings[1].capitalize() if space.polar_form_of else "Chroma"


class SectionPlot(Plot):
    def __init__(self, probe: ProbeModel) -> None:
        super().__init__("Section", equal=True, pickable=True)
        self._probe = probe
        self._cut: Cut | None = None
        self.picked.connect(self._probe_at)
        listen(probe.changed, self, self._mark)

    def display(self, cut: Cut, *, hatched: bool) -> None:
        is_new = self._cut is None or (self._cut.space, self._cut.arrangement) != (
            cut.space,
            cut.arrangement,
        )
        self._cut = cut
        fills: list[Mark] = [
            Area(section.loops, section.fill, hatched=hatched)
            for section in sorted(cut.sections, key=lambda section: -area(section.loops))
        ]
        edges: list[Mark] = []
        for index, (placed, section) in enumerate(
            zip(cut.arrangement.placed, cut.sections, strict=True)
        ):
            colour = theme.current().series_colour(index)
            edges.append(Area(section.loops, None, theme.current().canvas, 4.0))
            edges.append(Area(section.loops, None, colour, 2.0, name=placed.solid.name))
        self.draw(fills + edges)
        self.set_title(cut.title)
        upright = (
            Term(_radius_name(cut.space), "The distance from grey."),
            channel_term(cut.space.cartesian, cut.space.vertical),
        )
        self.name_axes(*(upright if cut.plane.turns else floor_terms(cut.space)))
        extents = [cut.plane.extent(placed.points[cut.space]) for placed in cut.arrangement.placed]
        if extents:
            self.frame_points(np.concatenate(extents), 0.04, force=is_new)
        self._mark()

    def _mark(self) -> None:
        if cut := self._cut:
            marked = self._probe.marked
            white = marked.white

            def project(xyz: Array) -> Array:
                return cut.plane.flatten(cut.space.cartesian.from_xyz(xyz, white))

            mark_probe(self, marked, project, white)

    def _probe_at(self, point: Array, as_second: bool) -> None:
        if (cut := self._cut) is None:
            return
        inside = [
            (area(section.loops), index)
            for index, section in enumerate(cut.sections)
            if encloses(section.loops, point)
        ]
        if inside:
            mesh = cut.arrangement.placed[min(inside)[1]].mesh
            xyz = cut.space.cartesian.to_xyz(cut.plane.lift(point), mesh.white)
            self._probe.pick(sample(xyz, mesh.white, mesh.white_name), as_second)
