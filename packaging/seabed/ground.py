"""Sand, pebbles, rocks and the charts that stand among them."""

from collections.abc import Iterator

import numpy as np
import palette
from camera import EYE
from numpy.random import Generator
from shapes import CELLS, UP, Array, Surface, limbs, mix, noise, sphere, steps, unit, vectors

CHART_WIDTH, _PATCH_PITCH, _PATCH_WIDTH = 0.5, 0.079, 0.067


def _ripples(points: Array) -> Array:
    phase = (
        points @ np.array([[25], [33], [0]]) + 2.1 * noise(points, 0.7) + 0.35 * noise(points, 0.17)
    )
    return (np.sin(phase) - 0.22 * np.cos(2 * phase)) * (0.8 + 0.25 * noise(points, 0.9))


def _on_sand(points: Array) -> Array:
    relief = (
        0.018 * noise(points, 1.6)
        + 0.0115 * _ripples(points)
        + 0.0008 * noise(points, 0.035, octaves=3)
    )
    return points + UP * relief


def sand(quality: float) -> Surface:
    """A fan of ground that is evenly fine in the picture and ends at a ragged edge."""
    slopes = 1.7 * steps(1700 * quality) - 0.85
    edge = 21.3 + 0.4 * noise(vectors(slopes, 0, 0), 0.08)
    flat = unit(vectors(slopes, 1, 0)) * edge ** steps(2200 * quality)[:, None, None]
    shade = 1 + 0.05 * _ripples(flat) + 0.035 * noise(flat, 0.5, octaves=4)
    colours = mix(palette.SAND * shade, palette.DARK_STONE, noise(flat, 0.006) - 2.1)
    return Surface(_on_sand(flat), mix(colours, palette.WHITE, 0.6 * noise(flat, 0.007) - 1.2))


def pebbles(random: Generator, count: int, radius: float, detail: float) -> Surface:
    """Stones and bits of shell, lying in drifts and along the sides of the channel."""
    spots = vectors(random.uniform(-0.7, 0.7, count), 1, 0) * 1.3 * 9 ** random.random((count, 1))
    spots = spots[
        (
            noise(spots, 0.5)[:, 0] + 1.6 * abs(spots[:, 0]).clip(0, 1.3)
            > random.normal(1.7, 0.9, count)
        )
    ]
    centres = _on_sand(spots)[:, None, None]
    sizes = (
        radius
        * random.lognormal(0, 0.4, (len(spots), 1, 1, 1))
        * random.uniform(0.6, 1.3, centres.shape)
    )
    ball = sphere(detail)
    lumps = noise(ball + 50 * centres, 1.3, octaves=3)
    kinds = np.array(
        [palette.CREAM, palette.STONE, palette.SAND, palette.DARK_STONE, 0.8 * palette.WHITE]
    )
    colours = random.choice(kinds, centres.shape[:-1]) * (0.9 + 0.08 * lumps)
    return Surface(centres + ball * sizes * [1, 1, 0.65] * (1 + 0.13 * lumps), colours)


def rock(centre: Array, radii: Array, detail: float) -> Surface:
    """A craggy, pitted boulder under crusts of algae and sponge."""
    ball = sphere(detail * radii.mean(), 0.72)
    points, size = centre + ball * radii, min(radii.min(), 1.0)
    points += (
        ball * size * (0.11 * noise(points, 0.9, octaves=2) + 0.07 * noise(points, 0.42, CELLS))
    )
    crags = noise(points, 0.13, CELLS, octaves=3)
    points += 0.016 * ball * crags
    pits = (noise(points, 0.025, octaves=2) - 0.9).clip(0)
    grit = noise(points, 0.014, CELLS, octaves=2)
    colours = mix(palette.DARK_STONE, palette.STONE, 0.5 + 0.3 * noise(points, 0.2, octaves=4))
    fringe = 0.45 * noise(points, 0.025, octaves=3)
    crusts = [
        palette.OLIVE,
        mix(palette.PINK, palette.STONE, 0.55),
        0.7 * palette.LIME,
        0.6 * palette.PURPLE,
        0.8 * palette.ORANGE,
        0.7 * palette.RED,
    ]
    for index, crust in enumerate(crusts):
        cover = (
            7 * (noise(points + index, 0.2 - 0.015 * index) + fringe - 0.6 - 0.24 * index)
        ).clip(0, 1)
        colours = mix(colours, crust, 0.7 * cover)
        points += 0.003 * ball * cover
    shade = (0.9 + 0.14 * crags - 0.4 * pits + 0.13 * grit).clip(0.25)
    return Surface(points + ball * (0.0018 * grit - 0.006 * pits), colours * shade)


def chart(centre: Array) -> Iterator[Surface]:
    """A ColorChecker that faces the camera: its board, its patches and its legs."""
    normal = unit(unit(EYE - centre) * [0.5, 1, 0.8])
    right = unit(np.cross(UP, normal))
    axes = np.array([right, np.cross(normal, right), normal])
    square = vectors(steps(160) - 0.5, steps(160)[:, None] - 0.5, 0)
    height = CHART_WIDTH - 2 * _PATCH_PITCH
    yield Surface(centre + (square * [CHART_WIDTH, height, 0]) @ axes, 0.6 * palette.BLACK)
    row, column = np.indices((4, 6)).reshape(2, 24, 1, 1)
    patches = vectors((column - 2.5) * _PATCH_PITCH, (1.5 - row) * _PATCH_PITCH, 0.001)
    patches = patches + _PATCH_WIDTH * square[::53, ::53]
    colours = np.array(list(palette.CHART.values()))[:, None, None]
    yield Surface(centre + patches @ axes, colours, shaded=False)
    corners = vectors(
        np.array([-1, 1, 1, -1]) * CHART_WIDTH / 2, np.array([1, 1, -1, -1]) * height / 2, 0
    )
    corners = centre + corners @ axes
    yield Surface(
        limbs(corners, np.roll(corners, 1, axis=0), np.full(4, 0.005), 400), 2 * palette.BLACK
    )
    joints = (
        centre
        + vectors(np.array([-0.2, 0.2, -0.2, 0.2]), np.array([-0.16, -0.16, 0.1, 0.1]), -0.015)
        @ axes
    )
    feet = joints * [1, 1, 0] + vectors(0, np.array([-0.03, -0.03, 0.14, 0.14]), -0.08)
    yield Surface(limbs(feet, joints, np.full(4, 0.009), 400), palette.CHART["neutral 6.5 (.44 D)"])
