"""The chromaticities that a spectral model can produce."""

from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.cache import CACHE
from colorlab_gui.core.content import content_key
from colorlab_gui.core.diagrams import Diagram
from colorlab_gui.core.geometry.columns import rasterise
from colorlab_gui.core.geometry.loops import Loops, area, around_mask
from colorlab_gui.core.progress import Progress, tracked, unwatched
from colorlab_gui.core.solids.model_body import caps
from colorlab_gui.core.solids.section import bounds
from colorlab_gui.core.spectra.locus import spectral_locus
from colorlab_gui.core.spectral_models.base import Setting, SpectralModel

_PIXELS = 640


@dataclass(frozen=True, eq=False)
class Reach:
    """A model's chromaticities: their `outline`, as loops (corners, 2), and `area` in the diagram.

    `share` is that area over the area of all lights.
    """

    diagram: Diagram
    outline: Loops
    area: float
    share: float


def area_of_all_lights(diagram: Diagram, white: Array) -> float:
    """The area within the 1931 spectral locus and the line of purples, in the diagram's units."""
    return area([diagram.project(spectral_locus(), white)])


def reach(
    model: SpectralModel, setting: Setting, diagram: Diagram, progress: Progress = unwatched
) -> Reach:
    """The union of the model's non-negative spectra, rasterised, since its branches may overlap.

    They are seen as the setting's viewing sees them, on 640 × 640 cells over the diagram.
    """
    used = setting.as_used_by(model)
    key = content_key((reach, model, used, diagram))
    return CACHE.get(key, lambda: _reach(model, used, diagram, progress))


def _reach(model: SpectralModel, setting: Setting, diagram: Diagram, progress: Progress) -> Reach:
    white = setting.viewing.white
    low, high = bounds([1.25 * diagram.project(spectral_locus(), white) - (0.1, 0.1)])
    is_reached = np.zeros(_PIXELS**2, dtype=bool)
    for cap in tracked(caps(model, setting, fine=True), progress):
        places = (diagram.project(cap.xyz, white) - low) / (high - low)
        # A spectrum that the sensor does not see at all has no chromaticity.
        faces = cap.faces[(cap.xyz.sum(axis=1) > 1e-30)[cap.faces].all(axis=1)]
        points = np.column_stack([np.nan_to_num(places), np.zeros(len(places))])
        is_reached[rasterise(points, faces, _PIXELS).cells] = True
    covered = float(is_reached.mean() * np.prod(high - low))
    loops = [low + loop * (high - low) for loop in around_mask(is_reached.reshape(_PIXELS, -1))]
    return Reach(diagram, loops, covered, covered / area_of_all_lights(diagram, white))
