"""Versioned JSON documents, read into typed, frozen dataclasses."""

import dataclasses
import json
import typing
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.registry import BUILT_IN
from colorlab_gui.files.disk import read_bytes, write_atomically
from colorlab_gui.files.plain import Reader, Refusal, list_omissions, to_plain
from colorlab_gui.files.text.decoding import likely_code_page

Record = TypeVar("Record")


MAX_DOCUMENT_BYTES = 64 * 2**20


def guessed_encoding(content: bytes) -> str:
    """The code page in which an editor seems to have saved it; empty if it is Unicode."""
    try:
        content.decode(json.detect_encoding(content), "surrogatepass")
    except UnicodeDecodeError:
        return likely_code_page(content)
    return ""


def parse_json(content: bytes | str, name: str) -> Any:
    try:
        if isinstance(content, bytes) and (encoding := guessed_encoding(content)):
            content = content.decode(encoding)
        return json.loads(content)
    except json.JSONDecodeError as error:
        raise InputError(f"{name} is damaged at line {error.lineno}: {error.msg}.") from error
    except RecursionError:
        raise InputError(f"{name} is nested too deeply to be a real file.") from None
    except ValueError as error:
        raise InputError(f"{name} is not JSON text ({error}).") from error


@dataclasses.dataclass(frozen=True)
class Format(typing.Generic[Record]):
    """A kind of stored file. A field added later needs a default; other changes, a new version.

    `upgrade` is given an older file's version and its entries, which it changes in place.
    `complete` then does the same for any file, where entries have defaults that depend on others.
    """

    kind: str
    version: int
    record: type[Record]
    upgrade: Callable[[int, dict[str, Any]], None] | None = None
    most_bytes: int = MAX_DOCUMENT_BYTES
    complete: Callable[[dict[str, Any]], None] | None = None

    def dumps(self, entries: Mapping[str, Any]) -> bytes:
        """The file that holds these plain entries."""
        document = {"format": f"colorlab-{self.kind}", "version": self.version, **entries}
        content = _laid_out(document, "\n").encode() + b"\n"
        if len(content) > self.most_bytes:
            raise InputError(
                f"That is more than the {self.most_bytes // 2**20} MB that one file may hold."
            )
        return content

    def write(self, path: Path, record: Record) -> None:
        write_atomically(path, self.dumps(to_plain(record)))

    def read(self, path: Path, notes: list[str]) -> Record:
        """The whole record or none. Entries that this version does not know go to `notes`."""
        document, reader = self.open(path), Reader(BUILT_IN)
        with damaged(path):
            record = reader.read(self.record, document)
        if reader.omissions:
            notes.append(f"{path.name} was read without {list_omissions(reader.omissions)}.")
        return record

    def open(self, path: Path) -> dict[str, Any]:
        """The document's entries, once its kind and version are known to be readable."""
        return self.loads(read_bytes(path, self.most_bytes), path)

    def loads(self, content: bytes, path: Path) -> dict[str, Any]:
        return self.versioned(content, path)[1]

    def versioned(self, content: bytes, path: Path) -> tuple[int, dict[str, Any]]:
        document = parse_json(content, path.name)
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
        if self.upgrade and version < self.version:
            self.upgrade(version, document)
        if self.complete:
            self.complete(document)
        return version, document


def keep_former(plain: Any, former: Mapping[str, Any]) -> None:
    """Give what is missing the defaults of a former version. What is wrong is left to the reader."""
    if isinstance(plain, dict):
        for key, value in former.items():
            if isinstance(value, dict):
                keep_former(plain.setdefault(key, {}), value)
            else:
                plain.setdefault(key, value)


def members(plain: Any) -> list[Any]:
    """Those of what ought to be a list."""
    return plain if isinstance(plain, list) else []


@contextmanager
def damaged(path: Path) -> Iterator[None]:
    """Names the file in whatever its content is refused for."""
    try:
        yield
    except InputError as error:
        is_absent = isinstance(error, Refusal) and error.omission.cause == "absent"
        raise InputError(
            f"{path.name} {'needs' if is_absent else 'is damaged:'} {error}"
        ) from error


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
