"""Light from folds: light that bounces within a fold takes the surface's colour again and again.

Equation numbers: Nikolaev, Konovalenko and Nikolaev 2022, doi:10.31857/S0235009222020056.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from colorlab_gui.core.arrays import Array, Indices, join
from colorlab_gui.core.cache import cached
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.illumination.agreement import Agreement, Tolerance, measure_agreement
from colorlab_gui.core.illumination.lines import (
    Meeting,
    angles_between,
    fit_line,
    meet,
    meeting_points,
    recovery_error,
)
from colorlab_gui.core.parameters import Quantity
from colorlab_gui.core.progress import Progress, unwatched
from colorlab_gui.core.spectra.curves import LIGHTS
from colorlab_gui.core.spectra.viewing import viewing_of
from colorlab_gui.core.spectral_models.base import Setting
from colorlab_gui.core.spectral_models.exponential import ExponentialModel

OPENING = Quantity(
    "Fold angle", 20, 150, "Between the two walls; a narrow fold has more bounces.", "°", 0
)
USUAL_OPENING = 60.0
# The ColorChecker's orange, and its row of blue, green, red, yellow, magenta and cyan. They were
# chosen because they work well; `errors_over_random_sets` says what to expect of others.
USUAL_PATCHES = (6, 12, 13, 14, 15, 16, 17)
COLOURFUL_PATCHES = 18
RANDOM_SETS = 500
STRIPS = 48
_BOUNCES = 40
_MOST_TRACK_POINTS = 400
# A fold's line is an approximation: without any noise it misses the meeting by about 3.5°.
_TOLERANCE = Tolerance(miss=4.0, shift=4.0)


@cached
def bounce_weights(degrees: float) -> Array:
    """g[strip, i], (48, 40): the light on each strip of a V-groove's wall after i bounces.

    The groove opens by `degrees` and is long and matte, under an even sky (1 on open ground).
    Strips run from the crease to the rim; their form factors come from Hottel's crossed strings.
    """
    ends = np.linspace(0, 1, STRIPS + 1)
    strings = np.abs(ends[:, None] - ends * np.exp(1j * np.radians(degrees)))
    factors = -np.diff(np.diff(strings, axis=0), axis=1) * STRIPS / 2
    weights = [1 - factors.sum(axis=1)]
    for _ in range(_BOUNCES - 1):
        weights.append(factors @ weights[-1])
    return np.array(weights).T


def fold_spectra(light: Array, reflectances: Array, degrees: float) -> Array:
    """Σ gᵢ S Rⁱ for each fold and strip, shaped (folds, strips, wavelengths) (eq. 35).

    `light` is (wavelengths,) and `reflectances` (folds, wavelengths), clipped to 0–1. `degrees` is
    the angle between a fold's walls.
    """
    powers = reflectances.clip(0, 1)[:, None].repeat(_BOUNCES, axis=1).cumprod(axis=1)
    return light * (bounce_weights(degrees) @ powers)


@dataclass(frozen=True, eq=False)
class FoldEstimate:
    """Each fold's colours in the model's plane of shapes, and the light where their lines meet.

    A track is (n, 2), the canonical (c₂, c₃), and its XYZ (n, 3). The light's `spectrum`
    (wavelengths,) and `xyz` (3,) are scaled to Y = 1.
    """

    tracks: list[Array]
    track_xyz: list[Array]
    meeting: Meeting
    spectrum: Array
    xyz: Array


def as_lights(setting: Setting) -> Setting:
    """The setting in which a model's spectra are those that enter the sensor."""
    return replace(setting, viewing=viewing_of(LIGHTS["E"], setting.viewing.sensor))


