"""Folded sheets, each fold's line in the parameter plane, and the light where they meet."""

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.display import brightest_rgb
from colorlab_gui.core.illumination.folds import COLOURFUL_PATCHES, FoldTrial
from colorlab_gui.core.spectra.curves import LIGHTS, REFLECTANCES
from colorlab_gui.core.spectra.viewing import Viewing
from colorlab_gui.core.spectral_models import MODELS
from colorlab_gui.model.probe.sample import sample
from colorlab_gui.model.session import Session
from colorlab_gui.model.spectra.folds import FoldStudy
from colorlab_gui.model.spectra.state import SpectraState
from colorlab_gui.model.terms import plane_axes
from colorlab_gui.views import theme
from colorlab_gui.views.plots.marks import Bitmap, Dots, Line, Mark, Marker, Text, bars
from colorlab_gui.views.plots.meeting import track_marks
from colorlab_gui.views.plots.plot import Plot
from colorlab_gui.views.plots.spectrum import SpectrumPlot, spectrum_line
from colorlab_gui.views.spectra.common import SpectraPage
from colorlab_gui.views.widgets.table import Cell, Table, number

_BIN_EDGES = np.arange(0, 21.0)
_PAIR = (
    "At the rims the two look alike. Deeper in, red cloth filters the light again at every bounce, so "
    "its colours run along a line. White cloth changes nothing, so its colours stay at the "
    "light's own point."
)


def _has_colours(state: SpectraState) -> bool:
    return state.folds.subject == "colours"


