"""A plot against wavelength, with the colours of the spectrum along its foot."""

from collections.abc import Sequence
from functools import cache

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from colorlab_gui.core.arrays import Array, join
from colorlab_gui.core.display import to_bytes
from colorlab_gui.core.solids.section import Fill
from colorlab_gui.core.spectra.curves import Light
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.spectra.locus import rainbow
from colorlab_gui.views import theme
from colorlab_gui.views.plots.marks import Area, Line, Mark, ToPixels, curve
from colorlab_gui.views.plots.plot import Plot
from colorlab_gui.views.widgets import painting
from colorlab_gui.views.widgets.painting import Colour, qimage

CHANNEL_COLOURS = ("#e5534b", "#3fae58", "#4c8dff")


@cache
def _rainbow_image() -> QImage:
    return qimage(to_bytes(rainbow())[None])


class _Ribbon(Mark):
    def paint(self, painter: QPainter, to_pixels: ToPixels) -> None:
        (left, zero), (right, _) = to_pixels(np.array([[WAVELENGTHS[0], 0], [WAVELENGTHS[-1], 0]]))
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painting.draw_image(
            painter, QRectF(left, zero + 1, right - left, theme.scaled(6)), _rainbow_image()
        )


def spectrum_line(values: Array, colour: Colour, width: float = 2.0, **options: object) -> Line:
    return curve(WAVELENGTHS, values, colour, width, **options)


def spectrum_area(
    values: Array, colour: Colour | Fill, opacity: float = 0.55, name: str = ""
) -> Area:
    ends = [[WAVELENGTHS[-1], 0], [WAVELENGTHS[0], 0]]
    return Area([np.vstack([join(WAVELENGTHS, values), ends])], colour, opacity=opacity, name=name)


def rainbow_area(values: Array, opacity: float = 1.0, name: str = "") -> Area:
    """The area under a spectrum, in the colours of its wavelengths."""
    low, high = np.array([[WAVELENGTHS[0], 0], [WAVELENGTHS[-1], max(values.max(), 1)]])
    colours = np.array([rainbow()] * 2)
    fill = Fill(colours, np.zeros(colours.shape[:2], bool), low, high)
    return spectrum_area(values, fill, opacity, name)


def light_line(light: Light) -> Line:
    """A light's power, relative to its peak, to stand behind other spectra."""
    name = f"{light.name}, relative ({light.range_nm[0]:.0f}–{light.range_nm[1]:.0f} nm)"
    return spectrum_line(
        light.power / light.power.max(), theme.current().muted, 1.0, dashed=True, name=name
    )


class SpectrumPlot(Plot):
    def __init__(self, name: str, y: str = "Reflectance", *, pickable: bool = False) -> None:
        super().__init__(name, "Wavelength (nm)", y, pickable=pickable)
        self.draw([_Ribbon()], "ground")
        self.frame_values([])

    def frame_values(self, spectra: Sequence[Array], least: float = 1.0, most: float = 3.0) -> None:
        """Fit the visible part of the spectra, with a top between `least` and `most`."""
        visible = (WAVELENGTHS >= 400) & (WAVELENGTHS <= 700)
        values = np.concatenate([[0, least], *(np.ravel(each[..., visible]) for each in spectra)])
        low, high = max(np.nanmin(values), -most), min(np.nanmax(values), most)
        margin = 0.06 * (high - low)
        self.frame((WAVELENGTHS[0], WAVELENGTHS[-1]), (low - margin, high + margin))
