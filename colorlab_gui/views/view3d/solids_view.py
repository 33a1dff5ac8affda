"""A 3D view of a few solids in one space, which marks the probe and sets it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.solids.mesh import Mesh
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.model.probe.model import ProbeModel
from colorlab_gui.model.store import Field, listen
from colorlab_gui.views import theme
from colorlab_gui.views.view3d import solids
from colorlab_gui.views.view3d.frame import Frame
from colorlab_gui.views.view3d.items import Content, Overlay, Pin, Trail
from colorlab_gui.views.view3d.view import View3D


class Layer(NamedTuple):
    mesh: Mesh
    style: str
    name: str = ""


class SolidsView(View3D):
    def __init__(self, name: str, camera: Field, probe: ProbeModel) -> None:
        super().__init__(name, camera)
        self._probe = probe
        self._drawn: list[solids.Drawn] = []
        self.picked.connect(self._probe_along)
        listen(probe.changed, self, self._mark)

    def display(
        self, space: Space, layers: Sequence[Layer], overlays: Sequence[Pin | Trail] = ()
    ) -> None:
        """The overlays are in the space's own coordinates."""
        clouds = [layer.mesh.coordinates(space) for layer in layers]
        frame = Frame.around(
            space, [*clouds, *(each.points for each in overlays if isinstance(each, Trail))]
        )
        self._drawn = [
            solids.Drawn(layer.mesh, frame.to_world(cloud), layer.style)
            for layer, cloud in zip(layers, clouds, strict=True)
        ]
        placed: list[Overlay] = [
            replace(each, point=frame.to_world(each.point))
            if isinstance(each, Pin)
            else replace(each, points=frame.to_world(each.points))
            for each in overlays
        ]
        self.show_content(
            Content([body for each in self._drawn for body in solids.solid_bodies(*each)]), frame
        )
        placed += [
            solids.callout(drawn, layer.name, theme.current().text, self.content.cut)
            for layer, drawn in zip(layers, self._drawn, strict=True)
            if layer.name
        ]
        self.show_overlays(placed)
        self._mark()

    def _mark(self) -> None:
        if self.frame:
            self.show_probe(solids.probe_overlays(self._probe.marked, self.frame.place))

    def _probe_along(self, origin: Array, direction: Array, as_second: bool) -> None:
        if sighted := solids.sightings(self._drawn, self.content.cut, origin, direction):
            self._probe.pick(solids.foremost(sighted), as_second)
