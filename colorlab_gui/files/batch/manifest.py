"""The record of what batches have made."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from colorlab_gui.core.underwater.conditions import NamedConditions
from colorlab_gui.core.underwater.randomising import Randomness
from colorlab_gui.core.underwater.range_sources import RangeSource
from colorlab_gui.files.documents import Format, keep_former, members
from colorlab_gui.files.images.options import FileOptions


@dataclass(frozen=True)
class Used:
    """What a picture came to: its angles in degrees, where the optics has any, and its range in metres."""

    fov: float | None = None
    pitch: float | None = None
    nearest: float = 0.0
    farthest: float = 0.0


@dataclass(frozen=True)
class Entry:
    """`output` is relative to the manifest, and empty if `error` says why nothing was made.

    `variant` numbers a random one from 1. `digest` stands for the contents of all that it was made
    from, and is empty unless the picture is known to be whole.
    """

    input: str
    output: str
    conditions: NamedConditions = field(metadata={"key": "scene"})
    range_source: RangeSource = field(metadata={"key": "ranging"})
    gamut: str
    error: str = ""
    remark: str = ""
    variant: int = 0
    used: Used | None = None
    warnings: tuple[str, ...] = ()
    digest: str = ""
    file_options: FileOptions = FileOptions()

    @property
    def parameters(self) -> dict[str, Any]:
        """All that decides the picture, besides its input."""
        own = {"gamut": self.gamut, "variant": self.variant}
        return vars(self.conditions) | vars(self.range_source) | vars(self.file_options) | own


@dataclass(frozen=True)
class Skipped:
    """Something in an input folder. It `is_failure` if pictures may have been lost with it."""

    path: str
    reason: str
    is_failure: bool = False


@dataclass(frozen=True)
class Plan:
    """What the last run was asked to draw its variants from."""

    waters: tuple[str, ...] = ()
    distances: tuple[float, ...] = ()
    randomness: Randomness = Randomness()


@dataclass(frozen=True)
class Manifest:
    program: str
    is_complete: bool
    entries: tuple[Entry, ...]
    plan: Plan = Plan()
    skipped: tuple[Skipped, ...] = ()

    @property
    def errors(self) -> list[str]:
        return list(dict.fromkeys(entry.error for entry in self.entries if entry.error))

    @property
    def has_failures(self) -> bool:
        return bool(self.errors) or any(each.is_failure for each in self.skipped)

    @property
    def made(self) -> int:
        return sum(not entry.error for entry in self.entries)


def _upgrade(_version: int, manifest: dict[str, Any]) -> None:
    """Version 1 knew only the attenuation optics."""
    for entry in members(manifest.get("entries")):
        if isinstance(entry, dict):
            keep_former(entry.get("scene"), {"optics": "attenuation"})


MANIFEST = Format("manifest", 2, Manifest, _upgrade, 2**31)


def describe_skipped(skipped: Sequence[Skipped], most: int) -> list[str]:
    """A line for each reason, with the count and up to so many names."""
    by_reason: dict[str, list[str]] = {}
    for each in skipped:
        by_reason.setdefault(each.reason, []).append(Path(each.path).name)
    return [
        f"Skipped {len(names):,} ({reason}): {', '.join(names[:most])}"
        + f", and {len(names) - most:,} more that the manifest names" * (len(names) > most)
        for reason, names in by_reason.items()
    ]
