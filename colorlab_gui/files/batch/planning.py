"""What a batch is to make: every picture's parameters and name, before any is made."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.registry import BUILT_IN, Catalogue
from colorlab_gui.core.underwater.conditions import NamedConditions
from colorlab_gui.core.underwater.randomising import Randomness
from colorlab_gui.core.underwater.range_sources import RangeSource
from colorlab_gui.files.batch.finding import Findings, files_below, find_files
from colorlab_gui.files.batch.manifest import Entry, Skipped, describe_skipped
from colorlab_gui.files.batch.naming import Namer
from colorlab_gui.files.batch.pairing import pair_maps
from colorlab_gui.files.batch.records import manifests_in
from colorlab_gui.files.distances import MAP_SUFFIXES
from colorlab_gui.files.distances.embedded import has_embedded_depth
from colorlab_gui.files.images import WRITABLE
from colorlab_gui.files.images.options import FileOptions

MapsByPicture = dict[Path, list[Path]]


@dataclass(frozen=True)
class Batch:
    """With no `suffix` each picture keeps its format, or becomes PNG if that cannot be written.

    The range source's map may be a folder, in which each picture's is found by name. `shard` is this
    run's number, from 1, among so many that share the pictures. A run that `resumes` keeps what is made.
    """

    inputs: Sequence[Path]
    folder: Path
    conditions: NamedConditions
    waters: Sequence[str]
    distances: Sequence[float]
    range_source: RangeSource = RangeSource()
    gamut: str = "srgb"
    suffix: str = ""
    catalogue: Catalogue = BUILT_IN
    randomness: Randomness = Randomness()
    shard: tuple[int, int] = (1, 1)
    resumes: bool = False
    prefers_embedded_depth: bool = False
    file_options: FileOptions = FileOptions()

    @property
    def map_folder(self) -> Path | None:
        source = self.range_source
        return (
            Path(source.map_file)
            if source.kind == "map" and Path(source.map_file).is_dir()
            else None
        )

    def variants(self, name: str = "") -> list[NamedConditions]:
        """Every water at every distance, or the random ones of the picture of this name."""
        is_constant = self.range_source.kind == "constant"
        pairs = dict.fromkeys(
            product(self.waters, self.distances if is_constant else [self.conditions.distance])
        )
        every = [replace(self.conditions, water=water, distance=metres) for water, metres in pairs]
        numbers = range(1, self.randomness.variants + 1)
        return [self.randomness.drawn(every, name, number) for number in numbers] or every

    def source_for(self, path: Path) -> RangeSource:
        is_own = self.prefers_embedded_depth and has_embedded_depth(path)
        return replace(self.range_source, kind="embedded") if is_own else self.range_source


@dataclass(frozen=True)
class Work:
    """For each picture of the shard, its entries: with their outputs, or with why there are none."""

    entries: dict[Path, list[Entry]]
    skipped: tuple[Skipped, ...]

    @property
    def count(self) -> int:
        return sum(map(len, self.entries.values()))


def _maps_in(folder: Path, passed_over: set[Path], skipped: list[Skipped]) -> dict[Path, Path]:
    paths = files_below(folder, passed_over, skipped)
    return {path: path.relative_to(folder) for path in paths if path.suffix.lower() in MAP_SUFFIXES}


def find_pictures(batch: Batch, earlier: Iterable[str]) -> tuple[Findings, MapsByPicture | None]:
    """With a folder of maps, also those that each may have. `earlier` runs' outputs are passed over."""
    found, pairs = _found(batch, {batch.folder / output for output in earlier})
    if not found.places:
        skipped = "".join(f" {line}." for line in describe_skipped(found.skipped, 5))
        raise InputError(
            f"There are no pictures in {', '.join(map(str, batch.inputs)) or 'the list'}.{skipped}"
        )
    return found, pairs


def _found(batch: Batch, made: set[Path]) -> tuple[Findings, MapsByPicture | None]:
    own = {path.resolve() for path in (*made, *manifests_in(batch.folder), batch.folder)}
    if (folder := batch.map_folder) is None:
        one_map = [Path(batch.range_source.map_file).resolve()] * (batch.range_source.kind == "map")
        return find_files(batch.inputs, own.union(one_map)), None
    found, troubles = find_files(batch.inputs, own | {folder.resolve()}), list[Skipped]()
    # Links and ".." give one file several paths, and a map must be known among the pictures.
    aliases = {path.resolve(): path for path in found.places}
    maps = {
        aliases.get(path.resolve(), path): place
        for path, place in _maps_in(folder, own, troubles).items()
    }
    pairs = pair_maps(found.places, maps)
    taken = {path.resolve() for offered in pairs.values() for path in offered}
    skipped = [each for each in found.skipped if Path(each.path).resolve() not in taken]
    skipped += [each for each in troubles if each.is_failure and each not in skipped]
    return Findings({path: found.places[path] for path in pairs}, skipped), pairs


def _pairing_error(place: Path, maps: Sequence[Path], folder: Path | None) -> str:
    if not maps:
        return f"{place} has no distance map in {folder}."
    names = ", ".join(each.name for each in maps)
    return f"{place} has several distance maps: {names}." * (len(maps) > 1)


def plan_batch(batch: Batch, earlier: Mapping[str, Entry | None]) -> Work:
    """All shards name all the pictures alike, and each then takes its own."""
    found, pairs = find_pictures(batch, earlier)
    maps = [path for own in (pairs or {}).values() for path in own]
    namer = Namer(
        batch.folder, earlier, [*found.places, *maps, Path(batch.range_source.map_file or ".")]
    )
    (number, count), entries = batch.shard, dict[Path, list[Entry]]()
    for index, (path, place) in enumerate(found.places.items()):
        source, error = batch.source_for(path), ""
        if pairs is not None:
            error = _pairing_error(place, pairs[path], batch.map_folder)
            source = replace(source, map_file="" if error else str(pairs[path][0]))
        suffix = batch.suffix or (place.suffix if place.suffix.lower() in WRITABLE else ".png")
        own = []
        for variant, conditions in enumerate(batch.variants(place.as_posix()), 1):
            entry = Entry(
                str(path),
                "",
                conditions,
                source,
                batch.gamut,
                error,
                variant=variant * bool(batch.randomness.variants),
                file_options=batch.file_options,
            )
            output = (
                "" if error else namer.name(entry, place, suffix, batch.randomness.seed).as_posix()
            )
            own.append(replace(entry, output=output))
        if index % count == number - 1:
            entries[path] = own
    return Work(entries, tuple(found.skipped))
