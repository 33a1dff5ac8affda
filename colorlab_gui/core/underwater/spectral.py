"""The spectral method: lift a colour to its von Mises reflectance, attenuate it, integrate.

The result scales with intensity, so it depends on chromaticity alone. For images, each cell of a
chromaticity grid stores the method's derivative there: a 3 × 3 matrix that is exact at the cell's
centre, right to first order around it, and the identity where there is no water.
"""

import numpy as np

from colorlab_gui.core.arrays import Array, Indices, join, ratio
from colorlab_gui.core.cache import cached
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.spectra.viewing import Viewing
from colorlab_gui.core.spectral_models import VON_MISES
from colorlab_gui.core.spectral_models.base import Setting, peaked_at_one
from colorlab_gui.core.underwater.bands import to_bands, to_wavelengths

CELLS_ACROSS = 160
# Sharper spectra are nearly lines: their three degrees of freedom cannot be told apart.
_SHARPEST = 400.0
_PARTS = 16


def solve_directly(xyz: Array, seen: Viewing, transmissions: Array) -> Array:
    """Colours (n, 3) through transmissions (..., wavelengths), as (..., n, 3); NaN if unreached.

    The colours are XYZ in and out, with Y = 1 for white in air.
    """
    match = VON_MISES.invert(xyz, Setting(seen))
    spectra = np.where(match.found[:, None], match.spectra, np.nan)
    return spectra @ np.swapaxes(seen.weights * transmissions[..., None, :], -1, -2)


class ChromaticityTable:
    """Von Mises spectra over a 160 × 160 grid of chromaticities.

    Its axes are the first two of a sensor's responses, divided by the sum of all three.
    """

    def __init__(self, seen: Viewing) -> None:
        setting = Setting(seen)
        steps = (np.arange(CELLS_ACROSS) + 0.5) / CELLS_ACROSS
        centres = join(steps, steps[:, None], 1 - steps - steps[:, None]).reshape(-1, 3)
        candidates = np.flatnonzero(_inside_locus(centres, seen.response_weights))
        to_xyz = np.linalg.inv(seen.to_responses)
        # In parts, since each step on all the spectra at once would take another 50 MB.
        parts = np.array_split(centres[candidates] @ to_xyz.T, _PARTS)
        solutions = [VON_MISES.solve(part, setting) for part in parts]
        canonical, found = map(np.concatenate, zip(*solutions, strict=True))
        found &= np.hypot(*canonical[:, 1:].T) < _SHARPEST
        self._solved = candidates[found]

        self._seen_wavelengths = seen.response_weights.any(axis=0)
        basis = VON_MISES.canonical.basis(setting)[:, self._seen_wavelengths]
        self._spectra = -canonical[found, 1:] @ basis[1:]
        for rows in np.array_split(self._spectra, _PARTS):
            rows[:] = peaked_at_one(rows)
            rows[rows <= 1e-15] = 0
        self._basis, self._weights = basis, seen.response_weights[:, self._seen_wavelengths]
        self._moments = (seen.response_weights[:, None, self._seen_wavelengths] * basis).reshape(
            9, -1
        )
        in_air = (self._spectra @ self._moments.T).reshape(-1, 3, 3)
        self._responses_in_air, self._lift = in_air[..., 0], np.linalg.inv(in_air)
        self._nearest = _nearest_solved(self._solved)

    def matrices(self, transmission: Array) -> Array:
        """For every cell, the matrix on the sensor's responses, shaped (cells, 3, 3).

        `transmission` (wavelengths,) is on 0–1, and `colour_maps.cells_of` gives a pixel's cell.
        """
        attenuated = self._moments * transmission[self._seen_wavelengths]
        in_water = (self._spectra @ attenuated.T).reshape(-1, 3, 3)
        # No spectrum has the colour of an unsolved cell; it dims as the nearest real colour does.
        dimming = ratio(in_water[..., 0], self._responses_in_air)
        matrices = dimming[self._nearest][..., None] * np.eye(3)
        matrices[self._solved] = in_water @ self._lift
        return matrices

    def in_bands(self) -> Array:
        """For every cell, the bands of the spectrum for each unit response, shaped (cells, 3, bands).

        The bands give the responses back exactly.
        """
        weights = self._weights @ to_wavelengths()[:, self._seen_wavelengths].T
        fit = to_bands(WAVELENGTHS[self._seen_wavelengths])
        shapes = np.stack([self._spectra @ (row[:, None] * fit) for row in self._basis], axis=1)
        # No spectrum has the colour of an unsolved cell; it starts from the nearest real colour's.
        plain = shapes[:, 0] / self._responses_in_air.sum(axis=1, keepdims=True)
        lifts = np.repeat(plain[self._nearest, None], 3, axis=1)
        lifts[self._solved] = self._lift.mT @ shapes
        smooth = self._basis @ fit
        lifts += (np.eye(3) - lifts @ weights.T) @ np.linalg.solve(smooth @ weights.T, smooth)
        return lifts


def _inside_locus(centres: Array, weights: Array) -> np.ndarray:
    """A quick test against the locus's support lines, which spares hopeless solves."""
    used = weights[:, weights.any(axis=0)]
    angles = np.linspace(0, 2 * np.pi, 180, endpoint=False)
    directions = np.array([np.cos(angles), np.sin(angles)])
    limits = ((used[:2] / used.sum(axis=0)).T @ directions).max(axis=0)
    within = [
        (part[:, :2] @ directions < limits).all(axis=1) for part in np.array_split(centres, _PARTS)
    ]
    return np.concatenate(within) & (centres[:, 2] > 1e-9)


def _nearest_solved(solved: Indices) -> Indices:
    """For each cell, the position in `solved` of a nearest one, by growing the solved region."""
    nearest = np.full(CELLS_ACROSS**2, -1)
    nearest[solved] = np.arange(len(solved))
    grid = nearest.reshape(CELLS_ACROSS, CELLS_ACROSS)
    while grid.min() < 0 <= grid.max():
        for view in (grid, grid.T, grid[::-1], grid.T[::-1]):
            view[1:] = np.where(view[1:] < 0, view[:-1], view[1:])
    return nearest


@cached
def chromaticity_table(seen: Viewing) -> ChromaticityTable:
    """The table for a light and a sensor, solved once and then cached."""
    return ChromaticityTable(seen)
