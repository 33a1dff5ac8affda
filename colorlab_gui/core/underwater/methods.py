"""The three ways to take a colour through water, each ready for the pixels of an image."""

from collections.abc import Callable, Sequence

import numpy as np

from colorlab_gui.core.arrays import Array, Indices, read_only
from colorlab_gui.core.cache import cached
from colorlab_gui.core.imaging.colour_maps import ColourMap, by_cell, cells_of
from colorlab_gui.core.imaging.picture import Planes
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spaces.rgb import LINEAR_SRGB
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.spectra.viewing import Viewing
from colorlab_gui.core.underwater import loops, matrices, spectral
from colorlab_gui.core.underwater.bands import to_bands, to_wavelengths
from colorlab_gui.core.underwater.conditions import Conditions
from colorlab_gui.core.underwater.tables import locate

Transport = Callable[[Planes, Indices | None], Planes]
"""Takes pixels and, where distance varies, each one's position in the list of distances."""
BandTransport = Callable[[Planes, Sequence[Array]], Planes]
"""Takes pixels and, for each source of light, the shares that arrive: rows that begin with the bands."""

# Between two tabulated paths an exponential is taken as straight; these keep that within 0.1%.
_FIRST_KNOT_METRES, _KNOT_GROWTH = 0.5, 1.08


@cached
def srgb_from_xyz(seen: Viewing) -> Array:
    """The (3, 3) matrix from XYZ to linear sRGB that makes this viewing's white (1, 1, 1)."""
    return read_only(LINEAR_SRGB.from_xyz(np.eye(3), seen.white).T)


def _curves(conditions: Conditions) -> Array:
    """The sensor's curves, recombined so that they respond in linear sRGB."""
    seen = conditions.viewing
    return srgb_from_xyz(seen) @ np.linalg.solve(seen.to_responses, seen.sensor.curves)


def _primaries(conditions: Conditions) -> Array:
    """L of the banded or the channelwise method."""
    seen, curves = conditions.viewing, _curves(conditions)
    if conditions.method == "banded":
        return matrices.band_colours(curves, conditions.edges)
    if conditions.coordinates == "sensor":
        from_xyz = seen.to_responses
    else:
        from_xyz = SPACES[conditions.coordinates].from_xyz(np.eye(3), seen.white).T
    return matrices.channel_colours(curves, from_xyz @ np.linalg.inv(srgb_from_xyz(seen)))


def _finish(matrix: Array, veils: Array) -> Transport:
    """A matrix (3, 3) on each pixel, and then the veil (3, distances) of its distance."""
    if veils.shape[1] == 1:
        return ColourMap(matrix, veils[:, 0])
    recolour, veils = ColourMap(matrix), veils.astype(np.float32)

    def finish(planes: Planes, at: Indices | None) -> Planes:
        assert at is not None
        result = recolour(planes)
        result += np.take(veils, at, axis=1)
        return result

    return finish


def _three_channels(conditions: Conditions, metres: Array, after: Array, veils: Array) -> Transport:
    primaries, curves = _primaries(conditions), _curves(conditions)
    if len(metres) == 1:
        matrix = matrices.transport(primaries, curves, conditions.transmitted(metres[0]))
        return _finish(after @ matrix, veils)
    inverse = np.linalg.inv(primaries)
    shares = (inverse @ curves @ conditions.transmitted(metres).T).astype(np.float32)
    split, finish = inverse.astype(np.float32), _finish(after @ primaries, veils)

    def transport(planes: Planes, at: Indices | None) -> Planes:
        assert at is not None
        return finish(split @ planes * np.take(shares, at, axis=1), at)

    return transport


def _responses_from_srgb(seen: Viewing) -> Array:
    return seen.to_responses @ np.linalg.inv(srgb_from_xyz(seen))


@cached
def _spectral_table(seen: Viewing, transmission: Array) -> Planes:
    """Each cell's matrix on linear sRGB, for a transmission whose peak is about 1."""
    if (transmission == 1).all():
        return np.tile(np.eye(3, dtype=np.float32).ravel(), (spectral.CELLS_ACROSS**2, 1))
    table = spectral.chromaticity_table(seen).matrices(
        np.where(transmission > 1e-15, transmission, 0)
    )
    forth = _responses_from_srgb(seen)
    return (table.reshape(-1, 9) @ np.kron(np.linalg.inv(forth), forth.T).T).astype(np.float32)


def _relative(transmission: Array) -> tuple[Array, float]:
    """Over its peak, and the peak. In the deep, neither it nor the gain alone fits a float32."""
    peak = float(transmission.max())
    return transmission / (peak or 1), peak


def _spectral_ahead(conditions: Conditions, metres: Array, after: Array, veils: Array) -> Transport:
    seen, (relative, peak) = conditions.viewing, _relative(conditions.transmitted(metres.item()))
    table = _spectral_table(seen, relative)
    return ColourMap(peak * after, veils[:, 0], table, _responses_from_srgb(seen))


