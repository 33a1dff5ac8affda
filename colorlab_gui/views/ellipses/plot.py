"""Ellipses or noise clouds in one space, with the figures that sum them up."""

import numpy as np
from PySide6.QtCore import Signal

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.ellipses.mapping import on_floor
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.model.ellipses.backdrop import from_floor
from colorlab_gui.model.ellipses.comparison import EllipseComparison, EllipsesInSpace
from colorlab_gui.model.number_text import significant
from colorlab_gui.model.probe.model import ProbeModel
from colorlab_gui.model.probe.sample import sample
from colorlab_gui.model.store import listen
from colorlab_gui.model.terms import SCORES, floor_terms, valued
from colorlab_gui.views import theme
from colorlab_gui.views.plots.marks import Area, Dots, Line, Mark, Text
from colorlab_gui.views.plots.plot import Plot
from colorlab_gui.views.plots.probe import mark_probe

_SHADOW, _SECTION = "#c4c4c4", "#8c8c8c"
_HOVER_PIXELS = 14
_CLOUD_DEVIATIONS = 2


class EllipsePlot(Plot):
    """`ellipse_hovered` has the number of the ellipse under the pointer, or -1."""

    ellipse_hovered = Signal(int)

    def __init__(self, probe: ProbeModel, name: str) -> None:
        super().__init__(name, equal=True)
        self._probe = probe
        self._shown: tuple[EllipseComparison, EllipsesInSpace, Array] | None = None
        self.hovered.connect(lambda point: self.ellipse_hovered.emit(self._ellipse_at(point)))
        self.picked.connect(self._probe_at)
        listen(probe.changed, self, self._mark)

    def display(
        self,
        comparison: EllipseComparison,
        panel: EllipsesInSpace,
        magnification: float,
        whole: bool,
    ) -> None:
        ground, ellipses = panel.backdrop, panel.ellipses
        is_new = self._shown is None or self._shown[1].space is not panel.space
        is_noise = panel.readings is not None
        outlines = ellipses.outlines(magnification * (_CLOUD_DEVIATIONS if is_noise else 1))
        self._shown = comparison, panel, outlines
        marks: list[Mark] = []
        if panel.readings is None:
            marks.append(Area(ground.shadow, _SHADOW, series="Shadow of the D65 solid"))
            marks.append(Area(ground.object_section, _SECTION, series="Section of the D65 solid"))
            marks.append(Area(ground.srgb_section, ground.srgb_fill, series="Section of sRGB"))
            marks.append(Line(outlines, "#ffffff", 3.6, opacity=0.6))
            marks.append(Line(outlines, "#000000", 1.7, series="Ellipses"))
            framed = [*ground.object_section, *outlines]
        else:
            marks.append(Area(ground.srgb_section, "#161616", series="Section of sRGB"))
            centres = ellipses.centres[:, None]
            clouds = centres + magnification * (panel.readings - centres)
            for cloud, colour in zip(clouds, comparison.cloud_colours, strict=True):
                marks.append(Dots(cloud, colour, 1.8, ringed=False, series="Noise"))
            framed = [*ground.srgb_section, *outlines]
        self.draw(marks)
        self.set_title(panel.space.name + f" at L* {comparison.lightness:g}" * is_noise)
        self.name_axes(*floor_terms(panel.space))
        self.frame_points(
            np.concatenate([*framed, *(ground.shadow if whole and not is_noise else [])]),
            force=is_new,
        )
        scores = {
            "LU": ellipses.local_uniformity,
            "ratio": ellipses.median_ratio,
            "GU": ellipses.global_uniformity,
            "H": panel.heteroscedasticity,
        }
        self.set_notes(
            *(
                valued(SCORES[kind], f"{value:.1f}")
                for kind, value in scores.items()
                if value is not None
            )
        )
        self.highlight(-1)
        self._mark()

    def highlight(self, index: int) -> None:
        marks: list[Mark] = []
        if self._shown and 0 <= index < len(self._shown[2]):
            ellipses, outline = self._shown[1].ellipses, self._shown[2][index]
            major, minor = (significant(length, 3) for length in ellipses.semi_axes[index])
            text = f"Semi-axes {major} and {minor}\nratio {ellipses.ratios[index]:.2f}"
            top = np.clip(outline[outline[:, 1].argmax()], *self.ranges.T)
            marks = [
                Line(outline, "#000000", 5.5),
                Line(outline, "#ffe14a", 2.8),
                Text(top, text, theme.current().text, (0.5, 1), (0, -8), backed=True),
            ]
        self.draw(marks, "highlight")

    def _ellipse_at(self, point: Array | None) -> int:
        if self._shown is None or point is None:
            return -1
        _, panel, outlines = self._shown
        pixels = self.to_pixels
        centres = panel.ellipses.centres[:, None]
        inner = np.concatenate([centres, (centres + outlines) / 2, outlines], axis=1)
        distances = np.linalg.norm(pixels(inner) - pixels(point), axis=-1)
        # Of overlapping ellipses, the one whose centre is nearest wins.
        is_near = distances.min(axis=1) < theme.scaled(_HOVER_PIXELS)
        return int(np.where(is_near, distances[:, 0], np.inf).argmin()) if is_near.any() else -1

    def _probe_at(self, point: Array, as_second: bool) -> None:
        if self._shown:
            comparison, panel, _ = self._shown
            index = self._ellipse_at(point)
            xyz = (
                comparison.xyz[index]
                if index >= 0
                else from_floor(panel.space, point, comparison.lightness)
            )
            if (np.abs(xyz) < 100).all():
                self._probe.pick(sample(xyz), as_second)
            self.ellipse_hovered.emit(index)

    def _mark(self) -> None:
        if self._shown:
            space = self._shown[1].space
            mark_probe(self, self._probe.marked, lambda xyz: on_floor(space, xyz), D65)
