"""Numbers for the text of lessons, computed when they are shown.

A text asks for one as {name argument ...}, such as {volume srgb cielab}.
"""

import re
from collections.abc import Callable
from itertools import chain, repeat
from typing import Any

import numpy as np

from colorlab_gui.core import convert
from colorlab_gui.core.arrays import Array
from colorlab_gui.core.cache import cached
from colorlab_gui.core.diagrams import DIAGRAMS
from colorlab_gui.core.ellipses.mapping import MappedEllipses, map_ellipses
from colorlab_gui.core.ellipses.noise import CameraNoise
from colorlab_gui.core.ellipses.sets import ELLIPSE_SETS
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.illumination import constancy, folds
from colorlab_gui.core.photo.resampling import WORKING_SPACES, Resampling, resample
from colorlab_gui.core.registry import BUILT_IN, Catalogue, Registry
from colorlab_gui.core.solids.measures import measure
from colorlab_gui.core.solids.reach import reach
from colorlab_gui.core.solids.registry import SOLIDS, Solid, SolidOptions
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.core.spectra.curves import LIGHTS, REFLECTANCES, SENSORS, STANDARD_OBSERVER, Light
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.spectral_models import MODELS, VON_MISES
from colorlab_gui.core.spectral_models.base import Setting, SpectralModel
from colorlab_gui.core.underwater.accuracy import Trial
from colorlab_gui.core.underwater.conditions import Conditions
from colorlab_gui.core.underwater.medium import medium_of
from colorlab_gui.core.underwater.waters import JERLOV_TYPES, WATERS, Water
from colorlab_gui.core.uniformity import measures
from colorlab_gui.files.plain import Reference, Renames
from colorlab_gui.model.number_text import significant
from colorlab_gui.model.photo.comparison import pattern
from colorlab_gui.model.spectra.folds import random_fold_sets
from colorlab_gui.model.uniformity.scoreboard import Measure, score


def _macadam(space: Space) -> MappedEllipses:
    return map_ellipses(space, *ELLIPSE_SETS["macadam"].in_xyz(50))


def _spread(space: Space) -> str:
    areas = _macadam(space).semi_axes.prod(axis=1)
    return f"{areas.max() / areas.min():.0f}"


def _coverage(covering: Solid, covered: Solid, space: Space) -> str:
    return f"{measure([covering, covered], SolidOptions(), space).coverage[0, 1]:.0%}"


def _halved(space: Space) -> str:
    if space.id not in WORKING_SPACES:
        raise InputError(f"Pictures are resampled only in {', '.join(WORKING_SPACES)}.")
    result = resample(pattern("checkerboard"), Resampling(resize=0.5), space.id)
    return f"{round(255 * convert(result.colour_at(0, 0), 'linear-srgb', 'srgb')[1], 2):.0f}"


def _noise(counts: str) -> str:
    return f"{np.sqrt(CameraNoise().gain * abs(float(counts)) + CameraNoise().read_variance):.0f}"


def _constancy(model: SpectralModel) -> str:
    lights, sensor = constancy.light_set("planck").powers, SENSORS[STANDARD_OBSERVER]
    return (
        f"{constancy.constancy(model, lights, REFLECTANCES['vrhel'], sensor, Setting()).score:.0f}"
    )


def _fold_trial(light: Light) -> folds.FoldTrial:
    surfaces = REFLECTANCES["colorchecker"].spectra[list(folds.USUAL_PATCHES)]
    return folds.fold_trial(light.power, surfaces, folds.USUAL_OPENING, VON_MISES, Setting())


@cached
def _random_folds(light: Light) -> folds.RandomSets:
    return random_fold_sets(
        light, len(folds.USUAL_PATCHES), folds.USUAL_OPENING, VON_MISES, Setting()
    )


def _transmission(water: Water, nanometres: str, metres: str) -> str:
    share = np.interp(float(nanometres), WAVELENGTHS, water.transmission(abs(float(metres))))
    return f"{significant(100 * share, 2)}%"


