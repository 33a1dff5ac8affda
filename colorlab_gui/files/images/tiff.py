"""A TIFF as a picture: which page it is, and what its samples stand for."""

import math
from pathlib import Path
from typing import Any, Literal

import numpy as np

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.picture import MAX_PIXELS, Pixels, full_scale
from colorlab_gui.files.images import vips
from colorlab_gui.files.images.decoded import Decoded, check_size, stretched, upright
from colorlab_gui.files.images.exif import Tags
from colorlab_gui.files.images.tiff_pages import (
    JPEG_COMPRESSIONS,
    bare_page,
    check_whole,
    early_pages,
    open_tiff,
    read_bands,
)

_PALETTE, _YCBCR, _CIELAB, _ICCLAB, _LOG_L, _LOG_LUV = 3, 6, 8, 9, 32844, 32845
_MODELS: dict[int, Literal["grey", "negative", "rgb", "cmyk", "lab"]] = {
    0: "negative",
    1: "grey",
    2: "rgb",
    _PALETTE: "rgb",
    5: "cmyk",
    _YCBCR: "rgb",
    _CIELAB: "lab",
    _ICCLAB: "lab",
}
_ASSOCIATED, _UNASSOCIATED = 1, 2
_FAX_COMPRESSIONS, _OLD_JPEG = (2, 3, 4), 6
_RAW_PHOTOMETRICS = {32803, 34892}
# Sony's, Epson's, Samsung's, Nikon's, Kodak's and Pentax's own.
_RAW_COMPRESSIONS = {32767, 32769, 32770, 34713, 65000, 65535}
# The pattern of a colour filter array, DNG's version, and Sony's kind of raw.
_RAW_TAGS = (33422, 50706, 0x7000)
_THUMBNAIL_SIDE, _MOST_NUMBERS = 320, 5 * MAX_PIXELS


def holds_camera_raw(content: bytes, path: Path) -> bool:
    """Whether any page is a sensor's data, of which the others are then only previews."""
    with open_tiff(content, path) as tiff:
        return any(
            page.photometric in _RAW_PHOTOMETRICS
            or page.compression in _RAW_COMPRESSIONS
            or any(tag in page.tags for tag in _RAW_TAGS)
            for page in early_pages(tiff)
        )


def decode_tiff(content: bytes, path: Path) -> Decoded:
    """The first page that is no thumbnail or mask."""
    with open_tiff(content, path) as tiff:
        pages = early_pages(tiff)
        full = [each for each in pages if not (each.is_reduced or each.is_mask)] or pages[:1]
        page = full[1] if full[1:] and _is_thumbnail(full[0], full[1]) else full[0]
        check_size(page.imagewidth, page.imagelength, path)
        if max(page.size, math.prod(page.chunks)) > _MOST_NUMBERS:
            raise InputError(f"{path.name} holds over the limit of {_MOST_NUMBERS:,} numbers.")
        if missing := page.databytecounts.count(0) or page.dataoffsets.count(0):
            raise InputError(f"{path.name} has no pixels for {missing:,} of its strips or tiles.")
        if _needs_libvips(page):
            decoded = _through_libvips(page, content, path)
        else:
            decoded = _from_samples(page, read_bands(page, content, path))
        decoded.tags, decoded.profile = Tags(content), page.iccprofile
        decoded.tags.add(content, start=page.offset)
        decoded.bands = upright(decoded.bands, decoded.tags.orientation)
        if not isinstance(decoded.profile, bytes | None):
            decoded.profile = b""
        unsearched = len(tiff.pages) - sum(not each.is_subifd for each in pages)
        # ImageJ lists only the first page of a large stack.
        count = max(len(full) + unsearched, int((tiff.imagej_metadata or {}).get("images", 0)))
        decoded.note_others(count, "page", 1 + (page is not full[0]))
        decoded.note_others(page.imagedepth, "slice")
        if page.is_reduced:
            decoded.warnings.append("It holds only a reduced copy of a picture.")
        return decoded


def _is_thumbnail(small: Any, large: Any) -> bool:
    """Some writers do not mark theirs."""
    scale = small.imagewidth / max(large.imagewidth, 1)
    is_alike = abs(small.imagelength - scale * large.imagelength) <= 1
    return is_alike and scale <= 0.5 and max(small.shaped[2:4]) <= _THUMBNAIL_SIDE


def _needs_libvips(page: Any) -> bool:
    """tifffile cannot unpack these, or cannot tell when they are damaged."""
    return (
        page.photometric in (_LOG_L, _LOG_LUV)
        or page.compression in (*_FAX_COMPRESSIONS, _OLD_JPEG)
        or (page.is_subsampled and page.compression not in JPEG_COMPRESSIONS)
    )


def _through_libvips(page: Any, content: bytes, path: Path) -> Decoded:
    check_whole(page, content, path)
    # libtiff warns of every old-style JPEG.
    fail_on = "error" if page.compression == _OLD_JPEG else "warning"
    decoded, _ = vips.load(bare_page(page, content), path, "tiff", fail_on)
    decoded.bands = decoded.colour
    return decoded