def estimate_from_folds(
    folds: list[Array], model: ExponentialModel, setting: Setting
) -> FoldEstimate:
    """The light where the folds' lines meet in the model's plane of (c₂, c₃), by eq. 36.

    `folds` holds the XYZ (n, 3) of each fold's colours; the estimate has Y = 1.
    """
    setting, tracks, kept = as_lights(setting), [], []
    folds = [colours[:: max(1, len(colours) // _MOST_TRACK_POINTS)] for colours in folds]
    ends = np.cumsum([len(colours) for colours in folds])[:-1]
    solved = (np.split(each, ends) for each in model.solve(np.concatenate(folds), setting))
    for number, (colours, canonical, is_solved) in enumerate(zip(folds, *solved, strict=True), 1):
        found = is_solved & colours.any(axis=1)
        if found.sum() < 2:
            raise InputError(
                f"The {model.name} model has no spectra for the colours of fold {number}."
            )
        tracks.append(canonical[found, 1:])
        kept.append(colours[found])
    meeting = meet([fit_line(track) for track in tracks])
    spectrum = model.canonical.peaked_spectrum(meeting.point, setting)
    xyz = setting.viewing.xyz(spectrum)
    return FoldEstimate(tracks, kept, meeting, spectrum / xyz[1], xyz / xyz[1])


def agreement_of_lines(
    estimate: FoldEstimate, model: ExponentialModel, setting: Setting, rival: Array
) -> Agreement:
    """How well the lines of an estimate in this model agree. `rival` is another's XYZ (3,)."""
    setting, lines = as_lights(setting), [fit_line(track) for track in estimate.tracks]
    point = estimate.meeting.point

    def colour(shapes: Array) -> Array:
        return setting.viewing.xyz(model.canonical.peaked_spectrum(shapes, setting))

    return measure_agreement(
        np.array([line.normal for line in lines]),
        lambda chosen: colour(meet([lines[k] for k in chosen]).point),
        colour(
            np.array([point - (point - each.centre) @ each.normal * each.normal for each in lines])
        ),
        np.array([each.mean(axis=0) for each in estimate.track_xyz]),
        rival,
        _TOLERANCE,
    )


@dataclass(frozen=True, eq=False)
class FoldTrial:
    """`xyz` is (folds, strips, 3), with Y = 1 for a flat white. Errors are in degrees.

    The true light is a spectrum (wavelengths,) and an XYZ (3,). Shapes (2,) are the canonical
    (c₂, c₃), and NaN where the model has none.
    """

    xyz: Array
    light_spectrum: Array
    light_xyz: Array
    light_shape: Array
    estimate: FoldEstimate
    grey_world_shape: Array
    error: float
    grey_world_error: float


def fold_trial(
    light: Array,
    reflectances: Array,
    degrees: float,
    model: ExponentialModel,
    setting: Setting,
    _progress: Progress = unwatched,
) -> FoldTrial:
    """Simulate folds, with arguments as for `fold_spectra`, and find their light from them.

    The estimate sees only the three numbers of each strip. Angles are between responses.
    """
    setting = as_lights(setting)
    seen = setting.viewing
    light = light / seen.xyz(light)[1]
    xyz, light_xyz = seen.xyz(fold_spectra(light, reflectances, degrees)), seen.xyz(light)
    estimate, average = estimate_from_folds(list(xyz), model, setting), xyz.mean(axis=(0, 1))
    canonical, found = model.solve(np.array([light_xyz, average]), setting)
    shapes = np.where(found[:, None], canonical[:, 1:], np.nan)
    true, *guesses = np.array([light_xyz, estimate.xyz, average]) @ seen.to_responses.T
    errors = [recovery_error(true, guess) for guess in guesses]
    return FoldTrial(xyz, light, light_xyz, shapes[0], estimate, shapes[1], errors[0], errors[1])


@dataclass(frozen=True, eq=False)
class RandomSets:
    """`members` (sets, size) numbers each set's surfaces; the errors (sets,) are in degrees."""

    members: Indices
    errors: Array
    grey_world_errors: Array


def errors_over_random_sets(
    light: Array,
    reflectances: Array,
    size: int,
    degrees: float,
    model: ExponentialModel,
    setting: Setting,
    progress: Progress = unwatched,
) -> RandomSets:
    """What `fold_trial` gives for 500 seeded random sets of `size` of the reflectances.

    `light` is (wavelengths,), `reflectances` (n, wavelengths), and `degrees` the folds' opening.
    """
    whole = fold_trial(light, reflectances, degrees, model, setting)
    setting, lines = as_lights(setting), [fit_line(track) for track in whole.estimate.tracks]
    orders = np.tile(np.arange(len(reflectances)), (RANDOM_SETS, 1))
    members = np.random.default_rng(0).permuted(orders, axis=1)[:, :size]
    progress(0.5)
    points = meeting_points(lines, members)
    found = setting.viewing.xyz(model.canonical.peaked_spectrum(points, setting))
    to_responses = setting.viewing.to_responses
    true = to_responses @ whole.light_xyz
    errors, grey_world_errors = (
        angles_between(true, guesses / guesses.max(axis=1, keepdims=True) @ to_responses.T)
        for guesses in (found, whole.xyz.mean(axis=1)[members].mean(axis=1))
    )
    return RandomSets(members, errors, grey_world_errors)


def best_single_spectrum(
    spectrum: Callable[[Array], Array], parameters: Array
) -> tuple[Array, float]:
    """The model's nearest spectrum to Σ 2¹⁻ⁱ Rⁱ with the same p₃, and its relative L2 error.

    R is `spectrum(parameters)`, and the answer is natural parameters (3,) too. The error is the
    root of eq. 37, which is printed without one.
    """
    from scipy.optimize import least_squares

    surface = spectrum(parameters)
    total = surface / (1 - surface / 2)
    result = least_squares(
        lambda scale: spectrum(join(*scale, 1.0) * parameters) - total,
        (2.0, 1.5),
        xtol=1e-12,
    )
    return join(*result.x, 1.0) * parameters, float(
        np.linalg.norm(result.fun) / np.linalg.norm(total)
    )
