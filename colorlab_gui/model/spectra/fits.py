"""Every model's best fit to one measured spectrum."""

from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.cache import cached
from colorlab_gui.core.progress import Progress, tracked, unwatched
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.spectra.viewing import FITTING_RANGE
from colorlab_gui.core.spectral_models import MODELS
from colorlab_gui.core.spectral_models.base import Setting, SpectralModel
from colorlab_gui.core.spectral_models.fitting import least_squares_fit
from colorlab_gui.model.probe.sample import Sample, difference
from colorlab_gui.model.spectra.model_spectrum import sample_of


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


@cached
def _fit(
    model: SpectralModel, measured: bytes, known: bytes, setting: Setting, is_draft: bool
) -> tuple[Array, Array]:
    return least_squares_fit(
        model, np.frombuffer(measured), np.frombuffer(known, bool), setting, is_draft=is_draft
    )


def fit_all(
    name: str,
    measured: Array,
    range_nm: tuple[float, float],
    setting: Setting,
    is_draft: bool = False,
    progress: Progress = unwatched,
) -> Fits:
    known = FITTING_RANGE & (range_nm[0] <= WAVELENGTHS) & (range_nm[1] >= WAVELENGTHS)
    colour, content = sample_of(measured, setting.viewing, name), measured.astype(float).tobytes()

    def fit(model: SpectralModel) -> ModelFit:
        is_rough = is_draft and "visible" in model.uses  # the others' exact fits are cached
        parameters, spectrum = _fit(
            model, content, known.tobytes(), setting.as_used_by(model), is_rough
        )
        fitted = sample_of(spectrum, setting.viewing, f"{model.name} fit")
        rms = float(np.sqrt(np.mean((spectrum - measured)[known] ** 2)))
        return ModelFit(model, parameters, spectrum, fitted, rms, difference(colour, fitted))

    return Fits(
        np.where(known, measured, np.nan),
        colour,
        [fit(model) for model in tracked(list(MODELS), progress)],
    )
