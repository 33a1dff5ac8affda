"""Gamuts as the trade compares them: in CIELAB, after Bradford adaptation to D50.

Gamut rings are those of Masaoka, Jiang, Fairchild and Heckaman (2020).
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.cache import cached
from colorlab_gui.core.geometry.columns import coverage
from colorlab_gui.core.geometry.slices import layer_volumes, radii
from colorlab_gui.core.geometry.triangles import signed_volume
from colorlab_gui.core.progress import Progress, stage, tracked, unwatched
from colorlab_gui.core.solids.mesh import Mesh
from colorlab_gui.core.solids.registry import Solid, SolidOptions
from colorlab_gui.core.spaces.cielab import CIELAB
from colorlab_gui.core.spaces.white import ICC_D50

RING_EDGES = np.arange(0, 101, 10)
_HUES = 360


def _trade_lab(mesh: Mesh) -> Array:
    return mesh.under(ICC_D50).coordinates(CIELAB)


@dataclass(frozen=True, eq=False)
class Figures:
    """`layers` (10,) are the volumes between `RING_EDGES` of L*.

    `rings` (10, 360) are radii by degree of hue, such that the area within each ring is the volume
    up to its lightness, sector by sector.
    """

    volume: float
    layers: Array
    rings: Array


@dataclass(frozen=True, eq=False)
class Report:
    """`coverage[i, j]` is the share, on 0–1, of solid j's volume that lies inside solid i."""

    solids: tuple[Solid, ...]
    figures: list[Figures]
    coverage: Array


@cached
def _figures(solid: Solid, options: SolidOptions) -> Figures:
    mesh = solid.mesh(options, fine=True)
    lab = _trade_lab(mesh)
    met, squares = radii(lab, mesh.faces, np.arange(100) + 0.5, _HUES), np.zeros((10, _HUES))
    np.add.at(squares, (met.levels // 10, met.angles), met.sides * met.distances**2)
    return Figures(
        abs(signed_volume(lab, mesh.faces)),
        layer_volumes(lab, mesh.faces, RING_EDGES),
        np.sqrt(squares.clip(0).cumsum(axis=0)),
    )


def report(
    solids: Sequence[Solid], options: SolidOptions, progress: Progress = unwatched
) -> Report:
    """From the fine meshes."""
    figures, placed = [], []
    for solid in tracked(solids, stage(progress, 0, 0.6)):
        mesh = solid.mesh(options, fine=True)
        figures.append(_figures(solid, solid.own_options(options)))
        placed.append((_trade_lab(mesh), mesh.faces))
    return Report(tuple(solids), figures, coverage(placed, stage(progress, 0.6, 1)).clip(0, 1))
