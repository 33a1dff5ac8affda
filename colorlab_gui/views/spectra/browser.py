"""Browsing, importing, exporting and removing spectra."""

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.display import display_rgb
from colorlab_gui.core.spectra.curves import (
    Light,
    ReflectanceSet,
    Sensor,
)
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.spectra.viewing import viewing
from colorlab_gui.core.underwater.waters import Water
from colorlab_gui.files.library.collection import Item
from colorlab_gui.files.library.kinds import ITEM_KINDS
from colorlab_gui.model.session import Session
from colorlab_gui.model.spectra.model_spectrum import sample_of
from colorlab_gui.views import theme
from colorlab_gui.views.library.data_sets import ask_and_remove
from colorlab_gui.views.library.importing import QUANTITIES, choose_and_import
from colorlab_gui.views.plots.marks import Dots, Mark
from colorlab_gui.views.plots.spectrum import CHANNEL_COLOURS, SpectrumPlot, spectrum_line
from colorlab_gui.views.spectra.common import SpectraForm, SpectraPage
from colorlab_gui.views.widgets.text import button

_KINDS = {"light": "Lights", "reflectance": "Reflectances", "camera": "Sensors", "water": "Waters"}
_MOST_CURVES, _MOST_DOTS, _MOST_NAMES = 60, 600, 24


class LibraryPage(SpectraPage):
    id = "library"
    name = "Library"
    caption = "Every spectrum that the choosers offer. Drop a file on the window to add your own."
    export_name = "Export spectra"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        form, browsing = self.form, self.model.field("browsing")
        form.choice(browsing.at("kind"), "Kind", _KINDS, "What to browse.")
        form.varying(lambda state: state.browsing.kind, self._add_entries)
        self.remark = form.note()
        self._remove = button(
            "Remove…", self._ask_and_remove, "Only what you imported can be removed."
        )
        importing = button(
            "Import…",
            lambda: choose_and_import(self, session),
            "CSV, TSV, text, CGATS, TM-27 or rawtoaces JSON.",
        )
        form.buttons("files", importing, self._remove)
        seen = form.fold("Diagram")
        self.add_light(seen)
        self.spectra = self.panel("spectra", "Spectra", SpectrumPlot("Spectra"))
        self.diagram = self.panel(
            "diagram",
            "Diagram",
            self.make_diagram(seen),
            when=lambda state: state.browsing.kind in ("light", "reflectance"),
        )
        self.add_export()
        self.spectra.picked.connect(self._probe)
        self.model.watch(
            self,
            lambda state: (state.browsing, state.conditions, state.diagram),
            lambda _: self._draw(),
        )

    def _add_entries(self, form: SpectraForm, kind: str) -> None:
        form.choice(
            self.model.field("browsing", kind),
            "Entry",
            ITEM_KINDS[kind].registry,
            "Bundled, installed or imported.",
        )

    @property
    def _chosen(self) -> tuple[str, str]:
        browsing = self.state.browsing
        return browsing.kind, getattr(browsing, browsing.kind)

    @property
    def _entry(self) -> Light | ReflectanceSet | Sensor | Water:
        kind, key = self._chosen
        return self.catalogue[ITEM_KINDS[kind].registry][key]

    @property
    def _item(self) -> Item | None:
        kind, key = self._chosen
        return self.session.library.state.find(ITEM_KINDS[kind], key)

    def _ask_and_remove(self) -> None:
        if item := self._item:
            ask_and_remove(self.window(), self.session, item)

    def _curves(self) -> tuple[list[str], Array, tuple[float, float]]:
        entry = self._entry
        if isinstance(entry, ReflectanceSet):
            return list(entry.labels), entry.spectra, entry.range_nm
        if isinstance(entry, Sensor):
            return list(entry.channels), entry.curves, entry.range_nm
        values = entry.power if isinstance(entry, Light) else entry.attenuation
        return [entry.name], values[None], entry.range_nm

    def spectra_on_show(self) -> dict[str, Array]:
        names, spectra, (low, high) = self._curves()
        measured = np.where((low <= WAVELENGTHS) & (high >= WAVELENGTHS), spectra, np.nan)
        is_unique = len(set(names)) == len(names)
        return {
            name if is_unique else f"{k + 1} {name}": measured[k] for k, name in enumerate(names)
        }

    def _draw(self) -> None:
        kind, seen = self._chosen[0], self.viewing
        names, spectra, (low, high) = self._curves()
        step = 1 + (len(names) - 1) // _MOST_CURVES
        inks, dots = (
            list(CHANNEL_COLOURS if kind == "camera" else [theme.current().text]),
            list[Mark](),
        )
        if kind == "reflectance":
            xyz = seen.xyz(spectra[:: 1 + (len(names) - 1) // _MOST_DOTS])
            dots.append(
                Dots(self.diagram.project(xyz), display_rgb(xyz, seen.white), 7, series="Surfaces")
            )
            inks = list(0.16 + 0.7 * display_rgb(seen.xyz(spectra[::step]), seen.white))
        elif kind == "light":
            xyz = viewing("E").xyz(spectra)
            dots.append(Dots(self.diagram.project(xyz), theme.current().warning, 10, name=names[0]))
        self.diagram.draw(dots)
        is_listed = len(inks) <= _MOST_NAMES
        self.spectra.set_title(self._entry.name)
        self.spectra.set_notes(
            "Each curve has its surface's colour. Click one for its name." * (not is_listed)
        )
        width = 1.4 if len(names) > 3 else 2.0
        self.spectra.draw(
            [
                spectrum_line(each, ink, width, series=name, name=name * is_listed)
                for name, each, ink in zip(names[::step], spectra[::step], inks, strict=True)
            ]
        )
        self.spectra.name_axes("Wavelength (nm)", QUANTITIES[kind])
        self.spectra.frame_values([spectra], least=0, most=float("inf"))
        beyond = "held at its end values" if kind in ("reflectance", "water") else "zero"
        remarks = [
            f"Measured over {low:g}–{high:g} nm, and {beyond} outside.",
            getattr(self._entry, "summary", ""),
        ]
        self.remark.setText(
            " ".join(
                [*remarks, f"One in {step} of its {len(names):,} spectra is drawn." * (step > 1)]
            )
        )
        self._remove.setEnabled(self._item is not None)

    def _probe(self, point: Array, as_second: bool) -> None:
        if self._chosen[0] == "reflectance":
            names, spectra, _ = self._curves()
            nearest = np.abs(
                spectra[:, np.abs(WAVELENGTHS - point[0]).argmin()] - point[1]
            ).argmin()
            self.session.probe.pick(
                sample_of(spectra[nearest], self.viewing, names[nearest]), as_second
            )
