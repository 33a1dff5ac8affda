"""The scattering optics for the pixels of a picture.

Daylight depends only on a ray's range and zenith angle, so it is tabulated over those two, in
bands. The halo and the strobe's backscatter are smooth, and come from coarse lattices.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

import numpy as np

from colorlab_gui.core.arrays import Array, Indices, join
from colorlab_gui.core.imaging.picture import Planes
from colorlab_gui.core.imaging.pyramid import Crop
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.underwater.bands import BANDS_NM, FINE_NM, sampled, to_bands, to_wavelengths
from colorlab_gui.core.underwater.camera import Response
from colorlab_gui.core.underwater.conditions import USUAL_FIELD_OF_VIEW, Conditions
from colorlab_gui.core.underwater.distances import Distances
from colorlab_gui.core.underwater.halo import Halo
from colorlab_gui.core.underwater.loops import add_columns
from colorlab_gui.core.underwater.methods import band_weights, by_bands, lifted
from colorlab_gui.core.underwater.pinhole import Pinhole
from colorlab_gui.core.underwater.sea import FARTHEST_METRES
from colorlab_gui.core.underwater.strobe import BACKSCATTER_METRES, relative_power
from colorlab_gui.core.underwater.tables import Lattice, LevelWeights, linear_weights

Part = Literal["direct", "halo", "veil"]
"""The subject's light that arrives unscattered, that which arrives blurred, and the water's own."""
PARTS: tuple[Part, ...] = ("direct", "halo", "veil")
Shader = Callable[[Planes, Array, Array, Indices | None], Planes]
"""Puts linear sRGB under water, given the places of its rows and columns, and any levels (pixels,)."""
Rays = Sequence[Array]
"""Each pixel's place among the tabulated cosines, and then the right, up and ahead of its ray."""

_COSINE_STEP, _MOST_COSINES, _RANGE_GROWTH, _BACKSCATTER_RAYS = 0.0125, 128, 0.08, 21
# The rows of a larger block would pass the 3 MB up to which the window's allocator reuses memory.
_BLOCK_PIXELS = 24_000
# Rows of 32 numbers are blended faster than rows of 27.
_BANDS, _VEIL_COLOUR, _ROW_LENGTH = (
    slice(len(BANDS_NM)),
    slice(len(BANDS_NM), len(BANDS_NM) + 3),
    32,
)


def _range_knots(metres: Array, fastest_rate: float, growth: float) -> Array:
    """Close enough that an exponential is straight between them; open water has its own."""
    subjects, knots = metres[metres < FARTHEST_METRES], metres[metres >= FARTHEST_METRES][:1]
    if not subjects.size:
        return knots
    first, last = np.log1p(np.array([subjects.min(), subjects.max()]) * fastest_rate)
    steps = np.linspace(first, last, 1 + int(np.ceil((last - first) / growth)))
    return np.append(np.expm1(steps) / fastest_rate, knots)


def _rows(table: Array) -> Array:
    """A table (ranges, cosines, n) in float32, with no overflow and no slow denormals."""
    rows = np.where(np.abs(table) > 1e-25, table, 0).clip(-1e15, 1e15)
    return rows.astype(np.float32)


@dataclass(frozen=True, eq=False)
class _Way:
    """One way to the camera, in rows for each range and cosine.

    `shares` has the bands that arrive from a white subject by daylight and, with a strobe, the bands
    that would arrive for unit light. `veil` has the bands that the water adds. Their colour follows
    daylight's shares in the same rows, so that one look-up serves both.
    """

    shares: list[Array]
    veil: Array


