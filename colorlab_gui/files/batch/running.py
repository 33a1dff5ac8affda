"""Making a batch's pictures."""

import hashlib
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from colorlab_gui import __version__
from colorlab_gui.core.cache import cached
from colorlab_gui.core.errors import InputError, explain
from colorlab_gui.core.imaging.picture import Picture
from colorlab_gui.core.progress import Progress, stage, unwatched
from colorlab_gui.core.underwater.conditions import Conditions
from colorlab_gui.core.underwater.dive import Dive
from colorlab_gui.core.underwater.range_sources import RangeSource
from colorlab_gui.core.underwater.simulation import from_camera
from colorlab_gui.files.batch.manifest import Entry, Manifest, Plan, Used
from colorlab_gui.files.batch.planning import Batch, Work, find_pictures, plan_batch
from colorlab_gui.files.batch.records import Records, earlier_outputs
from colorlab_gui.files.disk import is_file, make_folder, stamp_of
from colorlab_gui.files.distances import Loaded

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
        maker = _Maker(batch, records, earlier if batch.resumes or records.was_cut_short else {})
        due = time.monotonic() + _RECORDING_SECONDS
        try:
            for path, planned in work.entries.items():
                share = stage(progress, len(entries) / count, (len(entries) + len(planned)) / count)
                for entry, is_kept in maker.make(path, planned, share):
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


@cached
def _content_digest(path: str, _stamp: tuple[int, int] | None) -> bytes:
    """Empty for a file that cannot be read, which its reader then tells."""
    with suppress(OSError):
        if is_file(Path(path)):
            with Path(path).open("rb") as stream:
                return hashlib.file_digest(stream, "sha256").digest()
    return b""


class _Maker:
    def __init__(
        self, batch: Batch, records: Records, keepable: Mapping[str, Entry | None]
    ) -> None:
        self._batch, self._records, self._keepable = batch, records, keepable
        # One map may serve all the pictures, and is then read once.
        self._last_map: tuple[object, Loaded] | None = None

    def make(
        self, path: Path, planned: list[Entry], progress: Progress
    ) -> Iterator[tuple[Entry, bool]]:
        """Each entry as it came out, and whether it was kept. The picture is read only if it is needed."""
        source, opened, failure = planned[0].range_source, None, planned[0].error
        files = [each for each in (str(path), source.map_file, source.network_file) if each]
        contents = b"".join(_content_digest(each, stamp_of(Path(each))) for each in files)
        for index, entry in enumerate(planned):
            progress(index / len(planned))
            conditions = entry.conditions.resolved(self._batch.catalogue)
            curves = (
                conditions.water.attenuation,
                conditions.sensor.curves,
                conditions.strobe_light.power,
            )
            known = [contents, __version__.encode(), *(each.tobytes() for each in curves)]
            digest = hashlib.sha256(b"".join(known)).hexdigest()[:16]
            kept = self._keepable.get(entry.output)
            if kept and kept.digest == digest and is_file(self._batch.folder / entry.output):
                yield kept, True
                continue
            try:
                opened = opened if opened or failure else self._open(path, source, conditions)
            except (InputError, MemoryError) as error:
                failure = explain(error)
            if opened is None:
                yield replace(entry, output="", error=failure), False
                continue
            share = stage(progress, index / len(planned), (index + 1) / len(planned))
            dive = Dive(opened[0], conditions, source, opened[1].found)
            warned = replace(entry, warnings=opened[0].warnings + opened[1].warnings)
            yield self._save(warned, dive, digest, share), False

    def _open(
        self, path: Path, source: RangeSource, conditions: Conditions
    ) -> tuple[Picture, Loaded]:
        from colorlab_gui.files.distances.loading import load_distances
        from colorlab_gui.files.images.reading import read_picture

        picture = from_camera(
            read_picture(path, self._batch.file_options.full_scale), conditions.viewing
        )
        key = source, picture.pixels.shape, picture.orientation, source.kind == "map" or path
        try:
            if not self._last_map or self._last_map[0] != key:
                self._last_map = key, load_distances(source, path, picture)
        except InputError as error:
            raise InputError(f"{path.name}: {error}") from error
        return picture, self._last_map[1]

    def _save(self, entry: Entry, dive: Dive, digest: str, progress: Progress) -> Entry:
        from colorlab_gui.files.images.writing import save_picture

        target = self._batch.folder / entry.output
        self._records.note(entry)
        try:
            make_folder(target.parent)
            losses = save_picture(
                target,
                dive.picture,
                dive.effect(),
                entry.gamut,
                progress,
                keep_location=entry.file_options.keep_location,
            )
        except (InputError, MemoryError) as error:
            return replace(entry, output="", error=f"{Path(entry.input).name}: {explain(error)}")
        used = Used(
            dive.taken.fov, dive.taken.pitch, *(round(each, 3) for each in dive.distances.span())
        )
        entry = replace(
            entry, remark="; ".join([dive.picture.colour_note, *losses]), used=used, digest=digest
        )
        self._records.note(entry)
        return entry
