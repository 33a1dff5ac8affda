"""The photograph several times over: in all ten waters, and by two methods."""

from functools import partial

from colorlab_gui.core.arrays import Array
from colorlab_gui.model.session import Session
from colorlab_gui.model.terms import CIEDE2000
from colorlab_gui.model.underwater.previews import TwoMethods
from colorlab_gui.model.underwater.state import UnderwaterState
from colorlab_gui.views.underwater import controls
from colorlab_gui.views.underwater.common import UnderwaterPage
from colorlab_gui.views.underwater.range_controls import add_range_source
from colorlab_gui.views.widgets.photograph import add_photograph_chooser
from colorlab_gui.views.widgets.text import tooltip


class WatersPage(UnderwaterPage):
    id = "waters"
    name = "Ten waters"
    caption = (
        "Jerlov's types, from the clearest ocean to the most turbid coast. Zoom one, and all "
        "follow."
    )

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.view = self.add_pictures("The photograph in ten waters", self.model.sheet)
        add_photograph_chooser(self.form, session)
        controls.add_distances(self.form)
        controls.add_depth(self.form)
        add_range_source(self.form.fold("A distance for each pixel"), session)
        controls.add_conditions(self.form, self.model)
        self.model.sheet.watch(self, self.view.display)
        self.view.picked.connect(self._probe)

    def _probe(self, index: int, place: Array, as_second: bool) -> None:
        if dive := self.model.dive:
            self.probe_pixel(
                dive.varied(water=self.model.jerlov_waters[index], visibility=None),
                place,
                as_second,
                is_after=True,
            )


def _compares(method: str, state: UnderwaterState) -> bool:
    return method in (state.conditions.method, state.other_method)


class MethodsPage(UnderwaterPage):
    id = "methods"
    name = "Methods"
    caption = "Three numbers do not fix a spectrum, so methods disagree. The map shows where."

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        form = self.form
        self.summary = self.headline()
        self.summary.setToolTip(tooltip(CIEDE2000.meaning))
        self.view = self.add_pictures("Two methods and their difference", self.model.comparison)
        add_photograph_chooser(form, session)
        controls.add_method(form)
        form.control("other_method")
        controls.add_water(form, self.model)
        controls.add_distances(form)
        add_range_source(form.fold("A distance for each pixel"), session)
        more = form.fold("Depth and options")
        controls.add_depth(more)
        controls.add_edges(more.group(partial(_compares, "banded")))
        controls.add_coordinates(more.group(partial(_compares, "channelwise")))
        controls.add_lights(form, self.model)
        controls.add_camera(form, self.model)
        controls.add_optics(form)
        self.model.comparison.watch(self, self._draw)
        self.view.picked.connect(self._probe)

    def _draw(self, result: TwoMethods) -> None:
        self.view.display([*result.previews, result.difference.preview])
        self.summary.setText(
            f"{CIEDE2000.name} over the part on show: mean {result.difference.mean:.2f}, largest "
            f"{result.difference.largest:.2f}."
        )

    def _probe(self, _index: int, place: Array, _as_second: bool) -> None:
        """One click gives both methods' colours, so that the Probe shows their difference."""
        if dive := self.model.dive:
            self.probe_pixel(dive, place, False, is_after=True)
            self.probe_pixel(
                dive.varied(method=self.state.other_method), place, True, is_after=True
            )
