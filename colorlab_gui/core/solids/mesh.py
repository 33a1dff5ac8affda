"""The closed surface of a set of colours."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from colorlab_gui.core.arrays import Array, Indices
from colorlab_gui.core.display import brightest_rgb, display_rgb, srgb_excess
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.geometry.triangles import (
    boundary_edges,
    grid_faces,
    path_edges,
    signed_volume,
)
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.core.spaces.tristimulus import chromaticity
from colorlab_gui.core.spaces.white import D50, D65, adaptation_matrix
from colorlab_gui.core.spectra.viewing import Viewing

# Cube roots and chromaticities change fastest near black, so rays from it are cut finest there.
_FOOT_LEVELS = np.array([1e-6, 0.003, 0.02, 0.08, 0.25, 0.55])
_WALL_LEVELS = np.concatenate([[1e-6], np.linspace(0, 1, 25)[1:-1] ** 3])


@dataclass(frozen=True, eq=False)
class Mesh:
    """Welded vertices in XYZ, the faces between them, and the lines of a wireframe.

    `xyz` is (n, 3), on the scale of `white` (3,); `faces` (m, 3) and `lines` (k, 2) number its
    rows. `reflectances` takes vertex numbers (j,) to spectra (j, wavelengths).
    """

    xyz: Array
    faces: Indices
    lines: Indices
    white: Array
    # Where the colours are those of surfaces: how they are lit, and the vertices' reflectances.
    viewing: Viewing | None = None
    reflectances: Callable[[Indices], Array] | None = None
    reflectance_name: str = "Optimal reflectance"
    # A path of vertices to draw boldly, and texts to put at single vertices.
    highlight: Indices | None = None
    labels: tuple[tuple[int, str], ...] = ()
    # For a device: its most saturated colours in a ring, and if they add, its matrix to XYZ.
    rim: Array | None = None
    primaries: Array | None = None

    @cached_property
    def colours(self) -> Array:
        """Each vertex as encoded sRGB (n, 3) on 0–1, fitted into the gamut."""
        return display_rgb(self.xyz, self.white)

    @cached_property
    def hues(self) -> Array:
        """Each vertex at its brightest, as encoded sRGB (n, 3) on 0–1.

        For the highlight, which stands for chromaticities and not for colours at one level.
        """
        return brightest_rgb(self.xyz, self.white)

    @cached_property
    def srgb_excess(self) -> Array:
        """How far each vertex (n,) is out of range in linear sRGB; positive outside the gamut."""
        return srgb_excess(self.xyz, self.white)

    @property
    def white_name(self) -> str:
        if self.viewing:
            return self.viewing.white_name
        x, y = chromaticity(self.white)
        named = (("D65", D65), ("D50", D50))
        matches = (name for name, white in named if np.allclose(self.white, white, atol=5e-4))
        return next(matches, f"xy {x:.4f}, {y:.4f}")

    def under(self, white: Array) -> "Mesh":
        """The colours that look the same under another white, by Bradford's transform."""
        if np.array_equal(white, self.white):
            return self
        matrix = adaptation_matrix(self.white, white)
        primaries = None if self.primaries is None else matrix @ self.primaries
        return Mesh(self.xyz @ matrix.T, self.faces, self.lines, white, primaries=primaries)

    def coordinates(self, space: Space) -> Array:
        """The vertices (n, 3) in the space's Cartesian form; InputError if any has no image."""
        points = space.cartesian.from_xyz(self.xyz, self.white)
        if not np.isfinite(points).all():
            raise InputError(f"Part of the solid lies where {space.name} is not defined.")
        return points

    def volume(self, space: Space) -> float:
        """In the space's units cubed, as a sum of signed tetrahedra over the mapped vertices."""
        return abs(signed_volume(self.coordinates(space), self.faces))

    def facing_outward(self, *, is_convex: bool = False) -> "Mesh":
        """The mesh with its faces wound so that its signed volume in XYZ is positive.

        All faces of a convex solid agree, so a few of them decide.
        """
        faces = self.faces[:: 1 + len(self.faces) // 500] if is_convex else self.faces
        corners = self.xyz[np.append(0, faces)]
        if signed_volume(corners, np.arange(1, len(corners)).reshape(-1, 3)) >= 0:
            return self
        return replace(self, faces=self.faces[:, ::-1])


def close_at_black(cap: Mesh) -> Mesh:
    """Join an open surface's rim to black by straight walls."""
    return _with_walls(cap, boundary_edges(cap.faces), _WALL_LEVELS).facing_outward()


def _with_walls(cap: Mesh, edges: Indices, levels: Array) -> Mesh:
    """`edges` run along the rim, and each ray from black is cut at `levels` of its length."""
    rim, position = np.unique(edges, return_inverse=True)
    count = len(cap.xyz)
    rings = count + np.arange(len(rim) * len(levels)).reshape(len(rim), -1)
    rays = np.column_stack([np.full(len(rim), count + rings.size), rings, rim])
    walls = grid_faces(rays[position.reshape(-1, 2)]).astype(cap.faces.dtype)

    source = np.concatenate([np.arange(count), np.repeat(rim, len(levels)), [0]])
    level = np.concatenate([np.ones(count), np.tile(levels, len(rim)), [0]])
    # A line that reaches the rim from within the cap goes on to black.
    on_rim = np.isin(cap.lines, rim)
    arriving = cap.lines[on_rim & ~on_rim[:, ::-1]]
    reflectances = cap.reflectances
    return replace(
        cap,
        xyz=np.concatenate([cap.xyz, cap.xyz[source[count:]] * level[count:, None]]),
        faces=np.concatenate([cap.faces, walls]),
        lines=np.concatenate([cap.lines, path_edges(rays[np.isin(rim, arriving)])]),
        reflectances=reflectances and (lambda at: reflectances(source[at]) * level[at, None]),
    )


def refine_near_black(mesh: Mesh) -> Mesh:
    """Cut finely the fan of faces around vertex 0 of a convex solid, which is black."""
    keep = np.logical_and.reduce(list(mesh.faces.T != 0))
    faces, reflectances = mesh.faces.compress(keep, axis=0), mesh.reflectances
    faces -= 1
    cap = replace(
        mesh,
        xyz=mesh.xyz[1:],
        faces=faces,
        lines=mesh.lines[(mesh.lines != 0).all(axis=1)] - 1,
        reflectances=reflectances and (lambda at: reflectances(at + 1)),
    )
    rim = boundary_edges(mesh.faces[np.flatnonzero(~keep)])[:, ::-1] - 1
    return _with_walls(cap, rim, _FOOT_LEVELS).facing_outward(is_convex=True)