def _water_error(method: str) -> str:
    waters, usual = [WATERS[each] for each in JERLOV_TYPES], Conditions()
    trial = Trial(usual.sensor, REFLECTANCES["vrhel"], waters)
    errors: dict[str, Callable[[], Array]] = {
        "spectral": trial.spectral,
        "banded": lambda: trial.banded(usual.edges),
        "channelwise": lambda: trial.channelwise(usual.coordinates),
    }
    return f"{errors[method]().mean():.2f}"


class Fact:
    """`registries` has those of its leading arguments; any further ones are passed as text."""

    def __init__(self, compute: Callable[..., str], *registries: Registry[Any]) -> None:
        self.compute, self.registries = cached(compute), registries


FACTS = {
    "volume": Fact(
        lambda solid, space: significant(solid.mesh(fine=True).volume(space), 3), SOLIDS, SPACES
    ),
    "coverage": Fact(_coverage, SOLIDS, SOLIDS, SPACES),
    "luminance": Fact(
        lambda primary: f"{convert(np.eye(3)['RGB'.index(primary)], 'srgb', 'xyz')[1]:.1%}"
    ),
    "U": Fact(lambda space: f"{score(Measure('U'), space):.1f}", SPACES),
    "H": Fact(lambda space: f"{score(Measure('H', CameraNoise()), space):.1f}", SPACES),
    "LU": Fact(lambda space: f"{_macadam(space).local_uniformity:.1f}", SPACES),
    "GU": Fact(lambda space: f"{_macadam(space).global_uniformity:.1f}", SPACES),
    "area-spread": Fact(_spread, SPACES),
    "longest-ellipse": Fact(lambda space: f"{_macadam(space).ratios.max():.1f}", SPACES),
    "bend": Fact(lambda space: f"{measures.bend(space, through_black=False):.1%}", SPACES),
    "noise": Fact(_noise),
    "reach": Fact(lambda model: f"{reach(model, Setting(), DIAGRAMS['xy']).share:.0%}", MODELS),
    "halved-checkerboard": Fact(_halved, SPACES),
    "constancy": Fact(_constancy, MODELS),
    "fold-error": Fact(lambda light: f"{_fold_trial(light).error:.1f}°", LIGHTS),
    "grey-world-error": Fact(lambda light: f"{_fold_trial(light).grey_world_error:.1f}°", LIGHTS),
    "random-fold-error": Fact(
        lambda light, percentile: (
            f"{np.percentile(_random_folds(light).errors, float(percentile)):.1f}°"
        ),
        LIGHTS,
    ),
    "random-grey-world-error": Fact(
        lambda light, percentile: (
            f"{np.percentile(_random_folds(light).grey_world_errors, float(percentile)):.1f}°"
        ),
        LIGHTS,
    ),
    "transmission": Fact(_transmission, WATERS),
    "visibility": Fact(lambda water: significant(medium_of(water).visibility, 2), WATERS),
    "water-error": Fact(_water_error),
}
# Braces that do not begin with a fact's name are left as they are.
_REQUEST = re.compile(rf"\{{({'|'.join(FACTS)})((?: [^\s{{}}]+)+)\}}")


def _arguments(request: re.Match[str]) -> list[tuple[Registry[Any] | None, str]]:
    registries = chain(FACTS[request[1]].registries, repeat(None))
    return list(zip(registries, request[2].split(), strict=False))


def fill_in(text: str, catalogue: Catalogue = BUILT_IN) -> str:
    def computed(request: re.Match[str]) -> str:
        values = [
            catalogue[registry][word] if registry else word
            for registry, word in _arguments(request)
        ]
        try:
            return FACTS[request[1]].compute(*values)
        except InputError:
            raise
        except (TypeError, ValueError, KeyError):
            raise InputError(f"The fact {request[0]} has the wrong arguments.") from None

    return _REQUEST.sub(computed, text)


def references_in(text: str) -> list[Reference]:
    """The entries that a text's facts are about."""
    arguments = (each for request in _REQUEST.finditer(text) for each in _arguments(request))
    return [(registry, word.casefold()) for registry, word in arguments if registry]


def renamed_in(text: str, renames: Renames) -> str:
    def renamed(request: re.Match[str]) -> str:
        words = (
            (registry and renames.get((registry, word.casefold()))) or word
            for registry, word in _arguments(request)
        )
        return f"{{{request[1]} {' '.join(words)}}}"

    return _REQUEST.sub(renamed, text)
