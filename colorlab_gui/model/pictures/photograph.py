"""The photograph that Underwater and Photo share."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from colorlab_gui.core.imaging.picture import Picture
from colorlab_gui.core.imaging.pyramid import Pyramid
from colorlab_gui.core.imaging.render import Effect
from colorlab_gui.core.progress import Progress, stage
from colorlab_gui.files.disk import refuse_to_overwrite, stamp_of
from colorlab_gui.files.distances.embedded import has_embedded_depth
from colorlab_gui.files.images import SAMPLES, sample_path
from colorlab_gui.files.images.options import FullScale, KeepLocation
from colorlab_gui.model.store import Store, listen
from colorlab_gui.model.tasks import Call, Model, Notices, Services, Task
from colorlab_gui.model.worker import Job


@dataclass(frozen=True)
class PhotographState:
    """`source` is the id of a bundled sample, or the absolute path of a file.

    Until the user chooses it is empty, and each workspace shows the sample that suits it.
    """

    source: str = ""
    full_scale: FullScale = "auto"
    keep_location: KeepLocation = False

    @property
    def path(self) -> Path:
        return sample_path(self.source) if self.source in SAMPLES else Path(self.source)

    @property
    def name(self) -> str:
        return SAMPLES.get(self.source, self.path.name)


@dataclass(frozen=True, eq=False)
class Photograph:
    origin: PhotographState
    pyramid: Pyramid
    stamp: tuple[int, int] | None
    has_depth: bool = False

    @property
    def description(self) -> str:
        full = self.pyramid.full
        depth = "float" if full.bit_depth == 32 else f"{full.bit_depth}-bit"
        depth += " HDR" * (full.peak > 1)
        return f"{full.width} × {full.height}, {depth}; {full.colour_note}"

    @property
    def warning(self) -> str:
        """The reader's warnings in the window's words; empty if it had none."""
        words = " ".join(self.pyramid.full.warnings).replace(
            "--full-scale", "Full scale, under Photograph"
        )
        return words and f"{self.origin.name}: {words}"


def load(origin: PhotographState, progress: Progress) -> Photograph:
    from colorlab_gui.files.images.reading import read_picture  # libvips is slow to import

    stamp, picture = stamp_of(origin.path), read_picture(origin.path, origin.full_scale)
    return Photograph(
        origin, Pyramid(picture, stage(progress, 0.6, 1)), stamp, has_embedded_depth(origin.path)
    )


def tell_warnings(loading: Task[Photograph], notices: Notices) -> None:
    """What the reader guessed or left out stays in the banner until another photograph is read."""
    told = ""

    def tell() -> None:
        nonlocal told
        if told:
            notices.solved.emit(told)
        told = loading.result.warning if loading.result else ""
        if told:
            notices.problem.emit(told)

    listen(loading.changed, loading, tell)


def _as_it_is(photograph: Photograph, _: Progress) -> Photograph:
    return photograph


class PhotographModel(Model[PhotographState]):
    def __init__(self, services: Services) -> None:
        super().__init__(PhotographState(), services)
        # The one that `open` has read, so that trying a file and then showing it reads it once.
        self._tried: Photograph | None = None
        self.usual = Store("astronaut", self)
        self.loaded = self.task(self._plan_loading, "Opening the photograph")
        self.follow(self.usual)
        tell_warnings(self.loaded, services.notices)

    @property
    def shown(self) -> PhotographState:
        """What is to be read, without the choice that concerns only saving."""
        return PhotographState(self.state.source or self.usual.state, self.state.full_scale)

    def _plan_loading(self) -> Call[Photograph]:
        if self._tried and self._tried.origin != self.shown:
            self._tried = None
        return Call(_as_it_is, self._tried) if self._tried else Call(load, self.shown)

    def reload_if_changed(self) -> None:
        shown = self.loaded.result
        if shown is None or shown.stamp != stamp_of(shown.origin.path):
            self._tried = None
            self.loaded.repeat()

    def open(
        self, path: Path, on_opened: Callable[[Photograph], object], *, keep: bool = False
    ) -> None:
        """The present photograph stays unless the new one can be read. With `keep`, so does its scale."""
        origin = PhotographState(str(path.absolute()), self.state.full_scale if keep else "auto")

        def show(photograph: Photograph) -> None:
            self._tried = photograph
            self.set(replace(origin, keep_location=self.state.keep_location))
            on_opened(photograph)
            self.refresh()

        job = Job(lambda progress: load(origin, progress), show, f"Opening {path.name}")
        self.services.worker.submit(self, job)

    def save(
        self,
        path: Path,
        make: Callable[[Progress], Picture],
        effect: Callable[[], Effect] | None,
        gamut: str,
        other_inputs: Sequence[Path] = (),
    ) -> None:
        """Write a result at full size. Both callables run on the worker."""
        inputs, keep_location = [self.shown.path, *other_inputs], self.state.keep_location

        def write(progress: Progress) -> str:
            from colorlab_gui.files.images.writing import check_format, save_picture

            check_format(path)
            for source in inputs:
                refuse_to_overwrite(source, path)
            picture = make(stage(progress, 0, 0.3))
            losses = save_picture(
                path,
                picture,
                effect and effect(),
                gamut,
                stage(progress, 0.3, 1),
                keep_location=keep_location,
            )
            return "; ".join([f"Saved {path}", *losses])

        self.write_file(path, f"Saving {path.name}", write)
