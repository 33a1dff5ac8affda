"""The quantities and units in which spectra come, and the words by which headers name them."""

import re
import unicodedata

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.files.spectra.found import NANOMETRES_AT_1_EV, Unit

_JOULES_PER_MICROMOLE_AT_1_NM = 119.627


def _transmitted(absorbance: Array) -> Array:
    return 10 ** -absorbance.clip(-2, 100)


def _from_kubelka_munk(ratio: Array, _: Array) -> Array:
    ratio = ratio.clip(0, 1e6)
    return 1 + ratio - np.sqrt(ratio**2 + 2 * ratio)


UNITS = {
    "power": Unit("power", "light"),
    "photons": Unit("photon flux", "light", lambda v, nm: v * _JOULES_PER_MICROMOLE_AT_1_NM / nm),
    "fraction": Unit("fractions, 0 to 1", "reflectance"),
    "percent": Unit("percent", "reflectance", lambda v, _: v / 100),
    "absorbance": Unit("absorbance", "reflectance", lambda v, _: _transmitted(v)),
    "kubelka-munk": Unit("Kubelka–Munk K/S", "reflectance", _from_kubelka_munk),
    "sensitivity": Unit("sensitivity", "camera"),
    "quantum-efficiency": Unit(
        "quantum efficiency", "camera", lambda v, nm: v * nm / NANOMETRES_AT_1_EV
    ),
    "per-m": Unit("attenuation per metre", "water"),
    "per-cm": Unit("attenuation per centimetre", "water", lambda v, _: v * 100),
    "per-mm": Unit("attenuation per millimetre", "water", lambda v, _: v * 1000),
    "absorbance-per-cm": Unit("absorbance of 1 cm", "water", lambda v, _: v * 100 * np.log(10)),
}
"""Those that a user can choose."""

POWER, PHOTONS, ABSORBANCE = UNITS["power"], UNITS["photons"], UNITS["absorbance"]
FRACTION, PERCENT = UNITS["fraction"], UNITS["percent"]
COUNTS = Unit("raw counts", "light")
FACTOR = Unit("reflectance or transmittance", "reflectance")
"""In percent or not: a sign or the values must tell."""
ABSORPTANCE = Unit("absorptance", "reflectance", lambda v, _: 1 - v)
"""The same holds for this."""
ATTENUATION = Unit("attenuation", "water")
"""Over a length that is not stated."""
UNUSABLE = Unit("a molar, specific or decibel quantity", "reflectance")
_MILLI_ABSORBANCE = Unit("absorbance in mAU", "reflectance", lambda v, _: _transmitted(v / 1000))
_PER_KILOMETRE = Unit("attenuation per kilometre", "water", lambda v, _: v / 1000)

_REST = r"[^\])]*"
_PHOTON_UNIT = (
    r"(?:(?:[μumn]|micro)?mol(?:es?)?|[μu]e|einsteins?|photons?|quanta)[ ./*·(]{0,3}"
    rf"(?:s\b|c?m-?2){_REST}"
)
_POWER_UNIT = (
    rf"(?<![a-z])(?:[mμunk]?w(?:atts?)?|ergs?)[ ./*·(]{{0,3}}(?:s|sr|[cnμu]?m|m2nm)(?![a-z]){_REST}"
)
_ABSORBANCE = r"absorb[ae]n[cz]\w*|optical density|extinktion|吸光度|оптическая плотность"


def _per(length: str) -> str:
    return (
        rf"(?:1 ?/ ?|\bper |/){length}\b|(?<![a-z]){length} ?-1|"
        rf"\b(?:absorption|attenuation|coeff\w*|kd|[ack]w?)(?: {length})+$"
    )


