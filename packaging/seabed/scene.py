"""What stands where."""

import ground
import life
import numpy as np
from camera import EYE, FOCAL_PIXELS, Frame, project, rays
from numpy.random import Generator
from palette import (
    AMBER,
    BROWN,
    CREAM,
    GREEN,
    LIME,
    MAGENTA,
    ORANGE,
    PINK,
    PURPLE,
    RED,
    TAN,
    YELLOW,
)
from shapes import Array, Surface, mix, noise, unit

# Position in the picture and range.
CHARTS = [
    (800, 1085, 1.6),
    (1290, 770, 3),
    (890, 642, 5),
    (1190, 574, 8),
    (990, 538, 12),
    (1090, 510, 20),
]
# Centre and radii.
ROCKS = [
    (-0.8, 1.1, 0.0, 0.28, 0.3, 0.33), (-1.15, 1.85, 0.0, 0.42, 0.4, 0.36),
    (-1.6, 2.6, 0.15, 0.6, 0.55, 0.72), (-0.95, 2.9, 0.0, 0.3, 0.35, 0.2),
    (-2.5, 3.7, 0.3, 0.75, 0.7, 0.75), (-1.5, 4.5, 0.0, 0.55, 0.6, 0.4),
    (-2.6, 6.6, 0.1, 0.9, 0.9, 0.75), (-1.6, 8.6, 0.0, 0.6, 0.8, 0.4),
    (-3.3, 10.5, 0.2, 1.1, 1.2, 1.05), (-2.5, 14.5, 0.2, 1.1, 1.3, 1.1),
    (-4.3, 19.0, 0.4, 1.7, 1.5, 1.7), (-1.6, 20.0, 0.0, 1.0, 1.0, 0.9),
    (0.74, 1.08, 0.0, 0.26, 0.28, 0.33), (0.75, 1.7, -0.03, 0.4, 0.33, 0.18),
    (1.45, 2.3, 0.0, 0.52, 0.5, 0.42), (2.05, 3.4, 0.15, 0.7, 0.65, 0.66),
    (1.45, 4.4, 0.0, 0.45, 0.55, 0.3), (3.6, 5.4, 0.2, 0.9, 0.9, 0.8),
    (2.1, 7.0, 0.0, 0.8, 0.9, 0.6), (3.7, 9.8, 0.1, 1.1, 1.1, 0.85),
    (2.2, 12.0, 0.0, 0.8, 1.0, 0.6), (4.2, 15.0, 0.3, 1.4, 1.4, 1.2),
    (2.5, 19.5, 0.1, 1.3, 1.2, 1.3),
]  # fmt: skip
# Species, colour, position of the root in the picture and size in metres.
SHOWPIECES: list[tuple[life.Species, Array, int, int, float]] = [
    (life.sea_fan, RED, 290, 480, 0.52),
    (life.sponges, PURPLE, 170, 960, 0.33),
    (life.soft_coral, MAGENTA, 470, 850, 0.25),
    (life.staghorn, AMBER, 130, 1310, 0.19),
    (life.cauliflower, PINK, 340, 1380, 0.1),
    (life.table, mix(GREEN, TAN, 0.4), 560, 660, 0.4),
    (life.brain, mix(AMBER, LIME, 0.5), 1560, 1210, 0.21),
    (life.cauliflower, RED, 1960, 1330, 0.15),
    (life.sponges, YELLOW, 1930, 850, 0.36),
    (life.staghorn, PINK, 1720, 980, 0.26),
    (life.sea_fan, ORANGE, 1840, 490, 0.62),
    (life.table, TAN, 1530, 600, 0.55),
    (life.plates, GREEN, 1620, 730, 0.3),
]
# Species, frequency, typical size in metres and colours.
COMMUNITY: list[tuple[life.Species, float, float, list[Array]]] = [
    (life.staghorn, 0.15, 0.22, [TAN, TAN, AMBER, PURPLE, LIME]),
    (life.cauliflower, 0.2, 0.15, [PINK, MAGENTA, TAN, GREEN, PURPLE]),
    (life.soft_coral, 0.1, 0.2, [RED, MAGENTA, ORANGE, YELLOW]),
    (life.brain, 0.08, 0.16, [LIME, TAN, GREEN, AMBER]),
    (life.lobes, 0.14, 0.16, [LIME, TAN, BROWN, AMBER]),
    (life.plates, 0.16, 0.22, [BROWN, GREEN, ORANGE, LIME]),
    (life.sea_fan, 0.04, 0.34, [RED, MAGENTA, AMBER]),
    (life.sponges, 0.07, 0.22, [ORANGE, PURPLE, YELLOW, RED]),
    (life.sea_rod, 0.06, 0.26, [YELLOW, PURPLE, RED]),
]
# Colour, number, position and spread in the picture, range and length in metres.
SHOALS = [
    (ORANGE, 20, 740, 270, 120, 2.8, 0.075),
    (YELLOW, 5, 1440, 290, 110, 3.8, 0.16),
    (CREAM, 44, 1130, 210, 130, 10, 0.15),
]


