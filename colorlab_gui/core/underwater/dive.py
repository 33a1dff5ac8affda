"""A photograph, its distances and the conditions together: what is previewed, probed and saved."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from colorlab_gui.core.arrays import Array, Indices
from colorlab_gui.core.cache import lazy
from colorlab_gui.core.imaging.picture import Picture, Pixels, Planes
from colorlab_gui.core.imaging.pyramid import Crop, overview
from colorlab_gui.core.imaging.render import Effect
from colorlab_gui.core.underwater.bands import to_wavelengths
from colorlab_gui.core.underwater.camera import Response, metered, noise_in
from colorlab_gui.core.underwater.conditions import Conditions
from colorlab_gui.core.underwater.methods import lifted
from colorlab_gui.core.underwater.range_maps import RangeMap, RangeSource, gradient
from colorlab_gui.core.underwater.scattering import Part, Scattering, Shader
from colorlab_gui.core.underwater.sea import FARTHEST_METRES
from colorlab_gui.core.underwater.simulation import Simulation

_SAMPLES_ACROSS = 64
THUMBNAIL, DRAFT = 2, 4
"""The coarseness for a small picture among many, and for one that is shown for a moment."""


@dataclass(frozen=True)
class Dive:
    """`distances` has the picture's size; `scale` turns its values into metres.

    A `coarseness` above 1 prepares coarser tables and a coarser halo, in a fraction of the time.
    """

    picture: Picture
    conditions: Conditions
    distances: RangeMap | None = None
    scale: float | tuple[float, float] = 1.0
    coarseness: int = 1

    @classmethod
    def over(
        cls,
        picture: Picture,
        conditions: Conditions,
        source: RangeSource,
        measured: RangeMap | None,
    ) -> "Dive":
        """The dive for a picture, with a gradient or a map brought to its size.

        `measured` is the map that `source` names, where it names one.
        """
        conditions = conditions.for_picture(picture)
        if source.kind == "constant":
            return cls(picture, conditions)
        distances = (
            measured
            if source.kind == "map" and measured
            else gradient(picture.height, picture.width)
        )
        fitted = distances.fitted_to(picture.height, picture.width)
        return cls(picture, conditions, fitted, source.scale)

    def varied(self, **changes: Any) -> "Dive":
        """The same dive with these fields of its conditions changed."""
        return replace(self, conditions=replace(self.conditions, **changes))

    @lazy
    def metres(self) -> Array:
        """The distance of each of the map's levels, shaped (levels,); without a map there is one."""
        if self.distances is None:
            return np.array([self.conditions.distance], float)
        return self.distances.metres(self.scale)

    @lazy
    def typical_metres(self) -> float:
        """The conditions' one distance, or the median of the map.

        The scattering optics leaves open water out of it.
        """
        if self.distances is None:
            return self.conditions.distance
        step = max(1, min(self.distances.levels.shape) // _SAMPLES_ACROSS)
        metres = self.metres[self.distances.levels[::step, ::step]]
        subjects = metres[metres < FARTHEST_METRES]
        return float(np.median(subjects if self.conditions.scatters and subjects.size else metres))

    def _level_at(self, row: int, column: int) -> int:
        return int(self.distances.levels[row, column]) if self.distances else 0

    def metres_at(self, row: int, column: int) -> float:
        """The distance from the camera at one pixel of the full picture."""
        return float(self.metres[self._level_at(row, column)])

    def _levels_of(self, crop: Crop) -> Pixels:
        if self.distances is None:
            return np.zeros(crop.picture.pixels.shape[:2], np.uint16)
        return crop.sample(self.distances.levels)

    @lazy
    def _response(self) -> Response:
        return Response.of(self.conditions, self.typical_metres)

    @lazy
    def _scattering(self) -> Scattering:
        reduced = overview(self.picture, self.coarseness)
        size = self.picture.height, self.picture.width
        levels = self._levels_of(reduced).astype(np.intp)
        return Scattering(
            self.conditions,
            self._response,
            size,
            reduced,
            self.metres,
            levels,
            self.coarseness,
        )

    @lazy
    def _shader(self) -> Shader:
        if self.conditions.scatters:
            return self._scattering.shader()
        simulation = Simulation(self.conditions, self.metres, self._response)
        return lambda planes, _down, _across, levels: simulation.planes(planes, levels)

    def _shading(self, shader: Shader, crop: Crop) -> Effect:
        (down, across), levels = crop.centres(), self._levels_of(crop) if self.distances else None

        def apply(planes: Planes, rows: slice) -> Planes:
            own = None if levels is None else levels[rows].astype(np.intp).ravel()
            return shader(planes, down[rows], across, own)

        return apply

    @lazy
    def _metered(self) -> float:
        """What automatic exposure adds to the response's gain, once it has seen the whole picture."""
        if not self.conditions.auto_exposure:
            return 1.0
        reduced = overview(self.picture, DRAFT)
        planes = self._shading(self._shader, reduced)(reduced.picture.linear(), slice(None))
        opacity = reduced.picture.opacity()
        seen = planes if opacity is None else planes[:, opacity.ravel() > 0]
        return metered(seen / 2.0**self.conditions.exposure)

    @property
    def gain(self) -> float:
        """The factor of the exposure, automatic and set."""
        return self._response.gain * self._metered

    def effect(self, crop: Crop | None = None) -> Effect:
        """The water's effect on linear sRGB (3, pixels), for the whole picture or one crop."""
        crop = crop or Crop.whole(self.picture)
        shade, factor, (down, across) = (
            self._shading(self._shader, crop),
            self._metered,
            crop.centres(),
        )
        response, seed = replace(self._response, gain=self.gain), self.conditions.seed
        # A pixel that is the mean of several has less noise.
        amount = self.conditions.noise / crop.side

        def apply(planes: Planes, rows: slice) -> Planes:
            result = shade(planes, rows)
            if factor != 1:
                result *= factor
            if amount:
                result += noise_in(result, response, amount, seed, down[rows], across)
            return result

        return apply

    def _part_shader(self, part: Part) -> Shader:
        if self.conditions.scatters:
            return self._scattering.shader((part,))
        whole = self._shader

        def shade(planes: Planes, down: Array, across: Array, levels: Indices | None) -> Planes:
            veil = whole(0 * planes, down, across, levels)
            if part == "direct":
                return whole(planes, down, across, levels) - veil
            return veil * (part == "veil")

        return shade

    def part(self, part: Part) -> Callable[[Crop], Effect]:
        """As `effect`, for one part, at the whole's gain and with no noise. Attenuation has no halo."""
        shader, factor = self._part_shader(part), self._metered

        def effect(crop: Crop) -> Effect:
            shade = self._shading(shader, crop)
            return lambda planes, rows: shade(planes, rows) * factor

        return effect

    def spectra_at(self, row: int, column: int) -> dict[Part, Array]:
        """The parts of one pixel at the sensor, as spectra (wavelengths,) in the units of reflectance."""
        conditions, pixel = self.conditions, Crop.pixel(self.picture, row, column)
        if conditions.scatters:
            spectra = self._scattering.spectra(pixel, self._level_at(row, column))
            return {part: each / self._response.gain for part, each in spectra.items()}
        surface = lifted(conditions.viewing, pixel.picture.linear())[0] @ to_wavelengths()
        transmitted, veil = conditions.arriving(self.metres_at(row, column))
        return {"direct": surface * transmitted, "halo": 0 * surface, "veil": veil}
