"""Volumes of solids in a space, and how much of one another they cover."""

from collections.abc import Sequence
from dataclasses import dataclass

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.cache import CACHE
from colorlab_gui.core.content import content_key
from colorlab_gui.core.geometry.columns import coverage
from colorlab_gui.core.progress import Progress, stage, tracked, unwatched
from colorlab_gui.core.solids.registry import Solid, SolidOptions
from colorlab_gui.core.spaces.space import Space


@dataclass(frozen=True, eq=False)
class Measures:
    """`coverage[i, j]` is the share of solid j's volume inside solid i, each under its white.

    Shares are on 0–1, and `volumes` in the cubed units of `space`.
    """

    solids: tuple[Solid, ...]
    space: Space
    volumes: list[float]
    coverage: Array


def measure(
    solids: Sequence[Solid], options: SolidOptions, space: Space, progress: Progress = unwatched
) -> Measures:
    """Each solid's volume in the space, and the share of it in each other, from the fine meshes."""
    key = content_key((measure, solids, options, space))
    return CACHE.get(key, lambda: _measure(solids, options, space, progress))


def _measure(
    solids: Sequence[Solid], options: SolidOptions, space: Space, progress: Progress
) -> Measures:
    volumes, placed = [], []
    for solid in tracked(solids, stage(progress, 0, 0.5)):
        mesh = solid.mesh(options, fine=True)
        volumes.append(mesh.volume(space))
        placed.append((mesh.coordinates(space), mesh.faces))
    return Measures(tuple(solids), space, volumes, coverage(placed, stage(progress, 0.5, 1)))
