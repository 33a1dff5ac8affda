"""The sensors, lights and reflectance sets that the choosers offer."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.bundled import read_numbers
from colorlab_gui.core.content import ByContent
from colorlab_gui.core.registry import Registry
from colorlab_gui.core.spectra.grid import resample


@dataclass(frozen=True, eq=False)
class Light(ByContent):
    """Relative spectral power (wavelengths,), at any scale; zero beyond the measured `range_nm`."""

    id: str
    name: str
    power: Array
    range_nm: tuple[float, float]


@dataclass(frozen=True, eq=False)
class Sensor(ByContent):
    """Three sensitivities, shaped (3, wavelengths). An observer's responses are XYZ already.

    They are zero outside the measured `range_nm`.
    """

    id: str
    name: str
    curves: Array
    range_nm: tuple[float, float]
    is_observer: bool = False
    is_cones: bool = False

    @property
    def channels(self) -> str:
        return "XYZ" if self.is_observer else "LMS" if self.is_cones else "RGB"


@dataclass(frozen=True, eq=False)
class ReflectanceSet(ByContent):
    """`spectra` (n, wavelengths), with 1 for a perfect white, and a label for each.

    Outside the measured `range_nm` they are held at their end values.
    """

    id: str
    name: str
    spectra: Array
    range_nm: tuple[float, float]
    labels: tuple[str, ...]
    summary: str = ""


def bundled_curves(
    name: str, *, hold_ends: bool
) -> Iterator[tuple[str, Array, tuple[float, float]]]:
    """Each column of a bundled file: its label, values (wavelengths,) and measured range in nm."""
    header, table = read_numbers(f"spectra/{name}.csv")
    for label, column in zip(header[1:], table.T[1:], strict=True):
        measured = np.isfinite(column)
        wavelengths = table[measured, 0]
        curve = resample(wavelengths, column[measured], hold_ends=hold_ends)
        yield label, curve, (wavelengths[0], wavelengths[-1])


def _bundled_set(name: str, *, hold_ends: bool) -> tuple[Array, tuple[float, float], list[str]]:
    header, table = read_numbers(f"spectra/{name}.csv")
    curves = resample(table[:, 0], table.T[1:], hold_ends=hold_ends)
    return curves, (table[0, 0], table[-1, 0]), header[1:]


def _lights() -> Iterator[Light]:
    for label, power, span in bundled_curves("illuminants", hold_ends=False):
        yield Light(label, "E (equal energy)" if label == "E" else label, power, span)
    for label, power, span in bundled_curves("lamps", hold_ends=False):
        yield Light(label.lower().replace(" ", "-"), label, power, span)


def _sensors() -> Iterator[Sensor]:
    for sensor_id, name, is_observer in (
        ("cie-1931", "CIE 1931 2°", True),
        ("cie-1964", "CIE 1964 10°", True),
        ("cie-2015-2", "CIE 2015 2°", True),
        ("cie-2015-10", "CIE 2015 10°", True),
        (CONES, "Cones 2° (LMS)", False),
        ("cones-10", "Cones 10° (LMS)", False),
        ("nikon-d5100", "Nikon D5100", False),
        ("canon-5d2", "Canon 5D Mark II", False),
    ):
        curves, span, _ = _bundled_set(sensor_id, hold_ends=False)
        yield Sensor(sensor_id, name, curves, span, is_observer, sensor_id.startswith("cones"))


def _reflectance_sets() -> Iterator[ReflectanceSet]:
    for set_id, name in (
        ("colorchecker", "ColorChecker"),
        ("vrhel", "Vrhel objects"),
        ("nickerson", "Nickerson Munsell"),
        ("krinov", "Krinov landscapes"),
    ):
        spectra, span, labels = _bundled_set(set_id, hold_ends=True)
        yield ReflectanceSet(set_id, name, spectra, span, tuple(labels))


LIGHTS: Registry[Light] = Registry(
    "light", _lights, aliases={f"FL{k}": f"f{k}" for k in range(1, 13)}
)
SENSORS: Registry[Sensor] = Registry("sensor", _sensors)
REFLECTANCES: Registry[ReflectanceSet] = Registry("reflectance set", _reflectance_sets)
STANDARD_OBSERVER, CONES = "cie-1931", "cones-2"
