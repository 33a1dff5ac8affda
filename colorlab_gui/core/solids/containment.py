"""Which colours lie outside a gamut."""

from collections.abc import Callable

import numpy as np

from colorlab_gui.core.arrays import Array, Mask
from colorlab_gui.core.cache import cached
from colorlab_gui.core.geometry.columns import Interior
from colorlab_gui.core.solids.registry import Solid, SolidOptions
from colorlab_gui.core.spaces.cielab import CIELAB
from colorlab_gui.core.spaces.white import D65

_RGB_TOLERANCE, _DEVICE_TOLERANCE = 1e-3, 1.0
# An object solid comes to a point at black and at white, finer than its grid of columns.
_NEUTRAL_CHROMA = 1.5


@cached
def outside_test(solid: Solid, options: SolidOptions | None = None) -> Callable[[Array], Mask]:
    """A function from XYZ (n, 3) to a mask (n,) of the colours outside the solid.

    XYZ is under D65 with Y = 1 for white, and the solid is adapted to that. The test is exact for three
    primaries, but for a margin of 0.001 in linear RGB. For others it is good to about half a CIELAB
    unit, and a device has a margin of one, lest its own pictures be marked.
    """
    mesh = solid.mesh(options).under(D65)
    if mesh.primaries is not None:
        from_xyz = np.linalg.inv(mesh.primaries)
        return lambda xyz: np.abs(from_xyz @ xyz.T - 0.5).max(axis=0) > 0.5 + _RGB_TOLERANCE
    points = mesh.coordinates(CIELAB)
    interior = Interior(points, mesh.faces)
    greys = points[np.hypot(points[:, 1], points[:, 2]) < _NEUTRAL_CHROMA, 0]
    darkest, lightest = greys.min(initial=101) - 0.1, greys.max(initial=-1) + 0.1

    def is_outside(xyz: Array) -> Mask:
        lab = CIELAB.from_xyz(xyz, D65)
        is_grey = (
            (np.hypot(lab[:, 1], lab[:, 2]) < _NEUTRAL_CHROMA)
            & (lab[:, 0] >= darkest)
            & (lab[:, 0] <= lightest)
        )
        outside = ~(interior.holds(lab) | is_grey)
        if solid.device:
            inward = (50, 0, 0) - lab[outside]
            inward *= _DEVICE_TOLERANCE / np.linalg.norm(inward, axis=1, keepdims=True).clip(1)
            outside[outside] = ~interior.holds(lab[outside] + inward)
        return outside

    return is_outside
