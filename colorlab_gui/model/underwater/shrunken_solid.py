"""What is left of the sRGB solid under water."""

from dataclasses import dataclass, replace

from colorlab_gui.core.progress import Progress, unwatched
from colorlab_gui.core.solids.mesh import Mesh
from colorlab_gui.core.solids.registry import SOLIDS
from colorlab_gui.core.spaces.rgb import LINEAR_SRGB
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.core.underwater.conditions import Conditions
from colorlab_gui.core.underwater.simulation import Simulation


@dataclass(frozen=True, eq=False)
class ShrunkenSolid:
    space: Space
    in_air: Mesh
    in_water: Mesh
    share: float


def shrunken_solid(
    conditions: Conditions, space: Space, is_draft: bool = False, _progress: Progress = unwatched
) -> ShrunkenSolid:
    in_air = SOLIDS["srgb"].mesh()
    linear = Simulation(conditions, is_draft=is_draft).colours(
        LINEAR_SRGB.from_xyz(in_air.xyz, D65)
    )
    in_water = replace(in_air, xyz=LINEAR_SRGB.to_xyz(linear, D65))
    return ShrunkenSolid(space, in_air, in_water, in_water.volume(space) / in_air.volume(space))
