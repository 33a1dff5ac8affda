"""Putting metadata into an encoded picture.

libvips cannot: it spells EXIF in ASCII, writes none into a TIFF, and always claims a resolution.
"""

import re
import struct
import zlib
from fractions import Fraction
from html import escape

from colorlab_gui.core.imaging.metadata import Location, Metadata
from colorlab_gui.files.images import exif, png

MOST_CHARACTERS = 3000
"""Of each text, so that all three fit into a JPEG's 64 kB segment however they are spelt."""

_BYTE, _ASCII, _SHORT, _LONG, _RATIONAL, _UNDEFINED = 1, 2, 3, 4, 5, 7
_SIZES = {_SHORT: 2, _LONG: 4, _RATIONAL: 8}
_EXIF_VERSION, _NO_UNIT, _INCHES = 0x9000, 1, 2
_EXIF_PREFIX, _XMP_PREFIX = b"Exif\0\0", b"http://ns.adobe.com/xap/1.0/\0"
_NAMESPACES = (
    'xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xmp="http://ns.adobe.com/xap/1.0/" '
    'xmlns:photoshop="http://ns.adobe.com/photoshop/1.0/"'
)

_Fields = dict[int, tuple[int, bytes]]
"""Each tag's type, and its little-endian value."""


def _texts(texts: dict[int, str]) -> _Fields:
    return {tag: (_ASCII, text.encode() + b"\0") for tag, text in texts.items() if text}


def _short(number: int) -> tuple[int, bytes]:
    return _SHORT, struct.pack("<H", number)


