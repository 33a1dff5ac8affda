"""PNG's chunks, of which libvips ignores or drops those that matter here."""

import struct
import zlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.spaces.rgb import Primaries, decode_srgb
from colorlab_gui.files.images import vips
from colorlab_gui.files.images.decoded import Decoded
from colorlab_gui.files.images.encoding import Curve, Encoding, from_code_points, power
from colorlab_gui.files.images.exif import Tags, as_text

METRES_PER_INCH = 0.0254
XMP_KEYWORD = "XML:com.adobe.xmp"
_KEYWORDS = (XMP_KEYWORD, "Author", "Artist", "Copyright", "Description", "Creation Time")
_MOST_UNPACKED_BYTES = 32 * 2**20


def chunks(content: bytes) -> Iterator[tuple[bytes, memoryview]]:
    """The type and the body of each."""
    view, position = memoryview(content), 8
    while position + 8 <= len(content):
        length, kind = struct.unpack_from(">I4s", content, position)
        yield kind, view[position + 8 : position + 8 + length]
        position += length + 12


def _unpacked(packed: bytes) -> bytes:
    """Empty if it is broken or too large."""
    with suppress(zlib.error):
        stream = zlib.decompressobj()
        whole = stream.decompress(packed, _MOST_UNPACKED_BYTES)
        return whole if stream.eof else b""
    return b""


def _text(kind: bytes, body: bytes) -> str:
    if kind == b"iTXt":
        is_packed, body = body[:1] == b"\1", body[2:].split(b"\0", 2)[-1]
        return as_text(_unpacked(body) if is_packed else body)
    return as_text(_unpacked(body[1:]) if kind == b"zTXt" else body)


def decode_png(content: bytes, path: Path) -> Decoded:
    """Colours are as cICP says, or else the profile, or else the older chunks."""
    decoded, _ = vips.load(content, path, "png")
    found: dict[bytes, bytes] = {}
    for kind, body in chunks(content):
        if kind in (b"tEXt", b"zTXt", b"iTXt"):
            name, _, rest = bytes(body).partition(b"\0")
            keyword = as_text(name)
            keyword = keyword if keyword == XMP_KEYWORD else keyword.title()
            if keyword in _KEYWORDS and keyword not in decoded.texts:
                decoded.texts[keyword] = _text(kind, rest)
        elif kind not in (b"IDAT", b"fdAT"):
            found.setdefault(kind, bytes(body))
    decoded.is_scale_open, decoded.declared = True, _from_older_chunks(found)
    decoded.xmp = decoded.texts.pop(XMP_KEYWORD, "").encode() or decoded.xmp
    decoded.note_others(int.from_bytes(found.get(b"acTL", b"")[:4]), "frame")
    if b"eXIf" in found:
        decoded.tags = Tags(found[b"eXIf"])
    if found.get(b"pHYs", b"")[8:] == b"\1":
        across, down = struct.unpack_from(">II", found[b"pHYs"])
        decoded.dpi = _dpi(across), _dpi(down)
    if b"iCCP" in found:
        decoded.profile = _unpacked(found[b"iCCP"].partition(b"\0")[2][1:])
    if len(found.get(b"cICP", b"")) == 4:
        primaries, transfer, _, is_full_range = found[b"cICP"]
        coded, doubts = from_code_points(primaries, transfer)
        if doubts and decoded.profile:
            doubts = ["Its cICP chunk has an unknown code point, and is passed over."]
        elif coded:
            decoded.declared, decoded.profile = coded, None
        decoded.warnings += doubts
        if not is_full_range:
            decoded.expand_narrow_range()
    return decoded


def _dpi(per_metre: int) -> float:
    """A whole number, if that is what was rounded to this."""
    dpi = per_metre * METRES_PER_INCH
    return round(dpi) if abs(dpi - round(dpi)) < METRES_PER_INCH else dpi


def _from_older_chunks(found: dict[bytes, bytes]) -> Encoding | None:
    if b"sRGB" in found:
        return Encoding("sRGB")
    curve: Curve = decode_srgb
    to_xyz, used = None, []
    if gamma := int.from_bytes(found.get(b"gAMA", b"")[:4]):
        curve = power(1e5 / gamma)
        used.append(f"gamma {1e5 / gamma:.2f}")
    # Decoders pass over chromaticities that make no sense, and so does this one.
    with suppress(KeyError, struct.error, InputError):
        numbers = [number / 1e5 for number in struct.unpack(">8I", found[b"cHRM"])]
        white, red, green, blue = zip(numbers[::2], numbers[1::2], strict=True)
        to_xyz = Primaries(red, green, blue, white).to_xyz()
        used.append("primaries")
    return Encoding(f"the PNG's {' and '.join(used)}", (curve,) * 3, to_xyz) if used else None
