"""Ordered collections of self-describing objects, from which menus, commands and tests are made."""

import threading
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Generic, Protocol, TypeVar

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
    """Entries by id, in any letter case: the built-in ones, then the user's. Both load lazily."""

    def __init__(self, kind: str, load: Callable[[], Iterable[Entry]]) -> None:
        self.kind = kind
        self._built_in = cache(lambda: {entry.id.casefold(): entry for entry in load()})
        self._load_extras: Callable[[], Iterable[Entry]] = tuple
        self._all: dict[str, Entry] | None = None
        self._lock = threading.RLock()

    def set_extras(self, load: Callable[[], Iterable[Entry]]) -> None:
        with self._lock:
            self._load_extras, self._all = load, None

    def reload(self) -> None:
        self.set_extras(self._load_extras)

    @property
    def _entries(self) -> dict[str, Entry]:
        with self._lock:
            if self._all is None:
                extras = {entry.id.casefold(): entry for entry in self._load_extras()}
                self._all = self._built_in() | extras | self._built_in()
            return self._all

    def is_built_in(self, key: str) -> bool:
        with self._lock:
            return key.casefold() in self._built_in()

    def __getitem__(self, key: str) -> Entry:
        key = str(key)
        try:
            return (self._built_in() if self.is_built_in(key) else self._entries)[key.casefold()]
        except KeyError:
            known = ", ".join(self.ids())
            raise UnknownEntry(f"Unknown {self.kind} '{key[:60]}'. Choose from: {known}.") from None

    def __contains__(self, key: str) -> bool:
        return self.is_built_in(key) or key.casefold() in self._entries

    def __iter__(self) -> Iterator[Entry]:
        return iter(self._entries.values())

    def ids(self) -> list[str]:
        return [entry.id for entry in self]
