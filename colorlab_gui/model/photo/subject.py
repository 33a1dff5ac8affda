"""A picture with the change that a page makes to it, and a sample of its pixels."""

from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from colorlab_gui.core.arrays import Array, join
from colorlab_gui.core.cache import cached
from colorlab_gui.core.display import display_rgb, fit_planes
from colorlab_gui.core.imaging.highlights import roll_off
from colorlab_gui.core.imaging.picture import Planes
from colorlab_gui.core.imaging.pyramid import Crop, Pyramid
from colorlab_gui.core.imaging.render import Effect
from colorlab_gui.core.spaces.rgb import XYZ_FROM_SRGB, standard_primaries
from colorlab_gui.model.probe.sample import Sample, sample

CLOUD_POINTS = 30_000


class Look(Protocol):
    """Anything that changes a picture's colours, such as an edit or a dive."""

    def effect(self, crop: Crop | None = None, /) -> Effect: ...


@dataclass(frozen=True)
class InGamut:
    """A look with its colours brought back into an RGB gamut, as saving will do."""

    look: Look
    gamut: str
    peak: float = 1.0

    def effect(self, crop: Crop | None = None) -> Effect:
        change, to_xyz = self.look.effect(crop), standard_primaries(self.gamut).to_xyz()
        forth = np.linalg.solve(to_xyz, XYZ_FROM_SRGB).astype(np.float32)
        back = np.linalg.inv(forth)

        def fitted(planes: Planes, rows: slice) -> Planes:
            planes = change(planes, rows)
            if self.peak == 1:
                return back @ fit_planes(forth @ planes, to_xyz[1])
            # Highlights are fitted as they will be once rolled off, which rendering then does.
            factor = roll_off(planes, self.peak)
            return back @ fit_planes(forth @ (planes * factor), to_xyz[1]) / factor

        return fitted


@dataclass(frozen=True)
class Subject:
    pyramid: Pyramid
    look: Look | None = None

    def colours(self, crop: Crop) -> Planes:
        planes = crop.picture.linear()
        return self.look.effect(crop)(planes, slice(None)) if self.look else planes

    def sample_at(self, place: Array) -> Sample:
        full = self.pyramid.full
        column, row = np.clip(place, 0, (full.width - 1, full.height - 1)).astype(int).tolist()
        return sample(XYZ_FROM_SRGB @ self.colours(Crop.pixel(full, row, column))[:, 0])


@dataclass(frozen=True, eq=False)
class PixelSample:
    """Single pixels on an even grid, never averages. `places` are as strokes have them."""

    xyz: Array
    places: Array

    @cached_property
    def rgb(self) -> Array:
        return display_rgb(self.xyz)


@cached
def sample_pixels(subject: Subject, count: int = CLOUD_POINTS) -> PixelSample:
    full = subject.pyramid.full
    crop = subject.pyramid.sparse(count)
    xyz = subject.colours(crop).T @ XYZ_FROM_SRGB.T
    columns, rows = np.arange(full.width)[crop.columns], np.arange(full.height)[crop.rows, None]
    places = (join(columns, rows).reshape(-1, 2) + 0.5) / max(full.width, full.height)
    opacity = crop.picture.opacity()
    is_seen = slice(None) if opacity is None else opacity.ravel() > 0
    return PixelSample(xyz[is_seen], places[is_seen])
