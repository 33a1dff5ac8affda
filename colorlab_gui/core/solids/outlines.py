"""Solids on a chromaticity diagram, and how much of one another's area they cover."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.diagrams import Diagram
from colorlab_gui.core.geometry.loops import area, shared_areas
from colorlab_gui.core.progress import Progress, tracked, unwatched
from colorlab_gui.core.solids.mesh import Mesh
from colorlab_gui.core.solids.registry import Solid, SolidOptions
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.core.spectra.locus import spectral_locus


@dataclass(frozen=True, eq=False)
class Outlines:
    """One polygon (corners, 2) and one white (2,) for each solid, as measured and not adapted.

    `coverage[i, j]` is the share of polygon j inside polygon i; its last column is the locus's.
    """

    solids: tuple[Solid, ...]
    diagram: Diagram
    polygons: list[Array]
    whites: list[Array]
    areas: list[float]
    coverage: Array


def _outline(mesh: Mesh, diagram: Diagram) -> Array:
    """A device's ring of primaries and their pairs; for any other solid, its convex hull."""
    if mesh.rim is not None:
        return diagram.project(mesh.rim, D65)
    from scipy.spatial import ConvexHull

    points = diagram.project(mesh.xyz[mesh.xyz.sum(axis=1) > 1e-9], D65)
    return points[ConvexHull(points).vertices]


def outlines(
    solids: Sequence[Solid], options: SolidOptions, diagram: Diagram, progress: Progress = unwatched
) -> Outlines:
    meshes = [solid.mesh(options) for solid in tracked(solids, progress)]
    polygons = [_outline(mesh, diagram) for mesh in meshes]
    shared = shared_areas([*polygons, diagram.project(spectral_locus(), D65)])
    return Outlines(
        tuple(solids),
        diagram,
        polygons,
        [diagram.project(mesh.white, D65) for mesh in meshes],
        [area([each]) for each in polygons],
        (shared / np.diag(shared))[:-1],
    )
