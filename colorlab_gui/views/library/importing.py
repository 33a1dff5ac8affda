"""Importing spectra, with a preview of what was understood."""

from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QDialog, QListWidget, QWidget

from colorlab_gui.core.errors import InputError
from colorlab_gui.files.sniffing import SPECTRUM_SUFFIXES
from colorlab_gui.files.spectra.found import Column, Kind
from colorlab_gui.files.spectra.reading import (
    KINDS,
    ReadOptions,
    SpectraFile,
    interpret,
    taken_columns,
)
from colorlab_gui.files.spectra.survey import Survey, survey_file
from colorlab_gui.files.spectra.units import UNITS
from colorlab_gui.model.session import Session
from colorlab_gui.model.store import Store, listen
from colorlab_gui.model.worker import Job
from colorlab_gui.views import theme
from colorlab_gui.views.plots.marks import curve
from colorlab_gui.views.widgets.boxes import column, fill, row
from colorlab_gui.views.widgets.dialogs import ask_to_open
from colorlab_gui.views.widgets.form import Form
from colorlab_gui.views.widgets.text import button, describe, label, text_line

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


@dataclass(frozen=True)
class _Preview:
    """The columns are known as soon as the file is surveyed, even if the taken ones then fail."""

    survey: Survey | None = None
    taken: frozenset[Column] = frozenset()
    found: SpectraFile | None = None
    failure: str = ""


def _preview(path: Path, options: ReadOptions, survey: Survey | None) -> _Preview:
    preview = _Preview()
    try:
        survey = survey or survey_file(path, options.layout, options.decimal, options.encoding)
        preview = _Preview(survey, frozenset(taken_columns(survey, options)))
        return replace(preview, found=interpret(survey, options))
    except InputError as error:
        return replace(preview, failure=str(error))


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
        self._survey: Survey | None = None
        self.setWindowTitle(f"Import {path.name}")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.options = Store(ReadOptions(), self)
        self.plot = SpectrumPlot("Preview")
        self.summary, self.notes = label(wrap=True), label("", "warning", wrap=True)
        self.members, self.name = QListWidget(), text_line(80)
        describe(self.members, "Columns to import", "Tick those that hold the spectra you want.")
        describe(self.name, "Name", "What the choosers call it.")

        form = Form(self.options)
        form.labelled("Name", self.name, "name")
        self._kind = form.choice(
            "kind", "It holds", KINDS, "What the values are.", self._choose_kind
        )
        units = _AS_SHOWN | {
            key: unit.name[0].upper() + unit.name[1:] for key, unit in UNITS.items()
        }
        form.choice("unit", "Unit", units, "Of the file's own numbers.", self._choose_unit)
        for field, title, choices, help_text in (
            (
                "layout",
                "Spectra in",
                {"columns": "Columns", "rows": "Rows"},
                "How a table is laid out.",
            ),
            ("decimal", "Decimals", {".": "Point: 0.5", ",": "Comma: 0,5"}, "The decimal mark."),
            ("encoding", "Encoding", _ENCODINGS, "Change it if names look wrong."),
        ):
            form.choice(
                field, title, _AS_SHOWN | choices, help_text, partial(self._survey_anew, field)
            )
        side = column(form, label("Columns to import"), (self.members, 1))
        side.setFixedWidth(theme.scaled(310))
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
        self.members.itemChanged.connect(lambda _: self._choose_columns())
        listen(self.options.changed, self, self._read)
        self._read()

    def done(self, result: int) -> None:
        self._session.worker.withdraw(self.options)
        super().done(result)

    def _choose_kind(self, kind: Kind) -> None:
        unit = self.options.state.unit
        self.options.update(kind=kind, unit=unit if unit and UNITS[unit].kind == kind else "")

    def _choose_unit(self, unit: str) -> None:
        self.options.update(unit=unit, kind=UNITS[unit].kind if unit else None)

    def _survey_anew(self, field: str, value: str) -> None:
        """These choices change which columns there are."""
        if value != getattr(self.options.state, field):
            self._survey = None
            self.options.update(**{field: value}, columns=())

    def _choose_columns(self) -> None:
        assert self._survey
        ticked = tuple(
            str(each.number)
            for k, each in enumerate(self._survey.found.columns)
            if self.members.item(k).checkState() == Qt.CheckState.Checked
        )
        if not ticked:
            self._session.worker.withdraw(self.options)
            self._show(_Preview(self._survey, failure="Tick at least one column."))
        elif ticked == self.options.state.columns:
            self._read()
        else:
            self.options.update(columns=ticked)

    def _read(self) -> None:
        path, options, survey = self._path, self.options.state, self._survey
        self.summary.setText("Reading…")
        self._import.setEnabled(False)
        self.members.setEnabled(survey is not None)
        job = Job(lambda _: _preview(path, options, survey), self._show)
        self._session.worker.submit(self.options, job)

    def _show(self, preview: _Preview) -> None:
        self._list(preview)
        self._found = found = preview.found
        if found:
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
        else:
            self.summary.setText("It cannot be read like this.")
            self.notes.setText(preview.failure)
        self._draw()

    def _list(self, preview: _Preview) -> None:
        columns = preview.survey.found.columns if preview.survey else []
        with QSignalBlocker(self.members):
            if preview.survey is not self._survey or not columns:
                self.members.clear()
                self.members.addItems([f"{each.number}  {each.label}" for each in columns])
            for k, each in enumerate(columns):
                is_taken = each in preview.taken
                state = Qt.CheckState.Checked if is_taken else Qt.CheckState.Unchecked
                self.members.item(k).setCheckState(state)
        self._survey = preview.survey
        self.members.setEnabled(True)

    def _draw(self) -> None:
        every = self._found.traces if self._found else []
        traces = every[:_MOST_CURVES_DRAWN]
        colours = theme.current()
        self.plot.draw(
            [
                curve(each.wavelengths, each.values, colours.series_colour(k), 1.0)
                for k, each in enumerate(traces)
            ]
        )
        self.plot.set_title(
            f"The first {len(traces)} of {len(every):,}" if len(traces) < len(every) else ""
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

        session.library.add_spectra(
            found.kind, self.name.text().strip() or found.name, found.traces, show
        )
        session.remember(self._path)
        self.accept()
