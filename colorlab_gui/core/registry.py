"""Ordered collections of self-describing objects, from which menus, commands and tests are made."""

import re
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, Generic, Protocol, TypeVar

from colorlab_gui.core.errors import InputError


class UnknownEntry(InputError):
    pass


class Named(Protocol):
    @property
    def id(self) -> str: ...

    @property
    def name(self) -> str: ...


Entry = TypeVar("Entry", bound=Named)


class Registry(Generic[Entry]):
    """Entries by id, in any letter case. They load on first use, and never change."""

    def __init__(
        self,
        kind: str,
        load: Callable[[], Iterable[Entry]],
        built_in: "Registry[Entry] | None" = None,
        aliases: Mapping[str, str] | None = None,
    ) -> None:
        """With `built_in`, it has that registry's entries and then those of `load`.

        `aliases` gives an id's other names, between spaces. A lookup tries them last.
        """
        self.kind, self.built_in, self._aliases = kind, built_in or self, aliases or {}
        self._load = load
        self._loaded: dict[str, Entry] | None = None
        self._lock = threading.Lock()

    @property
    def _entries(self) -> dict[str, Entry]:
        with self._lock:
            if self._loaded is None:
                first = {} if self.built_in is self else self.built_in._entries
                self._loaded = (
                    first | {entry.id.casefold(): entry for entry in self._load()} | first
                )
            return self._loaded

    def __getitem__(self, key: str) -> Entry:
        key = str(key)
        try:
            return (self.built_in if key in self.built_in else self)._entries[key.casefold()]
        except KeyError:
            if entry := self._by_alias(key):
                return entry
            known = ", ".join(self.ids())
            raise UnknownEntry(f"Unknown {self.kind} '{key[:60]}'. Choose from: {known}.") from None

    def _by_alias(self, key: str) -> Entry | None:
        """Punctuation does not count, so "Rec. 2020" and "L*a*b*" are found."""

        def bare(text: str) -> str:
            return re.sub(r"[\W_]", "", text.casefold())

        for entry in self:
            others = self.built_in._aliases.get(entry.id, "").split()
            if bare(key) in (bare(entry.id), bare(entry.name), *others) and bare(key):
                return entry
        return None

    def __contains__(self, key: str) -> bool:
        return key.casefold() in self.built_in._entries or key.casefold() in self._entries

    def __iter__(self) -> Iterator[Entry]:
        return iter(self._entries.values())

    def ids(self) -> list[str]:
        return [entry.id for entry in self]


class Catalogue:
    """All that can be chosen: `catalogue[LIGHTS]` is the built-in lights and then the user's.

    It never changes, so a job can keep one while the library moves on.
    """

    def __init__(self, extras: Callable[[Registry[Any]], Iterable[Any]] = lambda _: ()) -> None:
        self._extras = extras
        self._extended: dict[Registry[Any], Registry[Any]] = {}

    def __getitem__(self, registry: Registry[Entry]) -> Registry[Entry]:
        extended = Registry(registry.kind, lambda: self._extras(registry), registry)
        return self._extended.setdefault(registry, extended)


BUILT_IN = Catalogue()
