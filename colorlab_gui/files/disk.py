"""Whole files in and out, with failures in the user's terms."""

import os
import re
import secrets
import stat
import time
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from colorlab_gui.core.errors import InputError

WRITER = secrets.token_hex(4)
"""It begins the names of this process's unfinished files, so that those of a killed one can be told."""


# Windows's "access denied", "sharing violation" and "lock violation".
_HELD_BY_ANOTHER = (5, 32, 33)
_PAUSES = (0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.8, 1.5)
_DEVICE_NAME = re.compile(r"con|prn|aux|nul|(com|lpt)\d")


def patiently(change: Callable[[], object]) -> None:
    """Windows refuses to rename or remove a file while a virus scanner or an indexer has it open."""
    for pause in _PAUSES:
        try:
            change()
            return
        except OSError as error:
            if getattr(error, "winerror", None) not in _HELD_BY_ANOTHER:
                raise
        time.sleep(pause)
    change()


def remove(path: Path) -> None:
    """It is no error if there is no such file."""
    patiently(lambda: path.unlink(missing_ok=True))


def is_file(path: Path) -> bool:
    """False also for a path that cannot be reached, or that this system cannot have."""
    try:
        return path.is_file()
    except OSError:
        return False


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder, not a file.")
        with path.open("rb") as stream:
            size = os.fstat(stream.fileno()).st_size
            # A pipe or a device has no size, so the read is bounded as well.
            content = b"" if size > limit else stream.read(size + 1 if size else limit + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from error
    if max(size, len(content)) > limit:
        raise InputError(f"{path.name} is larger than the limit of {limit // 2**20:,} MB.")
    if not content:
        raise InputError(f"{path.name} is empty.")
    return content


def refuse_if_protected(path: Path) -> None:
    """Renaming would replace such a file all the same. The mode counts too, since root may write any."""
    with suppress(OSError):
        if path.is_file() and not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK)):
            raise InputError(
                f"{path} is write-protected, and is not replaced. Choose another name."
            )


def write_atomically(path: Path, content: bytes | memoryview, *, is_own: bool = False) -> None:
    """Leave either the old file or the whole new one, whatever happens meanwhile.

    A write-protected file is replaced only if it `is_own`: one that ColorLab keeps in its home.
    """
    if not is_own:
        refuse_if_protected(path)
    target = Path(os.path.realpath(path))
    partial = target.with_name(f".colorlab-{WRITER}{secrets.token_hex(4)}.part")
    try:
        if target.exists() and not target.is_file():
            raise InputError(f"Cannot write {path}: it is not an ordinary file.")
        with partial.open("xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        with suppress(OSError):
            partial.chmod(mode := target.stat().st_mode)
            if is_own and not mode & stat.S_IWUSR:
                target.chmod(mode | stat.S_IWUSR)  # or Windows would refuse to replace it
        patiently(lambda: partial.replace(target))
    except OSError as error:
        cause = error.strerror
        if isinstance(error, FileNotFoundError):
            cause = "its folder does not exist"
        elif getattr(error, "winerror", None) in _HELD_BY_ANOTHER:
            cause = "another program has it open, or access is denied"
        raise InputError(f"Cannot write {path}: {cause}.") from error
    finally:
        with suppress(OSError):
            remove(partial)


def remove_unfinished(folder: Path, writer: str) -> None:
    """What a killed process was in the middle of writing."""
    for path in files_in(folder, ".colorlab-*.part"):
        if path.name.startswith(f".colorlab-{writer}"):
            with suppress(OSError):
                remove(path)


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot make the folder {path}: {error.strerror}.") from error


def refuse_to_overwrite(source: Path, destination: Path) -> None:
    if destination.exists() and source.exists() and destination.samefile(source):
        raise InputError(
            f"{destination} is an input, and is never overwritten. Choose another name."
        )


def files_in(folder: Path, pattern: str) -> list[Path]:
    """By name; none if the folder is not there or cannot be reached."""
    try:
        return sorted(folder.glob(pattern))
    except OSError:
        return []


def file_stem(name: str) -> str:
    """A slug that is not one of the names which Windows keeps for devices."""
    return slug(name) + "-1" * bool(_DEVICE_NAME.fullmatch(slug(name)))


def slug(name: str) -> str:
    """An id that can be typed on a command line and used as a file's name."""
    words = re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", name).casefold())
    return "-".join(words)[:40].strip("-") or "unnamed"


def stamp_of(path: Path) -> tuple[int, int] | None:
    """It differs once the file has been written again; None if there is no file."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size
