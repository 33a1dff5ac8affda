"""The results of the Underwater workspace, and saving them."""

from dataclasses import replace
from pathlib import Path

from colorlab_gui.core.imaging.pyramid import Pyramid, Window
from colorlab_gui.core.progress import Progress
from colorlab_gui.core.registry import Catalogue
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spectra.curves import REFLECTANCES, SENSORS, ReflectanceSet, Sensor
from colorlab_gui.core.spectra.viewing import Viewing
from colorlab_gui.core.spectral_models.base import LOWER_EDGE, UPPER_EDGE
from colorlab_gui.core.spectral_models.edges import EdgeSearch
from colorlab_gui.core.underwater.accuracy import Trial, search_edges
from colorlab_gui.core.underwater.conditions import (
    STROBE_RIGHT,
    STROBE_UP,
    Conditions,
    NamedConditions,
)
from colorlab_gui.core.underwater.dive import DRAFT, Dive
from colorlab_gui.core.underwater.simulation import from_camera
from colorlab_gui.core.underwater.waters import WATERS, Water, as_tabulated
from colorlab_gui.model.pictures.photograph import PhotographModel
from colorlab_gui.model.pictures.preview import Preview
from colorlab_gui.model.store import Store
from colorlab_gui.model.tasks import Call, Model, Services
from colorlab_gui.model.underwater import explanation, previews
from colorlab_gui.model.underwater.accuracy_table import AccuracyRow, accuracy_table
from colorlab_gui.model.underwater.batch import BatchRunner, batch_of, range_source_of_batch
from colorlab_gui.model.underwater.checker import checker
from colorlab_gui.model.underwater.distances import DistancesModel
from colorlab_gui.model.underwater.explanation import PixelParts
from colorlab_gui.model.underwater.fading import Arriving, arriving, fading
from colorlab_gui.model.underwater.presets import with_preset
from colorlab_gui.model.underwater.previews import TwoMethods
from colorlab_gui.model.underwater.range_sheet import RangeSheet, prepare_to_paint, range_sheet
from colorlab_gui.model.underwater.shrunken_solid import shrunken_solid
from colorlab_gui.model.underwater.state import UnderwaterState
from colorlab_gui.model.worker import Job

_MOST_PREVIEWS = 12


def _as_seen(pyramid: Pyramid, seen: Viewing, progress: Progress) -> Pyramid:
    return pyramid.reinterpreted(lambda picture: from_camera(picture, seen), progress)