class FoldsPage(SpectraPage):
    id = "folds"
    name = "Folds"
    caption = (
        "Deeper in a fold, light has bounced more. Each fold's colours point back to the light."
    )

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        form, chosen = self.form, self.model.field("folds")
        form.choice(
            chosen.at("subject"),
            "Show",
            {"colours": "Coloured folds", "pair": "Red cloth, red light"},
            "What is rendered.",
        )
        form.group(_has_colours).choice(
            chosen.at("light"), "Light", LIGHTS, "The light that the method has to find."
        )
        form.slider(chosen.at("opening"))
        form.group(lambda state: not _has_colours(state)).note(_PAIR)
        coloured = form.group(_has_colours)
        coloured.note(
            "The seven colours that the page opens on were picked because they work well. The "
            "random sets show what to expect of others."
        )
        patches = dict(enumerate(REFLECTANCES["colorchecker"].labels[:COLOURFUL_PATCHES]))
        coloured.fold("Colours").checklist(chosen.at("patches"), "Colours", patches, columns=2)
        method = form.fold("Model and sensor")
        models = {key: MODELS[key].name for key in ("von-mises", "extended-gaussian")}
        method.choice(chosen.at("model"), "Model", models, "A closed model.")
        self.add_sensor(method)

        random_sets = self.model.random_folds
        self.plane = self.panel(
            "plane", "Lines", Plot("Each fold's colours lie on a line", equal=True)
        )
        self.picture = self.panel(
            "folds", "Folds", Plot("Folded surfaces", pickable=True), height=104
        )
        self.picture.hide_axes()
        self.picture.frame((0, 1), (-0.42, 1))
        self.errors = self.panel(
            "errors", "Errors", Table("Angular errors", size=0.92), random_sets, when=_has_colours
        )
        spread = Plot("Errors over random sets", "Error (°); the last bin holds all beyond", "Sets")
        self.spread = self.panel("spread", "Random sets", spread, random_sets, when=_has_colours)
        light = SpectrumPlot("The light and its estimate", "Relative power")
        self.spectra = self.panel("light", "The light", light, usual=False, when=_has_colours)
        self.needs(self.model.folds)
        self.picture.picked.connect(self._probe)
        self.model.folds.watch(self, self._draw)
        self.redraw_on(self._draw_errors, self.model.folds, self.model.random_folds)

    def _describe(self, seen: Viewing) -> None:
        self.conditions.setText(f"White D65, with no adaptation to the light · {seen.sensor.name}")

    def _draw(self, study: FoldStudy) -> None:
        trial, count = study.trial, len(study.names)
        names = [
            Text(((k + 0.5) / count, -0.04), name, anchor=(0.5, 0), width=1 / count)
            for k, name in enumerate(study.names if count < 12 else ())
        ]
        self.picture.tabulate = lambda: [
            ["column", "X", "Y", "Z"],
            *([column, *xyz] for column, xyz in enumerate(study.column_xyz.tolist())),
        ]
        self.picture.draw([Bitmap(study.pixels, study.alpha, (0, 0), (1, 1)), *names])
        marks = track_marks(
            study.names, study.tracks, study.track_xyz, trial.estimate.meeting if trial else None
        )
        framed = list(study.tracks)
        if trial:
            marks += self._light_marks(trial)
            framed.append(
                np.array([trial.light_shape, trial.estimate.meeting.point, trial.grey_world_shape])
            )
            self._draw_estimate(trial)
        else:
            marks += [
                Text(track[0], name, theme.current().text, (0.5, k), (0, 10 - 20 * k), backed=True)
                for k, (name, track) in enumerate(zip(study.names, study.tracks, strict=True))
            ]
        self.plane.draw(marks)
        canonical = MODELS[self.state.folds.model].canonical
        assert canonical
        self.plane.name_axes(*plane_axes(canonical))
        self.plane.frame_points(np.concatenate(framed), 0.12 if trial else 0.5)

    def _light_marks(self, trial: FoldTrial) -> list[Mark]:
        colours = theme.current()
        return [
            Marker(
                trial.estimate.meeting.point,
                brightest_rgb(trial.estimate.xyz),
                "Estimate",
                series="Estimate",
            ),
            Dots(trial.light_shape[None], colours.warning, 9, name="True light"),
            Dots(trial.grey_world_shape[None], colours.series[6], 9, name="Grey-world"),
        ]

    def _draw_estimate(self, trial: FoldTrial) -> None:
        colours, estimate = theme.current(), trial.estimate
        true, found = (
            each / trial.light_spectrum.max() for each in (trial.light_spectrum, estimate.spectrum)
        )
        self.spectra.draw(
            [
                spectrum_line(true, colours.warning, 1.5, name="True light"),
                spectrum_line(found, colours.text, name="Estimate"),
            ]
        )
        self.spectra.frame_values([true, found], least=0.1)

    def _draw_errors(self) -> None:
        study, task, colours = self.model.folds.result, self.model.random_folds, theme.current()
        if study is None or study.trial is None:
            return
        own = study.trial.error, study.trial.grey_world_error
        sets = None if task.is_stuck else task.result
        spreads = (sets.errors, sets.grey_world_errors) if sets else (np.full(1, np.nan),) * 2
        counts = [np.histogram(np.minimum(each, _BIN_EDGES[-1]), _BIN_EDGES)[0] for each in spreads]
        marks: list[Mark] = []
        rows: list[list[Cell | str]] = []
        for k, name in enumerate(("From the folds", "Grey-world")):
            figures = own[k], *np.percentile(spreads[k], (50, 90))
            rows.append([name, *(number(each, 1, "°") for each in figures)])
            marks.append(
                bars(
                    _BIN_EDGES[:-1] + 0.06 + 0.44 * k, 0.44, counts[k], colours.series[6 * k], name
                )
            )
        header: list[Cell | str] = [
            "Error",
            Cell(
                "These\ncolours", help="The angle from the true light, in the sensor's responses."
            ),
            Cell("Random sets:\nmedian", help="Half of the random sets do worse than this."),
            Cell("Worst tenth:\nabove", help="One random set in ten does worse than this."),
        ]
        self.errors.display(header, rows)
        tallest = max(1, np.max(counts))
        here = np.array([[min(own[0], _BIN_EDGES[-1]), height] for height in (0, tallest)])
        self.spread.draw([*marks, Line(here, colours.text, 2, dashed=True, name="These colours")])
        self.spread.set_title(
            "{} random sets of {} of the {} colours".format(*sets.members.shape, COLOURFUL_PATCHES)
            if sets
            else task.obstacle
        )
        self.spread.frame((_BIN_EDGES[0], _BIN_EDGES[-1]), (0, 1.08 * tallest))

    def _probe(self, point: Array, as_second: bool) -> None:
        if study := self.model.folds.result:
            column_index = int(np.clip(point[0], 0, 0.9999) * len(study.column_xyz))
            self.session.probe.pick(sample(study.column_xyz[column_index]), as_second)
