"""A scene under a coloured light, and two transforms that undo the light."""

from colorlab_gui.core.spectra.curves import REFLECTANCES
from colorlab_gui.core.vision.adaptation import Chart
from colorlab_gui.model.session import Session
from colorlab_gui.model.terms import CIEDE2000, Term
from colorlab_gui.views.vision.common import VisionPage, diagram
from colorlab_gui.views.vision.rows import draw_rows
from colorlab_gui.views.widgets.photograph import add_photograph_chooser, locate_button
from colorlab_gui.views.widgets.pictures import PictureView

_ERRORS = Term(
    "Each error is the mean difference from the top row; 1 is just visible", CIEDE2000.meaning
)


class AdaptationPage(VisionPage):
    id = "adaptation"
    name = "Adaptation"
    caption = "A lamp tints everything. The eye turns each cone up or down until white is white."

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        form, model, chosen = self.form, self.model, self.model.field("adaptation")
        view = PictureView("The scene under each light", model.field("framing"), model.window)
        self.view = self.panel("pictures", "Pictures", view)
        chart = diagram("A chart under each light")
        self.chart = self.panel("chart", "Measured chart", chart, model.charts, usual=False)
        self.needs(session.photograph.loaded, model.adapted, remedy=locate_button(self, session))
        self.conditions.setText("The photograph's spectra are estimated; the chart's are measured")
        add_photograph_chooser(form, session)
        self.add_lighting(chosen.at("light"))
        form.control(chosen.at("is_corrected"))
        form.group(lambda state: state.adaptation.is_corrected).slider(chosen.at("degree"))
        model.adapted.watch(self, self.view.display)
        model.charts.watch(self, self._draw_charts)

    def _draw_charts(self, charts: dict[str, Chart]) -> None:
        rows = {
            title + f": error {chart.error:.1f}" * (k > 0): chart.xyz
            for k, (title, chart) in enumerate(charts.items())
        }
        draw_rows(self.chart, rows, REFLECTANCES["colorchecker"].labels, is_named=False)
        self.chart.set_notes(_ERRORS)
