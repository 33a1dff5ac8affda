"""Tells the user's desktop about ColorLab and its files. Nothing here needs an administrator."""

import ctypes
import re
import shutil
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import platformdirs

from colorlab_gui.core.bundled import RESOURCES
from colorlab_gui.core.errors import InputError
from colorlab_gui.files.disk import make_folder, remove, write_atomically


class FileType(NamedTuple):
    suffix: str
    kind: str

    @property
    def description(self) -> str:
        return f"ColorLab {self.kind}"

    @property
    def media_type(self) -> str:
        return f"application/x-colorlab-{self.kind}"


FILE_TYPES = (FileType(".colorlab", "scene"), FileType(".lesson", "lesson"))
_CLASSES = r"Software\Classes"
_ASSOCIATIONS_CHANGED = 0x08000000


def window_command() -> list[str]:
    """What opens this very ColorLab without a console."""
    program = Path(sys.executable)
    if hasattr(sys, "frozen"):
        return [str(program.with_stem("colorlab-gui"))]
    script = program.with_name(f"colorlab-gui{'.exe' * (sys.platform == 'win32')}")
    if script.exists():
        return [str(script)]
    quiet = program.with_name("pythonw.exe")
    return [str(quiet if quiet.exists() else program), "-m", "colorlab_gui"]


def _exec_line(command: Sequence[str]) -> str:
    """A desktop entry's arguments are quoted, and the line is then escaped once more as a string."""
    words = ('"' + re.sub(r'["`$\\]', r"\\\g<0>", word) + '"' for word in command)
    return " ".join(words).replace("\\", "\\\\").replace("%", "%%")


def _freedesktop_files(command: Sequence[str]) -> dict[Path, str]:
    entry = {
        "Type": "Application",
        "Name": "ColorLab",
        "GenericName": "Colour laboratory",
        "Comment": "Explore colour spaces, spectra and underwater photographs",
        "Exec": f"{_exec_line(command)} %F",
        "Icon": "colorlab",
        "Terminal": "false",
        "Categories": "Education;",
        "Keywords": "colour;color;gamut;spectrum;underwater;",
        "MimeType": "".join(f"{each.media_type};" for each in FILE_TYPES),
        "StartupWMClass": "ColorLab",
    }
    types = "".join(
        f'<mime-type type="{each.media_type}"><comment>{each.description}</comment>'
        f'<sub-class-of type="application/json"/><icon name="colorlab"/>'
        f'<glob pattern="*{each.suffix}"/></mime-type>\n'
        for each in FILE_TYPES
    )
    shared = platformdirs.user_data_path()
    return {
        shared / "applications/colorlab.desktop": "[Desktop Entry]\n"
        + "".join(f"{key}={value}\n" for key, value in entry.items()),
        shared / "mime/packages/colorlab.xml": '<?xml version="1.0" encoding="UTF-8"?>\n'
        f'<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">\n{types}</mime-info>\n',
        shared / "icons/hicolor/scalable/apps/colorlab.svg": (
            RESOURCES / "icons" / "colorlab.svg"
        ).read_text("utf-8"),
    }


def _tell_freedesktop(command: Sequence[str], is_wanted: bool) -> None:
    for path, text in _freedesktop_files(command).items():
        if is_wanted:
            make_folder(path.parent)
            write_atomically(path, text.encode("utf-8", "surrogateescape"))
        else:
            remove(path)
    updaters = {"update-mime-database": "mime", "update-desktop-database": "applications"}
    for tool, folder in updaters.items():
        if shutil.which(tool):
            arguments = [tool, str(platformdirs.user_data_path() / folder)]
            subprocess.run(arguments, capture_output=True, check=False)


def _tell_windows(command: Sequence[str], is_wanted: bool) -> None:
    if sys.platform != "win32":
        return
    import winreg

    user, opening = winreg.HKEY_CURRENT_USER, " ".join(f'"{word}"' for word in (*command, "%1"))
    for each in FILE_TYPES:
        name = f"ColorLab.{each.kind}"
        # A parent comes before its children.
        keys = {
            name: each.description,
            rf"{name}\DefaultIcon": f"{command[0]},0",
            rf"{name}\shell": "open",
            rf"{name}\shell\open": "",
            rf"{name}\shell\open\command": opening,
        }
        suffix = rf"{_CLASSES}\{each.suffix}"
        if is_wanted:
            for key, value in (keys | {each.suffix: name}).items():
                winreg.SetValue(user, rf"{_CLASSES}\{key}", winreg.REG_SZ, value)
            continue
        for key in reversed(keys):
            with suppress(FileNotFoundError):
                winreg.DeleteKey(user, rf"{_CLASSES}\{key}")
        with suppress(FileNotFoundError):
            # Another program may have taken the suffix since.
            if winreg.QueryValue(user, suffix) == name:
                winreg.SetValue(user, suffix, winreg.REG_SZ, "")
    ctypes.windll.shell32.SHChangeNotify(_ASSOCIATIONS_CHANGED, 0, None, None)


def associate(*, is_wanted: bool = True) -> None:
    """On Linux it also adds ColorLab to the applications' menu, or takes it out."""
    if sys.platform == "darwin":
        raise InputError(
            "On macOS only an application can claim files. ColorLab.app does so by itself, once it is "
            "in Applications; 'python3 packaging/run.py freeze' builds it."
        )
    tell = _tell_windows if sys.platform == "win32" else _tell_freedesktop
    tell(window_command(), is_wanted)
