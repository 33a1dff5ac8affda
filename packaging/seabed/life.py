"""Corals, sponges and fish, each about one unit large and rooted at the origin.

`detail` is the number of vertices to a unit of length.
"""

from collections.abc import Callable, Iterator

import numpy as np
from numpy.random import Generator
from palette import BLACK, CREAM, WHITE
from scipy import sparse, spatial
from shapes import (
    CELLS,
    MAZE,
    UP,
    Array,
    Surface,
    lathe,
    limbs,
    mix,
    noise,
    sphere,
    steps,
    unit,
    vectors,
)

Species = Callable[[Generator, Array, float], Iterator[Surface]]


def _dome(random: Generator, count: int, lowest: float) -> Array:
    """Directions spread evenly, but not regularly, from straight up to the given height."""
    heights, angles = np.linspace(0.99, lowest, count), 2.4 * np.arange(count)
    radii = np.sqrt(1 - heights**2)
    spiral = vectors(radii * np.cos(angles), radii * np.sin(angles), heights)
    return unit(spiral + random.normal(0, 0.45 / count**0.5, (count, 3)))


def _knobbly(tubes: Array, colour: Array, tip: Array, size: float) -> Surface:
    """Limbs covered with polyps and changing colour towards their tips."""
    polyps = noise(tubes, size, CELLS)
    tubes = tubes + (tubes - tubes.mean(axis=2, keepdims=True)) * 0.09 * polyps
    along = steps(tubes.shape[1])[:, None, None]
    return Surface(tubes, mix(colour, tip, along**4) * (1 + 0.12 * polyps))


def staghorn(random: Generator, colour: Array, detail: float) -> Iterator[Surface]:
    headings = _dome(random, 13, 0.25)
    starts = headings * [0.15, 0.15, -0.1]
    for level, (length, radius) in enumerate([(0.5, 0.048), (0.36, 0.038), (0.17, 0.029)]):
        ends = starts + headings * length * random.uniform(0.6, 1.3, (len(starts), 1))
        tubes = limbs(starts, ends, np.full(len(ends), radius), detail, 0.12)
        yield _knobbly(
            tubes, colour * (0.75 + 0.12 * level), mix(colour, WHITE, 0.3 * level), 0.022
        )
        starts = np.vstack([mix(starts, ends, share) for share in (0.55, 0.8, 1)])
        headings = unit(
            np.tile(headings, (3, 1)) + random.normal(0, 0.45, starts.shape) + 0.35 * UP
        )


def cauliflower(random: Generator, colour: Array, detail: float) -> Iterator[Surface]:
    ends = _dome(random, 110, -0.15) * random.uniform(0.6, 0.78, (110, 1)) * [1, 1, 0.85]
    ends = np.repeat(ends, 2, axis=0) + random.normal(0, 0.035, (220, 3))
    tubes = limbs(0.3 * ends, ends, np.full(220, 0.062), detail, 0.15)
    yield _knobbly(tubes, 0.85 * colour, mix(1.1 * colour, CREAM, 0.14), 0.035)


def sea_rod(random: Generator, colour: Array, detail: float) -> Iterator[Surface]:
    ends = _dome(random, 34, 0.6) * random.uniform(0.6, 1.3, (34, 1)) * [0.7, 0.7, 1.1]
    tubes = limbs(0.05 * ends - 0.1 * UP, ends, np.full(34, 0.024), detail, 0.55)
    tubes[..., :1] += 0.02 * noise(tubes, 0.4) + 0.1 * tubes[..., 2:] ** 2
    yield _knobbly(tubes, colour, mix(colour, CREAM, 0.3), 0.018)


def soft_coral(random: Generator, colour: Array, detail: float) -> Iterator[Surface]:
    starts, headings = np.zeros((9, 3)), _dome(random, 9, 0.35)
    for length, radius, forks in [(0.45, 0.06, 7), (0.24, 0.03, 7), (0.11, 0.013, 22)]:
        ends = starts + headings * length * random.uniform(0.6, 1.4, (len(starts), 1))
        tubes = limbs(starts, ends, np.full(len(ends), radius), detail)
        yield Surface(tubes, mix(colour, WHITE, 5 * radius))
        starts = np.repeat(ends, forks, axis=0)
        headings = unit(np.repeat(headings, forks, axis=0) + random.normal(0, 0.75, starts.shape))
    polyps = (starts + 0.05 * headings)[:, None, None] + 0.012 * sphere(1)[
        :: 2 if detail < 110 else 1
    ]
    yield Surface(
        polyps, mix(1.15 * colour, WHITE, 0.45 * random.random((len(starts), 1, 1, 1)) ** 4)
    )


