"""The Batch page: what it is to make, a preview of that, and the run on the worker."""

import time
from dataclasses import dataclass, replace
from pathlib import Path

from PySide6.QtCore import QObject

from colorlab_gui.core.registry import Catalogue
from colorlab_gui.core.underwater.range_sources import RangeSource
from colorlab_gui.files.batch.manifest import Entry, Manifest, describe_skipped
from colorlab_gui.files.batch.planning import Batch
from colorlab_gui.files.batch.running import Step, run_batch
from colorlab_gui.model.store import Store
from colorlab_gui.model.tasks import Services
from colorlab_gui.model.underwater.state import UnderwaterState
from colorlab_gui.model.worker import Job

_MOST_NAMES = 5


def range_source_of_batch(state: UnderwaterState) -> RangeSource:
    """A map or strokes belong to one photograph, so a batch uses its list of distances instead."""
    source = replace(state.range_source, strokes=())
    if state.batch.map_folder:
        return replace(source, kind="map", map_file=state.batch.map_folder)
    return replace(source, map_file="") if source.kind in ("gradient", "network") else RangeSource()


def batch_of(state: UnderwaterState, source: RangeSource, catalogue: Catalogue) -> Batch:
    chosen = state.batch
    return Batch(
        [Path(each) for each in chosen.inputs],
        Path(chosen.folder),
        # Each of its waters keeps its own visibility.
        replace(state.conditions, visibility=None),
        chosen.waters,
        chosen.distances,
        source,
        state.gamut,
        chosen.suffix,
        catalogue,
        chosen.random.randomness,
        prefers_embedded_depth=state.range_source.kind == "embedded" and source.is_constant,
        file_options=chosen.file_options,
    )


@dataclass(frozen=True)
class Tally:
    """What the batches since the last pause have made. `outlook` tells of the running one, or is empty."""

    entries: tuple[Entry, ...] = ()
    outlook: str = ""


def _time_left(seconds: float) -> str:
    if seconds < 90:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 5400 else f"{seconds / 3600:.1f} h"


class BatchRunner(Store[Tally]):
    def __init__(self, services: Services, parent: QObject) -> None:
        super().__init__(Tally(), parent)
        self._services = services

    def start(self, batch: Batch) -> None:
        worker, notices = self._services.worker, self._services.notices
        times: list[float] = []

        def show(step: Step) -> None:
            times.extend([time.monotonic()] * (not step.is_kept))
            outlook = f"{step.number:,} of {step.count:,}"
            if len(times) > 1:
                pace = (times[-1] - times[0]) / (len(times) - 1)
                outlook += f", about {_time_left(pace * (step.count - step.number))} left"
            self.set(Tally((*self.state.entries, step.entry), outlook))

        def finish(manifest: Manifest) -> None:
            self.update(outlook="")
            skipped = describe_skipped(manifest.skipped, _MOST_NAMES)
            notices.done.emit(
                ". ".join(
                    [
                        f"Made {manifest.made} of {len(manifest.entries)} pictures in {batch.folder}",
                        *skipped,
                    ]
                )
            )
            failures = manifest.errors + describe_skipped(
                [each for each in manifest.skipped if each.is_failure], _MOST_NAMES
            )
            if failures:
                notices.problem.emit(
                    failures[0]
                    + f" There are {len(failures) - 1} more in the list." * (len(failures) > 1)
                )

        if not worker.is_busy_with(self):
            self.set(Tally())
        report = worker.relay(self, show)
        job = Job(
            lambda progress: run_batch(batch, progress, report),
            finish,
            "Running the batch",
            lambda _: self.update(outlook=""),
            may_be_cut_short=True,
        )
        worker.enqueue(self, job)
