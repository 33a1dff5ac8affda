"""The controls that the pages of Underwater share."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from colorlab_gui.core.arrays import Array, join
from colorlab_gui.core.parameters import Quantity
from colorlab_gui.core.spectra.curves import LIGHTS, SENSORS
from colorlab_gui.core.underwater import conditions
from colorlab_gui.core.underwater.medium import how_it_was_fitted, medium_of
from colorlab_gui.core.underwater.waters import WATERS
from colorlab_gui.model import slider_colours
from colorlab_gui.model.pictures.photograph import Photograph
from colorlab_gui.model.slider_colours import SliderColours
from colorlab_gui.model.store import listen
from colorlab_gui.model.tasks import Task
from colorlab_gui.model.underwater.model import UnderwaterModel
from colorlab_gui.model.underwater.presets import PRESETS, preset_of
from colorlab_gui.model.underwater.state import UnderwaterState
from colorlab_gui.views.underwater.strobe import StrobePlot
from colorlab_gui.views.widgets.form import Form
from colorlab_gui.views.widgets.inputs import Chooser
from colorlab_gui.views.widgets.slider import Slider

UnderwaterForm = Form[UnderwaterState]


def _scatters(state: UnderwaterState) -> bool:
    return state.conditions.scatters


def _add_fields(form: UnderwaterForm, *names: str) -> None:
    for name in names:
        form.control(form.store.field("conditions", name))


def _add_override(
    form: UnderwaterForm, name: str, usual: Callable[[], float], *sources: Task[Any]
) -> None:
    """A slider for a value that the water or the picture gives until the user sets it."""
    field = form.store.field("conditions", name)
    quantity = field.parameter
    assert isinstance(quantity, Quantity)
    slider = Slider(quantity, None, field.set)
    form.add(slider, f"conditions.{name}", quantity.label)

    def show() -> None:
        slider.display(usual() if field.value is None else field.value)
        slider.reset.setEnabled(field.value is not None)

    for signal in (form.store.changed, *(each.changed for each in sources)):
        listen(signal, slider, show)
    show()


def add_table(form: UnderwaterForm) -> None:
    form.control(form.store.field("conditions", "table"))


def add_presets(form: UnderwaterForm, model: UnderwaterModel) -> None:
    help_text = "Sets the water, the depth, the light and the camera."
    chooser = Chooser("Dive", {name: name for name in PRESETS}, model.use_preset, help_text)
    chooser.setPlaceholderText("Your own")
    model.watch(chooser, lambda state: preset_of(state.conditions), chooser.display)
    form.labelled("Dive", chooser, "preset")


def add_water(form: UnderwaterForm, model: UnderwaterModel) -> None:
    """Its type and, where the optics has one, its visibility."""
    help_text = "Jerlov's types. Import an attenuation curve to add your own."
    form.choice(model.field("conditions", "water"), "Water", WATERS, help_text, model.choose_water)
    scattering = form.group(_scatters)
    note = scattering.note()
    model.watch(
        note, lambda _: model.conditions.water, lambda water: note.setText(how_it_was_fitted(water))
    )
    _add_override(scattering, "visibility", lambda: medium_of(model.conditions.water).visibility)


def _white(form: UnderwaterForm, parameter: str) -> SliderColours:
    model, last = form.store, None
    assert isinstance(model, UnderwaterModel)

    def colours(values: Array) -> Array:
        """During a drag the track keeps its colours, which leaves the time to the picture."""
        nonlocal last
        if last is None or not model.drafting.state:
            last = values, slider_colours.of_white_in_water(model.conditions, parameter, values)
        order = np.argsort(last[0])
        return join(*(np.interp(values, last[0][order], each[order]) for each in last[1].T))

    return colours


def _add_condition(form: UnderwaterForm, parameter: str) -> None:
    form.slider(form.store.field("conditions", parameter), colours=_white(form, parameter))


def add_distance(form: UnderwaterForm) -> None:
    _add_condition(form, "distance")


def add_depth(form: UnderwaterForm) -> None:
    _add_condition(form, "depth")


def add_distances(form: UnderwaterForm) -> None:
    """One distance, or the two ends of a gradient or a map."""
    add_distance(form.group(lambda state: state.range_source.is_constant))
    scaled = form.group(lambda state: state.range_source.has_ends)
    for end in ("near", "far"):
        scaled.slider(form.store.field("range_source", end), colours=_white(form, "distance"))


def add_optics(form: UnderwaterForm) -> None:
    group = form.fold("Optics")
    _add_fields(group, "optics", "backscatter")
    glowing = group.group(lambda state: state.conditions.backscatter and not _scatters(state))
    _add_fields(glowing, "particle_ratio")


def add_lights(form: UnderwaterForm, model: UnderwaterModel) -> None:
    group = form.group(_scatters).fold("Strobe and night")
    _add_fields(group, "daylight", "strobe")
    strobe = group.group(lambda state: state.conditions.strobe)
    strobe.add(StrobePlot(model), "strobe_place", "The strobe's place")
    _add_fields(strobe, "strobe_power", "strobe_beam")
    strobe.choice(
        form.store.field("conditions", "strobe_light"),
        "Spectrum",
        LIGHTS,
        "A xenon strobe is near D55.",
    )
    _add_fields(strobe, "strobe_right", "strobe_up")


def add_camera(form: UnderwaterForm, pictured: UnderwaterModel | None = None) -> None:
    """With a model whose photograph is on show, also the angles and the noise."""
    group, fields = form.fold("Camera"), form.store.field("conditions")
    _add_fields(group, "auto_exposure")
    _add_condition(group, "exposure")
    _add_fields(group, "white_balance")
    _add_condition(group, "red_filter")
    if pictured:
        _add_angles(group.group(_scatters), pictured)
        _add_fields(group, "noise")
        _add_fields(group.group(lambda state: state.conditions.noise > 0), "seed")
    help_text = (
        "Leave the observer for ordinary pictures. With a camera, the pixels are read as its "
        "linear, white-balanced responses."
    )
    group.choice(fields.at("sensor"), "Sensor", SENSORS, help_text)


def _add_angles(form: UnderwaterForm, model: UnderwaterModel) -> None:
    loaded = model.photograph.loaded

    def usual(name: str) -> float:
        picture = loaded.result.pyramid.full if loaded.result else None
        return getattr(conditions.NamedConditions().for_picture(picture), name)

    for name in ("pitch", "fov"):
        _add_override(form, name, partial(usual, name), loaded)
    note = form.note()

    def describe(photograph: Photograph) -> None:
        picture = photograph.pyramid.full
        told = {"tilt": picture.pitch, "field of view": picture.field_of_view}
        angles = " and ".join(
            f"a {name} of {value:.0f}°" for name, value in told.items() if value is not None
        )
        note.setText(angles and f"The picture's EXIF gives {angles}.")

    loaded.watch(note, describe)


def add_method(form: UnderwaterForm) -> None:
    form.control(form.store.field("conditions", "method"))


def add_edges(form: UnderwaterForm) -> None:
    edges = form.store.field("conditions", "edges")
    presets = {value: name for name, value in conditions.EDGE_PRESETS.items()}
    form.choice(
        edges, "Bands", presets, "Edges that suit real reflectances, or the published ones."
    ).setPlaceholderText("Custom")
    for edge in range(2):
        form.slider(edges.at(edge), colours=slider_colours.wavelengths)


def add_coordinates(form: UnderwaterForm) -> None:
    form.control(form.store.field("conditions", "coordinates"))


def add_method_with_options(form: UnderwaterForm) -> None:
    group = form.fold("Method")
    add_method(group)
    add_edges(group.group(when=lambda state: state.conditions.method == "banded"))
    add_coordinates(group.group(when=lambda state: state.conditions.method == "channelwise"))
    add_table(group.group(lambda state: not _scatters(state)))


def add_conditions(
    form: UnderwaterForm, model: UnderwaterModel, *, is_pictured: bool = True
) -> None:
    add_lights(form, model)
    add_camera(form, model if is_pictured else None)
    add_optics(form)
    add_method_with_options(form)