class UnderwaterModel(Model[UnderwaterState]):
    def __init__(self, services: Services, photograph: PhotographModel) -> None:
        super().__init__(UnderwaterState(), services)
        self.photograph = photograph
        # Kept while it is equal, with all that it has prepared, so that a pan or a click is quick.
        self._dive: Dive | None = None
        self._draft: Dive | None = None
        self._resolved: tuple[NamedConditions, Catalogue, Conditions] | None = None
        self.window = Store(Window(), self)
        self.source = self.task(self._plan_source)
        self.distances = DistancesModel(self, photograph)
        self.before = self.page_task("photograph", self._plan_before)
        self.after = self.page_task("photograph", self._plan_after)
        self.arriving = self.page_task("photograph", self._plan_arriving)
        self.unpainted = self.page_task("distances", self._plan_before)
        self.range_sheet = self.page_task("distances", self._plan_range_sheet)
        self.page_task("distances", self._plan_painting)
        self.parts = self.page_task("why", self._plan_parts)
        self.pixel_parts = self.page_task("why", self._plan_pixel_parts)
        self.contrasts = self.page_task("why", lambda: Call(explanation.contrasts, self.conditions))
        self.sheet = self.page_task("waters", self._plan_sheet)
        self.comparison = self.page_task("methods", self._plan_comparison)
        self.batch_sheet = self.page_task("batch", self._plan_batch_sheet)
        self.fading = self.page_task(
            "light", lambda: Call(fading, self.conditions, self.jerlov_waters)
        )
        self.checker = self.page_task(
            "checker", lambda: Call(checker, self.conditions, self.drafting.state)
        )
        self.solid = self.page_task(
            "solid",
            lambda: Call(
                shrunken_solid,
                self.conditions,
                self.catalogue[SPACES][self.state.space],
                self.drafting.state,
            ),
        )
        self.accuracy = self.page_task("study", self._plan_accuracy, "Measuring accuracy")
        self.band_search: Store[tuple[Trial, EdgeSearch] | None] = Store(None, self)
        self.batch = BatchRunner(services, self)
        self.follow(photograph.loaded, self.window)

    def drafted(self, state: UnderwaterState) -> object:
        return state.conditions, state.range_source, state.batch

    @property
    def conditions(self) -> Conditions:
        """Every task's plan asks for them, so they are kept until the state or the catalogue changes."""
        named, catalogue = self.state.conditions, self.catalogue
        if not (self._resolved and self._resolved[0] is named and self._resolved[1] is catalogue):
            self._resolved = named, catalogue, named.resolved(catalogue)
        return self._resolved[2]

    @property
    def jerlov_waters(self) -> list[Water]:
        return [as_tabulated(water, self.state.conditions.table) for water in WATERS]

    def _plan_source(self) -> Call[Pyramid] | None:
        loaded = self.photograph.loaded.result
        return Call(_as_seen, loaded.pyramid, self.conditions.viewing) if loaded else None

    @property
    def dive(self) -> Dive | None:
        """None until the photograph, and whatever gives its distances, are read."""
        pyramid, distances = self.source.result, self.distances
        is_waiting = distances.needs_reading and not distances.loaded.is_current
        if pyramid is None or is_waiting or not self.source.is_current:
            return None
        loaded = distances.loaded.result if distances.needs_reading else None
        dive = Dive(
            pyramid.full, self.conditions, distances.source, loaded.found if loaded else None
        )
        if dive != self._dive:
            self._release_dive()
            self._dive = dive
        return self._dive

    def _release_dive(self) -> None:
        """Each page's last call still holds its dive, whose tables can take tens of megabytes."""
        if self._dive:
            self._dive.release()
        self._draft = None

    def forget_hidden(self) -> None:
        super().forget_hidden()
        self._release_dive()
        self._dive = None

    def set_active(self, is_active: bool, *, on_show: bool = True) -> None:
        is_back = is_active and not self.is_active
        super().set_active(is_active, on_show=on_show)
        if not is_active:
            self._release_dive()
        elif is_back and (dive := self.dive):
            # Its pictures are still current, but the cache may have lost what the first drag needs.
            draft = self._draft_of(dive)
            self.services.worker.submit(Dive, Job(lambda _: draft.effect(), lambda _: None))

    @property
    def _pictured(self) -> tuple[Pyramid, Window, Dive] | None:
        pyramid, dive = self.source.result, self.dive
        if not (pyramid and dive):
            return None
        if self.drafting.state:
            return pyramid, self.drafting.of(self.window.state), self._draft_of(dive)
        return pyramid, self.window.state, dive

    def _draft_of(self, dive: Dive) -> Dive:
        """One for all the tasks, so that they share what it prepares."""
        if (draft := replace(dive, coarseness=DRAFT)) != self._draft:
            self._draft = draft
        return self._draft or draft

    def _plan_before(self) -> Call[Preview] | None:
        shown = self._pictured
        return Call(previews.in_air, shown[0], self.window.state) if shown else None

    def _plan_after(self) -> Call[Preview] | None:
        shown = self._pictured
        return Call(previews.in_water, *shown) if shown else None

    def _plan_arriving(self) -> Call[Arriving] | None:
        dive = self.dive
        return Call(arriving, dive) if dive else None

    def _plan_parts(self) -> Call[list[Preview]] | None:
        shown = self._pictured
        return Call(explanation.in_parts, *shown) if shown else None

    def _plan_pixel_parts(self) -> Call[PixelParts] | None:
        shown = self._pictured
        return Call(explanation.pixel_parts, shown[2], self.state.pixel) if shown else None

    def _plan_sheet(self) -> Call[list[Preview]] | None:
        shown = self._pictured
        return Call(previews.in_every_water, *shown, self.jerlov_waters) if shown else None

    def _plan_painting(self) -> Call[bool] | None:
        pyramid = self.source.result
        return Call(prepare_to_paint, pyramid.full) if pyramid else None

    def _plan_range_sheet(self) -> Call[RangeSheet] | None:
        shown = self._pictured
        return Call(range_sheet, *shown) if shown else None

    def _plan_batch_sheet(self) -> Call[list[Preview]] | None:
        """Where each picture is to have distances of its own, the open photograph lends those it has."""
        shown, state = self._pictured, self.state
        if shown is None:
            return None
        (pyramid, window, dive), source = shown, range_source_of_batch(state)
        if source.kind in ("constant", "gradient"):
            dive = replace(dive, source=source, found=None)
        few = replace(state.batch.random, variants=min(state.batch.random.variants, _MOST_PREVIEWS))
        batch = replace(batch_of(state, source, self.catalogue), randomness=few.randomness)
        variants = (
            batch.variants(self.photograph.shown.path.name)
            if batch.waters and batch.distances
            else []
        )
        dives = [
            replace(dive, conditions=each.resolved(self.catalogue))
            for each in variants[:_MOST_PREVIEWS]
        ]
        return Call(previews.as_in_a_batch, pyramid, window, dives)

    def _plan_comparison(self) -> Call[TwoMethods] | None:
        shown = self._pictured
        return Call(previews.by_two_methods, *shown, self.state.other_method) if shown else None

    def _study_subjects(self) -> tuple[list[Sensor], list[ReflectanceSet], list[Water]]:
        study, table, catalogue = self.state.study, self.state.conditions.table, self.catalogue
        return (
            [catalogue[SENSORS][each] for each in study.sensors],
            [catalogue[REFLECTANCES][each] for each in study.reflectances],
            [as_tabulated(water, table) for water in catalogue[WATERS] if water.id in study.waters],
        )

    def _plan_accuracy(self) -> Call[list[AccuracyRow]]:
        chosen = self.state.conditions
        return Call(accuracy_table, *self._study_subjects(), chosen.edges, chosen.coordinates)

    @property
    def _first_trial(self) -> Trial:
        sensors, reflectances, waters = self._study_subjects()
        return Trial(sensors[0], reflectances[0], waters)

    @property
    def searched_bands(self) -> tuple[Trial, EdgeSearch] | None:
        """The last search, unless the study has had other sensors, surfaces or waters since."""
        found = self.band_search.state
        return found if found and found[0] == self._first_trial else None

    def search_bands(self) -> None:
        """For the study's first sensor and first set of reflectances."""
        trial = self._first_trial
        job = Job(
            lambda progress: (trial, search_edges(trial, progress)),
            self.band_search.set,
            "Searching the band edges",
        )
        self.services.worker.submit(self.band_search, job)

    def start_batch(self) -> None:
        state, chosen = self.state, self.state.batch
        needs = {
            "pictures or folders": chosen.inputs,
            "an output folder": chosen.folder,
            "a water": chosen.waters,
            "a distance": chosen.distances,
        }
        if lacking := [name for name, given in needs.items() if not given]:
            self.services.notices.problem.emit(f"The batch still needs {' and '.join(lacking)}.")
            return
        source = self.distances.with_network(range_source_of_batch(state))
        self.batch.start(batch_of(state, source, self.catalogue))

    def choose_water(self, water: str) -> None:
        """It comes with its own visibility."""
        self.field("conditions").set(replace(self.state.conditions, water=water, visibility=None))

    def use_preset(self, name: str) -> None:
        self.field("conditions").set(with_preset(self.state.conditions, name))

    def place_strobe(self, right: float, up: float) -> None:
        right, up = round(STROBE_RIGHT.clamp(right), 2), round(STROBE_UP.clamp(up), 2)
        self.field("conditions").set(
            replace(self.state.conditions, strobe_right=right, strobe_up=up)
        )

    def move_nearest_edge(self, nanometres: float) -> None:
        lower, upper = self.state.conditions.edges
        if nanometres - lower < upper - nanometres:
            lower = min(LOWER_EDGE.clamp(nanometres), upper - 1)
        else:
            upper = max(UPPER_EDGE.clamp(nanometres), lower + 1)
        self.field("conditions", "edges").set((lower, upper))

    def save(self, path: Path) -> None:
        pyramid, dive, state = self.source.result, self.dive, self.state
        if pyramid is None or dive is None or not self.photograph.loaded.is_current:
            self.services.notices.problem.emit("There is no picture to save yet.")
            return
        self.photograph.save(
            path,
            lambda _: pyramid.full,
            dive.effect,
            state.gamut,
            [Path(state.range_source.map_file)],
        )
