"""Checks, before Qt starts, for the things whose absence makes it abort."""

import ctypes
import os
import select
import shutil
import subprocess
import sys

from colorlab_gui.core.errors import InputError

# What Qt's X11 platform loads, with the Debian or Ubuntu package of each.
_X11_LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}
_XVFB_START_SECONDS = 30


def _uses_x11() -> bool:
    platform = os.environ.get("QT_QPA_PLATFORM") or (
        "wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb"
    )
    return sys.platform.startswith("linux") and platform.startswith("xcb")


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


def require_display(virtual_size: tuple[int, int] | None = None) -> None:
    """With a size, a private Xvfb stands in where there is no display."""
    if not _uses_x11():
        return
    if missing := [package for library, package in _X11_LIBRARIES.items() if not _loads(library)]:
        raise InputError(
            f"Qt needs system libraries. On Debian or Ubuntu: sudo apt-get install {' '.join(missing)}"
        )
    if not os.environ.get("DISPLAY"):
        if virtual_size is None:
            raise InputError(
                "There is no display to open the window on. 'colorlab snapshot' works without one."
            )
        os.environ["DISPLAY"] = _start_xvfb(*virtual_size)
    if not _answers():
        raise InputError(f"Cannot connect to the display {os.environ['DISPLAY']}.")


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
