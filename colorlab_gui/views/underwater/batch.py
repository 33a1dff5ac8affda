"""Files or folders × waters × distances."""

import re
from itertools import product
from pathlib import Path

from PySide6.QtWidgets import QLineEdit

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.spaces.rgb import RGB_STANDARDS
from colorlab_gui.core.underwater.conditions import DISTANCE
from colorlab_gui.core.underwater.medium import how_it_was_fitted
from colorlab_gui.core.underwater.waters import WATERS
from colorlab_gui.files.images import READABLE, SAMPLES, sample_path
from colorlab_gui.model.session import Session
from colorlab_gui.model.underwater.batch import range_source_of_batch
from colorlab_gui.model.underwater.distances import in_the_windows_words
from colorlab_gui.model.underwater.state import UnderwaterState
from colorlab_gui.views import theme
from colorlab_gui.views.underwater import controls
from colorlab_gui.views.underwater.common import UnderwaterPage
from colorlab_gui.views.underwater.controls import UnderwaterForm
from colorlab_gui.views.underwater.range_controls import add_map_reading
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
    batch, kind = state.batch, range_source_of_batch(state).kind
    reach = {
        "constant": f"{len(batch.distances)} distances",
        "gradient": "the gradient of the Photograph page",
        "network": "the network's distances",
        "map": "the distances of its own map",
    }[kind]
    how = f"{batch.random.variants} times, drawn from" if batch.random.is_on else "in"
    return f"Each picture {how} {len(batch.waters)} waters at {reach}, with a manifest.json."


class BatchPage(UnderwaterPage):
    id = "batch"
    name = "Batch"
    caption = (
        "Make a training set: every picture in every water and at every distance, as shown for one."
    )

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._batch = batch = self.model.field("batch")
        self.outlook = self.headline()
        self.view = self.add_pictures("The batch's waters and distances", self.model.batch_sheet)
        self.inputs = self.panel(
            "inputs",
            "Inputs",
            Table("Inputs", size=0.92),
            when=lambda state: bool(state.batch.inputs),
        )
        results = Table("Results", text_columns=3, size=0.92)
        self.results = self.panel(
            "results", "Results", results, when=lambda _: bool(self.model.batch.state.entries)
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
        form.note(self._imported_waters)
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
        self._add_maps(form.fold("A map for each picture"))
        self._add_randomness(form.fold("Random conditions"))
        more = form.fold("Depth and format")
        controls.add_depth(more)
        more.choice(batch.at("suffix"), "Format", _FORMATS, "Of the pictures that are made.")
        more.choice(
            "gamut", "Gamut", RGB_STANDARDS, "A wider one keeps colours that sRGB cannot hold."
        )
        for name in ("full_scale", "keep_location"):
            more.control(batch.at("file_options", name))
        controls.add_conditions(form, self.model)

    def _imported_waters(self, state: UnderwaterState) -> str:
        chosen = (water for water in self.catalogue[WATERS] if water.id in state.batch.waters)
        return " ".join(filter(None, map(how_it_was_fitted, chosen))) * state.conditions.scatters

    def _add_maps(self, form: UnderwaterForm) -> None:
        folder = self._batch.at("map_folder")

        def choose() -> None:
            for path in ask_for_folder(self, "A folder of distance maps"):
                self.model.distances.use_map_folder(path)

        help_text = "Each picture's map is found by its name, also with an ending such as _depth."
        form.buttons(
            "batch.map_folder",
            button("Folder of maps…", choose, help_text),
            button("No maps", lambda: folder.set("")),
        )
        chosen = form.group(lambda state: bool(state.batch.map_folder))
        chosen.note(lambda state: state.batch.map_folder)
        add_map_reading(chosen, self.model)
        ends = chosen.group(lambda state: range_source_of_batch(state).is_scaled)
        for end in ("near", "far"):
            ends.slider(self.model.field("range_source", end))

    def _add_randomness(self, form: UnderwaterForm) -> None:
        fields = self._batch.at("random")
        form.control(fields.at("is_on"))
        ranges = form.group(lambda state: state.batch.random.is_on)
        for path in [
            ("variants",),
            ("seed",),
            *product(("depth", "pitch"), (0, 1)),
            ("strobe_share",),
            *product(["strobe_power"], (0, 1)),
        ]:
            ranges.control(fields.at(*path))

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
        entries, warning = self.model.batch.state.entries[::-1], theme.current().warning
        rows: list[list[Cell | str]] = [
            [
                Path(each.input).name,
                each.conditions.water
                + f", {each.conditions.distance:g} m" * each.range_source.is_constant,
                Cell(
                    each.error or each.output,
                    colour=warning if each.error or each.warnings else "",
                    help=each.error
                    or " ".join(map(in_the_windows_words, each.warnings))
                    or each.remark,
                ),
            ]
            for each in sorted(entries, key=lambda each: not each.error)[:_MOST_ROWS]
        ]
        self.outlook.setText(self.model.batch.state.outlook)
        self.results.display(
            ["Input", "Water", f"Made ({sum(not each.error for each in entries)})"], rows
        )
