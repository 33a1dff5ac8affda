"""The results of the Photo workspace, and saving them."""

from dataclasses import replace
from pathlib import Path

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.ellipses.noise import CameraNoise
from colorlab_gui.core.imaging.picture import Picture
from colorlab_gui.core.imaging.pyramid import Pyramid, Window
from colorlab_gui.core.photo.editing import Recolouring
from colorlab_gui.core.photo.resampling import resample
from colorlab_gui.core.progress import Progress
from colorlab_gui.core.solids.registry import SOLIDS
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spaces.rgb import standard_primaries
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.core.spectra.curves import LIGHTS
from colorlab_gui.core.spectral_models import smooth_model
from colorlab_gui.model.arrangement import Arrangement, arrange_under_d65
from colorlab_gui.model.gamuts import GamutsModel
from colorlab_gui.model.photo import cloud
from colorlab_gui.model.photo.channels import channel_previews
from colorlab_gui.model.photo.cloud import Limit, PixelCloud, Slab
from colorlab_gui.model.photo.comparison import ResamplingComparison, compare_resamplings, pattern
from colorlab_gui.model.photo.construction import Construction, construction
from colorlab_gui.model.photo.generated import MarkedPicture, generated_picture
from colorlab_gui.model.photo.light_search import Finding, find_light
from colorlab_gui.model.photo.proofs import Moves, moves, proof_previews, proofed
from colorlab_gui.model.photo.state import PhotoState
from colorlab_gui.model.photo.strokes import (
    MOST_REGIONS,
    Stroke,
    continued,
    next_region,
    stroke_point,
)
from colorlab_gui.model.photo.subject import InGamut, Subject
from colorlab_gui.model.pictures.photograph import (
    Photograph,
    PhotographModel,
    PhotographState,
    load,
    tell_warnings,
)
from colorlab_gui.model.pictures.preview import Preview, render_preview
from colorlab_gui.model.store import Field, Store
from colorlab_gui.model.tasks import Call, Model, Services
from colorlab_gui.model.underwater.model import UnderwaterModel

_CLOUDED = "cloud", "edit", "gamut"
_TITLES = {"photograph": "", "edited": "Edited", "underwater": "Under water"}
_NO_MORE_REGIONS = (
    f"All {MOST_REGIONS} regions are in use. Shift-drag to add to the last one, undo a stroke, or "
    "clear the regions."
)


def _marked_and_corrected(
    name: str, pyramid: Pyramid, window: Window, finding: Finding, progress: Progress
) -> list[Preview]:
    correction = finding.correction
    previews = [render_preview(name, pyramid, window, None, progress)]
    if correction is None:
        return [*previews, replace(previews[0], title="Not corrected")]
    title = "Roughly corrected" if finding.is_rough else "Corrected"
    return [
        *previews,
        render_preview(title, pyramid, window, Recolouring(correction).effect, progress),
    ]


