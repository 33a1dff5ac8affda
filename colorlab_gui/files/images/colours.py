"""What a decoded picture's colours are: by its profile, its colour tags, its EXIF or by custom."""

import re
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np
import pyvips

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.highlights import peak_of
from colorlab_gui.core.imaging.picture import Picture, Pixels, full_scale
from colorlab_gui.core.spaces.cielab import CIELAB
from colorlab_gui.core.spaces.rgb import (
    ADOBE_GAMMA,
    SRGB_FROM_XYZ,
    Primaries,
    decode_srgb,
    standard_primaries,
)
from colorlab_gui.core.spaces.white import D50, D65, adaptation_matrix
from colorlab_gui.files.images.decoded import Decoded
from colorlab_gui.files.images.encoding import Encoding, linear, power
from colorlab_gui.files.images.icc import Profile
from colorlab_gui.files.images.vips import reason

_CHANNELS = {b"GRAY": 1, b"RGB ": 3, b"CMYK": 4}
_COLOUR_SPACE, _WHITE_POINT, _PRIMARIES, _GAMMA = 0xA001, 0x013E, 0x013F, 0xA500
_SRGB, _ADOBE_RGB, _UNCALIBRATED = 1, 2, 0xFFFF


def interpret(decoded: Decoded, path: Path) -> Picture:
    """The colours alone. What had to be assumed or passed over joins `decoded.warnings`."""
    colour, lack = np.ascontiguousarray(decoded.colour), "no profile"
    if decoded.model == "lab":
        return _from_lab(colour)
    if decoded.profile is not None:
        try:
            return _with_profile(colour, decoded.profile)
        except InputError as error:
            decoded.warnings.append(f"Its colour profile is not applied, because {error}.")
            lack = "no usable profile"
    if decoded.model == "cmyk":
        generic = bytes(pyvips.Image.profile_load("cmyk"))
        return _through_engine(colour, generic, f"CMYK, assumed to be {Profile(generic).name}")
    if colour.dtype.kind == "f":
        usual = Encoding(f"{lack}, assumed to be linear sRGB", (linear,) * 3)
    else:
        usual = _from_exif(decoded, path) or Encoding(f"{lack}, assumed to be sRGB")
    return _encoded(colour, decoded.declared or usual)


def _with_profile(colour: Pixels, content: bytes) -> Picture:
    profile = Profile(content)
    wanted, channels = _CHANNELS.get(profile.channels), colour.shape[2]
    # Editors leave RGB profiles on pictures that they turn grey, and WebP stores grey as RGB.
    if (wanted, channels) == (3, 1):
        colour = np.repeat(colour, 3, axis=2)
    elif (wanted, channels) == (1, 3) and (colour == colour[..., :1]).all():
        colour = colour[..., :1].copy()
    elif wanted != channels:
        kind = {count: name.decode().strip() for name, count in _CHANNELS.items()}
        raise InputError(
            f"it is for {kind.get(wanted or 0, 'other')} channels and the picture has {kind[channels]}"
        )
    described = profile.encoding() if channels < 4 else None
    return (
        _encoded(colour, described) if described else _through_engine(colour, content, profile.name)
    )


def _from_exif(decoded: Decoded, path: Path) -> Encoding | None:
    """Cameras embed no profile in their Adobe RGB mode, and mark it in the ways of DCF 2.0."""
    tags = decoded.tags
    space, index = tags.number(_COLOUR_SPACE), tags.interoperability
    if decoded.declared or decoded.model != "rgb":
        return None
    if space == _SRGB:
        if index == "R03":
            decoded.warnings.append("Its EXIF says both sRGB and Adobe RGB; it is read as sRGB.")
        return None
    curves, to_xyz = (power(ADOBE_GAMMA),) * 3, standard_primaries("adobe-rgb").to_xyz()
    adobe = Encoding("Adobe RGB, as its EXIF says", curves, to_xyz)
    if index == "R03" or space == _ADOBE_RGB:
        return adobe
    with suppress(ValueError):
        numbers = tags.numbers(_PRIMARIES) + (tags.numbers(_WHITE_POINT) or (0.3127, 0.329))
        red, green, blue, white = zip(numbers[::2], numbers[1::2], strict=True)
        stated, gamma = Primaries(red, green, blue, white).to_xyz(), tags.number(_GAMMA)
        if np.allclose(stated, to_xyz, atol=0.003):
            return adobe
        curve = power(gamma) if 1 <= gamma <= 3 else decode_srgb
        own = Encoding("the primaries in its tags", (curve,) * 3, stated)
        return None if own.to_srgb() is None else own
    if space == _UNCALIBRATED and not index and re.fullmatch(r"_[A-Z0-9_]{3}\d{4}", path.stem):
        decoded.warnings.append("It is read as Adobe RGB, which cameras mark by such a name.")
        return replace(adobe, name="no profile, assumed to be Adobe RGB")
    return None


def _encoded(colour: Pixels, described: Encoding) -> Picture:
    pixels = np.repeat(colour, 3, axis=2) if colour.shape[2] == 1 else colour
    tables = None
    with np.errstate(all="ignore"):
        if pixels.dtype.kind != "f":
            tables = described.tables(full_scale(pixels) + 1)
        elif described.curves != (linear,) * 3:
            pixels = pixels.copy()
            for channel, curve in enumerate(described.curves):
                pixels[..., channel] = curve(pixels[..., channel])
    levels = pixels if tables is None else tables
    if not -1e30 < levels.min() <= levels.max() < 1e30:
        raise InputError("its tone curve gives no finite values")
    picture = Picture(pixels, tables, described.to_srgb(), colour_note=described.name)
    return replace(picture, peak=peak_of(picture)) if levels.max() > 1 else picture


def _through_engine(colour: Pixels, profile: bytes, note: str) -> Picture:
    if colour.dtype.kind == "f":
        colour = np.rint(colour.clip(0, 1) * 65535).astype(np.uint16)
    kind = {1: "b-w", 3: "srgb", 4: "cmyk"}[colour.shape[2]]
    image = pyvips.Image.new_from_array(colour).copy(interpretation=kind)
    image.set_type(pyvips.GValue.blob_type, "icc-profile-data", profile)
    try:
        for intent in ("relative", "perceptual"):
            xyz = image.icc_import(
                embedded=True, pcs="xyz", intent=intent, black_point_compensation=True
            )
            # For a profile that lacks the intent libvips quietly takes one of its own.
            if xyz.get("icc-profile-data") == profile:
                pixels = xyz.numpy().reshape(*colour.shape[:2], 3)
                return Picture(pixels, to_srgb=SRGB_FROM_XYZ / 100, colour_note=note)
    except pyvips.Error as error:
        raise InputError(f"it is damaged ({reason(error)})") from error
    raise InputError("it has no table that can be used for reading")


def _from_lab(lab: Pixels) -> Picture:
    xyz = CIELAB.to_xyz(lab.astype(float), D50).astype(np.float32)
    to_srgb = SRGB_FROM_XYZ @ adaptation_matrix(D50, D65)
    return Picture(xyz, to_srgb=to_srgb, colour_note="CIELAB, D50")
