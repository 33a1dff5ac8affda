"""The score and the look of a space that is being fitted."""

from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.ellipses.sets import ELLIPSE_SETS
from colorlab_gui.core.progress import Progress, unwatched
from colorlab_gui.core.solids.registry import SOLIDS, SolidOptions
from colorlab_gui.core.uniformity import measures
from colorlab_gui.core.uniformity.fitting import TRAINING_PAIRS, Problem
from colorlab_gui.model.arrangement import Arrangement, arrange
from colorlab_gui.model.ellipses.comparison import EllipseComparison, compare


@dataclass(frozen=True, eq=False)
class Draft:
    """The scores of these parameters and of the published ones, on the problem's own pairs."""

    target: str
    score: float
    published_score: float
    broken_constraints: int
    ellipses: EllipseComparison
    solids: Arrangement


def draft(
    problem: Problem,
    parameters: tuple[float, ...],
    is_rough: bool = False,
    _progress: Progress = unwatched,
) -> Draft:
    """A rough one is scored on a tenth of the pairs."""
    family, pairs = (
        problem.family,
        problem.training_pairs(TRAINING_PAIRS // (10 if is_rough else 1)),
    )
    space = family.space(parameters)
    return Draft(
        pairs.name,
        measures.pair_stress(space, pairs),
        measures.pair_stress(family.space(family.published), pairs),
        int((problem.constraints(np.array(parameters)) < -1e-3).sum()),
        compare(ELLIPSE_SETS["macadam"], [space], 50.0),
        arrange([SOLIDS["srgb"], SOLIDS["d65-object"]], SolidOptions(), [space]),
    )
