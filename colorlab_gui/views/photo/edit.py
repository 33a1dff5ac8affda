"""Editing in Lch(py), live in the picture and the cloud."""

from functools import partial

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.photo import editing
from colorlab_gui.model import slider_colours
from colorlab_gui.model.photo.subject import Subject
from colorlab_gui.model.probe.model import EXAMPLE
from colorlab_gui.model.session import Session
from colorlab_gui.model.store import listen
from colorlab_gui.views.photo.cloud_view import CloudView
from colorlab_gui.views.photo.common import PhotoPage
from colorlab_gui.views.view3d.controls import add_camera_controls
from colorlab_gui.views.widgets import keys
from colorlab_gui.views.widgets.photograph import add_photograph_chooser, add_saving
from colorlab_gui.views.widgets.text import button


class EditPage(PhotoPage):
    id = "edit"
    name = "Edit"
    caption = "Each slider moves one coordinate of Lch(py), and leaves the other two as they were."
    export_name = "Save picture"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        form, model, edit = self.form, self.model, self.model.field("edit")
        self.picture = self.panel(
            "picture", "Photograph", self.make_pictures("The edited photograph")
        )
        self.cloud = self.panel(
            "cloud", "Cloud", CloudView(model, session.probe), model.cage, model.cloud
        )
        self.needs_photograph(model.picture)

        add_photograph_chooser(form, session)
        colours = {
            name: partial(self._slider_colours, name) for name in ("lightness", "strength", "hue")
        }
        form.slider(edit.at("lightness"), colours=colours["lightness"])
        for second, quantity in (("chroma", editing.CHROMA), ("saturation", editing.SATURATION)):
            group = form.group(lambda state, second=second: state.edit.second == second)  # type: ignore[misc]
            group.slider(edit.at("strength"), quantity, colours["strength"])
        form.slider(edit.at("hue"), colours=colours["hue"])
        form.buttons(
            "reset",
            button("Undo", session.document.history.undo, keys.named("Ctrl+Z")),
            button("Reset all", lambda: edit.set(edit.default), "Back to the original."),
        )
        method = form.fold("What stays fixed")
        method.choice(
            edit.at("second"),
            "Edit",
            {"chroma": "L, chroma, hue", "saturation": "L, saturation, hue"},
            "Saturation is chroma over lightness, so only one of them can stay as lightness changes.",
        )
        method.note(
            "Colours pushed out of the cage come back to it with their lightness and hue kept."
        )
        add_camera_controls(form.fold("View"), model.field("camera"))
        add_saving(form, self.session, self.export)
        self.redraw_on(self._draw, model.original, model.picture)
        listen(session.probe.changed, self, form.update)
        self.picture.picked.connect(self._probe)

    def _slider_colours(self, parameter: str, values: Array) -> Array:
        """What becomes of the probe's colour, or of an example."""
        colour = self.session.probe.state.first or EXAMPLE
        return slider_colours.of_edits(colour, self.state.edit, parameter, values)

    def _draw(self) -> None:
        before, after = self.model.original.result, self.model.picture.result
        if before and after and before.size == after.size and self.state.page == self.id:
            self.picture.display([before, after], wiped=True)

    def _probe(self, index: int, place: Array, as_second: bool) -> None:
        if subject := self.model.subject:
            self.probe_pixel(subject if index else Subject(subject.pyramid), place, as_second)
