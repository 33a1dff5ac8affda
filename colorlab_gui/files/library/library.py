"""The user's library on disk. A window or a command owns one, and nothing else sees it."""

import threading
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.registry import Catalogue
from colorlab_gui.files.disk import make_folder, remove
from colorlab_gui.files.gamuts.stored import read_gamut
from colorlab_gui.files.home import home, locked
from colorlab_gui.files.library.collection import Collection, Item, stored_items
from colorlab_gui.files.library.contents import Contents
from colorlab_gui.files.library.datasets.storage import DataStore
from colorlab_gui.files.library.kinds import ITEM_KINDS, ItemKind
from colorlab_gui.files.library.records import SPACE, StoredPairs, StoredSpectra
from colorlab_gui.files.measurements import read_pairs
from colorlab_gui.files.plain import Renames
from colorlab_gui.files.spectra.found import Kind, Trace

MOST_LIGHTS_AT_ONCE = 200


class Library:
    """Each change makes new `contents`; any thread may make one, and they happen one at a time.

    Files are read when they are first needed. `problems` then names those that could not be, and
    `notes` those with entries from a later version.
    """

    def __init__(self, kinds: Iterable[ItemKind] = ITEM_KINDS) -> None:
        self.problems: list[str] = []
        self.notes: list[str] = []
        self._home, self._changing = home(), threading.Lock()
        self.data = DataStore(self.problems)
        collections = {
            kind: Collection(
                partial(stored_items, kind, self._folder(kind), self.problems, self.notes)
            )
            for kind in kinds
        }
        self.contents = Contents(collections, self.data.entries_for)

    @property
    def catalogue(self) -> Catalogue:
        return self.contents.catalogue

    def _folder(self, kind: ItemKind) -> Path:
        return self._home / "library" / kind.id

    def add(self, kind: ItemKind, record: Any) -> Item:
        """Keep a record. It never replaces another: a namesake gets a number."""

        def path_of(key: str) -> Path:
            return self._folder(kind) / f"{kind.format.kind}-{key}.json"

        with locked(self._home), self._changing:
            item = self.contents.placed(kind, record, lambda key: path_of(key).exists())
            if item.path is None and path_of(item.id).exists():
                # It was lent, and another window has since stored something under its id.
                others = self.contents.minus(item)
                item = others.placed(kind, record, lambda key: path_of(key).exists())
            item = replace(item, path=item.path or path_of(item.id))
            assert item.path
            if not item.path.exists():
                make_folder(item.path.parent)
                kind.format.write(item.path, item.record)
            self.contents = self.contents.plus(item)
        return item

    def lend(self, items: Iterable[Item]) -> Renames:
        """Offer items without keeping them, and give the id that each has here."""
        with self._changing:
            self.contents, renames = self.contents.offering(items)
        return renames

    def remove(self, item: Item) -> None:
        with self._changing:
            try:
                if item.path:
                    remove(item.path)
            except OSError as error:
                raise InputError(f"Cannot remove {item.path}: {error.strerror}.") from error
            self.contents = self.contents.minus(item)

    def note_data_sets(self) -> None:
        """Call it after `data` has installed something."""
        with self._changing:
            self.contents = self.contents.renewed()

    def add_spectra(self, kind: Kind, name: str, traces: Sequence[Trace]) -> list[Item]:
        """A set of reflectances or a camera is one entry; each light or water is its own."""
        if kind in ("reflectance", "camera") or len(traces) == 1:
            records = [StoredSpectra.of(name, traces)]
        elif len(traces) > MOST_LIGHTS_AT_ONCE:
            raise InputError(
                f"That is {len(traces)} {kind}s; at most {MOST_LIGHTS_AT_ONCE} can be imported at once."
            )
        else:
            records = [
                StoredSpectra.of(
                    f"{name}: {trace.name.removeprefix(name).strip() or trace.name}", [trace]
                )
                for trace in traces
            ]
        return [self.add(ITEM_KINDS[kind], record) for record in records]

    def add_pairs(self, path: Path) -> tuple[Item, list[str]]:
        """The stored set, and the notes on reading it."""
        rows, notes = read_pairs(path)
        record = StoredPairs("", path.stem, tuple(map(tuple, rows.tolist())))
        return self.add(ITEM_KINDS["pairs"], record), notes

    def add_space(self, path: Path) -> Item:
        return self.add(ITEM_KINDS["space"], SPACE.read(path, self.notes))

    def add_gamut(self, path: Path) -> tuple[Item, list[str]]:
        """The stored profile or measurement, and the notes on reading it."""
        record, notes = read_gamut(path)
        return self.add(ITEM_KINDS["gamut"], record), notes
