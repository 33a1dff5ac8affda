"""A picture's pixels as points inside a solid."""

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.solids.registry import SOLIDS
from colorlab_gui.model.arrangement import Arrangement, cut_with
from colorlab_gui.model.photo.cloud import PixelCloud
from colorlab_gui.model.photo.model import PhotoModel
from colorlab_gui.model.probe.model import ProbeModel
from colorlab_gui.model.probe.sample import sample
from colorlab_gui.model.store import listen
from colorlab_gui.views import theme
from colorlab_gui.views.view3d import solids
from colorlab_gui.views.view3d.frame import Frame
from colorlab_gui.views.view3d.items import Body, Cloud, Content, Tint
from colorlab_gui.views.view3d.view import View3D

_PICK_PIXELS = 5


class CloudView(View3D):
    def __init__(self, model: PhotoModel, probe: ProbeModel, *, is_close: bool = False) -> None:
        """A view that `is_close` frames its solid alone."""
        super().__init__("The pixels in 3D", model.field("camera"))
        self._model, self._probe, self._is_close = model, probe, is_close
        self._caged: tuple[Arrangement, Frame, list[Body]] | None = None
        self._shown: tuple[PixelCloud, Array] | None = None
        self.picked.connect(self._probe_along)
        listen(probe.changed, self, self._mark)
        for task in (model.cloud, model.cage):
            listen(task.changed, self, self._draw)
        self._draw()

    def _cage(self, arrangement: Arrangement) -> tuple[Frame, list[Body]]:
        """The frame holds the solid and sRGB, and so stays still while the cloud moves."""
        if self._caged is None or self._caged[0] is not arrangement:
            (space,) = arrangement.spaces
            clouds = [each.points[space] for each in arrangement.placed]
            srgb = [] if self._is_close else [SOLIDS["srgb"].mesh().coordinates(space)]
            frame = Frame.around(space, [*clouds, *srgb])
            bodies = [
                body
                for each, points in zip(arrangement.placed, clouds, strict=True)
                for body in solids.cage_bodies(each.mesh, frame.to_world(points))
            ]
            self._caged = arrangement, frame, bodies
        return self._caged[1:]

    def _draw(self) -> None:
        cloud, arrangement = self._model.cloud.result, self._model.cage.result
        if cloud is None or arrangement is None or arrangement.spaces != (cloud.space,):
            return
        frame, cage = self._cage(arrangement)
        points, colours = np.nan_to_num(frame.to_world(cloud.points), nan=1e3), cloud.pixels.rgb
        self._shown, bodies = (cloud, points), list(cage)
        if cloud.is_lit is None:
            bodies.append(Cloud(points, colours, 2.0))
        else:
            # The rest fade, and thin out so that lit points behind them show through.
            rest = np.flatnonzero(~cloud.is_lit)[::3]
            bodies.append(
                Cloud(points[rest], colours[rest], 1.0, tint=Tint(theme.current().line, 0.75))
            )
            bodies.append(Cloud(points[cloud.is_lit], colours[cloud.is_lit], 3.4))
        if slab := self._model.slab:
            bodies += solids.section_outlines(cut_with(arrangement, cloud.space, slab.plane), frame)
        self.title = cloud.space.name + "".join(
            f", inside {each.solid.name}" for each in arrangement.placed
        )
        self.show_content(Content(bodies), frame)
        self._mark()

    def _mark(self) -> None:
        if self.frame:
            self.show_probe(solids.probe_overlays(self._probe.marked, self.frame.place))

    def _probe_along(self, origin: Array, direction: Array, as_second: bool) -> None:
        """The foremost point within a few pixels of the ray."""
        if self._shown is None:
            return
        cloud, points = self._shown
        misses = np.linalg.norm(np.cross(points - origin, direction), axis=1)
        near = np.flatnonzero(misses < _PICK_PIXELS / self.projection().pixels_per_unit)
        if len(near):
            xyz = cloud.pixels.xyz[near[(points[near] @ direction).argmin()]]
            self._probe.pick_pixel(lambda: sample(xyz), as_second)
