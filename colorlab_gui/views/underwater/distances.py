"""The photograph's distances: painting them, and seeing them as a map."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
from PySide6.QtGui import QPainter

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.underwater.range_sources import STROKE_DISTANCE
from colorlab_gui.core.underwater.sea import FARTHEST_METRES
from colorlab_gui.files.distances import WRITABLE_MAPS
from colorlab_gui.model.session import Session
from colorlab_gui.model.underwater.state import UnderwaterState
from colorlab_gui.views import theme
from colorlab_gui.views.underwater import controls
from colorlab_gui.views.underwater.common import UnderwaterPage
from colorlab_gui.views.underwater.range_controls import add_range_source
from colorlab_gui.views.widgets import painting
from colorlab_gui.views.widgets.boxes import row
from colorlab_gui.views.widgets.dialogs import ask_to_save
from colorlab_gui.views.widgets.lettering import Lettering, text_box
from colorlab_gui.views.widgets.photograph import add_photograph_chooser
from colorlab_gui.views.widgets.slider import Slider
from colorlab_gui.views.widgets.text import icon_button


def _stroke_count(state: UnderwaterState) -> int:
    return len(state.range_source.strokes) * state.range_source.is_estimate


class DistancesPage(UnderwaterPage):
    id = "distances"
    name = "Distances"
    caption = (
        "Water shows through distance. Set a distance, and paint a stroke on what is that far away."
    )
    export_name = "Save the map"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        form, model = self.form, self.model
        self.summary = self.headline()
        self.view = self.add_pictures("The photograph and its distances", model.range_sheet)
        self.view.is_brushing = self.view.brushes_all = True
        self.view.decoration = self._paint_strokes

        add_photograph_chooser(form, session)
        form.group(lambda state: not state.paints_open_water).slider("brush")
        form.control("paints_open_water")
        add_range_source(form, session)
        controls.add_distances(form)
        self._stroke_form, self._stroke_rows = form.group(), 0
        self.redraw_on(self._add_stroke_rows, model, model.drafting)
        clear = partial(model.field("range_source", "strokes").set, ())
        form.group(lambda state: _stroke_count(state) > 0).button(
            "range_source.strokes", "Clear the strokes", clear, "Undo brings them back."
        )
        dive = form.fold("The dive")
        controls.add_presets(dive, model)
        controls.add_water(dive, model)
        controls.add_depth(dive)
        form.fold("Save").button(
            "export",
            "Save the map…",
            self.export,
            "Float metres at the picture's size; open water is 200.",
        )

        self.redraw_on(self._draw, model.unpainted, model.range_sheet)
        model.field("range_source").watch(self, lambda _: self.view.update())
        self.view.brushed.connect(self._brush)

    def _draw(self) -> None:
        before, sheet = self.model.unpainted.result, self.model.range_sheet.result
        if before and sheet and before.size == sheet.previews[0].size:
            self.view.display([before, *sheet.previews])
            self.summary.setText(f"Distances in use: {sheet.description}")

    def _brush(self, place: Array, is_new: bool) -> None:
        self.model.distances.paint(place / self.view.previews[0].size, is_new)

    def _add_stroke_rows(self) -> None:
        """Building a row would hold up a stroke, so it waits for the stroke's end, and is then kept."""
        while self._stroke_rows < _stroke_count(self.state) and not self.model.drafting.state:
            self._add_stroke_row(self._stroke_rows)
            self._stroke_rows += 1

    def _add_stroke_row(self, index: int) -> None:
        strokes = self.model.field("range_source", "strokes")
        quantity = replace(STROKE_DISTANCE, label=f"Stroke {index + 1}")
        slider = Slider(quantity, UnderwaterState.brush, strokes.at(index, "metres").set)
        remove = icon_button(
            "close",
            f"Remove stroke {index + 1}",
            partial(self.model.distances.remove_stroke, index),
        )
        holder = self._stroke_form.group(lambda state: index < _stroke_count(state))
        holder.add(row((slider, 1), remove, spacing=2), "range_source.strokes", "Strokes")
        strokes.watch(
            slider, lambda own: slider.display(own[index].metres) if index < len(own) else None
        )

    def _paint_strokes(
        self, painter: QPainter, index: int, to_view: Callable[[Array], Array]
    ) -> None:
        if index == len(self.view.previews) - 1:
            return
        source, size, font = (
            self.state.range_source,
            self.view.previews[0].size,
            theme.font(0.85, bold=True),
        )
        strokes = [
            (k, each)
            for k, each in enumerate(source.strokes, 1)
            if each.points and source.is_estimate
        ]
        lines = [to_view(np.array(each.points) * size) for _, each in strokes]
        for colour, width in (("#000000", 6.5), ("#ffffff", 3.5)):
            painter.setPen(painting.pen(colour, width))
            for points in lines:
                painter.drawPolyline(painting.polygon(np.vstack([points, points[-1] + 0.01])))
        lettering = Lettering(painter, painter.clipBoundingRect())
        for (number, stroke), points in zip(strokes if index == 0 else [], lines, strict=False):
            text = f"{number}: " + (
                "open water" if stroke.metres >= FARTHEST_METRES else f"{stroke.metres:g} m"
            )
            boxes = [
                lettering.inside(text_box(font, points[end], text, (0.5, side)))
                for end in (-1, 0)
                for side in (-0.4, 1.4)
            ]
            lettering.write(font, boxes, text, theme.current().text, backed=True)

    def export(self) -> None:
        stem = f"{self.session.photograph.shown.path.stem}_distance"
        for path in ask_to_save(self, "Save the map", stem, WRITABLE_MAPS):
            self.model.distances.save(self.model.dive, path)
