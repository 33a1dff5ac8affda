"""The halo: light that particles turn a little aside, spread over a reduced picture (Wells 1969).

The picture is cut into layers of range, each with its own kernel. What is finer than the reduced
picture's pixels counts as unspread. Beyond its edges the picture is taken as mirrored.
"""

import numpy as np

from colorlab_gui.core.arrays import Array, Indices
from colorlab_gui.core.underwater.bands import sampled
from colorlab_gui.core.underwater.medium import Medium
from colorlab_gui.core.underwater.phase import halo_transform, peak_transform
from colorlab_gui.core.underwater.sea import FARTHEST_METRES
from colorlab_gui.core.underwater.tables import LevelWeights, linear_weights

_SHAPE_NM = np.array(530)
_MOST_LAYERS, _LAYER_RATIO = 9, 1.5
# Nearer than so many scatterings there is no halo to speak of, and farther than so many lengths no light.
_FEWEST_SCATTERINGS, _MOST_LENGTHS = 0.02, 8.0


def _cosine_transform(values: Array, *, inverse: bool = False) -> Array:
    from scipy.fft import dctn, idctn

    return (idctn if inverse else dctn)(values, axes=(-2, -1), overwrite_x=True)


class Halo:
    """For a reduced picture of `shape`, whose pixels are `pixel_angle` radians wide.

    `metres` has the range of each level of its range map.
    """

    def __init__(
        self, medium: Medium, metres: Array, shape: tuple[int, int], pixel_angle: float
    ) -> None:
        self._metres, self._shape, self._pixel_angle = metres, shape, pixel_angle
        scattering = max(float(sampled(medium.particle_scattering, _SHAPE_NM)), 1e-9)
        subjects = metres[metres < FARTHEST_METRES]
        reach = _MOST_LENGTHS / medium.wide_attenuation.min()
        farthest = float(np.clip(subjects.max(initial=0), 1e-3, max(reach, metres.min())))
        nearest = min(max(metres.min(), _FEWEST_SCATTERINGS / scattering), farthest)
        count = 1 + int(np.ceil(np.log(farthest / nearest) / np.log(_LAYER_RATIO)))
        self._layers = np.geomspace(nearest, farthest, min(count, _MOST_LAYERS))
        self._scatterings = scattering * self._layers
        self._unspread = halo_transform(self._scatterings, peak_transform(1 / pixel_angle))

    def _memberships(self, metres: Array) -> Array:
        """(layers, n). Being linear in 1/r, they keep the weights of `_reaching` true."""
        return linear_weights(-1 / self._layers, -1 / np.maximum(metres, 1e-9))

    def _reaching(self, metres: Array) -> Array:
        """(layers, n): a layer's halo reaches what is nearer only in part, min(1, r/ρ)."""
        return np.minimum(metres / self._layers[:, None], 1)

    def _corrections(self, metres: Array) -> Array:
        """A surface between two layers would lose some of its own halo, and that would show as bands."""
        held = np.maximum(metres, self._layers[0])
        return 1 / (self._memberships(held) * self._reaching(held)).sum(axis=0)

    def unspread_share(self, metres: Array) -> Array:
        """The share (n,) of the halo from each range that stays within a reduced pixel."""
        return self._unspread @ self._memberships(metres)

    def _transforms(self) -> list[Array]:
        down, across = (np.arange(side) / (2 * side * self._pixel_angle) for side in self._shape)
        kept = peak_transform(np.hypot(down[:, None], across))
        pairs = zip(self._scatterings, self._unspread, strict=True)
        return [(halo_transform(count, kept) - own).astype(np.float32) for count, own in pairs]

    def spread(self, sources: Array, levels: Indices) -> tuple[Array, LevelWeights]:
        """Sources (3, rows, columns) at their levels, as they reach a pixel at each layer's range.

        The result is (rows, columns, layers, 3), with the weights that interpolate it by level.
        """
        memberships = self._memberships(self._metres).astype(np.float32)
        blurred = np.empty((len(self._layers), *sources.shape), np.float32)
        for layer, shares, transform in zip(blurred, memberships, self._transforms(), strict=True):
            waves = _cosine_transform(sources * shares[levels]) * transform
            layer[:] = _cosine_transform(waves, inverse=True)
        factors = self._corrections(self._metres) * self._reaching(self._metres)[0]
        reached = np.tensordot(blurred, self._reaching(self._layers).astype(np.float32), (0, 0))
        return (
            np.moveaxis(reached, 0, -1).copy(),
            LevelWeights.between(self._layers, self._metres, factors),
        )

    def gathered(self, place: Array, level: int, levels: Indices) -> Array:
        """The share of each source (rows, columns) that reaches one pixel, which has this level.

        `place` is its row and column in the reduced picture, between whose pixels it may lie.
        """
        down, across = (linear_weights(np.arange(n), place[[k]]) for k, n in enumerate(self._shape))
        waves, own = _cosine_transform(down * across.T), self._metres[[level]]
        weights = self._memberships(self._metres) * self._reaching(own) * self._corrections(own)
        kernels = [_cosine_transform(waves * each, inverse=True) for each in self._transforms()]
        return (np.array(kernels) * weights[:, levels]).sum(axis=0)
