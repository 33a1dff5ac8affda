"""What becomes of white with distance."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.progress import Progress, tracked, unwatched
from colorlab_gui.core.underwater.conditions import Conditions
from colorlab_gui.core.underwater.dive import Dive
from colorlab_gui.core.underwater.waters import Water

_FADING_STEPS, _LEAST_REACH_METRES = 60, 20.0


@dataclass(frozen=True, eq=False)
class Fading:
    """A white surface in one water: its XYZ along `metres`, and at the conditions' distance."""

    conditions: Conditions
    transmission: Array
    metres: Array
    xyz: Array
    xyz_now: Array
    is_chosen: bool


@dataclass(frozen=True, eq=False)
class Arriving:
    """The spectra that a wide white surface at one distance sends to the sensor, and the water adds."""

    metres: float
    transmitted: Array
    veil: Array


def arriving(dive: Dive, _: Progress) -> Arriving:
    metres, conditions = dive.typical_metres, dive.taken
    return Arriving(metres, *conditions.arriving(metres))


def fading(
    conditions: Conditions, waters: Sequence[Water], progress: Progress = unwatched
) -> list[Fading]:
    """For each of the waters, and for the conditions' own if it is none of them."""
    metres = (
        max(conditions.distance, _LEAST_REACH_METRES) * np.linspace(0, 1, _FADING_STEPS + 1) ** 2
    )
    results = []
    for water in tracked(list(dict.fromkeys([*waters, conditions.water])), progress):
        own = replace(conditions.by_day, water=water)
        is_chosen = water == conditions.water
        own = own if is_chosen else replace(own, visibility=None)
        transmitted, veil = own.arriving(np.append(metres, conditions.distance))
        xyz = own.viewing.xyz(transmitted + veil)
        results.append(Fading(own, transmitted[-1], metres, xyz[:-1], xyz[-1], is_chosen))
    return results
