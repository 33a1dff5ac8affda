"""Telling values apart by what they hold, never by what they are called."""

import dataclasses
import hashlib
import threading
from collections.abc import Hashable
from itertools import count
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

_serials: WeakKeyDictionary[Any, int] = WeakKeyDictionary()
_PLAIN, _SEQUENCES = (type(None), str, float, int, bytes, np.generic), (tuple, list)
_serials_lock, _next_serial = threading.Lock(), count()


class ByContent:
    """A base for frozen dataclasses with arrays (and `eq=False`): equal fields make equal values."""

    def digest(self) -> bytes:
        """A hash of every field. It is computed once, so the arrays must not change."""
        if "_digest" not in self.__dict__:
            self.__dict__["_digest"] = hashlib.sha256(repr(_fields_key(self)).encode()).digest()
        return self.__dict__["_digest"]

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, ByContent) and self.digest() == other.digest())

    def __hash__(self) -> int:
        return hash(self.digest())


def _fields_key(record: Any) -> Hashable:
    values = (getattr(record, field.name) for field in dataclasses.fields(record))
    return type(record), *map(content_key, values)


def content_key(value: Any) -> Hashable:
    """A small key that is equal for equal contents, and keeps nothing alive.

    What has no contents to compare, such as a space's code, gets a number that is never reused.
    """
    if isinstance(value, _PLAIN):
        return value
    if isinstance(value, ByContent):
        return value.digest()
    if isinstance(value, _SEQUENCES):
        return tuple(map(content_key, value))
    if isinstance(value, np.ndarray):
        # A broadcast axis only repeats itself.
        distinct = value[tuple(slice(None if stride else 1) for stride in value.strides)]
        hashed = hashlib.sha256(np.ascontiguousarray(distinct).data).digest()
        return value.shape, distinct.shape, value.dtype.str, hashed
    if dataclasses.is_dataclass(value) and type(value).__eq__ is not object.__eq__:
        return _fields_key(value)
    with _serials_lock:
        return object, _serials.setdefault(value, next(_next_serial))
