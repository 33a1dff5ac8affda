"""The Distances page: the map in colours, and the result."""

from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.display import heat_colours
from colorlab_gui.core.imaging.picture import Picture
from colorlab_gui.core.imaging.pyramid import Pyramid, Window
from colorlab_gui.core.progress import Progress
from colorlab_gui.core.underwater.distances import Distances
from colorlab_gui.core.underwater.dive import Dive
from colorlab_gui.core.underwater.estimates import estimated
from colorlab_gui.core.underwater.sea import FARTHEST_METRES
from colorlab_gui.model.pictures.preview import ColourKey, Preview, crops_for, tile_of
from colorlab_gui.model.underwater.previews import in_water

_OPEN_WATER = (0, 110, 160)
# The scale ends where all but this share of the subjects are nearer, so that a far fringe takes none of it.
_FAR_FRINGE, _NEAREST_SHOWN = 0.02, 0.05


@dataclass(frozen=True, eq=False)
class RangeSheet:
    previews: list[Preview]
    description: str


def _key(distances: Distances) -> ColourKey:
    """Near is bright."""
    sample, (nearest, farthest) = distances.sample(), distances.span()
    if (subjects := sample[sample < FARTHEST_METRES]).size:
        farthest = float(np.quantile(subjects, 1 - _FAR_FRINGE))
    nearest = max(nearest, _NEAREST_SHOWN)
    span = (nearest, farthest) if farthest > 1.2 * nearest else (nearest / 1.5, nearest * 1.5)
    return ColourKey(heat_colours(np.linspace(1, 0, 256)), span, is_logarithmic=True)


def range_sheet(pyramid: Pyramid, window: Window, dive: Dive, progress: Progress) -> RangeSheet:
    distances = dive.distances
    key, is_open = _key(distances), distances.metres >= FARTHEST_METRES
    colours = np.where(
        is_open[:, None], np.array(_OPEN_WATER, np.uint8), key.colours_of(distances.metres)
    )
    tiles = [
        tile_of(crop, colours[distances.levels(*crop.centres())])
        for crop in crops_for(pyramid, window)
    ]
    size = pyramid.full.width, pyramid.full.height
    drawn = Preview("Distance (m)" + "; blue is open water" * bool(is_open.any()), size, tiles, key)
    return RangeSheet([drawn, in_water(pyramid, window, dive, progress)], distances.description())


def prepare_to_paint(picture: Picture, _: Progress) -> bool:
    """A first stroke would otherwise wait for the picture to be reduced, and for scipy to load."""
    estimated(picture, np.array([[0.5, 0.5, 1]]), None, (1, 1), is_draft=True)
    return True
