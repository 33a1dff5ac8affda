"""A photograph, a palette and the sRGB solid, as they are seen with a deficiency."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.difference import delta_e_2000
from colorlab_gui.core.display import xyz_from_hex
from colorlab_gui.core.imaging.pyramid import Pyramid, Window
from colorlab_gui.core.progress import Progress, unwatched
from colorlab_gui.core.solids.mesh import Mesh
from colorlab_gui.core.solids.registry import SOLIDS
from colorlab_gui.core.spaces.cielab import CIELAB
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.core.vision.deficiency import Deficiency
from colorlab_gui.model.pictures.preview import Preview, render_preview
from colorlab_gui.model.probe.model import Listed
from colorlab_gui.model.probe.sample import sample

TYPICAL = "Typical vision"
# Matplotlib's default, which countless charts use.
_CHART_COLOURS = {"blue": "1f77b4", "orange": "ff7f0e", "green": "2ca02c", "red": "d62728"}
_CHART_COLOURS |= {"purple": "9467bd", "brown": "8c564b", "pink": "e377c2", "grey": "7f7f7f"}
_CHART_COLOURS |= {"olive": "bcbd22", "cyan": "17becf"}


def seen_previews(
    pyramid: Pyramid, deficiency: Deficiency, window: Window, progress: Progress
) -> list[Preview]:
    return [
        render_preview(TYPICAL, pyramid, window),
        render_preview(deficiency.name, pyramid, window, deficiency.effect, progress),
    ]


class Confusion(NamedTuple):
    """Two colours' names, and their CIEDE2000 as seen and in typical vision."""

    first: str
    second: str
    seen: float
    typical: float


@dataclass(frozen=True, eq=False)
class SeenPalette:
    """`xyz` (2, n, 3) has the colours and then how they are seen. One colour has no `nearest` pair."""

    names: list[str]
    xyz: Array
    nearest: Confusion | None


def seen_palette(palette: Sequence[Listed], deficiency: Deficiency) -> SeenPalette:
    """With an empty palette, an example."""
    palette = palette or [
        Listed(name, sample(xyz_from_hex(code))) for name, code in _CHART_COLOURS.items()
    ]
    names, typical = [each.name for each in palette], [each.colour.under(D65) for each in palette]
    xyz = np.array([typical, deficiency.xyz(np.array(typical))])
    first, second = np.triu_indices(len(names), 1)
    lab = CIELAB.from_xyz(xyz, D65)
    before, after = delta_e_2000(lab[:, first], lab[:, second])
    # A colour that is listed twice is no confusion.
    if not (is_distinct := before > 1).any():
        return SeenPalette(names, xyz, None)
    k = np.where(is_distinct, after, np.inf).argmin()
    return SeenPalette(
        names, xyz, Confusion(names[first[k]], names[second[k]], after[k], before[k])
    )


@dataclass(frozen=True, eq=False)
class SeenSolid:
    space: Space
    name: str
    typical: Mesh
    seen: Mesh
    share: float


def seen_solid(deficiency: Deficiency, space: Space, _progress: Progress = unwatched) -> SeenSolid:
    typical = SOLIDS["srgb"].mesh()
    seen = replace(typical, xyz=deficiency.xyz(typical.xyz))
    return SeenSolid(
        space, deficiency.name, typical, seen, seen.volume(space) / typical.volume(space)
    )