class Scattering:
    """A picture under water; `overview` is all of it, reduced. `coarseness` widens the tables' steps."""

    def __init__(
        self,
        conditions: Conditions,
        response: Response,
        distances: Distances,
        overview: Crop,
        coarseness: int,
    ) -> None:
        metres, levels = distances.metres, distances.levels(*overview.centres())
        self._sea = sea = conditions.sea
        self._seen, self._gain, self._overview = conditions.viewing, response.gain, overview
        self._metres, self._levels = metres, levels
        self._has_veil, self._coarseness = conditions.backscatter, coarseness
        angle = np.radians(conditions.fov or USUAL_FIELD_OF_VIEW)
        self._pinhole = pinhole = Pinhole(*distances.size, angle, sea.pitch)
        self._halo = Halo(sea.medium, metres, levels.shape, pinhole.pixel_angle * overview.side)

        self._sources = [conditions.filter_transmission]
        if sea.strobe:
            self._sources.append(self._sources[0] * relative_power(sea.strobe.light))
        self._transport = by_bands(conditions, self._sources, response.balance)
        self._colours = [
            response.balance @ band_weights(self._seen, each) for each in self._sources
        ]

        fastest_rate = float(sampled(sea.medium.beam_attenuation, BANDS_NM).max())
        self._ranges = _range_knots(metres, fastest_rate, coarseness * _RANGE_GROWTH)
        self._by_level = LevelWeights.between(self._ranges, metres)
        cosines = pinhole.cosines(*pinhole.rays(*pinhole.lattice(65))[1:])
        count = int(np.clip(np.ptp(cosines) / (coarseness * _COSINE_STEP), 8, _MOST_COSINES))
        self._cosines = np.linspace(cosines.min() - 1e-3, cosines.max() + 1e-3, count, dtype=float)
        ends = self._ranges[:, None], self._cosines, FINE_NM
        self._card, self._beyond = (
            self._gain * light(*ends) for light in (sea.card, sea.open_water)
        )
        self._sharp, self._blurred = sea.transmissions(self._ranges[:, None], FINE_NM)
        # The strobe's light is not tabulated, and so takes the absorption as the bands have it.
        absorption = sea.medium.absorption @ to_bands(WAVELENGTHS) @ to_wavelengths()
        self._smooth = replace(sea.medium, absorption=absorption.clip(sea.medium.absorption.min()))

    def _way(self, subject: Array, veil: Array) -> _Way:
        """From the share of the subject's light (ranges, 1, fine) and the water's own spectra."""
        fit = to_bands(FINE_NM)
        veil = veil @ fit
        shares = [np.zeros((*veil.shape[:2], _ROW_LENGTH))]
        shares[0][..., _BANDS] = self._card * subject @ fit
        shares[0][..., _VEIL_COLOUR] = veil @ self._colours[0].T
        if self._sea.strobe:
            shares.append(np.broadcast_to(self._gain * subject @ fit, veil.shape))
        return _Way([_rows(each) for each in shares], _rows(veil))

    def _ways(self, parts: tuple[Part, ...]) -> tuple[_Way, _Way]:
        """Of these parts, what arrives along a pixel's own ray, and what is to be spread from it."""
        direct, halo, veil = (part in parts for part in PARTS)
        veil &= self._has_veil
        unspread = self._blurred * self._halo.unspread_share(self._ranges)[:, None, None]
        at_camera = self._gain * self._sea.open_water(0, self._cosines, FINE_NM)
        own_veil = at_camera - self._beyond * (self._sharp + unspread)
        return (
            self._way(direct * self._sharp + halo * unspread, veil * own_veil),
            self._way(halo * self._blurred, veil * -self._beyond * self._blurred),
        )

    def _rays(self, down: Array, across: Array) -> Rays:
        """Of a grid of pixels, as flat arrays."""
        right, up, ahead = (each.ravel() for each in self._pinhole.rays(down, across))
        count, (first, last) = len(self._cosines), self._cosines[[0, -1]].tolist()
        places = (self._pinhole.cosines(up, ahead) - first) * ((count - 1) / (last - first))
        return places, right, up, ahead

    def _shares(self, way: _Way, rays: Rays, levels: Indices) -> list[Array]:
        """Each source's rows (pixels, bands or more), for a white subject."""
        places, right, up, ahead = rays
        shares = [self._by_level.blend(table, places, levels) for table in way.shares]
        if strobe := self._sea.strobe:
            metres = np.take(self._metres.astype(np.float32), levels)
            paths, card = strobe.reach(metres * right, metres * up, metres * ahead)
            rates = sampled(self._smooth.wide_attenuation, BANDS_NM)
            logs = join(paths, np.log(card)) @ np.array([-rates, 0 * rates + 1], np.float32)
            shares[1] *= np.exp(np.maximum(logs, -30, out=logs), out=logs)
        return shares

    def _shade(
        self,
        way: _Way,
        lattices: Sequence[Lattice],
        planes: Planes,
        down: Array,
        across: Array,
        levels: Indices | None,
    ) -> Planes:
        result, rays = np.empty(planes.shape, np.float32), self._rays(down, across)
        levels = np.zeros(planes.shape[1], np.intp) if levels is None else levels
        for start in range(0, len(levels), _BLOCK_PIXELS):
            block = slice(start, start + _BLOCK_PIXELS)
            shares = self._shares(way, [each[block] for each in rays], levels[block])
            subject = self._transport(np.ascontiguousarray(planes[:, block]), shares)
            add_columns(subject, shares[0], _VEIL_COLOUR.start)
            result[:, block] = subject
        for lattice in lattices:
            lattice.add_to(result, down, across, levels)
        return result

    def _backscatter(self, down: Array, across: Array) -> Array:
        """The strobe's, in bands (rows, columns, ranges, bands)."""
        assert self._sea.strobe
        rays = join(*self._pinhole.rays(down, across))
        return self._gain * self._sea.strobe.backscatter(self._smooth, rays, BANDS_NM)

    def _lattices(self, parts: tuple[Part, ...], spreading: _Way) -> list[Lattice]:
        if parts == ("direct",):
            return []
        picture, centres = self._overview.picture, self._overview.centres()
        sources = self._shade(spreading, (), picture.linear(), *centres, self._levels.ravel())
        sources = sources.reshape(3, *self._levels.shape)
        if (opacity := picture.opacity()) is not None:
            sources *= opacity
        colours, by_level = self._halo.spread(sources, self._levels)
        lattices = [Lattice(colours, *centres, by_level)]
        if self._sea.strobe and self._has_veil and "veil" in parts:
            places = self._pinhole.lattice(round(_BACKSCATTER_RAYS / self._coarseness**0.5))
            colours = self._backscatter(*places) @ self._colours[1].T
            by_level = LevelWeights.between(BACKSCATTER_METRES, self._metres)
            lattices.append(Lattice(colours.astype(np.float32, order="C"), *places, by_level))
        return lattices

    def shader(self, parts: tuple[Part, ...] = PARTS) -> Shader:
        """What gives the sum of these parts."""
        own, spreading = self._ways(parts)
        return partial(self._shade, own, self._lattices(parts, spreading))

    def _bands(self, way: _Way, crop: Crop, levels: Indices) -> Array:
        """(sources, pixels, bands) of a crop, by the spectral method."""
        rays, levels = self._rays(*crop.centres()), levels.ravel()
        shares = self._shares(way, rays, levels)
        bands = np.array([each[:, _BANDS] for each in shares]) * lifted(
            self._seen, crop.picture.linear()
        )
        bands[0] += self._by_level.blend(way.veil, rays[0], levels)
        return bands

    def spectra(self, pixel: Crop, level: int) -> dict[Part, Array]:
        """Each part of one pixel, as a spectrum (wavelengths,) relative to D65, after the gain."""
        (down, across), spectra = pixel.centres(), dict[Part, Array]()
        place = np.append(down, across) / self._overview.side - 0.5
        gathered = self._halo.gathered(place, level, self._levels).astype(np.float32)
        if (opacity := self._overview.picture.opacity()) is not None:
            gathered *= opacity
        for part in PARTS:
            own, spreading = self._ways((part,))
            bands = self._bands(own, pixel, np.array([level]))[:, 0]
            if part != "direct":
                bands += gathered.ravel() @ self._bands(spreading, self._overview, self._levels)
            if self._sea.strobe and self._has_veil and part == "veil":
                shares = linear_weights(BACKSCATTER_METRES, self._metres[[level]])[:, 0]
                bands[1] += shares @ self._backscatter(down, across)[0, 0]
            spectra[part] = (bands @ to_wavelengths() * self._sources).sum(axis=0)
        return spectra
