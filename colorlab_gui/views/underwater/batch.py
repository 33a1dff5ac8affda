"""Files or folders × waters × distances."""

import re
from pathlib import Path

from PySide6.QtWidgets import QLineEdit

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.spaces.rgb import RGB_STANDARDS
from colorlab_gui.core.underwater.conditions import DISTANCE
from colorlab_gui.core.underwater.waters import WATERS
from colorlab_gui.files.images import READABLE, SAMPLES, sample_path
from colorlab_gui.model.session import Session
from colorlab_gui.model.underwater.state import UnderwaterState
from colorlab_gui.views import theme
from colorlab_gui.views.underwater import controls
from colorlab_gui.views.underwater.common import UnderwaterPage
from colorlab_gui.views.widgets.boxes import row
from colorlab_gui.views.widgets.dialogs import ask_for_folder, ask_to_open
from colorlab_gui.views.widgets.table import Cell, Table
from colorlab_gui.views.widgets.text import ElidedLabel, button, describe

_FORMATS = {
    "": "As each input",
    ".png": "PNG",
    ".jpg": "JPEG",
    ".tif": "TIFF",
    ".webp": "WebP",
    ".avif": "AVIF",
}
_MOST_ROWS = 150


def _plan(state: UnderwaterState) -> str:
    batch = state.batch
    reach = (
        "the gradient of the Photograph page"
        if state.range_source.kind == "gradient"
        else f"{len(batch.distances)} distances"
    )
    return (
        f"Each picture in {len(batch.waters)} waters at {reach}, with a manifest.json of the "
        "parameters."
    )


class BatchPage(UnderwaterPage):
    id = "batch"
    name = "Batch"
    caption = (
        "Make a training set: every picture in every water and at every distance, as shown for one."
    )

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._batch = batch = self.model.field("batch")
        self.view = self.add_pictures("The batch's waters and distances", self.model.batch_sheet)
        self.inputs = self.panel(
            "inputs",
            "Inputs",
            Table("Inputs", size=0.92),
            when=lambda state: bool(state.batch.inputs),
        )
        results = Table("Results", text_columns=3, size=0.92)
        self.results = self.panel(
            "results", "Results", results, when=lambda _: bool(self.model.batch.state)
        )
        self._add_controls()

        batch.at("distances").watch(
            self, lambda values: self.distances.setText(" ".join(f"{each:g}" for each in values))
        )
        batch.at("folder").watch(self, lambda folder: self.folder.setText(folder or "None yet"))
        batch.at("inputs").watch(
            self,
            lambda paths: self.inputs.display(
                ["Picture or folder"], [[each] for each in paths[:_MOST_ROWS]]
            ),
        )
        self.redraw_on(self._list_results, self.model.batch)
        self.model.batch_sheet.watch(self, self.view.display)

    def _add_controls(self) -> None:
        form, batch = self.form, self._batch
        kinds, samples = {"Photographs": READABLE}, [sample_path(name) for name in SAMPLES]
        form.buttons(
            "batch.inputs",
            button(
                "Add pictures…",
                lambda: self._add(ask_to_open(self, "Add pictures", kinds, many=True)),
            ),
            button(
                "Add a folder…",
                lambda: self._add(ask_for_folder(self, "Add a folder")),
                "With the folders inside it.",
            ),
        )
        form.buttons(
            "batch.inputs",
            button("Add the samples", lambda: self._add(samples), "The bundled pictures."),
            button("Clear", lambda: batch.at("inputs").set(())),
        )
        waters = {water.id: water.short_name for water in self.catalogue[WATERS]}
        form.checklist(batch.at("waters"), "Waters", waters, columns=5)
        self.distances, self.folder = QLineEdit(), ElidedLabel("muted")
        describe(self.distances, "Distances", "In metres, with spaces between them.")
        self.distances.editingFinished.connect(self._read_distances)
        form.labelled("Metres", self.distances, "batch.distances")
        form.add(
            row(button("Output folder…", self._choose_folder), (self.folder, 1)),
            "batch.folder",
            "Output folder",
        )
        form.button(
            "run",
            "Run the batch",
            self.model.start_batch,
            "A file that cannot be read does not stop the rest.",
        )
        form.note(_plan)
        more = form.fold("Depth and format")
        controls.add_depth(more)
        more.choice(batch.at("suffix"), "Format", _FORMATS, "Of the pictures that are made.")
        more.choice(
            "gamut", "Gamut", RGB_STANDARDS, "A wider one keeps colours that sRGB cannot hold."
        )
        controls.add_conditions(form, self.model)

    def _add(self, paths: list[Path]) -> None:
        inputs = self._batch.at("inputs")
        inputs.set(tuple(dict.fromkeys([*inputs.value, *map(str, paths)])))

    def _choose_folder(self) -> None:
        for path in ask_for_folder(self, "Output folder"):
            self._batch.at("folder").set(str(path))

    def _read_distances(self) -> None:
        """A comma between digits is a decimal mark only if spaces separate the numbers."""
        text = self.distances.text().strip()
        parts = [
            part.strip(",").replace(",", ".")
            for part in re.split(r"[;\s]+" if re.search(r"[;\s]", text) else ",", text)
        ]
        try:
            values = tuple(float(part) for part in parts if part)
            for value in values:
                DISTANCE.check(value)
        except ValueError as error:
            self.model.rejected.emit(
                str(error)
                if isinstance(error, InputError)
                else "Type distances in metres, such as 2 5 10."
            )
        else:
            self._batch.at("distances").set(values)

    def _list_results(self) -> None:
        """Failures first, then the newest."""
        entries, warning = self.model.batch.state[::-1], theme.current().warning
        rows: list[list[Cell | str]] = [
            [
                Path(each.input).name,
                f"{each.conditions.water}, {each.conditions.distance:g} m",
                Cell(
                    each.error or each.output,
                    colour=warning if each.error else "",
                    help=each.error or each.remark,
                ),
            ]
            for each in sorted(entries, key=lambda each: not each.error)[:_MOST_ROWS]
        ]
        self.results.display(
            ["Input", "Water", f"Made ({sum(not each.error for each in entries)})"], rows
        )
