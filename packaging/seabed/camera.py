"""The pinhole camera and its z-buffer. X is to the right and Y ahead, in metres."""

import numpy as np
from shapes import Array, Surface, unit, vectors

WIDTH, HEIGHT = 2100, 1400
FOCAL_MM, ELEVATION_DEGREES = 28, -8
FOCAL_PIXELS = WIDTH * FOCAL_MM / 36
EYE = np.array([0, 0, 0.8], np.float32)
_SINE, _COSINE = np.sin(np.radians(ELEVATION_DEGREES)), np.cos(np.radians(ELEVATION_DEGREES))
# Rows: right, down and forward.
AXES = np.array([[1, 0, 0], [0, _SINE, -_COSINE], [0, _COSINE, _SINE]], np.float32)


def rays(x: Array | float, y: Array | float) -> Array:
    """Directions through positions in the picture, scaled to unit depth."""
    return vectors((x - WIDTH / 2) / FOCAL_PIXELS, (y - HEIGHT / 2) / FOCAL_PIXELS, 1) @ AXES


def project(points: Array) -> tuple[Array, Array, Array]:
    """Positions in the picture and inverse depths, flattened."""
    right, down, depth = AXES @ (points.reshape(-1, 3) - EYE).T
    nearness = 1 / np.maximum(depth, 0.05)
    return (
        WIDTH / 2 + FOCAL_PIXELS * right * nearness,
        HEIGHT / 2 + FOCAL_PIXELS * down * nearness,
        nearness,
    )


class Frame:
    """The nearest surface at each sample, with `scale` samples along the side of a pixel."""

    def __init__(self, surfaces: list[Surface], scale: float) -> None:
        self.scale, self.width, self.height = scale, round(WIDTH * scale), round(HEIGHT * scale)
        self.nearness = np.zeros(self.width * self.height)
        self.normals, self.colours = np.zeros((2, len(self.nearness), 3), np.float32)
        self.shaded = np.zeros(len(self.nearness), bool)
        for surface in surfaces:
            self._draw(surface)

    def points(self, samples: Array) -> Array:
        row, column = np.divmod(samples, self.width)
        directions = rays((column + 0.5) / self.scale, (row + 0.5) / self.scale)
        return (EYE + directions / self.nearness[samples, None]).astype(np.float32)

    def _draw(self, surface: Surface) -> None:
        points, colours = surface.points, surface.colours.reshape(-1, 3)
        normals = unit(
            np.cross(np.gradient(points, axis=-3), np.gradient(points, axis=-2))
        ).reshape(-1, 3)
        x, y, nearness = project(points)
        x, y = (position.astype(float) * self.scale - 0.5 for position in (x, y))
        columns = points.shape[-2]
        quads = np.arange(len(x)).reshape(points.shape[:-1])[..., :-1, :-1].ravel()
        halves = np.array([[0, 0], [1, columns + 1], [columns + 1, columns]])
        for chunk in np.array_split(quads, len(quads) // 8000 + 1):
            corners = (halves[..., None] + chunk).reshape(3, -1)
            samples, triangles, areas = self._cover(x[corners], y[corners])
            corners, total = corners[:, triangles], areas.sum(axis=0)
            weights = areas / total * nearness[corners]
            found = weights.sum(axis=0)
            np.maximum.at(self.nearness, samples, found)
            wins = found >= self.nearness[samples]
            samples, corners, weights = samples[wins], corners[:, wins], (weights / found)[:, wins]
            self.colours[samples] = np.einsum("kn,knc->nc", weights, colours[corners])
            # The winding tells which side of the surface is seen.
            facing = weights * np.sign(total[wins])
            self.normals[samples] = unit(np.einsum("kn,knc->nc", facing, normals[corners]))
            self.shaded[samples] = surface.shaded

    def _cover(self, x: Array, y: Array) -> tuple[Array, Array, Array]:
        """The samples inside triangles, each with its triangle and signed barycentric areas."""
        left, top = (np.ceil(axis.min(axis=0)).clip(0).astype(int) for axis in (x, y))
        widths = (np.floor(x.max(axis=0)).clip(-1, self.width - 1).astype(int) - left + 1).clip(0)
        heights = (np.floor(y.max(axis=0)).clip(-1, self.height - 1).astype(int) - top + 1).clip(0)
        counts = widths * heights
        triangles = np.repeat(np.arange(len(counts)), counts)
        within = np.arange(len(triangles)) - (counts.cumsum() - counts)[triangles]
        row, column = np.divmod(within, widths[triangles])
        row, column = row + top[triangles], column + left[triangles]
        x, y = x.take(triangles, axis=1) - column, y.take(triangles, axis=1) - row
        areas = np.stack([x[i - 2] * y[i - 1] - x[i - 1] * y[i - 2] for i in range(3)])
        inside = ((areas >= 0).all(axis=0) | (areas <= 0).all(axis=0)) & areas.any(axis=0)
        return (row * self.width + column)[inside], triangles[inside], areas[:, inside]
