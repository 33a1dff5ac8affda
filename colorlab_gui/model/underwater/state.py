"""What the user has chosen in Underwater."""

from dataclasses import dataclass, field, replace
from typing import Annotated, Literal

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.parameters import Switch
from colorlab_gui.core.spectra.curves import STANDARD_OBSERVER
from colorlab_gui.core.underwater.conditions import (
    DEPTH,
    DISTANCE,
    METHOD,
    PITCH,
    SEED,
    STROBE_POWER,
    NamedConditions,
)
from colorlab_gui.core.underwater.randomising import STROBE_SHARE, VARIANTS, Randomness, Span
from colorlab_gui.core.underwater.range_sources import STROKE_DISTANCE, Place, RangeSource
from colorlab_gui.core.underwater.waters import JERLOV_TYPES
from colorlab_gui.files.images import SEABED
from colorlab_gui.files.images.options import FileOptions
from colorlab_gui.model.ids import Gamut, ReflectancesId, SensorId, SpaceId, WaterId
from colorlab_gui.model.underwater.presets import OPENING
from colorlab_gui.model.viewpoints import Camera, Framing


@dataclass(frozen=True)
class StudyChoices:
    sensors: tuple[SensorId, ...] = (STANDARD_OBSERVER,)
    reflectances: tuple[ReflectancesId, ...] = ("vrhel", "krinov", "colorchecker")
    waters: tuple[WaterId, ...] = tuple(JERLOV_TYPES)

    def __post_init__(self) -> None:
        if not (self.sensors and self.reflectances and self.waters):
            raise InputError("The study needs a sensor, a set of reflectances and a water.")


_OPEN_WATER = Switch("Paint open water", "The next stroke marks where there is nothing but water.")


@dataclass(frozen=True)
class RandomChoices:
    """The two ends of each range are in either order."""

    is_on: Annotated[
        bool, Switch("Random conditions", "Each variant draws a water, a distance and these.")
    ] = False
    variants: Annotated[int, replace(VARIANTS, low=1)] = 4
    seed: Annotated[int, replace(SEED, help="The same seed draws the same conditions.")] = 0
    depth: tuple[
        Annotated[float, replace(DEPTH, label="Depth from")],
        Annotated[float, replace(DEPTH, label="Depth to")],
    ] = (2.0, 20.0)
    pitch: tuple[
        Annotated[float, replace(PITCH, label="Tilt from")],
        Annotated[float, replace(PITCH, label="Tilt to")],
    ] = (-30.0, 10.0)
    strobe_share: Annotated[float, STROBE_SHARE] = 0.3
    strobe_power: tuple[
        Annotated[float, replace(STROBE_POWER, label="Power from")],
        Annotated[float, replace(STROBE_POWER, label="Power to")],
    ] = (0.5, 5.0)

    @property
    def randomness(self) -> Randomness:
        spans = (
            Span("depth", *self.depth),
            Span("pitch", *self.pitch),
            Span("strobe_power", *self.strobe_power),
        )
        return (
            Randomness(self.variants, self.seed, spans, self.strobe_share)
            if self.is_on
            else Randomness()
        )


@dataclass(frozen=True)
class BatchChoices:
    inputs: tuple[str, ...] = ()
    folder: str = ""
    waters: tuple[WaterId, ...] = ("I", "III", "5C")
    distances: tuple[Annotated[float, DISTANCE], ...] = (2.0, 5.0, 10.0)
    suffix: Literal["", ".png", ".jpg", ".tif", ".webp", ".avif"] = ""
    map_folder: str = ""
    random: RandomChoices = RandomChoices()
    file_options: FileOptions = FileOptions()


@dataclass(frozen=True)
class UnderwaterState:
    page: Literal[
        "photograph",
        "distances",
        "why",
        "waters",
        "methods",
        "light",
        "checker",
        "solid",
        "study",
        "batch",
    ] = "photograph"
    conditions: NamedConditions = field(default=OPENING, metadata={"key": "scene"})
    range_source: RangeSource = field(
        default=RangeSource(kind="map", map_file=SEABED), metadata={"key": "ranging"}
    )
    layout: Literal["wipe", "beside", "after"] = "wipe"
    framing: Framing = Framing()
    gamut: Gamut = "srgb"
    other_method: Annotated[str, replace(METHOD, label="Against", help="The second method.")] = (
        "channelwise"
    )
    space: SpaceId = "prolab"
    camera: Camera = Camera()
    study: StudyChoices = StudyChoices()
    batch: BatchChoices = BatchChoices()
    # The pixel that is explained, and the distance of the next stroke.
    pixel: Place = (0.5, 0.5)
    brush: Annotated[float, replace(STROKE_DISTANCE, label="Next stroke")] = 2.0
    paints_open_water: Annotated[bool, _OPEN_WATER] = False

    def without_map(self) -> "UnderwaterState":
        """A map, or strokes, belong to one photograph."""
        source = self.range_source
        kind = source.kind if source.kind in ("gradient", "network") else "constant"
        return replace(
            self,
            range_source=replace(
                source, map_file="", kind=kind, strokes=(), map_orientation="guess"
            ),
        )

    def for_photograph(self, source: str, has_depth: bool) -> "UnderwaterState":
        """Without what belonged to the former photograph, and with the new one's own map."""
        state = replace(
            self.without_map(),
            conditions=replace(self.conditions, pitch=None, fov=None),
            framing=Framing(),
            pixel=UnderwaterState.pixel,
        )
        if has_depth:
            return replace(state, range_source=replace(state.range_source, kind="embedded"))
        if source != SEABED:
            return state
        own = replace(
            state.range_source, kind="map", map_file=SEABED, map_unit="m", map_kind="range"
        )
        return replace(state, range_source=own)
