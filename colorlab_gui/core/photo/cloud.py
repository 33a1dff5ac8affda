"""A picture's pixels as points in a space, and the pixels that a section or a gamut singles out."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Protocol

import numpy as np

from colorlab_gui.core.arrays import Array, Mask, join
from colorlab_gui.core.display import display_rgb, fit_planes
from colorlab_gui.core.geometry.columns import Interior
from colorlab_gui.core.imaging.picture import Planes
from colorlab_gui.core.imaging.preview import Pane, preview
from colorlab_gui.core.imaging.pyramid import Crop, Pyramid, Window
from colorlab_gui.core.imaging.render import Effect
from colorlab_gui.core.photo.strokes import Stroke, regions_at
from colorlab_gui.core.probe import Sample, sample
from colorlab_gui.core.progress import Progress, unwatched
from colorlab_gui.core.solids.registry import SOLIDS
from colorlab_gui.core.solids.section import Plane, hue_plane, lightness_plane
from colorlab_gui.core.spaces.cielab import CIELAB
from colorlab_gui.core.spaces.rgb import RGB_STANDARDS, XYZ_FROM_SRGB, standard_primaries
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.core.spaces.white import D65, adapt
from colorlab_gui.core.tiles import for_each_strip
from colorlab_gui.core.uniformity.measures import about_grey

GAMUTS = (*RGB_STANDARDS, "pointer", "d65-object")
CLOUD_POINTS = 30_000
_RGB_TOLERANCE = 1e-3
# An object solid comes to a point at black and at white, finer than its grid of columns.
_NEUTRAL_CHROMA = 1.5
_OUTSIDE_COLOUR = np.array([[1], [0], [1]], np.float32)


class Look(Protocol):
    """Anything that changes a picture's colours, such as an edit or a dive."""

    def effect(self, crop: Crop | None = None, /) -> Effect: ...


@dataclass(frozen=True)
class InGamut:
    """A look with its colours brought back into an RGB gamut, as saving will do."""

    look: Look
    gamut: str

    def effect(self, crop: Crop | None = None) -> Effect:
        change, to_xyz = self.look.effect(crop), standard_primaries(self.gamut).to_xyz()
        forth = np.linalg.solve(to_xyz, XYZ_FROM_SRGB).astype(np.float32)
        back = np.linalg.inv(forth)
        return lambda planes, rows: back @ fit_planes(forth @ change(planes, rows), to_xyz[1])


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
        rows, columns = slice(row, row + 1), slice(column, column + 1)
        return sample(
            XYZ_FROM_SRGB @ self.colours(Crop(full.part(rows, columns), rows, columns))[:, 0]
        )


@dataclass(frozen=True, eq=False)
class Pixels:
    """Single pixels on an even grid, never averages. `places` are as strokes have them."""

    xyz: Array
    places: Array

    @cached_property
    def rgb(self) -> Array:
        return display_rgb(self.xyz)


@lru_cache(maxsize=2)
def sample_pixels(subject: Subject, count: int = CLOUD_POINTS) -> Pixels:
    full = subject.pyramid.full
    crop = subject.pyramid.sparse(count)
    xyz = subject.colours(crop).T @ XYZ_FROM_SRGB.T
    columns, rows = np.arange(full.width)[crop.columns], np.arange(full.height)[crop.rows, None]
    places = (join(columns, rows).reshape(-1, 2) + 0.5) / max(full.width, full.height)
    opacity = crop.picture.opacity()
    is_seen = slice(None) if opacity is None else opacity.ravel() > 0
    return Pixels(xyz[is_seen], places[is_seen])


@dataclass(frozen=True)
class Slab:
    """The colours near a section; `thickness` is a share of the grey axis, or of the hue circle."""

    space: Space
    kind: str
    level: float
    thickness: float

    @property
    def plane(self) -> Plane:
        return (hue_plane if self.kind == "hue" else lightness_plane)(self.space, self.level)

    def holds(self, xyz: Array) -> Mask:
        if self.kind == "hue":
            hues = about_grey(self.space, xyz, D65) @ (1, 1j) * np.exp(-1j * np.radians(self.level))
            return (np.abs(np.angle(hues)) < np.pi * self.thickness) & (
                np.abs(hues) > 1e-5 * np.abs(hues).max(initial=0)
            )
        heights = self.plane.heights(self.space.cartesian.from_xyz(xyz, D65))
        span = np.ptp(
            self.plane.heights(self.space.cartesian.from_xyz(np.array([np.zeros(3), D65]), D65))
        )
        return np.abs(heights) < span * self.thickness / 2


