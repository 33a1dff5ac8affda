"""A colour that the user has singled out, and what can be said of it."""

from dataclasses import dataclass, replace

import numpy as np

from colorlab_gui.core.arrays import Array, Indices, Triple, triple
from colorlab_gui.core.difference import delta_e_2000
from colorlab_gui.core.display import hex_code, outside_srgb
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.solids.mesh import Mesh
from colorlab_gui.core.spaces.cielab import CIELAB
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.core.spaces.white import D65, adapt, adaptation_matrix, as_white
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.spectra.viewing import Viewing
from colorlab_gui.core.spectral_models import VON_MISES
from colorlab_gui.core.spectral_models.base import Setting

_LARGEST = 1e6


@dataclass(frozen=True)
class Curve:
    name: str
    values: tuple[float, ...]

    def __post_init__(self) -> None:
        if len(self.values) != len(WAVELENGTHS):
            raise InputError(f"A spectrum needs {len(WAVELENGTHS)} values, one for each nanometre.")


def curve(name: str, values: Array) -> Curve:
    return Curve(name, tuple(float(f"{value:.6g}") for value in values.tolist()))


@dataclass(frozen=True)
class Sample:
    """`curves` are spectra known to make the colour; `white_name` says what it is seen under."""

    xyz: Triple
    white: Triple = triple(D65)
    white_name: str = "D65"
    curves: tuple[Curve, ...] = ()

    def __post_init__(self) -> None:
        if not np.isfinite(self.xyz).all():
            raise InputError("No colour has those coordinates.")
        if max(map(abs, self.xyz)) >= _LARGEST:
            raise InputError("The probe cannot hold a colour of over a million times white.")
        adaptation_matrix(as_white(self.white), D65)

    @property
    def hex(self) -> str:
        return hex_code(np.array(self.xyz), np.array(self.white))

    @property
    def is_beyond_srgb(self) -> bool:
        return bool(outside_srgb(np.array(self.xyz), np.array(self.white)))

    def under(self, white: Array) -> Array:
        """The XYZ that looks the same under another white."""
        return adapt(np.array(self.xyz), np.array(self.white), white)

    def beside(self, other: "Sample") -> "Sample":
        """This colour adapted to the other's white, so that the two can be compared and mixed."""
        xyz = triple(self.under(np.array(other.white)))
        return replace(self, xyz=xyz, white=other.white, white_name=other.white_name)

    def coordinates(self, space: Space) -> Array:
        return space.from_xyz(np.array(self.xyz), np.array(self.white))

    def spectra(self) -> tuple[Curve, ...]:
        """The known spectra, or else a smooth one; none if the colour is not a real one."""
        if self.curves:
            return self.curves
        setting = Setting()
        match = VON_MISES.invert(self.under(setting.viewing.white)[None], setting)
        return (curve("Von Mises spectrum in D65", match.spectra[0]),) if match.found[0] else ()


def sample(xyz: Array, white: Array = D65, name: str = "D65", *curves: Curve) -> Sample:
    return Sample(triple(xyz), triple(white), name, curves)


def sample_on(mesh: Mesh, vertices: Indices, weights: Array) -> Sample:
    """A point of a solid's surface, with the reflectance that makes it where that is known."""
    curves = []
    if mesh.reflectances:
        curves.append(curve(mesh.reflectance_name, weights @ mesh.reflectances(vertices)))
    return sample(weights @ mesh.xyz[vertices], mesh.white, mesh.white_name, *curves)


def difference(first: Sample, second: Sample, space: Space | None = None) -> float:
    """The Euclidean distance in a space, or CIEDE2000 without one."""
    pair = first, second.beside(first)
    if space is None:
        return float(delta_e_2000(*(each.coordinates(CIELAB) for each in pair)))
    start, end = (each.coordinates(space.cartesian) for each in pair)
    return float(np.linalg.norm(end - start))


def gradient(
    first: Sample, second: Sample, space: Space, shares: Array, *, longer: bool = False
) -> Array:
    """XYZ (n, 3) under the first's white, at `shares` (n,) of the straight way in the space.

    A hue goes the shorter or the `longer` way round, and a grey takes the other colour's, as in CSS.
    """
    with np.errstate(all="ignore"):
        ends = np.array([each.coordinates(space) for each in (first, second.beside(first))])
        if space.polar_form_of:
            _, radius, hue = space.polar_channels
            ends[:, hue] = np.where(ends[:, radius] < 1e-6, ends[::-1, hue], ends[:, hue])
            turn = round(ends[1, hue] - ends[0, hue], 6)
            if abs(turn) < 180 if longer else abs(turn) > 180:
                ends[1, hue] -= 360 if turn > 0 else -360
        return space.to_xyz(ends[0] + shares[:, None] * (ends[1] - ends[0]), np.array(first.white))


def sample_at_chromaticity(xyz: Array, seen: Viewing) -> Sample | None:
    """The colour of this chromaticity at a level where a smooth reflectance peaks at 0.8.

    None if no light has the chromaticity.
    """
    match = VON_MISES.invert(xyz[None], Setting(seen))
    if not match.found[0]:
        return None
    peak = match.spectra[0, (WAVELENGTHS >= 420) & (WAVELENGTHS <= 680)].max()
    level = 0.8 / max(peak, 0.02 * match.spectra[0].max())
    return sample(level * xyz, seen.white, seen.white_name)
