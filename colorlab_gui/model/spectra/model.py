"""The results of the Spectra workspace, and the changes that touch several of its fields."""

from pathlib import Path

import numpy as np

from colorlab_gui.core.arrays import Array, triple
from colorlab_gui.core.diagrams import DIAGRAMS
from colorlab_gui.core.illumination.constancy import (
    ConstancyRow,
    constancy_models,
    constancy_table,
    light_set,
)
from colorlab_gui.core.illumination.folds import RandomSets, as_lights
from colorlab_gui.core.progress import Progress
from colorlab_gui.core.solids.reach import Reach, reach
from colorlab_gui.core.spectra.curves import (
    LIGHTS,
    REFLECTANCES,
    SENSORS,
    Light,
    ReflectanceSet,
    Sensor,
)
from colorlab_gui.core.spectral_models import MODELS, smooth_model
from colorlab_gui.core.spectral_models.base import CanonicalForm, Setting
from colorlab_gui.core.spectral_models.sensors import fit_gaussian_sensor, fit_observer
from colorlab_gui.files.spectra.writing import write_spectra
from colorlab_gui.model.probe.model import EXAMPLE, ProbeModel
from colorlab_gui.model.probe.sample import Sample
from colorlab_gui.model.spectra import closure
from colorlab_gui.model.spectra.closure import Closure
from colorlab_gui.model.spectra.fits import Fits, fit_all
from colorlab_gui.model.spectra.folds import FoldStudy, fold_study, random_fold_sets
from colorlab_gui.model.spectra.metamers import Metamer, metamers
from colorlab_gui.model.spectra.model_spectrum import ModelSpectrum, model_spectrum
from colorlab_gui.model.spectra.state import Shape, SpectraState
from colorlab_gui.model.tasks import Call, Model, Services


def shape_from(model_id: str, natural: Array, *, canonical: bool) -> Shape:
    """The nearest that the sliders can come to these natural parameters."""
    model = MODELS[model_id]
    form = model.canonical if canonical else None
    values = form.from_natural(natural) if form else natural
    limits = [(each.low, each.high) for each in (form or model).parameters]
    return Shape(model_id, form is not None, triple(np.clip(values, *np.transpose(limits))))


def _fit_light(light: Light, setting: Setting, is_draft: bool, progress: Progress) -> Fits:
    measured = light.power / light.power.max()
    return fit_all(light.name, measured, light.range_nm, setting, is_draft, progress)


def _fit_surface(
    surfaces: ReflectanceSet, member: int, setting: Setting, is_draft: bool, progress: Progress
) -> Fits:
    member %= len(surfaces.labels)
    name, measured = surfaces.labels[member], surfaces.spectra[member]
    return fit_all(name, measured, surfaces.range_nm, setting, is_draft, progress)


