"""One 3D view of the chosen solids, in one space or on the way between two."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.cache import cached
from colorlab_gui.core.geometry.loops import encloses
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.model.arrangement import Arrangement, Cut
from colorlab_gui.model.gamuts import GamutsModel
from colorlab_gui.model.probe.model import ProbeModel
from colorlab_gui.model.probe.sample import sample
from colorlab_gui.model.store import listen
from colorlab_gui.views import theme
from colorlab_gui.views.view3d import solids
from colorlab_gui.views.view3d.frame import Frame
from colorlab_gui.views.view3d.items import Body, Content, Overlay, Pin, is_kept
from colorlab_gui.views.view3d.view import View3D
from colorlab_gui.views.widgets.figure import Pose


@cached
def _in_world(arrangement: Arrangement, space: Space) -> tuple[Frame, list[Array]]:
    clouds = [placed.points[space] for placed in arrangement.placed]
    frame = Frame.around(space, clouds)
    return frame, [frame.to_world(cloud) for cloud in clouds]


class GamutPanel(View3D):
    def __init__(self, model: GamutsModel, probe: ProbeModel, number: int) -> None:
        super().__init__(
            f"Solids in 3D {number + 1}" if number else "Solids in 3D", model.field("camera")
        )
        self._model, self._probe, self._number = model, probe, number
        # By their positions in the arrangement.
        self._drawn: dict[int, solids.Drawn] = {}
        self._frames: tuple[Frame, Frame] | None = None
        self._cut: Cut | None = None
        self._morph = 1.0
        self._played: float | None = None
        self.picked.connect(self._probe_along)
        listen(probe.changed, self, self._mark)

    def play(self, morph: float | None) -> None:
        """Show this stage of the morph in place of the stored one."""
        self._played = morph
        self.redraw()

    def animations(self) -> dict[str, Pose]:
        is_morphable = self._frames and self._frames[0] is not self._frames[1]
        return super().animations() | ({"morph": self._morphed} if is_morphable else {})

    @contextmanager
    def _morphed(self, fraction: float) -> Iterator[None]:
        """There and back, resting at both ends."""
        resting = self._played
        self.play(float(np.clip(0.5 - 0.62 * np.cos(2 * np.pi * fraction), 0, 1)))
        try:
            yield
        finally:
            self.play(resting)

    def redraw(self) -> None:
        state, arrangement = self._model.state, self._model.arrangement.result
        if arrangement is None:
            return
        ends = [
            self._model.catalogue[SPACES][ids[self._number]]
            for ids in (state.morph_from, state.spaces)
        ]
        if not set(ends) <= set(arrangement.spaces):
            return
        (start, origins), (end, targets) = (_in_world(arrangement, space) for space in ends)
        morph = state.morph if self._played is None else self._played
        self._frames, self._morph = (start, end), 1.0 if start is end else morph
        styles = {layer.solid: layer.style for layer in state.layers}
        self._drawn = {
            index: solids.Drawn(
                placed.mesh, self._blend(origins[index], targets[index]), styles[placed.solid.id]
            )
            for index, placed in enumerate(arrangement.placed)
            if placed.solid.id in styles
        }
        bodies: list[Body] = []
        for index, each in self._drawn.items():
            bodies += solids.solid_bodies(
                *each,
                state.opacity,
                grid_lines=state.grid_lines,
                hatched=state.mark_beyond_srgb,
                flat=theme.current().series_colour(index) if state.flat_colours else "",
            )
        cut = (self._model.cuts.result or {}).get(end.space)
        is_cut = (
            cut and cut.arrangement is arrangement and state.section != "none" and self._morph == 1
        )
        self._cut = cut if is_cut else None
        frame = {0.0: start, 1.0: end}.get(self._morph)
        self.title = (
            frame.space.name if frame else f"{start.space.name} → {end.space.name}, {morph:.0%}"
        )
        self.show_content(
            self._with_section(bodies, end), frame, self._blend(start.half_size, end.half_size)
        )
        self._label(arrangement)
        self._mark()

    def _blend(self, origin: Array, target: Array) -> Array:
        return target if self._morph == 1 else origin + self._morph * (target - origin)

    def _capped(self) -> list[int]:
        """The solids whose cut face is drawn: the opaque ones, or all if there are none."""
        return [k for k, each in self._drawn.items() if each.style == "surface"] or list(
            self._drawn
        )

    def _with_section(self, bodies: list[Body], frame: Frame) -> Content:
        cut, state = self._cut, self._model.state
        if cut is None:
            return Content(bodies)
        bodies += solids.section_outlines(cut, frame)
        if state.cut_open or all(each.style != "surface" for each in self._drawn.values()):
            bodies += solids.section_sheet(
                cut, frame, self._capped(), hatched=state.mark_beyond_srgb
            )
        return (
            Content(bodies, solids.plane_equation(cut.plane, frame))
            if state.cut_open
            else Content(bodies)
        )

    def _label(self, arrangement: Arrangement) -> None:
        """The solids' names, and what each marks on itself, such as wavelengths."""
        overlays: list[Overlay] = []
        names = [arrangement.placed[index].solid.name for index in self._drawn]
        cut = self.content.cut
        for name, (index, solid) in zip(names, self._drawn.items(), strict=True):
            pins = (Pin(solid.points[vertex], text) for vertex, text in solid.mesh.labels)
            overlays += [pin for pin in pins if is_kept(pin.point, cut)]
            if len(names) > 1:
                overlays.append(
                    solids.callout(solid, name, theme.current().series_colour(index), cut)
                )
        if len(names) == 1:
            self.title = f"{names[0]} in {self.title}"
        self.show_overlays(overlays)

    def _mark(self) -> None:
        if self._frames:
            start, end = self._frames
            self.show_probe(
                solids.probe_overlays(
                    self._probe.marked,
                    lambda xyz, white: self._blend(start.place(xyz, white), end.place(xyz, white)),
                )
            )

    def _probe_along(self, origin: Array, direction: Array, as_second: bool) -> None:
        sighted = solids.sightings(list(self._drawn.values()), self.content.cut, origin, direction)
        if sighted := sighted + self._on_section(origin, direction):
            self._probe.pick(solids.foremost(sighted), as_second)

    def _on_section(self, origin: Array, direction: Array) -> list[solids.Sighting]:
        cut, frame = self._cut, self.frame
        if cut is None or frame is None:
            return []
        equation = solids.plane_equation(cut.plane, frame)
        if abs(equation[:3] @ direction) < 1e-9:
            return []
        distance = -(equation @ np.append(origin, 1)) / (equation[:3] @ direction)
        point = frame.from_world(origin + distance * direction)
        for index in reversed(self._capped()):
            if encloses(cut.sections[index].loops, cut.plane.flatten(point)):
                mesh = self._drawn[index].mesh
                colour = sample(
                    cut.space.cartesian.to_xyz(point, mesh.white), mesh.white, mesh.white_name
                )
                return [solids.Sighting("surface", distance, colour)]
        return []
