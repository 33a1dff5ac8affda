"""The Why page: a picture and one of its pixels taken apart, and how contrast fades."""

from dataclasses import dataclass, replace

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.imaging.pyramid import Pyramid, Window
from colorlab_gui.core.progress import Progress, stage, tracked
from colorlab_gui.core.underwater.conditions import OPTICS, Conditions
from colorlab_gui.core.underwater.contrast import black_target_contrast, vanishing_distance
from colorlab_gui.core.underwater.dive import Dive
from colorlab_gui.core.underwater.scattering import PARTS, Part
from colorlab_gui.model.pictures.preview import Preview, render_preview

PART_NAMES: dict[Part, str] = {"direct": "Direct light", "halo": "Halo", "veil": "Veil"}
_CONTRAST_STEPS, _LONGEST_METRES = 120, 400.0


def in_parts(pyramid: Pyramid, window: Window, dive: Dive, progress: Progress) -> list[Preview]:
    whole = render_preview("All three", pyramid, window, dive.effect, stage(progress, 0, 0.25))
    parts = tracked(PARTS, stage(progress, 0.25, 1))
    return [
        whole,
        *(render_preview(PART_NAMES[each], pyramid, window, dive.part(each)) for each in parts),
    ]


@dataclass(frozen=True, eq=False)
class PixelParts:
    """Spectra in the units of reflectance, and each one's share of the pixel's luminance."""

    metres: float
    spectra: dict[Part, Array]
    shares: dict[Part, float]


def pixel_parts(dive: Dive, place: tuple[float, float], _: Progress) -> PixelParts:
    """`place` has shares of the picture's width and height."""
    size = np.array([dive.picture.width, dive.picture.height])
    column, row = np.minimum(place * size, size - 1).astype(int).tolist()
    spectra = dive.spectra_at(row, column)
    luminances = dive.conditions.viewing.xyz(np.array([*spectra.values()]))[:, 1]
    shares = dict(zip(spectra, (luminances / (luminances.sum() or 1)).tolist(), strict=True))
    return PixelParts(dive.distances.at(row, column), spectra, shares)


@dataclass(frozen=True, eq=False)
class Contrasts:
    """A small black target by each optics: its contrast along `metres`, and where it vanishes."""

    metres: Array
    contrasts: dict[str, Array]
    visibilities: dict[str, float]


def contrasts(conditions: Conditions, _: Progress) -> Contrasts:
    both = {optics: replace(conditions, optics=optics) for optics in OPTICS.options}
    visibilities = {optics: vanishing_distance(each) for optics, each in both.items()}
    reach = min(1.1 * max(visibilities.values()), _LONGEST_METRES)
    metres = reach * np.linspace(0, 1, _CONTRAST_STEPS) ** 2
    return Contrasts(
        metres,
        {optics: black_target_contrast(each, metres) for optics, each in both.items()},
        visibilities,
    )
