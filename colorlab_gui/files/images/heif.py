"""AVIF and HEIC, with what their boxes (ISO/IEC 23008-12) say and the decoders do not apply."""

import io
import struct
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from colorlab_gui.core.errors import InputError
from colorlab_gui.files.images import vips
from colorlab_gui.files.images.decoded import Decoded, Unsupported, check_size, damaged, stretched
from colorlab_gui.files.images.encoding import HDR_TRANSFERS, from_code_points
from colorlab_gui.files.images.exif import Tags

_AV1_DEEP, _AV1_TWELVE_BITS, _AV1_GREY = 0x40, 0x20, 0x10


@dataclass
class _Primary:
    """The main picture. A colour property goes by its own type, such as `nclx`."""

    properties: dict[bytes, memoryview] = field(default_factory=dict)
    is_premultiplied: bool = False


def _boxes(data: memoryview) -> Iterator[tuple[bytes, memoryview]]:
    while len(data) >= 8:
        (size, kind), start = struct.unpack_from(">I4s", data), 8
        if size == 1:
            size, start = int.from_bytes(data[8:16]), 16
        size = max(size or len(data), start)
        yield kind, data[start:size]
        data = data[size:]


def _inside(data: memoryview, *kinds: bytes) -> memoryview:
    """The first box along this path; empty if there is none."""
    for kind in kinds:
        data = next((body for found, body in _boxes(data) if found == kind), data[:0])
    return data


def _property_numbers(table: memoryview) -> Iterator[tuple[int, list[int]]]:
    """Each item of an `ipma` box, with its properties numbered from 1."""
    item, number, mask = "I" if table[0] else "H", *(("H", 0x7FFF) if table[3] & 1 else ("B", 0x7F))
    position = 8
    while position < len(table):
        owner, count = struct.unpack_from(f">{item}B", table, position)
        layout = f">{item}B{count}{number}"
        yield owner, [each & mask for each in struct.unpack_from(layout, table, position)[2:]]
        position += struct.calcsize(layout)


def _primary(content: bytes) -> _Primary:
    meta, primary = _inside(memoryview(content), b"meta")[4:], _Primary()
    with suppress(struct.error, IndexError):
        # A grid may leave its properties to its tiles.
        owners, links = [int.from_bytes(_inside(meta, b"pitm")[4:])], _inside(meta, b"iref")
        for kind, link in _boxes(links[4:]):
            source, _, target = struct.unpack_from(">IHI" if links[0] else ">HHH", link)
            primary.is_premultiplied |= kind == b"prem" and source == owners[0]
            owners += [target] * (kind == b"dimg" and source == owners[0])
        listed = list(_boxes(_inside(meta, b"iprp", b"ipco")))
        numbers = dict(_property_numbers(_inside(meta, b"iprp", b"ipma")))
        for number in (each for owner in owners for each in numbers.get(owner, ()) if each):
            kind, body = listed[number - 1]
            primary.properties.setdefault(bytes(body[:4]) if kind == b"colr" else kind, body)
    return primary


def _complete(decoded: Decoded, primary: _Primary, bits: int, *, is_grey: bool) -> Decoded:
    """Both decoders shift deep codes to the top of 16 bits, and leave grey's range as it is."""
    decoded.is_premultiplied, is_narrow = primary.is_premultiplied, False
    if len(nclx := primary.properties.get(b"nclx", b"")) >= 11:
        primaries, transfer, _, flags = struct.unpack_from(">HHHB", nclx, 4)
        is_narrow = is_grey and not flags & 0x80
        # Beside an HDR curve a profile is only a stand-in, for viewers that know none.
        if decoded.profile is None or transfer in HDR_TRANSFERS:
            decoded.declared, doubts = from_code_points(primaries, transfer)
            decoded.profile, decoded.warnings = None, decoded.warnings + doubts
    if is_narrow:
        decoded.expand_narrow_range()
    if 8 < bits < decoded.bit_depth:
        shifted = decoded.bands[..., decoded.channels * is_narrow :]
        shifted[:] = stretched(shifted, (2**bits - 1) << (16 - bits))
    return decoded


def _frames(content: bytes) -> int:
    sizes = _inside(memoryview(content), b"moov", b"trak", b"mdia", b"minf", b"stbl", b"stsz")
    return int.from_bytes(sizes[8:12])


def decode_avif(content: bytes, path: Path) -> Decoded:
    """The primary image, which is an animation's first frame."""
    (decoded, count), primary = vips.load(content, path, "heif"), _primary(content)
    decoded.note_others(_frames(content), "frame")
    if count > 1:
        decoded.warnings.append(f"Only the main one of its {count:,} images was read.")
    flags = int.from_bytes(primary.properties.get(b"av1C", b"")[2:3])
    bits = 12 if flags & _AV1_TWELVE_BITS else 10 if flags & _AV1_DEEP else 8
    return _complete(decoded, primary, bits, is_grey=bool(flags & _AV1_GREY))


def decode_heic(content: bytes, path: Path) -> Decoded:
    """The primary image, through the `heic` extra."""
    try:
        import pillow_heif
    except ImportError:
        raise InputError(
            f"{path.name} is a HEIC image, which needs the 'heic' extra: pip install pillow-heif"
        ) from None
    try:
        heif = pillow_heif.open_heif(io.BytesIO(content), convert_hdr_to_8bit=False)
        check_size(heif.size[0], heif.size[1], path)
        bands = np.atleast_3d(np.array(heif))
    except InputError:
        raise
    except (ValueError, EOFError, SyntaxError, RuntimeError, OSError) as error:
        cause = str(error).strip()
        raise (Unsupported if "Unsupported" in cause else damaged)(path, cause) from error
    is_grey = bands.shape[2] < 3
    decoded = Decoded(
        bands,
        "grey" if is_grey else "rgb",
        8 * bands.itemsize,
        profile=heif.info.get("icc_profile"),
        tags=Tags(heif.info.get("exif") or b""),
        xmp=heif.info.get("xmp") or b"",
    )
    decoded.note_others(_frames(content), "frame")
    decoded.note_others(len(heif), "image", heif.primary_index + 1)
    return _complete(decoded, _primary(content), heif.info["bit_depth"], is_grey=is_grey)
