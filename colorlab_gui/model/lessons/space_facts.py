"""The numbers of solids and spaces."""

import numpy as np

from colorlab_gui.core import convert
from colorlab_gui.core.diagrams import DIAGRAMS
from colorlab_gui.core.ellipses.mapping import MappedEllipses, map_ellipses
from colorlab_gui.core.ellipses.sets import ELLIPSE_SETS
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.photo.resampling import WORKING_SPACES, Resampling, resample
from colorlab_gui.core.solids.measures import Measures, measure
from colorlab_gui.core.solids.outlines import outlines
from colorlab_gui.core.solids.registry import SOLIDS, Solid, SolidOptions
from colorlab_gui.core.solids.report import report
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.core.uniformity import measures
from colorlab_gui.model.ellipses.model import EllipsesState
from colorlab_gui.model.lessons.fact import Fact, Stage
from colorlab_gui.model.number_text import significant
from colorlab_gui.model.photo.comparison import pattern
from colorlab_gui.model.uniformity.scoreboard import Measure, score


def _options(stage: Stage) -> SolidOptions:
    return stage.scene.gamuts.options.resolved(stage.catalogue)


def _measured(stage: Stage, solids: list[Solid], space: Space | None) -> Measures:
    own = stage.catalogue[SPACES][stage.scene.gamuts.spaces[0]]
    return measure(solids, _options(stage), space or own)


def _volume(stage: Stage, solid: Solid, space: Space | None = None) -> str:
    """With no space, as the scene's page of Gamuts measures it."""
    if space is None and stage.scene.gamuts.page == "report":
        return f"{report([solid], _options(stage)).figures[0].volume:,.0f}"
    return significant(_measured(stage, [solid], space).volumes[0])


def _coverage(stage: Stage, covering: Solid, covered: Solid, space: Space | None = None) -> str:
    chosen, pair = stage.scene.gamuts, [covering, covered]
    if space is None and chosen.page == "chromaticity":
        shares = outlines(pair, _options(stage), DIAGRAMS[chosen.diagram]).coverage
    elif space is None and chosen.page == "report":
        shares = report(pair, _options(stage)).coverage
    else:
        shares = _measured(stage, pair, space).coverage
    return f"{shares[0, 1]:.1%}"


def _diagram_share(stage: Stage, solid: Solid) -> str:
    found = outlines([solid], _options(stage), DIAGRAMS[stage.scene.gamuts.diagram])
    return f"{found.coverage[0, -1]:.1%}"


def _ellipses(stage: Stage, space: Space) -> MappedEllipses:
    """Those on show, or else MacAdam's as the scoreboard takes them."""
    chosen = stage.scene.ellipses if stage.scene.workspace == "ellipses" else EllipsesState()
    ellipses = stage.catalogue[ELLIPSE_SETS][chosen.ellipse_set]
    return map_ellipses(space, *ellipses.in_xyz(chosen.lightness))


def _spread(stage: Stage, space: Space) -> str:
    areas = _ellipses(stage, space).semi_axes.prod(axis=1)
    return f"{areas.max() / areas.min():.0f}"


def _halved(_stage: Stage, space: Space) -> str:
    if space.id not in WORKING_SPACES:
        raise InputError(f"Pictures are resampled only in {', '.join(WORKING_SPACES)}.")
    result = resample(pattern("checkerboard"), Resampling(resize=0.5), space.id)
    return f"{round(255 * convert(result.colour_at(0, 0), 'linear-srgb', 'srgb')[1], 2):.0f}"


def _luminance(_stage: Stage, primary: str) -> str:
    return f"{convert(np.eye(3)['RGB'.index(primary)], 'srgb', 'xyz')[1]:.1%}"


def _noise(stage: Stage, counts: str) -> str:
    noise = stage.scene.noise
    return f"{np.sqrt(noise.gain * abs(float(counts)) + noise.read_variance):.0f}"


SPACE_FACTS = {
    "volume": Fact(_volume, SOLIDS, SPACES),
    "coverage": Fact(_coverage, SOLIDS, SOLIDS, SPACES),
    "diagram-share": Fact(_diagram_share, SOLIDS),
    "luminance": Fact(_luminance),
    "U": Fact(lambda _, space: f"{score(Measure('U'), space):.1f}", SPACES),
    "H": Fact(lambda stage, space: f"{score(Measure('H', stage.scene.noise), space):.1f}", SPACES),
    "LU": Fact(lambda stage, space: f"{_ellipses(stage, space).local_uniformity:.1f}", SPACES),
    "GU": Fact(lambda stage, space: f"{_ellipses(stage, space).global_uniformity:.1f}", SPACES),
    "axis-ratio": Fact(lambda stage, space: f"{_ellipses(stage, space).median_ratio:.1f}", SPACES),
    "area-spread": Fact(_spread, SPACES),
    "longest-ellipse": Fact(
        lambda stage, space: f"{_ellipses(stage, space).ratios.max():.1f}", SPACES
    ),
    "bend": Fact(lambda _, space: f"{measures.bend(space, through_black=False):.1%}", SPACES),
    "noise": Fact(_noise),
    "halved-checkerboard": Fact(_halved, SPACES),
}
