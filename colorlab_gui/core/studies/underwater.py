"""Studies of the underwater methods' accuracy."""

import numpy as np

from colorlab_gui.core.registry import Catalogue
from colorlab_gui.core.spectra.curves import REFLECTANCES, SENSORS, STANDARD_OBSERVER
from colorlab_gui.core.studies.study import Study, Values
from colorlab_gui.core.underwater.accuracy import Trial, search_edges
from colorlab_gui.core.underwater.bands import sampled
from colorlab_gui.core.underwater.conditions import OPTICS, Conditions
from colorlab_gui.core.underwater.contrast import vanishing_distance
from colorlab_gui.core.underwater.medium import FAINTEST_CONTRAST
from colorlab_gui.core.underwater.reference import Target, monte_carlo
from colorlab_gui.core.underwater.waters import JERLOV_TYPES, WATERS

PAPERS_EDGES = {
    "canon-500d": (494.0, 568.0),
    "nikon-d90": (498.0, 571.0),
    "cie-1964": (488.0, 560.0),
}


def _trial(catalogue: Catalogue, sensor_id: str, set_id: str) -> Trial:
    return Trial(
        catalogue[SENSORS][sensor_id],
        catalogue[REFLECTANCES][set_id],
        [WATERS[each] for each in JERLOV_TYPES],
    )


def _papers_trials(catalogue: Catalogue) -> list[Trial]:
    return [
        _trial(catalogue, each, "sfu-krinov")
        for each in PAPERS_EDGES
        if each in catalogue[SENSORS] and "sfu-krinov" in catalogue[REFLECTANCES]
    ]


def _underwater(catalogue: Catalogue) -> Values:
    for trial in _papers_trials(catalogue):
        sensor = trial.sensor.id
        for method, errors in (
            ("banded", trial.banded(PAPERS_EDGES[sensor])),
            ("channelwise", trial.channelwise()),
            ("spectral", trial.spectral()),
        ):
            yield f"{sensor}/{method}/all", errors.mean()
            yield from (
                (f"{sensor}/{method}/{water}", error)
                for water, error in zip(JERLOV_TYPES, errors, strict=True)
            )


def _band_search(catalogue: Catalogue) -> Values:
    for trial in _papers_trials(catalogue):
        search = search_edges(trial)
        yield from zip(
            (f"{trial.sensor.id}/{part}" for part in ("lower", "upper", "error")),
            (*search.best, search.best_value),
            strict=True,
        )


def _methods(catalogue: Catalogue) -> Values:
    for set_id in (
        each
        for each in ("krinov", "vrhel", "nickerson", "sfu-krinov")
        if each in catalogue[REFLECTANCES]
    ):
        trial = _trial(catalogue, STANDARD_OBSERVER, set_id)
        for coordinates in ("xyz", "linear-srgb"):
            yield f"{set_id}/channelwise-{coordinates}", trial.channelwise(coordinates).mean()
        for lower, upper in ((488, 560), (500, 578)):
            yield f"{set_id}/banded-{lower}-{upper}", trial.banded((lower, upper)).mean()
        yield f"{set_id}/spectral", trial.spectral().mean()


def _target_id(target: Target) -> str:
    subject = f"open-water/{target.pitch:g}deg"
    if target.radius:
        subject = f"{'grey' if target.reflectance else 'black'}-disc-{target.radius:g}deg/{target.metres:g}m"
    return f"{target.water}/{subject}"


def _monte_carlo_figures() -> dict[str, float]:
    return {
        f"{_target_id(target)}/{axis}": float(value)
        for target, xyz in monte_carlo()
        for axis, value in zip("XYZ", xyz, strict=True)
    }


def _water_optics(_: Catalogue) -> Values:
    errors = []
    for target, reference in monte_carlo():
        xyz = target.centre()
        errors.append(100 * abs(xyz[1] / reference[1] - 1))
        yield from zip((f"{_target_id(target)}/{axis}" for axis in "XYZ"), xyz, strict=True)
    yield "luminance-error-percent/median", float(np.median(errors))
    yield "luminance-error-percent/largest", max(errors)
    for water in WATERS:
        scattering, attenuation = (Conditions(water=water, optics=each) for each in OPTICS.options)
        yield f"vanishes/{water.id}/scattering", vanishing_distance(scattering)
        for nanometres in (530, 550):
            rate = sampled(scattering.sea.medium.beam_attenuation, np.array(nanometres))
            yield f"vanishes/{water.id}/4.8-over-c{nanometres}", -np.log(FAINTEST_CONTRAST) / rate
        yield f"vanishes/{water.id}/attenuation", vanishing_distance(attenuation)


WATER_OPTICS = Study(
    "water-optics",
    "The scattering optics against a Monte Carlo, and the metres at which a black target vanishes",
    _water_optics,
    "The reference is the Monte Carlo's XYZ at the picture's centre, 5 m deep (3 m in 5C), in units "
    "of a white card just under the surface. A disc is given by its angular radius; grey is 0.8.",
    references=_monte_carlo_figures,
)
UNDERWATER = Study(
    "underwater",
    "Mean CIEDE2000 of each method, by sensor and water, as in the paper",
    _underwater,
    "The paper's 'CIE XYZ' row is reproduced only by the 1964 observer.",
    ("sfu", "camspec"),
)
BAND_SEARCH = Study(
    "band-search", "The band edges with the least error", _band_search, needs=("sfu", "camspec")
)
METHODS = Study(
    "underwater-methods",
    "Mean CIEDE2000 of each method on real reflectances, for the 1931 observer",
    _methods,
    needs=("sfu",),
)
