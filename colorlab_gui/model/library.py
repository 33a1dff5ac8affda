"""The window's library. Its files are written on the worker, in the order of the requests."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import Signal

from colorlab_gui.core.progress import Progress, stage
from colorlab_gui.core.uniformity.families import FittedSpace
from colorlab_gui.files.library.collection import Item
from colorlab_gui.files.library.contents import Contents
from colorlab_gui.files.library.datasets.registry import DataSet
from colorlab_gui.files.library.kinds import ITEM_KINDS
from colorlab_gui.files.library.library import Library
from colorlab_gui.files.plain import Renames
from colorlab_gui.files.spectra.found import Kind, Trace
from colorlab_gui.model.store import Store, listen
from colorlab_gui.model.tasks import Notices
from colorlab_gui.model.worker import Job, Worker

Result = TypeVar("Result")


class LibraryModel(Store[Contents]):
    """The state is what the window offers now. `changing` comes first, with what it will offer."""

    changing = Signal(object)

    def __init__(self, library: Library, worker: Worker, notices: Notices) -> None:
        super().__init__(library.contents)
        self.data, self._library = library.data, library
        self._worker, self._notices = worker, notices
        listen(worker.activity, self, self._report)

    def _report(self) -> None:
        for lines, signal in (
            (self._library.problems, self._notices.problem),
            (self._library.notes, self._notices.done),
        ):
            if told := lines[:]:
                del lines[: len(told)]
                signal.emit(" ".join(told))

    def _publish(self) -> None:
        if (contents := self._library.contents) is not self.state:
            self.changing.emit(contents)
            self.set(contents)

    def lend(self, items: Sequence[Item]) -> Renames:
        """Offer items until the window closes, and give the id that each has here."""
        renames = self._library.lend(items) if items else {}
        self._publish()
        return renames

    def _change(
        self,
        title: str,
        run: Callable[[Progress], Result],
        tell: Callable[[Result], str],
        *,
        of_data_sets: bool = False,
    ) -> None:
        """A job that fails or is cancelled may have added a part, so the views are told either way."""

        def finish(result: Result) -> None:
            self._publish()
            self._notices.done.emit(tell(result))

        def install(progress: Progress) -> Result:
            try:
                return run(progress)
            finally:
                self._library.note_data_sets()

        # Data sets queue apart, so that a slow download holds up no import.
        job = Job(
            install if of_data_sets else run, finish, title, lambda _: self._publish(), of_data_sets
        )
        self._worker.enqueue(self.data if of_data_sets else self, job)

    def add_spectra(
        self, kind: Kind, name: str, traces: Sequence[Trace], show: Callable[[str], object]
    ) -> None:
        """`show` is given the id of the first new item."""

        def tell(items: list[Item]) -> str:
            if self.state.find(items[0].kind, items[0].id):
                show(items[0].id)
            return f"Imported {', '.join(item.name for item in items)}"

        self._change(
            f"Importing {name}", lambda _: self._library.add_spectra(kind, name, traces), tell
        )

    def add_pairs(self, path: Path) -> None:
        def run(_: Progress) -> str:
            item, notes = self._library.add_pairs(path)
            return " ".join([f"Imported {len(item.record.rows)} pairs as {item.name}.", *notes])

        self._change(f"Importing {path.name}", run, str)

    def add_space(self, source: Path | FittedSpace) -> None:
        def run(_: Progress) -> str:
            library = self._library
            item = (
                library.add_space(source)
                if isinstance(source, Path)
                else library.add(ITEM_KINDS["space"], source)
            )
            return f"{item.name} is now in every list of spaces; commands know it as {item.id}."

        self._change(f"Adding {source.name}", run, str)

    def add_gamut(self, path: Path, show: Callable[[str], object]) -> None:
        """`show` is given the solid's id."""

        def tell(added: tuple[Item, list[str]]) -> str:
            item, notes = added
            if self.state.find(item.kind, item.id):
                show(item.id)
            if notes:
                self._notices.problem.emit(f"{path.name}: {' '.join(notes)}")
            return f"{item.name} is now in every list of solids; commands know it as {item.id}."

        self._change(f"Opening {path.name}", lambda _: self._library.add_gamut(path), tell)

    def add_data(self, path: Path) -> None:
        def run(progress: Progress) -> str:
            found = self.data.add(path, progress)
            return "; ".join(f"{each.name}: {self.data.state(each)}" for each in found)

        self._change(f"Searching {path.name}", run, str, of_data_sets=True)

    def fetch(self, data_sets: Sequence[DataSet]) -> None:
        names = ", ".join(each.name for each in data_sets)

        def run(progress: Progress) -> str:
            from colorlab_gui.files.library.datasets.download import fetch

            for index, data_set in enumerate(data_sets):
                step = stage(progress, index / len(data_sets), (index + 1) / len(data_sets))
                fetch(self.data, data_set, step)
            return f"Installed {names}"

        self._change(f"Downloading {names}", run, str, of_data_sets=True)

    def remove(self, item: Item) -> None:
        self._change(
            f"Removing {item.name}",
            lambda _: self._library.remove(item),
            lambda _: f"Removed {item.name}",
        )
