"""The controls that say where a photograph's distances come from."""

from pathlib import Path

from PySide6.QtWidgets import QLineEdit

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.underwater.range_maps import RangeMap
from colorlab_gui.core.underwater.range_sources import MAP_SCALE
from colorlab_gui.files.distances import MAP_SUFFIXES, Loaded
from colorlab_gui.files.images import SEABED
from colorlab_gui.files.library.datasets.registry import DATA_SETS, DEPTH_NETWORK
from colorlab_gui.files.text.numbers import read_fraction
from colorlab_gui.model.session import Session
from colorlab_gui.model.underwater.model import UnderwaterModel
from colorlab_gui.views.library.data_sets import ask_and_fetch
from colorlab_gui.views.underwater.controls import UnderwaterForm
from colorlab_gui.views.widgets.dialogs import ask_to_open
from colorlab_gui.views.widgets.text import button, describe

_KINDS = {
    "constant": "Constant",
    "gradient": "Gradient",
    "painted": "Painted",
    "map": "From a map",
    "network": "By a network",
    "embedded": "The phone's own",
}


def add_range_source(form: UnderwaterForm, session: Session) -> None:
    model = session.underwater
    kind = model.field("range_source", "kind")

    def open_map() -> None:
        for path in ask_to_open(form, "Open a distance map", {"Distance maps": MAP_SUFFIXES}):
            model.distances.use_map(path)

    def choose(chosen: str) -> None:
        if chosen == "map" and not model.state.range_source.map_file:
            chooser.display(kind.value)
            open_map()
            return
        kind.set(chosen)
        if chosen == "painted":
            session.go_to("underwater", "distances")

    chooser = form.choice(
        kind, "Distances", _KINDS, "One for the whole picture, or one for each pixel.", choose
    )
    mapped = form.group(lambda state: state.range_source.kind == "map")
    mapped.button(
        "range_source.map_file",
        "Open a distance map…",
        open_map,
        "PNG, TIFF, NPY, NPZ, PFM or PGM.",
    )
    note = mapped.note()

    def tell(loaded: Loaded) -> None:
        if isinstance(found := loaded.found, RangeMap):
            name, span = (
                Path(model.state.range_source.map_file).name,
                f"{found.lowest:.4g} to {found.highest:.4g}",
            )
            own = f"{name}: values {span}, {found.hole_share:.0%} holes"
            note.setText("The sample has exact ranges." if name == SEABED else own)

    model.distances.loaded.watch(note, tell)
    add_map_reading(mapped.group(lambda state: state.range_source.map_file != SEABED), model)
    _add_network(form.group(lambda state: state.range_source.kind == "network"), session)


def add_map_reading(form: UnderwaterForm, model: UnderwaterModel) -> None:
    """What a map's numbers mean."""
    fields = model.field("range_source")
    form.control(fields.at("map_kind"))
    with_unit = form.group(lambda state: state.range_source.map_kind != "inverse")
    with_unit.control(fields.at("map_unit"))
    entry = QLineEdit()
    describe(entry, MAP_SCALE.label, MAP_SCALE.help)

    def read() -> None:
        try:
            fields.at("map_scale").set(read_fraction(entry.text()))
        except InputError as error:
            model.rejected.emit(str(error))

    entry.editingFinished.connect(read)
    fields.at("map_scale").watch(entry, lambda metres: entry.setText(f"{metres:.10g}"))
    counted = with_unit.group(lambda state: state.range_source.map_unit == "counts")
    counted.labelled("Metres in a count", entry, "range_source.map_scale")
    for name in ("holes", "zero_is_hole", "map_orientation"):
        form.control(fields.at(name))


def _add_network(form: UnderwaterForm, session: Session) -> None:
    distances, published = session.underwater.distances, DATA_SETS[DEPTH_NETWORK]

    def use_own() -> None:
        for path in ask_to_open(form, "Open a depth network", {"ONNX": [".onnx"]}):
            distances.use_network(path)

    def use_published() -> None:
        ask_and_fetch(form, session, session.library.data.absent(DEPTH_NETWORK))
        distances.use_network(None)

    form.buttons(
        "range_source.network_file",
        button("Your own…", use_own, "An ONNX file that gives inverse depth."),
        button("Depth Anything", use_published, f"{published.name}. It is downloaded once, 99 MB."),
    )
    form.note(
        lambda state: (
            f"{Path(state.range_source.network_file).name or published.name}. Strokes set its scale."
        )
    )
