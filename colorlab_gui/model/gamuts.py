"""The Gamuts workspace's state."""

from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Annotated, Literal, NamedTuple

from colorlab_gui.core.diagrams import DIAGRAMS
from colorlab_gui.core.parameters import Quantity
from colorlab_gui.core.progress import Progress, tracked
from colorlab_gui.core.registry import Catalogue
from colorlab_gui.core.solids.banded_body import largest_banded_body
from colorlab_gui.core.solids.measures import Measures, measure
from colorlab_gui.core.solids.outlines import outlines
from colorlab_gui.core.solids.registry import CUSTOM_PRIMARIES, SOLIDS, Intent, Solid, SolidOptions
from colorlab_gui.core.solids.report import report
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spaces.rgb import Primaries
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.core.spectra.curves import LIGHTS, SENSORS, STANDARD_OBSERVER
from colorlab_gui.core.spectra.viewing import viewing
from colorlab_gui.core.spectral_models.base import BandEdges, Setting, check_edges
from colorlab_gui.core.spectral_models.edges import EdgeSearch
from colorlab_gui.files.meshes import write_meshes
from colorlab_gui.model.arrangement import Arrangement, Cut, arrange, cut_through
from colorlab_gui.model.ids import LightId, SensorId, SolidId, SpaceId
from colorlab_gui.model.tasks import Call, Model, Services
from colorlab_gui.model.viewpoints import Camera
from colorlab_gui.model.worker import Job

MORPH = Quantity(
    "Morph", 0, 1, "From the previous space to the chosen one.", "%", decimals=0, scale=0.01
)
LIGHTNESS = Quantity("Lightness", 1, 99, "The CIELAB lightness of the section.", "L*", decimals=0)
HUE = Quantity("Hue", 0, 360, "The angle from the first horizontal axis.", "°", decimals=0)
OPACITY = Quantity(
    "Opacity", 0.05, 0.9, "Of each translucent surface.", "%", decimals=0, scale=0.01
)
Style = Literal["surface", "translucent", "wireframe"]
FourSpaces = tuple[SpaceId, SpaceId, SpaceId, SpaceId]


@dataclass(frozen=True)
class Layer:
    solid: SolidId
    style: Style = "surface"


@dataclass(frozen=True)
class SolidChoices:
    light: LightId = "A"
    sensor: SensorId = STANDARD_OBSERVER
    band_edges: BandEdges = Setting.band_edges
    primaries: Primaries = CUSTOM_PRIMARIES
    intent: Intent = "relative"

    def __post_init__(self) -> None:
        check_edges(self.band_edges)

    def resolved(self, catalogue: Catalogue) -> SolidOptions:
        light, sensor = catalogue[LIGHTS][self.light], catalogue[SENSORS][self.sensor]
        return SolidOptions(light, sensor, self.band_edges, self.primaries, self.intent)


@dataclass(frozen=True)
class GamutsState:
    layers: tuple[Layer, ...] = (Layer("srgb"), Layer("d65-object", "wireframe"))
    options: SolidChoices = SolidChoices()
    panels: Literal[1, 2, 4] = 1
    spaces: FourSpaces = ("prolab", "cielab", "xyz", "oklab")
    morph_from: FourSpaces = ("xyz", "xyz", "xyz", "xyz")
    morph: Annotated[float, MORPH] = 1.0
    section: Literal["none", "lightness", "hue"] = "lightness"
    lightness: Annotated[float, LIGHTNESS] = 60.0
    hue: Annotated[float, HUE] = 120.0
    cut_open: bool = False
    opacity: Annotated[float, OPACITY] = 0.25
    grid_lines: bool = True
    flat_colours: bool = False
    mark_beyond_srgb: bool = False
    camera: Camera = Camera(elevation=16.0)
    turntable: bool = False
    # The first page has no id, since scenes know it by the workspace's name.
    page: Literal["", "report", "chromaticity"] = ""
    # On those two pages; the first has its rings drawn.
    compared: tuple[SolidId, ...] = ("srgb", "display-p3", "rec2020")
    diagram: Literal["xy", "uv"] = "xy"
    black_bodies: bool = True


class Preset(NamedTuple):
    name: str
    solid: str
    space: str
    camera: Camera


PRESETS = {
    "srgb": Preset("sRGB", "srgb", "cielab", Camera(azimuth=255.0, elevation=30.0)),
    "object": Preset("D65 solid", "d65-object", "cielab", Camera(azimuth=285.0, elevation=38.0)),
    "luther-nyberg": Preset(
        "Luther–Nyberg", "luther-nyberg", "xyz", Camera(azimuth=135.0, elevation=12.0)
    ),
}