def _from_samples(page: Any, bands: Pixels) -> Decoded:
    photometric, extras = page.photometric, list(page.extrasamples)
    if photometric not in _MODELS or page.tags.valueof("InkSet", 1) != 1:
        raise NotImplementedError(f"TIFF colour model {getattr(photometric, 'name', photometric)}")
    if bands.dtype.kind not in "buif":
        raise NotImplementedError(f"samples of {bands.dtype.name}")
    bands = bands.astype(np.uint8) if bands.dtype == bool else bands
    model = _MODELS[photometric]
    if photometric == _PALETTE:
        colours = page.colormap.T
        # Some writers put 8-bit codes into the 16-bit table.
        colours = (colours >> 8 if colours.max() > 255 else colours).astype(np.uint8)
        others = bands[..., 1:] * np.float32(255 / (2**page.bitspersample - 1))
        bands = np.dstack([colours[bands[..., 0]], np.rint(others).astype(np.uint8)])
    elif bands.dtype.kind == "u" and page.bitspersample in range(1, 8 * bands.itemsize):
        bands = stretched(bands, 2**page.bitspersample - 1)
    if model == "lab" and bands.shape[2] < 3:
        raise NotImplementedError("CIELAB without a* and b*")
    decoded = Decoded(bands, model, 32 if bands.dtype.kind == "f" else min(8 * bands.itemsize, 16))
    count, spare = decoded.channels, bands.shape[2] - decoded.channels
    if spare < 0:
        raise NotImplementedError(f"{model.upper()} with {bands.shape[2]} channels")

    # OpenCV and others write alpha without saying so.
    extras = (extras or [_UNASSOCIATED] * (spare == 1))[:spare]
    alphas = [k for k, kind in enumerate(extras) if kind in (_ASSOCIATED, _UNASSOCIATED)][:1]
    decoded.is_premultiplied = any(extras[k] == _ASSOCIATED for k in alphas)
    if spare > len(alphas):
        decoded.bands = bands[..., [*range(count), *(count + k for k in alphas)]]
        decoded.warnings.append(
            f"Of its {bands.shape[2]} channels, those that are neither colour nor alpha "
            f"({spare - len(alphas)}) are left out."
        )
    if model == "lab":
        decoded.bands = _true_lab(decoded.bands, is_offset=photometric == _ICCLAB)
        decoded.is_premultiplied = False
    elif photometric == _YCBCR and not _comes_as_rgb(page):
        decoded.colour[:] = _from_ycbcr(decoded.colour, page)
    else:
        decoded.is_scale_open = page.bitspersample in (16, 24, 32, 64)
        stated = page.tags.valueof("SMaxSampleValue", page.tags.valueof("MaxSampleValue", 0))
        # Any other number there is only the brightest pixel's.
        decoded.stated_scale = {2**n - 1: 2**n - 1 for n in range(8, 17)}.get(np.max(stated))
    return decoded


def _comes_as_rgb(page: Any) -> bool:
    return page.compression in JPEG_COMPRESSIONS and page.planarconfig == 1


def _true_lab(bands: Pixels, *, is_offset: bool) -> Pixels:
    """ICCLab offsets a* and b* where CIELAB signs them, and its 16-bit L* ends at 65,280."""
    if bands.dtype.kind == "f":
        return bands
    if bands.itemsize > 2:
        raise NotImplementedError("CIELAB in 32-bit whole numbers")
    codes, unit = bands.view(f"u{bands.itemsize}"), 256 ** (bands.itemsize - 1)
    lab = codes / np.float32(full_scale(codes))
    lab[..., 0] = codes[..., 0] * np.float32(100 / (255 * unit if is_offset else full_scale(codes)))
    signed = codes - np.float32(128 * unit) if is_offset else codes.view(f"i{bands.itemsize}")
    lab[..., 1:3] = signed[..., 1:3] / np.float32(unit)
    return lab


def _from_ycbcr(codes: Pixels, page: Any) -> Pixels:
    """Section 21 of TIFF 6.0."""
    if codes.dtype not in (np.uint8, np.uint16):
        raise NotImplementedError(f"YCbCr in {codes.dtype.name}")

    def fractions(name: str, usual: list[float]) -> Pixels:
        pairs = np.reshape(page.tags.valueof(name, [(each, 1) for each in usual]), (-1, 2))
        return np.array([float(a) / float(b) for a, b in pairs], np.float32)

    top = full_scale(codes)
    middle = (top + 1) // 2
    red, green, blue = fractions("YCbCrCoefficients", [0.299, 0.587, 0.114])
    black, white = fractions("ReferenceBlackWhite", [0, top, *[middle, top] * 2]).reshape(3, 2).T
    with np.errstate(all="raise"):
        values = (codes - black) * (np.array([top, middle - 1, middle - 1], "f4") / (white - black))
        to_red, to_blue = 2 - 2 * red, 2 - 2 * blue
        to_rgb = [
            [1, 0, to_red],
            [1, -to_blue * blue / green, -to_red * red / green],
            [1, to_blue, 0],
        ]
    return np.rint(values @ np.array(to_rgb, np.float32).T).clip(0, top)
