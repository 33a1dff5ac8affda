"""The results of the Uniformity workspace."""

from functools import partial
from pathlib import Path

import numpy as np

from colorlab_gui.core.ellipses.noise import CameraNoise, estimate_noise
from colorlab_gui.core.progress import Progress
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.uniformity.families import FAMILIES, FittedSpace
from colorlab_gui.files.csv_output import write_csv
from colorlab_gui.files.library.records import SPACE
from colorlab_gui.files.measurements import read_patches
from colorlab_gui.model.ellipses.comparison import compare
from colorlab_gui.model.store import Store
from colorlab_gui.model.tasks import Call, Model, Services
from colorlab_gui.model.uniformity.draft import Draft, draft
from colorlab_gui.model.uniformity.evidence_plots import EvidencePlot, evidence_plot
from colorlab_gui.model.uniformity.fitter import Fitter
from colorlab_gui.model.uniformity.scoreboard import (
    Measure,
    Scoreboard,
    available_measures,
    scoreboard,
)
from colorlab_gui.model.uniformity.state import FitChoices, UniformityState
from colorlab_gui.model.worker import Job

_MOST_PATCHES_KEPT = 2000

# A small screen has no room for all. Most of these repeat another's distances, or have none.
_SELDOM_SCORED = {
    *("display-p3", "adobe-rgb", "rec2020", "hsv", "hsl", "okhsl"),
    *("cielch", "oklch", "lch-py", "ipt", "ictcp"),
}


class UniformityModel(Model[UniformityState]):
    def __init__(self, services: Services, noise: Store[CameraNoise]) -> None:
        super().__init__(UniformityState(), services)
        self.noise = noise
        # The board as far as it has been filled in.
        self.board: Store[Scoreboard | None] = Store(None, self)
        self.scores = self.page_task("scoreboard", self._plan_scores, "Scoring the spaces")
        self._on_row = services.worker.paced_relay(self.scores, self.board.set)
        self.scores.watch(self, self.board.set)
        self.evidence_plot = self.page_task("scoreboard", self._plan_evidence_plot)
        self.fitters = {family: Fitter(self, family) for family in FAMILIES.ids()}
        self.drafts = {
            family: self.page_task(family, partial(self._plan_draft, family))
            for family in FAMILIES.ids()
        }
        self.clouds = self.page_task(
            "noise", lambda: Call(compare, noise.state, [SPACES["cielab"], SPACES["prolab"]], 50.0)
        )
        self.follow(noise)

    def drafted(self, state: UniformityState) -> object:
        """Only these call for new pairs."""
        return [(each.seed, each.differences) for each in (state.prolab, state.mlab)]

    @property
    def _measures(self) -> list[Measure]:
        return list(available_measures(self.catalogue, self.noise.state))

    def _plan_scores(self) -> Call[Scoreboard]:
        state = self.state
        left_out = set() if state.every_space else _SELDOM_SCORED - {state.space, state.reference}
        spaces = [each for each in self.catalogue[SPACES] if each.id not in left_out]
        return Call(scoreboard, spaces, self._measures, self._on_row)

    @property
    def chosen_measure(self) -> Measure:
        measures = self._measures
        return next((each for each in measures if each.id == self.state.measure), measures[0])

    def _plan_evidence_plot(self) -> Call[EvidencePlot]:
        space = self.catalogue[SPACES][self.state.space] if self.state.space else None
        return Call(evidence_plot, self.chosen_measure, space)

    def _plan_draft(self, family: str) -> Call[Draft]:
        choices: FitChoices = self.field(family).value
        return Call(draft, choices.problem(self.catalogue), choices.parameters, self.drafting.state)

    def export_scores(self, path: Path) -> None:
        score, reference = (
            Call(scoreboard, list(self.catalogue[SPACES]), self._measures, lambda _: None),
            self.catalogue[SPACES][self.state.reference],
        )

        def write(progress: Progress) -> str:
            write_csv(path, score(progress).rows(reference))
            return f"Exported the scores to {path}"

        self.write_file(path, "Exporting the scores", write)

    def export_space(self, path: Path, space: FittedSpace) -> None:
        def write(_: Progress) -> str:
            SPACE.write(path, space)
            return f"Exported {space.name} to {path}"

        self.write_file(path, f"Exporting {space.name}", write)

    def estimate_noise_from(self, path: Path) -> None:
        def estimate(_: Progress) -> tuple[np.ndarray, CameraNoise, list[str]]:
            patches, notes = read_patches(path)
            return patches, estimate_noise(patches), notes

        def adopt(result: tuple[np.ndarray, CameraNoise, list[str]]) -> None:
            patches, noise, notes = result
            kept = patches[:: 1 + len(patches) // _MOST_PATCHES_KEPT]
            self.update(patches=tuple(map(tuple, kept.tolist())))
            self.noise.set(noise)
            summary = (
                f"{len(patches)} patches give a gain of {noise.gain:.3g} and a read variance of "
                f"{noise.read_variance:.4g}."
            )
            self.services.notices.done.emit(" ".join([summary, *notes]))

        self.services.worker.submit(self.noise, Job(estimate, adopt, f"Reading {path.name}"))
