"""What the pages of Underwater share."""

from typing import Any

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.underwater.dive import Dive
from colorlab_gui.model.session import Session
from colorlab_gui.model.tasks import Task
from colorlab_gui.model.underwater.distances import in_the_windows_words
from colorlab_gui.model.underwater.previews import sample_pixel
from colorlab_gui.model.underwater.state import UnderwaterState
from colorlab_gui.views.page import Page
from colorlab_gui.views.underwater import controls
from colorlab_gui.views.underwater.range_controls import add_range_source
from colorlab_gui.views.widgets.photograph import add_photograph_chooser, locate_button
from colorlab_gui.views.widgets.pictures import PictureView


class UnderwaterPage(Page[UnderwaterState]):
    def __init__(self, session: Session) -> None:
        super().__init__(session, session.underwater)
        self.model = session.underwater
        self.store.watch(
            self,
            lambda _: self.model.conditions.viewing,
            lambda seen: self.conditions.setText(f"White {seen.light.name} · {seen.sensor.name}"),
        )

    def warn_of_darkness(self) -> None:
        warning = self.headline("warning")
        self.store.watch(
            warning,
            lambda state: state.conditions.is_unlit,
            lambda is_unlit: warning.setText("It is night, and the strobe is off." * is_unlit),
        )

    def _warn_of_the_map(self) -> None:
        warning, distances = self.headline("warning"), self.model.distances

        def show() -> None:
            loaded = distances.loaded.result if distances.needs_reading else None
            warning.setText(" ".join(map(in_the_windows_words, loaded.warnings if loaded else ())))

        self.redraw_on(show, distances.loaded, self.model)

    def add_pictures(self, name: str, result: Task[Any]) -> PictureView:
        """The main panel, as a view of the photograph."""
        self.warn_of_darkness()
        self._warn_of_the_map()
        model, remedy = self.model, locate_button(self, self.session)
        self.needs(
            self.session.photograph.loaded,
            model.source,
            model.distances.loaded,
            result,
            remedy=remedy,
        )
        return self.panel(
            "pictures", "Pictures", PictureView(name, model.field("framing"), model.window)
        )

    def add_dive_controls(self) -> None:
        """The photograph, and everything about its dive."""
        form, model = self.form, self.model
        add_photograph_chooser(form, self.session)
        controls.add_presets(form, model)
        controls.add_water(form, model)
        controls.add_distances(form)
        controls.add_depth(form)
        add_range_source(form.fold("A distance for each pixel"), self.session)
        controls.add_conditions(form, model)

    def probe_pixel(
        self, dive: Dive | None, place: Array, as_second: bool, *, is_after: bool
    ) -> None:
        if dive:
            row = min(int(place[1]), dive.picture.height - 1)
            column = min(int(place[0]), dive.picture.width - 1)
            self.session.probe.pick_pixel(
                lambda: sample_pixel(dive, row, column, is_after=is_after), as_second
            )
