"""The libraries that Qt needs on Debian and Ubuntu."""

import os
import shlex
import shutil
import subprocess
import sys

from setup_steps import say, succeeds

QT_PACKAGES = """
    fonts-dejavu-core libdbus-1-3 libegl1 libfontconfig1 libgl1 libgl1-mesa-dri libglib2.0-0
    libglx-mesa0 libwayland-client0 libwayland-cursor0 libwayland-egl1
    libx11-xcb1 libxcb-cursor0 libxcb-glx0 libxcb-icccm4 libxcb-image0 libxcb-keysyms1
    libxcb-randr0 libxcb-render-util0 libxcb-shape0 libxcb-shm0 libxcb-sync1 libxcb-xfixes0
    libxcb-xkb1 libxkbcommon-x11-0 libxkbcommon0
"""


def installed_packages() -> set[str]:
    """With the names that they provide, since Ubuntu has renamed some to end in t64."""
    query = ["dpkg-query", "--show", "--showformat=${db:Status-Status},${Package},${Provides}\n"]
    lines = subprocess.run(query, capture_output=True, text=True, check=False).stdout.splitlines()
    entries = [line.split(",")[1:] for line in lines if line.startswith("installed,")]
    return {name.split()[0] for names in entries for name in names if name.strip()}


def install_system_packages(wanted: list[str]) -> None:
    if sys.platform != "linux" or not (shutil.which("dpkg-query") and shutil.which("apt-get")):
        return
    missing = sorted(set(wanted) - installed_packages())
    if not missing:
        return
    update = ["apt-get", "update"]
    install = ["apt-get", "install", "-y", "--no-install-recommends", *missing]
    is_root = os.geteuid() == 0
    sudo = [] if is_root else ["sudo"] if sys.stdin.isatty() else ["sudo", "-n"]
    if is_root or shutil.which("sudo"):
        say(f"installing system packages: {' '.join(missing)}")
        succeeds(*sudo, *update)  # one dead source makes it fail, and the others may still serve
        if succeeds(*sudo, "env", "DEBIAN_FRONTEND=noninteractive", *install):
            return
    say("system packages are missing. Run this, then try again:")
    sys.exit(f"sudo {shlex.join(update)} && sudo {shlex.join(install)}")
