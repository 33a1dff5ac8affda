"""The band edges that give the banded model its largest body."""

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.geometry.cubes import outer_faces
from colorlab_gui.core.geometry.triangles import signed_volumes
from colorlab_gui.core.progress import Progress, tracked, unwatched
from colorlab_gui.core.spaces.rgb import decode_srgb
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.spectra.viewing import Viewing
from colorlab_gui.core.spectral_models.edges import LOWER_EDGES, UPPER_EDGES, EdgeSearch

# Linear and projective spaces keep the faces flat, so there any number of steps is exact.
_CUBE_STEPS = 6


def band_sums(curves: Array, lower: Array | float, upper: Array | float) -> Array:
    """Each curve's sum over each band, shaped (..., curves, bands), for whole arrays of edges.

    `curves` is (curves, wavelengths). The edges are in nm and broadcast to (...); each belongs to
    the band above it.
    """
    below = (np.cumsum(curves, axis=1) - curves).T
    first, second = (
        below[np.searchsorted(WAVELENGTHS, edge)] for edge in np.broadcast_arrays(lower, upper)
    )
    return np.stack([first, second - first, curves.sum(axis=1) - second], axis=-1)


def largest_banded_body(seen: Viewing, space: Space, progress: Progress = unwatched) -> EdgeSearch:
    """The body's volume, in the space's units cubed, for every pair of edges, to the nanometre.

    The lower edge runs over 440–540 nm and the upper over 520–640 nm. The best pair depends on the
    space.
    """
    codes, faces, _ = outer_faces(3, _CUBE_STEPS)
    amounts = decode_srgb(codes / _CUBE_STEPS)
    volumes = np.empty((len(UPPER_EDGES), len(LOWER_EDGES)))
    for index in tracked(range(len(UPPER_EDGES)), progress):
        xyz = amounts @ np.swapaxes(band_sums(seen.weights, LOWER_EDGES, UPPER_EDGES[index]), 1, 2)
        volumes[index] = np.abs(signed_volumes(space.cartesian.from_xyz(xyz, seen.white), faces))
    volumes[UPPER_EDGES[:, None] <= LOWER_EDGES] = np.nan
    row, column = np.unravel_index(np.nanargmax(volumes), volumes.shape)
    best = float(LOWER_EDGES[column]), float(UPPER_EDGES[row])
    return EdgeSearch(LOWER_EDGES, UPPER_EDGES, volumes, best, float(volumes[row, column]))
