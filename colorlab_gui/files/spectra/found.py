"""What a reader found in a file, before it is taken as lights, reflectances or a camera."""

import re
from dataclasses import dataclass
from typing import Literal

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.files.text.decoding import Source

Kind = Literal["light", "reflectance", "camera", "water"]
MAX_SPECTRA = 10_000
FEWEST_SAMPLES = 3

_KIND_WORDS: dict[Kind, str] = {
    "water": r"attenuation|\bkd\b",
    "reflectance": r"refle[ck]t|r[ée]flex|transmit|transmiss|%\s?[rt]\b|reference spectrum present: yes",
    "light": r"radian|emissi|power|\bspd\b|illuminant\b(?!,)|lamp\b(?! enabled)|\bm?w ?/|intensity",
    "camera": r"sensitivit|responsivit|quantum efficiency",
}


@dataclass(frozen=True, eq=False)
class Trace:
    """One curve, with ascending wavelengths in nanometres."""

    name: str
    wavelengths: Array
    values: Array


@dataclass(frozen=True, eq=False)
class Found:
    """`kind` and `is_percent` are None where the file does not say."""

    layout: str
    traces: list[Trace]
    kind: Kind | None = None
    is_percent: bool | None = None
    title: str = ""


def kind_named_in(*texts: str) -> Kind | None:
    """By the first text that has a telling word."""
    for text in texts:
        for kind, words in _KIND_WORDS.items():
            if re.search(words, text.replace("_", " "), re.IGNORECASE):
                return kind
    return None


def sorted_trace(source: Source, name: str, wavelengths: Array, values: Array) -> Trace:
    """For formats in which each value carries its wavelength, so that order means nothing."""
    order = np.argsort(wavelengths)
    wavelengths, values = wavelengths[order], values[order]
    if len(repeats := np.flatnonzero(np.diff(wavelengths) == 0)):
        raise source.error(f"the wavelength {wavelengths[repeats[0]]:g} appears twice.")
    return Trace(name, wavelengths, values)
