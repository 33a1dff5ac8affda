"""The controls of Gamuts."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import starmap

from PySide6.QtWidgets import QWidget

from colorlab_gui.core.solids.registry import SOLIDS
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spectra.curves import LIGHTS, SENSORS
from colorlab_gui.model import slider_colours
from colorlab_gui.model.gamuts import PRESETS, GamutsModel, GamutsState
from colorlab_gui.model.session import Session
from colorlab_gui.views import theme
from colorlab_gui.views.view3d.controls import add_camera_controls
from colorlab_gui.views.widgets.boxes import column, row
from colorlab_gui.views.widgets.form import Form
from colorlab_gui.views.widgets.gamut_files import gamut_opener
from colorlab_gui.views.widgets.inputs import Chooser
from colorlab_gui.views.widgets.primaries import primaries_editor
from colorlab_gui.views.widgets.slider import Slider
from colorlab_gui.views.widgets.swatch import Swatch
from colorlab_gui.views.widgets.text import button, icon_button, label

_STYLES = {"surface": "Surface", "translucent": "Translucent", "wireframe": "Wireframe"}
GamutsForm = Form[GamutsState]


def add_essentials(
    form: GamutsForm, session: Session, choose_section: Callable[[str], None]
) -> None:
    model = session.gamuts
    form.buttons(
        "presets",
        *(
            button(each.name, partial(model.use_preset, each), SOLIDS[each.solid].summary)
            for each in PRESETS.values()
        ),
    )
    _add_space(form, model, 0)
    form.varying(_layered, partial(_add_layers, session))
    _add_options(form, model, _layered)
    kinds = {"none": "None", "lightness": "One lightness", "hue": "One hue"}
    form.choice("section", "Section", kinds, "A flat cut through the solids.", choose_section)
    form.group(lambda state: state.section == "lightness").slider(
        "lightness", colours=slider_colours.greys
    )
    form.group(lambda state: state.section == "hue").slider(
        "hue", colours=lambda degrees: slider_colours.hues(model.spaces[0], degrees)
    )


def _add_space(form: GamutsForm, model: GamutsModel, panel: int) -> None:
    form.choice(
        model.field("spaces", panel),
        f"Space {panel + 1}" if panel else "Space",
        SPACES,
        "The section plot and the volumes are those of the first space.",
        partial(model.choose_space, panel),
    )


def add_comparison(form: GamutsForm, model: GamutsModel) -> Slider:
    """It returns the morph's slider."""
    form.choice(
        "panels",
        "Side by side",
        {1: "One space", 2: "Two spaces", 4: "Four spaces"},
        "The views share one camera.",
    )
    for panel in range(1, 4):
        _add_space(form.group(lambda state, panel=panel: panel < state.panels), model, panel)  # type: ignore[misc]
    form.choice(
        model.field("morph_from", 0), "Morph from", SPACES, "Where the first view's morph starts."
    )
    return form.slider("morph")


def _layered(state: GamutsState) -> Sequence[str]:
    return [layer.solid for layer in state.layers]


def _adder(session: Session, present: Sequence[str], add: Callable[[str], None]) -> QWidget:
    others = {each.id: each for each in session.catalogue[SOLIDS] if each.id not in present}
    adder = Chooser("Add a solid", others, add, "Show one more solid.")
    adder.setPlaceholderText("Add a solid…")
    adder.setCurrentIndex(-1)
    return row((adder, 1), gamut_opener(session), spacing=4)


def _add_layers(session: Session, form: GamutsForm, solid_ids: list[str]) -> None:
    model = session.gamuts
    adder = _adder(session, solid_ids, model.show_solid)
    form.add(column(*(_layer(model, each) for each in solid_ids), adder), "layers", "Solids")


def add_compared(form: GamutsForm, session: Session) -> None:
    """The gamuts of the report and of the chromaticity diagram."""
    model = session.gamuts

    def line(place: int, solid_id: str) -> QWidget:
        solid, key = session.catalogue[SOLIDS][solid_id], Swatch(f"Key {place + 1}")
        key.display(theme.current().series_colour(place))
        remove = partial(model.stop_comparing, solid_id)
        return row(
            key,
            (label(solid.name, wrap=True), 1),
            icon_button("close", f"Remove {solid.name}", remove),
        )

    def build(part: GamutsForm, solid_ids: Sequence[str]) -> None:
        adder = _adder(session, solid_ids, model.compare)
        part.add(column(*starmap(line, enumerate(solid_ids)), adder), "compared", "Gamuts")

    form.varying(lambda state: state.compared, build)
    _add_options(form, model, lambda state: state.compared)


def _add_options(
    form: GamutsForm, model: GamutsModel, on_show: Callable[[GamutsState], Sequence[str]]
) -> None:
    def when_used(option: str) -> GamutsForm:
        return form.group(
            lambda state: any(option in model.catalogue[SOLIDS][key].uses for key in on_show(state))
        )

    when_used("intent").control(model.field("options", "intent"))
    lit, options = when_used("light"), model.field("options")
    lit.choice(
        options.at("light"),
        "Light",
        LIGHTS,
        "The light, and the white, of the custom object solid.",
    )
    lit.choice(
        options.at("sensor"),
        "Sensor",
        SENSORS,
        "A camera's responses are calibrated to XYZ by least squares.",
    )
    when_used("primaries").add(
        primaries_editor(options.at("primaries")), "options.primaries", "Primaries"
    )
    banded = when_used("band_edges")
    for edge in range(2):
        banded.slider(options.at("band_edges", edge), colours=slider_colours.wavelengths)
    banded.button(
        "options.largest",
        "Find the largest body",
        model.find_largest_banded_body,
        "Try every pair of edges, in the first space.",
    )


def _layer(model: GamutsModel, solid_id: str) -> QWidget:
    solid = model.catalogue[SOLIDS][solid_id]
    name = label(solid.name, wrap=True)
    style = Chooser(
        f"{solid.name} style", _STYLES, partial(model.show_solid, solid_id), solid.summary
    )
    style.setFixedWidth(theme.scaled(112))
    model.watch(
        style,
        lambda state: [each.style for each in state.layers if each.solid == solid_id],
        lambda styles: style.display(next(iter(styles), None)),
    )
    remove = icon_button("close", f"Remove {solid.name}", partial(model.remove_solid, solid_id))
    return row((name, 1), style, remove, spacing=2)


def add_appearance(form: GamutsForm) -> None:
    form.check("flat_colours", "One flat colour each", "It tells overlaid solids apart.")
    form.check(
        "grid_lines",
        "Grid lines on surfaces",
        "Lines show the shape, since no shading alters the colours.",
    )
    form.check(
        "mark_beyond_srgb",
        "Hatch colours beyond sRGB",
        "They are shown paler, with their hue and luminance kept.",
    )
    form.group(lambda state: state.section != "none").check(
        "cut_open", "Cut open at the section", "Take away what lies on one side of the plane."
    )
    form.group(lambda state: any(each.style == "translucent" for each in state.layers)).slider(
        "opacity"
    )


def add_view(form: GamutsForm, model: GamutsModel) -> None:
    add_camera_controls(form, model.field("camera"))
    form.check("turntable", "Turntable", "Turn the solids slowly.")
