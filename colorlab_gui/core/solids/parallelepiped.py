"""The solid of three primaries, each mixed from none to full."""

from colorlab_gui.core.arrays import Array, Indices
from colorlab_gui.core.geometry.cubes import outer_faces
from colorlab_gui.core.solids.mesh import Mesh, refine_near_black
from colorlab_gui.core.spaces.rgb import decode_srgb


def cube_surface(steps: int) -> tuple[Array, Indices, Indices]:
    """The unit cube's vertices, in steps even to the eye, with its faces and its wires.

    The vertices (n, 3) are linear amounts, with `steps` equal steps of encoded sRGB to an edge.
    Faces are (m, 3) and wires (k, 2).
    """
    codes, faces, wires = outer_faces(3, steps)
    return decode_srgb(codes / steps), faces, wires


def parallelepiped(to_xyz: Array, *, fine: bool) -> Mesh:
    """The unit cube under a (3, 3) matrix from linear RGB to XYZ; (1, 1, 1) gives its white."""
    amounts, faces, lines = cube_surface(128 if fine else 32)
    mesh = Mesh(
        amounts @ to_xyz.T, faces, lines, to_xyz.sum(axis=1), primaries=to_xyz, rim=to_xyz.T
    )
    return refine_near_black(mesh)