@lru_cache(maxsize=len(GAMUTS))
def outside_test(gamut: str) -> Callable[[Array], Mask]:
    """For XYZ under D65: exact for RGB gamuts, and to about half a CIELAB unit for the others."""
    if gamut in RGB_STANDARDS:
        from_xyz = np.linalg.inv(standard_primaries(gamut).to_xyz())
        return lambda xyz: np.abs(from_xyz @ xyz.T - 0.5).max(axis=0) > 0.5 + _RGB_TOLERANCE
    mesh = SOLIDS[gamut].mesh()
    points = mesh.coordinates(CIELAB)
    interior, darkest, lightest = (
        Interior(points, mesh.faces),
        points[:, 0].min() - 0.1,
        points[:, 0].max() + 0.1,
    )

    def is_outside(xyz: Array) -> Mask:
        lab = CIELAB.from_xyz(adapt(xyz, D65, mesh.white), mesh.white)
        is_grey = (
            (np.hypot(lab[:, 1], lab[:, 2]) < _NEUTRAL_CHROMA)
            & (lab[:, 0] >= darkest)
            & (lab[:, 0] <= lightest)
        )
        return ~(interior.holds(lab) | is_grey)

    return is_outside


@dataclass(frozen=True, eq=False)
class Cloud:
    """`is_lit` marks the points under the brush, in the slab and outside the gamut, as far as set."""

    space: Space
    points: Array
    pixels: Pixels
    is_lit: Mask | None


def cloud(
    subject: Subject,
    space: Space,
    strokes: Sequence[Stroke] = (),
    slab: Slab | None = None,
    gamut: str = "",
    _progress: Progress = unwatched,
) -> Cloud:
    pixels = sample_pixels(subject)
    with np.errstate(all="ignore"):
        points = space.cartesian.from_xyz(pixels.xyz, D65)
        tests = [regions_at(strokes, pixels.places) > 0] if strokes else []
        tests += [slab.holds(pixels.xyz)] if slab else []
    tests += [outside_test(gamut)(pixels.xyz)] if gamut else []
    return Cloud(space, points, pixels, np.logical_and.reduce(tests) if tests else None)


def highlighted(
    title: str,
    subject: Subject,
    window: Window,
    slab: Slab | None,
    gamut: str,
    progress: Progress = unwatched,
) -> Pane:
    """Pixels outside the slab turn dark grey, and those outside the gamut magenta."""

    def effect_for(crop: Crop) -> Effect:
        look = subject.look.effect(crop) if subject.look else None

        def effect(planes: Planes, rows: slice) -> Planes:
            planes = look(planes, rows) if look else planes
            if not (slab or gamut):
                return planes
            xyz = (XYZ_FROM_SRGB.astype(np.float32) @ planes).T
            if gamut:
                planes = np.where(outside_test(gamut)(xyz), _OUTSIDE_COLOUR, planes)
            with np.errstate(all="ignore"):
                return np.where(slab.holds(xyz), planes, 0.06 * xyz[:, 1]) if slab else planes

        return effect

    return preview(title, subject.pyramid, window, effect_for, progress)


def share_outside(subject: Subject, gamut: str, progress: Progress = unwatched) -> float:
    """Of every pixel at full size that is not wholly transparent."""
    full, counts = subject.pyramid.full, []
    look = subject.look.effect() if subject.look else None

    def work(rows: slice) -> None:
        planes, opacity = full.linear(rows), full.opacity(rows)
        is_outside = outside_test(gamut)(
            (XYZ_FROM_SRGB @ (look(planes, rows) if look else planes)).T
        )
        is_outside = is_outside if opacity is None else is_outside[opacity.ravel() > 0]
        counts.append((is_outside.sum(), is_outside.size))

    for_each_strip(full.height, full.width, work, progress)
    outside, total = np.sum(counts, axis=0)
    return float(outside / max(total, 1))
