"""One cache for every costly result, keyed by content and bounded in bytes."""

import gc
import sys
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable, Iterable
from functools import partial, wraps
from types import BuiltinMethodType, FunctionType, MethodType, MethodWrapperType, ModuleType
from typing import Any, Generic, ParamSpec, TypeVar

import numpy as np

from colorlab_gui.core.content import content_key

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def _parts(value: Any) -> Iterable[Any]:
    if isinstance(value, np.ndarray):
        return [value.base]
    if isinstance(value, dict):
        return [*value.items()]
    if isinstance(value, tuple | list):
        return value
    if isinstance(value, FunctionType):
        return gc.get_referents(*value.__closure__ or ())
    if isinstance(value, partial):
        return [value.func, value.args]
    if isinstance(value, MethodType | BuiltinMethodType | MethodWrapperType):
        return [value.__self__]
    return (
        [] if isinstance(value, type | ModuleType) else [*getattr(value, "__dict__", {}).values()]
    )


def bytes_held(value: Any) -> int:
    """The memory that a value keeps alive, through its fields, its views and its closures."""
    seen: dict[int, Any] = {}
    waiting = [value]
    while waiting:
        if id(item := waiting.pop()) not in seen:
            seen[id(item)] = item
            waiting.extend(_parts(item))
    return sum(map(sys.getsizeof, seen.values()))


class Cache:
    """When it is over budget, the results that have gone unused for longest are dropped."""

    def __init__(self, budget: int) -> None:
        self.budget, self.size = budget, 0
        self._entries: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
        self._in_progress: dict[Hashable, threading.Event] = {}
        self._newest: set[Hashable] = set()
        self._lock = threading.Lock()

    def get(self, key: Hashable, compute: Callable[[], Result]) -> Result:
        """Of the threads that want one key at once, one computes and the others wait for it."""
        while True:
            with self._lock:
                if key in self._entries:
                    self._entries.move_to_end(key)
                    self._newest.add(key)
                    return self._entries[key][0]
                ended = self._in_progress.get(key)
                if ended is None:
                    ended = self._in_progress[key] = threading.Event()
                    break
            ended.wait()
        try:
            result = compute()
            self._keep(key, result)
            return result
        finally:
            with self._lock:
                del self._in_progress[key]
            ended.set()

    def _keep(self, key: Hashable, result: Any) -> None:
        with self._lock:
            self._entries[key] = result, 0
            # A result with lazy parts grows when it is used, so those used lately are weighed again.
            for used in (key, *self._newest):
                if used in self._entries:
                    value, before = self._entries[used]
                    self._entries[used] = value, (now := bytes_held((used, value)))
                    self.size += now - before
            self._newest = {key}
            if self._entries[key][1] > self.budget:
                self._entries.move_to_end(key, last=False)
            while self.size > self.budget:
                self.size -= self._entries.popitem(last=False)[1][1]


CACHE = Cache(96 * 2**20)


def cached(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Keep a pure function's results in the shared cache. Pass it values, never their ids."""

    @wraps(function)
    def remembering(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        key = content_key((function, args, sorted(kwargs.items())))
        return CACHE.get(key, lambda: function(*args, **kwargs))

    return remembering


class lazy(Generic[Result]):
    """As `functools.cached_property`, without the one lock that Python 3.11 shares among all instances."""

    def __init__(self, compute: Callable[[Any], Result]) -> None:
        self._compute, self.__doc__ = compute, compute.__doc__

    def __get__(self, instance: Any, _owner: type) -> Result:
        return instance.__dict__.setdefault(self._compute.__name__, self._compute(instance))
