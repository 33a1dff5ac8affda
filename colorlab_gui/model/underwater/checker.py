"""A ColorChecker under water: exactly, and by each method."""

from dataclasses import dataclass, replace

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.difference import delta_e_2000
from colorlab_gui.core.progress import Progress, tracked, unwatched
from colorlab_gui.core.spaces.cielab import CIELAB
from colorlab_gui.core.spaces.rgb import LINEAR_SRGB
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.core.spectra.curves import REFLECTANCES
from colorlab_gui.core.underwater.conditions import METHOD, Conditions
from colorlab_gui.core.underwater.methods import srgb_from_xyz
from colorlab_gui.core.underwater.simulation import Simulation


@dataclass(frozen=True, eq=False)
class Checker:
    """The XYZ of the 24 patches: exactly, and by each method, with the CIEDE2000 between."""

    conditions: Conditions
    names: tuple[str, ...]
    reflectances: Array
    exact: Array
    by_method: dict[str, Array]
    errors: dict[str, Array]


def checker(
    conditions: Conditions, is_draft: bool = False, progress: Progress = unwatched
) -> Checker:
    patches, seen = REFLECTANCES["colorchecker"], conditions.viewing
    in_air = seen.xyz(patches.spectra) @ srgb_from_xyz(seen).T
    simulations = {
        method: Simulation(replace(conditions, method=method), is_draft=is_draft)
        for method in tracked(list(METHOD.options), progress)
    }
    exact = LINEAR_SRGB.to_xyz(
        simulations[conditions.method].exact(patches.spectra, conditions.distance), D65
    )
    by_method = {
        method: LINEAR_SRGB.to_xyz(each.colours(in_air), D65)
        for method, each in simulations.items()
    }
    errors = {
        method: delta_e_2000(*CIELAB.from_xyz(np.array([xyz, exact]), D65))
        for method, xyz in by_method.items()
    }
    return Checker(conditions, patches.labels, patches.spectra, exact, by_method, errors)
