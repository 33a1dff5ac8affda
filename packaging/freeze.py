"""Build dist/ColorLab, an application that needs no Python: python3 packaging/run.py freeze"""

import re
import shutil
import subprocess
import sys
from collections.abc import Mapping
from importlib.metadata import Distribution, distribution
from pathlib import Path
from typing import Any

from PySide6.QtGui import QColor, QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from colorlab_gui import __version__
from colorlab_gui.files.associations import FILE_TYPES

ROOT = Path(__file__).resolve().parent.parent
WORK, APPLICATION = ROOT / "build" / "freeze", ROOT / "dist" / "ColorLab"
ICON, PNG_ICON = ROOT / "resources" / "icons" / "colorlab.svg", WORK / "colorlab.png"
IDENTIFIER = "app.colorlab"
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
libraries in _internal or Contents/Frameworks, which you may replace. Their sources are at
https://download.qt.io and https://github.com/libvips/libvips;
https://github.com/kleisauke/libvips-packaging lists the libraries that are built into libvips,
with their terms.
"""


def draw_icon() -> None:
    image = QImage(256, 256, QImage.Format.Format_ARGB32)
    image.fill(QColor(0, 0, 0, 0))
    with QPainter(image) as painter:
        QSvgRenderer(str(ICON)).render(painter)
    image.save(str(PNG_ICON))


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


def bundle_properties() -> dict[str, Any]:
    """The Info.plist of ColorLab.app, by which the Finder sends it scenes and lessons."""
    return {
        "CFBundleExecutable": "colorlab-gui",
        "CFBundleShortVersionString": __version__,
        # PyInstaller would hide from the Dock a bundle that also has a console program.
        "LSBackgroundOnly": False,
        "NSHighResolutionCapable": True,
        "NSPrincipalClass": "NSApplication",
        "CFBundleDocumentTypes": [
            {
                "CFBundleTypeName": each.description,
                "CFBundleTypeRole": "Editor",
                "LSHandlerRank": "Owner",
                "LSItemContentTypes": [f"{IDENTIFIER}.{each.kind}"],
            }
            for each in FILE_TYPES
        ],
        "UTExportedTypeDeclarations": [
            {
                "UTTypeIdentifier": f"{IDENTIFIER}.{each.kind}",
                "UTTypeDescription": each.description,
                "UTTypeConformsTo": ["public.json"],
                "UTTypeTagSpecification": {"public.filename-extension": [each.suffix[1:]]},
            }
            for each in FILE_TYPES
        ],
    }


def assemble(steps: Mapping[str, Any]) -> None:
    """`steps` are the names that PyInstaller gives a spec file."""
    # Commands and workspaces are imported by name, and libvips by cffi.
    own = (each.relative_to(ROOT).with_suffix("") for each in ROOT.glob("colorlab_gui/**/*.py"))
    hidden = [".".join(each.parts).removesuffix(".__init__") for each in own] + ["_cffi_backend"]
    # imagecodecs imports each codec by name. These are LittleCMS, and what TIFFs are packed with.
    hidden += [f"imagecodecs._{each}" for each in CODECS.split()]
    found = steps["Analysis"](
        [str(ROOT / "colorlab_gui" / "__main__.py")],
        pathex=[str(ROOT)],
        datas=[(str(ROOT / "resources"), "colorlab_gui/resources")],
        hiddenimports=hidden,
        excludes=UNWANTED.split(),
        # numba files a loop's code under the path of its source, which must therefore be a real one.
        module_collection_mode={
            name: "py" for name in hidden if name.endswith((".loops", ".compiled"))
        },
    )
    code, icon = steps["PYZ"](found.pure), None if sys.platform == "linux" else str(PNG_ICON)
    programs = [
        steps["EXE"](code, found.scripts, exclude_binaries=True, name=name, console=has, icon=icon)
        for name, has in {"colorlab": True, "colorlab-gui": False}.items()
    ]
    folder = steps["COLLECT"](*programs, found.binaries, found.datas, name="colorlab")
    if sys.platform == "darwin":
        steps["BUNDLE"](
            folder,
            name="ColorLab.app",
            icon=icon,
            bundle_identifier=IDENTIFIER,
            info_plist=bundle_properties(),
        )


def main() -> None:
    from PyInstaller.__main__ import run as pyinstaller

    WORK.mkdir(parents=True, exist_ok=True)
    draw_icon()
    spec, built = WORK / "colorlab.spec", WORK / "dist"
    spec.write_text("import freeze\nfreeze.assemble(globals())\n")
    pyinstaller(
        [str(spec), "--noconfirm", "--log-level=WARN", f"--workpath={WORK}", f"--distpath={built}"]
    )
    shutil.rmtree(APPLICATION, ignore_errors=True)
    APPLICATION.parent.mkdir(exist_ok=True)
    if sys.platform == "darwin":
        # The notices stand beside the bundle, since a file more in it would break its signature.
        APPLICATION.mkdir()
        shutil.move(built / "ColorLab.app", APPLICATION)
    else:
        shutil.move(built / "colorlab", APPLICATION)
    write_notices()
    print(f"Built {APPLICATION}")


if __name__ == "__main__":
    main()
