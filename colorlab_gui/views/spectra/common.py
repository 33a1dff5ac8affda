"""What the pages of Spectra share: the controls for light and sensor, and probing a diagram."""

from collections.abc import Callable, Iterable

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.diagrams import DIAGRAMS
from colorlab_gui.core.spectra.curves import LIGHTS, REFLECTANCES, SENSORS
from colorlab_gui.core.spectra.viewing import Viewing
from colorlab_gui.core.spectral_models import MODELS
from colorlab_gui.core.spectral_models.base import SpectralModel
from colorlab_gui.model import slider_colours
from colorlab_gui.model.probe.sample import sample_at_chromaticity
from colorlab_gui.model.session import Session
from colorlab_gui.model.spectra.state import SpectraState
from colorlab_gui.views import theme
from colorlab_gui.views.page import Page
from colorlab_gui.views.plots.chromaticity import ChromaticityPlot
from colorlab_gui.views.plots.probe import mark_probe
from colorlab_gui.views.widgets import keys
from colorlab_gui.views.widgets.dialogs import CSV, ask_to_save
from colorlab_gui.views.widgets.form import Form

SpectraForm = Form[SpectraState]


class SpectraPage(Page[SpectraState]):
    def __init__(self, session: Session) -> None:
        super().__init__(session, session.spectra)
        self.model = session.spectra
        self.store.watch(self, lambda _: self.viewing, self._describe)

    @property
    def viewing(self) -> Viewing:
        return self.state.conditions.viewing(self.catalogue)

    def _describe(self, seen: Viewing) -> None:
        remark = "" if seen.light.id == "D65" else ", shown as neutral"
        self.conditions.setText(f"White {seen.light.name}{remark} · {seen.sensor.name}")

    def add_light(self, form: SpectraForm, name: str = "Light") -> None:
        form.choice(
            self.store.field("conditions", "light"),
            name,
            LIGHTS,
            "The light on the surface; it is also the white.",
        )

    def add_sensor(self, form: SpectraForm) -> None:
        help_text = "A camera's responses are calibrated to XYZ by least squares."
        form.choice(self.store.field("conditions", "sensor"), "Sensor", SENSORS, help_text)

    def add_model_options(
        self, form: SpectraForm, uses: Callable[[SpectraState], Iterable[str]]
    ) -> None:
        """Controls for the options that the models on show depend on."""
        conditions = self.store.field("conditions")
        for option in ("band_edges", "visible"):
            group = form.group(lambda state, option=option: option in uses(state))  # type: ignore[misc]
            for end in range(2):
                group.slider(conditions.at(option, end), colours=slider_colours.wavelengths)
        trained = form.group(lambda state: "training_set" in uses(state))
        trained.choice(
            conditions.at("training_set"),
            "Basis from",
            REFLECTANCES,
            "The set whose principal components are used.",
        )

    def make_diagram(self, form: SpectraForm) -> ChromaticityPlot:
        """A chromaticity diagram that follows the light, marks the probe and sets it."""
        plot, probe = ChromaticityPlot("Chromaticity diagram", pickable=True), self.session.probe
        form.choice(
            "diagram", "Diagram", DIAGRAMS, "All are projective: mixtures lie on straight lines."
        )

        def draw() -> None:
            plot.use(DIAGRAMS[self.state.diagram], self.viewing.white)
            mark_probe(plot, probe.marked, plot.project, plot.white)

        def pick(point: Array, as_second: bool) -> None:
            xyz = plot.diagram.lift(point, plot.white)
            if colour := sample_at_chromaticity(xyz, self.viewing):
                probe.pick(colour, as_second)

        self.redraw_on(draw, self.store, probe)
        plot.picked.connect(pick)
        return plot

    def add_overlay_choice(self, form: SpectraForm) -> None:
        form.fold("Models drawn").checklist("overlaid", "Models drawn", MODELS)
        self.add_model_options(
            form.fold("Model options"),
            lambda state: [each for key in state.overlaid for each in MODELS[key].uses],
        )

    def spectra_on_show(self) -> dict[str, Array]:
        return {}

    def export(self) -> None:
        spectra = self.spectra_on_show()
        for path in (
            ask_to_save(self, "Export spectra", f"spectra-{self.id}", CSV) if spectra else ()
        ):
            self.model.export_spectra(path, spectra)

    def add_export(self) -> None:
        self.form.fold("Export").button(
            "export",
            "Export spectra…",
            self.export,
            f"As CSV, at each nanometre ({keys.named('Ctrl+E')}).",
        )


def model_colour(model: SpectralModel) -> str:
    """Each model keeps one colour on every page."""
    return theme.current().series_colour(MODELS.ids().index(model.id))


def parameter_text(model: SpectralModel, parameters: Array) -> str:
    return ", ".join(
        f"{value / quantity.scale:.3g} {quantity.unit}".strip().replace(" °", "°")
        for quantity, value in zip(model.parameters, parameters, strict=True)
    )
