"""A photograph against a gamut, and the ways to bring it inside."""

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.display import display_rgb
from colorlab_gui.core.photo.gamut_mapping import METHODS
from colorlab_gui.core.solids.registry import SOLIDS
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.model.session import Session
from colorlab_gui.model.terms import CIEDE2000
from colorlab_gui.views.photo.cloud_view import CloudView
from colorlab_gui.views.photo.common import PhotoPage
from colorlab_gui.views.view3d.controls import add_camera_controls
from colorlab_gui.views.view3d.items import Arrows
from colorlab_gui.views.widgets.gamut_files import gamut_opener
from colorlab_gui.views.widgets.photograph import add_saving
from colorlab_gui.views.widgets.table import Cell, Table, number

_EXPLANATIONS = {
    "clip": "Each RGB channel is cut to its range, or else the nearest colour is taken.",
    "chroma": "Chroma falls until the colour fits. CIELAB's lightness and hue stay if they can.",
    "relative": "The profile's own clipping, after black is mapped to the device's black.",
    "perceptual": "The profile squeezes all colours, so that those outside stay apart.",
    "saturation": "The profile keeps colours vivid, at the cost of their hue and lightness.",
}


class ProofPage(PhotoPage):
    id = "gamut"
    name = "Gamut"
    caption = "What a printer or a screen cannot show, and where each method moves those colours."
    export_name = "Save picture"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        form, model, proof = self.form, self.model, self.model.field("proof")
        self.share = self.headline()
        self.view = self.panel("pictures", "Pictures", self.make_pictures("The proofs"))
        cloud = CloudView(model, session.probe, is_close=True)
        self.cloud = self.panel("cloud", "Cloud", cloud, model.cage, model.cloud, model.moves)
        self.table = self.panel("changes", "Changes", Table("Changes"), model.moves, usual=False)
        self.needs_photograph(session.underwater.distances.loaded, model.proofs)

        self.add_subject_controls()
        solid = proof.at("solid")
        form.choice(solid, "Gamut", SOLIDS, "Any solid, or drop your own profile or measurement.")
        form.add(gamut_opener(session, "Open a profile or measurement…"))
        form.group(
            lambda state: "intent" in self.catalogue[SOLIDS][state.proof.solid].uses
        ).control(session.gamuts.field("options", "intent"))
        self._methods = form.choice(
            proof.at("method"),
            "Arrows of",
            METHODS,
            "The method that is drawn in the cloud, and saved.",
        )
        self._explanation = form.note()
        view = form.fold("View")
        view.choice(proof.at("space"), "Space", SPACES, "Where the cloud is drawn.")
        add_camera_controls(view, model.field("camera"))
        add_saving(form, session, self.export)

        model.proofs.watch(self, self.view.display)
        self.view.picked.connect(self._probe)
        self.redraw_on(
            lambda: self.share.setText(self.share_outside(solid.value)), model, model.outside
        )
        self.redraw_on(self._draw_moves, model.moves, model.cage, model.cloud)
        proof.at("method").watch(self, lambda _: self._draw_moves())

    def _draw_moves(self) -> None:
        if not (moves := self.model.moves.result):
            return
        method = self.state.proof.method if self.state.proof.method in moves else "clip"
        self._methods.offer({each: METHODS[each] for each in moves})
        self._methods.display(method)
        self._explanation.setText(_EXPLANATIONS[method])
        if self.cloud.frame:
            ends = moves[method].ends
            self.cloud.show_overlays(
                [Arrows(self.cloud.frame.place(ends, D65), display_rgb(ends[0]))]
            )
        header = [
            Cell("Method"),
            Cell("Pixels\nchanged", help="By more than 1 CIEDE2000, of an even sample."),
            *(
                Cell(f"{each} change\n(CIEDE2000)", help=CIEDE2000.meaning)
                for each in ("Mean", "Largest")
            ),
        ]
        rows = [
            [
                Cell(METHODS[key], help=_EXPLANATIONS[key]),
                number(100 * each.share_changed, 1, "%"),
                number(each.mean, 2),
                number(each.largest, 1),
            ]
            for key, each in moves.items()
        ]
        self.table.display(header, rows)

    def _probe(self, index: int, place: Array, as_second: bool) -> None:
        methods = {name: key for key, name in METHODS.items()}
        method = methods.get(self.view.previews[index].title)
        self.probe_pixel(
            self.model.proofed(method) if method else self.model.subject, place, as_second
        )
