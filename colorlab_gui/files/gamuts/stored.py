"""A user's gamut as the library keeps it, and the press that comes with ColorLab."""

import base64
import binascii
import zlib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from colorlab_gui.core.bundled import RESOURCES
from colorlab_gui.core.cache import cached, lazy
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.solids.devices import Device
from colorlab_gui.core.solids.patches import FEW_PATCHES, Patches, measured_device
from colorlab_gui.core.solids.registry import Solid, device_solid
from colorlab_gui.core.spaces.cielab import CIELAB
from colorlab_gui.files.disk import read_bytes
from colorlab_gui.files.documents import Format
from colorlab_gui.files.gamuts.measured import read_patches
from colorlab_gui.files.gamuts.profiles import (
    MAX_PROFILE_BYTES,
    checked_tags,
    profile_device,
)
from colorlab_gui.files.images import is_profile
from colorlab_gui.files.text.cgats import is_cgats
from colorlab_gui.files.text.decoding import decode_text

_LEAST_VOLUME, _MOST_VOLUME = 10, 1e8


@dataclass(frozen=True)
class StoredGamut:
    """An ICC `profile`, deflated and in base64, or `patches`: rows of settings on 0–1 and XYZ."""

    id: str
    name: str
    profile: str = ""
    patches: tuple[tuple[float, ...], ...] = ()
    is_rgb: bool = True
    is_display: bool = True
    reference: tuple[float, float, float] | None = None

    @lazy
    def _source(self) -> bytes | Patches:
        try:
            if self.profile:
                packed = base64.b64decode(self.profile)
                checked_tags(content := zlib.decompressobj().decompress(packed, MAX_PROFILE_BYTES))
                return content
            if {len(row) for row in self.patches} not in ({6}, {6 + (not self.is_rgb)}):
                raise InputError("it needs a profile, or rows of settings and XYZ.")
            rows, reference = np.array(self.patches), self.reference and np.array(self.reference)
            patches = Patches(
                rows[:, :-3].clip(0, 1), rows[:, -3:], self.is_rgb, self.is_display, reference
            )
            patches.white()
        except (InputError, binascii.Error, ValueError, zlib.error) as error:
            raise InputError(f"'{self.name}': {error}") from error
        return patches

    def solid(self) -> Solid:
        source = self._source
        origin = "ICC profile" if self.profile else f"{len(self.patches):,} measured patches"
        summary = f"Every colour that your device can make, by its {origin}."
        load = cached(profile_device) if self.profile else cached(measured_device)
        return device_solid(self.id, self.name, summary, lambda: load(source))  # type: ignore[arg-type]


GAMUT = Format("gamut", 1, StoredGamut)


def read_gamut(path: Path) -> tuple[StoredGamut, list[str]]:
    """A profile or a measurement that is known to have a solid, and the notes on reading it."""
    content, notes = read_bytes(path, MAX_PROFILE_BYTES), []
    if is_profile(content) or path.suffix.lower() in (".icc", ".icm"):
        from colorlab_gui.files.images.icc import Profile

        try:
            checked_tags(content)
        except InputError as error:
            raise InputError(f"{path.name}: {error}") from None
        name = Profile(content).description or path.stem
        record = StoredGamut("", name, base64.b64encode(zlib.compress(content, 1)).decode())
        if content[12:16] == b"scnr":
            notes.append(
                "A camera or a scanner has no gamut; this is all that its profile can say."
            )
    else:
        source = decode_text(path, content)
        if not is_cgats(source):
            raise source.error("it is neither an ICC profile nor a measurement in CGATS.")
        found, notes = read_patches(source), source.notes
        rows = tuple(map(tuple, np.hstack([found.settings, found.xyz]).tolist()))
        reference = None if found.reference is None else tuple(found.reference.tolist())
        record = StoredGamut("", path.stem, "", rows, found.is_rgb, found.is_display, reference)
        if len(rows) < FEW_PATCHES:
            notes.append(f"With only {len(rows)} patches, most of its surface is a model's.")
        if lacking := found.unmeasured(0.05):
            notes.append(
                f"It has no patch of full {', '.join(lacking)}; there its surface is a guess."
            )
    _check_solid(record, path)
    return record, notes


def _check_solid(record: StoredGamut, path: Path) -> None:
    try:
        with np.errstate(all="ignore"):
            volume = record.solid().mesh().volume(CIELAB)
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None
    if not _LEAST_VOLUME < volume < _MOST_VOLUME:
        cause = "enclose no volume" if volume <= _LEAST_VOLUME else "go far beyond white"
        raise InputError(f"{path.name} has no solid: its colours {cause}.")


@cache
def _press() -> Device:
    return profile_device((RESOURCES / "profiles/iso-coated-v2-300.icc").read_bytes())


PRESS = device_solid(
    "iso-coated",
    "Offset press",
    "Four inks on coated paper: FOGRA39, by basICColor's profile ISO Coated v2 300%.",
    _press,
    "Print",
)
