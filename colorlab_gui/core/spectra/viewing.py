"""From reflectances to XYZ, for one light and one sensor."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from colorlab_gui.core.arrays import Array, read_only
from colorlab_gui.core.cache import cached
from colorlab_gui.core.content import ByContent
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.spaces.white import BRADFORD, D65
from colorlab_gui.core.spectra.curves import LIGHTS, SENSORS, STANDARD_OBSERVER, Light, Sensor
from colorlab_gui.core.spectra.grid import WAVELENGTHS

FITTING_RANGE = (WAVELENGTHS >= 380) & (WAVELENGTHS <= 780)


def calibration(sensor: Sensor) -> Array:
    """The (3, 3) matrix from a sensor's responses to XYZ; the identity for an observer.

    For a camera or cones, the best fit to the 1931 observer by least squares over 380–780 nm (Nikolaev,
    Konovalenko and Nikolaev 2022, doi:10.31857/S0235009222020056, eq. 23).
    """
    if sensor.is_observer:
        return np.eye(3)
    observer = SENSORS[STANDARD_OBSERVER].curves[:, FITTING_RANGE]
    solution, _, rank, _ = np.linalg.lstsq(sensor.curves[:, FITTING_RANGE].T, observer.T, 1e-6)
    if rank < 3:
        raise InputError(f"The three curves of {sensor.name} are not independent in 380–780 nm.")
    return solution.T


@dataclass(frozen=True, eq=False)
class Viewing(ByContent):
    """`weights` (3, wavelengths) takes a reflectance to XYZ, with Y = 1 for a perfect white.

    `white` (3,) is the XYZ of that perfect white.
    """

    light: Light
    sensor: Sensor
    weights: Array
    white: Array

    @property
    def description(self) -> str:
        return f"{self.light.name}, {self.sensor.name}"

    @property
    def white_name(self) -> str:
        """The standard observer goes without saying."""
        return self.light.name if self.sensor.id == STANDARD_OBSERVER else self.description

    def xyz(self, reflectances: Array) -> Array:
        """Reflectances (..., wavelengths) to XYZ (..., 3), with Y = 1 for a perfect white."""
        return reflectances @ self.weights.T

    @cached_property
    def to_responses(self) -> Array:
        """The (3, 3) matrix from XYZ to the sensor's own channels.

        Their weights are never negative.
        """
        return np.linalg.inv(calibration(self.sensor))

    @cached_property
    def response_weights(self) -> Array:
        """(3, wavelengths): takes a reflectance to the sensor's own channels, under this light."""
        return np.maximum(self.to_responses @ self.weights, 0)


def viewing(light: str = "D65", sensor: str = STANDARD_OBSERVER) -> Viewing:
    """`viewing_of` a built-in light and sensor, by id."""
    return viewing_of(LIGHTS[light], SENSORS[sensor])


@cached
def viewing_of(light: Light, sensor: Sensor) -> Viewing:
    """Light × calibrated sensor, scaled so that a perfect white has Y = 1.

    Raises InputError if the light is too strongly coloured to serve as a white.
    """
    weights = calibration(sensor) @ sensor.curves * light.power
    white = weights.sum(axis=1)
    if min(white.min(), (BRADFORD @ white).min()) <= 0:
        raise InputError(
            f"Seen by {sensor.name}, {light.name} is too strongly coloured to serve as a white."
        )
    return Viewing(light, sensor, read_only(weights / white[1]), read_only(white / white[1]))


def white_of(light: Light) -> Array:
    """Its XYZ (3,) with Y = 1 for the 1931 observer. D65's is the rounded one that sRGB defines."""
    return D65 if light is LIGHTS["D65"] else viewing_of(light, SENSORS[STANDARD_OBSERVER]).white
