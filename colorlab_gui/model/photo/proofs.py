"""A picture brought into a gamut in each way that the gamut offers."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.difference import delta_e_2000
from colorlab_gui.core.imaging.pyramid import Crop, Window
from colorlab_gui.core.imaging.render import Effect
from colorlab_gui.core.photo.gamut_mapping import METHODS, Proof, methods_for
from colorlab_gui.core.progress import Progress, tracked, unwatched
from colorlab_gui.core.spaces.cielab import CIELAB
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.model.photo.cloud import Limit, highlighted
from colorlab_gui.model.photo.subject import Look, Subject, sample_pixels
from colorlab_gui.model.pictures.preview import Preview, render_preview

_VISIBLE, _ARROW_SPACING, _MOST_ARROWS = 1.0, 11, 140


@dataclass(frozen=True)
class _Proofed:
    look: Look | None
    proof: Proof

    def effect(self, crop: Crop | None = None) -> Effect:
        before, after = self.look and self.look.effect(crop), self.proof.effect()
        return lambda planes, rows: after(before(planes, rows) if before else planes, rows)


def proofed(subject: Subject, limit: Limit, method: str) -> Subject:
    known = method if method in methods_for(limit.solid) else "clip"
    proof = Proof(*limit, known, subject.pyramid.full.peak)
    return Subject(subject.pyramid, _Proofed(subject.look, proof))


def proof_previews(
    subject: Subject, limit: Limit, chosen: str, window: Window, progress: Progress = unwatched
) -> list[Preview]:
    """The picture, its pixels that are outside, and then the first four methods and the chosen one."""
    methods = [each for k, each in enumerate(methods_for(limit.solid)) if k < 4 or each == chosen]
    shown = {METHODS[each]: proofed(subject, limit, each) for each in methods}
    original, *mapped = (
        render_preview(title, subject.pyramid, window, each.look.effect if each.look else None)
        for title, each in tracked([("Original", subject), *shown.items()], progress)
    )
    return [original, highlighted("Outside", subject, window, None, limit), *mapped]


class Moves(NamedTuple):
    """What one method does to a sample of the pixels, in CIEDE2000.

    `ends` (2, n, 3) are the XYZ before and after, of colours that are well apart.
    """

    mean: float
    largest: float
    share_changed: float
    ends: Array


def moves(subject: Subject, limit: Limit, progress: Progress = unwatched) -> dict[str, Moves]:
    before, found = sample_pixels(subject).xyz, {}
    start = CIELAB.from_xyz(before, D65)
    for method in tracked(methods_for(limit.solid), progress):
        after = sample_pixels(proofed(subject, limit, method)).xyz
        errors = delta_e_2000(start, CIELAB.from_xyz(after, D65))
        changed = np.argsort(-errors)[: np.count_nonzero(errors > _VISIBLE)]
        _, apart = np.unique(start[changed] // _ARROW_SPACING, axis=0, return_index=True)
        shown, count = changed[np.sort(apart)[:_MOST_ARROWS]], max(len(errors), 1)
        ends = np.array([before[shown], after[shown]])
        found[method] = Moves(
            errors.sum() / count, errors.max(initial=0), len(changed) / count, ends
        )
    return found