# The first that matches counts. A word of the third column is also a name, or part of one.
_WORDS: list[tuple[Unit, str, str]] = [
    (UNITS["quantum-efficiency"], r"quantum efficiency", r"e?qe"),
    (
        PHOTONS,
        rf"{_PHOTON_UNIT}|(?:photon|quantum) (?:flux|irradiance|counts?)",
        r"photons?|p?pfd|[μu]mol(?!/l)|quanta",
    ),
    (POWER, _POWER_UNIT, r"[mμu]w|watts?"),
    (
        UNUSABLE,
        r"molar \w+|(?:mol|\bm)-1\W{0,2}cm-1|cm-1\W{0,2}m\b(?:-1)?|\bl/\(?mol\S*|m2\W{0,2}mg\S*"
        r"|log\w* epsilon|\bdb/k?m\b",
        r"db",
    ),
    (UNITS["absorbance-per-cm"], rf"(?:{_ABSORBANCE}|\babs)\W{{0,3}}(?:{_per('cm')})", ""),
    (UNITS["per-cm"], _per("cm"), ""),
    (UNITS["per-mm"], _per("mm"), ""),
    (_PER_KILOMETRE, _per("km"), ""),
    (UNITS["per-m"], _per("m"), ""),
    (ATTENUATION, r"attenuation|absorption coeff\w*", r"kd"),
    (PERCENT, r"% ?[rt]\b|\b[rt] ?[\[(]?%[\])]?|\b[rt]pc\b", ""),
    (UNITS["kubelka-munk"], r"kubelka\W?munk|\bf\(r\)|\bk/s\b", r"k-m"),
    (ABSORPTANCE, r"absorptance|absorption ?[\[(]?%[\])]?|% ?absorption", ""),
    (_MILLI_ABSORBANCE, "", r"mau"),
    (
        ABSORBANCE,
        rf"{_ABSORBANCE}|absorption|log\w* ?\(?1/[rt]\)?|-log\w* \w+",
        r"abs|o\.?d|extinction",
    ),
    (
        FACTOR,
        r"r[eé]fle[ck]t(?:an[cz]\w*|ivit\w+|i(?:on|ve))|reflexion\w*|remission|transmi(?:tt?an[cz]|ss?i[oóv])\w*"
        r"|radiance factor|tgt\./ref|反射率|透[过過]率|отражени\w+|пропускани\w+",
        r"refl|reflect|trans|[rt]fr|albedo",
    ),
    (
        UNITS["sensitivity"],
        r"sensitivit\w+|responsivit\w+|(?:energy|power|photons)->\w+",
        r"response",
    ),
    (COUNTS, "", r"counts?|cts|dn|adu|scope"),
    (
        POWER,
        r"(?:ir)?radiance|radiant \w+|spectral power|power distribution|bestrahlungsst\w+|strahldichte",
        r"spd|power|energy|intensit\w+|emissi(?:on|ve)|illuminant|irrad|rad|flux",
    ),
]
_NEVER = "(?!)"
_PATTERNS = [
    (unit, re.compile(anywhere or _NEVER), re.compile(rf"\b(?:{alone or _NEVER})\b"))
    for unit, anywhere, alone in _WORDS
]
_FILLER = re.compile(
    r"\b(?:spectr(?:al|um|a)|rel(?:ative)?|absolute|norm(?:ali[sz]ed)?|total|diffuse|direct|values?"
    r"|data|signal|factor|coefficient|density|mode|file|measurements?|percent(?:age)?|fraction|in|per"
    r"|a\.? ?u|arb(?:itrary)?|units?|nm|[my]-axis|1\.0|0-1(?:00)?)\b"
)
_BRACKETS = re.compile(r"\s*[\[(]((?:[^\[\]()]|\([^()]*\))*)[\])]")
_PLAIN = str.maketrans("_−–", " --", "^{}")


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text[:200]).translate(_PLAIN).strip()


def other_words(text: str) -> str:
    """What is left, in lower case, without the quantities, units and signs."""
    rest = _plain(text).lower()
    for _, anywhere, _ in _PATTERNS:
        rest = anywhere.sub(" ", rest)
    for _, _, alone in _PATTERNS:
        rest = alone.sub(" ", rest)
    return " ".join(re.findall(r"[^\W_]+", _FILLER.sub(" ", rest)))


def name_in(heading: str) -> str:
    """The heading without its unit; empty if it has nothing but a quantity and a unit."""
    name = _BRACKETS.sub(lambda match: match[0] if other_words(match[1]) else "", heading)
    return name.strip().removesuffix(" %") if other_words(name) else ""


def unit_in(heading: str) -> Unit | None:
    """A short word counts only alone, in brackets or at either end: "White ABS" is a plastic."""
    text = zone = _plain(heading)
    if other_words(text):
        words = _BRACKETS.sub("", text).split() or [""]
        ends = [each for each in (words[0], words[-1]) if not each.isupper()]
        zone = " ".join([*_BRACKETS.findall(text), *ends])
    text, zone = text.lower(), zone.lower()
    matches = (
        unit for unit, anywhere, alone in _PATTERNS if anywhere.search(text) or alone.search(zone)
    )
    return next(matches, None)


def stated_unit(value: str) -> Unit | None:
    """For a field that is known to hold a quantity, where one letter is enough."""
    letters = {"A": ABSORBANCE, "T": FACTOR, "R": FACTOR}
    return letters.get(value.strip()) or unit_in(value)


def spectral_unit_in(remark: str) -> Unit | None:
    """A unit of light for each nanometre. After a number it would be that of a single reading."""
    text = _plain(remark).lower()
    for unit, pattern in ((PHOTONS, _PHOTON_UNIT), (POWER, _POWER_UNIT)):
        match = re.search(pattern, text)
        if match and "nm" in match[0] and not re.search(r"\d\W?\s*$", text[: match.start()]):
            return unit
    return None


def says_percent(heading: str) -> bool:
    """Not where the sign belongs to a number, as in "Grey 18%"."""
    return bool(re.search(r"(?<![\d\s])\s*%|^\s*%|percent|prozent", heading, re.IGNORECASE))
