"""The pictures of a batch, and whatever else lies in their folders."""

import os
from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass, field
from pathlib import Path

from colorlab_gui.files.batch.manifest import Skipped
from colorlab_gui.files.images import RAW_SUFFIXES, READABLE

_CAMERA_SUFFIXES = (".jpg", ".jpeg", ".heic", ".heif", ".hif")


@dataclass(frozen=True)
class Findings:
    """Each file, by its absolute path, with its place below the folder that it was found in."""

    places: dict[Path, Path] = field(default_factory=dict)
    skipped: list[Skipped] = field(default_factory=list)


def files_below(root: Path, passed_over: Set[Path], skipped: list[Skipped]) -> Iterator[Path]:
    """In one order on every system. What is `passed_over` is the batch's own, and is not named."""

    def note(error: OSError) -> None:
        skipped.append(
            Skipped(str(error.filename), f"a folder that cannot be read: {error.strerror}", True)
        )

    def is_wanted(path: Path) -> bool:
        if path.resolve() in passed_over or path.name.startswith(".colorlab-"):
            return False
        if path.name[0] == ".":
            skipped.append(Skipped(str(path), "hidden"))
        elif path.is_symlink() and os.path.isdir(path):  # noqa: PTH112 (it raises nothing)
            skipped.append(Skipped(str(path), "a link to a folder"))
        else:
            return True
        return False

    for folder, below, names in os.walk(root, onerror=note):
        yield from filter(is_wanted, (Path(folder, name) for name in sorted(names)))
        below[:] = [name for name in sorted(below) if is_wanted(Path(folder, name))]


def _shot(path: Path) -> tuple[Path, str]:
    return path.parent, path.stem.casefold()


def find_files(inputs: Sequence[Path], passed_over: Set[Path]) -> Findings:
    """The files that are named, and those in the folders that are named, each shot once."""
    found = Findings()
    for given in (each.absolute() for each in inputs):
        if not given.is_dir():
            found.places.setdefault(given, Path(given.name))
            continue
        paths = list(files_below(given, passed_over, found.skipped))
        shots = {_shot(path) for path in paths if path.suffix.lower() in _CAMERA_SUFFIXES}
        for path in paths:
            if path.suffix.lower() in RAW_SUFFIXES and _shot(path) in shots:
                found.skipped.append(Skipped(str(path), "camera raw beside its JPEG or HEIC"))
            elif path.suffix.lower() in READABLE:
                found.places.setdefault(path, path.relative_to(given))
            else:
                reason = (
                    f"{path.suffix} is not read as a picture" if path.suffix else "no extension"
                )
                found.skipped.append(Skipped(str(path), reason))
    return found
