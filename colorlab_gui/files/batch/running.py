"""What a batch is to make, and making it."""

import os
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path

from colorlab_gui import __version__
from colorlab_gui.core.errors import InputError, explain
from colorlab_gui.core.progress import Progress, stage, unwatched
from colorlab_gui.core.registry import BUILT_IN, Catalogue
from colorlab_gui.core.underwater.conditions import NamedConditions
from colorlab_gui.core.underwater.dive import Dive
from colorlab_gui.core.underwater.range_maps import RangeMap, RangeSource
from colorlab_gui.core.underwater.simulation import from_camera
from colorlab_gui.files.batch.manifest import Entry, Manifest, add_to_manifest, earlier_outputs
from colorlab_gui.files.batch.naming import Namer
from colorlab_gui.files.disk import make_folder
from colorlab_gui.files.images import READABLE, WRITABLE

# A run that is killed leaves few pictures unlisted, which the next would make again beside them.
_RECORDING_SECONDS = 5


@dataclass(frozen=True)
class Batch:
    """With no `suffix` each picture keeps its format, or becomes PNG if that cannot be written."""

    inputs: Sequence[Path]
    folder: Path
    conditions: NamedConditions
    waters: Sequence[str]
    distances: Sequence[float]
    range_source: RangeSource = RangeSource()
    measured: RangeMap | None = None
    gamut: str = "srgb"
    suffix: str = ""
    catalogue: Catalogue = BUILT_IN

    def variants(self) -> list[NamedConditions]:
        distances = (
            self.distances if self.range_source.kind == "constant" else [self.conditions.distance]
        )
        pairs = dict.fromkeys(product(self.waters, distances))
        return [replace(self.conditions, water=water, distance=metres) for water, metres in pairs]

    def sources(self) -> dict[Path, Path]:
        """Each picture, with its place below the folder that it was found in."""
        found: dict[Path, Path] = {}
        for given in self.inputs:
            for path in self._pictures_in(given) if given.is_dir() else [given]:
                found.setdefault(
                    path.absolute(), path.relative_to(given) if given.is_dir() else Path(path.name)
                )
        if not found:
            raise InputError(
                f"There are no pictures in {', '.join(map(str, self.inputs)) or 'the list'}."
            )
        return found

    def _pictures_in(self, root: Path) -> Iterator[Path]:
        """Hidden files are passed over, and so is what earlier runs made."""
        made = {(self.folder / output).resolve() for output in earlier_outputs(self.folder)}
        for folder, below, names in os.walk(root):
            visible = sorted(name for name in below if name[0] != ".")
            below[:] = [
                name for name in visible if Path(folder, name).resolve() != self.folder.resolve()
            ]
            for path in (Path(folder, name) for name in sorted(names) if name[0] != "."):
                if path.suffix.lower() in READABLE and path.resolve() not in made:
                    yield path


def run_batch(
    batch: Batch, progress: Progress = unwatched, report: Callable[[Entry], object] = lambda _: None
) -> Manifest:
    """The result lists this run. The file also keeps earlier runs' pictures, even after Cancel."""
    variants, sources = batch.variants(), batch.sources()
    make_folder(batch.folder)
    inputs = [*sources, Path(batch.range_source.map_file or ".")]
    namer, entries = Namer(batch.folder, earlier_outputs(batch.folder), inputs), list[Entry]()

    def record() -> Manifest:
        is_complete = len(entries) == len(sources) * len(variants)
        run = Manifest(f"ColorLab {__version__}", is_complete, tuple(entries))
        add_to_manifest(batch.folder, run)
        return run

    record()
    recorded_at = time.monotonic()
    try:
        for index, (source, place) in enumerate(sources.items()):
            step = stage(progress, index / len(sources), (index + 1) / len(sources))
            for entry in _convert(batch, source, place, namer, step):
                entries.append(entry)
                report(entry)
                if time.monotonic() - recorded_at > _RECORDING_SECONDS:
                    record()
                    recorded_at = time.monotonic()
    finally:
        run = record()
    return run


def _convert(
    batch: Batch, source: Path, place: Path, namer: Namer, progress: Progress
) -> Iterator[Entry]:
    from colorlab_gui.files.images.reading import read_picture
    from colorlab_gui.files.images.writing import save_picture

    progress(0)
    blanks = [
        Entry(str(source), "", each, batch.range_source, batch.gamut) for each in batch.variants()
    ]
    try:
        seen = blanks[0].conditions.resolved(batch.catalogue).viewing
        picture = from_camera(read_picture(source), seen)
    except (InputError, MemoryError) as error:
        yield from (replace(blank, error=explain(error)) for blank in blanks)
        return
    suffix = batch.suffix or (place.suffix if place.suffix.lower() in WRITABLE else ".png")
    blanks = [replace(each, conditions=each.conditions.for_picture(picture)) for each in blanks]
    for index, blank in enumerate(blanks):
        output = namer.name(blank, place, suffix)
        try:
            conditions = blank.conditions.resolved(batch.catalogue)
            effect = Dive.over(picture, conditions, batch.range_source, batch.measured).effect()
            make_folder((batch.folder / output).parent)
            step = stage(progress, index / len(blanks), (index + 1) / len(blanks))
            losses = save_picture(batch.folder / output, picture, effect, batch.gamut, step)
        except (InputError, MemoryError) as error:
            yield replace(blank, error=f"{source.name}: {explain(error)}")
        else:
            yield replace(
                blank, output=output.as_posix(), remark="; ".join([picture.colour_note, *losses])
            )
