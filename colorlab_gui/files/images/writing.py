"""Saving a picture with its profile, alpha, metadata and as much bit depth as the format holds."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pyvips

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.metadata import Metadata
from colorlab_gui.core.imaging.picture import Picture
from colorlab_gui.core.imaging.render import Effect, Rendering, Target, render
from colorlab_gui.core.progress import Progress, stage, unwatched
from colorlab_gui.files.disk import refuse_if_protected, write_atomically
from colorlab_gui.files.images import WRITABLE, metadata_writing
from colorlab_gui.files.images.icc import profile_for
from colorlab_gui.files.images.vips import reason

_INTERPRETATIONS = {8: "srgb", 16: "rgb16", 32: "scrgb"}
_CLASSIC_TIFF_BYTES = 2**32 - 2**26
_MILLIMETRES_PER_INCH = 25.4
# libvips's flags for the metadata that it is to write.
_EXIF, _XMP, _PROFILE = 1, 2, 8


def check_format(path: Path) -> int:
    """The most bits that the format named by the extension can hold."""
    if path.suffix.lower() not in WRITABLE:
        raise InputError(f"Cannot tell the format of {path.name}: end it in {', '.join(WRITABLE)}.")
    return WRITABLE[path.suffix.lower()]


def save_picture(
    path: Path,
    picture: Picture,
    effect: Effect | None = None,
    gamut: str = "srgb",
    progress: Progress = unwatched,
    *,
    keep_location: bool = False,
) -> list[str]:
    """Render at full size and write; the result lists what was not kept."""
    rendering = render(picture, effect, target_for(path, picture, gamut), stage(progress, 0, 0.6))
    return write_picture(path, picture, rendering, progress, keep_location=keep_location)


def target_for(path: Path, picture: Picture, gamut: str) -> Target:
    """It refuses a path that cannot be written, before any work is done for it."""
    target = Target(min(picture.bit_depth, check_format(path)), gamut)
    refuse_if_protected(path)
    return target


def write_picture(
    path: Path,
    picture: Picture,
    rendering: Rendering,
    progress: Progress = unwatched,
    *,
    keep_location: bool = False,
) -> list[str]:
    """The picture's rendering, with its metadata; the result lists what was not kept."""
    target, (metadata, losses) = rendering.target, _to_keep(picture.metadata, keep_location)
    try:
        content = _encode(rendering, metadata, path.suffix.lower())
    except pyvips.Error as error:
        raise InputError(f"Cannot write {path.name} in that format ({reason(error)}).") from error
    progress(0.95)
    write_atomically(path, content)

    if picture.peak > 1 and target.bit_depth < 32:
        losses.append("HDR highlights were rolled off")
    stored_bits = min(target.bit_depth, 12) if path.suffix.lower() == ".avif" else target.bit_depth
    if stored_bits < picture.bit_depth:
        losses.append(f"{picture.bit_depth} bits became {stored_bits}")
    if picture.alpha is not None and path.suffix.lower() in (".jpg", ".jpeg"):
        losses.append("transparency became white")
    return losses


def _to_keep(metadata: Metadata, keep_location: bool) -> tuple[Metadata, list[str]]:
    most, losses = metadata_writing.MOST_CHARACTERS, []
    if metadata.location and not keep_location:
        metadata = replace(metadata, location=None)
        losses.append("the location was left out")
    for name in ("artist", "copyright", "description"):
        if len(text := getattr(metadata, name)) > most:
            metadata = replace(metadata, **{name: text[:most]})
            losses.append(f"the {name} was cut to {most:,} characters")
    return metadata, losses


def _encode(rendering: Rendering, metadata: Metadata, suffix: str) -> bytes:
    bands, bits = rendering.pixels, rendering.target.bit_depth
    if rendering.alpha is not None:
        bands = np.dstack([bands, rendering.alpha])
    height, width, count = bands.shape
    kind = {8: "uchar", 16: "ushort", 32: "float"}[bits]
    image = pyvips.Image.new_from_memory(bands.reshape(-1).data, width, height, count, kind)
    image = image.copy(interpretation=_INTERPRETATIONS[bits])
    image.set_type(pyvips.GValue.blob_type, "icc-profile-data", profile_for(rendering.target))
    if packet := metadata_writing.xmp_packet(metadata):
        image.set_type(pyvips.GValue.blob_type, "xmp-data", packet)
    options: dict[str, Any]
    keep = _PROFILE
    match suffix:
        case ".png":
            finish, options = metadata_writing.into_png, {"compression": 3, "filter": "sub"}
        case ".jpg" | ".jpeg":
            finish, options = metadata_writing.into_jpeg, {"Q": 95, "background": 255}
        case ".webp":
            finish = metadata_writing.into_webp
            options = {"lossless": True, "exact": True, "effort": 2}
        case ".avif":
            finish = metadata_writing.into_avif
            options = {"Q": 90, "bitdepth": min(bits, 12), "effort": 2}
            if room := len(metadata_writing.exif_block(metadata)):
                keep |= _EXIF | _XMP
                image.set_type(pyvips.GValue.gstr_type, "exif-ifd0-ImageDescription", "-" * room)
        case _:
            finish, keep = metadata_writing.into_tiff, keep | _XMP
            across, down = (each / _MILLIMETRES_PER_INCH for each in metadata.dpi or (72, 72))
            is_big = bands.nbytes > _CLASSIC_TIFF_BYTES
            options = {"compression": "deflate", "bigtiff": is_big, "xres": across, "yres": down}
    return finish(image.write_to_buffer(suffix, keep=keep, **options), metadata)
