"""Typed, frozen records to and from the plain lists and dicts of JSON.

A field is stored under its name, or under `metadata["key"]` where it has been renamed since. A text
annotated with a registry is an id. A record may have `check_in(catalogue)`, for what its ids mean.
"""

import dataclasses
import types
import typing
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.parameters import Choice, Quantity, field_types
from colorlab_gui.core.registry import Catalogue, Registry

IF_PRESENT = "if present"
"""Annotates an id that is only remembered: no file carries its entry, and none misses it."""

OR_EMPTY = "or empty"
"""Annotates an id whose empty text stands for none."""

Place = tuple[str | int, ...]
"""The keys and positions that lead to a value."""
Reference = tuple[Registry[Any], str]
Renames = Mapping[Reference, str | None]
"""The id that each stored one has here; None if its entry is lost."""

_LARGEST = 1e101
_NO_DEFAULT: Any = dataclasses.MISSING
_EXPECTED = {float: "a finite number", int: "a whole number", bool: "true or false", str: "text"}


@dataclass(frozen=True)
class Omission:
    """A part of a document that was not taken. `detail` completes a sentence about it."""

    place: Place
    cause: Literal["unknown", "absent", "remembered", "wrong"]
    detail: str = ""

    def __str__(self) -> str:
        steps = (f"[{step}]" if isinstance(step, int) else f".{step[:40]}" for step in self.place)
        where = "".join(steps).removeprefix(".")
        if self.cause == "unknown":
            return f"the unknown entry '{where}'"
        if self.cause == "wrong":
            return f"'{where}' ({self.detail})" if where else self.detail
        return f"{self.detail}, which is not installed ('{where}')"


class Refusal(InputError):
    """A value that cannot be taken, and has no default to stand in for it."""

    def __init__(self, omission: Omission) -> None:
        super().__init__(f"{omission}.")
        self.omission = omission


def list_omissions(omissions: Sequence[Omission], most: int = 4) -> str:
    more = f"; and {len(omissions) - most} more" * (len(omissions) > most)
    return "; ".join(map(str, omissions[:most])) + more


def _is_record(kind: Any) -> bool:
    return isinstance(kind, type) and (dataclasses.is_dataclass(kind) or hasattr(kind, "_fields"))


@cache
def _names_by_key(kind: type) -> dict[str, str]:
    if dataclasses.is_dataclass(kind):
        return {each.metadata.get("key", each.name): each.name for each in dataclasses.fields(kind)}
    return {name: name for name in field_types(kind)}


@cache
def _defaults(kind: type) -> dict[str, Any]:
    if dataclasses.is_dataclass(kind):
        return {each.name: each.default for each in dataclasses.fields(kind)}
    return dict.fromkeys(field_types(kind), _NO_DEFAULT)


def to_plain(value: Any) -> Any:
    kind: type = type(value)
    if _is_record(kind):
        return {key: to_plain(getattr(value, name)) for key, name in _names_by_key(kind).items()}
    if not isinstance(value, tuple):
        return value
    return list(value) if value and type(value[0]) is float else [to_plain(item) for item in value]


