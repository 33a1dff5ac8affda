"""Running a batch, with its manifest kept up to date."""

import time
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass

from colorlab_gui import __version__
from colorlab_gui.core.progress import Progress, unwatched
from colorlab_gui.files.batch.making import Maker
from colorlab_gui.files.batch.manifest import Entry, Manifest, Plan
from colorlab_gui.files.batch.planning import Batch, Work, find_pictures, plan_batch
from colorlab_gui.files.batch.records import Records, earlier_outputs
from colorlab_gui.files.disk import make_folder

# The manifest is stored so often, unless storing it would take over a twentieth of the time.
_RECORDING_SECONDS, _WORK_PER_RECORDING = 5, 20


@dataclass(frozen=True)
class Step:
    """One entry done: the `number`th of `count`. One that `is_kept` was made by an earlier run."""

    entry: Entry
    number: int
    count: int
    is_kept: bool


def run_batch(
    batch: Batch,
    progress: Progress = unwatched,
    report: Callable[[Step], object] = lambda _: None,
    begin: Callable[[Work], object] = lambda _: None,
) -> Manifest:
    """The result lists this run. The file also keeps earlier runs' pictures, even after Cancel.

    After a run that was cut short, what it made is kept.
    """
    if not batch.folder.is_dir():
        # So that no folder is made for a batch with nothing in it.
        find_pictures(batch, {})
    make_folder(batch.folder)
    records = Records(batch.folder, batch.shard)
    with records.held():
        earlier = earlier_outputs(batch.folder)
        work, entries = plan_batch(batch, earlier), list[Entry]()
        count, plan = (
            work.count,
            Plan(tuple(batch.waters), tuple(map(float, batch.distances)), batch.randomness),
        )

        def so_far() -> Manifest:
            return Manifest(
                f"ColorLab {__version__}", len(entries) == count, tuple(entries), plan, work.skipped
            )

        begin(work)
        records.begin(so_far())
        keepable = earlier if batch.resumes or records.was_cut_short else {}
        due = time.monotonic() + _RECORDING_SECONDS
        try:
            with closing(Maker(batch, records, keepable).make(work, progress)) as outcomes:
                for entry, is_kept in outcomes:
                    entries.append(entry)
                    report(Step(entry, len(entries), count, is_kept))
                    if (now := time.monotonic()) > due:
                        records.store(so_far())
                        due = now + max(
                            _RECORDING_SECONDS, _WORK_PER_RECORDING * (time.monotonic() - now)
                        )
        finally:
            records.end(so_far())
    return so_far()
