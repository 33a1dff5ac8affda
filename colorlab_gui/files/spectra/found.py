"""What a reader found in a file, before any of it is chosen or converted."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.errors import InputError
from colorlab_gui.files.text.decoding import Source
from colorlab_gui.files.text.numbers import ANY_MARK

Kind = Literal["light", "reflectance", "camera", "water"]
Role = Literal["spectrum", "result", "sample", "dark", "reference", "index", "flag", "spread"]
"""A "result" is headed by its quantity alone; "sample", "dark" and "reference" are raw readings."""

MAX_SPECTRA = 10_000
FEWEST_SAMPLES = 3
NANOMETRES_AT_1_EV = 1239.842


@dataclass(frozen=True, eq=False)
class Trace:
    """One curve, with ascending wavelengths in nanometres."""

    name: str
    wavelengths: Array
    values: Array

    @property
    def level(self) -> float:
        """How high it runs in the visible range; noise outside, and a few spikes, have no say."""
        visible = self.values[(self.wavelengths >= 400) & (self.wavelengths <= 700)]
        visible = visible[np.isfinite(visible)]
        return float(np.percentile(visible, 90)) if len(visible) else 0.0


@dataclass(frozen=True)
class Unit:
    """What numbers stand for. `convert` takes values and nanometres to the kind's own quantity."""

    name: str
    kind: Kind
    convert: Callable[[Array, Array], Array] = lambda values, _: values


@dataclass(frozen=True, eq=False)
class Column:
    """One series of numbers as the file has it, with NaN for gaps. It may also be a row or a block.

    `unit` is None where the file does not say. `fault` is raised only if the column is taken.
    """

    trace: Trace
    unit: Unit | None = None
    is_percent: bool = False
    role: Role = "spectrum"
    heading: str = ""
    number: int = 0
    fault: InputError | None = None

    @property
    def label(self) -> str:
        return self.heading if self.role == "result" else self.trace.name or self.heading


@dataclass(frozen=True, eq=False)
class Found:
    """`default_kind` is what such a file usually holds, for one that does not say."""

    layout: str
    columns: list[Column]
    title: str = ""
    default_kind: Kind = "light"
    is_over_wavenumbers: bool = False


def read_number(source: Source, text: str, line: int | None) -> float:
    try:
        return ANY_MARK.read(text.strip())
    except InputError as error:
        raise source.error(str(error), line) from None


def check_count(source: Source, count: int) -> None:
    if count > MAX_SPECTRA:
        raise source.error(f"it has more than the limit of {MAX_SPECTRA:,} spectra.")


def sorted_trace(source: Source, name: str, wavelengths: Array, values: Array) -> Trace:
    """For formats in which each value carries its wavelength, so that order means nothing."""
    order = np.argsort(wavelengths)
    wavelengths, values = wavelengths[order], values[order]
    if len(repeats := np.flatnonzero(np.diff(wavelengths) == 0)):
        raise source.error(f"the wavelength {wavelengths[repeats[0]]:g} appears twice.")
    return Trace(name, wavelengths, values)
