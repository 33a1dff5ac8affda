"""White light from a soft sun and a sky, with one shadow map for each direction."""

from collections.abc import Iterator

import numpy as np
from shapes import UP, Array, Surface, unit, vectors

SUN = unit(np.array([-0.55, -0.3, 1.0]))
_MAP_SIZE, _MAP_REACH = 2000, 3.6
_MAP_CENTRE = np.array([0, 2, 0.3], np.float32)
_CHUNK = 1 << 16


def _lamps(count: int) -> Iterator[tuple[Array, float]]:
    """The direction and strength of `count` lamps for the sun and twice as many for the sky."""
    for index in range(count):
        offset = (
            0.14 * (index / count) ** 0.5 * vectors(np.cos(2.4 * index), np.sin(2.4 * index), 0)
        )
        yield unit(SUN + offset), 0.88 / count
    for index, height in enumerate(np.linspace(0.99, 0.12, 2 * count)):
        level = (1 - height**2) ** 0.5 * vectors(np.cos(2.4 * index), np.sin(2.4 * index), 0)
        yield level + height * UP, (0.36 - 0.36 * level[1]) / count


def _texels(points: Array, direction: Array) -> tuple[Array, Array]:
    """Places in a shadow map, finest near the camera, and heights towards the lamp."""
    across = unit(np.cross(direction, [0, 1, 0]))
    basis = np.array([across, np.cross(direction, across), direction], np.float32)
    u, v, height = basis @ points
    radius = np.sqrt(u * u + v * v) + 1e-6
    warp = np.arcsinh(radius / 1.5) / radius * (_MAP_SIZE / 2 / _MAP_REACH)
    row, column = ((axis * warp + _MAP_SIZE / 2).astype(np.int32) for axis in (u, v))
    return row * _MAP_SIZE + column, height


def illuminate(surfaces: list[Surface], points: Array, normals: Array, lamps: int) -> Array:
    """The shading factor at each point. The surfaces' vertices cast the shadows."""
    casters = np.vstack([surface.points.reshape(-1, 3) for surface in surfaces]) - _MAP_CENTRE
    points = points - _MAP_CENTRE
    texel = np.hypot(1.5, np.linalg.norm(points, axis=1, keepdims=True)) * (
        2 * _MAP_REACH / _MAP_SIZE
    )
    # Lifting points by a texel keeps a surface from shadowing itself.
    lifted, casters = (points + 1.1 * texel * normals).T.copy(), casters.T.copy()
    # The constant stands for light that bounces off the sand.
    shading = 0.11 - 0.05 * normals[:, 2]
    for direction, strength in _lamps(lamps):
        tops = np.full(_MAP_SIZE**2, -np.inf, np.float32)
        for start in range(0, casters.shape[1], _CHUNK):
            np.maximum.at(tops, *_texels(casters[:, start : start + _CHUNK], direction))
        for start in range(0, len(points), _CHUNK):
            part = slice(start, start + _CHUNK)
            places, heights = _texels(lifted[:, part], direction)
            lit = (2 + (heights - tops[places]) / texel[part, 0]).clip(0, 1)
            shading[part] += strength * lit * (normals[part] @ direction.astype(np.float32)).clip(0)
    return shading