def brain(random: Generator, colour: Array, detail: float) -> Iterator[Surface]:
    ball, shift = sphere(detail, 0.75), random.uniform(0, 9, 3)
    ridges = noise(ball + shift, 0.085, MAZE)
    points = ball * (0.7 + 0.035 * noise(ball + shift, 1.1) + 0.012 * ridges) * [1, 1, 0.85]
    yield Surface(
        points + 0.15 * UP, mix(0.55 * colour, mix(colour, CREAM, 0.25), 0.6 + 0.6 * ridges)
    )


def lobes(random: Generator, colour: Array, detail: float) -> Iterator[Surface]:
    ball, shift = sphere(0.8 * detail, 0.75), random.uniform(0, 9, 3)
    bulges, pores = noise(ball + shift, 0.36, CELLS), noise(ball, 0.045, CELLS)
    points = ball * (0.62 + 0.05 * noise(ball + shift, 1.0) + 0.055 * bulges + 0.003 * pores)
    yield Surface(points, colour * (0.9 + 0.16 * bulges - 0.08 * pores))


def plates(random: Generator, colour: Array, detail: float) -> Iterator[Surface]:
    for tier in range(7):
        outward = steps(0.6 * detail, 8)
        disc = lathe(
            np.r_[outward, 1, 0.9, 0], np.r_[0.25 * outward**2, 0.21, 0.15, -0.4], 3 * detail
        )
        reach = np.r_[outward, 1, 0.8, 0][:, None, None]
        rim = disc[-3:-2] + random.uniform(0, 9, 3)
        growth = np.sin(45 * reach + noise(rim, 0.4))
        disc *= 1 + 0.07 * noise(rim, 0.7, octaves=3)
        disc += UP * (0.05 * reach**2 * noise(rim, 0.6) + 0.006 * (growth + noise(disc, 0.05)))
        disc[..., 2] += 0.28 * disc[..., 1]
        centre = (0.62 - 0.06 * tier) * vectors(np.cos(2.4 * tier), np.sin(2.4 * tier), 0)
        tint = mix(colour * (0.55 + 0.45 * reach + 0.06 * growth), CREAM, 0.7 * reach**18)
        yield Surface(disc * (0.6 - 0.035 * tier) + centre + UP * (0.1 + 0.085 * tier), tint)


def table(random: Generator, colour: Array, detail: float) -> Iterator[Surface]:
    shift = random.uniform(0, 9, 3)

    def outlined(points: Array) -> Array:
        flat = points * [1, 1, 0]
        return (
            points
            + 0.07 * flat * noise(unit(flat) + shift, 0.7, octaves=3)
            + 0.16 * UP * flat[..., 1:2]
        )

    stem = lathe(
        np.array([0, 0.9, 0.9, 0.45, 0.16, 0.2]), np.array([0.5, 0.5, 0.47, 0.38, 0.2, -0.3]), 120
    )
    yield Surface(outlined(stem) + 0.012 * noise(stem, 0.1), 0.7 * colour)
    reach, angles = np.sqrt(steps(1300)), 2.4 * np.arange(1300)
    roots = vectors(0.9 * reach * np.cos(angles), 0.9 * reach * np.sin(angles), 0.48)
    tips = (
        roots * [1.07, 1.07, 1]
        + UP * (0.08 - 0.05 * reach[:, None] ** 6)
        + random.normal(0, 0.012, roots.shape)
    )
    tubes = limbs(outlined(roots), outlined(tips), np.full(1300, 0.02), detail)
    yield _knobbly(
        tubes, colour, mix(colour, WHITE, 0.1 + 0.5 * reach[:, None, None, None] ** 8), 0.03
    )


