"""The camera from behind, with the strobe that the user drags about it."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QWheelEvent

from colorlab_gui.core.underwater.conditions import STROBE_RIGHT, STROBE_UP
from colorlab_gui.model.store import listen
from colorlab_gui.model.underwater.model import UnderwaterModel
from colorlab_gui.views import theme
from colorlab_gui.views.plots.marks import Area, Dots, Line, Text, rectangle
from colorlab_gui.views.plots.plot import Plot
from colorlab_gui.views.widgets.text import tooltip

_BESIDE_LENS_METRES = 0.1


class StrobePlot(Plot):
    def __init__(self, model: UnderwaterModel) -> None:
        super().__init__("The strobe's place", equal=True, pickable=True)
        self.setFixedHeight(theme.scaled(240))
        self.setToolTip(
            tooltip("The camera from behind, in metres. Drag the strobe, or use the arrow keys.")
        )
        self.set_title("Drag the strobe")
        self._model = model
        self.frame((STROBE_RIGHT.low, STROBE_RIGHT.high), (STROBE_UP.low, STROBE_UP.high))
        self.picked.connect(lambda point: model.place_strobe(*point.tolist()))
        listen(model.changed, self, self._draw)
        self._draw()

    def pinch(self, factor: float, place: QPointF) -> None:
        """It always shows the strobe's whole reach."""

    def wheelEvent(self, event: QWheelEvent) -> None:
        """The wheel scrolls the controls that it stands among."""
        event.ignore()

    def _draw(self) -> None:
        sea, colours = self._model.conditions.sea, theme.current()
        if not (strobe := sea.strobe):
            return
        place = np.array([strobe.right, strobe.up])
        self._last_pick = place
        self.draw(
            [
                Line(np.array([(0, 0), place]), colours.muted, 3),
                Area([rectangle((-0.13, -0.09), (0.13, 0.09))], colours.text),
                Dots(np.zeros((1, 2)), colours.canvas, 7, ringed=False),
                Dots(place[None], colours.warning, 20),
                Text((0, -0.1), "Camera", colours.muted, (0.5, 0), (0, 4), gives_way=True),
            ]
        )
        beside = replace(strobe, right=_BESIDE_LENS_METRES, up=0)
        share = strobe.glare(sea.medium) / beside.glare(sea.medium)
        self.set_notes(f"Backscatter: {share:.0%} of that beside the lens")
