"""The evidence behind one score, and the look of a space that is being fitted."""

from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.display import display_rgb
from colorlab_gui.core.ellipses.comparison import Comparison, compare
from colorlab_gui.core.ellipses.noise import CameraNoise
from colorlab_gui.core.ellipses.sets import ELLIPSE_SETS, EllipseSet
from colorlab_gui.core.progress import Progress, unwatched
from colorlab_gui.core.solids.arrangement import Arrangement, arrange
from colorlab_gui.core.solids.registry import SOLIDS, SolidOptions
from colorlab_gui.core.spaces.rgb import LINEAR_SRGB
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.core.uniformity import measures
from colorlab_gui.core.uniformity.evidence import HueLoci, Pairs
from colorlab_gui.core.uniformity.fitting import Problem
from colorlab_gui.core.uniformity.sampling import surface_pairs
from colorlab_gui.core.uniformity.scoreboard import Measure

_BINS = 110


@dataclass(frozen=True, eq=False)
class Agreement:
    """Distances against their targets, as points or, where there are very many, as counts."""

    pairs: Pairs
    distances: Array
    slope: float
    limits: tuple[float, float]
    counts: Array | None


@dataclass(frozen=True, eq=False)
class Hues:
    linearity: measures.HueLinearity
    colours: list[Array]


@dataclass(frozen=True, eq=False)
class Mixtures:
    """Mixtures of the sRGB primaries and secondaries, seen from above."""

    lines: Array
    colours: Array
    bend: float


@dataclass(frozen=True, eq=False)
class Exhibit:
    measure: Measure
    space: Space | None
    content: Agreement | Hues | Mixtures | Comparison | None


def _agreement(space: Space | None, pairs: Pairs, *, as_density: bool) -> Agreement:
    distances = pairs.distances(space) if space else pairs.ciede2000()
    weighted = pairs.weights * pairs.targets
    limits = float(pairs.targets.max()), float(np.nanmax(distances))
    counts = None
    if as_density:
        counts = np.histogram2d(distances, pairs.targets, _BINS, [(0, limits[1]), (0, limits[0])])[
            0
        ]
    return Agreement(
        pairs, distances, float(weighted @ distances / (weighted @ pairs.targets)), limits, counts
    )


def _mixtures(space: Space) -> Mixtures:
    corners = LINEAR_SRGB.to_xyz(
        np.array([[1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 1, 1], [0, 0, 1], [1, 0, 1.0]]), D65
    )
    starts, ends = corners[np.array(np.triu_indices(len(corners), 1))][:, :, None]
    xyz = starts + (1 - np.cos(np.linspace(0, np.pi, 25)))[:, None] / 2 * (ends - starts)
    return Mixtures(
        measures.about_grey(space, xyz, D65),
        display_rgb(xyz),
        measures.bend(space, through_black=False),
    )


def exhibit(measure: Measure, space: Space | None, _progress: Progress = unwatched) -> Exhibit:
    subject = measure.subject
    if isinstance(subject, Pairs):
        return Exhibit(measure, space, _agreement(space, subject, as_density=False))
    if space is None:
        return Exhibit(measure, space, None)
    if isinstance(subject, HueLoci):
        colours = [display_rgb(locus, subject.white) for locus in subject.loci]
        return Exhibit(measure, space, Hues(measures.hue_linearity(space, subject), colours))
    if isinstance(subject, EllipseSet | CameraNoise):
        return Exhibit(measure, space, compare(subject, [space], 50.0))
    content = (
        _mixtures(space)
        if measure.kind == "lines"
        else _agreement(space, surface_pairs(), as_density=True)
    )
    return Exhibit(measure, space, content)


@dataclass(frozen=True, eq=False)
class Draft:
    """The scores of these parameters and of the published ones, on the problem's own pairs."""

    target: str
    score: float
    published_score: float
    broken_constraints: int
    ellipses: Comparison
    solids: Arrangement


def draft(
    problem: Problem, parameters: tuple[float, ...], _progress: Progress = unwatched
) -> Draft:
    family, pairs = problem.family, problem.training_pairs()
    space = family.space(parameters)
    return Draft(
        pairs.name,
        measures.pair_stress(space, pairs),
        measures.pair_stress(family.space(family.published), pairs),
        int((problem.constraints(np.array(parameters)) < -1e-3).sum()),
        compare(ELLIPSE_SETS["macadam"], [space], 50.0),
        arrange([SOLIDS["srgb"], SOLIDS["d65-object"]], SolidOptions(), [space]),
    )
