"""Build dist/ColorLab, an application that needs no Python: python3 packaging/run.py freeze"""

import re
import shutil
import subprocess
import sys
from importlib.metadata import Distribution, distribution
from pathlib import Path

from PyInstaller.__main__ import run as pyinstaller
from PySide6.QtGui import QColor, QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

ROOT = Path(__file__).resolve().parent.parent
WORK, APPLICATION = ROOT / "build" / "freeze", ROOT / "dist" / "ColorLab"
ICON = ROOT / "resources" / "icons" / "colorlab.svg"
COMMON_LICENCES = Path("/usr/share/common-licenses")

# Libraries import these if they are there, and the environment has them for the checks.
UNWANTED = """
    OpenGL PIL coloraide colour cv2 hypothesis matplotlib mypy onnx onnxruntime pillow_heif pygments pytest
    rawpy rich setuptools tkinter trimesh
"""
CODECS = """
    shared shared_cython imcd cms ccitt deflate jpeg2k jpeg8 jpegxl jpegxr lerc ljpeg lzma pixarlog png webp
    zlib zstd
"""
PREFACE = """ColorLab's application contains the software and data below.

Qt, PySide6 and libvips are used under the GNU Lesser General Public License. They are shared
libraries in _internal, which you may replace. Their sources are at https://download.qt.io and
https://github.com/libvips/libvips; https://github.com/kleisauke/libvips-packaging lists the
libraries that are built into libvips, with their terms.
"""


def draw_icon() -> Path:
    image = QImage(256, 256, QImage.Format.Format_ARGB32)
    image.fill(QColor(0, 0, 0, 0))
    with QPainter(image) as painter:
        QSvgRenderer(str(ICON)).render(painter)
    image.save(str(WORK / "colorlab.png"))
    return WORK / "colorlab.png"


def requirements(name: str, extras: str = "") -> dict[str, Distribution]:
    """Every installed package that this one needs, by name."""
    found: dict[str, Distribution] = {}
    for line in distribution(name).requires or ():
        wanted, _, marker = line.partition(";")
        extra = re.search(r"extra == ['\"](.+?)['\"]", marker)
        parts = re.match(r"([\w.-]+)(?:\[(.*)\])?", wanted)
        assert parts
        is_installed = any(Distribution.discover(name=parts[1]))
        if is_installed and (not extra or extra[1] in extras.split(",")):
            found |= {parts[1]: distribution(parts[1]), **requirements(parts[1], parts[2] or "")}
    return found


def package_notices() -> dict[str, str]:
    notices = {}
    for name, package in sorted(requirements("colorlab-gui").items()):
        terms = package.metadata.get_all("License-Expression") or package.metadata.get_all(
            "License"
        )
        texts = [
            file.read_text("utf-8")
            for file in package.files or ()
            if re.match(r"licen[cs]e|copying|notice", file.name, re.IGNORECASE)
            and ".dist-info" in file.parts[0]
        ]
        notices[f"{name} {package.version}"] = "\n\n".join([*(terms or ()), *texts])
    return notices


def system_notices() -> dict[str, str]:
    """On Debian and Ubuntu: the copyright file of each system library that was copied in."""
    if not shutil.which("dpkg-query"):
        return {}
    libraries = [f"*/{each.name}" for each in (APPLICATION / "_internal").glob("lib*.so*")]
    owners = subprocess.run(["dpkg-query", "-S", *libraries], capture_output=True, text=True)
    names = sorted({line.split(":")[0] for line in owners.stdout.splitlines()})
    files = {name: Path("/usr/share/doc", name, "copyright") for name in names}
    files |= {each.name: each for each in sorted(COMMON_LICENCES.glob("*GPL-*"))}
    return {
        name: file.read_text("utf-8", "replace") for name, file in files.items() if file.exists()
    }


def write_notices() -> None:
    notices = {f"Python {sys.version.split()[0]}": "The Python Software Foundation License."}
    notices |= package_notices() | system_notices()
    for file in (ROOT / "resources" / "SOURCES.md", *sorted(ROOT.glob("resources/licences/*"))):
        notices[f"Data: {file.name}"] = file.read_text("utf-8")
    sections = (f"{'=' * 80}\n{name}\n{'=' * 80}\n{text}\n" for name, text in notices.items())
    (APPLICATION / "THIRD-PARTY-NOTICES.txt").write_text("\n".join([PREFACE, *sections]), "utf-8")


def main() -> None:
    WORK.mkdir(parents=True, exist_ok=True)
    icon = draw_icon()
    pyinstaller(
        [
            str(ROOT / "colorlab_gui" / "__main__.py"),
            "--name=colorlab",
            "--noconfirm",
            "--log-level=WARN",
            f"--paths={ROOT}",
            f"--specpath={WORK}",
            f"--workpath={WORK}",
            f"--distpath={WORK / 'dist'}",
            f"--add-data={ROOT / 'resources'}:colorlab_gui/resources",
            # Commands and workspaces are imported by name, and libvips by cffi.
            "--collect-submodules=colorlab_gui",
            "--hidden-import=_cffi_backend",
            # imagecodecs imports each codec by name. These are LittleCMS, and what TIFFs are packed with.
            *(f"--hidden-import=imagecodecs._{each}" for each in CODECS.split()),
            *(f"--exclude-module={name}" for name in UNWANTED.split()),
            *([] if sys.platform.startswith("linux") else [f"--icon={icon}"]),
        ]
    )
    shutil.rmtree(APPLICATION, ignore_errors=True)
    APPLICATION.parent.mkdir(exist_ok=True)
    shutil.move(WORK / "dist" / "colorlab", APPLICATION)
    for file in (icon, ICON, ROOT / "packaging" / "colorlab.desktop"):
        shutil.copy(file, APPLICATION)
    write_notices()
    print(f"Built {APPLICATION}")


if __name__ == "__main__":
    main()
