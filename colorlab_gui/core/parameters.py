"""What the user can set. A record declares each parameter once, in its field's annotation:

    depth: Annotated[float, Quantity("Depth", 0, 200, "Below the surface.", "m")] = 0.0

The control, the command's flag and the check of a stored file all come from that line.
"""

import dataclasses
import typing
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.errors import InputError


@dataclass(frozen=True)
class Quantity:
    """A number. `low` and `high` are true values; users see them divided by `scale`, in `unit`."""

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
        values = self._warp(start + (end - start) * np.asarray(fractions), self.taper)
        return np.clip(values, self.low, self.high)

    def fraction_of(self, value: float) -> float:
        start, end, here = self._warp([self.low, self.high, self.clamp(value)], 1 / self.taper)
        return float((here - start) / (end - start))

    def clamp(self, value: float) -> float:
        return float(min(max(value, self.low), self.high))

    def check(self, value: float) -> None:
        if not self.low <= value <= self.high:
            bounded = min(max(value, -1e300), 1e300)  # a whole number may exceed any float
            low, high, shown = (number / self.scale for number in (self.low, self.high, bounded))
            span = f"{low:g} to {high:g} {self.unit}".rstrip()
            raise InputError(f"{self.label} must be from {span}, not {shown:g}.")


@dataclass(frozen=True, eq=False)
class Choice:
    """One of a few options; `options` maps each stored value to its name."""

    label: str
    options: Mapping[str, str]
    help: str

    def check(self, value: str) -> None:
        if value not in self.options:
            raise InputError(f"{self.label} must be one of {', '.join(self.options)}.")


@dataclass(frozen=True)
class Switch:
    """On or off."""

    label: str
    help: str


Parameter = Quantity | Choice | Switch


@cache
def field_types(record: type) -> dict[str, Any]:
    """The annotation of each field of a dataclass or a named tuple, in order."""
    hints = typing.get_type_hints(record, include_extras=True)
    if dataclasses.is_dataclass(record):
        return {field.name: hints[field.name] for field in dataclasses.fields(record)}
    return hints


def _parameter_in(annotation: Any) -> Parameter | None:
    if typing.get_origin(annotation) is typing.Union:
        annotation = typing.get_args(annotation)[0]
    notes = getattr(annotation, "__metadata__", ())
    return next((each for each in notes if isinstance(each, Parameter)), None)


def declared(record: type, *path: str | int) -> Parameter:
    """The parameter at a path of field names and tuple positions."""
    annotation: Any = record
    for step in path:
        if isinstance(step, str):
            annotation = field_types(annotation)[step]
        else:
            members = typing.get_args(annotation)
            annotation = members[0 if members[-1] is ... else step]
    if parameter := _parameter_in(annotation):
        return parameter
    raise TypeError(f"{record.__name__} declares no parameter at {path}.")


@cache
def _limited_fields(record: type) -> dict[str, Quantity | Choice]:
    found = {name: _parameter_in(annotation) for name, annotation in field_types(record).items()}
    return {name: each for name, each in found.items() if isinstance(each, Quantity | Choice)}


class Checked:
    """A base for dataclasses that refuse to be made with a parameter outside its range."""

    def __post_init__(self) -> None:
        kind: type = type(self)
        for name, parameter in _limited_fields(kind).items():
            if (value := getattr(self, name)) is not None:
                parameter.check(value)
