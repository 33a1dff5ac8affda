"""The xy diagram in typical vision and as it is seen, with a dichromat's confusion lines."""

import numpy as np

from colorlab_gui.core.arrays import Array, join
from colorlab_gui.core.solids.section import bounds, chromaticity_fill, pixel_centres
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.core.spectra.locus import spectral_locus
from colorlab_gui.core.vision.deficiency import Deficiency, copunctal_point
from colorlab_gui.model.vision.deficiency import TYPICAL
from colorlab_gui.views import theme
from colorlab_gui.views.plots.chromaticity import ChromaticityPlot
from colorlab_gui.views.plots.marks import Area, Line

_LINES, _FILL_PIXELS = 11, 128


def _fan(point: Array, outline: Array) -> Array:
    """Chords (n, 2, 2) of the outline on lines through a point outside it. One passes through white."""
    origin, rim = complex(*point), outline @ (1, 1j)
    to_white = complex(*D65[:2] / D65.sum()) - origin
    turned = (np.append(rim, rim[0]) - origin) / to_white
    # The far side alone sets the spread, since the point may all but touch the near one.
    angles = np.angle(turned[np.abs(turned) > 0.5])
    step, chords = np.ptp(angles) / _LINES, []
    for angle in step * np.arange(np.ceil(angles.min() / step + 0.2), angles.max() / step - 0.2):
        along = turned * np.exp(-1j * angle)
        k = np.flatnonzero(np.diff(along.imag > 0))
        reach = along.real[k] - along.imag[k] * np.diff(along.real)[k] / np.diff(along.imag)[k]
        chords.append(origin + to_white * np.exp(1j * angle) * np.array([reach.min(), reach.max()]))
    return join(np.real(chords), np.imag(chords))


def draw_confusion(plots: list[ChromaticityPlot], deficiency: Deficiency) -> None:
    typical, seen = plots
    locus = typical.project(spectral_locus())
    lines = _fan(typical.project(copunctal_point(deficiency.kind)), locus)
    low, high = bounds([locus])
    xyz = deficiency.xyz(typical.diagram.lift(pixel_centres(low, high, _FILL_PIXELS), D65))
    fill = chromaticity_fill(xyz, D65, low, high)
    fan = Line(lines, "#000000", 1.3, series="Confusion lines")
    typical.draw([fan])
    seen.draw([Area([locus], fill, theme.current().muted, 1.2), fan])
    typical.set_title(TYPICAL)
    seen.set_title(deficiency.name)
