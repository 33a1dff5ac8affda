"""The probe's colours: to type in, to read in every space, and to compare."""

from dataclasses import replace
from functools import partial

import numpy as np
from PySide6.QtCore import QSize
from PySide6.QtWidgets import QMenu, QScrollArea, QTabWidget, QWidget

from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.files.settings import Settings
from colorlab_gui.model.number_text import significant
from colorlab_gui.model.probe.model import ProbeModel
from colorlab_gui.model.probe.sample import Curve, difference
from colorlab_gui.model.store import Store, listen
from colorlab_gui.model.terms import CIEDE2000
from colorlab_gui.views import theme
from colorlab_gui.views.plots.spectrum import SpectrumPlot, spectrum_line
from colorlab_gui.views.probe.entries import TAGS, ProbeEntries
from colorlab_gui.views.widgets.boxes import fill, row
from colorlab_gui.views.widgets.coordinates import coordinate_cells, coordinate_header
from colorlab_gui.views.widgets.table import Cell, Table, number
from colorlab_gui.views.widgets.text import button, describe, label, menu_text


class ProbePanel(QScrollArea):
    def __init__(self, model: ProbeModel, settings: Store[Settings]) -> None:
        super().__init__()
        self._model, self._spaces = model, model.catalogue[SPACES]
        self._favourites = settings.field("favourite_spaces")
        self._space = Store(self._ordered()[0].id, self)
        self.typing = ProbeEntries(model, self._space)
        self.remark = label("", "muted", wrap=True)
        self.remark.setFont(theme.font(0.88))

        self.coordinates = [Table(f"Coordinates of colour {tag}", size=0.85) for tag in TAGS]
        self.differences = Table("Differences", size=0.85)
        self.tabs = QTabWidget()
        self.tabs.setDocumentMode(True)
        self.tabs.tabBar().setDrawBase(False)
        describe(self.tabs, "Probe readings")
        for table, name in zip(
            (*self.coordinates, self.differences),
            ("Colour 1", "Colour 2", "Difference"),
            strict=True,
        ):
            self.tabs.addTab(table, name)
        self.differences.horizontalHeader().hide()
        for table in self.coordinates:
            table.on_cell_chosen(lambda line, _: self._space.set(self._ordered()[line].id))
        self.spectrum = SpectrumPlot("Spectrum of the probe", "")
        self.spectrum.setFixedHeight(theme.scaled(170))

        body = QWidget()
        self._starring = button("Favourites", self._offer_favourites, "The spaces to list first.")
        remarks = row((self.remark, 1), self._starring)
        fill(body, self.typing, self.spectrum, remarks, self.tabs, None, spacing=6, margin=8)
        self.setWidget(body)
        self.setWidgetResizable(True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setMinimumWidth(theme.scaled(320))
        self._had_second = False
        for store in (model, self._space):
            listen(store.changed, self, self._draw)
        model.spectra.watch(self, self._draw_spectra)
        self._favourites.watch(self, lambda _: self._draw())

    def sizeHint(self) -> QSize:
        return QSize(theme.scaled(326), theme.scaled(640))

    def _ordered(self) -> list[Space]:
        favourites = [self._spaces[key] for key in self._favourites.value if key in self._spaces]
        return list(dict.fromkeys([*favourites, *self._spaces]))

    def _offer_favourites(self) -> None:
        menu, group = QMenu(self), ""
        menu.aboutToHide.connect(menu.deleteLater)
        for space in self._spaces:
            if group != (group := space.group):
                menu.addSeparator()
            action = menu.addAction(menu_text(space.name))
            action.setCheckable(True)
            action.setChecked(space.id in self._favourites.value)
            action.toggled.connect(partial(self._favour, space.id))
        menu.popup(self._starring.mapToGlobal(self._starring.rect().bottomLeft()))

    def _favour(self, space_id: str, is_favourite: bool) -> None:
        others = [each for each in self._favourites.value if each != space_id]
        self._favourites.set((*others, *[space_id] * is_favourite))

    def _draw(self) -> None:
        first, second = self._model.state.first, self._model.state.second
        shown, spaces = list(self._model.state.samples.values()), self._ordered()
        chosen = self._spaces[self._space.state]
        for table, colour in zip(self.coordinates, shown, strict=False):
            rows = [coordinate_cells(colour, space) for space in spaces]
            for cells, space in zip(rows, spaces, strict=True):
                cells[0] = replace(cells[0], bold=space.id in self._favourites.value)
            table.display(coordinate_header(chosen), rows)
            table.choose(spaces.index(chosen), 0)
        for part in (self.tabs, self.spectrum, self._starring):
            part.setVisible(first is not None)
        for tab in (1, 2):
            self.tabs.setTabEnabled(tab, second is not None)
        if first and second:
            formula = Cell("CIEDE2000", help=CIEDE2000.meaning, bold=True)
            rows = [[formula, number(difference(first, second), 2, bold=True)]]
            rows += [
                [
                    Cell(f"Distance in {space.name}", help=space.summary),
                    Cell(significant(difference(first, second, space))),
                ]
                for space in spaces
            ]
            self.differences.display(["Measure", "Difference"], rows)
        if self._had_second != (second is not None):
            self.tabs.setCurrentIndex(2 if second else 0)
        self._had_second = second is not None
        height = self.coordinates[0].full_height + self.coordinates[0].rowHeight(0)
        self.tabs.setFixedHeight(height + self.tabs.tabBar().sizeHint().height())
        remarks = [f"White {first.white_name}." if first else "No colour is picked yet."]
        if first and second and not np.allclose(first.white, second.white, atol=1e-3):
            remarks.append(f"Colour 2 is adapted from {second.white_name}.")
        if beyond := [
            tag for tag, colour in zip(TAGS, shown, strict=False) if colour.is_beyond_srgb
        ]:
            remarks.append(f"Beyond sRGB, and shown paler: colour {' and '.join(beyond)}.")
        self.remark.setText(" ".join(remarks))

    def _draw_spectra(self, spectra: list[tuple[Curve, ...]]) -> None:
        named = [
            (f"{tag}: {curve.name}" if len(spectra) > 1 else curve.name, np.array(curve.values))
            for tag, curves in zip(TAGS, spectra, strict=False)
            for curve in curves
        ]
        colours = theme.current()
        self.spectrum.draw(
            [
                spectrum_line(values, colours.series_colour(k), name=name)
                for k, (name, values) in enumerate(named)
            ]
        )
        self.spectrum.set_title("No spectrum gives this colour" * bool(spectra and not spectra[0]))
        self.spectrum.frame_values([values for _, values in named], least=0.1)
