"""How often Find the light accepts an answer, and how often that is wrong.

python -m tests.benchmarks.light prints the table of docs/methods.md. Its lights and its seeds are not
those on which the limits were chosen.
"""

from dataclasses import replace

import numpy as np

from colorlab_gui.core.ellipses.noise import CameraNoise
from colorlab_gui.core.illumination.gloss import PLANE_SPACES
from colorlab_gui.core.progress import unwatched
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spectra.curves import LIGHTS
from colorlab_gui.core.spectral_models import smooth_model
from colorlab_gui.files.images import SAMPLES, SEABED
from colorlab_gui.model.photo.generated import generated_picture
from colorlab_gui.model.photo.light_search import _errors, find_light
from colorlab_gui.model.photo.strokes import Stroke
from colorlab_gui.model.pictures.photograph import PhotographState, load

TUNED_ON = {"A", "D65", "FL2", "LED-B3", "HP1", "FL11"}
WRONG_DEGREES = 3


def any_method(kind, chance):
    if kind == "folds":
        return smooth_model(chance.choice(["von-mises", "extended-gaussian"]))
    return SPACES["prolab" if chance.random() < 0.5 else chance.choice(PLANE_SPACES)]


def scribble(start, region, chance):
    return Stroke((tuple(start), tuple(start + chance.normal(0, 0.04, 2))), 0.04, region)


def on_photographs(kind, chance):
    for name in (each for each in SAMPLES if each != SEABED):
        pyramid = load(PhotographState(name), unwatched).pyramid
        size = np.array([pyramid.full.width, pyramid.full.height])
        for _ in range(200):
            starts = chance.uniform(0.05, 0.95, (chance.integers(2, 7), 2)) * size / size.max()
            strokes = [scribble(start, k, chance) for k, start in enumerate(starts, start=1)]
            yield find_light(pyramid, strokes, any_method(kind, chance)).correction is not None


def on_generated(kind, chance):
    """The ready regions, or careless strokes about them: accepted or not, regions, and degrees off."""
    for light in (each for each in LIGHTS if each.id not in TUNED_ON):
        for noise in (0, 0.5, 1, 2, 4, 10):
            made = generated_picture(kind, light, CameraNoise(), noise)
            for is_careless in (False, True) * 2:
                chosen = chance.choice(6, chance.integers(2, 7), replace=is_careless)
                strokes = [
                    replace(made.strokes[each], region=k) for k, each in enumerate(chosen, 1)
                ]
                if is_careless:
                    middles = (np.mean(each.points, axis=0) for each in strokes)
                    strokes = [
                        scribble(middle + chance.uniform(-0.08, 0.08, 2), k, chance)
                        for k, middle in enumerate(middles, start=1)
                    ]
                found = find_light(made.pyramid, strokes, any_method(kind, chance))
                error = (
                    max(_errors(made.light_xyz, found.estimate.xyz)) if found.estimate else np.inf
                )
                yield found.correction is not None, len(strokes), error


def figures(kind):
    chance = np.random.default_rng(2026)
    random = list(on_photographs(kind, chance))
    accepted, counts, errors = map(np.array, zip(*on_generated(kind, chance), strict=True))
    is_right = (errors <= WRONG_DEGREES) & (counts > 2)
    refused = (is_right & ~accepted).sum()
    return {
        "Accepted, of random strokes on the bundled photographs": f"{sum(random)} of {len(random)}",
        "Accepted, on generated pictures": f"{accepted.sum()} of {len(accepted)}",
        "Wrong, of those accepted": f"{(accepted & ~is_right).sum()}; worst {errors[accepted].max():.1f}°",
        "Refused, of right answers from three or more regions": f"{refused} of {is_right.sum()}",
    }


if __name__ == "__main__":
    planes, lines = figures("gloss"), figures("folds")
    print("| | Planes | Lines |\n|---|---|---|")
    for name in planes:
        print(f"| {name} | {planes[name]} | {lines[name]} |")
