"""The conventions of instruments whose exports do not name their quantity or their columns."""

import re
from collections.abc import Sequence

from colorlab_gui.files.spectra.found import Unit
from colorlab_gui.files.spectra.units import (
    ABSORBANCE,
    COUNTS,
    FACTOR,
    PERCENT,
    PHOTONS,
    POWER,
    unit_in,
)
from colorlab_gui.files.text.decoding import Source

HIGHEST_PERCENT = 500
"""Above this, values are a detector's counts, whatever the file calls them."""

_JAZ_LETTERS = {"D": "Dark", "R": "Reference", "S": "Sample", "P": "Processed"}
_LI_1800 = r'^"?FILE:.*\n"?REM:'
_SIGNATURES: list[tuple[str, Unit]] = [
    (r"^Jaz Absolute Irradiance File", POWER),
    # OceanView names a file after its view, unless the user does.
    (r"^Data from (?:Absolute|Relative)?Irradiance.* Node", POWER),
    (r"^Data from (?:Reflection|Transmission).* Node", PERCENT),
    (r"^Data from Absorbance.* Node", ABSORBANCE),
    (r"^Spectrum file is (?:ir)?radiance data", POWER),
    (r"^Spectrum file is (?:reflectance|transmittance) data", FACTOR),
    # The LI-1800 has no field but the remark. It appends (QNTM) itself, and ratios begin so.
    (rf"{_LI_1800}.*\(QNTM\)", PHOTONS),
    (rf"{_LI_1800} *(?:REFL|TRANS?)", FACTOR),
    (r"\APE UV(?:.*\n)+?NM *\nA *$", ABSORBANCE),
]


def spelled_out(headings: list[str], lines: Sequence[str], source: Source) -> list[str]:
    """Headings for the letters of a Jaz, and for the bare columns of a Spectra Vista."""
    text = "\n".join(lines)
    if ">>>>>" in text and set(headings) <= _JAZ_LETTERS.keys():
        return [_JAZ_LETTERS[letter] for letter in headings]
    is_sig = "Spectra Vista" in text or source.path.suffix.lower() == ".sig"
    if is_sig and headings == ["", "", ""]:
        units = re.search(r"^units= *(\w+)", text, re.MULTILINE)
        raw = units[1].lower() if units and unit_in(units[1]) else "counts"
        return [f"Reference ({raw})", f"Target ({raw})", "Reflectance (%)"]
    return headings


def unit_by_convention(lines: Sequence[str], level: float, source: Source) -> Unit | None:
    """`level` is that of the highest column, for programs that save all their modes alike."""
    text = "\n".join(lines)

    def has(pattern: str) -> bool:
        return bool(re.search(pattern, text, re.MULTILINE | re.IGNORECASE))

    if unit := next((unit for pattern, unit in _SIGNATURES if has(pattern)), None):
        return unit
    is_asd_ratio = has(r"^Data is compared to a white reference")
    is_ocean_ratio = has(r"^Reference Spectrum Present: Yes")
    if has(r"^Spectrum file is raw data") and not is_asd_ratio:
        return COUNTS if level > HIGHEST_PERCENT else None
    if (is_asd_ratio or is_ocean_ratio) and level > HIGHEST_PERCENT:
        return COUNTS
    if is_ocean_ratio and level <= 2:
        source.notes.append(
            "It does not say whether it holds absorbance or percent; its low values were taken as "
            "absorbance. Choose the unit if they are not."
        )
        return ABSORBANCE
    return FACTOR if is_asd_ratio else PERCENT if is_ocean_ratio else None
