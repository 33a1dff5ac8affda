"""The record of what the batches in one folder have made."""

from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.underwater.conditions import NamedConditions
from colorlab_gui.core.underwater.range_maps import RangeSource
from colorlab_gui.files.disk import write_atomically
from colorlab_gui.files.documents import Format, damaged, keep_former, members
from colorlab_gui.files.plain import Reader, to_plain


@dataclass(frozen=True)
class Entry:
    """`output` is relative to the manifest, and empty if `error` says why nothing was made."""

    input: str
    output: str
    conditions: NamedConditions = field(metadata={"key": "scene"})
    range_source: RangeSource = field(metadata={"key": "ranging"})
    gamut: str
    error: str = ""
    remark: str = ""

    @property
    def parameters(self) -> dict[str, Any]:
        """All that decides the picture, besides its input."""
        return asdict(self.conditions) | asdict(self.range_source) | {"gamut": self.gamut}


@dataclass(frozen=True)
class Manifest:
    program: str
    is_complete: bool
    entries: tuple[Entry, ...]

    @property
    def errors(self) -> list[str]:
        return list(dict.fromkeys(entry.error for entry in self.entries if entry.error))

    @property
    def made(self) -> int:
        return sum(not entry.error for entry in self.entries)


def _upgrade(_version: int, manifest: dict[str, Any]) -> None:
    """Version 1 knew only the attenuation optics."""
    for entry in members(manifest.get("entries")):
        if isinstance(entry, dict):
            keep_former(entry.get("scene"), {"optics": "attenuation"})


MANIFEST = Format("manifest", 2, Manifest, _upgrade)


@dataclass(frozen=True)
class _Listed:
    output: str


def _stored(folder: Path) -> dict[str, Any]:
    """The manifest's entries, in which each picture at least names its file."""
    path = folder / "manifest.json"
    if not path.exists():
        return {"entries": []}
    try:
        stored = MANIFEST.open(path)
        with damaged(path):
            Reader(None).read(tuple[_Listed, ...], stored.get("entries"), ("entries",))
    except InputError as error:
        raise InputError(f"{error} Move it away, or choose another folder.") from error
    return stored


def earlier_outputs(folder: Path) -> dict[str, Entry | None]:
    """What earlier runs made, by file. None where this version cannot tell all of the parameters."""
    found: dict[str, Entry | None] = {}
    for plain in (each for each in _stored(folder)["entries"] if each["output"]):
        reader, found[plain["output"]] = Reader(None), None
        with suppress(InputError):
            entry = reader.read(Entry, plain)
            if all(len(omission.place) == 1 for omission in reader.omissions):
                found[entry.output] = entry
    return found


def add_to_manifest(folder: Path, run: Manifest) -> None:
    """Other runs' pictures stay listed as they were written, whatever version wrote them."""
    stored, remade = _stored(folder), {"", *(entry.output for entry in run.entries)}
    kept, new = [each for each in stored["entries"] if each["output"] not in remade], to_plain(run)
    merged = new | {key: value for key, value in stored.items() if key not in new}
    write_atomically(
        folder / "manifest.json", MANIFEST.dumps(merged | {"entries": kept + new["entries"]})
    )
