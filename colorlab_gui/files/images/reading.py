"""Opening a photograph with its colours as its file defines them."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pyvips

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.picture import Picture, Pixels, full_scale
from colorlab_gui.core.spaces.cielab import CIELAB
from colorlab_gui.core.spaces.rgb import SRGB_FROM_XYZ
from colorlab_gui.core.spaces.white import D65, adaptation_matrix, white_from_xy
from colorlab_gui.files.disk import read_bytes
from colorlab_gui.files.images import encoding, format_of
from colorlab_gui.files.images.decoding import MAX_FILE_BYTES, decode, reason
from colorlab_gui.files.images.encoding import Encoding
from colorlab_gui.files.images.exif import camera_angles, stated_orientation
from colorlab_gui.files.images.icc import Profile

_CHANNELS = {b"GRAY": 1, b"RGB ": 3, b"CMYK": 4}
# Far above any light in a photograph, and far enough below overflow to process.
_BRIGHTEST = 1e12


def read_picture(path: Path) -> Picture:
    content = read_bytes(path, MAX_FILE_BYTES)
    bands, image = decode(content, path)
    count = 4 if image.interpretation == "cmyk" else 3 if bands.shape[2] >= 3 else 1
    try:
        if image.interpretation in ("lab", "labs"):
            return _from_lab(bands, image.interpretation)
        bands = _ordinary_type(bands)
        picture = _interpret(np.ascontiguousarray(bands[..., :count]), image, content)
    except InputError as error:
        raise InputError(f"Cannot read the colours of {path.name}: {error}.") from error
    except pyvips.Error as error:
        raise InputError(f"Cannot apply the profile of {path.name} ({reason(error)}).") from error
    alpha = bands[..., count].copy() if bands.shape[2] > count else None
    exif = image.get("exif-data") if image.get_typeof("exif-data") else content
    field_of_view, pitch = camera_angles(exif, picture.height, picture.width)
    return replace(
        picture,
        alpha=alpha,
        bit_depth=8 * bands.itemsize,
        field_of_view=field_of_view,
        pitch=pitch,
        orientation=stated_orientation(exif),
    )


def _ordinary_type(bands: Pixels) -> Pixels:
    if bands.dtype in (np.uint8, np.uint16):
        return bands
    if bands.dtype.kind != "f":
        raise InputError(f"its samples are {bands.dtype.name}, not 8-bit, 16-bit or float")
    finite = np.nan_to_num(bands, nan=0, posinf=_BRIGHTEST, neginf=0)
    return finite.clip(-_BRIGHTEST, _BRIGHTEST).astype(np.float32, copy=False)


def _interpret(colour: Pixels, image: Any, content: bytes) -> Picture:
    channels = colour.shape[2]
    embedded = image.get("icc-profile-data") if image.get_typeof("icc-profile-data") else None
    if embedded:
        profile = Profile(embedded)
        # Editors leave RGB profiles on pictures that they turn grey; those still apply.
        if _CHANNELS.get(profile.channels) == 3 and channels == 1:
            colour, channels = np.repeat(colour, 3, axis=2), 3
        if _CHANNELS.get(profile.channels) == channels:
            described = profile.encoding() if channels < 4 else None
            if described:
                return _encoded(colour, described)
            return _through_engine(colour, embedded, profile.name)
    if channels == 4:
        generic = bytes(pyvips.Image.profile_load("cmyk"))
        return _through_engine(colour, generic, f"CMYK, assumed to be {Profile(generic).name}")
    return _encoded(colour, _declared(content) or _assumed(colour))


def _declared(content: bytes) -> Encoding | None:
    kind = format_of(content)
    if kind == "png":
        return encoding.from_png(content)
    return encoding.from_heif(content) if kind in ("avif", "heic") else None


def _assumed(colour: Pixels) -> Encoding:
    if colour.dtype.kind == "f":
        return Encoding("no profile, assumed to be linear sRGB", (encoding.linear,) * 3)
    return Encoding("no profile, assumed to be sRGB")


def _encoded(colour: Pixels, described: Encoding) -> Picture:
    pixels = np.repeat(colour, 3, axis=2) if colour.shape[2] == 1 else colour
    tables = None
    with np.errstate(all="ignore"):
        if pixels.dtype.kind == "f":
            for channel, curve in enumerate(described.curves):
                pixels[..., channel] = curve(pixels[..., channel])
        else:
            tables = described.tables(full_scale(pixels) + 1)
    if not np.isfinite(pixels if tables is None else tables).all():
        raise InputError("its tone curve gives no finite values")
    return Picture(pixels, tables, described.to_srgb(), colour_note=described.name)


def _through_engine(colour: Pixels, profile: bytes, note: str) -> Picture:
    if colour.dtype.kind == "f":
        colour = np.rint(colour.clip(0, 1) * 65535).astype(np.uint16)
    kind = {1: "b-w", 3: "srgb", 4: "cmyk"}[colour.shape[2]]
    image = pyvips.Image.new_from_array(colour).copy(interpretation=kind)
    image.set_type(pyvips.GValue.blob_type, "icc-profile-data", profile)
    xyz = image.icc_import(
        embedded=True, pcs="xyz", intent="relative", black_point_compensation=True
    )
    pixels = xyz.numpy().reshape(*colour.shape[:2], 3)
    return Picture(pixels, to_srgb=SRGB_FROM_XYZ / 100, colour_note=note)


def _from_lab(bands: Pixels, interpretation: str) -> Picture:
    d50 = white_from_xy(0.3457, 0.3585)
    scale = (327.67, 256, 256) if interpretation == "labs" else (1, 1, 1)
    xyz = CIELAB.to_xyz(bands[..., :3] / scale, d50).astype(np.float32)
    to_srgb = SRGB_FROM_XYZ @ adaptation_matrix(d50, D65)
    return Picture(xyz, to_srgb=to_srgb, bit_depth=16, colour_note="CIELAB, D50")