class SpectraModel(Model[SpectraState]):
    def __init__(self, services: Services, probe: ProbeModel) -> None:
        super().__init__(SpectraState(), services)
        self.probe = probe
        self.model_spectrum = self.page_task("models", self._plan_model_spectrum)
        self.reach = self.page_task("models", self._plan_reach)
        self.metamers = self.page_task("metamers", self._plan_metamers)
        self.fits = self.page_task("fit", self._plan_fits)
        self.closure = self.page_task("closure", self._plan_closure)
        self.closure_plane = self.page_task(
            "closure",
            lambda: Call(
                closure.plane_colours,
                self._product_form,
                as_lights(self.setting),
                2 * closure.REACH,
            ),
        )
        self.gaussian_fit = self.page_task(
            "sensors", lambda: Call(fit_gaussian_sensor, self.fitted_sensor), "Fitting Gaussians"
        )
        self.observer_fit = self.page_task(
            "sensors", lambda: Call(fit_observer, self.fitted_sensor), "Fitting the observer"
        )
        self.constancy = self.page_task("constancy", self._plan_constancy, "Scoring constancy")
        self.folds = self.page_task("folds", self._plan_folds)
        self.random_folds = self.page_task("folds", self._plan_random_folds)
        self.follow(probe)

    def drafted(self, state: SpectraState) -> object:
        return state.conditions.visible

    @property
    def setting(self) -> Setting:
        return self.state.conditions.setting(self.catalogue)

    @property
    def matched(self) -> Sample:
        """The colour whose metamers are shown."""
        return self.probe.state.first or EXAMPLE

    @property
    def fitted_sensor(self) -> Sensor:
        return self.catalogue[SENSORS][self.state.fitted_sensor]

    def _plan_model_spectrum(self) -> Call[ModelSpectrum]:
        shape = self.state.shape
        return Call(
            model_spectrum,
            MODELS[shape.model],
            shape.form,
            shape.values,
            self.state.swept,
            self.setting,
        )

    def _plan_reach(self) -> Call[Reach] | None:
        state = self.state
        call = Call(reach, MODELS[state.shape.model], self.setting, DIAGRAMS[state.diagram])
        return call if state.show_reach else None

    def _plan_metamers(self) -> Call[list[Metamer]]:
        second_light = self.catalogue[LIGHTS][self.state.second_light]
        return Call(metamers, self.matched, self.setting, second_light)

    def _plan_fits(self) -> Call[Fits]:
        chosen, is_draft = self.state.measurement, self.drafting.state
        if chosen.is_light:
            light = self.catalogue[LIGHTS][chosen.light]
            return Call(_fit_light, light, as_lights(self.setting), is_draft)
        surfaces = self.catalogue[REFLECTANCES][chosen.reflectances]
        return Call(_fit_surface, surfaces, chosen.member, self.setting, is_draft)

    @property
    def _product_form(self) -> CanonicalForm:
        form = MODELS[self.state.product.model].canonical
        assert form
        return form

    def _plan_closure(self) -> Call[Closure]:
        product, setting = self.state.product, as_lights(self.setting)
        return Call(
            closure.closure,
            self._product_form,
            product.light,
            product.surface,
            product.bounces,
            setting,
        )

    def _plan_constancy(self) -> Call[list[ConstancyRow]]:
        chosen, catalogue = self.state.constancy, self.catalogue
        return Call(
            constancy_table,
            [light_set(each, catalogue[LIGHTS]) for each in chosen.light_sets],
            [catalogue[REFLECTANCES][each] for each in chosen.reflectances],
            [catalogue[SENSORS][each] for each in chosen.sensors],
            [model for key, model in constancy_models().items() if key in chosen.models],
            Setting(),
        )

    def _plan_folds(self) -> Call[FoldStudy]:
        chosen = self.state.folds
        patches = sorted(set(chosen.patches)) if chosen.subject == "colours" else None
        light, model = self.catalogue[LIGHTS][chosen.light], smooth_model(chosen.model)
        return Call(fold_study, light, patches, chosen.opening, model, self.setting)

    def _plan_random_folds(self) -> Call[RandomSets] | None:
        chosen = self.state.folds
        light, model = self.catalogue[LIGHTS][chosen.light], smooth_model(chosen.model)
        call = Call(
            random_fold_sets, light, len(set(chosen.patches)), chosen.opening, model, self.setting
        )
        return call if chosen.subject == "colours" else None

    def export_spectra(self, path: Path, spectra: dict[str, Array]) -> None:
        def write(_: Progress) -> str:
            write_spectra(path, list(spectra), np.array(list(spectra.values())))
            return f"Exported the spectra to {path}"

        self.write_file(path, "Exporting the spectra", write)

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
        shape, setting = self.state.shape, self.setting
        model, colour = MODELS[shape.model], self.probe.state.first
        if colour is None:
            self.services.notices.problem.emit(
                "Pick a colour first: click the diagram, or any view."
            )
            return
        match = model.invert(colour.under(setting.viewing.white)[None], setting)
        if not match.found[0]:
            self.services.notices.problem.emit(f"The {model.name} model cannot reach that colour.")
            return
        matched = shape_from(shape.model, match.parameters[0], canonical=shape.canonical)
        self.update(shape=matched)
        spectrum = matched.form.spectrum(np.array(matched.values), setting)
        if not np.allclose(spectrum, match.spectra[0], atol=1e-3):
            self.services.notices.problem.emit("That colour lies beyond the end of a slider.")
