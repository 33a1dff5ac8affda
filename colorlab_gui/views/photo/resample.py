"""Blur, resize, rotate and blend, in a linear space and in two that are not."""

from pathlib import Path

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.imaging.pyramid import Pyramid, Window
from colorlab_gui.core.photo.resampling import Resampling
from colorlab_gui.files.images import READABLE, SAMPLES
from colorlab_gui.model.photo.comparison import SUBJECTS, ResamplingComparison
from colorlab_gui.model.photo.subject import Subject
from colorlab_gui.model.session import Session
from colorlab_gui.model.store import Store
from colorlab_gui.model.terms import CIEDE2000
from colorlab_gui.views.photo.common import PhotoPage
from colorlab_gui.views.widgets.dialogs import ask_to_open
from colorlab_gui.views.widgets.photograph import add_photograph_chooser, add_saving
from colorlab_gui.views.widgets.pictures import PictureView
from colorlab_gui.views.widgets.table import Cell, Table, number

# Each pattern opens on the operation that it is made to show.
_DEMONSTRATIONS = {"edge": Resampling(blur=4.0), "checkerboard": Resampling(resize=0.5)}
_CHOOSE = "?"


class ResamplePage(PhotoPage):
    id = "resample"
    name = "Resample"
    caption = (
        "Light adds in Lpy. Averaging sRGB or CIELAB numbers instead loses light at every edge."
    )
    export_name = "Save picture"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        form, model, how = self.form, self.model, self.model.field("resampling")
        view = PictureView("Resampled three ways", model.field("framing"), Store(Window(), self))
        self.view = self.panel("pictures", "Pictures", view)
        self.table = self.panel("light", "Light kept", Table("Light kept", size=0.92))
        self.needs_photograph(model.partner, model.comparison)

        form.choice(
            "resampled",
            "Picture",
            SUBJECTS,
            "A test pattern, or the photograph.",
            self._choose_subject,
        )
        add_photograph_chooser(
            form.group(when=lambda state: state.resampled in ("photograph", "detail")), session
        )
        form.slider(how.at("blur"), default=0.0)
        form.slider(how.at("resize"))
        form.slider(how.at("rotation"))
        blending = form.fold("Blend")
        blending.slider(how.at("blend"))
        self._partners = blending.choice(
            "partner", "Blend with", {}, "It is cut to the same proportions.", self._choose_partner
        )
        model.field("partner").watch(self, self._list_partners)
        add_saving(form, self.session, self.export).note(
            "The Lpy result is saved, at full size. The whole photograph is previewed from a "
            "reduced copy; its middle shows the true pixels."
        )
        model.comparison.watch(self, self._draw)
        self.view.picked.connect(self._probe)

    def _choose_subject(self, name: str) -> None:
        self.model.update(
            resampled=name, resampling=_DEMONSTRATIONS.get(name, self.state.resampling)
        )

    def _list_partners(self, partner: str) -> None:
        options = {"": "Its mirror image"} | SAMPLES
        self._partners.offer({partner: Path(partner).name} | options | {_CHOOSE: "Another file…"})
        self._partners.display(partner)

    def _choose_partner(self, source: str) -> None:
        self._partners.display(self.state.partner)
        for chosen in (
            map(str, ask_to_open(self, "Blend with", {"Photographs": READABLE}))
            if source == _CHOOSE
            else [source]
        ):
            self.model.update(partner=chosen)

    def _draw(self, result: ResamplingComparison) -> None:
        self.view.display(result.previews, columns=3)
        rows: list[list[Cell | str]] = [
            [
                name,
                number(luminance, 4),
                number(100 * luminance / (result.luminances["Lpy"] or 1), 1, "%"),
                number(result.errors[name], 2),
            ]
            for name, luminance in result.luminances.items()
        ]
        self.table.display(
            [
                "Done in",
                f"Mean luminance\n(was {result.original_luminance:.4f})",
                "Light\nkept",
                Cell(
                    "Mean error\n(CIEDE2000)", help=f"From the result in Lpy. {CIEDE2000.meaning}"
                ),
            ],
            rows,
        )

    def _probe(self, index: int, place: Array, as_second: bool) -> None:
        """A difference map stands for the picture above it."""
        if result := self.model.comparison.result:
            picture, box = (
                result.results[index if index < 4 else index - 3],
                result.previews[index].tiles[0].box,
            )
            self.probe_pixel(
                Subject(Pyramid(picture)), (place - box[:2]) * picture.width / box[2], as_second
            )
