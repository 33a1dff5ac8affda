"""Every model's spectrum for one colour, and every model's best fit to one spectrum."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from colorlab_gui.core.arrays import Array, Mask, join, ratio
from colorlab_gui.core.models import MODELS, VON_MISES
from colorlab_gui.core.models.linear import LinearModel
from colorlab_gui.core.models.model import Match, Setting, SpectralModel
from colorlab_gui.core.models.showcase import flaws, sample_of
from colorlab_gui.core.probe import Sample, difference
from colorlab_gui.core.progress import Progress, tracked, unwatched
from colorlab_gui.core.spectra.catalogue import LIGHTS
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.spectra.viewing import FITTING_RANGE, viewing_of
from colorlab_gui.core.tiles import in_parallel

_GRID_STEPS, _STARTS = 41, 3


@dataclass(frozen=True, eq=False)
class Metamer:
    """`colours` are under the first light and the second. `shift` is from von Mises's, there."""

    model: SpectralModel
    spectrum: Array | None
    parameters: Array
    flaws: str = ""
    colours: tuple[Sample, ...] = ()
    shift: float = np.nan


@lru_cache(maxsize=32)
def _match(model: SpectralModel, xyz: tuple[float, ...], setting: Setting) -> Match:
    return model.invert(np.array([xyz]), setting)


def metamers(
    colour: Sample, setting: Setting, second_light: str, progress: Progress = unwatched
) -> list[Metamer]:
    second = viewing_of(LIGHTS[second_light], setting.viewing.sensor)
    xyz = tuple(colour.under(setting.viewing.white))
    smooth = _match(VON_MISES, xyz, setting.as_used_by(VON_MISES))
    reference = sample_of(smooth.spectra[0], second, "") if smooth.found[0] else None
    results = []
    for model in tracked(list(MODELS), progress):
        (parameters,), (spectrum,), (found,) = _match(model, xyz, setting.as_used_by(model))
        if not found:
            results.append(Metamer(model, None, parameters))
            continue
        colours = tuple(
            sample_of(spectrum, seen, f"{model.name} spectrum")
            for seen in (setting.viewing, second)
        )
        shift = difference(reference, colours[1]) if reference else np.nan
        results.append(Metamer(model, spectrum, parameters, flaws(spectrum), colours, shift))
    return results


def least_squares_fit(
    model: SpectralModel, measured: Array, known: Mask, setting: Setting
) -> tuple[Array, Array]:
    """The natural parameters and the spectrum that are nearest to `measured` where it is known."""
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

    steps = np.linspace(0, 1, _GRID_STEPS)
    grid = join(steps, steps[:, None]).reshape(-1, 2)
    starts = grid[np.argsort((shaped(grid)[2] ** 2).sum(axis=1))[:_STARTS]]
    least = (-1 if first.low < 0 else 0, -1 if second.low < 0 or not model.canonical else 0)
    fits = [
        least_squares(lambda fractions: shaped(fractions)[2], start, bounds=(least, 2))
        for start in starts
    ]
    values, level, _ = shaped(min(fits, key=lambda fit: fit.cost).x)
    spectrum = level * form.spectrum(values, setting)
    values[0] = -np.log(max(level[0], 1e-300)) if model.canonical else level[0]
    return (model.canonical.to_natural(values) if model.canonical else values), spectrum


@dataclass(frozen=True, eq=False)
class ModelFit:
    model: SpectralModel
    parameters: Array
    spectrum: Array
    colour: Sample
    rms: float
    delta_e: float


@dataclass(frozen=True, eq=False)
class Fits:
    """`measured` is NaN outside the range that was fitted."""

    measured: Array
    colour: Sample
    fits: list[ModelFit]


@lru_cache(maxsize=32)
def _fit(
    model: SpectralModel, measured: bytes, known: bytes, setting: Setting
) -> tuple[Array, Array]:
    return least_squares_fit(model, np.frombuffer(measured), np.frombuffer(known, bool), setting)


def fit_all(
    name: str,
    measured: Array,
    range_nm: tuple[float, float],
    setting: Setting,
    progress: Progress = unwatched,
) -> Fits:
    known = FITTING_RANGE & (range_nm[0] <= WAVELENGTHS) & (range_nm[1] >= WAVELENGTHS)
    colour, content = sample_of(measured, setting.viewing, name), measured.astype(float).tobytes()

    def fit(model: SpectralModel) -> ModelFit:
        parameters, spectrum = _fit(model, content, known.tobytes(), setting.as_used_by(model))
        fitted = sample_of(spectrum, setting.viewing, f"{model.name} fit")
        rms = float(np.sqrt(np.mean((spectrum - measured)[known] ** 2)))
        return ModelFit(model, parameters, spectrum, fitted, rms, difference(colour, fitted))

    return Fits(np.where(known, measured, np.nan), colour, in_parallel(fit, list(MODELS), progress))
