"""A photograph and a chart in daylight, under another light, and corrected."""

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.imaging.pyramid import Pyramid, Window
from colorlab_gui.core.photo.editing import Recolouring
from colorlab_gui.core.progress import Progress, tracked, unwatched
from colorlab_gui.core.spaces.rgb import SRGB_FROM_XYZ, XYZ_FROM_SRGB
from colorlab_gui.core.spectra.curves import SENSORS, STANDARD_OBSERVER, Light
from colorlab_gui.core.spectra.viewing import Viewing, viewing, viewing_of
from colorlab_gui.core.vision.adaptation import TRANSFORMS, Chart, chart_under, relighting, undoing
from colorlab_gui.model.pictures.preview import Preview, render_preview
from colorlab_gui.model.vision.state import AdaptationChoices


def _stages(light: Light, chosen: AdaptationChoices) -> dict[str, tuple[Viewing, Array]]:
    """By title, how the scene is lit and the matrix that is then applied to its XYZ."""
    seen, transforms = viewing_of(light, SENSORS[STANDARD_OBSERVER]), TRANSFORMS.items()
    stages = {"In daylight": (viewing(), np.eye(3)), f"In {light.name}": (seen, np.eye(3))}
    return stages | {
        name: (seen, undoing(seen, channels, chosen.degree))
        for name, channels in (transforms if chosen.is_corrected else ())
    }


def _exposure(seen: Viewing, matrix: Array) -> float:
    """The factor at which the screen can just show white."""
    return 1 / float(np.max(SRGB_FROM_XYZ @ matrix @ seen.white))


def adapted_previews(
    pyramid: Pyramid, light: Light, chosen: AdaptationChoices, window: Window, progress: Progress
) -> list[Preview]:
    previews = []
    for title, (seen, matrix) in tracked(list(_stages(light, chosen).items()), progress):
        whole = _exposure(seen, matrix) * SRGB_FROM_XYZ @ matrix @ relighting(seen) @ XYZ_FROM_SRGB
        previews.append(render_preview(title, pyramid, window, Recolouring(whole).effect))
    return previews


def adapted_charts(
    light: Light, chosen: AdaptationChoices, _progress: Progress = unwatched
) -> dict[str, Chart]:
    """Their colours are exposed as the pictures are, and their errors are at equal luminance."""
    charts = {}
    for title, (seen, matrix) in _stages(light, chosen).items():
        xyz, error = chart_under(seen, matrix)
        charts[title] = Chart(_exposure(seen, matrix) * xyz, error)
    return charts
