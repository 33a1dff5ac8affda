"""Versioned JSON documents, read into typed, frozen dataclasses."""

import dataclasses
import json
import types
import typing
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.registry import Registry, UnknownEntry
from colorlab_gui.files.disk import read_bytes, write_atomically

Record = TypeVar("Record")

Resolver = Callable[[Registry[Any], str], str]
"""Takes a stored id to the one that its entry has here, or raises."""

MAX_DOCUMENT_BYTES = 64 * 2**20
_LARGEST = 1e101


def known_id(registry: Registry[Any], key: str) -> str:
    return registry[key].id


def parse_json(content: bytes | str, name: str) -> Any:
    try:
        try:
            return json.loads(content)
        except UnicodeDecodeError:
            # An editor on Windows may have saved it in the code page.
            assert isinstance(content, bytes)
            return json.loads(content.decode("cp1252"))
    except json.JSONDecodeError as error:
        raise InputError(f"{name} is damaged at line {error.lineno}: {error.msg}.") from error
    except RecursionError:
        raise InputError(f"{name} is nested too deeply to be a real file.") from None
    except ValueError as error:
        raise InputError(f"{name} is not JSON text ({error}).") from error


@dataclasses.dataclass(frozen=True)
class Format(typing.Generic[Record]):
    """A kind of stored file. A field added later needs a default; other changes, a new version."""

    kind: str
    version: int
    record: type[Record]

    def dumps(self, record: Record) -> bytes:
        document = {"format": f"colorlab-{self.kind}", "version": self.version, **to_plain(record)}
        content = _laid_out(document, "\n").encode() + b"\n"
        if len(content) > MAX_DOCUMENT_BYTES:
            raise InputError(
                f"That is more than the {MAX_DOCUMENT_BYTES // 2**20} MB that one file may hold."
            )
        return content

    def write(self, path: Path, record: Record) -> None:
        write_atomically(path, self.dumps(record))

    def read(self, path: Path, resolve: Resolver = known_id) -> Record:
        document = self.open(path)
        with damaged(path):
            return from_plain(self.record, document, "", resolve)

    def open(self, path: Path) -> dict[str, Any]:
        """The document's entries, once its kind and version are known to be readable."""
        document = parse_json(read_bytes(path, MAX_DOCUMENT_BYTES), path.name)
        if not isinstance(document, dict) or document.pop("format", 0) != f"colorlab-{self.kind}":
            raise InputError(f"{path.name} is not a ColorLab {self.kind} file.")
        version = document.pop("version", None)
        if type(version) is not int or version < 1:
            raise InputError(f"{path.name} is damaged: it has no format version.")
        if version > self.version:
            raise NewerFormat(
                f"{path.name} comes from a newer ColorLab (format {version}; this one reads up to "
                f"{self.version}). Update ColorLab to open it."
            )
        return document


@contextmanager
def damaged(path: Path) -> Iterator[None]:
    """Names the file in whatever its content is refused for."""
    try:
        yield
    except UnknownEntry as error:
        raise InputError(
            f"{path.name} needs something that is not installed here; see File → Data sets. {error}"
        ) from error
    except InputError as error:
        raise InputError(f"{path.name} is damaged: {error}") from error


def _laid_out(value: Any, margin: str) -> str:
    """JSON with a line for each entry, except that a list of plain values stays on one."""
    inner = margin + " "
    if isinstance(value, dict) and value:
        entries = (f"{json.dumps(key)}: {_laid_out(item, inner)}" for key, item in value.items())
        return "{" + inner + f",{inner}".join(entries) + margin + "}"
    if isinstance(value, list) and value and isinstance(value[0], dict | list):
        return (
            "[" + inner + f",{inner}".join(_laid_out(item, inner) for item in value) + margin + "]"
        )
    return json.dumps(value, allow_nan=False)


class NewerFormat(InputError):
    """A file that must be left as it is."""


@cache
def _fields(kind: type) -> dict[str, Any]:
    hints = typing.get_type_hints(kind, include_extras=True)
    if dataclasses.is_dataclass(kind):
        return {field.name: hints[field.name] for field in dataclasses.fields(kind)}
    return hints


def _is_record(kind: Any) -> bool:
    return isinstance(kind, type) and (dataclasses.is_dataclass(kind) or hasattr(kind, "_fields"))


def to_plain(value: Any) -> Any:
    kind: type = type(value)
    if _is_record(kind):
        return {name: to_plain(getattr(value, name)) for name in _fields(kind)}
    if not isinstance(value, tuple):
        return value
    return list(value) if value and type(value[0]) is float else [to_plain(item) for item in value]


def from_plain(kind: Any, value: Any, where: str, resolve: Resolver = known_id) -> Any:
    """Check JSON against a type and build it; `where` is the path that messages name."""
    origin, arguments = typing.get_origin(kind), typing.get_args(kind)
    if origin in (types.UnionType, typing.Union):
        return None if value is None else from_plain(arguments[0], value, where, resolve)
    if origin is typing.Annotated:
        checked = from_plain(arguments[0], value, where, resolve)
        if isinstance(arguments[1], Registry):
            return resolve(arguments[1], checked)
        arguments[1].check(checked)
        return checked
    if origin is typing.Literal:
        if any(type(value) is type(choice) and value == choice for choice in arguments):
            return value
        raise InputError(f"'{where}' must be one of {', '.join(map(str, arguments))}.")
    if (
        arguments == (float, ...)
        and isinstance(value, list)
        and all(type(each) is float and abs(each) < _LARGEST for each in value)
    ):
        return tuple(value)
    if origin is tuple and isinstance(value, list):
        kinds = arguments[:1] * len(value) if arguments[-1] is ... else arguments
        if len(kinds) != len(value):
            raise InputError(f"'{where}' must have {len(kinds)} entries, not {len(value)}.")
        return tuple(
            from_plain(each, item, where, resolve) for each, item in zip(kinds, value, strict=True)
        )
    if _is_record(kind) and isinstance(value, dict):
        return _record(kind, value, where, resolve)
    if kind is float and type(value) in (int, float) and abs(value) < _LARGEST:
        return float(value)
    if kind is not float and type(value) is kind:
        return value
    expected = {float: "a finite number", int: "a whole number", bool: "true or false", str: "text"}
    shape = "a list" if origin is tuple else "an object"
    raise InputError(f"'{where}' must be {expected.get(kind, shape)}.")


def _record(kind: type, value: dict[str, Any], where: str, resolve: Resolver) -> Any:
    hints = _fields(kind)
    prefix = f"{where}." if where else ""
    for name in value.keys() - _fields(kind).keys():
        raise InputError(f"it has an unknown entry '{prefix}{name[:40]}'.")
    given = {
        name: from_plain(hints[name], item, prefix + name, resolve) for name, item in value.items()
    }
    try:
        return kind(**given)
    except TypeError:
        missing = next(name for name in _fields(kind) if name not in given)
        raise InputError(f"'{prefix}{missing}' is missing.") from None
