"""A sensor fitted by three Gaussians, and the observer fitted by a camera's curves."""

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.spectra.curves import SENSORS
from colorlab_gui.core.spectra.viewing import Viewing
from colorlab_gui.core.spectral_models.sensors import CurveFit
from colorlab_gui.model.session import Session
from colorlab_gui.model.terms import Term
from colorlab_gui.views import theme
from colorlab_gui.views.library.importing import choose_and_import
from colorlab_gui.views.library.missing import offer_data
from colorlab_gui.views.plots.marks import Mark
from colorlab_gui.views.plots.spectrum import CHANNEL_COLOURS, SpectrumPlot, spectrum_line
from colorlab_gui.views.spectra.common import SpectraPage
from colorlab_gui.views.widgets.grid import ViewGrid
from colorlab_gui.views.widgets.table import Cell, Table, number


def _draw_fit(
    curves: SpectrumPlot, residual: SpectrumPlot, fit: CurveFit, title: str, targets: str
) -> None:
    channels = list(zip(targets, CHANNEL_COLOURS, strict=True))
    marks: list[Mark] = [
        spectrum_line(fit.target[k], colour, 2.2, name=name)
        for k, (name, colour) in enumerate(channels)
    ]
    marks += [
        spectrum_line(
            fitted,
            theme.current().text,
            1.2,
            dashed=True,
            name="Fit" * (k == 0),
            series=f"{targets[k]} fit",
        )
        for k, fitted in enumerate(fit.fitted)
    ]
    curves.draw(marks)
    curves.set_title(title)
    curves.frame_values([fit.target, fit.fitted], least=0, most=float("inf"))
    misses = fit.fitted - fit.target
    residual.draw([], "ground")
    residual.draw(
        [
            spectrum_line(misses[k], colour, 1.5, name=name)
            for k, (name, colour) in enumerate(channels)
        ]
    )
    residual.set_title(f"{title}: what is missed")
    residual.frame_values([misses], least=0.02 * fit.target.max(), most=float("inf"))


def _miss(fit: CurveFit) -> Term:
    return Term(f"Typical miss {fit.rms:.4f}", "The root mean square of fit minus curve.")


def _tabulate(table: Table, fit: CurveFit, corner: str, targets: str, basis: list[str]) -> None:
    rows: list[list[Cell | str]] = [
        [name, *(number(value, 4) for value in line)]
        for name, line in zip(targets, fit.matrix, strict=True)
    ]
    table.display([corner, *basis], rows)


class SensorsPage(SpectraPage):
    id = "sensors"
    name = "Sensors"
    caption = "How nearly Gaussian is a sensor, and how nearly does it see as the observer does?"
    export_name = "Export spectra"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        form, model = self.form, self.model
        form.choice("fitted_sensor", "Sensor", SENSORS, "A bundled, installed or imported sensor.")
        form.note(
            "A sensor whose curves are mixtures of three Gaussians of one width turns colours into "
            "Gaussian spectra in closed form. One whose curves mix to the observer's sees as we do."
        )
        form.button(
            "import",
            "Import a camera…",
            lambda: choose_and_import(self, session, "camera"),
            "Three curves, as a table or rawtoaces JSON.",
        )
        offer_data(form, "More cameras", session, ["camspec", "canon-5d3-aces", "canon-5d3"])
        self.add_export()

        gaussian_fit, observer_fit = model.gaussian_fit, model.observer_fit
        self.gaussians = self.panel(
            "gaussians", "As Gaussians", SpectrumPlot("Gaussian fit", "Sensitivity"), gaussian_fit
        )
        self.observer = self.panel(
            "observer", "As the observer", SpectrumPlot("Observer fit", "Sensitivity"), observer_fit
        )
        residuals = ViewGrid(
            "Residuals", lambda k: SpectrumPlot(f"Residual {k + 1}", "Fit − curve"), 2
        )
        self.residuals = self.panel(
            "residuals", "Residuals", residuals, gaussian_fit, observer_fit, usual=False
        ).views
        self.weights = self.panel(
            "weights",
            "Weights",
            Table("Weights of the Gaussians", size=0.92),
            gaussian_fit,
            usual=False,
        )
        self.calibration = self.panel(
            "calibration",
            "Calibration",
            Table("Calibration matrix", size=0.92),
            observer_fit,
            usual=False,
        )
        model.gaussian_fit.watch(self, self._draw_gaussians)
        model.observer_fit.watch(self, self._draw_observer)

    def _describe(self, _seen: Viewing) -> None:
        self.conditions.setText("Over 380–780 nm · CIE 1931 2°")

    @property
    def _channels(self) -> str:
        return self.model.fitted_sensor.channels

    def spectra_on_show(self) -> dict[str, Array]:
        fit = self.model.gaussian_fit.result
        names = [*self._channels, *(f"{channel} as Gaussians" for channel in self._channels)]
        return dict(zip(names, [*fit.target, *fit.fitted], strict=True)) if fit else {}

    def _draw_gaussians(self, fit: CurveFit) -> None:
        assert fit.centres is not None
        title = f"{self.model.fitted_sensor.name} as Gaussians"
        _draw_fit(self.gaussians, self.residuals[0], fit, title, self._channels)
        width = Term(
            f"Width σ {fit.width:.2f} nm", "The standard deviation that the three Gaussians share."
        )
        self.gaussians.set_notes(_miss(fit), width)
        _tabulate(
            self.weights,
            fit,
            "Gaussian at",
            self._channels,
            [f"{centre:.1f} nm" for centre in fit.centres],
        )

    def _draw_observer(self, fit: CurveFit) -> None:
        title = f"The observer from {self.model.fitted_sensor.name}"
        _draw_fit(self.observer, self.residuals[1], fit, title, "XYZ")
        self.observer.set_notes(_miss(fit))
        _tabulate(self.calibration, fit, "From channel", "XYZ", list(self._channels))