class GamutsModel(Model[GamutsState]):
    def __init__(self, services: Services) -> None:
        super().__init__(GamutsState(), services)
        self.arrangement = self.page_task("", self._plan_arrangement)
        self.cuts = self.page_task("", self._plan_cuts)
        self.measures = self.page_task("", self._plan_measures, "Measuring the solids")
        self.report = self.page_task(
            "report", lambda: Call(report, self._compared, self.options), "Measuring the gamuts"
        )
        self.outlines = self.page_task(
            "chromaticity",
            lambda: Call(outlines, self._compared, self.options, DIAGRAMS[self.state.diagram]),
        )

    def drafted(self, state: GamutsState) -> object:
        return state.lightness, state.hue

    @property
    def options(self) -> SolidOptions:
        return self.state.options.resolved(self.catalogue)

    @property
    def _compared(self) -> list[Solid]:
        return [self.catalogue[SOLIDS][each] for each in self.state.compared]

    @property
    def spaces(self) -> tuple[Space, ...]:
        return tuple(
            self.catalogue[SPACES][space] for space in self.state.spaces[: self.state.panels]
        )

    def _plan_arrangement(self) -> Call[Arrangement]:
        state = self.state
        used = {*state.spaces[: state.panels], *state.morph_from[: state.panels]}
        solids = [self.catalogue[SOLIDS][layer.solid] for layer in state.layers]
        return Call(
            arrange,
            solids,
            self.options,
            [self.catalogue[SPACES][space] for space in sorted(used)],
        )

    def _plan_cuts(self) -> Call[dict[Space, Cut]] | None:
        state, arrangement = self.state, self.arrangement.result
        if state.section == "none" or arrangement is None or not self.arrangement.is_current:
            return None
        level = state.hue if state.section == "hue" else state.lightness
        return Call(
            cut_through, arrangement, self.spaces, state.section, level, self.drafting.state
        )

    def _plan_measures(self) -> Call[Measures] | None:
        arrangement = self.arrangement.result
        if arrangement is None or not self.arrangement.is_current:
            return None
        solids = [placed.solid for placed in arrangement.placed]
        return Call(measure, solids, arrangement.options, self.spaces[0])

    def choose_space(self, panel: int, space: str) -> None:
        """The space that is left becomes the start of the morph."""
        spaces, origins = list(self.state.spaces), list(self.state.morph_from)
        if space != spaces[panel]:
            origins[panel], spaces[panel] = spaces[panel], space
            self.update(spaces=tuple(spaces), morph_from=tuple(origins), morph=1.0)

    def use_preset(self, preset: Preset) -> None:
        """One solid alone, from an angle that shows its shape."""
        self.set(
            GamutsState(
                layers=(Layer(preset.solid),),
                options=self.state.options,
                spaces=(preset.space, *self.state.spaces[1:]),
                section="none",
                camera=preset.camera,
                compared=self.state.compared,
            )
        )

    def show_solid(self, solid: str, style: Style | None = None) -> None:
        """Add a solid or restyle it. A new one is see-through, so that it hides no other."""
        layers = {layer.solid: layer for layer in self.state.layers}
        layers[solid] = Layer(solid, style or ("translucent" if layers else "surface"))
        self.update(layers=tuple(layers.values()))

    def compare(self, solid: str, *, first: bool = False) -> None:
        others = [each for each in self.state.compared if each != solid]
        self.update(compared=(solid, *others) if first else (*others, solid))

    def stop_comparing(self, solid: str) -> None:
        self.update(compared=tuple(each for each in self.state.compared if each != solid))

    def show_device(self, solid: str) -> None:
        """A newly opened gamut comes to the fore on every page, and hides no other."""
        others = [each for each in self.state.layers if each.solid != solid]
        caged = (
            replace(each, style="wireframe") if each.style == "surface" else each for each in others
        )
        self.update(layers=(*caged, Layer(solid)))
        self.compare(solid, first=True)

    def remove_solid(self, solid: str) -> None:
        self.update(layers=tuple(layer for layer in self.state.layers if layer.solid != solid))

    def find_largest_banded_body(self) -> None:
        space, usual = self.spaces[0], Setting.band_edges

        def adopt(search: EdgeSearch) -> None:
            self.field("options", "band_edges").set(search.best)
            gain = search.best_value / search.at(usual) - 1
            self.services.notices.done.emit(
                f"In {space.name} the largest banded body has edges at {search.best[0]:g} and "
                f"{search.best[1]:g} nm: "
                f"{gain:.1%} larger than with the tabulated {usual[0]:g} and {usual[1]:g} nm."
            )

        job = Job(
            partial(largest_banded_body, viewing("E"), space), adopt, "Searching the band edges"
        )
        self.services.worker.submit(self, job)

    def export_meshes(self, path: Path) -> None:
        solids = [self.catalogue[SOLIDS][layer.solid] for layer in self.state.layers]
        options, space = self.options, self.spaces[0]

        def write(progress: Progress) -> str:
            meshes = [(solid.name, solid.mesh(options)) for solid in tracked(solids, progress)]
            write_meshes(path, meshes, space)
            return f"Exported the solids in {space.name} to {path}"

        self.write_file(path, "Exporting the solids", write)
