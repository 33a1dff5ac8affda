"""The solid of three primaries, each mixed from none to full."""

import numpy as np

from colorlab_gui.core.arrays import Array, Indices
from colorlab_gui.core.geometry.cubes import outer_faces
from colorlab_gui.core.geometry.triangles import face_edges, halve_edges
from colorlab_gui.core.solids.mesh import Mesh, refine_near_black
from colorlab_gui.core.spaces.rgb import decode_srgb

_HUE_PLANE, _WIDEST_TURN = np.exp(2j * np.pi * np.arange(3) / 3), np.radians(13)


def _rounded_at_the_poles(points: Array, faces: Indices, reach: float) -> tuple[Array, Indices]:
    """Cylinders such as HSL's widen black and white into discs, whose rims need more vertices."""
    is_near = (np.ptp(points, axis=1) < reach)[faces].any(axis=1)
    near = faces[is_near]
    for _ in range(3):
        edges = face_edges(near).reshape(-1, 2)
        start, end = (points[edges] @ _HUE_PLANE).T
        is_wide = (np.abs(np.angle(start * end.conj())) > _WIDEST_TURN) & (
            np.abs(start * end) > 1e-9
        )
        points, near = halve_edges(points, near, edges[is_wide])
    return points, np.concatenate([faces[~is_near], near])


def parallelepiped(to_xyz: Array, *, fine: bool) -> Mesh:
    """The unit cube under a (3, 3) matrix from linear RGB to XYZ; (1, 1, 1) gives its white."""
    steps = 128 if fine else 32
    codes, faces, lines = outer_faces(3, steps)
    points, faces = _rounded_at_the_poles(codes / steps, faces, 9.5 / steps)
    # Equal steps of sRGB's codes are about even to the eye.
    amounts = decode_srgb(points)
    mesh = Mesh(
        amounts @ to_xyz.T, faces, lines, to_xyz.sum(axis=1), primaries=to_xyz, rim=to_xyz.T
    )
    return refine_near_black(mesh)
