"""A model's best fit to a measured spectrum."""

import numpy as np

from colorlab_gui.core.arrays import Array, Mask, join, ratio
from colorlab_gui.core.spectral_models.base import Setting, SpectralModel
from colorlab_gui.core.spectral_models.linear import LinearModel

# Steps along each side of the grid, starts taken from it, and the tolerance of each search.
_THOROUGH, _ROUGH = (41, 3, 1e-8), (21, 1, 1e-3)
_NUDGES = 1.5e-8 * np.eye(3)[:, 1:]


def least_squares_fit(
    model: SpectralModel, measured: Array, known: Mask, setting: Setting, *, is_draft: bool = False
) -> tuple[Array, Array]:
    """The natural parameters (3,) and the spectrum nearest to `measured` where it is known.

    `measured`, the mask `known` and the spectrum are all (wavelengths,). A draft may stop short
    of the best fit.
    """
    if isinstance(model, LinearModel):
        parameters = np.linalg.lstsq(model.basis(setting)[:, known].T, measured[known])[0]
        return parameters, model.spectrum(parameters, setting)
    from scipy.optimize import least_squares

    # The level is solved for, and the two shape parameters are searched along their sliders.
    form = model.canonical or model
    first, second = form.parameters[1:]

    def shaped(fractions: Array) -> tuple[Array, Array, Array]:
        values = join(
            0.0 if model.canonical else 1.0,
            first.along(fractions[..., 0]),
            second.along(fractions[..., 1]),
        )
        spectra = form.spectrum(values, setting)
        peaks = spectra[..., known].max(axis=-1, keepdims=True)
        shapes = ratio(spectra[..., known], peaks)
        levels = ratio(np.maximum(shapes @ measured[known], 0), (shapes**2).sum(axis=-1))[..., None]
        return values, ratio(levels, peaks), levels * shapes - measured[known]

    def slopes(fractions: Array) -> Array:
        """By forward differences, from one call."""
        misses = shaped(fractions + _NUDGES)[2]
        return (misses[1:] - misses[0]).T / _NUDGES.max()

    across, count, tolerance = _ROUGH if is_draft else _THOROUGH
    steps = np.linspace(0, 1, across)
    grid = join(steps, steps[:, None]).reshape(-1, 2)
    starts = grid[np.argsort((shaped(grid)[2] ** 2).sum(axis=1))[:count]]
    least = (-1 if first.low < 0 else 0, -1 if second.low < 0 or not model.canonical else 0)
    fits = [
        least_squares(
            lambda fractions: shaped(fractions)[2], start, slopes, (least, 2), ftol=tolerance
        )
        for start in starts
    ]
    values, level, _ = shaped(min(fits, key=lambda fit: fit.cost).x)
    spectrum = level * form.spectrum(values, setting)
    values[0] = -np.log(max(level[0], 1e-300)) if model.canonical else level[0]
    return (model.canonical.to_natural(values) if model.canonical else values), spectrum
