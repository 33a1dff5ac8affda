"""The photograph beside its cloud of colours."""

from collections.abc import Callable

from PySide6.QtGui import QPainter

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.solids.registry import SOLIDS
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.model import slider_colours
from colorlab_gui.model.session import Session
from colorlab_gui.views.photo.cloud_view import CloudView
from colorlab_gui.views.photo.common import PhotoPage, paint_strokes
from colorlab_gui.views.view3d.controls import add_camera_controls


class CloudPage(PhotoPage):
    id = "cloud"
    name = "Cloud"
    caption = (
        "Every point is a pixel. Brush the photograph to light up its colours, or move a section."
    )

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        form, model, highlight = self.form, self.model, self.model.field("highlight")
        self.cloud = self.panel(
            "cloud", "Cloud", CloudView(model, session.probe), model.cage, model.cloud
        )
        self.picture = self.panel("picture", "Photograph", self.make_pictures("The photograph"))
        self.picture.decoration = self._paint_strokes
        self.needs_photograph(session.underwater.distances.loaded, model.picture)

        self.add_subject_controls()
        form.choice("space", "Space", SPACES, "Where the cloud is drawn.")
        solids = {each.id: each for each in self.catalogue[SOLIDS]}
        form.choice("solid", "Inside", {None: "No solid", **solids}, "A cage around the cloud.")
        brushing = form.fold("Brush")
        brushing.choice(
            "tool",
            "Mouse",
            {"brush": "Paint a region", "probe": "Pan, and pick colours"},
            "What the left button does on the photograph. The middle button always pans.",
        )
        brushing.slider("brush")
        brushing.button(
            "highlight.strokes",
            "Clear the brush",
            lambda: highlight.at("strokes").set(()),
            "Light up the whole cloud again.",
        )
        section = form.fold("Section and gamut")
        section.choice(
            highlight.at("section"),
            "Section",
            {"none": "None", "lightness": "One lightness", "hue": "One hue"},
            "Only its pixels keep their colour.",
        )
        section.group(when=lambda state: state.highlight.section == "lightness").slider(
            highlight.at("lightness"), colours=slider_colours.greys
        )
        section.group(when=lambda state: state.highlight.section == "hue").slider(
            highlight.at("hue"),
            colours=lambda degrees: slider_colours.hues(
                self.catalogue[SPACES][self.state.space], degrees
            ),
        )
        section.group(when=lambda state: state.highlight.section != "none").slider(
            highlight.at("thickness")
        )
        section.choice(
            highlight.at("outside"),
            "Outside",
            {"": "No gamut", **solids},
            "Marks the pixels that this gamut lacks.",
        )
        self.share = self.headline()
        add_camera_controls(form.fold("View"), model.field("camera"))

        model.picture.watch(
            self,
            lambda preview: self.picture.display([preview]) if self.state.page == self.id else None,
        )
        model.field("tool").watch(
            self, lambda tool: setattr(self.picture, "is_brushing", tool == "brush")
        )
        highlight.at("strokes").watch(self, lambda _: self.picture.update())
        self.picture.brushed.connect(
            lambda place, is_new: model.brush(highlight.at("strokes"), place, is_new)
        )
        self.picture.picked.connect(
            lambda _, place, as_second: self.probe_pixel(model.subject, place, as_second)
        )
        self.redraw_on(self._tell_share, model, model.outside)

    def _paint_strokes(
        self, painter: QPainter, _index: int, to_view: Callable[[Array], Array]
    ) -> None:
        paint_strokes(
            painter,
            to_view,
            self.state.highlight.strokes,
            max(self.picture.previews[0].size),
            numbered=False,
        )

    def _tell_share(self) -> None:
        self.share.setText(self.share_outside(self.state.highlight.outside))