def _spectral_attenuation(
    conditions: Conditions, metres: Array, after: Array, veils: Array
) -> Transport:
    seen, rates, paths = conditions.viewing, conditions.water.attenuation, conditions.depth + metres
    to_responses = _responses_from_srgb(seen)
    clearest, knots = np.exp(-paths * rates.min()).astype(np.float32), _knots(paths)
    # Filled one by one: a list of them would double the memory of a map with a long range.
    tables = np.empty((len(knots) * spectral.CELLS_ACROSS**2, 9), np.float32)
    for table, knot in zip(np.split(tables, len(knots)), knots, strict=True):
        relative = np.exp(-knot * (rates - rates.min())) * conditions.filter_transmission
        table[:] = _spectral_table(seen, relative)
    below, onward = locate(knots, paths)
    cell_count, finish = spectral.CELLS_ACROSS**2, _finish(after, veils)
    starts, onward = (below * cell_count).astype(np.int32), onward.astype(np.float32)

    def transport(planes: Planes, at: Indices | None) -> Planes:
        assert at is not None
        cells = cells_of(planes, to_responses, spectral.CELLS_ACROSS) + np.take(starts, at)
        near = by_cell(planes, cells, tables)
        near += (by_cell(planes, cells + cell_count, tables) - near) * np.take(onward, at)
        near *= np.take(clearest, at)
        return finish(near, at)

    return transport


def _spectral_draft(conditions: Conditions, metres: Array, after: Array, veils: Array) -> Transport:
    """In bands, which cost more for each pixel and need no table for each distance."""
    relative, peak = _relative(conditions.transmitted(metres))
    shares = (relative @ to_bands(WAVELENGTHS)).astype(np.float32)
    through, finish = by_bands(conditions, [np.ones(1)], np.eye(3)), _finish(peak * after, veils)

    def transport(planes: Planes, at: Indices | None) -> Planes:
        own = np.repeat(shares, planes.shape[1], axis=0) if at is None else shares[at]
        return finish(through(planes, [own]), at)

    return transport


def _knots(paths: Array) -> Array:
    """The paths on either side of each, from a fixed lattice, whose tables outlast a slider's move."""
    steps = (np.log1p(paths / _FIRST_KNOT_METRES) / np.log(_KNOT_GROWTH)).astype(int)
    return _FIRST_KNOT_METRES * (_KNOT_GROWTH ** np.union1d(steps, steps + 1) - 1)


def by_distance(
    conditions: Conditions, metres: Array, after: Array, veils: Array, *, is_draft: bool = False
) -> Transport:
    """The conditions' method for wide surfaces at these distances, a matrix (3, 3), and the veils.

    `veils` (3, distances) are added. The scattering optics takes one distance only; its pictures
    go `by_bands`.
    """
    if conditions.method != "spectral":
        way = _three_channels
    elif is_draft:
        way = _spectral_draft
    else:
        way = _spectral_ahead if len(metres) == 1 else _spectral_attenuation
    return way(conditions, metres, after, veils)


@cached
def _band_table(seen: Viewing) -> Array:
    """(cells, 3, bands): the spectrum that each channel of linear sRGB adds, in each cell."""
    lifts = _responses_from_srgb(seen).T @ spectral.chromaticity_table(seen).in_bands()
    return lifts.astype(np.float32)


def lifted(seen: Viewing, planes: Planes) -> Array:
    """The von Mises reflectances (pixels, bands) of linear sRGB (3, pixels)."""
    cells = cells_of(planes, _responses_from_srgb(seen), spectral.CELLS_ACROSS)
    return np.einsum("cp,pcb->pb", planes, _band_table(seen)[cells])


def band_weights(seen: Viewing, source: Array) -> Array:
    """(3, bands): takes bands to linear sRGB, under a light (wavelengths,) relative to D65."""
    return srgb_from_xyz(seen) @ (seen.weights * source) @ to_wavelengths().T


def by_bands(conditions: Conditions, sources: Sequence[Array], after: Array) -> BandTransport:
    """The conditions' method under lights (wavelengths,) relative to D65, and then a matrix (3, 3)."""
    seen = conditions.viewing
    if conditions.method == "spectral":
        colours = [(after @ band_weights(seen, each)).astype(np.float32) for each in sources]
        lifts, to_responses = _band_table(seen), _responses_from_srgb(seen)

        def spectrally(planes: Planes, shares: Sequence[Array]) -> Planes:
            result, cells = (
                np.zeros_like(planes),
                cells_of(planes, to_responses, spectral.CELLS_ACROSS),
            )
            for each, own in zip(shares, colours, strict=True):
                loops.add_through_bands(result, planes, cells, lifts, each, own)
            return result

        return spectrally
    primaries = _primaries(conditions)
    split = np.linalg.inv(primaries)
    curves = [(split @ (_curves(conditions) * each) @ to_wavelengths().T).T for each in sources]
    merge = after @ primaries

    def in_three_channels(planes: Planes, shares: Sequence[Array]) -> Planes:
        # In float32 these three steps would move 16-bit codes even with no water.
        dimming = np.sum(
            [each[:, : len(own)] @ own for each, own in zip(shares, curves, strict=True)], axis=0
        )
        return (merge @ (split @ planes * dimming.T)).astype(np.float32, order="C")

    return in_three_channels
