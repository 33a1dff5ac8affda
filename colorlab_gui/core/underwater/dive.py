"""A photograph, its distances and a scene together: what is previewed, probed and saved."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.imaging.picture import Picture
from colorlab_gui.core.imaging.pyramid import Crop
from colorlab_gui.core.imaging.render import Effect
from colorlab_gui.core.models import VON_MISES
from colorlab_gui.core.models.model import Setting
from colorlab_gui.core.probe import Sample, curve, sample
from colorlab_gui.core.spaces.rgb import LINEAR_SRGB
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.core.underwater.distances import DistanceMap, Ranging, gradient
from colorlab_gui.core.underwater.scene import Scene
from colorlab_gui.core.underwater.simulation import Simulation

_SAMPLES_ACROSS = 64


@dataclass(frozen=True)
class Dive:
    """`distances` has the picture's size; `scale` turns its values into metres."""

    scene: Scene
    distances: DistanceMap | None = None
    scale: float | tuple[float, float] = 1.0

    @classmethod
    def over(
        cls, picture: Picture, scene: Scene, ranging: Ranging, measured: DistanceMap | None
    ) -> "Dive":
        """`measured` is the map that `ranging` names, where it names one."""
        if ranging.kind == "constant":
            return cls(scene)
        distances = (
            measured
            if ranging.kind == "map" and measured
            else gradient(picture.height, picture.width)
        )
        return cls(scene, distances.fitted_to(picture.height, picture.width), ranging.scale)

    @property
    def distance_text(self) -> str:
        if self.distances is None or self._metres is None:
            return f"{self.scene.distance:g} m"
        known = self._metres[:-1] if self.distances.has_open_water else self._metres
        return f"{known.min():.1f}–{known.max():.1f} m"

    def varied(self, **changes: object) -> "Dive":
        return replace(self, scene=self.scene.varied(**changes))

    @cached_property
    def _metres(self) -> Array | None:
        return self.distances.metres(self.scale) if self.distances else None

    @cached_property
    def typical_metres(self) -> float:
        """The scene's one distance, or the median of the map."""
        if self.distances is None or self._metres is None:
            return self.scene.distance
        step = max(1, min(self.distances.levels.shape) // _SAMPLES_ACROSS)
        return float(np.median(self._metres[self.distances.levels[::step, ::step]]))

    def metres_at(self, row: int, column: int) -> float:
        if self.distances is None or self._metres is None:
            return self.scene.distance
        return float(self._metres[self.distances.levels[row, column]])

    @cached_property
    def simulation(self) -> Simulation:
        return Simulation(self.scene, self._metres, self.typical_metres)

    def effect(self, crop: Crop | None = None) -> Effect:
        """For the whole picture, or for one crop of it."""
        if self.distances is None:
            return self.simulation.effect()
        return self.simulation.effect(
            crop.sample(self.distances.levels) if crop else self.distances.levels
        )

    def probe(self, picture: Picture, row: int, column: int, *, is_after: bool) -> Sample:
        """A pixel before or after, with a smooth spectrum for it and what the water leaves."""
        before = picture.colour_at(row, column)
        level = self.distances.levels[row, column][None].astype(int) if self.distances else None
        after = self.simulation.planes(before[:, None].astype(np.float32), level)[:, 0]
        seen, metres = self.scene.viewing, self.metres_at(row, column)
        match = VON_MISES.invert(LINEAR_SRGB.to_xyz(before[None], seen.white), Setting(seen))
        curves = []
        if match.found[0]:
            curves.append(curve("In air (von Mises)", match.spectra[0]))
            curves.append(curve(f"At {metres:.1f} m", self.scene.seen(match.spectra[0], metres)))
        return sample(LINEAR_SRGB.to_xyz(after if is_after else before, D65), D65, "D65", *curves)
