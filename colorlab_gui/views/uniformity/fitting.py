"""Fitting a space of proLab's form or of MLAB's, by optimiser or by hand."""

from dataclasses import replace
from functools import partial

import numpy as np

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.spectra.curves import LIGHTS
from colorlab_gui.core.uniformity.evidence import COM_WEIGHTS, PAIR_SETS
from colorlab_gui.core.uniformity.families import FAMILIES, PROLAB_FAMILY, FittedSpace
from colorlab_gui.model.session import Session
from colorlab_gui.model.terms import SCORES
from colorlab_gui.model.uniformity import state as choices
from colorlab_gui.model.uniformity.draft import Draft
from colorlab_gui.model.uniformity.state import FitChoices, UniformityState
from colorlab_gui.views import theme
from colorlab_gui.views.ellipses.plot import EllipsePlot
from colorlab_gui.views.library.missing import offer_data
from colorlab_gui.views.page import Page
from colorlab_gui.views.plots.marks import Line, Mark, curve
from colorlab_gui.views.plots.plot import Plot
from colorlab_gui.views.view3d.solids_view import Layer, SolidsView
from colorlab_gui.views.widgets.dialogs import ask_to_save
from colorlab_gui.views.widgets.slider import Slider
from colorlab_gui.views.widgets.text import button, describe, text_line, tooltip

_MISFIT = SCORES["STRESS"]


