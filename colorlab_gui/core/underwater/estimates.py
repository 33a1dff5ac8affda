"""Distances for any photograph: from marks, over a ground plane or over a network's or phone's depth."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array, Indices
from colorlab_gui.core.cache import cached
from colorlab_gui.core.content import ByContent
from colorlab_gui.core.imaging.picture import Picture
from colorlab_gui.core.underwater.guides import Guide, guide_of, resampled
from colorlab_gui.core.underwater.range_maps import RangeMap, between_inverses, smooth
from colorlab_gui.core.underwater.range_sources import RangeStroke
from colorlab_gui.core.underwater.sea import FARTHEST_METRES
from colorlab_gui.core.underwater.spreading import Kriging, evened_out, features_of

_MARK_SPACING, _THRESHOLDS = 0.003, 16
# A mark before the ground is likelier than one behind it, and counts this much in its fit.
_BEFORE_GROUND = 0.25
# Between these odds a cell passes from one distance to the next, and from a subject to open water.
_UNSURE, _SHORE = (0.3, 0.8), (0.4, 0.6)


@dataclass(frozen=True, eq=False)
class Nearness(ByContent):
    """Inverse depth (rows, columns), at any size: per metre if `is_metric`, and else on 0–1."""

    values: Array
    is_metric: bool = False

    @classmethod
    def relative(cls, values: Array) -> "Nearness":
        """From numbers on any scale and offset, larger for nearer."""
        return cls(((values - values.min()) / (np.ptp(values) or 1)).astype(np.float32))


def marks_of(strokes: Sequence[RangeStroke]) -> Array:
    """(n, 3): places along the strokes as shares of the width and the height, and their metres."""
    marks = [np.empty((0, 3))]
    for stroke in (each for each in strokes if each.points):
        points = np.array(stroke.points)
        along = np.append(0, np.cumsum(np.hypot(*np.diff(points, axis=0).T)))
        steps = np.linspace(0, along[-1], 1 + int(along[-1] / _MARK_SPACING))
        places = [np.interp(steps, along, axis) for axis in points.T]
        marks.append(np.column_stack([*places, np.full(len(steps), stroke.metres)]))
    return np.concatenate(marks)


def _on_grid(marks: Array, shape: tuple[int, ...]) -> tuple[Indices, Array]:
    """The marked cells and their metres. In a cell, the last mark counts."""
    columns, rows = (
        np.minimum(marks[::-1, :2] * shape[::-1], np.subtract(shape[::-1], 1)).astype(int).T
    )
    cells, first = np.unique(rows * shape[1] + columns, return_index=True)
    return cells, marks[::-1, 2][first].clip(0.01, FARTHEST_METRES)


def _ground(rows: Array, metres: Array, all_rows: Array) -> Array:
    """1/r at `all_rows` of a plane that recedes upwards, fitted by its relative errors at the marks."""
    design, weights = np.column_stack([metres, metres * rows]), np.ones(len(rows))
    for _ in range(8):
        level, slope = np.linalg.lstsq(design * weights[:, None], weights)[0]
        errors = design @ (level, slope) - 1
        weights = np.sqrt(
            np.where(errors > 0, 1, _BEFORE_GROUND) / np.maximum(np.abs(errors), 0.03)
        )
    return np.clip(level + max(slope, 0) * all_rows, 1 / metres.max(), 1.5 / metres.min())


def _over_ground(kriging: Kriging, metres: Array, shape: tuple[int, ...]) -> Array:
    """ln r (rows, 1) of the ground, as far as it makes the marks easier to explain."""
    rows, all_rows = kriging.cells // shape[1], np.arange(shape[0])
    ground, shares = (
        -np.log(_ground(rows / shape[0], metres, all_rows / shape[0])),
        np.array([0, 0.5, 1]),
    )
    roughness = np.array(
        [kriging.roughness(np.log(metres) - each * ground[rows]) for each in shares]
    )
    odds = ((roughness.min() + 1e-9) / (roughness + 1e-9)) ** 4
    return (odds @ shares / odds.sum() * ground)[:, None]


def _calibrated(nearness: Array, at_marks: Array, metres: Array) -> Array:
    """1/r with the scale and the offset that fit the marks. One distance sets only the scale."""
    weights = np.minimum(metres, metres[metres < FARTHEST_METRES].max())
    # The last row leans the offset towards none.
    design = np.vstack(
        [
            np.column_stack([weights * at_marks, weights]),
            np.array([0, 0.02 * np.linalg.norm(weights)]),
        ]
    )
    scale, offset = np.linalg.lstsq(design, np.append(weights / metres, 0))[0]
    if scale <= 0 or np.ptp(metres) == 0:
        scale, offset = np.median(1 / (metres * at_marks)), 0
    return np.maximum(scale * nearness + offset, 1 / FARTHEST_METRES)


def _ramp(values: Array, ends: tuple[float, float]) -> Array:
    return np.clip((values - ends[0]) / (ends[1] - ends[0]), 0, 1)


def _spread(guide: Guide, cells: Indices, metres: Array, nearness: Array | None) -> Array:
    """Metres at the size of the guide's map, where some marks are not open water."""
    shape, is_open = guide.coarse.shape[1:], metres >= FARTHEST_METRES
    features = features_of(guide.coarse)
    subjects, logs = Kriging(features, cells[~is_open]), np.log(metres[~is_open])
    if nearness is None:
        coarse = np.broadcast_to(_over_ground(subjects, metres[~is_open], shape), shape)
        prior = resampled(coarse, guide.fine.shape)
    else:
        nearness = _calibrated(nearness, resampled(nearness, shape).ravel()[cells], metres)
        coarse, prior = (-np.log(resampled(nearness, each)) for each in (shape, guide.fine.shape))
    # The odds of passing each threshold are spread, and not the values, so that a thing between two
    # marks takes the distance of one of them rather than their mean.
    rest = logs - coarse.ravel()[subjects.cells]
    step = max(np.ptp(rest), 1e-6) / _THRESHOLDS
    passed = np.clip((rest[:, None] - rest.min()) / step - np.arange(_THRESHOLDS), 0, 1)
    odds = subjects.spread(passed)
    marked = np.column_stack([odds[cells], is_open])
    marked[~is_open, :-1] = passed
    openness = Kriging(features, cells).spread(marked[:, -1:]) if is_open.any() else 0 * odds[:, :1]
    odds = np.hstack([odds, openness])
    odds = evened_out(guide.coarse, odds, cells, marked)
    fields = np.array([rest.min() + step * _ramp(odds[:, :-1], _UNSURE).sum(axis=1), odds[:, -1]])
    if nearness is not None and is_open.any():
        # Nothing is open water that is known to be much nearer than what was marked so.
        inverses = np.exp(-coarse).ravel()
        fields[1] *= inverses <= inverses[cells[is_open]].max() + 0.1 * np.ptp(inverses)
    rests, openness = guide.enlarged(fields.reshape(2, *shape).astype(np.float32))
    result = prior + rests.clip(rest.min(), rest.max())
    if nearness is None:
        result = result.clip(logs.min() - 0.2, logs.max() + 0.1)
    solid = 1 - _ramp(openness, _SHORE)
    return np.where(solid > 0.1, np.exp(result) / np.maximum(solid, 0.1), np.inf)