class Reader:
    """Checks plain values against types, and builds them. Unknown entries are passed over.

    With `mends`, a wrong value gives way to its default, or leaves its list. Without, it is refused,
    as it must be in measurements. With no catalogue, ids are not looked up.
    """

    def __init__(
        self, catalogue: Catalogue | None, *, mends: bool = False, renames: Renames | None = None
    ) -> None:
        self._catalogue, self._mends, self._renames = catalogue, mends, renames or {}
        self.omissions: list[Omission] = []
        self.references: set[Reference] = set()

    def read(self, kind: Any, value: Any, place: Place = (), default: Any = _NO_DEFAULT) -> Any:
        """`default` lends its parts to stand in for wrong parts of the value."""
        try:
            return self._read(kind, value, place, default)
        except Refusal:
            raise
        except InputError as error:
            raise Refusal(Omission(place, "wrong", str(error).rstrip("."))) from error

    def _read(self, kind: Any, value: Any, place: Place, default: Any) -> Any:
        origin, arguments = typing.get_origin(kind), typing.get_args(kind)
        if origin in (types.UnionType, typing.Union):
            return None if value is None else self._read(arguments[0], value, place, default)
        if origin is typing.Annotated:
            checked, note = self._read(arguments[0], value, place, default), arguments[1]
            if isinstance(note, Registry) and (checked or OR_EMPTY not in arguments):
                return self._id(note, checked, place, is_needed=IF_PRESENT not in arguments)
            if isinstance(note, Quantity | Choice):
                note.check(checked)
            return checked
        if origin is typing.Literal:
            if any(type(value) is type(choice) and value == choice for choice in arguments):
                return value
            raise InputError(f"it must be one of {', '.join(map(str, arguments))}")
        if origin is tuple and isinstance(value, list):
            return self._tuple(arguments, value, place, default)
        if _is_record(kind) and isinstance(value, dict):
            return self._record(kind, value, place, default)
        if kind is float and type(value) in (int, float) and abs(value) < _LARGEST:
            return float(value)
        if kind is not float and type(value) is kind:
            return value
        shape = "a list" if origin is tuple else "an object"
        raise InputError(f"it must be {_EXPECTED.get(kind, shape)}")

    def _id(self, registry: Registry[Any], stored: str, place: Place, *, is_needed: bool) -> str:
        key = self._renames.get((registry, stored.casefold()), stored)
        if key is None or (self._catalogue and key not in self._catalogue[registry]):
            cause: Literal["absent", "remembered"] = "absent" if is_needed else "remembered"
            raise Refusal(Omission(place, cause, f"the {registry.kind} '{stored[:60]}'"))
        key = self._catalogue[registry][key].id if self._catalogue else key
        if is_needed:
            self.references.add((registry, key))
        return key

    def _part(self, kind: Any, value: Any, place: Place, default: Any) -> Any:
        try:
            return self.read(kind, value, place, default)
        except Refusal as refusal:
            if default is _NO_DEFAULT or not self._mends:
                raise
            self.omissions.append(refusal.omission)
            return default

    def _tuple(self, kinds: tuple[Any, ...], items: list[Any], place: Place, default: Any) -> Any:
        if kinds == (float, ...):
            # The long lists of measurements. None may lose a member, since its place has a meaning.
            if all(type(each) is float and abs(each) < _LARGEST for each in items):
                return tuple(items)
            return tuple(self.read(float, each, (*place, k)) for k, each in enumerate(items))
        if kinds[-1] is not ...:
            if len(kinds) != len(items):
                raise InputError(f"it must have {len(kinds)} entries, not {len(items)}")
            defaults = default if isinstance(default, tuple) else [_NO_DEFAULT] * len(items)
            return tuple(
                self._part(kinds[k], each, (*place, k), defaults[k]) for k, each in enumerate(items)
            )
        left_out = object()
        parts = [self._part(kinds[0], each, (*place, k), left_out) for k, each in enumerate(items)]
        kept = tuple(each for each in parts if each is not left_out)
        return default if parts and not kept and isinstance(default, tuple) else kept

    def _record(self, kind: type, entries: dict[str, Any], place: Place, default: Any) -> Any:
        names, has_default = _names_by_key(kind), isinstance(default, kind)
        self.omissions += [
            Omission((*place, key), "unknown") for key in entries if key not in names
        ]
        given = {}
        for key, name in names.items():
            usual = getattr(default, name) if has_default else _defaults(kind)[name]
            if key in entries:
                given[name] = self._part(
                    field_types(kind)[name], entries[key], (*place, key), usual
                )
            elif _defaults(kind)[name] is _NO_DEFAULT:
                raise Refusal(Omission((*place, key), "wrong", "it is missing"))
        try:
            return self._checked(kind(**given))
        except InputError:
            if not (self._mends and has_default):
                raise
        # The entries contradict one another, so each is kept that agrees with those before it.
        for key, name in names.items():
            try:
                if name in given:
                    default = self._checked(dataclasses.replace(default, **{name: given[name]}))
            except InputError as error:
                self.omissions.append(Omission((*place, key), "wrong", str(error).rstrip(".")))
        return default

    def _checked(self, record: Any) -> Any:
        if self._catalogue and hasattr(record, "check_in"):
            record.check_in(self._catalogue)
        return record
