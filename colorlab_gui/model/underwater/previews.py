"""The pictures that the Underwater pages show."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from colorlab_gui.core.imaging.pyramid import Crop, Pyramid, Window
from colorlab_gui.core.progress import Progress, tracked
from colorlab_gui.core.spaces.rgb import LINEAR_SRGB
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.core.spectral_models import VON_MISES
from colorlab_gui.core.spectral_models.base import Setting
from colorlab_gui.core.underwater.conditions import METHOD
from colorlab_gui.core.underwater.dive import DRAFT, SKETCH, THUMBNAIL, Dive
from colorlab_gui.core.underwater.sea import FARTHEST_METRES
from colorlab_gui.core.underwater.waters import Water
from colorlab_gui.model.pictures.difference_map import DifferenceMap, difference_map
from colorlab_gui.model.pictures.preview import Preview, render_preview
from colorlab_gui.model.probe.sample import Sample, curve, sample

_FULL_SCALE, _THUMBNAIL_PIXELS = 5.0, 450


def in_air(pyramid: Pyramid, window: Window, progress: Progress) -> Preview:
    return render_preview("In air", pyramid, window, None, progress)


def in_water(pyramid: Pyramid, window: Window, dive: Dive, progress: Progress) -> Preview:
    return render_preview(_title(dive), pyramid, window, dive.effect, progress)


def _title(dive: Dive) -> str:
    conditions = dive.conditions
    mixed = conditions.scatters and conditions.visibility
    sight = f" with {mixed:g} m visibility" if mixed else ""
    return f"Water {conditions.water.short_name}{sight}, {dive.distances.description().partition(', ')[0]}"


def _sheet(
    pyramid: Pyramid, window: Window, titled: Sequence[tuple[str, Dive]], progress: Progress
) -> list[Preview]:
    """Little is spent on those that are small, and next to nothing on those that are hidden."""
    is_draft = titled[0][1].coarseness >= DRAFT

    def preview(index: int) -> Preview:
        (title, dive), shown = titled[index], window
        coarseness = THUMBNAIL if window.pixels_across < _THUMBNAIL_PIXELS else 1
        if window.only not in (None, index):
            coarseness, shown = DRAFT, Window(pixels_across=1)
        elif is_draft and window.only is None:
            coarseness, shown = SKETCH, replace(window, pixels_across=window.pixels_across / 2)
        # A copy, so that what it prepares does not outlive the job.
        dive = replace(dive, coarseness=max(dive.coarseness, coarseness))
        return render_preview(title, pyramid, shown, dive.effect)

    # One at a time: they are too small for threads, which would only wait for each other.
    return [preview(index) for index in tracked(range(len(titled)), progress)]


def in_every_water(
    pyramid: Pyramid, window: Window, dive: Dive, waters: Sequence[Water], progress: Progress
) -> list[Preview]:
    titled = [(water.name, dive.varied(water=water, visibility=None)) for water in waters]
    return _sheet(pyramid, window, titled, progress)


def as_in_a_batch(
    pyramid: Pyramid, window: Window, dives: Sequence[Dive], progress: Progress
) -> list[Preview]:
    """With no dives, the picture as it is."""
    if not dives:
        return [in_air(pyramid, window, progress)]
    depths = {dive.conditions.depth for dive in dives}
    titles = (
        _title(dive) + f", {dive.conditions.depth:.0f} m deep" * (len(depths) > 1) for dive in dives
    )
    return _sheet(pyramid, window, list(zip(titles, dives, strict=True)), progress)


@dataclass(frozen=True, eq=False)
class TwoMethods:
    previews: list[Preview]
    difference: DifferenceMap


def by_two_methods(
    pyramid: Pyramid, window: Window, dive: Dive, other: str, progress: Progress
) -> TwoMethods:
    dives = [dive, dive.varied(method=other)]
    first, second = (
        replace(
            in_water(pyramid, window, each, progress), title=METHOD.options[each.conditions.method]
        )
        for each in dives
    )
    return TwoMethods([first, second], difference_map(first, second, _FULL_SCALE))


def sample_pixel(dive: Dive, row: int, column: int, *, is_after: bool) -> Sample:
    """A pixel before or after, with a smooth spectrum for it and what reaches the sensor."""
    pixel, seen = Crop.pixel(dive.picture, row, column), dive.conditions.viewing
    before = dive.picture.colour_at(row, column)
    after = dive.effect(pixel)(pixel.picture.linear(), slice(None))[:, 0]
    match = VON_MISES.invert(LINEAR_SRGB.to_xyz(before[None], seen.white), Setting(seen))
    curves = []
    if match.found[0]:
        arriving = np.sum([*dive.spectra_at(row, column).values()], axis=0)
        curves.append(curve("In air (von Mises)", match.spectra[0]))
        curves.append(curve(range_text(dive.distances.at(row, column)), arriving))
    return sample(LINEAR_SRGB.to_xyz(after if is_after else before, D65), D65, "D65", *curves)


def range_text(metres: float) -> str:
    return f"At {metres:.1f} m" if metres < FARTHEST_METRES else "Open water"
