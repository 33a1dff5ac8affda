"""The last state, and copies of work that would otherwise be written over."""

import time
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

from colorlab_gui.core.errors import InputError
from colorlab_gui.files.disk import (
    files_in,
    make_folder,
    read_bytes,
    slug,
    stamp_of,
    write_atomically,
)
from colorlab_gui.files.documents import MAX_DOCUMENT_BYTES, Format, NewerFormat
from colorlab_gui.files.home import home, locked

MOST_COPIES = 30


def recovery_folder() -> Path:
    return home() / "recovered"


def recoverable() -> list[Path]:
    """The copies, newest first."""
    paths = files_in(recovery_folder(), "*.colorlab")
    return sorted(paths, key=lambda path: (stamp_of(path) or (0, 0), path.name), reverse=True)


def keep_copy(content: bytes, label: str) -> Path:
    """Put a scene among the recoverable ones, under the time and a label."""
    with locked(home()):
        return _keep_copy(content, label)


def _keep_copy(content: bytes, label: str) -> Path:
    copies = recoverable()
    for copy in copies:
        if (stamp_of(copy) or (0, 0))[1] == len(content) and _content_of(copy) == content:
            copy.touch()
            return copy
    stem = f"{time.strftime('%Y-%m-%d %H.%M.%S')} {slug(label)}"
    names = (f"{stem}{f'-{number}' * (number > 1)}.colorlab" for number in count(1))
    path = next(each for name in names if not (each := recovery_folder() / name).exists())
    make_folder(recovery_folder())
    write_atomically(path, content)
    for old in copies[MOST_COPIES - 1 :]:
        with suppress(OSError):
            old.unlink()
    return path


def _content_of(path: Path) -> bytes:
    """Empty if there is no such file."""
    return read_bytes(path, MAX_DOCUMENT_BYTES) if (stamp_of(path) or (0, 0))[1] else b""


class LastStateFile:
    """One window's hold on `last.colorlab`. It replaces only what it wrote itself, or read whole."""

    def __init__(self, stored_as: Format[Any]) -> None:
        self._format, self._own = stored_as, b""

    def read(self) -> tuple[Path, bytes]:
        """A newer ColorLab's state is left alone, and this version keeps its own beside it."""
        path = home() / "last.colorlab"
        content = _content_of(path)
        try:
            if content != self._own:
                self._format.loads(content, path)
        except NewerFormat:
            path = path.with_name(f"last-v{self._format.version}.colorlab")
            content = _content_of(path)
        except InputError:
            pass  # whoever opens it says what is wrong
        return path, content

    def claim(self, content: bytes) -> None:
        """Declare that this content is safe to write over."""
        self._own = content

    def write(self, content: bytes) -> None:
        with locked(home()):
            path, stored = self.read()
            if stored not in (b"", self._own, content):
                _keep_copy(stored, "another window")
            if stored != content:
                write_atomically(path, content, is_own=True)
            self._own = content
