"""Preferences that outlast a run."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, Literal

from colorlab_gui.core.errors import InputError
from colorlab_gui.files.disk import is_file, patiently, write_atomically
from colorlab_gui.files.documents import Format, NewerFormat
from colorlab_gui.files.home import home, locked
from colorlab_gui.files.plain import Reader, list_omissions, to_plain


@dataclass(frozen=True)
class Settings:
    theme: Literal["dark", "light"] = "dark"
    # Qt's own records of the window and its docks, in base64.
    geometry: str = ""
    docks: str = ""
    recent_files: tuple[str, ...] = ()
    favourite_spaces: tuple[str, ...] = ("srgb", "hsv", "cielab", "oklch")
    # Lessons, each with how many of its steps have been seen in order.
    progress: tuple[tuple[str, int], ...] = ()
    # Screens, each with the path of its ICC profile. Any other is taken to be sRGB.
    screen_profiles: tuple[tuple[str, str], ...] = ()


SETTINGS = Format("settings", 1, Settings)


MOST_RECENT_FILES = 10


def with_recent(settings: Settings, opened: Sequence[str]) -> Settings:
    """`opened` is in the order of opening."""
    newest_first = dict.fromkeys([*reversed(opened), *settings.recent_files])
    return replace(settings, recent_files=tuple(newest_first)[:MOST_RECENT_FILES])


def _stored_entries() -> dict[str, Any]:
    path = home() / "settings.json"
    return SETTINGS.open(path) if is_file(path) else {}


def read_settings(notes: list[str]) -> Settings:
    reader = Reader(None, mends=True)
    settings = reader.read(Settings, _stored_entries())
    if reader.omissions:
        notes.append(f"settings.json was read without {list_omissions(reader.omissions)}.")
    return settings


def update_settings(before: Settings, now: Settings, opened: Sequence[str]) -> tuple[str, ...]:
    """Store what one window has changed, and return the recent files of all windows.

    What another window or another version has stored stays.
    """
    path, old, new = home() / "settings.json", to_plain(before), to_plain(now)
    with locked(home()):
        try:
            entries = _stored_entries()
        except NewerFormat:
            return now.recent_files
        except InputError:
            entries = {}
            with suppress(OSError):
                patiently(lambda: path.replace(path.with_name("settings.damaged.json")))
        recent = with_recent(Reader(None, mends=True).read(Settings, entries), opened).recent_files
        changes = {key: value for key, value in new.items() if value != old[key]}
        merged = new | entries | changes | {"recent_files": list(recent)}
        if merged != entries:
            write_atomically(path, SETTINGS.dumps(merged), is_own=True)
    return recent