def sea_fan(random: Generator, colour: Array, detail: float) -> Iterator[Surface]:
    """The shortest paths from the root to scattered nodes, thick where many of them join."""
    count = int(np.clip(0.35 * detail**2, 900, 7000))
    shift, angles = random.uniform(0, 9, 3), random.uniform(-1.25, 1.25, count)
    rays = vectors(np.sin(angles), 0, np.cos(angles))
    outline = 0.4 + 0.7 * rays[:, 2:] ** 0.7 + 0.06 * noise(rays + shift, 0.3, CELLS)
    nodes = np.vstack([-0.15 * UP, rays * outline * np.sqrt(random.random((count, 1)))])
    corners = spatial.Delaunay(nodes[:, ::2]).simplices
    first, second = corners.ravel(), np.roll(corners, 1, axis=1).ravel()
    costs = np.linalg.norm(nodes[first] - nodes[second], axis=1) ** 1.5
    distances, parents = sparse.csgraph.dijkstra(
        sparse.csr_matrix((costs, (first, second))), False, 0, return_predecessors=True
    )
    loads = np.ones(len(nodes))
    for node in np.argsort(-distances)[:-1]:
        loads[parents[node]] += loads[node]
    nodes[:, 1:2] += 0.05 * noise(nodes + shift, 0.6) - 0.3 * nodes[:, :1] ** 2
    radii = 0.3 / count**0.5 + 0.018 * (loads[1:] / count) ** 0.5
    tint = colour * np.clip(1.25 - 35 * radii, 0.55, 1.15)[:, None, None, None]
    yield Surface(limbs(nodes[parents[1:]], nodes[1:], radii, 1), tint)


def sponges(random: Generator, colour: Array, detail: float) -> Iterator[Surface]:
    for lean in _dome(random, 7, 0.86):
        height, girth = random.uniform(0.45, 1.15), random.uniform(0.085, 0.115)
        along = steps(1.6 * detail, 24)
        knots = [0, 0.3, 0.62, 0.74, 0.76, 0.78, 0.8, 1]
        rise = np.interp(along, knots, [-0.2, 0.4, 0.85, 0.985, 1, 1, 0.98, 0.5])
        radii = np.interp(along, knots, [0.5, 0.95, 1.08, 0.98, 0.92, 0.8, 0.72, 0.5])
        tube = lathe(girth * radii, height * rise, 0.8 * detail)
        warts = noise(tube + 9 * lean, 0.035, CELLS)
        tube[..., :2] *= 1 + 0.035 * warts + 0.07 * noise(tube + 9 * lean, 0.18)
        tube[..., :2] += lean[:2] * (0.36 + 1.2 * tube[..., 2:] - 0.45 * tube[..., 2:] ** 2)
        tube[..., 2] += 0.35 * girth * np.cos(2 * np.pi * steps(tube.shape[1]))
        lip = np.interp(along, [0.6, 0.77, 0.82], [0, 0.4, 0])[:, None, None]
        shade = np.interp(along, [0, 0.6, 0.8, 0.86], [0.6, 1, 1, 0.3])[:, None, None]
        yield Surface(tube - 0.1 * UP, mix(colour, CREAM, lip) * shade * (1 + 0.1 * warts))


def fish(random: Generator, colour: Array, detail: float) -> Iterator[Surface]:
    along, knots = steps(60), [0, 0.04, 0.14, 0.3, 0.45, 0.62, 0.78, 0.82]
    depths = np.interp(along, knots, [0, 0.06, 0.13, 0.18, 0.18, 0.125, 0.045, 0])
    body = lathe(depths, along, 32)[..., ::-1] * [1, 0.4, 1]
    tint = mix(colour, CREAM, -3 * body[..., 2:])
    is_eye = np.hypot(body[..., :1] - 0.11, body[..., 2:] - 0.035) < 0.026
    along, across = np.meshgrid(steps(12), 2 * steps(15) - 1)
    tail = vectors(0.74 + along * (0.16 + 0.2 * across**2), 0, across * (0.03 + 0.16 * along))
    fins = vectors(
        0.22 + 0.46 * along + 0.08 * across**2, 0, 0.03 + 0.21 * across * np.sin(0.7 + 1.8 * along)
    )
    yaw, pitch = random.normal(0, (0.45, 0.2))
    pose = spatial.transform.Rotation.from_euler("yz", (pitch, yaw)).as_matrix()
    for points, colours in [
        (body, np.where(is_eye, BLACK, tint)),
        (tail, colour),
        (fins, 0.8 * colour),
    ]:
        yield Surface(points @ pose.T, colours)