def _rationals(*numbers: float) -> tuple[int, bytes]:
    bounded = (Fraction(min(each, 2**31)) for each in numbers)
    parts = (each.limit_denominator(min(10**6, 2**31 // int(each + 1) or 1)) for each in bounded)
    return _RATIONAL, b"".join(struct.pack("<II", *each.as_integer_ratio()) for each in parts)


def _exif_date(date: str) -> str:
    return date and f"{date[:10].replace('-', ':')} {date[11:19] or '00:00:00'}"


def _gps(location: Location) -> _Fields:
    north, east, metres = location
    fields = {0: (_BYTE, b"\2\3\0\0")} | _texts({1: "NS"[north < 0], 3: "EW"[east < 0]})
    for tag, degrees in ((2, north), (4, east)):
        minutes, seconds = divmod(round(abs(degrees) * 3600, 5), 60)
        fields[tag] = _rationals(*divmod(minutes, 60), seconds)
    if metres is not None:
        fields |= {5: (_BYTE, bytes([metres < 0])), 6: _rationals(abs(metres))}
    return fields


def _directory(fields: _Fields, start: int, kept: dict[int, bytes]) -> bytes:
    """As it lies at `start`, with its long values after it. `kept` are ready entries."""
    entries, values = dict(kept), b""
    end = start + 6 + 12 * len(fields | dict.fromkeys(kept))
    for tag, (kind, value) in fields.items():
        place = value if len(value) <= 4 else struct.pack("<I", end + len(values))
        entries[tag] = struct.pack("<HHI4s", tag, kind, len(value) // _SIZES.get(kind, 1), place)
        values += (value + bytes(len(value) % 2)) * (len(value) > 4)
    table = b"".join(entries[tag] for tag in sorted(entries))
    return struct.pack("<H", len(entries)) + table + bytes(4) + values


def _with_directories(body: bytes, told: Metadata, more: _Fields, kept: dict[int, bytes]) -> bytes:
    """A little-endian TIFF structure with a new first directory, and those below it, at its end."""
    fields = more | {exif.ORIENTATION: _short(1)}
    fields |= _texts(
        {
            exif.DESCRIPTION: told.description,
            exif.ARTIST: told.artist,
            exif.COPYRIGHT: told.copyright,
            exif.MODIFIED: _exif_date(told.modified),
        }
    )
    if told.dpi:
        fields |= _resolution(told.dpi, _INCHES)
    dates = _texts(
        {
            exif.TAKEN: _exif_date(told.taken),
            exif.TAKEN_ZONE: told.taken[19:],
            exif.MODIFIED_ZONE: told.modified[19:],
        }
    )
    below = {
        exif.EXIF_DIRECTORY: dates and dates | {_EXIF_VERSION: (_UNDEFINED, b"0232")},
        exif.GPS_DIRECTORY: _gps(told.location) if told.location else {},
    }
    tail = bytes(len(body) % 2)
    for pointer, own in below.items():
        if own:
            fields[pointer] = _LONG, struct.pack("<I", len(body) + len(tail))
            tail += _directory(own, len(body) + len(tail), {})
    start = len(body) + len(tail)
    header = b"II*\0" + struct.pack("<I", start)
    return b"".join([header, memoryview(body)[8:], tail, _directory(fields, start, kept)])


def _resolution(dpi: tuple[float, float], unit: int) -> _Fields:
    return {
        exif.X_RESOLUTION: _rationals(dpi[0]),
        exif.Y_RESOLUTION: _rationals(dpi[1]),
        exif.RESOLUTION_UNIT: _short(unit),
    }


def exif_block(told: Metadata) -> bytes:
    """Empty if there is nothing to tell."""
    return b"" if told == Metadata() else _with_directories(bytes(8), told, {}, {})


def xmp_packet(told: Metadata) -> bytes:
    """The texts and dates again, for readers that take EXIF's for ASCII. Empty if there are none."""
    default = '<rdf:Alt><rdf:li xml:lang="x-default">{}</rdf:li></rdf:Alt>'
    properties = [
        ("dc:creator", "<rdf:Seq><rdf:li>{}</rdf:li></rdf:Seq>", told.artist),
        ("dc:rights", default, told.copyright),
        ("dc:description", default, told.description),
        ("photoshop:DateCreated", "{}", told.taken),
        ("xmp:ModifyDate", "{}", told.modified),
    ]
    body = "".join(
        f"<{name}>{form.format(escape(text, quote=False))}</{name}>"
        for name, form, text in properties
        if text
    )
    body = re.sub("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", " ", body)  # XML forbids them
    packet = (
        '<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?><x:xmpmeta xmlns:x="adobe:ns:meta/">'
        '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">'
        f'<rdf:Description rdf:about="" {_NAMESPACES}>{body}</rdf:Description>'
        '</rdf:RDF></x:xmpmeta><?xpacket end="w"?>'
    )
    return packet.encode() if body else b""


def into_jpeg(content: bytes, told: Metadata) -> bytes:
    """As JFIF, EXIF and XMP segments."""
    density = [min(max(round(each), 1), 0xFFFF) for each in told.dpi or (1, 1)]
    is_exact = bool(told.dpi) and tuple(density) == told.dpi
    parts = [
        # JFIF holds only whole numbers, and would overrule EXIF's exact ones.
        (0xE0, b"JFIF\0\1\2", struct.pack(">BHH2x", 1, *density) * is_exact),
        (0xE1, _EXIF_PREFIX, exif_block(told)),
        (0xE1, _XMP_PREFIX, xmp_packet(told)),
    ]
    segments = (
        struct.pack(">BBH", 0xFF, marker, 2 + len(prefix + body)) + prefix + body
        for marker, prefix, body in parts
        if body
    )
    return b"".join([content[:2], *segments, memoryview(content)[2:]])


def into_png(content: bytes, told: Metadata) -> bytes:
    """As pHYs, eXIf, XMP and PNG's own texts, in place of libvips's pHYs."""
    per_metre = [min(round(each / png.METRES_PER_INCH), 2**31 - 1) for each in told.dpi or ()]
    texts = {
        "Author": told.artist.encode(),
        "Copyright": told.copyright.encode(),
        "Description": told.description.encode(),
        png.XMP_KEYWORD: xmp_packet(told),
    }
    added = [
        (b"pHYs", struct.pack(">IIB", *per_metre, 1) if per_metre else b""),
        (b"eXIf", exif_block(told)),
        *((b"iTXt", text and name.encode() + bytes(5) + text) for name, text in texts.items()),
    ]
    chunks = (
        struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))
        for kind, body in added
        if body
    )
    start = 8
    for kind, body in png.chunks(content):
        if kind in (b"pHYs", b"IDAT"):
            break
        start += len(body) + 12
    end = start + (len(body) + 12) * (kind == b"pHYs")
    return b"".join([content[:start], *chunks, memoryview(content)[end:]])


def into_webp(content: bytes, told: Metadata) -> bytes:
    """As EXIF and XMP chunks. A file with a profile has the extended header that announces them."""
    result = bytearray(content)
    for kind, flag, body in ((b"EXIF", 8, exif_block(told)), (b"XMP ", 4, xmp_packet(told))):
        if body:
            result += kind + struct.pack("<I", len(body)) + body + bytes(len(body) % 2)
            result[20] |= flag
    result[4:8] = struct.pack("<I", len(result) - 8)
    return bytes(result)


def into_tiff(content: bytes, told: Metadata) -> bytes:
    """Into a copy of the first directory. BigTIFF keeps the XMP and resolution that libvips wrote."""
    if not content.startswith(b"II*\0"):
        return content
    (first,) = struct.unpack_from("<I", content, 4)
    (count,) = struct.unpack_from("<H", content, first)
    entries = (
        content[place : place + 12] for place in range(first + 2, first + 2 + 12 * count, 12)
    )
    kept = {int.from_bytes(entry[:2], "little"): entry for entry in entries}
    return _with_directories(content, told, _resolution((1, 1), _NO_UNIT), kept)


def into_avif(content: bytes, told: Metadata) -> bytes:
    """Over the EXIF that libvips wrote, which must be at least as long, so that no offset moves."""
    if not (block := exif_block(told)):
        return content
    start = content.index(_EXIF_PREFIX + b"II*\0") + len(_EXIF_PREFIX)
    return content[:start] + block + content[start + len(block) :]
