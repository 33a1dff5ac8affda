"""A picture's pixels as points in a space, and the pixels that a section or a gamut singles out."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from colorlab_gui.core.arrays import Array, Mask
from colorlab_gui.core.imaging.picture import Planes
from colorlab_gui.core.imaging.pyramid import Crop, Window
from colorlab_gui.core.imaging.render import Effect
from colorlab_gui.core.progress import Progress, unwatched
from colorlab_gui.core.solids.containment import outside_test
from colorlab_gui.core.solids.registry import Solid, SolidOptions
from colorlab_gui.core.solids.section import Plane, hue_plane, lightness_plane
from colorlab_gui.core.spaces.rgb import XYZ_FROM_SRGB
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.core.tiles import for_each_strip
from colorlab_gui.core.uniformity.measures import about_grey
from colorlab_gui.model.photo.strokes import Stroke, regions_at
from colorlab_gui.model.photo.subject import PixelSample, Subject, sample_pixels
from colorlab_gui.model.pictures.preview import Preview, render_preview

_OUTSIDE_COLOUR = np.array([[1], [0], [1]], np.float32)


class Limit(NamedTuple):
    """A solid that pixels are tested against."""

    solid: Solid
    options: SolidOptions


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


@dataclass(frozen=True, eq=False)
class PixelCloud:
    """`is_lit` marks the points under the brush, in the slab and outside the gamut, as far as set."""

    space: Space
    points: Array
    pixels: PixelSample
    is_lit: Mask | None


def cloud(
    subject: Subject,
    space: Space,
    strokes: Sequence[Stroke] = (),
    slab: Slab | None = None,
    gamut: Limit | None = None,
    _progress: Progress = unwatched,
) -> PixelCloud:
    pixels = sample_pixels(subject)
    with np.errstate(all="ignore"):
        points = space.cartesian.from_xyz(pixels.xyz, D65)
        tests = [regions_at(strokes, pixels.places) > 0] if strokes else []
        tests += [slab.holds(pixels.xyz)] if slab else []
    tests += [outside_test(*gamut)(pixels.xyz)] if gamut else []
    return PixelCloud(space, points, pixels, np.logical_and.reduce(tests) if tests else None)


def highlighted(
    title: str,
    subject: Subject,
    window: Window,
    slab: Slab | None,
    gamut: Limit | None,
    progress: Progress = unwatched,
) -> Preview:
    """Pixels outside the slab turn dark grey, and those outside the gamut magenta."""

    def effect_for(crop: Crop) -> Effect:
        look = subject.look.effect(crop) if subject.look else None

        def effect(planes: Planes, rows: slice) -> Planes:
            planes = look(planes, rows) if look else planes
            if not (slab or gamut):
                return planes
            xyz = (XYZ_FROM_SRGB.astype(np.float32) @ planes).T
            if gamut:
                planes = np.where(outside_test(*gamut)(xyz), _OUTSIDE_COLOUR, planes)
            with np.errstate(all="ignore"):
                return np.where(slab.holds(xyz), planes, 0.06 * xyz[:, 1]) if slab else planes

        return effect

    return render_preview(title, subject.pyramid, window, effect_for, progress)


def share_outside(subject: Subject, gamut: Limit, progress: Progress = unwatched) -> float:
    """Of every pixel at full size that is not wholly transparent."""
    full, counts = subject.pyramid.full, []
    look = subject.look.effect() if subject.look else None

    def work(rows: slice) -> None:
        planes, opacity = full.linear(rows), full.opacity(rows)
        is_outside = outside_test(*gamut)(
            (XYZ_FROM_SRGB @ (look(planes, rows) if look else planes)).T
        )
        is_outside = is_outside if opacity is None else is_outside[opacity.ravel() > 0]
        counts.append((is_outside.sum(), is_outside.size))

    for_each_strip(full.height, full.width, work, progress)
    outside, total = np.sum(counts, axis=0)
    return float(outside / max(total, 1))
