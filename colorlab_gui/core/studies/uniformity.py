"""Studies of how uniform the colour spaces are."""

from collections.abc import Iterator

from colorlab_gui.core.ellipses.mapping import map_ellipses
from colorlab_gui.core.ellipses.sets import ELLIPSE_SETS
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.studies.study import Study


def _ellipses() -> Iterator[tuple[str, float]]:
    for measured in ELLIPSE_SETS:
        for space in SPACES:
            mapped = map_ellipses(space, *measured.in_xyz(lightness=50))
            yield f"LU/{space.id}/{measured.id}", mapped.local_uniformity
            yield f"GU/{space.id}/{measured.id}", mapped.global_uniformity


ELLIPSES = Study(
    "ellipses", "How round (LU) and how equal (GU) discrimination ellipses are", _ellipses
)
