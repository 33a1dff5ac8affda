"""What a library holds at one moment."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from colorlab_gui.core.registry import Catalogue, Registry
from colorlab_gui.core.solids.registry import SOLIDS
from colorlab_gui.files.disk import slug
from colorlab_gui.files.gamuts.stored import PRESS
from colorlab_gui.files.library.collection import Collection, Item
from colorlab_gui.files.library.kinds import ItemKind
from colorlab_gui.files.plain import Reference

# Ids that stand for something else, or that a data set takes once it is installed.
_RESERVED = {
    "all",
    "com",
    "ciede2000",
    "draft",
    "bfd-p",
    "leeds",
    "rit-dupont",
    "witt",
    "canon-5d3",
}


class Contents:
    """It never changes, so jobs, undo steps and lessons each keep the one that they began with."""

    def __init__(
        self,
        collections: Mapping[ItemKind, Collection],
        installed: Callable[[Registry[Any]], Iterable[Any]],
    ) -> None:
        """`installed` gives the entries that data sets add to a registry."""
        self.collections, self._installed = collections, installed
        self.catalogue = Catalogue(self._extras)

    def _extras(self, registry: Registry[Any]) -> Iterator[Any]:
        # It is bundled, but the science cannot read a profile by itself.
        yield from [PRESS] * (registry is SOLIDS)
        yield from self._installed(registry)
        yield from (item.entry for item in self.items_for(registry))

    def items_for(self, registry: Registry[Any]) -> list[Item]:
        own = (each for kind, each in self.collections.items() if kind.registry is registry)
        return [item for collection in own for item in collection.items.values()]

    def __iter__(self) -> Iterator[Item]:
        return (item for each in self.collections.values() for item in each.items.values())

    def find(self, kind: ItemKind, key: str) -> Item | None:
        return self.collections[kind].items.get(key)

    def referred_to(self, references: Iterable[Reference]) -> list[Item]:
        """The user's items among these. Collections that none of them is from stay unread."""
        wanted = {(registry, key) for registry, key in references if key not in registry}
        registries = {registry for registry, _ in wanted}
        kinds = (kind for kind in self.collections if kind.registry in registries)
        items = (item for kind in kinds for item in self.collections[kind].items.values())
        return [item for item in items if (item.kind.registry, item.id) in wanted]

    def _with(self, kind: ItemKind, items: Mapping[str, Item]) -> "Contents":
        return Contents({**self.collections, kind: Collection(items.values)}, self._installed)

    def plus(self, item: Item) -> "Contents":
        return self._with(item.kind, {**self.collections[item.kind].items, item.id: item})

    def minus(self, item: Item) -> "Contents":
        items = self.collections[item.kind].items
        return self._with(item.kind, {key: each for key, each in items.items() if key != item.id})

    def renewed(self) -> "Contents":
        """The same items, with the data sets as they are now."""
        return Contents(self.collections, self._installed)

    def placed(
        self, kind: ItemKind, record: Any, is_taken: Callable[[str], bool] = lambda _: False
    ) -> Item:
        """The item that holds the same as a record, or else a new one under a free id."""
        stem = slug(record.name)
        for held in self.collections[kind].items.values():
            is_namesake = held.id.startswith(stem) or held.id == record.id
            if is_namesake and replace(record, id=held.id, name=held.name) == held.record:
                return held
        key, name, number = stem, record.name, 1
        while key in self.catalogue[kind.registry] or key in _RESERVED or is_taken(key):
            number += 1
            key, name = f"{stem}-{number}", f"{record.name} ({number})"
        return Item.of(kind, replace(record, id=key, name=name))

    def offering(self, items: Iterable[Item]) -> tuple["Contents", dict[Reference, str | None]]:
        """With these items lent unless it has them, and the id that each has there."""
        contents, renames = self, dict[Reference, str | None]()
        for item in items:
            own = contents.placed(item.kind, item.record)
            renames[item.kind.registry, item.id.casefold()] = own.id
            if contents.find(own.kind, own.id) is None:
                contents = contents.plus(own)
        return contents, renames
