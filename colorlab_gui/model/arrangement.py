"""Several solids placed in several spaces, ready to draw and to cut."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.progress import Progress, tracked, unwatched
from colorlab_gui.core.solids.mesh import Mesh
from colorlab_gui.core.solids.registry import Solid, SolidOptions
from colorlab_gui.core.solids.section import (
    FILL_PIXELS,
    Plane,
    Section,
    hue_plane,
    lightness_plane,
    section,
)
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.core.spaces.white import D65


@dataclass(frozen=True, eq=False)
class Placed:
    solid: Solid
    mesh: Mesh
    points: dict[Space, Array]


@dataclass(frozen=True, eq=False)
class Arrangement:
    """`problems` explains each solid that had to be left out."""

    placed: list[Placed]
    spaces: tuple[Space, ...]
    options: SolidOptions
    problems: list[str]


def arrange(
    solids: Sequence[Solid],
    options: SolidOptions,
    spaces: Sequence[Space],
    progress: Progress = unwatched,
) -> Arrangement:
    placed, problems = [], []
    for solid in tracked(solids, progress):
        try:
            mesh = solid.mesh(options)
            _ = mesh.colours, mesh.srgb_excess  # cached here, off the thread that draws
            placed.append(Placed(solid, mesh, {space: mesh.coordinates(space) for space in spaces}))
        except InputError as error:
            problems.append(f"{solid.name}: {error}")
    return Arrangement(placed, tuple(spaces), options, problems)


@dataclass(frozen=True, eq=False)
class Cut:
    """One plane through all the solids of an arrangement, in their order."""

    arrangement: Arrangement
    space: Space
    plane: Plane
    sections: list[Section]
    title: str


def cut_through(
    arrangement: Arrangement,
    spaces: Sequence[Space],
    kind: str,
    level: float,
    is_draft: bool = False,
    progress: Progress = unwatched,
) -> dict[Space, Cut]:
    """`kind` is "lightness", with `level` an L*, or "hue", with `level` in degrees."""
    if kind == "hue":
        make, title = hue_plane, f"Hue {(level + 180) % 360:.0f}° (left) and {level:.0f}° (right)"
    else:
        make, title = lightness_plane, f"Section through the grey of L* {level:g}"
    return {
        space: cut_with(arrangement, space, make(space, level), title, is_draft)
        for space in tracked(spaces, progress)
    }


def cut_with(
    arrangement: Arrangement, space: Space, plane: Plane, title: str = "", is_draft: bool = False
) -> Cut:
    pixels = FILL_PIXELS // 3 if is_draft else FILL_PIXELS
    sections = [
        section(each.mesh, each.points[space], space, plane, pixels) for each in arrangement.placed
    ]
    return Cut(arrangement, space, plane, sections, title)


def arrange_under_d65(
    solids: Sequence[Solid], options: SolidOptions, space: Space, progress: Progress = unwatched
) -> Arrangement:
    """For a picture's colours to be drawn among them."""
    own = arrange(solids, options, [space], progress)
    meshes = [each.mesh.under(D65) for each in own.placed]
    placed = [
        Placed(each.solid, mesh, {space: mesh.coordinates(space)})
        for each, mesh in zip(own.placed, meshes, strict=True)
    ]
    return replace(own, placed=placed)
