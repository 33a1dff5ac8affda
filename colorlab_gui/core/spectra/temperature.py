"""Black bodies, and a colour's correlated temperature (CIE 15:2018, section 9.4)."""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from colorlab_gui.core.arrays import Array, ratio
from colorlab_gui.core.spectra.curves import SENSORS, STANDARD_OBSERVER
from colorlab_gui.core.spectra.grid import WAVELENGTHS

_C2_NM_K = 1.4388e7
COLDEST, HOTTEST, MOST_DUV = 1000, 100_000, 0.05


class Temperature(NamedTuple):
    """`duv` is the distance from the black bodies in CIE 1960 uv, positive towards green."""

    kelvins: float
    duv: float


def black_body(kelvins: ArrayLike) -> Array:
    """Planck's spectra (..., wavelengths), each with 1 at its highest."""
    power = WAVELENGTHS**-5 / np.expm1(_C2_NM_K / np.multiply.outer(kelvins, WAVELENGTHS))
    return power / power.max(axis=-1, keepdims=True)


def planckian_xyz(kelvins: ArrayLike) -> Array:
    """XYZ (..., 3) with Y = 1, for the 1931 observer."""
    xyz = black_body(kelvins) @ SENSORS[STANDARD_OBSERVER].curves.T
    return xyz / xyz[..., 1:2]


def _uv(xyz: Array) -> Array:
    """CIE 1960, as u + iv."""
    return ratio(xyz @ (4, 6j, 0), xyz @ (1, 15, 3), np.nan)


@cache
def _locus() -> tuple[Array, Array]:
    mireds = np.arange(1e6 / HOTTEST - 2, 1e6 / COLDEST + 3)
    return mireds, _uv(planckian_xyz(1e6 / mireds))


def temperature_of(xyz: Array) -> Temperature | None:
    """Of one XYZ (3,). None beyond 1,000–100,000 K or 0.05 in Duv, where it has no meaning."""
    (mireds, locus), point = _locus(), _uv(xyz)
    nearest = int(np.nan_to_num(np.abs(locus - point), nan=1).argmin())
    if not 0 < nearest < len(locus) - 1 or xyz[1] <= 0:
        return None
    before, at, after = np.abs(locus[nearest - 1 : nearest + 2] - point) ** 2
    kelvins = 1e6 / (mireds[nearest] + (before - after) / (2 * (before - 2 * at + after)))
    offset = point - _uv(planckian_xyz(kelvins))
    duv = float(np.copysign(abs(offset), offset.imag))
    return Temperature(float(kelvins), duv) if abs(duv) <= MOST_DUV else None


def isotherm(kelvins: float, duv: Array) -> Array:
    """XYZ (n, 3) with Y = 1 of the colours that have this temperature, at each `duv` (n,)."""
    here, hotter = _uv(planckian_xyz([kelvins, 1.001 * kelvins]))
    points = here + duv * -1j * (hotter - here) / abs(hotter - here)
    u, v = points.real, points.imag
    return np.column_stack([1.5 * u / v, np.ones(len(u)), (2 - u / 2 - 5 * v) / v])
