"""A batch's folder: its manifests, and the journal by which a killed run loses no picture.

A run of one shard also keeps a manifest under its own name, so that the folders of several
machines can be copied into one.
"""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from types import MappingProxyType
from typing import Any

from colorlab_gui.core.errors import InputError
from colorlab_gui.files.batch.manifest import MANIFEST, Entry, Manifest
from colorlab_gui.files.disk import WRITER, remove, remove_unfinished, write_atomically
from colorlab_gui.files.documents import damaged
from colorlab_gui.files.plain import Reader, to_plain

Plain = dict[str, Any]
_MANIFEST_WAIT_SECONDS = 600


@dataclass(frozen=True)
class _Listed:
    output: str


def _stored(path: Path) -> Plain:
    """A manifest's entries, in which each picture at least names its file."""
    if not path.exists():
        return {"entries": []}
    try:
        stored = MANIFEST.open(path)
        with damaged(path):
            Reader(None).read(tuple[_Listed, ...], stored.get("entries"), ("entries",))
    except InputError as error:
        raise InputError(f"{error} Move it away, or choose another folder.") from error
    return stored


def _made(stored: Plain) -> dict[str, Plain]:
    return {each["output"]: each for each in stored["entries"] if each["output"]}


def manifests_in(folder: Path) -> list[Path]:
    return [*sorted(folder.glob("manifest-[0-9]*-of-[0-9]*.json")), folder / "manifest.json"]


def _listed(folder: Path, parsed: Mapping[Path, Plain] = MappingProxyType({})) -> dict[str, Plain]:
    """What is `parsed` already is not read again."""
    manifests = (parsed.get(path) or _stored(path) for path in manifests_in(folder))
    return {name: each for stored in manifests for name, each in _made(stored).items()}


def earlier_outputs(folder: Path) -> dict[str, Entry | None]:
    """What earlier runs made, by file. None where this version cannot tell all of the parameters."""
    found: dict[str, Entry | None] = {}
    for output, plain in _listed(folder).items():
        reader, found[output] = Reader(None), None
        with suppress(InputError):
            entry = reader.read(Entry, plain)
            if all(len(omission.place) == 1 for omission in reader.omissions):
                found[output] = entry
    return found


@contextmanager
def _locked(path: Path, seconds: float) -> Iterator[None]:
    from filelock import FileLock, Timeout  # slow to import, and the window seldom needs it

    lock = FileLock(path, timeout=seconds)
    try:
        lock.acquire()
    except Timeout:
        raise InputError(
            f"Another batch is writing to {path.parent}. Wait for it, or use --shard."
        ) from None
    except OSError as error:
        raise InputError(f"Cannot write in {path.parent}: {error.strerror}.") from error
    try:
        yield
    finally:
        with suppress(OSError):
            path.unlink()
        lock.release()


class Records:
    """Those of one run, which holds them alone. `shard` is its number, from 1, and their count."""

    def __init__(self, folder: Path, shard: tuple[int, int]) -> None:
        label = "-{}-of-{}".format(*shard) * (shard[1] > 1)
        self._folder, self._own = folder, folder / f"manifest{label}.json"
        self._journal = folder / f".colorlab-journal{label}"
        self.was_cut_short = False

    @contextmanager
    def held(self) -> Iterator[None]:
        with _locked(self._journal.with_suffix(".lock"), 0):
            self.was_cut_short = _stored(self._own).get("is_complete") is False
            self._recover()
            yield

    def _recover(self) -> None:
        """List what a killed run made after its last manifest, and remove what it left half written."""
        if not self._journal.exists():
            return
        writer, *lines = self._journal.read_text("ascii", "replace").split("\n")
        noted: dict[str, Plain] = {}
        for line in lines:
            with suppress(ValueError, KeyError, TypeError):  # the last line may be torn
                plain = json.loads(line)
                noted[str(plain["output"])] = plain
        for folder in {self._folder, *((self._folder / each).parent for each in noted)}:
            if writer:
                remove_unfinished(folder, writer)
        self._merge(
            {"entries": [each for name, each in noted.items() if (self._folder / name).exists()]}
        )
        remove(self._journal)

    def begin(self, run: Manifest) -> None:
        self._append(WRITER)
        self.store(run)

    def note(self, entry: Entry) -> None:
        """Before a picture is written, so that its name is known to be the batch's, and again after."""
        self._append(json.dumps(to_plain(entry)))

    def _append(self, line: str) -> None:
        try:
            with self._journal.open("a", encoding="ascii") as stream:
                stream.write(line + "\n")
        except OSError as error:
            raise InputError(f"Cannot write in {self._folder}: {error.strerror}.") from error

    def store(self, run: Manifest) -> None:
        self._merge(to_plain(run))

    def end(self, run: Manifest) -> None:
        """Ctrl+C may have come between a picture's writing and its entry, which the journal then has."""
        if not run.is_complete:
            self._recover()
        self.store(run)
        remove(self._journal)

    def _merge(self, new: Plain) -> None:
        """Other runs' pictures stay listed as they were written, whatever version wrote them."""
        shared = self._folder / "manifest.json"
        with _locked(self._folder / ".colorlab-manifest.lock", _MANIFEST_WAIT_SECONDS):
            for path in dict.fromkeys([self._own, shared]):
                stored = _stored(path)
                others = (
                    _listed(self._folder, {shared: stored}) if path == shared else _made(stored)
                )
                remade = _made(new)
                kept = [each for name, each in others.items() if name not in remade]
                merged = new | {key: value for key, value in stored.items() if key not in new}
                write_atomically(path, MANIFEST.dumps(merged | {"entries": kept + new["entries"]}))
