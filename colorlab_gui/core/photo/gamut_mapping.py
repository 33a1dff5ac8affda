"""Ways to bring a picture's colours into a gamut."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array, join
from colorlab_gui.core.cache import cached
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.geometry.slices import radii
from colorlab_gui.core.imaging.highlights import roll_off
from colorlab_gui.core.imaging.picture import Planes
from colorlab_gui.core.imaging.pyramid import Crop
from colorlab_gui.core.imaging.render import Effect
from colorlab_gui.core.solids.containment import outside_test
from colorlab_gui.core.solids.mesh import Mesh
from colorlab_gui.core.solids.registry import Solid, SolidOptions
from colorlab_gui.core.spaces.cielab import CIELAB
from colorlab_gui.core.spaces.polar import from_polar, to_polar
from colorlab_gui.core.spaces.rgb import SRGB_FROM_XYZ, XYZ_FROM_SRGB
from colorlab_gui.core.spaces.white import D65, ICC_D50, adapt

METHODS = {
    "clip": "Clipping",
    "chroma": "Chroma reduction",
    "relative": "Relative colorimetric",
    "perceptual": "Perceptual",
    "saturation": "Saturation",
}
"""The last three are a profile's own intents."""
_LEVELS, _HUES = np.arange(0.25, 100, 0.5), 360
_JUMP = 10
Mapping = Callable[[Array], Array]


def methods_for(solid: Solid) -> list[str]:
    intents = solid.device().intents if solid.device else {}
    return [each for each in METHODS if each in ("clip", "chroma", *intents)]


def _clipping(mesh: Mesh) -> Mapping:
    """Each channel to its range if there are three primaries, or else the nearest colour in CIELAB."""
    if mesh.primaries is not None:
        to_xyz = mesh.primaries
        return lambda xyz: (xyz @ np.linalg.inv(to_xyz).T).clip(0, 1) @ to_xyz.T
    from scipy.spatial import KDTree

    points = mesh.coordinates(CIELAB)
    tree = KDTree(points, leafsize=64, compact_nodes=False, balanced_tree=False)

    def nearest(xyz: Array) -> Array:
        # A search from afar is slow, and a picture's colours crowd together.
        cells = np.rint(2 * CIELAB.from_xyz(xyz, D65)).clip(-1000, 1000).astype(np.int64)
        _, first, which = np.unique(cells @ (1, 2**11, 2**22), True, True)
        return CIELAB.to_xyz(points[tree.query(cells[first] / 2)[1]], D65)[which]

    return nearest


def _chroma_reduction(mesh: Mesh) -> Mapping:
    """Towards the grey of the same L*, or the solid's nearest grey, keeping CIELAB's hue."""
    met = radii(mesh.coordinates(CIELAB), mesh.faces, _LEVELS, _HUES)
    outer, winding = np.zeros((2, len(_LEVELS), _HUES))
    inner, cells = np.full(outer.shape, np.inf), (met.levels, met.angles)
    np.maximum.at(outer, cells, met.distances)
    np.minimum.at(inner, cells, met.distances)
    np.add.at(winding, cells, met.sides)
    if not len(greys := np.flatnonzero((winding > 0).mean(axis=1) > 0.9)):
        raise InputError("This solid holds no grey to reduce chroma towards.")
    tables = np.array([outer, np.minimum(inner, outer)])

    def reduced(xyz: Array) -> Array:
        lightness, chroma, hue = to_polar(CIELAB.from_xyz(xyz, D65)).T
        lightness = lightness.clip(*_LEVELS[greys[[0, -1]]])
        row, up = np.divmod(np.interp(lightness, _LEVELS, np.arange(len(_LEVELS))), 1)
        column, on = np.divmod(np.nan_to_num(hue) * _HUES / 360 - 0.5, 1)
        rows = row.astype(int), np.minimum(row + 1, greys[-1]).astype(int)
        corners = np.array(
            [tables[:, each, (column.astype(int) + j) % _HUES] for each in rows for j in (0, 1)]
        )
        shares = np.array([i * j for i in (1 - up, up) for j in (1 - on, on)])
        # Where the boundary jumps, as at a hollow's rim, a blend of both sides lies outside.
        farthest, nearest = np.where(
            np.ptp(corners, axis=0) > _JUMP,
            corners.min(axis=0),
            (corners * shares[:, None]).sum(axis=0),
        )
        # Short of the farthest face a colour is outside only in a hollow, as beside a bright yellow.
        chroma = np.where(chroma >= farthest, farthest, np.minimum(chroma, nearest))
        return CIELAB.to_xyz(from_polar(join(lightness, chroma, hue)), D65)

    return reduced


@cached
def mapping(solid: Solid, options: SolidOptions, method: str) -> Mapping:
    """A function of XYZ (n, 3) under D65. A profile's intents may move every colour."""
    if method not in ("clip", "chroma"):
        assert solid.device
        device = solid.device()
        matrix, white = device.seen(absolute=options.intent == "absolute")
        return lambda xyz: adapt(
            device.colours(device.intents[method](adapt(xyz, D65, ICC_D50))) @ matrix.T, white, D65
        )
    mesh = solid.mesh(options, fine=True).under(D65)
    move = (_clipping if method == "clip" else _chroma_reduction)(mesh)
    is_outside = outside_test(solid, options)

    def mapped(xyz: Array) -> Array:
        result, outside = xyz.copy(), is_outside(xyz)
        result[outside] = move(xyz[outside])
        return result

    return mapped


@dataclass(frozen=True)
class Proof:
    """A picture as the solid can show it. An HDR picture's `peak` is rolled off first."""

    solid: Solid
    options: SolidOptions
    method: str
    peak: float = 1.0

    def effect(self, _crop: Crop | None = None) -> Effect:
        move = mapping(self.solid, self.options, self.method)

        def proofed(planes: Planes, _rows: slice) -> Planes:
            factor = roll_off(planes, self.peak) if self.peak > 1 else 1
            moved = move((XYZ_FROM_SRGB @ (planes * factor)).T)
            return (SRGB_FROM_XYZ @ moved.T / factor).astype(np.float32)

        return proofed
