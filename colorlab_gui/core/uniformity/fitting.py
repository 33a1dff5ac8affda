"""Fitting a family's parameters to pairs, from several seeded starts.

proLab: Konovalenko et al. 2020, doi:10.31857/S0235009220040034.
MLAB: Du, Xu and Li 2022, doi:10.3788/AOS202242.0133001.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.difference import stress
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.progress import Progress, stage, unwatched
from colorlab_gui.core.spectra.curves import LIGHTS, Light
from colorlab_gui.core.uniformity.evidence import Pairs
from colorlab_gui.core.uniformity.families import (
    LIGHTNESS_CONSTRAINTS,
    PROLAB_FAMILY,
    Family,
    prolab_constraints,
)
from colorlab_gui.core.uniformity.measures import pair_stress
from colorlab_gui.core.uniformity.sampling import ANY_DIFFERENCE, SAMPLE_SIZE, surface_pairs

TRAINING_PAIRS = 10_000
FOLDS = 5
_MOST_ITERATIONS = 150
# SLSQP ends a hair outside an active constraint, so it is asked to stay this far inside.
_MARGIN = 1e-6


@dataclass(frozen=True)
class Problem:
    """With no `visual` pairs the target is CIEDE2000, on surface colours under the light.

    `differences` is the range of CIEDE2000 from which those pairs are drawn.
    """

    family: Family
    visual: Pairs | None = None
    light: Light = field(default_factory=lambda: LIGHTS["D65"])
    differences: tuple[float, float] = ANY_DIFFERENCE
    keeps_lightness: bool = True
    starts: int = 6
    seed: int = 1

    def training_pairs(self, count: int = TRAINING_PAIRS) -> Pairs:
        """The visual pairs, or else up to so many seeded pairs of surface colours."""
        return self.visual or surface_pairs(count, 2 * self.seed + 10, self.light, self.differences)

    def fresh_pairs(self) -> Pairs:
        """Surface pairs from another seed: 100,000, or up to 20,000 for a narrowed range."""
        count = SAMPLE_SIZE if self.differences == ANY_DIFFERENCE else 2 * TRAINING_PAIRS
        return surface_pairs(count, 2 * self.seed + 11, self.light, self.differences)

    def constraints(self, parameters: Array) -> Array:
        """Numbers that must not be negative: proLab's 14, or 8 if lightness is free; MLAB none."""
        if self.family is not PROLAB_FAMILY:
            return np.empty(0)
        return prolab_constraints(parameters)[
            : None if self.keeps_lightness else -LIGHTNESS_CONSTRAINTS
        ]


@dataclass(frozen=True)
class Step:
    """A fit's parameters at one moment.

    `curves` has the score, STRESS on 0–100, after each iteration of each start so far.
    """

    parameters: tuple[float, ...]
    curves: tuple[tuple[float, ...], ...]


@dataclass(frozen=True)
class Fit:
    """The best start's result, and three values of STRESS on 0–100; `trained` is on its own pairs.

    `held_out` is on pairs that had no part in the fit; `published` is the paper's space on them.
    """

    problem: Problem
    best: Step
    trained: float
    held_out: float
    published: float

    @property
    def validation(self) -> str:
        return f"{FOLDS}-fold cross-validation" if self.problem.visual else "a fresh sample"


