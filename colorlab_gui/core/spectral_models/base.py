"""What a three-parameter spectral model declares about itself.

Equation numbers: Nikolaev, Konovalenko and Nikolaev 2022, doi:10.31857/S0235009222020056.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Annotated, NamedTuple

import numpy as np

from colorlab_gui.core.arrays import Array, Mask, Triple
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.parameters import Quantity
from colorlab_gui.core.spectra.curves import ReflectanceSet
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.spectra.viewing import Viewing, viewing

LOWER_EDGE = Quantity("Lower band edge", 420, 640, "Where the blue band ends.", "nm", decimals=0)
UPPER_EDGE = Quantity("Upper band edge", 440, 660, "Where the red band begins.", "nm", decimals=0)
BandEdges = tuple[Annotated[float, LOWER_EDGE], Annotated[float, UPPER_EDGE]]


def check_edges(edges: BandEdges) -> None:
    """Raise InputError unless both edges, in nm, are within limits and rise by at least 1 nm."""
    LOWER_EDGE.check(edges[0])
    UPPER_EDGE.check(edges[1])
    if edges[1] - edges[0] < 1:
        raise InputError("The upper band edge must lie at least 1 nm above the lower.")


@dataclass(frozen=True)
class Setting:
    """All that a model's spectra depend on besides its parameters.

    `visible` and `band_edges` are each a lower and an upper wavelength in nm.
    """

    viewing: Viewing = field(default_factory=viewing)
    visible: tuple[float, float] = (360, 830)
    band_edges: BandEdges = (489.0, 572.0)
    # Whose principal components are used; None for Vrhel's objects.
    training_set: ReflectanceSet | None = None

    def __post_init__(self) -> None:
        check_edges(self.band_edges)

    def as_used_by(self, model: "SpectralModel") -> "Setting":
        """With all else at its default, so that a cached result outlasts other models' sliders."""
        return Setting(self.viewing, **{name: getattr(self, name) for name in model.uses})

    @property
    def phase(self) -> Array:
        """The grid as an angle φ that makes one turn over the visible range (eq. 8).

        In radians, shaped (wavelengths,).
        """
        violet, red = self.visible
        return 2 * np.pi * (WAVELENGTHS - violet) / (red - violet)


class Match(NamedTuple):
    """The model's answer for each colour; meaningless where `found` is false.

    Natural `parameters` are (n, 3), `spectra` (n, wavelengths) and `found` (n,).
    """

    parameters: Array
    spectra: Array
    found: Mask


class CanonicalForm(ABC):
    """exp(−c·B(λ)), in which a product of spectra is a sum of parameters (eqs. 29, 30)."""

    formula: str
    parameters: tuple[Quantity, Quantity, Quantity]

    @abstractmethod
    def basis(self, setting: Setting) -> Array:
        """B, shaped (3, wavelengths); its first row is all ones."""

    @abstractmethod
    def from_natural(self, natural: Array) -> Array:
        """The canonical c (..., 3) of the spectra with the model's own parameters p (..., 3)."""
        ...

    @abstractmethod
    def to_natural(self, canonical: Array) -> Array:
        """The model's own parameters p (..., 3) of the spectra with canonical c (..., 3)."""
        ...

    def spectrum(self, canonical: Array, setting: Setting) -> Array:
        """Spectra (..., wavelengths) from canonical parameters (..., 3)."""
        return bounded_exp(-canonical @ self.basis(setting))

    def peaked_spectrum(self, shapes: Array, setting: Setting) -> Array:
        """Spectra (..., wavelengths) with a maximum of 1, from (c₂, c₃) (..., 2)."""
        return peaked_at_one(-shapes @ self.basis(setting)[1:])


class SpectralModel(ABC):
    """A family of spectra with three natural parameters, p₁ to p₃ of its `formula`.

    Arrays hold their true values (nm, per nm², radians), whatever unit a slider shows.
    """

    id: str
    name: str
    formula: str
    parameters: tuple[Quantity, Quantity, Quantity]
    defaults: Triple
    # The fields of `Setting` that change this model's spectra.
    uses: tuple[str, ...] = ()
    # Only a model that is closed under products has one.
    canonical: CanonicalForm | None = None

    @abstractmethod
    def spectrum(self, parameters: Array, setting: Setting) -> Array:
        """Spectra (..., wavelengths) from parameters (..., 3)."""

    @abstractmethod
    def invert(self, xyz: Array, setting: Setting) -> Match:
        """The reflectances that give XYZ (n, 3) under the setting's light, with Y = 1 for white.

        They are not confined to 0–1.
        """

    @abstractmethod
    def rings(self, setting: Setting, hues: int, count: int) -> Iterator[Array]:
        """All the model's non-negative shapes, as closed rings (hues, wavelengths).

        The first ring repeats one spectrum; the last is as saturated as the model allows.
        """

    def branches(self, setting: Setting, hues: int, count: int) -> list[Iterator[Array]]:
        """The rings of each of the model's formulas."""
        return [self.rings(setting, hues, count)]


def columns(parameters: Array) -> tuple[Array, Array, Array]:
    """The three parameters of (..., 3), each (..., 1) to broadcast against the wavelengths."""
    return parameters[..., 0:1], parameters[..., 1:2], parameters[..., 2:3]


def bounded_exp(exponent: Array) -> Array:
    """exp that stays finite, and far enough from both ends of the floats to multiply and sum."""
    return np.exp(np.clip(exponent, -300, 300))


def peaked_at_one(exponent: Array) -> Array:
    """exp of exponents (..., wavelengths), with each spectrum scaled to a maximum of 1."""
    below_peak = exponent - exponent.max(axis=-1, keepdims=True)
    return np.exp(np.maximum(below_peak, -300, out=below_peak), out=below_peak)
