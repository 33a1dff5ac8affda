"""The versions of the system and of the libraries, for a bug report."""

import locale
import platform
import sys
from collections.abc import Iterable
from importlib import import_module

from colorlab_gui import __version__

_LIBRARIES = ("numpy", "scipy", "numba", "PySide6", "pyvips", "imagecodecs", "tifffile")
_EXTRAS = ("pillow_heif", "rawpy", "onnxruntime")


def _version(name: str) -> str:
    try:
        module = import_module(name)
    except Exception as error:  # noqa: BLE001 (a broken library is just what a report is for)
        is_absent = isinstance(error, ModuleNotFoundError) and error.name == name
        return "absent" if is_absent else f"broken ({type(error).__name__})"
    if name == "pyvips":
        return (
            f"{module.__version__} (libvips {'.'.join(str(module.version(k)) for k in range(3))})"
        )
    return str(module.__version__)


def report_lines(facts: Iterable[tuple[str, str]]) -> str:
    return "\n".join(f"{name + ':':<11}{text}" for name, text in facts)


def versions_report() -> str:
    """It names no user, computer or folder. It imports each library, which takes a second."""
    facts = {
        "ColorLab": __version__ + ", frozen" * hasattr(sys, "frozen"),
        "System": platform.platform(),
        "Python": f"{platform.python_version()}, {locale.getencoding()}",
        "Libraries": ", ".join(f"{name} {_version(name)}" for name in _LIBRARIES),
        "Extras": ", ".join(f"{name} {_version(name)}" for name in _EXTRAS),
    }
    return report_lines(facts.items())
