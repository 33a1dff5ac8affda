"""Two surfaces under two lamps."""

from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.cache import cached
from colorlab_gui.core.progress import Progress, unwatched
from colorlab_gui.core.spectra.curves import SENSORS, STANDARD_OBSERVER, Light
from colorlab_gui.core.spectra.viewing import Viewing, viewing_of
from colorlab_gui.core.vision.metamers import difference_under, farthest_metamer
from colorlab_gui.model.vision.state import patch


@dataclass(frozen=True, eq=False)
class MetamerPair:
    """`spectra` is (2, wavelengths); `differences` has their CIEDE2000 in each of the `viewings`."""

    spectra: Array
    viewings: tuple[Viewing, ...]
    differences: tuple[float, ...]


@cached
def _farthest(surface: str, matched: Viewing, other: Viewing) -> Array:
    return farthest_metamer(patch(surface), matched, other)


def metamer_pair(
    surface: str, first: Light, second: Light, unlikeness: float, _progress: Progress = unwatched
) -> MetamerPair:
    viewings = tuple(viewing_of(each, SENSORS[STANDARD_OBSERVER]) for each in (first, second))
    measured = patch(surface)
    stray = unlikeness * (_farthest(surface, *viewings) - measured)
    spectra = np.array([measured, measured + stray])
    return MetamerPair(
        spectra, viewings, tuple(difference_under(each, spectra) for each in viewings)
    )
