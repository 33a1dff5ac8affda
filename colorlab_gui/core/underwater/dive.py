"""A photograph, its distances and the conditions together: what is previewed, probed and saved."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from colorlab_gui.core.arrays import Array, Indices
from colorlab_gui.core.cache import lazy
from colorlab_gui.core.imaging.colour_maps import ColourMap
from colorlab_gui.core.imaging.picture import Picture, Planes
from colorlab_gui.core.imaging.pyramid import Crop, overview
from colorlab_gui.core.imaging.render import Effect
from colorlab_gui.core.underwater.bands import to_wavelengths
from colorlab_gui.core.underwater.camera import Response, metered, noise_in
from colorlab_gui.core.underwater.conditions import Conditions
from colorlab_gui.core.underwater.distances import Distances, Found
from colorlab_gui.core.underwater.methods import lifted
from colorlab_gui.core.underwater.range_sources import RangeSource
from colorlab_gui.core.underwater.scattering import Part, Scattering, Shader
from colorlab_gui.core.underwater.sea import FARTHEST_METRES
from colorlab_gui.core.underwater.simulation import Simulation

THUMBNAIL, DRAFT, SKETCH = 2, 4, 8
"""The coarseness for a small picture among many, for one that is shown for a moment, and for both."""


@dataclass(frozen=True)
class Dive:
    """`found` is what `source` has read. Nothing is computed until it is asked for.

    A `coarseness` above 1 prepares coarser tables and a coarser halo, in a fraction of the time.
    """

    picture: Picture
    conditions: Conditions
    source: RangeSource = RangeSource()
    found: Found = None
    coarseness: int = 1

    def varied(self, **changes: Any) -> "Dive":
        """The same dive with these fields of its conditions changed."""
        return replace(self, conditions=replace(self.conditions, **changes))

    def release(self) -> None:
        """Let go of the tables that it has prepared. They are made again if they are needed."""
        for name in ("_scattering", "_simulation", "_shader"):
            self.__dict__.pop(name, None)

    @lazy
    def taken(self) -> Conditions:
        """The conditions, with the angles that they leave to the picture."""
        return self.conditions.for_picture(self.picture)

    @lazy
    def distances(self) -> Distances:
        return Distances.of(
            self.picture, self.conditions, self.source, self.found, self.coarseness >= DRAFT
        )

    @lazy
    def typical_metres(self) -> float:
        """The median distance. The scattering optics leaves open water out of it."""
        metres = self.distances.sample()
        subjects = metres[metres < FARTHEST_METRES]
        return float(np.median(subjects if self.conditions.scatters and subjects.size else metres))

    @lazy
    def _response(self) -> Response:
        return Response.of(self.taken, self.typical_metres)

    @lazy
    def _scattering(self) -> Scattering:
        reduced = overview(self.picture, self.coarseness)
        return Scattering(self.taken, self._response, self.distances, reduced, self.coarseness)

    @lazy
    def _simulation(self) -> Simulation:
        metres, is_draft = self.distances.metres, self.coarseness >= DRAFT
        return Simulation(self.conditions, metres, self._response, is_draft=is_draft)

    @lazy
    def _shader(self) -> Shader:
        if self.conditions.scatters:
            return self._scattering.shader()
        simulation = self._simulation
        return lambda planes, _down, _across, levels: simulation.planes(planes, levels)

    def _shading(self, shader: Shader, crop: Crop) -> Effect:
        (down, across), distances = crop.centres(), self.distances

        def apply(planes: Planes, rows: slice) -> Planes:
            levels = distances.levels(down[rows], across).ravel() if distances.range_map else None
            return shader(planes, down[rows], across, levels)

        return apply

    @lazy
    def _metered(self) -> float:
        """What automatic exposure adds to the response's gain, once it has seen the whole picture."""
        if not self.conditions.auto_exposure:
            return 1.0
        reduced = overview(self.picture, max(DRAFT, self.coarseness))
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
        is_plain = not (self.conditions.scatters or self.conditions.noise)
        if is_plain and isinstance(whole := self._simulation.transport, ColourMap):
            return whole.scaled(self._metered)
        crop = crop or Crop.whole(self.picture)
        shade, factor = self._shading(self._shader, crop), self._metered
        down, across = crop.centres()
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
            spectra = self._scattering.spectra(pixel, self.distances.level_at(row, column))
            return {part: each / self._response.gain for part, each in spectra.items()}
        surface = lifted(conditions.viewing, pixel.picture.linear())[0] @ to_wavelengths()
        transmitted, veil = conditions.arriving(self.distances.at(row, column))
        return {"direct": surface * transmitted, "halo": 0 * surface, "veil": veil}