class PhotoModel(Model[PhotoState]):
    def __init__(
        self,
        services: Services,
        photograph: PhotographModel,
        underwater: UnderwaterModel,
        gamuts: GamutsModel,
        noise: Store[CameraNoise],
    ) -> None:
        super().__init__(PhotoState(), services)
        self.photograph, self._underwater, self._noise = photograph, underwater, noise
        self._gamuts, self._is_stroke_begun = gamuts, False
        self.window = Store(Window(), self)
        self.cloud = self.page_task(_CLOUDED, self._plan_cloud)
        self.cage = self.page_task(_CLOUDED, self._plan_cage)
        self.picture = self.page_task(("cloud", "edit"), self._plan_picture)
        self.outside = self.page_task(_CLOUDED, self._plan_outside, "Counting the pixels")
        self.proofs = self.page_task("gamut", self._plan_proofs)
        self.moves = self.page_task("gamut", self._plan_moves)
        self.original = self.page_task("edit", self._plan_original)
        self.channels = self.page_task("channels", self._plan_channels)
        self.partner = self.page_task("resample", self._plan_partner, "Opening the other picture")
        tell_warnings(self.partner, services.notices)
        self.comparison = self.page_task("resample", self._plan_comparison)
        self.construction = self.page_task("lpy", self._plan_construction)
        self.generated = self.page_task("light", self._plan_generated)
        self.finding = self.page_task("light", self._plan_finding)
        self.corrected = self.page_task("light", self._plan_corrected)
        self.follow(
            photograph.loaded,
            underwater,
            underwater.source,
            underwater.distances.loaded,
            gamuts,
            noise,
            self.window,
        )

    def drafted(self, state: PhotoState) -> object:
        chosen = state.highlight
        return state.edit, chosen.lightness, chosen.hue, chosen.thickness, state.search.noise

    @property
    def _window(self) -> Window:
        return self.drafting.of(self.window.state)

    @property
    def _pyramid(self) -> Pyramid | None:
        loaded = self.photograph.loaded.result
        return loaded.pyramid if loaded else None

    @property
    def source(self) -> str:
        return "edited" if self.state.page == "edit" else self.state.source

    @property
    def space(self) -> Space:
        state = self.state
        own = {"edit": "lch-py", "gamut": state.proof.space}
        return self.catalogue[SPACES][own.get(state.page, state.space)]

    @property
    def subject(self) -> Subject | None:
        if self.state.page == "edit" and self._pyramid:
            return Subject(
                self._pyramid, InGamut(self.state.edit, self.state.gamut, self._pyramid.full.peak)
            )
        if self.source == "underwater":
            dive, pyramid = self._underwater.dive, self._underwater.source.result
            return Subject(pyramid, dive) if dive and pyramid else None
        return (
            Subject(self._pyramid, self.state.edit if self.source == "edited" else None)
            if self._pyramid
            else None
        )

    @property
    def slab(self) -> Slab | None:
        chosen = self.state.highlight
        if chosen.section == "none" or self.state.page != "cloud":
            return None
        return Slab(
            self.space,
            chosen.section,
            chosen.hue if chosen.section == "hue" else chosen.lightness,
            chosen.thickness,
        )

    @property
    def _gamut(self) -> Limit | None:
        """Adjustable solids are as Gamuts has them."""
        state = self.state
        key = {"cloud": state.highlight.outside, "gamut": state.proof.solid}.get(state.page)
        solid = self.catalogue[SOLIDS][key] if key else None
        return Limit(solid, solid.own_options(self._gamuts.options)) if solid else None

    def _plan_proofs(self) -> Call[list[Preview]] | None:
        subject, limit = self.subject, self._gamut
        return (
            Call(proof_previews, subject, limit, self.state.proof.method, self.window.state)
            if subject and limit
            else None
        )

    def _plan_moves(self) -> Call[dict[str, Moves]] | None:
        subject, limit = self.subject, self._gamut
        return Call(moves, subject, limit) if subject and limit else None

    def proofed(self, method: str) -> Subject | None:
        subject, limit = self.subject, self._gamut
        return proofed(subject, limit, method) if subject and limit else None

    def _plan_cloud(self) -> Call[PixelCloud] | None:
        subject = self.subject
        strokes = self.state.highlight.strokes if self.state.page == "cloud" else ()
        return (
            Call(cloud.cloud, subject, self.space, strokes, self.slab, self._gamut)
            if subject
            else None
        )

    def _plan_cage(self) -> Call[Arrangement] | None:
        state = self.state
        solid = {"edit": state.gamut, "gamut": state.proof.solid}.get(state.page, state.solid)
        solids = [self.catalogue[SOLIDS][solid]] if solid else []
        return (
            Call(arrange_under_d65, solids, self._gamuts.options, self.space)
            if self.subject
            else None
        )

    def _plan_picture(self) -> Call[Preview] | None:
        subject, title, window = self.subject, _TITLES[self.source], self._window
        return (
            Call(cloud.highlighted, title, subject, window, self.slab, self._gamut)
            if subject
            else None
        )

    def _plan_outside(self) -> Call[float] | None:
        subject = self.subject
        return Call(cloud.share_outside, subject, self._gamut) if subject and self._gamut else None

    def _plan_original(self) -> Call[Preview] | None:
        pyramid = self._pyramid
        return (
            Call(render_preview, "Original", pyramid, self.window.state, None) if pyramid else None
        )

    def _plan_channels(self) -> Call[list[Preview]] | None:
        subject = self.subject
        return Call(channel_previews, subject, self.window.state, self.space) if subject else None

    def _plan_partner(self) -> Call[Photograph] | None:
        return Call(load, PhotographState(self.state.partner)) if self.state.partner else None

    @property
    def _partner(self) -> Pyramid | None:
        return self.partner.result.pyramid if self.state.partner and self.partner.result else None

    def _plan_comparison(self) -> Call[ResamplingComparison] | None:
        state, pyramid = self.state, self._pyramid
        if pyramid is None or (state.partner and not self.partner.is_current):
            return None
        return Call(compare_resamplings, state.resampled, pyramid, state.resampling, self._partner)

    def _plan_construction(self) -> Call[Construction]:
        rgb = self.state.rgb
        return Call(construction, standard_primaries(rgb) if rgb else self.state.primaries)

    def _plan_generated(self) -> Call[MarkedPicture] | None:
        search = self.state.search
        light = self.catalogue[LIGHTS][search.light]
        call = Call(generated_picture, search.method, light, self._noise.state, search.noise)
        return call if search.subject == "generated" else None

    @property
    def marks(self) -> Field:
        """The strokes on the picture whose light is sought; each picture keeps its own."""
        search = self.state.search
        is_generated = search.subject == "generated"
        return self.field("search", f"{search.method}_strokes" if is_generated else "strokes")

    @property
    def searched(self) -> MarkedPicture | None:
        """The picture whose light is sought, with its marks, and its true light if that is known."""
        strokes, ready = self.marks.value, self.generated.result
        if self.state.search.subject == "generated":
            return replace(ready, strokes=strokes) if ready and strokes is not None else ready
        return MarkedPicture(self._pyramid, strokes, None) if self._pyramid else None

    def _plan_finding(self) -> Call[Finding] | None:
        search, marked = self.state.search, self.searched
        method = SPACES[search.space] if search.method == "gloss" else smooth_model(search.model)
        return (
            Call(find_light, marked.pyramid, marked.strokes, method, marked.light_xyz)
            if marked
            else None
        )

    def _plan_corrected(self) -> Call[list[Preview]] | None:
        marked, finding = self.searched, self.finding.result
        name = "Generated" if self.state.search.subject == "generated" else "As taken"
        return (
            Call(_marked_and_corrected, name, marked.pyramid, self._window, finding)
            if marked and finding
            else None
        )

    def brush(self, strokes: Field, place: Array, is_new: bool) -> None:
        if self._pyramid is None:
            return
        point = stroke_point(place, (self._pyramid.full.width, self._pyramid.full.height))
        if is_new or not strokes.value:
            strokes.set((*strokes.value, Stroke((point,), self.state.brush)))
        else:
            strokes.set(continued(strokes.value, point))

    def mark_region(self, place: Array, is_new: bool, *, adds: bool = False) -> None:
        """Brush the picture whose light is sought. A new stroke is a new region unless it `adds`."""
        if (marked := self.searched) is None:
            return
        full, strokes, notices = marked.pyramid.full, marked.strokes, self.services.notices
        point = stroke_point(place, (full.width, full.height))
        if is_new:
            region = next_region(strokes, adds=adds)
            self._is_stroke_begun = region is not None
            if region is None:
                notices.problem.emit(_NO_MORE_REGIONS)
            else:
                notices.solved.emit(_NO_MORE_REGIONS)
                self.marks.set((*strokes, Stroke((point,), self.state.brush, region)))
        elif self._is_stroke_begun and strokes:
            self.marks.set(continued(strokes, point))

    def clear_regions(self) -> None:
        self.services.notices.solved.emit(_NO_MORE_REGIONS)
        self.marks.set(())

    def show_working_example(self) -> None:
        """The generated glossy balls as they first were. The other pictures keep their strokes."""
        search = self.state.search
        self.update(
            search=replace(
                self.default.search,
                model=search.model,
                strokes=search.strokes,
                folds_strokes=search.folds_strokes,
            ),
            framing=self.default.framing,
        )

    def forget_marks(self) -> None:
        """Strokes belong to one photograph."""
        state = self.state
        self.update(
            highlight=replace(state.highlight, strokes=()),
            search=replace(state.search, strokes=()),
            framing=self.default.framing,
        )

    def save(self, path: Path) -> None:
        """What the current page has made of the picture, at full size."""
        state, pyramid, partner, finding = (
            self.state,
            self._pyramid,
            self._partner,
            self.finding.result,
        )
        marked = self.searched
        sources = self.photograph.loaded, self.partner, self.generated, self.finding
        if any(task.is_pending for task in sources) or self.partner.is_stuck:
            self.services.notices.problem.emit(
                self.partner.obstacle * self.partner.is_stuck or "The result is not ready yet."
            )
        elif state.page == "light" and marked and finding and finding.correction is not None:
            correction = finding.correction
            self.photograph.save(
                path, lambda _: marked.pyramid.full, Recolouring(correction).effect, state.gamut
            )
        elif state.page == "light" and finding:
            self.services.notices.problem.emit(
                "There is no corrected picture to save, since the regions confirm no light."
            )
        elif state.page == "resample" and pyramid:
            picture = (
                pyramid.full
                if state.resampled in ("photograph", "detail")
                else pattern(state.resampled)
            )

            def make(progress: Progress) -> Picture:
                return resample(
                    picture, state.resampling, "lpy", partner.full if partner else None, progress
                )

            self.photograph.save(
                path, make, None, state.gamut, [PhotographState(state.partner).path]
            )
        elif state.page == "gamut" and (proof := self.proofed(state.proof.method)) and proof.look:
            self.photograph.save(path, lambda _: proof.pyramid.full, proof.look.effect, state.gamut)
        elif state.page == "edit" and pyramid:
            self.photograph.save(path, lambda _: pyramid.full, state.edit.effect, state.gamut)
        else:
            self.services.notices.problem.emit("There is no result to save yet.")
