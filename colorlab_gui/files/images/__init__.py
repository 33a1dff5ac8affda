"""Colour-managed images. libvips is imported only by the modules that decode or encode."""

from pathlib import Path

from colorlab_gui.core.bundled import RESOURCES

READABLE = (
    ".jpg",
    ".jpeg",
    ".jfif",
    ".png",
    ".tif",
    ".tiff",
    ".webp",
    ".avif",
    ".gif",
    ".heic",
    ".heif",
)
# For each format that can be written, the most bits that it stores.
WRITABLE = {".png": 16, ".jpg": 8, ".jpeg": 8, ".tif": 32, ".tiff": 32, ".webp": 8, ".avif": 16}
SAMPLES = {"astronaut": "Astronaut", "coffee": "Coffee", "chelsea": "Chelsea the cat"}


def sample_path(name: str) -> Path:
    return RESOURCES / "photos" / f"{name}.png"
