"""Where distances come from: maps, marks, a network and a phone's own depth.

libvips and onnxruntime are imported only by the modules that need them.
"""

from dataclasses import dataclass

from colorlab_gui.core.underwater.distances import Found

MAP_SUFFIXES = (".png", ".tif", ".tiff", ".npy", ".npz", ".pfm", ".pgm")
WRITABLE_MAPS = {"TIFF": [".tif", ".tiff"], "NumPy": [".npy"], "PFM": [".pfm"]}


@dataclass(frozen=True, eq=False)
class Loaded:
    """Each warning ends in "; see" and the flags that settle it."""

    found: Found = None
    warnings: tuple[str, ...] = ()
