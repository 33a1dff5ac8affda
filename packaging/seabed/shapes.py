"""Surfaces as grids of coloured vertices, and solid noise to roughen them. Z is up."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage, spatial

Array = NDArray[Any]
UP = np.array([0.0, 0.0, 1.0])


@dataclass
class Surface:
    """Points of shape (..., rows, columns, 3) and linear colours that broadcast to them."""

    points: Array
    colours: Array
    shaded: bool = True

    def __post_init__(self) -> None:
        self.points = self.points.astype(np.float32)
        self.colours = np.broadcast_to(self.colours.astype(np.float32), self.points.shape)


def _textures(size: int = 96) -> tuple[Array, Array, Array]:
    """Periodic cubes with features about eight voxels wide: clouds, domed cells and a maze."""
    random = np.random.default_rng(1)
    clouds = maze = ndimage.gaussian_filter(random.normal(size=(size,) * 3), 2.2, mode="wrap")
    seeds = spatial.KDTree(random.uniform(0, size, (size**3 // 512, 3)), boxsize=size)
    cells = seeds.query(np.indices((size,) * 3).T)[0] ** 2
    for _ in range(25):
        fine, coarse = (ndimage.gaussian_filter(maze, blur, mode="wrap") for blur in (1.4, 2.2))
        maze = np.tanh(1.2 * (fine - coarse) / (fine - coarse).std())
    return clouds / clouds.std(), (cells.mean() - cells) / cells.std(), maze


CLOUDS, CELLS, MAZE = _textures()
# An oblique basis hides the cubes' axes and their period.
_OBLIQUE = 8 * np.array([[0.0, 0.8, 0.6], [-0.8, 0.36, -0.48], [-0.6, -0.48, 0.64]])


def noise(points: Array, size: float, texture: Array = CLOUDS, octaves: int = 1) -> Array:
    """Values of about unit deviation with features of the given size, in shape (..., 1)."""
    voxels = (_OBLIQUE @ points.reshape(-1, 3).T + 1000 * size**0.5) / size
    values = ndimage.map_coordinates(texture, voxels % len(texture), order=1, mode="grid-wrap")
    finer = 0.55 * noise(points, size / 2.1, texture, octaves - 1) if octaves > 1 else 0
    return values.reshape(*points.shape[:-1], 1) + finer


def unit(vectors: Array) -> Array:
    return vectors / (np.sqrt(np.einsum("...i,...i", vectors, vectors))[..., None] + 1e-20)


def vectors(x: Array | float, y: Array | float, z: Array | float) -> Array:
    return np.stack(np.broadcast_arrays(x, y, z), axis=-1)


def mix(first: Array, second: Array, share: Array | float) -> Array:
    return first + (second - first) * np.clip(share, 0, 1)


def steps(count: float, least: int = 4) -> Array:
    return np.linspace(0, 1, max(int(count), least))


def lathe(radii: Array, heights: Array, sides: float) -> Array:
    """A profile turned about the vertical, with its seam on the side away from the camera."""
    angles = 2 * np.pi * steps(sides, 7)
    return vectors(
        np.outer(radii, np.sin(angles)), np.outer(radii, np.cos(angles)), heights[:, None]
    )


def sphere(detail: float, extent: float = 1.0) -> Array:
    """The unit sphere from its top down, with `detail` vertices to a unit of length."""
    polar = np.pi * extent * steps(np.pi * extent * detail, 5)
    return lathe(np.sin(polar), np.cos(polar), 2 * np.pi * detail)


def limbs(starts: Array, ends: Array, radii: Array, detail: float, sag: float = 0.0) -> Array:
    """Tapering tubes with round tips, in shape (limbs, rings, sides, 3)."""
    spans = (ends - starts)[:, None]
    lengths, radii = np.linalg.norm(spans, axis=-1, keepdims=True), radii[:, None, None]
    shaft = steps(min(lengths.mean() * detail, 60), 2)[:, None]
    tip = np.pi / 2 * steps(min(radii.mean() * detail * 2, 7), 3)[1:, None]
    along = np.vstack([shaft, np.ones_like(tip)])
    spine = starts[:, None] + spans * along - UP * sag * lengths * along * (1 - along)
    heading = unit(spans - UP * sag * lengths * (1 - 2 * along))
    spine += heading * 0.75 * radii * np.vstack([0 * shaft, np.sin(tip)])
    girth = radii * np.vstack([1 - 0.25 * shaft, 0.75 * np.cos(tip)])
    across = unit(np.cross(heading, [0.02, 1, 0.01]))
    angles = 2 * np.pi * steps(min(2 * np.pi * radii.mean() * detail, 40), 6)[:, None]
    ring = across[:, :, None] * np.sin(angles) + np.cross(across, heading)[:, :, None] * np.cos(
        angles
    )
    return spine[:, :, None] + girth[..., None] * ring