def _at(x: float, y: float, distance: float) -> Array:
    return EYE + distance * unit(rays(x, y))


def _detail(place: Array, quality: float) -> float:
    """Vertices to a metre: about one to a pixel and a half at full quality."""
    return float(quality * FOCAL_PIXELS / 1.5 / np.linalg.norm(place - EYE))


def _grow(
    random: Generator,
    species: life.Species,
    colour: Array,
    root: Array,
    size: float,
    quality: float,
) -> list[Surface]:
    """One organism, or nothing if it would hide a chart."""
    parts = species(random.spawn(1)[0], colour, size * _detail(root, quality))
    placed = []
    for part in parts:
        points = root + size * part.points
        placed.append(Surface(points, part.colours * (0.96 + 0.08 * noise(points, 0.4 * size))))
    x, y, nearness = project(np.vstack([part.points.reshape(-1, 3) for part in placed]))
    for chart_x, chart_y, distance in CHARTS:
        margin = 0.6 * ground.CHART_WIDTH * FOCAL_PIXELS / distance
        if np.any(
            (abs(x - chart_x) < margin)
            & (abs(y - chart_y) < 0.75 * margin)
            & (nearness * distance > 0.95)
        ):
            return []
    return placed


def _corals(random: Generator, quality: float) -> list[Surface]:
    """The showpieces, then a community in the gaps, rooted on rock that the camera sees."""
    rocks = np.reshape(ROCKS, (-1, 2, 3))
    reef = Frame([ground.rock(centre, radii, 25) for centre, radii in rocks], 0.25)
    samples = np.flatnonzero(reef.nearness)
    samples = samples[reef.points(samples)[:, 2] > 0]
    sites, normals = reef.points(samples), reef.normals[samples]
    x, y, nearness = project(sites)
    odds = (normals[:, 2] + 0.3).clip(0) ** 2 / nearness**1.3
    surfaces = []
    for species, colour, root_x, root_y, size in SHOWPIECES:
        site = int(np.argmin(np.hypot(x - root_x, y - root_y)))
        surfaces += _grow(random, species, colour, sites[site], size, quality)
        pixels = size * FOCAL_PIXELS * nearness[site]
        in_front = np.hypot(x - x[site], y - y[site] + 0.2 * pixels) < 0.65 * pixels
        odds[in_front & (nearness > 0.9 * nearness[site])] = 0
    for _ in range(520):
        site = random.choice(len(sites), p=odds / odds.sum())
        species, _share, size, colours = COMMUNITY[
            random.choice(len(COMMUNITY), p=[kind[1] for kind in COMMUNITY])
        ]
        # Distant colonies are larger, so that they still read as corals.
        size *= random.uniform(0.7, 1.25) * (3.8 * nearness[site]) ** -0.48
        colour = mix(random.choice(np.array(colours)), TAN, random.uniform(0, 0.35))
        surfaces += _grow(random, species, colour, sites[site], size, quality)
        odds[np.linalg.norm(sites - sites[site], axis=1) < 1.15 * size] = 0
        if not odds.any():
            break
    return surfaces


def build(quality: float) -> list[Surface]:
    """Every surface. A quality below 1 thins the vertices but keeps the layout."""
    random = np.random.default_rng(7)
    surfaces = [
        ground.sand(quality),
        ground.pebbles(random, 16000, 0.005, 1.5),
        ground.pebbles(random, 1300, 0.018, 5),
    ]
    for centre, radii in np.reshape(ROCKS, (-1, 2, 3)):
        surfaces.append(ground.rock(centre, radii, _detail(centre, 0.85 * quality)))
    for place in CHARTS:
        surfaces += ground.chart(_at(*place))
    for colour, count, x, y, spread, distance, length in SHOALS:
        for place in random.normal(
            (x, y, distance), (spread, spread / 1.8, distance / 9), (count, 3)
        ):
            surfaces += _grow(random, life.fish, colour, _at(*place), length, quality)
    return surfaces + _corals(np.random.default_rng(3), quality)
