"""Where the photograph's distances come from: reading them, painting them, and saving them."""

import math
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.progress import Progress
from colorlab_gui.core.underwater.dive import Dive
from colorlab_gui.core.underwater.range_sources import RangeSource, RangeStroke
from colorlab_gui.core.underwater.sea import FARTHEST_METRES
from colorlab_gui.files.batch.finding import files_below
from colorlab_gui.files.disk import refuse_to_overwrite
from colorlab_gui.files.distances import MAP_SUFFIXES, Loaded
from colorlab_gui.model.pictures.photograph import Photograph, PhotographModel
from colorlab_gui.model.tasks import Call, Model
from colorlab_gui.model.underwater.state import UnderwaterState
from colorlab_gui.model.worker import Job

MOST_STROKES = 60
_SHORTEST_STEP = 0.004


def _load(source: RangeSource, photograph: Photograph, _: Progress) -> Loaded:
    from colorlab_gui.files.distances.loading import load_distances

    loaded = load_distances(source, photograph.origin.path, photograph.pyramid.full)
    if loaded.found:
        loaded.found.digest()  # now, so that comparing it never holds up the window
    return loaded


def in_the_windows_words(warning: str) -> str:
    """Without the command's flags."""
    return warning.partition("; see --")[0].rstrip(".") + "."


class DistancesModel:
    def __init__(self, model: Model[UnderwaterState], photograph: PhotographModel) -> None:
        self._model, self._photograph = model, photograph
        self._is_stroke_begun = False
        self.loaded = model.task(self._plan, "Finding the distances")

    @property
    def source(self) -> RangeSource:
        return self._model.state.range_source

    @property
    def needs_reading(self) -> bool:
        return self.source.kind in ("map", "network", "embedded")

    def with_network(self, source: RangeSource) -> RangeSource:
        """With the published network's file, where the user has chosen no other."""
        if source.kind != "network" or source.network_file:
            return source
        return replace(source, network_file=self._model.services.published_network())

    def _plan(self) -> Call[Loaded] | None:
        loaded = self._photograph.loaded
        if not (
            self.needs_reading and self._model.is_active and loaded.result and loaded.is_current
        ):
            return None
        return Call(_load, self.with_network(self.source.for_reading), loaded.result)

    def _change(self, **changes: Any) -> None:
        self._model.update(range_source=replace(self.source, **changes))

    def use_map(self, path: Path) -> None:
        """The present distances stay unless the map can be read and fits the photograph."""
        shown, notices = self._photograph.loaded.result, self._model.services.notices
        usual = replace(self.source, kind="map", map_file=str(path.absolute()))

        def inspect(_: Progress) -> tuple[RangeSource, str]:
            from colorlab_gui.files.distances.loading import load_map, with_likely_unit
            from colorlab_gui.files.distances.maps import read_map

            stored = read_map(path)
            source, warning = with_likely_unit(usual, stored)
            if shown:
                load_map(stored, source, shown.pyramid.full)
            return source, warning

        def use(found: tuple[RangeSource, str]) -> None:
            self._model.update(range_source=found[0])
            self.loaded.repeat()
            if found[1]:
                notices.done.emit(in_the_windows_words(found[1]))

        self._model.services.worker.submit(self._model, Job(inspect, use, f"Opening {path.name}"))

    def use_map_folder(self, folder: Path) -> None:
        """For the batch. The unit is that which the first map seems to have."""
        usual, services = self.source, self._model.services

        def inspect(_: Progress) -> tuple[RangeSource, str]:
            from colorlab_gui.files.distances.loading import with_likely_unit
            from colorlab_gui.files.distances.maps import read_map

            for path in files_below(folder, set(), []):
                if path.suffix.lower() in MAP_SUFFIXES:
                    with suppress(InputError):
                        return with_likely_unit(usual, read_map(path))
            raise InputError(f"There is no distance map in {folder}.")

        def use(found: tuple[RangeSource, str]) -> None:
            batch = replace(self._model.state.batch, map_folder=str(folder))
            self._model.update(batch=batch, range_source=found[0])
            if found[1]:
                services.notices.done.emit(in_the_windows_words(found[1]))

        services.worker.submit(self._model, Job(inspect, use, f"Searching {folder.name}"))

    def use_network(self, path: Path | None) -> None:
        """The user's own, or with None the published one."""
        self._change(kind="network", network_file=str(path.absolute()) if path else "")
        self.loaded.repeat()

    def paint(self, place: Array, is_new: bool) -> None:
        """`place` has shares of the picture's size. A first stroke takes over from any other distances."""
        state, strokes = self._model.state, self.source.strokes
        x, y = place.clip(0, 1).round(4).tolist()
        if is_new:
            is_inside = bool(((place >= 0) & (place <= 1)).all())
            self._is_stroke_begun = is_inside and len(strokes) < MOST_STROKES
            if is_inside and not self._is_stroke_begun:
                self._model.services.notices.problem.emit(
                    f"There are {MOST_STROKES} strokes already. Remove one first."
                )
            if self._is_stroke_begun:
                stroke = RangeStroke(
                    ((x, y),), FARTHEST_METRES if state.paints_open_water else state.brush
                )
                self._change(
                    kind=self.source.kind if self.source.is_estimate else "painted",
                    strokes=(*strokes, stroke),
                )
        elif self._is_stroke_begun and strokes and strokes[-1].points:
            *earlier, last = strokes
            if math.dist(last.points[-1], (x, y)) > _SHORTEST_STEP:
                self._change(strokes=(*earlier, replace(last, points=(*last.points, (x, y)))))

    def remove_stroke(self, index: int) -> None:
        self._change(strokes=self.source.strokes[:index] + self.source.strokes[index + 1 :])

    def save(self, dive: Dive | None, path: Path) -> None:
        if dive is None:
            self._model.services.notices.problem.emit("There is no map to save yet.")
            return
        inputs = self._photograph.shown.path, Path(dive.source.map_file)

        def write(_: Progress) -> str:
            from colorlab_gui.files.distances.maps import write_map

            for each in inputs:
                refuse_to_overwrite(each, path)
            write_map(path, dive.distances.whole())
            return f"Saved {path}: {dive.distances.description()}"

        self._model.write_file(path, f"Saving {path.name}", write)
