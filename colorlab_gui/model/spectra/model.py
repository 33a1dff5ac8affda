"""The results of the Spectra workspace, and the changes that touch several of its fields."""

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.diagrams import DIAGRAMS
from colorlab_gui.core.models import MODELS
from colorlab_gui.core.models.reach import reach
from colorlab_gui.core.models.showcase import showcase
from colorlab_gui.core.probe import triple
from colorlab_gui.model.probe import ProbeModel
from colorlab_gui.model.spectra.state import Shape, SpectraState
from colorlab_gui.model.tasks import Inputs, Model, Services


def shape_from(model_id: str, natural: Array, *, canonical: bool) -> Shape:
    """The nearest that the sliders can come to these natural parameters."""
    model = MODELS[model_id]
    form = model.canonical if canonical else None
    values = form.from_natural(natural) if form else natural
    limits = [(each.low, each.high) for each in (form or model).parameters]
    return Shape(model_id, form is not None, triple(np.clip(values, *np.transpose(limits))))


class SpectraModel(Model[SpectraState]):
    def __init__(self, services: Services, probe: ProbeModel) -> None:
        super().__init__(SpectraState(), services)
        self.probe = probe
        self.showcase = self.task(showcase, self._showcase_inputs)
        self.reach = self.task(reach, self._reach_inputs)
        self.follow(probe)

    def _showcase_inputs(self) -> Inputs:
        state, shape = self.state, self.state.shape
        if state.page != "models":
            return None
        return MODELS[shape.model], shape.form, shape.values, state.swept, state.conditions.setting

    def _reach_inputs(self) -> Inputs:
        state = self.state
        if state.page != "models" or not state.show_reach:
            return None
        return MODELS[state.shape.model], state.conditions.setting, DIAGRAMS[state.diagram]

    def choose_model(self, model_id: str) -> None:
        if model_id != self.state.shape.model:
            defaults = np.array(MODELS[model_id].defaults)
            self.update(shape=shape_from(model_id, defaults, canonical=self.state.shape.canonical))

    def use_canonical(self, canonical: bool) -> None:
        shape = self.state.shape
        form, values = MODELS[shape.model].canonical, np.array(shape.values)
        natural = form.to_natural(values) if form and shape.canonical else values
        self.update(shape=shape_from(shape.model, natural, canonical=canonical))

    def match_probe(self) -> None:
        """Move the sliders to the probe's colour, or say why they cannot go there."""
        shape, setting = self.state.shape, self.state.conditions.setting
        model = MODELS[shape.model]
        match = model.invert(self.probe.state.first.under(setting.viewing.white)[None], setting)
        if not match.found[0]:
            self.services.notices.problem.emit(f"The {model.name} model cannot reach that colour.")
            return
        matched = shape_from(shape.model, match.parameters[0], canonical=shape.canonical)
        self.update(shape=matched)
        spectrum = matched.form.spectrum(np.array(matched.values), setting)
        if not np.allclose(spectrum, match.spectra[0], atol=1e-3):
            self.services.notices.problem.emit("That colour lies beyond the end of a slider.")
