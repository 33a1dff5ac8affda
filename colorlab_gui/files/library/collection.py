"""The user's items of one kind, each kept in a versioned file of its own."""

import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from colorlab_gui.core.errors import InputError
from colorlab_gui.files.disk import files_in
from colorlab_gui.files.documents import damaged
from colorlab_gui.files.library.kinds import ItemKind


@dataclass(frozen=True, eq=False)
class Item:
    """An item with no `path` is lent: it came with a scene, and lasts until the window closes."""

    kind: ItemKind
    record: Any
    entry: Any
    path: Path | None = None

    @classmethod
    def of(cls, kind: ItemKind, record: Any, path: Path | None = None) -> "Item":
        return cls(kind, record, kind.to_entry(record), path)

    @property
    def id(self) -> str:
        return self.record.id

    @property
    def name(self) -> str:
        return self.record.name


class Collection:
    """Items by id. They are loaded on first use, and never change."""

    def __init__(self, load: Callable[[], Iterable[Item]]) -> None:
        self._load, self._lock = load, threading.Lock()
        self._items: dict[str, Item] | None = None

    @property
    def items(self) -> Mapping[str, Item]:
        with self._lock:
            if self._items is None:
                self._items = {item.id: item for item in self._load()}
            return self._items


def stored_items(
    kind: ItemKind, folder: Path, problems: list[str], notes: list[str]
) -> Iterator[Item]:
    """A file that cannot be read is named in `problems`, and left where it is."""
    for path in files_in(folder, "*.json"):
        try:
            record = kind.format.read(path, notes)
            if record.id in kind.registry:
                # A later release has built in an entry of that id.
                record = replace(record, id=f"{record.id}-mine")
            with damaged(path):
                item = Item.of(kind, record, path)
        except InputError as error:
            problems.append(f"In {folder}, {error}")
        else:
            yield item
