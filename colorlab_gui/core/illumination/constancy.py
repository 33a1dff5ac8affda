"""Colour constancy with a known light, by dividing spectra that a model recovers.

The experiment is that of Nikolaev, Konovalenko and Nikolaev 2022, doi:10.31857/S0235009222020056.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from colorlab_gui.core.arrays import Array, ratio
from colorlab_gui.core.content import ByContent
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.progress import Progress, stage, tracked, unwatched
from colorlab_gui.core.registry import Registry
from colorlab_gui.core.spectra.curves import LIGHTS, Light, ReflectanceSet, Sensor
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.spectra.temperature import black_body
from colorlab_gui.core.spectra.viewing import viewing_of
from colorlab_gui.core.spectral_models import MODELS
from colorlab_gui.core.spectral_models.base import Setting, SpectralModel, peaked_at_one
from colorlab_gui.core.spectral_models.exponential import ExponentialModel
from colorlab_gui.core.spectral_models.sensors import CLOSED_FORM

LIGHT_SETS = {
    "planck": "Planck, 2,000–30,000 K",
    "daylight": "CIE daylights",
    "fluorescent": "CIE fluorescent",
    "led": "CIE LEDs",
    "imported": "My lights",
}
USUAL_MODELS = ("closed-form", "extended-gaussian", "von-mises", "banded", "lee")
_PREFIXES = {"daylight": "D", "fluorescent": "FL", "led": "LED"}
_TO_PLANE = np.array([[-1, -1, 2] / np.array(3 * np.sqrt(2)), [1, -1, 0] / np.sqrt(6)])
_MOST_SURFACES = 2000


def constancy_models() -> dict[str, SpectralModel]:
    """The models that can be scored, by id.

    The plain Gaussian is left out: a quotient of two peaks need not be one.
    """
    return {model.id: model for model in (CLOSED_FORM, *MODELS) if model.id != "gaussian"}


@dataclass(frozen=True, eq=False)
class LightSet(ByContent):
    """`powers` is (lights, wavelengths), each with a peak of 1."""

    id: str
    powers: Array


def light_set(set_id: str, lights: Registry[Light] = LIGHTS) -> LightSet:
    """One of `LIGHT_SETS`; "imported" is those of `lights` that are not built in.

    "planck" is 11 black bodies, evenly spaced in mireds from 30,000 K down to 2,000 K.
    """
    if set_id == "planck":
        powers = black_body(1e6 / np.linspace(1e6 / 30_000, 1e6 / 2000, 11))
    elif set_id == "imported":
        powers = np.array([light.power for light in lights if light.id not in LIGHTS])
    else:
        powers = np.array([each.power for each in LIGHTS if each.id.startswith(_PREFIXES[set_id])])
    powers = powers.reshape(-1, len(WAVELENGTHS))
    return LightSet(set_id, powers / powers.max(axis=1, keepdims=True))


def plane_chromaticity(responses: Array) -> Array:
    """The paper's (α, β), shaped (..., 2), of responses (..., 3) taken at unit length (eq. 28)."""
    return ratio(responses, np.linalg.norm(responses, axis=-1, keepdims=True)) @ _TO_PLANE.T


@dataclass(frozen=True, eq=False)
class Constancy:
    """Errors of chromaticity, as distances in (α, β), shaped (lights, surfaces).

    Where the model has no spectrum for a colour, it does nothing; `unreached` is the share of such
    cases, on 0–1.
    """

    nothing_errors: Array
    model_errors: Array
    unreached: float

    @property
    def score(self) -> float:
        """The mean error of doing nothing over the model's mean error; above 1 the model helps."""
        return float(ratio(self.nothing_errors.mean(), self.model_errors.mean(), np.inf))


def constancy(
    model: SpectralModel,
    lights: Array,
    reflectances: ReflectanceSet,
    sensor: Sensor,
    setting: Setting,
    progress: Progress = unwatched,
) -> Constancy:
    """How well a model predicts each surface's chromaticity under the equal-energy light (eq. 27).

    The model is given the colour of each of `lights` (n, wavelengths), and the surface's colour
    under it. Only the first 2,000 surfaces are used.
    """
    seen = viewing_of(LIGHTS["E"], sensor)
    setting, surfaces = replace(setting, viewing=seen), reflectances.spectra[:_MOST_SURFACES]
    weights = seen.response_weights / seen.response_weights.sum(axis=1, keepdims=True)
    truth = plane_chromaticity(surfaces @ weights.T)
    nothing_errors, model_errors, reached = [], [], []
    for light in tracked(list(lights), progress):
        spectra = np.vstack([light, light * surfaces])
        if isinstance(model, ExponentialModel):
            canonical, found = model.solve(seen.xyz(spectra), setting)
            recovered = peaked_at_one(
                (canonical[0] - canonical[1:]) @ model.canonical.basis(setting)
            )
        else:
            _, matched, found = model.invert(seen.xyz(spectra), setting)
            recovered = ratio(matched[1:], np.where(np.abs(matched[0]) > 1e-30, matched[0], 0))
        untouched, found = plane_chromaticity(spectra[1:] @ weights.T), found[0] & found[1:]
        predicted = np.where(found[:, None], plane_chromaticity(recovered @ weights.T), untouched)
        nothing_errors.append(np.linalg.norm(untouched - truth, axis=1))
        model_errors.append(np.linalg.norm(predicted - truth, axis=1))
        reached.append(found)
    return Constancy(np.array(nothing_errors), np.array(model_errors), 1 - float(np.mean(reached)))


@dataclass(frozen=True, eq=False)
class ConstancyRow:
    """Each model's errors for one set of lights, one set of surfaces and one sensor."""

    light_set: LightSet
    reflectances: ReflectanceSet
    sensor: Sensor
    results: dict[SpectralModel, Constancy]


def constancy_table(
    light_sets: Sequence[LightSet],
    reflectance_sets: Sequence[ReflectanceSet],
    sensors: Sequence[Sensor],
    models: Sequence[SpectralModel],
    setting: Setting,
    progress: Progress = unwatched,
) -> list[ConstancyRow]:
    """`constancy` of each model, in one row for each sensor, set of lights and set of surfaces."""
    if not all(len(each.powers) for each in light_sets):
        raise InputError("You have imported no lights yet.")
    rows = [
        ConstancyRow(each, surfaces, sensor, {})
        for sensor in sensors
        for each in light_sets
        for surfaces in reflectance_sets
    ]
    cells = [(row, model) for row in rows for model in models]
    for index, (row, model) in enumerate(cells):
        step = stage(progress, index / len(cells), (index + 1) / len(cells))
        row.results[model] = constancy(
            model, row.light_set.powers, row.reflectances, row.sensor, setting, step
        )
    return rows
