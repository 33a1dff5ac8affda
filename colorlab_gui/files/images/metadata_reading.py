"""Resolution, credits, dates and place, from whichever of EXIF, XMP, IPTC and PNG text has them."""

import re
from contextlib import suppress
from email.utils import parsedate_to_datetime
from xml.etree import ElementTree

from colorlab_gui.core.imaging.metadata import Location, Metadata
from colorlab_gui.files.images import exif
from colorlab_gui.files.images.decoded import Decoded
from colorlab_gui.files.images.exif import GPS, Tags, as_text

_IPTC = 0x83BB
_IPTC_DATE, _IPTC_TIME, _IPTC_BYLINE, _IPTC_COPYRIGHT, _IPTC_CAPTION = 55, 60, 80, 116, 120
_MOST_XMP_BYTES, _MOST_IPTC_BYTES = 2**22, 2**20
_XMP_TEXTS = {
    f"{{http://purl.org/dc/elements/1.1/}}{each}" for each in ("creator", "rights", "description")
}
_XMP_VALUES = {
    "DateTimeOriginal",
    "DateCreated",
    "CreateDate",
    "ModifyDate",
    "GPSLatitude",
    "GPSLongitude",
}
_UNITS_PER_INCH = {2.0: 1.0, 3.0: 2.54}
# What libvips writes when it knows no resolution, and what EXIF has cameras write then.
_NO_DPI, _USUAL_DPI = 25.4, 72
# tifffile, ImageJ and OME describe the file's layout here, which would be false of the result.
_LAYOUT_NOTE = re.compile(r'\{.*"shape":|shape=|ImageJ=|<\?xml|<OME', re.DOTALL)
_DATE = re.compile(
    r"([1-9]\d{3})[-:]?(\d\d)[-:]?(\d\d)(?:[T ](\d\d):?(\d\d):?(\d\d)?[.\d]*(Z|[-+]\d\d:?\d\d)?)?",
    re.ASCII,
)


def read_metadata(decoded: Decoded) -> Metadata:
    """XMP's texts come first, since its writers leave only what ASCII can spell in the others."""
    tags, texts = decoded.tags, decoded.texts
    xmp, iptc = _xmp(decoded.xmp or tags.raw(exif.XMP)), _iptc(decoded.iptc or tags.raw(_IPTC))
    caption = tags.text(exif.DESCRIPTION)
    caption = "" if _LAYOUT_NOTE.match(caption) else caption
    return Metadata(
        _dpi(decoded),
        _first(
            xmp.get("creator"),
            tags.text(exif.ARTIST),
            iptc.get(_IPTC_BYLINE),
            *map(texts.get, ("Author", "Artist")),
        ),
        _first(
            xmp.get("rights"),
            tags.text(exif.COPYRIGHT),
            iptc.get(_IPTC_COPYRIGHT),
            texts.get("Copyright"),
        ),
        _first(xmp.get("description"), caption, iptc.get(_IPTC_CAPTION), texts.get("Description")),
        _date(
            tags.text(exif.TAKEN) + tags.text(exif.TAKEN_ZONE),
            *map(xmp.get, ("DateTimeOriginal", "DateCreated", "CreateDate")),
            f"{iptc.get(_IPTC_DATE)} {iptc.get(_IPTC_TIME)}",
            texts.get("Creation Time"),
        ),
        _date(tags.text(exif.MODIFIED) + tags.text(exif.MODIFIED_ZONE), xmp.get("ModifyDate")),
        _location(tags, xmp),
    )


def _first(*texts: str | None) -> str:
    return next(filter(None, texts), "")


def _date(*texts: str | None) -> str:
    for text in filter(None, texts):
        if match := _DATE.match(text):
            year, month, day, hour, minute, second, zone = match.groups("00")
            zone = "" if not match[7] else "+00:00" if zone == "Z" else f"{zone[:3]}:{zone[-2:]}"
            return f"{year}-{month}-{day}" + f"T{hour}:{minute}:{second}{zone}" * bool(match[4])
        with suppress(ValueError, OverflowError):  # PNG's own form is that of e-mail
            return parsedate_to_datetime(text).isoformat()
    return ""


def _dpi(decoded: Decoded) -> tuple[float, float] | None:
    tags = decoded.tags
    unit, across = (
        _UNITS_PER_INCH.get(tags.number(exif.RESOLUTION_UNIT, 2), 0),
        tags.number(exif.X_RESOLUTION),
    )
    stated = [decoded.dpi, (across * unit, tags.number(exif.Y_RESOLUTION, across) * unit)]
    real = [each for each in stated if each and min(each) > 1 and abs(each[0] - _NO_DPI) > 0.01]
    dpi = min(real, key=lambda each: round(each[0]) == _USUAL_DPI, default=None)
    return (dpi[1], dpi[0]) if dpi and tags.orientation > 4 else dpi


def _xmp(packet: bytes) -> dict[str, str]:
    """The wanted properties, by their names without a namespace."""
    found: dict[str, str] = {}
    text = as_text(packet[:_MOST_XMP_BYTES])
    # XMP has no document type, which is where entities that unfold without bound are declared.
    if "<" not in text or "<!DOCTYPE" in text:
        return found
    with suppress(ElementTree.ParseError):
        for holder in ElementTree.fromstring(text[text.index("<") :]).iterfind(".//{*}Description"):
            for name, value in holder.attrib.items():
                found |= _wanted(name, [value])
            for element in holder:
                found |= _wanted(element.tag, list(element.itertext()))
    return found


def _wanted(name: str, parts: list[str]) -> dict[str, str]:
    """Creators are a list. Of a text in several languages, the first is the default."""
    short, parts = name.rpartition("}")[2], [each.strip() for each in parts if each.strip()]
    if name not in _XMP_TEXTS and short not in _XMP_VALUES:
        return {}
    return {short: "; ".join(parts if short == "creator" else parts[:1])}


def _iptc(block: bytes) -> dict[int, str]:
    """The application record's fields, from a bare stream or from Photoshop's resource for it."""
    block, found = block.split(b"8BIM\4\4", 1)[-1][:_MOST_IPTC_BYTES], dict[int, list[str]]()
    position = start.start() if (start := re.search(rb"\x1c[\1\2]", block[:64])) else len(block)
    while len(header := block[position : position + 5]) == 5 and header[0] == 0x1C:
        end = position + 5 + int.from_bytes(header[3:])
        if header[1] == 2:
            found.setdefault(header[2], []).append(as_text(block[position + 5 : end]))
        position = end
    return {number: "; ".join(parts) for number, parts in found.items()}


def _location(tags: Tags, xmp: dict[str, str]) -> Location | None:
    angles = []
    for tag, name, most in ((GPS + 2, "GPSLatitude", 90), (GPS + 4, "GPSLongitude", 180)):
        parts, side = tags.numbers(tag), tags.text(tag - 1)
        if not parts and (written := xmp.get(name)):
            with suppress(ValueError):
                parts, side = tuple(map(float, written[:-1].split(",")[:3])), written[-1]
        degrees = sum(part / 60**place for place, part in enumerate(parts))
        if not (parts and abs(degrees) <= most):
            return None
        angles.append(-degrees if side in ("S", "W") else degrees)
    metres = next(iter(tags.numbers(GPS + 6)), None)
    is_below = tags.number(GPS + 5) == 1
    return Location(angles[0], angles[1], -metres if metres and is_below else metres)
