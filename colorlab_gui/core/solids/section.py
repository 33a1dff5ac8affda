"""Planes through a colour space, and what they cut from solids."""

from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array, join
from colorlab_gui.core.display import brightest_rgb, display_rgb, outside_srgb
from colorlab_gui.core.geometry.loops import Loops, cut
from colorlab_gui.core.solids.mesh import Mesh
from colorlab_gui.core.spaces.cielab import CIE_FORM
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.core.spaces.white import D65

# A plane that runs exactly along a mesh's edges would cut it into slivers.
_HUE_NUDGE = 1e-6
FILL_PIXELS = 208


@dataclass(frozen=True, eq=False)
class Plane:
    """The points `origin + (u, v) @ axes`; `normal` points to the side that is cut away.

    `axes` is (2, 3) and the other vectors (3,), all in a space's Cartesian coordinates.
    """

    origin: Array
    axes: Array
    normal: Array
    # A direction that the plot of the plane does not show.
    sight: Array
    turns: bool = False

    def heights(self, points: Array) -> Array:
        """Shaped (...) for points (..., 3): zero in the plane, positive on the side cut away.

        They are distances only if `normal` has unit length.
        """
        return (points - self.origin) @ self.normal

    def lift(self, flat: Array) -> Array:
        """The points (..., 3) of the space that have the plane's coordinates (..., 2)."""
        return self.origin + flat @ self.axes

    def flatten(self, points: Array) -> Array:
        """(u, v) (..., 2) of points (..., 3) in the plane, or of others as seen along `sight`."""
        return (points - self.origin) @ np.linalg.inv(np.vstack([self.axes, self.sight]))[:, :2]

    def extent(self, points: Array) -> Array:
        """Two corners (2, 2), low and high, that hold the points (n, 3) in (u, v).

        They do so for every plane of this kind, so a plot can stay still.
        """
        flat = self.flatten(points)
        low, high = flat.min(axis=0), flat.max(axis=0)
        if self.turns:
            offsets = (points - self.origin) @ self.sight - flat[:, 1] * (self.axes[1] @ self.sight)
            high[0] = np.hypot(flat[:, 0], offsets).max()
            low[0] = -high[0]
        return np.array([low, high])


def lightness_plane(space: Space, lightness: float, /, white: Array = D65) -> Plane:
    """Through the grey of this L*, on 0–100.

    The plane is level in the space's own lightness, or else in luminance.
    """
    space = space.cartesian
    grey_xyz = white * CIE_FORM.luminance(lightness)
    normal = np.eye(3)[space.vertical]
    if space.lightness_axis is None:
        normal = np.linalg.inv(space.jacobian(grey_xyz, white))[1]
    rise = np.eye(3)[space.vertical] / normal[space.vertical]
    floor = list(space.horizontal)
    axes = np.eye(3)[floor] - np.outer(normal[floor], rise)
    origin = rise * (space.from_xyz(grey_xyz, white) @ normal)
    return Plane(origin, axes, normal, rise)


def hue_plane(space: Space, degrees: float, /, white: Array = D65) -> Plane:
    """Through black and white, at this angle in degrees from the first horizontal axis.

    Its u runs outward from grey, and its v along the vertical channel.
    """
    space = space.cartesian
    black, top = space.from_xyz(np.array([np.zeros(3), white]), white)
    outward, sideways = np.zeros((2, 3))
    angle = np.radians(degrees) + _HUE_NUDGE
    outward[list(space.horizontal)] = np.cos(angle), np.sin(angle)
    sideways[list(space.horizontal)] = np.sin(angle), -np.cos(angle)
    upward = (top - black) / (top - black)[space.vertical]
    normal = np.cross(outward, upward)
    normal *= np.sign(normal @ sideways)
    return Plane(black, np.array([outward, upward]), normal, sideways, turns=True)


@dataclass(frozen=True, eq=False)
class Fill:
    """A picture of colours over a rectangle; row 0 lies at `low[1]`.

    `rgb` (rows, columns, 3) is encoded sRGB on 0–1, and `beyond_srgb` (rows, columns) a mask.
    """

    rgb: Array
    beyond_srgb: np.ndarray
    low: Array
    high: Array


def pixel_centres(low: Array, high: Array, size: int) -> Array:
    """Points (size, size, 2) over the rectangle between two corners (2,); row 0 is by `low[1]`."""
    steps = (np.arange(size) + 0.5) / size
    return low + (high - low) * join(steps, steps[:, None])


def bounds(loops: Loops) -> tuple[Array, Array]:
    """The low and high corners (2,) of a rectangle a little larger than the loops."""
    points = np.concatenate(loops)
    margin = 0.02 * np.ptp(points, axis=0).max() + 1e-12
    return points.min(axis=0) - margin, points.max(axis=0) + margin


def fill_of(xyz: Array, white: Array, low: Array, high: Array) -> Fill:
    """XYZ (rows, columns, 3) as screen colours, over the rectangle between two corners (2,)."""
    return Fill(display_rgb(xyz, white), outside_srgb(xyz, white), low, high)


def chromaticity_fill(xyz: Array, white: Array, low: Array, high: Array) -> Fill:
    """As `fill_of`, with each colour at its brightest, and none marked as beyond sRGB."""
    return Fill(brightest_rgb(xyz, white), np.zeros(xyz.shape[:2], bool), low, high)


@dataclass(frozen=True, eq=False)
class Section:
    """One solid's outline in a plane's own coordinates, and the colours within."""

    loops: Loops
    fill: Fill | None


def section(
    mesh: Mesh, points: Array, space: Space, plane: Plane, pixels: int = FILL_PIXELS
) -> Section:
    """Cut a mesh whose coordinates in `space` are `points` (n, 3); no fill if it is missed."""
    loops = [plane.flatten(loop) for loop in cut(points, mesh.faces, plane.heights(points))]
    if not loops:
        return Section(loops, None)
    low, high = bounds(loops)
    with np.errstate(invalid="ignore", over="ignore"):
        centres = plane.lift(pixel_centres(low, high, pixels))
        fill = fill_of(space.cartesian.to_xyz(centres, mesh.white), mesh.white, low, high)
    return Section(loops, fill)