def _descend(
    problem: Problem, pairs: Pairs, start: Array, on_iteration: Callable[[Array, float], None]
) -> tuple[Array, float]:
    from scipy.optimize import minimize

    family, relative = problem.family, pairs.xyz / pairs.whites
    units = np.maximum(np.abs(family.neutral), 0.3 if family is not PROLAB_FAMILY else 1)
    limits = np.array([(each.low, each.high) for each in family.parameters])

    def score(scaled: Array) -> float:
        first, second = family.coordinates(scaled * units, relative)
        steps = second - first
        return stress(np.sqrt(np.einsum("ij,ij->i", steps, steps)), pairs.targets, pairs.weights)

    def true_values(scaled: Array) -> Array:
        return np.clip(scaled * units, *limits.T)

    result: Any = minimize(
        score,
        start / units,
        method="SLSQP",
        bounds=limits / units[:, None],
        constraints=[
            {"type": "ineq", "fun": lambda scaled: problem.constraints(scaled * units) - _MARGIN}
        ]
        if len(problem.constraints(start))
        else [],
        callback=lambda scaled: on_iteration(true_values(scaled), score(scaled)),
        options={"maxiter": _MOST_ITERATIONS, "ftol": 1e-7},
    )
    is_allowed = problem.constraints(true_values(result.x)).min(initial=0) >= 0
    return true_values(result.x), float(result.fun) if is_allowed else np.inf


def _starts(problem: Problem) -> list[Array]:
    """The neutral start, then random ones around it that meet the constraints."""
    random, neutral = np.random.default_rng(problem.seed), np.array(problem.family.neutral, float)
    starts = [neutral]
    while len(starts) < problem.starts:
        start = np.where(
            neutral == 0,
            random.uniform(-0.5, 1.5, len(neutral)),
            neutral * np.exp(random.uniform(-1.2, 0.7, len(neutral))),
        )
        if problem.constraints(start).min(initial=0) >= 0:
            starts.append(start)
    return starts


def fit(
    problem: Problem,
    on_step: Callable[[Step], object] = lambda _: None,
    progress: Progress = unwatched,
) -> Fit:
    """Minimise STRESS by SLSQP within the family's constraints (proLab eq. 42, MLAB eq. 14).

    The constraints are imposed directly, where the proLab paper adds penalties. `on_step` is given
    each iterate that makes a valid space.
    """
    pairs, curves, results = problem.training_pairs(), list[list[float]](), []

    def step_at(parameters: Array) -> Step:
        return Step(tuple(parameters.tolist()), tuple(map(tuple, curves)))

    def on_iteration(parameters: Array, score: float) -> None:
        curves[-1].append(score)
        progress(0.85 * (len(curves) - 0.95 ** len(curves[-1])) / problem.starts)
        if problem.constraints(parameters)[:8].min(initial=1) > 0:
            on_step(step_at(parameters))

    for start in _starts(problem):
        curves.append([])
        results.append(_descend(problem, pairs, start, on_iteration))
    parameters, trained = min(results, key=lambda result: result[1])
    if not np.isfinite(trained):
        raise InputError("No start ended within the constraints. Try more starts, or another seed.")
    best, published = step_at(parameters), problem.family.space(problem.family.published)
    if problem.visual:
        held_out = _cross_validate(problem, pairs, stage(progress, 0.85, 1))
        return Fit(problem, best, trained, held_out, pair_stress(published, pairs))
    fresh = problem.fresh_pairs()
    return Fit(
        problem,
        best,
        trained,
        pair_stress(problem.family.space(best.parameters), fresh),
        pair_stress(published, fresh),
    )


def _cross_validate(problem: Problem, pairs: Pairs, progress: Progress) -> float:
    """Each pair is predicted by a fit, from the neutral start, that never saw it."""
    folds = np.random.default_rng(problem.seed).permutation(len(pairs.targets)) % FOLDS
    predicted, relative = np.empty(len(folds)), pairs.xyz / pairs.whites
    for fold in range(FOLDS):
        training = pairs.subset(np.flatnonzero(folds != fold))
        start = np.array(problem.family.neutral, float)
        parameters, _ = _descend(
            problem, training, start, lambda *_, fold=fold: progress(fold / FOLDS)
        )
        distances = np.linalg.norm(
            np.subtract(*problem.family.coordinates(parameters, relative)), axis=1
        )
        known = distances[folds != fold]
        scale = (training.weights * known) @ training.targets / ((training.weights * known) @ known)
        predicted[folds == fold] = scale * distances[folds == fold]
    return stress(predicted, pairs.targets, pairs.weights)
