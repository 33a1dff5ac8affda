"""The picture taken apart into direct light, halo and veil, and how far one sees."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.underwater.conditions import OPTICS
from colorlab_gui.model.number_text import significant
from colorlab_gui.model.session import Session
from colorlab_gui.model.underwater.explanation import PART_NAMES, Contrasts, PixelParts
from colorlab_gui.model.underwater.previews import range_text
from colorlab_gui.views import theme
from colorlab_gui.views.plots.marks import Dots, Line, Mark, curve
from colorlab_gui.views.plots.plot import Plot
from colorlab_gui.views.plots.spectrum import SpectrumPlot, spectrum_line
from colorlab_gui.views.underwater.common import UnderwaterPage
from colorlab_gui.views.widgets import painting


class WhyPage(UnderwaterPage):
    id = "why"
    name = "Why"
    caption = (
        "Light arrives straight, or blurred as a halo, and the water adds a veil. Click a pixel."
    )

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        model = self.model
        self.view = self.add_pictures("Direct light, halo and veil", model.parts)
        self.view.decoration = self._mark_pixel
        spectra = SpectrumPlot("The pixel's three parts", "Relative light")
        self.spectra = self.panel("spectra", "The pixel", spectra, model.pixel_parts)
        contrast = Plot("Contrast against distance", "Distance (m)", "Contrast (%)")
        self.contrast = self.panel("contrast", "Contrast", contrast, model.contrasts)
        contrast.set_title("A black target fades")

        self.add_dive_controls()

        model.parts.watch(self, self.view.display)
        model.pixel_parts.watch(self, self._draw_spectra)
        model.contrasts.watch(self, self._draw_contrast)
        model.field("pixel").watch(self, lambda _: self.view.update())
        self.view.picked.connect(self._pick)

    def _pick(self, _index: int, place: Array) -> None:
        self.model.update(pixel=tuple((place / self.view.previews[0].size).round(5).tolist()))

    def _mark_pixel(self, painter: QPainter, index: int, to_view: Callable[[Array], Array]) -> None:
        centre = QPointF(*to_view(np.multiply(self.state.pixel, self.view.previews[index].size)))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for colour, width in (("#000000", 3.5), ("#ffffff", 1.5)):
            painter.setPen(painting.pen(colour, width))
            painter.drawEllipse(centre, theme.scaled(6), theme.scaled(6))

    def _draw_spectra(self, pixel: PixelParts) -> None:
        peak = max(each.max() for each in pixel.spectra.values())
        spectra = [each / (peak or 1) for each in pixel.spectra.values()]
        lines = zip(pixel.shares.items(), spectra, theme.current().series, strict=False)
        self.spectra.draw(
            [
                spectrum_line(values, ink, name=f"{PART_NAMES[part]} {max(share, 0):.0%}")
                for (part, share), values, ink in lines
            ]
        )
        self.spectra.set_title(f"The marked pixel: {range_text(pixel.metres).lower()}")

    def _draw_contrast(self, found: Contrasts) -> None:
        colours, marks = theme.current(), list[Mark]()
        for (optics, contrasts), ink in zip(
            found.contrasts.items(), (colours.text, colours.muted), strict=True
        ):
            metres = found.visibilities[optics]
            name = f"{OPTICS.options[optics]}: lost at {significant(metres, 2)} m"
            marks.append(
                curve(found.metres, 100 * contrasts, ink, name=name, dashed=optics != "scattering")
            )
            marks += [
                Line(np.array([(metres, 0), (metres, 14)]), ink, 1),
                Dots(np.array([(metres, 0)]), ink),
            ]
        self.contrast.draw(marks)
        self.contrast.frame((0, found.metres[-1]), (-4, 104))