class _FitPage(Page[UniformityState]):
    export_name = "Export space"

    def __init__(self, session: Session) -> None:
        super().__init__(session, session.uniformity)
        self.model = model = session.uniformity
        self.family, self.fitter, self._draft = (
            FAMILIES[self.id],
            model.fitters[self.id],
            model.drafts[self.id],
        )
        self.score, self.details = self.headline(), self.headline("muted")
        self.score.setFont(theme.font(1.15, bold=True))
        self.score.setToolTip(tooltip(_MISFIT.meaning))
        ellipses = EllipsePlot(session.probe, "Ellipses in your space")
        self.ellipses = self.panel("ellipses", "Ellipses", ellipses)
        self.ellipses.ellipse_hovered.connect(self.ellipses.highlight)
        solid = SolidsView("Solids in your space", model.field("camera"), session.probe)
        self.solid = self.panel("solids", "Solids", solid)
        self.convergence = self.panel(
            "progress",
            "Progress",
            Plot("Convergence", "Step of the optimiser", _MISFIT),
            when=lambda _: self._has_run,
        )
        self.needs(self._draft)
        self._add_fitting()
        self._add_parameters()
        self._add_pairs()
        self._add_saving()
        self._draft.watch(self, self._draw_shapes)
        self.redraw_on(self._draw_run, self.fitter, self._draft)

    @property
    def _has_run(self) -> bool:
        return self.fitter.state.is_running or bool(self.fitter.state.curves)

    def _choices(self, state: UniformityState) -> FitChoices:
        return getattr(state, self.id)

    def _add_fitting(self) -> None:
        form, fields = self.form, self.fitter.choices
        self._start = button("Fit", self.fitter.start, "Let the optimiser find the parameters.")
        self._cancel = button(
            "Stop", self.fitter.cancel, "Cancel the fit, and put the sliders back."
        )
        form.buttons("fit", self._start, self._cancel)
        form.choice(
            fields.at("target"),
            "Target",
            {"ciede2000": "CIEDE2000", "visual": "Visual data"},
            "The differences that distance should match.",
        )
        fallback = form.group(
            lambda state: (
                self._choices(state).target == "visual" and self.fitter.problem.visual is None
            )
        )
        fallback.note("With no visual data to fit, the target is CIEDE2000.")
        form.check(
            "slow_motion", "Slow motion", "Pause at each step, so that the fit can be watched."
        )

    def _add_pairs(self) -> None:
        form, fields = self.form.fold("Pairs and attempts"), self.fitter.choices
        visual = form.group(lambda state: self._choices(state).target == "visual")
        for pairs in self.catalogue[PAIR_SETS]:
            quantity = replace(choices.WEIGHT, label=f"{pairs.name[:14]} weight")
            usual = self._choices(self.model.default).weight_of(pairs.id)
            slider = visual.add(
                Slider(quantity, usual, partial(self._weigh, pairs.id)),
                f"{self.id}.weights",
                "Weights",
            )
            self.model.watch(slider, partial(self._weight, pairs.id), slider.display)
        formula = form.group(lambda _: self.fitter.problem.visual is None)
        formula.choice(
            fields.at("light"), "Light", LIGHTS, "The pairs are surface colours under this light."
        )
        formula.slider(fields.at("differences", 0))
        formula.slider(fields.at("differences", 1))
        if self.family is PROLAB_FAMILY:
            form.check(
                fields.at("keeps_lightness"),
                "Lightness rises with X, Y and Z",
                "Six of the 14 constraints.",
            )
        form.slider(fields.at("starts"))
        form.slider(fields.at("seed"))
        offer_data(self.form, "Get visual data", self.session, list(COM_WEIGHTS))

    def _weight(self, set_id: str, state: UniformityState) -> float:
        return self._choices(state).weight_of(set_id)

    def _weigh(self, set_id: str, weight: float) -> None:
        weights = self.fitter.choices.at("weights")
        weights.set(tuple((dict(weights.value) | {set_id: weight}).items()))

    def _add_saving(self) -> None:
        group = self.form.fold("Keep this space")
        self.space_name = text_line(40, f"My {self.family.name}")
        describe(self.space_name, "Name of the space", "What the choosers will call it.")
        group.labelled("Name", self.space_name, "keep.name")
        group.buttons(
            "keep.save",
            button("Save", self._save, "Add it to every list of spaces."),
            button("Export…", self.export, "As JSON, which ColorLab opens."),
        )

    def _add_parameters(self) -> None:
        group, values = self.form.fold("Parameters"), self.fitter.choices.at("parameters")
        group.buttons(
            f"{self.id}.parameters.presets",
            button(
                "Published", lambda: values.set(self.family.published), "The paper's parameters."
            ),
            button(
                "Neutral",
                lambda: values.set(tuple(map(float, self.family.neutral))),
                "Where the first attempt begins.",
            ),
        )
        for index, quantity in enumerate(self.family.parameters):
            group.slider(values.at(index), quantity)

    def _named(self) -> list[FittedSpace]:
        try:
            return [self.fitter.named(self.space_name.text().strip() or f"My {self.family.name}")]
        except InputError as error:
            self.session.notices.problem.emit(str(error))
            return []

    def _save(self) -> None:
        for space in self._named():
            self.session.library.add_space(space)

    def export(self) -> None:
        for space in self._named():
            for path in ask_to_save(self, "Export space", space.id, {"JSON": [".json"]}):
                self.model.export_space(path, space)

    def _draw_shapes(self, draft: Draft) -> None:
        self.ellipses.display(draft.ellipses, draft.ellipses.panels[0], 10, whole=True)
        styled = zip(draft.solids.placed, ("surface", "wireframe"), strict=False)
        self.solid.display(
            draft.solids.spaces[0],
            [Layer(each.mesh, style, each.solid.name) for each, style in styled],
        )
        if self.model.is_streaming:
            self.ellipses.note_move()
            self.convergence.note_move()

    def _draw_run(self) -> None:
        run, draft, colours = self.fitter.state, self._draft.result, theme.current()
        self._start.setEnabled(not run.is_running)
        self._cancel.setEnabled(run.is_running)
        if draft is None:
            self.score.setText("")
            return
        self.score.setText(f"{_MISFIT.name} {draft.score:.2f} against {draft.target}")
        details = [
            f"The published {self.family.name} scores {draft.published_score:.2f} on these pairs."
        ]
        if (result := self.fitter.current_fit) and result.problem == self.fitter.problem:
            details.append(
                f"On pairs it was not fitted to ({result.validation}) this fit scores "
                f"{result.held_out:.2f}, and the published one {result.published:.2f}."
            )
        if draft.broken_constraints and not run.is_running:
            details.append(f"These parameters break {draft.broken_constraints} of the constraints.")
        self.details.setText(" ".join(details))
        steps = max([20, *map(len, run.curves)])
        marks: list[Mark] = [
            curve(
                np.arange(1, len(scores) + 1),
                np.array(scores),
                colours.series_colour(k),
                1.6,
                name=f"Attempt {k + 1}",
            )
            for k, scores in enumerate(run.curves)
        ]
        for score, colour, name in (
            (draft.published_score, colours.muted, "Published parameters"),
            (draft.score, colours.text, "The sliders"),
        ):
            marks.append(
                Line(np.array([[0, score], [steps, score]]), colour, 1.2, dashed=True, name=name)
            )
        self.convergence.draw(marks)
        self.convergence.set_title("The fit, step by step")
        scores = [
            draft.score,
            draft.published_score,
            *(each for scores in run.curves for each in scores),
        ]
        self.convergence.frame(
            (0, steps), (min(scores) - 1, max(min(max(scores), min(scores) + 22), draft.score) + 2)
        )


class ProlabPage(_FitPage):
    id = "prolab"
    name = "Fit proLab"
    caption = "Eight numbers make a projective space. Let the optimiser find them, or try your own."


class MlabPage(_FitPage):
    id = "mlab"
    name = "Fit MLAB"
    caption = "CIELAB has four constants. Fit them to what observers saw, or try your own."
