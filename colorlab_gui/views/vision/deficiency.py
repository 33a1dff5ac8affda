"""A photograph, a palette, the diagram and the solid, with one kind of cone shifted or missing."""

from functools import partial
from typing import Any

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.model.photo.subject import Subject
from colorlab_gui.model.session import Session
from colorlab_gui.model.tasks import Task
from colorlab_gui.model.terms import CIEDE2000, Term
from colorlab_gui.model.vision.deficiency import TYPICAL, SeenSolid, seen_palette
from colorlab_gui.views.page import Content
from colorlab_gui.views.plots.chromaticity import ChromaticityPlot
from colorlab_gui.views.plots.probe import mark_probe
from colorlab_gui.views.view3d.controls import add_camera_controls
from colorlab_gui.views.view3d.solids_view import Layer, SolidsView
from colorlab_gui.views.vision.common import VisionPage, diagram
from colorlab_gui.views.vision.confusion import draw_confusion
from colorlab_gui.views.vision.rows import draw_rows
from colorlab_gui.views.widgets.dialogs import COLOUR_LISTS, IMAGE_OUTPUTS, ask_to_open, ask_to_save
from colorlab_gui.views.widgets.grid import ViewGrid
from colorlab_gui.views.widgets.photograph import add_photograph_chooser, add_saving, locate_button
from colorlab_gui.views.widgets.pictures import PictureView


class DeficiencyPage(VisionPage):
    id = "deficiency"
    name = "Deficiency"
    caption = "With one kind of cone shifted or missing, colours that differ come to look alike."
    export_name = "Save picture"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        model, loaded = self.model, session.photograph.loaded
        view = PictureView("The photograph as it is seen", model.field("framing"), model.window)
        self.view = self._subject("photograph", view, loaded, model.seen)
        self.board.panels[0].holder.offer(locate_button(self, session))
        self.palette_plot = self._subject("palette", diagram("The palette as it is seen"))
        lines = ViewGrid("Confusion lines", lambda k: ChromaticityPlot(f"Diagram {k + 1}"), 2)
        self.lines = self._subject("lines", lines)
        solid = SolidsView("The sRGB solid as it is seen", model.field("camera"), session.probe)
        self.solid = self._subject("solid", solid, model.solid)
        self._add_controls()
        model.seen.watch(self, self.view.display)
        model.solid.watch(self, self._draw_solid)
        self.view.picked.connect(self._probe)
        model.watch(self, lambda state: (state.subject, state.deficiency), lambda _: self._draw())
        self.redraw_on(self._draw, session.probe)

    def _subject(self, name: str, content: Content, *tasks: Task[Any]) -> Content:
        return self.panel(
            name, name.capitalize(), content, *tasks, when=lambda state: state.subject == name
        )

    def _add_controls(self) -> None:
        form, model = self.form, self.model
        form.control("subject")
        form.control(model.field("deficiency", "kind"))
        form.slider(model.field("deficiency", "severity"))
        pictured, listed, solid = (
            form.group(partial(lambda name, state: state.subject == name, each))
            for each in ("photograph", "palette", "solid")
        )
        add_photograph_chooser(pictured, self.session)
        add_saving(pictured, self.session, self.export)
        listed.button(
            "palette",
            "Open a palette…",
            self._open_palette,
            "Or drop one, or type colours into the Probe's list.",
        )
        solid.choice("space", "Space", SPACES, "Where the solid is drawn and measured.")
        add_camera_controls(solid.fold("View"), model.field("camera"))

    def _draw(self) -> None:
        deficiency, probe = self.state.deficiency, self.session.probe
        source = "Brettel, Viénot and Mollon" if deficiency.severity == 1 else "Machado et al."
        self.conditions.setText(f"By the model of {source}")
        if self.state.subject == "lines":
            draw_confusion(self.lines.views, deficiency)
            for plot in self.lines.views:
                mark_probe(plot, probe.marked, plot.project, D65)
        elif self.state.subject == "palette":
            seen = seen_palette(probe.state.palette, deficiency)
            rows = dict(zip((TYPICAL, deficiency.name), seen.xyz, strict=True))
            draw_rows(self.palette_plot, rows, seen.names, is_named=True)
            words = (
                "Hardest to tell apart: {} and {}, with a difference of {:.1f} in place of {:.1f}"
            )
            self.palette_plot.set_notes(
                Term(words.format(*seen.nearest), CIEDE2000.meaning) if seen.nearest else ""
            )

    def _draw_solid(self, solid: SeenSolid) -> None:
        self.solid.title = f"{solid.share:.0%} of the volume in {solid.space.name} is left"
        layers = (
            Layer(solid.seen, "surface", solid.name),
            Layer(solid.typical, "wireframe", TYPICAL),
        )
        self.solid.display(solid.space, layers)

    def _probe(self, index: int, place: Array, as_second: bool) -> None:
        if pyramid := self.model.pyramid:
            subject = Subject(pyramid, self.state.deficiency if index else None)
            self.session.probe.pick_pixel(lambda: subject.sample_at(place), as_second)

    def _open_palette(self) -> None:
        for path in ask_to_open(self, "Open a palette", COLOUR_LISTS):
            self.session.open_colours(path)

    def export(self) -> None:
        stem = f"{self.session.photograph.shown.path.stem}-{self.state.deficiency.kind}"
        for path in ask_to_save(self, "Save picture", stem, IMAGE_OUTPUTS):
            self.model.save(path)
