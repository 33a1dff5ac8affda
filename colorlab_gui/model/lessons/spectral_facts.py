"""The numbers of spectral models and of water."""

from collections.abc import Callable

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.cache import cached
from colorlab_gui.core.diagrams import DIAGRAMS
from colorlab_gui.core.illumination import constancy, folds
from colorlab_gui.core.progress import unwatched
from colorlab_gui.core.solids.reach import reach
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.core.spectra.curves import LIGHTS, REFLECTANCES, SENSORS, Light
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.spectral_models import MODELS, smooth_model
from colorlab_gui.core.spectral_models.base import Setting, SpectralModel
from colorlab_gui.core.underwater.accuracy import Trial
from colorlab_gui.core.underwater.conditions import Conditions
from colorlab_gui.core.underwater.medium import medium_of
from colorlab_gui.core.underwater.waters import JERLOV_TYPES, WATERS, Water
from colorlab_gui.model.lessons.fact import Fact, Stage
from colorlab_gui.model.number_text import percentage, significant
from colorlab_gui.model.spectra.folds import fold_study, random_fold_sets
from colorlab_gui.model.spectra.state import ConstancyChoices
from colorlab_gui.model.underwater.checker import checker
from colorlab_gui.model.underwater.explanation import contrasts
from colorlab_gui.model.underwater.fading import fading
from colorlab_gui.model.underwater.shrunken_solid import shrunken_solid

_random_fold_sets = cached(random_fold_sets)


def _setting(stage: Stage) -> Setting:
    return stage.scene.spectra.conditions.setting(stage.catalogue)


def _reach(stage: Stage, model: SpectralModel) -> str:
    return f"{reach(model, _setting(stage), DIAGRAMS[stage.scene.spectra.diagram]).share:.0%}"


def _constancy(stage: Stage, model: SpectralModel) -> str:
    """Of the table's first row."""
    chosen, usual, catalogue = stage.scene.spectra.constancy, ConstancyChoices(), stage.catalogue
    lights = constancy.light_set((chosen.light_sets or usual.light_sets)[0], catalogue[LIGHTS])
    surfaces = catalogue[REFLECTANCES][(chosen.reflectances or usual.reflectances)[0]]
    sensor = catalogue[SENSORS][(chosen.sensors or usual.sensors)[0]]
    return f"{constancy.constancy(model, lights.powers, surfaces, sensor, Setting()).score:.1f}"


def _fold_trial(stage: Stage, light: Light) -> folds.FoldTrial:
    chosen = stage.scene.spectra.folds
    patches, model = sorted(set(chosen.patches)), smooth_model(chosen.model)
    trial = fold_study(light, patches, chosen.opening, model, _setting(stage)).trial
    assert trial
    return trial


def _random_error(kind: str) -> Fact:
    def percentile(stage: Stage, light: Light, rank: str) -> str:
        chosen = stage.scene.spectra.folds
        size, model = len(set(chosen.patches)), smooth_model(chosen.model)
        sets = _random_fold_sets(light, size, chosen.opening, model, _setting(stage))
        return f"{np.percentile(getattr(sets, kind), float(rank)):.1f}°"

    return Fact(percentile, LIGHTS)


def _transmission(_stage: Stage, water: Water, nanometres: str, metres: str) -> str:
    share = np.interp(float(nanometres), WAVELENGTHS, water.transmission(abs(float(metres))))
    return f"{significant(100 * share, 2)}%"


def _water_error(_stage: Stage, method: str) -> str:
    waters, usual = [WATERS[each] for each in JERLOV_TYPES], Conditions()
    trial = Trial(usual.sensor, REFLECTANCES["vrhel"], waters)
    errors: dict[str, Callable[[], Array]] = {
        "spectral": trial.spectral,
        "banded": lambda: trial.banded(usual.edges),
        "channelwise": lambda: trial.channelwise(usual.coordinates),
    }
    return f"{errors[method]().mean():.2f}"


def _conditions(stage: Stage) -> Conditions:
    return stage.scene.underwater.conditions.resolved(stage.catalogue)


def _passed(stage: Stage, nanometres: str) -> str:
    (own,) = fading(_conditions(stage), [])
    return percentage(float(np.interp(float(nanometres), WAVELENGTHS, own.transmission)))


def _volume_left(stage: Stage, space: Space) -> str:
    return f"{significant(100 * shrunken_solid(_conditions(stage), space).share, 3)}%"


def _lost_at(stage: Stage, optics: str) -> str:
    return significant(contrasts(_conditions(stage), unwatched).visibilities[optics], 2)


SPECTRAL_FACTS = {
    "reach": Fact(_reach, MODELS),
    "constancy": Fact(_constancy, MODELS),
    "fold-error": Fact(lambda stage, light: f"{_fold_trial(stage, light).error:.1f}°", LIGHTS),
    "grey-world-error": Fact(
        lambda stage, light: f"{_fold_trial(stage, light).grey_world_error:.1f}°", LIGHTS
    ),
    "random-fold-error": _random_error("errors"),
    "random-grey-world-error": _random_error("grey_world_errors"),
    "transmission": Fact(_transmission, WATERS),
    "visibility": Fact(lambda _, water: significant(medium_of(water).visibility, 2), WATERS),
    "water-error": Fact(_water_error),
    "passed": Fact(_passed),
    "lost-at": Fact(_lost_at),
    "volume-left": Fact(_volume_left, SPACES),
    "chart-error": Fact(
        lambda stage, method: f"{checker(_conditions(stage)).errors[method].mean():.2f}"
    ),
}
