"""What a file says of its quantity outside the headers: in settings, titles and its extension."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from colorlab_gui.files.spectra.found import Unit
from colorlab_gui.files.spectra.units import (
    ABSORBANCE,
    COUNTS,
    FACTOR,
    PERCENT,
    PHOTONS,
    POWER,
    other_words,
    says_percent,
    spectral_unit_in,
    stated_unit,
    unit_in,
)
from colorlab_gui.files.spectra.wavelengths import is_heading

QUANTITY_KEY = (
    r"(?:(?:y|y[ -]?axis|ordinate|spectr(?:al|um)|meas\w*|data|scan|photometric|processing|sci|view"
    r"|display)[ _.-]*)?(?:mode(?:/unit)?|type|technique|quantity|units?)|measurement|ordinate"
    r"|y[ -]?axis|(?:mess)?modus|einheit"
)
NAME_KEY = (
    r"(?:(?:sample|data|spectrum|patch|colou?r)[ _]?)?(?:name|label|title|tag)|sample(?:[ _]?id)?"
)
_AXIS_KEY = r"x[ _-]*(?:axis)?[ _-]*(?:units?|mode)|x[ -]?axis|abscissa"
_GAP_KEY = r"missing(?:[ _]values?)?|no[ _-]?data(?:[ _]value)?|fill[ _]?value|data ignore value"
_LIGHT_READING = re.compile(
    r"\W*(?:cct|tcp|(?:il)?luminance|lux|cri|[el]v|ppfd|colou?r temp\w*)\b(?! *:? *[a-z]{2,} [a-z])",
    re.IGNORECASE,
)
_SURFACE_READING = re.compile(r"\W*(?:l\*|cie ?l\b|specular|group traits|sc[ie]\b)", re.IGNORECASE)
_EXTENSIONS = {
    PERCENT: ".ttt .transmission .reflection",
    FACTOR: ".rfl .trm .sig .reflectance .transmittance",
    ABSORBANCE: ".tat .abs .absorbance",
    POWER: ".tit .irr .rad .irradiance .jazirrad .ssirrad .ovirrad",
    COUNTS: ".trt .scope",
}
TELLING_SUFFIXES = tuple(" ".join(_EXTENSIONS.values()).split())


def _values(lines: Sequence[str], key: str, gap: str = r"\s*(?:-->|[:=,;\t])") -> Iterator[str]:
    pattern = re.compile(rf'[\W_]*(?:{key})"?(?:{gap})[\s:=,;"]*(.*)', re.IGNORECASE)
    for line in lines:
        if (match := pattern.match(line[:300])) and (value := match[1].strip(' \t,;"')):
            yield value


def stated_axis(lines: Sequence[str]) -> str:
    """What a setting calls the horizontal axis."""
    return next(_values(lines, _AXIS_KEY), "")


def stated_gap_marker(lines: Sequence[str]) -> str:
    return next(_values(lines, _GAP_KEY), "")


def stated_name(lines: Sequence[str]) -> str:
    """A setting's name for the file's one sample."""
    settings = [line for line in lines if not line.lstrip().startswith(("#", "//"))]
    name = re.split(r"\t|;", next(_values(settings, NAME_KEY), ""))[0]
    return name if other_words(name) else ""


def unit_stated_in(lines: Sequence[str]) -> tuple[Unit | None, bool]:
    """The unit, and whether percent is named. A word in a sentence says nothing of the numbers."""
    settings = _values(lines, QUANTITY_KEY, r"\s*(?:-->|[:=,;\t])|\s")
    values = [each for each in settings if not other_words(each) or each in ("A", "T", "R")]
    # "Reflectance of leaves" is a title, but not as a comment.
    titles = [re.sub(r"^([\w ]+) of .*", r"\1", line) for line in lines]
    values = values if any(map(stated_unit, values)) else [*values, *filter(_is_label, titles)]
    unit = unit_in(", ".join(values)) or next(filter(None, map(stated_unit, values)), None)
    spectral = next(filter(None, map(spectral_unit_in, lines)), None)
    if unit is None or (unit is POWER and spectral is PHOTONS):
        unit = spectral
    return unit, any(map(says_percent, values))


def _is_label(line: str) -> bool:
    is_header = is_heading(re.split(r"[\t,; ]", line.strip())[0])
    return not (other_words(line) or ":" in line or is_header) and unit_in(line) is not None


def unit_by_extension(path: Path) -> Unit | None:
    suffix = path.suffix.lower()
    return next((unit for unit, each in _EXTENSIONS.items() if suffix in each.split()), None)


def unit_by_readings(keys: Sequence[str]) -> Unit | None:
    """A meter that gives lux or a colour temperature saw a light, and one that gives L* a surface."""
    keys = [key for key in keys if not key.lstrip().startswith(("#", "//"))]
    is_light, is_surface = (
        any(map(each.match, keys)) for each in (_LIGHT_READING, _SURFACE_READING)
    )
    return POWER if is_light else FACTOR if is_surface else None
