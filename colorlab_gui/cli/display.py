"""Checks, before Qt starts, for the things whose absence makes it abort."""

import ctypes
import os
import select
import shutil
import socket
import subprocess
import sys
from pathlib import Path

from colorlab_gui.core.errors import InputError

# What Qt loads, and its X11 platform too, with the Debian or Ubuntu package of each.
_QT_LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libxkbcommon.so.0": "libxkbcommon0",
}
_X11_LIBRARIES = {
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}
_WAYLAND_LIBRARIES = ("libwayland-client.so.0", "libwayland-cursor.so.0")
_XVFB_START_SECONDS = 30


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _answers() -> bool:
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    if xcb.xcb_connection_has_error(connection):
        xcb.xcb_disconnect(connection)
        return False
    # It stays open: a server with no other client resets when one leaves, and refuses the next.
    return True


def _wayland_works() -> bool:
    """The variable outlives its compositor in tmux, and is passed on by sudo and containers."""
    if sys.platform != "linux" or not all(map(_loads, _WAYLAND_LIBRARIES)):
        return False
    if os.environ.get("WAYLAND_SOCKET"):
        return True
    name = os.environ.get("WAYLAND_DISPLAY") or "wayland-0"
    with socket.socket(socket.AF_UNIX) as probe:
        try:
            probe.connect(str(Path(os.environ.get("XDG_RUNTIME_DIR", "/"), name)))
        except OSError:
            return False
    return True


def _require(libraries: dict[str, str]) -> None:
    if missing := [package for library, package in libraries.items() if not _loads(library)]:
        raise InputError(
            f"Qt needs system libraries. On Debian or Ubuntu: sudo apt-get install {' '.join(missing)}"
        )


def require_display(virtual_size: tuple[int, int] | None = None) -> None:
    """X11 stands in for a Wayland that does not answer; with a size, a private Xvfb for both."""
    wayland = os.environ.get("WAYLAND_DISPLAY")
    platform = os.environ.get("QT_QPA_PLATFORM") or ("wayland" if wayland else "xcb")
    if not (sys.platform.startswith("linux") and platform.startswith(("wayland", "xcb"))):
        return
    if platform.startswith("wayland") and _wayland_works():
        _require(_QT_LIBRARIES)
        return
    _require(_QT_LIBRARIES | _X11_LIBRARIES)
    os.environ["QT_QPA_PLATFORM"] = platform if platform.startswith("xcb") else "xcb"
    if os.environ.get("DISPLAY") and _answers():
        return
    if virtual_size:
        os.environ["DISPLAY"] = _start_xvfb(*virtual_size)
        if _answers():
            return
    if name := os.environ.get("DISPLAY") or wayland:
        raise InputError(f"Cannot connect to the display {name}.")
    raise InputError(
        "There is no display to open the window on. 'colorlab snapshot' works without one."
    )


def _start_xvfb(width: int, height: int) -> str:
    """The name of a new virtual display. Its server stops by itself when this process ends."""
    if not shutil.which("Xvfb"):
        raise InputError(
            "There is no display, and no Xvfb. On Debian or Ubuntu: sudo apt-get install xvfb"
        )
    reader, writer = os.pipe()
    screen = f"{width}x{height}x24"
    command = [
        "Xvfb",
        "-displayfd",
        str(writer),
        "-screen",
        "0",
        screen,
        "-nolisten",
        "tcp",
        "-terminate",
    ]
    quiet = subprocess.DEVNULL
    server = subprocess.Popen(
        command, pass_fds=[writer], stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True
    )
    os.close(writer)
    with os.fdopen(reader) as announcement:
        is_ready = select.select([announcement], [], [], _XVFB_START_SECONDS)[0]
        number = announcement.readline().strip() if is_ready else ""
    if not number:
        server.kill()
        raise InputError("There is no display, and Xvfb did not start.")
    server.returncode = 0  # it is not ours to wait for
    return f":{number}"
