"""The pictures that the Underwater pages show."""

from dataclasses import dataclass, replace

from colorlab_gui.core.imaging.differences import DifferenceMap, difference_map
from colorlab_gui.core.imaging.preview import Pane, preview
from colorlab_gui.core.imaging.pyramid import Pyramid, Window
from colorlab_gui.core.progress import Progress
from colorlab_gui.core.tiles import in_parallel
from colorlab_gui.core.underwater.dive import Dive
from colorlab_gui.core.underwater.methods import METHODS
from colorlab_gui.core.underwater.waters import JERLOV_TYPES

_FULL_SCALE = 5.0


def in_air(pyramid: Pyramid, window: Window, progress: Progress) -> Pane:
    return preview("In air", pyramid, window, None, progress)


def in_water(pyramid: Pyramid, window: Window, dive: Dive, progress: Progress) -> Pane:
    title = f"Water {dive.scene.medium.short_name}, {dive.distance_text}"
    return preview(title, pyramid, window, dive.effect, progress)


def in_every_water(pyramid: Pyramid, window: Window, dive: Dive, progress: Progress) -> list[Pane]:
    dives = [dive.varied(water=water) for water in JERLOV_TYPES]
    _ = dives[0].simulation  # builds the table that all ten share, once
    return in_parallel(
        lambda each: preview(each.scene.medium.name, pyramid, window, each.effect), dives, progress
    )


@dataclass(frozen=True, eq=False)
class TwoMethods:
    panes: list[Pane]
    difference: DifferenceMap


def by_two_methods(
    pyramid: Pyramid, window: Window, dive: Dive, other: str, progress: Progress
) -> TwoMethods:
    dives = [dive, dive.varied(method=other)]
    first, second = (
        replace(in_water(pyramid, window, each, progress), title=METHODS[each.scene.method].name)
        for each in dives
    )
    return TwoMethods([first, second], difference_map(first, second, _FULL_SCALE))
