"""Making a batch's pictures. While one is computed, the next is read and the last is written."""

import hashlib
from collections.abc import Generator, Iterator, Mapping
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from colorlab_gui import __version__
from colorlab_gui.core.cache import cached
from colorlab_gui.core.errors import InputError, explain
from colorlab_gui.core.imaging.picture import Picture
from colorlab_gui.core.imaging.render import render
from colorlab_gui.core.progress import Progress, stage
from colorlab_gui.core.underwater.conditions import Conditions
from colorlab_gui.core.underwater.dive import Dive
from colorlab_gui.core.underwater.range_sources import RangeSource
from colorlab_gui.core.underwater.simulation import from_camera
from colorlab_gui.files.batch.manifest import Entry, Used
from colorlab_gui.files.batch.planning import Batch, Work
from colorlab_gui.files.batch.records import Records
from colorlab_gui.files.disk import is_file, make_folder, stamp_of
from colorlab_gui.files.distances import Loaded

# A picture with more pixel data than this is worked on alone, to spare the memory of its neighbours.
MOST_SHARED_BYTES = 160 * 2**20

Outcome = tuple[Entry, bool]
"""An entry as it came out, and whether an earlier run's was kept."""


@cached
def _content_digest(path: str, _stamp: tuple[int, int] | None) -> bytes:
    """Empty for a file that cannot be read, which its reader then tells."""
    with suppress(OSError):
        if is_file(Path(path)):
            with Path(path).open("rb") as stream:
                return hashlib.file_digest(stream, "sha256").digest()
    return b""


def _digest(contents: bytes, conditions: Conditions) -> str:
    curves = conditions.water.attenuation, conditions.sensor.curves, conditions.strobe_light.power
    known = [contents, __version__.encode(), *(each.tobytes() for each in curves)]
    return hashlib.sha256(b"".join(known)).hexdigest()[:16]


def _failed(entry: Entry, error: BaseException) -> Entry:
    return replace(entry, output="", error=f"{Path(entry.input).name}: {explain(error)}")


@dataclass
class _Input:
    """One picture, with what is known of its entries. It is `opened` only if some are to be made."""

    planned: list[Entry]
    digests: list[str] = field(default_factory=list)
    kept: list[Entry | None] = field(default_factory=list)
    opened: tuple[Picture, Loaded] | None = None
    failure: str = ""

    @property
    def is_large(self) -> bool:
        return bool(self.opened and self.opened[0].pixels.nbytes > MOST_SHARED_BYTES)


class Maker:
    def __init__(
        self, batch: Batch, records: Records, keepable: Mapping[str, Entry | None]
    ) -> None:
        self._batch, self._records, self._keepable = batch, records, keepable
        # One map may serve all the pictures, and is then read once.
        self._last_map: tuple[object, Loaded] | None = None
        self._writing: Future[Entry] | None = None

    def make(self, work: Work, progress: Progress) -> Generator[Outcome, None, None]:
        """In the plan's order. However it ends, the picture that is being written is finished first."""
        with ThreadPoolExecutor(1) as reader, ThreadPoolExecutor(1) as writer:
            done = 0
            try:
                for given in self._inputs(work, reader):
                    for index in range(len(given.planned)):
                        share = stage(progress, done / work.count, (done + 1) / work.count)
                        share(0)
                        yield from self._make(given, index, writer, share)
                        done += 1
                    given.opened = None
                yield from self._written()
            finally:
                with suppress(InputError):
                    self._written()

    def _inputs(self, work: Work, reader: Executor) -> Iterator[_Input]:
        waiting, ahead = list(work.entries.items())[::-1], None
        while waiting:
            path, planned = waiting.pop()
            given = ahead.result() if ahead else self._read(path, planned)
            ahead = (
                reader.submit(self._read, *waiting[-1]) if waiting and not given.is_large else None
            )
            yield given

    def _read(self, path: Path, planned: list[Entry]) -> _Input:
        source, given = planned[0].range_source, _Input(planned, failure=planned[0].error)
        files = [each for each in (str(path), source.map_file, source.network_file) if each]
        contents = b"".join(_content_digest(each, stamp_of(Path(each))) for each in files)
        for entry in planned:
            conditions = entry.conditions.resolved(self._batch.catalogue)
            digest, kept = _digest(contents, conditions), self._keepable.get(entry.output)
            is_kept = kept and kept.digest == digest and is_file(self._batch.folder / entry.output)
            given.digests.append(digest)
            given.kept.append(kept if is_kept else None)
            if not (is_kept or given.opened or given.failure):
                try:
                    given.opened = self._open(path, source, conditions)
                except (InputError, MemoryError) as error:
                    given.failure = explain(error)
        return given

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

    def _make(
        self, given: _Input, index: int, writer: Executor, progress: Progress
    ) -> Iterator[Outcome]:
        """It yields the entry before this one, if that was still being written."""
        from colorlab_gui.files.images.writing import target_for, write_picture

        entry, kept = given.planned[index], given.kept[index]
        if kept or given.opened is None:
            yield from self._written()
            yield kept or replace(entry, output="", error=given.failure), bool(kept)
            return
        (picture, loaded), path = given.opened, self._batch.folder / entry.output
        entry = replace(entry, warnings=picture.warnings + loaded.warnings)
        conditions = entry.conditions.resolved(self._batch.catalogue)
        dive = Dive(picture, conditions, entry.range_source, loaded.found)
        try:
            make_folder(path.parent)
            target = target_for(path, picture, entry.gamut)
            rendering = render(picture, dive.effect(), target, progress)
        except (InputError, MemoryError) as error:
            yield from self._written()
            yield _failed(entry, error), False
            return
        span = (round(each, 3) for each in dive.distances.span())
        used, digest = Used(dive.taken.fov, dive.taken.pitch, *span), given.digests[index]

        def write() -> Entry:
            keeps = entry.file_options.keep_location
            try:
                losses = write_picture(path, picture, rendering, keep_location=keeps)
            except (InputError, MemoryError) as error:
                return _failed(entry, error)
            remark = "; ".join([picture.colour_note, *losses])
            return replace(entry, remark=remark, used=used, digest=digest)

        yield from self._written()
        self._records.note(entry)
        self._writing = writer.submit(write)
        if given.is_large:
            yield from self._written()

    def _written(self) -> list[Outcome]:
        """Wait for the picture that is being written, if there is one."""
        writing, self._writing = self._writing, None
        if writing is None:
            return []
        if (entry := writing.result()).output:
            self._records.note(entry)
        return [(entry, False)]
