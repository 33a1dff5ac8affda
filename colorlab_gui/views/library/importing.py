"""Importing spectra, with a preview of what was understood."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidget, QListWidgetItem, QWidget

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.progress import Progress
from colorlab_gui.files.sniffing import SPECTRUM_SUFFIXES
from colorlab_gui.files.spectra.reading import KINDS, ReadOptions, SpectraFile, read_spectra
from colorlab_gui.model.session import Session
from colorlab_gui.model.store import Store, listen
from colorlab_gui.model.worker import Job
from colorlab_gui.views import theme
from colorlab_gui.views.plots.marks import curve
from colorlab_gui.views.widgets.boxes import column, fill, row
from colorlab_gui.views.widgets.dialogs import ask_to_open
from colorlab_gui.views.widgets.form import Form
from colorlab_gui.views.widgets.text import button, describe, label

QUANTITIES = {
    "light": "Power",
    "reflectance": "Reflectance",
    "camera": "Sensitivity",
    "water": "Attenuation (1/m)",
}
_MOST_CURVES_DRAWN = 40
_AS_SHOWN = {"": "As the file shows"}
_ENCODINGS = {
    "utf-8": "UTF-8",
    "cp1252": "Western",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "mac-roman": "Mac Roman",
    "cp932": "Japanese",
    "gb18030": "Chinese",
}


def choose_and_import(parent: QWidget, session: Session, kind: str | None = None) -> None:
    for path in ask_to_open(parent, "Import spectra", {"Spectra": SPECTRUM_SUFFIXES}):
        dialog = ImportDialog(parent.window(), session, path)
        if kind:
            dialog.options.update(kind=kind)
        dialog.open()


class ImportDialog(QDialog):
    def __init__(self, parent: QWidget, session: Session, path: Path) -> None:
        from colorlab_gui.views.plots.spectrum import SpectrumPlot

        super().__init__(parent)
        self._session, self._path = session, path
        self._found: SpectraFile | None = None
        self.setWindowTitle(f"Import {path.name}")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.options = Store(ReadOptions(), self)
        self.plot = SpectrumPlot("Preview")
        self.summary, self.notes = label(wrap=True), label("", "warning", wrap=True)
        self.members, self.name = QListWidget(), QLineEdit(maxLength=80)
        describe(self.members, "Spectra to import")
        describe(self.name, "Name", "What the choosers call it.")

        form = Form(self.options)
        form.labelled("Name", self.name, "name")
        self._kind = form.choice("kind", "It holds", KINDS, "What the values are.")
        form.choice(
            "scale",
            "Scale",
            _AS_SHOWN | {"fraction": "0 to 1", "percent": "Percent"},
            "Of reflectances.",
        )
        form.choice(
            "layout",
            "Spectra in",
            _AS_SHOWN | {"columns": "Columns", "rows": "Rows"},
            "How a table is laid out.",
        )
        form.choice(
            "decimal",
            "Decimals",
            _AS_SHOWN | {".": "Point: 0.5", ",": "Comma: 0,5"},
            "The decimal mark.",
        )
        form.choice(
            "encoding", "Encoding", _AS_SHOWN | _ENCODINGS, "Change it if names look wrong."
        )
        side = column(form, (self.members, 1))
        side.setFixedWidth(theme.scaled(270))
        self._import = button("Import", self._accept)
        self._import.setDefault(True)
        buttons = row(None, button("Cancel", self.reject), self._import)
        fill(
            self,
            (row((self.plot, 1), side), 1),
            self.summary,
            self.notes,
            buttons,
            spacing=6,
            margin=10,
        )
        self.resize(940, 560)
        self.members.itemChanged.connect(lambda _: self._draw())
        listen(self.options.changed, self, self._read)
        self._read()

    def done(self, result: int) -> None:
        self._session.worker.withdraw(self.options)
        super().done(result)

    def _read(self) -> None:
        path, options = self._path, replace(self.options.state)

        def read(_: Progress) -> SpectraFile | str:
            try:
                return read_spectra(path, options)
            except InputError as error:
                return str(error)

        self.summary.setText("Reading…")
        self._import.setEnabled(False)
        self._session.worker.submit(self.options, Job(read, self._show))

    def _show(self, found: SpectraFile | str) -> None:
        self.members.clear()
        self._found = None if isinstance(found, str) else found
        if isinstance(found, str):
            self.summary.setText("It cannot be read like this.")
            self.notes.setText(found)
        else:
            for trace in found.traces:
                item = QListWidgetItem(trace.name)
                item.setCheckState(Qt.CheckState.Checked)
                self.members.addItem(item)
            first = found.traces[0].wavelengths
            count = "One spectrum" if len(found.traces) == 1 else f"{len(found.traces):,} spectra"
            self.summary.setText(
                f"{count} of {len(first):,} values, {first[0]:g}–{first[-1]:g} nm. Read as "
                f"{found.layout}."
            )
            self.notes.setText("\n".join(found.notes))
            self._kind.display(found.kind)
            self.plot.name_axes("Wavelength (nm)", QUANTITIES[found.kind])
            if not self.name.isModified():
                self.name.setText(found.name)
        self._draw()

    def _ticked(self) -> list[int]:
        return [
            k
            for k in range(self.members.count())
            if self.members.item(k).checkState() == Qt.CheckState.Checked
        ]

    def _draw(self) -> None:
        ticked = self._ticked()
        traces = [self._found.traces[k] for k in ticked[:_MOST_CURVES_DRAWN]] if self._found else []
        colours = theme.current()
        self.plot.draw(
            [
                curve(each.wavelengths, each.values, colours.series_colour(k), 1.0)
                for k, each in enumerate(traces)
            ]
        )
        self.plot.set_title(
            f"The first {len(traces)} of {len(ticked):,}" if len(traces) < len(ticked) else ""
        )
        if self._found and traces:
            self.plot.frame_values(
                list(replace(self._found, traces=traces).on_grid()), least=0, most=float("inf")
            )
        self._import.setEnabled(bool(traces))

    def _accept(self) -> None:
        found, session = self._found, self._session
        assert found

        def show(key: str) -> None:
            session.spectra.update(
                page="library",
                browsing=replace(
                    session.spectra.state.browsing, kind=found.kind, **{found.kind: key}
                ),
            )
            if found.kind == "water" and session.workspace.state == "underwater":
                session.underwater.choose_water(key)
            else:
                session.go_to("spectra")

        traces = [found.traces[k] for k in self._ticked()]
        session.library.add_spectra(
            found.kind, self.name.text().strip() or found.name, traces, show
        )
        session.remember(self._path)
        self.accept()