@cached
def estimated(
    picture: Picture,
    marks: Array,
    nearness: Nearness | None,
    span: tuple[float, float],
    is_draft: bool = False,
) -> RangeMap:
    """A map in metres, from marks (n, 3) as `marks_of` gives them, from a `nearness`, or from both.

    Where nothing sets the scale, distances run over `span`, from near to far.
    """
    inverses = None
    if nearness:
        inverses = (
            nearness.values if nearness.is_metric else between_inverses(*span, nearness.values)
        )
        inverses = np.maximum(inverses, 1 / FARTHEST_METRES)
    if not len(marks):
        return smooth(np.full((1, 1), span[0]) if inverses is None else 1 / inverses)
    guide = guide_of(picture, is_draft)
    cells, metres = _on_grid(marks, guide.coarse.shape[1:])
    if metres.min() >= FARTHEST_METRES:
        # What is least like the open water stands for the subject.
        features = features_of(guide.coarse)
        unlike = np.linalg.norm(features - features[cells].mean(axis=0), axis=1)
        unlike[cells] = -1
        if inverses is not None:
            own = resampled(inverses, guide.coarse.shape).ravel()
            unlike = np.where(unlike < 0, -1, own)
        if unlike.max() < 0:
            return smooth(np.full((1, 1), np.inf))
        subject = span[0] if inverses is None else 1 / unlike.max()
        cells, metres = (
            np.append(cells, unlike.argmax()),
            np.append(metres, np.clip(subject, 0.01, 100)),
        )
    return smooth(_spread(guide, cells, metres, inverses))
