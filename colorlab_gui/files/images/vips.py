"""Decoding through libvips."""

import logging
import threading
from pathlib import Path
from typing import Any

import pyvips

from colorlab_gui.files.images.decoded import Decoded, Unsupported, check_size, damaged, upright
from colorlab_gui.files.images.exif import Tags

_last_words = threading.local()


class _Listener(logging.Handler):
    """libvips only logs what a JPEG's last rows lack, as the thread that read it lets go of it."""

    def emit(self, record: logging.LogRecord) -> None:
        if "VipsJpeg: " in (message := record.getMessage()):
            _last_words.jpeg = message.rpartition("VipsJpeg: ")[2].strip()


# libvips would otherwise keep recent pictures alive, and print what we report ourselves.
pyvips.cache_set_max(0)
logging.getLogger("pyvips").addHandler(_Listener(logging.WARNING))

# Cameras and editors cause these warnings in files whose pixels are all there.
_HARMLESS_JPEG_WARNINGS = ("extraneous bytes", "invalid sos", "unknown jfif", "unknown adobe")
_LIMITATIONS = ("unsupported", "not supported", "not implemented", "not configured")


def reason(error: Any) -> str:
    """The first line of what libvips says of an error."""
    lines = (error.detail or error.message).strip().splitlines() or ["no reason given"]
    return str(lines[0].split(": ", 1)[-1])


def load(content: bytes, path: Path, loader: str, fail_on: str = "error") -> tuple[Decoded, int]:
    """One page, and how many there are. `loader` is libvips's name for the format.

    A decoder that only warns of the pixels that it makes up needs `fail_on` "warning".
    """
    try:
        try:
            loaded = _load(content, path, loader, fail_on)
        except pyvips.Error as error:
            if not _is_harmless(str(error)):
                raise
            return _load(content, path, loader, "error")
    except pyvips.Error as error:
        is_limitation = any(words in reason(error).lower() for words in _LIMITATIONS)
        raise (Unsupported if is_limitation else damaged)(path, reason(error)) from error
    if fail_on == "warning" and _last_words.jpeg and not _is_harmless(_last_words.jpeg):
        raise damaged(path, _last_words.jpeg)
    return loaded


def _is_harmless(warning: str) -> bool:
    return any(words in warning.lower() for words in _HARMLESS_JPEG_WARNINGS)


def _load(content: bytes, path: Path, loader: str, fail_on: str) -> tuple[Decoded, int]:
    pyvips.vips_lib.vips_error_clear()  # or an earlier file's complaints would be blamed on this
    image = getattr(pyvips.Image, f"{loader}load_buffer")(
        content, access="sequential", fail_on=fail_on
    )
    _last_words.jpeg = ""
    check_size(image.width, image.height, path)

    def told(name: str, usual: Any) -> Any:
        return image.get(name) if image.get_typeof(name) else usual

    # TIFF's LogLuv arrives as XYZ.
    shown = image.XYZ2scRGB() if image.interpretation == "xyz" else image
    bands, orientation = (
        shown.numpy().reshape(image.height, image.width, -1),
        told("orientation", 1),
    )
    decoded = Decoded(
        upright(bands, orientation),
        "cmyk" if image.interpretation == "cmyk" else "rgb" if image.bands > 2 else "grey",
        8 * bands.itemsize,
        profile=told("icc-profile-data", None),
        tags=Tags(told("exif-data", b"")),
        xmp=told("xmp-data", b""),
        iptc=told("iptc-data", b""),
    )
    return decoded, told("n-pages", 1)
