"""Preferences that outlast a run."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

from colorlab_gui.core.errors import InputError
from colorlab_gui.files.disk import make_folder
from colorlab_gui.files.documents import Format, NewerFormat
from colorlab_gui.files.places import home


@dataclass(frozen=True)
class Settings:
    theme: Literal["dark", "light"] = "dark"
    # Qt's own records of the window and its docks, in base64.
    geometry: str = ""
    docks: str = ""
    recent_files: tuple[str, ...] = ()


SETTINGS = Format("settings", 1, Settings)


def read_settings() -> Settings:
    path = home() / "settings.json"
    return SETTINGS.read(path) if path.exists() else Settings()


def write_settings(settings: Settings) -> None:
    try:
        read_settings()
    except NewerFormat:
        return
    except InputError:
        with suppress(OSError):
            (home() / "settings.json").replace(home() / "settings.damaged.json")
    make_folder(home())
    SETTINGS.write(home() / "settings.json", settings)
