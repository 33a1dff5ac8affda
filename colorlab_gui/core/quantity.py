"""A number that the user can set: what it is called, its range and its unit."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.errors import InputError


@dataclass(frozen=True)
class Quantity:
    """`low` and `high` are true values; users see them divided by `scale`, in `unit`."""

    label: str
    low: float
    high: float
    help: str
    unit: str = ""
    decimals: int = 2
    scale: float = 1.0
    # Above 1, a slider gives more of its travel to values near zero.
    taper: float = 1.0

    def _warp(self, values: ArrayLike, power: float) -> Array:
        return np.copysign(np.abs(values) ** power, values)

    def along(self, fractions: ArrayLike) -> Array:
        """The values at these fractions of a slider's travel."""
        start, end = self._warp([self.low, self.high], 1 / self.taper)
        return self._warp(start + (end - start) * np.asarray(fractions), self.taper)

    def fraction_of(self, value: float) -> float:
        start, end, here = self._warp([self.low, self.high, self.clamp(value)], 1 / self.taper)
        return float((here - start) / (end - start))

    def clamp(self, value: float) -> float:
        return float(min(max(value, self.low), self.high))

    def check(self, value: float) -> None:
        if not self.low <= value <= self.high:
            low, high, shown = (number / self.scale for number in (self.low, self.high, value))
            span = f"{low:g} to {high:g} {self.unit}".rstrip()
            raise InputError(f"{self.label} must be from {span}, not {shown:g}.")
