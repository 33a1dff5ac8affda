"""Solids, sections and probe colours, turned into the items of a 3D view."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.display import display_rgb
from colorlab_gui.core.geometry.rays import ray_hits
from colorlab_gui.core.geometry.triangles import path_edges
from colorlab_gui.core.solids.mesh import Mesh
from colorlab_gui.core.solids.section import Plane, bounds
from colorlab_gui.model.arrangement import Cut
from colorlab_gui.model.probe.model import Marked
from colorlab_gui.model.probe.sample import Sample, sample_on
from colorlab_gui.views import theme
from colorlab_gui.views.view3d.frame import Frame
from colorlab_gui.views.view3d.items import (
    Body,
    Callout,
    Lines,
    Pin,
    Sheet,
    Surface,
    Tint,
    Trail,
    is_kept,
)
from colorlab_gui.views.widgets import painting

_SHEET_PIXELS = 384
_SIGHT_ORDER = {"surface": 0, "translucent": 1, "wireframe": 2}


class Drawn(NamedTuple):
    mesh: Mesh
    points: Array
    style: str


class Sighting(NamedTuple):
    style: str
    distance: float
    colour: Sample


def sightings(
    drawn: Sequence[Drawn], cut: Array, origin: Array, direction: Array
) -> list[Sighting]:
    """Where a ray first meets what is left of each solid after the cut."""
    found = []
    for mesh, points, style in drawn:
        for hit in ray_hits(points, mesh.faces, origin, direction):
            if is_kept(origin + hit.distance * direction, cut):
                found.append(
                    Sighting(style, hit.distance, sample_on(mesh, hit.vertices, hit.weights))
                )
                break
    return found


def foremost(found: Sequence[Sighting]) -> Sample:
    """What the user sees there: something opaque if there is any, else a veil, else a cage."""
    return min(found, key=lambda each: (_SIGHT_ORDER[each.style], each.distance)).colour


def solid_bodies(
    mesh: Mesh,
    points: Array,
    style: str,
    opacity: float = 0.25,
    *,
    grid_lines: bool = True,
    hatched: bool = False,
    flat: str = "",
) -> list[Body]:
    """With `flat`, the solid has that one colour in place of its own."""
    own = Tint(flat, 1) if flat else Tint()
    if style == "wireframe":
        bodies: list[Body] = [Lines(points, mesh.colours, mesh.lines, 1.2, tint=own)]
    else:
        hatching, opacity = (
            mesh.srgb_excess if hatched else None,
            opacity if style == "translucent" else 1,
        )
        bodies = [Surface(points, mesh.colours, mesh.faces, opacity, hatching, tint=own)]
    if grid_lines and style != "wireframe":
        shade = Tint("#000000", 0.22) if style == "surface" else Tint(theme.current().canvas, 0.3)
        if flat:
            shade = Tint(theme.current().canvas, 1) if style == "surface" else own
        bodies.append(Lines(points, mesh.colours, mesh.lines, 0.6 if flat else 0.9, tint=shade))
    if mesh.highlight is not None:
        bodies.append(Lines(points, mesh.hues, path_edges(mesh.highlight), 5.0))
    return bodies


def callout(solid: Drawn, name: str, colour: str, cut: Array) -> Callout:
    """It points between black and white, since most solids share those two."""
    points, luminances = solid.points, solid.mesh.xyz[:, 1]
    is_left = is_kept(points, cut)
    is_own = is_left & (luminances > 0.08) & (luminances < 0.8)
    return Callout(points[is_own if is_own.any() else is_left], name, colour)


def cage_bodies(mesh: Mesh, points: Array) -> list[Body]:
    """A faint wireframe, for a solid that only frames something else."""
    return [Lines(points, mesh.colours, mesh.lines, 0.9, tint=Tint(theme.current().canvas, 0.55))]


def outline(points: Array, colour: str, width: float = 2.0, *, closed: bool = True) -> Lines:
    order = np.arange(len(points) + closed) % len(points)
    return Lines(points, points, path_edges(order), width, is_cut=False, tint=Tint(colour, 1))


def section_outlines(cut: Cut, frame: Frame) -> list[Body]:
    return [
        outline(frame.to_world(cut.plane.lift(loop)), theme.current().text, 1.8)
        for section in cut.sections
        for loop in section.loops
    ]


def section_sheet(cut: Cut, frame: Frame, filled: list[int], *, hatched: bool) -> list[Body]:
    """The faces that the plane cuts from the solids at these positions of the arrangement."""
    sections = [cut.sections[index] for index in filled if cut.sections[index].fill]
    if not sections:
        return []
    low, high = bounds([loop for section in sections for loop in section.loops])
    scale = _SHEET_PIXELS / (high - low)
    image = QImage(_SHEET_PIXELS, _SHEET_PIXELS, QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for section in sections:
            assert section.fill
            path = painting.outline([(loop - low) * scale for loop in section.loops])
            corners = (np.array([section.fill.low, section.fill.high]) - low) * scale
            painting.fill_outline(
                painter, path, painting.fill_image(section.fill, hatched=hatched), corners
            )
    corners = cut.plane.lift(np.array([low, (high[0], low[1]), (low[0], high[1])]))
    return [Sheet(frame.to_world(corners), image)]


def plane_equation(plane: Plane, frame: Frame) -> Array:
    """The plane's height above a world point, as (a, b, c, d)."""
    heights = plane.heights(frame.from_world(np.vstack([np.eye(3), np.zeros(3)])))
    return np.append(heights[:3] - heights[3], heights[3]) / frame.radius


def probe_overlays(marked: Marked, place: Callable[[Array, Array], Array]) -> list[Pin | Trail]:
    """Markers, and the gradient's path. `place` takes XYZ and a white to the world."""
    white, overlays = marked.white, list[Pin | Trail]()
    with np.errstate(all="ignore"):
        if marked.path is not None:
            overlays.append(Trail(place(marked.path, white), display_rgb(marked.path, white)))
        for tag, colour in marked.samples.items():
            overlays.append(Pin(place(np.array(colour.xyz), white), tag, colour.hex))
        if marked.palette:
            xyz = np.array([each.colour.under(white) for each in marked.palette])
            overlays += [
                Pin(point, each.name, rgb, is_small=True)
                for each, point, rgb in zip(
                    marked.palette, place(xyz, white), display_rgb(xyz, white), strict=True
                )
            ]
    return overlays
