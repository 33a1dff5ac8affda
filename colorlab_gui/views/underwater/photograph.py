"""The photograph before and after."""

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.model.session import Session
from colorlab_gui.model.underwater.fading import Arriving
from colorlab_gui.views import theme
from colorlab_gui.views.plots.marks import Line, Mark, Text
from colorlab_gui.views.plots.spectrum import SpectrumPlot, spectrum_line
from colorlab_gui.views.underwater.common import UnderwaterPage
from colorlab_gui.views.widgets.dialogs import IMAGE_OUTPUTS, ask_to_save
from colorlab_gui.views.widgets.photograph import add_saving
from colorlab_gui.views.widgets.text import button

_LAYOUTS = {"wipe": "Wipe", "beside": "Side by side", "after": "Under water only"}


class PhotographPage(UnderwaterPage):
    id = "photograph"
    name = "Photograph"
    caption = (
        "The same picture in air and under water. Drag the divider; click a pixel for its spectrum."
    )
    export_name = "Save picture"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        form, model = self.form, self.model
        self.view = self.add_pictures("Photograph before and after", model.after)
        transmission = SpectrumPlot("Transmission", "Share of light", pickable=True)
        self.transmission = self.panel(
            "transmission", "Transmission", transmission, model.arriving, usual=False
        )

        self.add_dive_controls()
        view = form.fold("View")
        view.choice("layout", "Show", _LAYOUTS, "How before and after are compared.")
        view.buttons(
            "framing",
            button("Fit", self.view.show_whole, "Show the whole picture (Home)."),
            button("Full resolution", self.view.show_full_resolution, "One pixel for one (1)."),
        )
        add_saving(form, self.session, self.export)

        self.view.picked.connect(self._probe)
        self.transmission.picked.connect(self._move_edge)
        model.watch(self, lambda state: state.layout, lambda _: self._draw())
        self.redraw_on(self._draw, model.before, model.after)
        model.arriving.watch(self, self._draw_transmission)

    def _draw(self) -> None:
        before, after = self.model.before.result, self.model.after.result
        if after:
            is_paired = before and before.size == after.size and self.state.layout != "after"
            self.view.display(
                [before, after] if before and is_paired else [after],
                wiped=self.state.layout == "wipe",
            )

    def _draw_transmission(self, arriving: Arriving) -> None:
        conditions, colours = self.state.conditions, theme.current()
        name = f"From white at {arriving.metres:.1f} m"
        marks: list[Mark] = [spectrum_line(arriving.transmitted, colours.text, name=name)]
        if conditions.backscatter:
            marks.append(spectrum_line(arriving.veil, colours.series[0], name="Veil"))
        self.transmission.frame_values([arriving.transmitted, arriving.veil], most=np.inf)
        if conditions.method == "banded":
            edges = np.array([[(edge, 0), (edge, 1)] for edge in conditions.edges])
            marks.append(Line(edges, colours.warning, 2.5, name="Band edges: drag them"))
            marks += [
                Text((edge, 1), f"{edge:g}", colours.warning, (0, 0), (5, 0))
                for edge in conditions.edges
            ]
        self.transmission.draw(marks)

    def _move_edge(self, point: Array) -> None:
        if self.state.conditions.method == "banded":
            self.model.move_nearest_edge(float(round(point[0])))

    def _probe(self, index: int, place: Array, as_second: bool) -> None:
        self.probe_pixel(
            self.model.dive, place, as_second, is_after=index == len(self.view.previews) - 1
        )

    def export(self) -> None:
        stem = f"{self.session.photograph.shown.path.stem}-underwater"
        for path in ask_to_save(self, "Save picture", stem, IMAGE_OUTPUTS):
            self.model.save(path)
