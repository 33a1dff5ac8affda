"""Colour-managed images. libvips is imported only by the modules that decode or encode."""

from pathlib import Path

from colorlab_gui.core.bundled import RESOURCES

_RAW_NAMES = (
    "3fr arw cr2 cr3 crw dcr dng erf iiq kdc mef mos mrw nef nrw orf pef raf rw2 rwl sr2 srf srw"
)
RAW_SUFFIXES = tuple(f".{each}" for each in _RAW_NAMES.split())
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
    ".hif",
    *RAW_SUFFIXES,
)
# For each format that can be written, the most bits that it stores.
WRITABLE = {".png": 16, ".jpg": 8, ".jpeg": 8, ".tif": 32, ".tiff": 32, ".webp": 8, ".avif": 16}
SEABED = "seabed"
"""The sample that has a range map. As the name of a map file, it stands for that map."""
SAMPLES = {
    SEABED: "Seabed",
    "astronaut": "Astronaut",
    "coffee": "Coffee",
    "chelsea": "Chelsea the cat",
}
_SIGNATURES = {
    b"\xff\xd8\xff": "jpeg",
    b"\x89PNG": "png",
    b"II*\0": "tiff",
    b"MM\0*": "tiff",
    b"II+\0": "tiff",
    b"MM\0+": "tiff",
    b"GIF8": "gif",
    # Olympus, Panasonic, Fujifilm, Minolta and Canon's CRW.
    **dict.fromkeys((b"IIRO", b"IIRS", b"MMOR", b"IIU\0", b"FUJIFILMCCD", b"\0MRM"), "raw"),
    b"II\x1a\0\0\0HEAPCCDR": "raw",
}


def is_profile(start: bytes) -> bool:
    """Whether these bytes begin an ICC profile."""
    return start[36:40] == b"acsp"


def format_of(content: bytes) -> str | None:
    """By content, because files are often given the wrong extension."""
    if content[:4] == b"RIFF" and content[8:12] == b"WEBP":
        return "webp"
    if content[4:12] == b"ftypcrx " or (content[:4], content[8:11]) == (b"II*\0", b"CR\2"):
        return "raw"
    if content[4:8] == b"ftyp":
        brands = content[8 : int.from_bytes(content[:4])]
        if b"avif" in brands or b"avis" in brands:
            return "avif"
        return "heic" if b"hei" in brands or b"mif1" in brands else None
    return next((name for start, name in _SIGNATURES.items() if content.startswith(start)), None)


def sample_path(name: str) -> Path:
    return RESOURCES / "photos" / f"{name}{'.jpg' if name == SEABED else '.png'}"
