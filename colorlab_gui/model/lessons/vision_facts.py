"""The numbers of the Vision workspace."""

from dataclasses import replace

import numpy as np

from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spectra.curves import LIGHTS
from colorlab_gui.core.vision.matching import matching_amounts, towards_xyz
from colorlab_gui.model.lessons.fact import Fact, Stage
from colorlab_gui.model.number_text import signed
from colorlab_gui.model.vision.adaptation import adapted_charts
from colorlab_gui.model.vision.deficiency import seen_palette, seen_solid
from colorlab_gui.model.vision.metamers import metamer_pair


def _cone(stage: Stage, name: str) -> str:
    responses = stage.scene.vision.eye.sight(stage.catalogue).responses
    return f"{100 * responses[list('LMS').index(name)]:.0f}"


def _mismatch(stage: Stage, lamp: str) -> str:
    chosen, lights = stage.scene.vision.metamers, stage.catalogue[LIGHTS]
    first, second = lights[chosen.first], lights[chosen.second]
    pair = metamer_pair(chosen.surface, first, second, chosen.unlikeness)
    return f"{pair.differences[['first', 'second'].index(lamp)]:.1f}"


def _amount(stage: Stage, name: str) -> str:
    """A capital is a lamp's amount, or X, Y or Z; a small letter is its share of the three."""
    is_xyz, channel = divmod(list("RGBXYZ").index(name.upper()), 3)
    amounts = towards_xyz(is_xyz) @ matching_amounts(stage.scene.vision.matching.nanometres)
    if name.isupper():
        return signed(100 * amounts[channel], 1)
    return signed(amounts[channel] / amounts.sum(), 2)


def _adaptation_error(stage: Stage, method: str) -> str:
    chosen = stage.scene.vision.adaptation
    charts = list(adapted_charts(chosen.light.resolved(stage.catalogue), chosen).values())
    return f"{charts[1 + ['none', 'von-kries', 'bradford'].index(method)].error:.1f}"


def _confused(stage: Stage, what: str) -> str:
    scene = stage.scene
    if (pair := seen_palette(scene.probe.palette, scene.vision.deficiency).nearest) is None:
        return "none"
    words = {"pair": "{} and {}", "seen": "{2:.1f}", "typical": "{3:.1f}"}
    return words[what].format(*pair)


def _stored(stage: Stage, percent: str) -> str:
    return (
        f"{replace(stage.scene.vision.gamma, light=np.clip(float(percent) / 100, 0, 1)).number:.0f}"
    )


VISION_FACTS = {
    "cone": Fact(_cone),
    "mismatch": Fact(_mismatch),
    "amount": Fact(_amount),
    "adaptation-error": Fact(_adaptation_error),
    "stored": Fact(_stored),
    "confused": Fact(_confused),
    "volume-seen": Fact(
        lambda stage, space: f"{seen_solid(stage.scene.vision.deficiency, space).share:.0%}", SPACES
    ),
}
