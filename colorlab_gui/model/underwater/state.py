"""What the user has chosen in Underwater."""

from dataclasses import dataclass, field, replace
from typing import Annotated, Literal

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.parameters import Quantity
from colorlab_gui.core.spectra.curves import STANDARD_OBSERVER
from colorlab_gui.core.underwater.conditions import DISTANCE, METHOD, NamedConditions
from colorlab_gui.core.underwater.range_maps import RangeSource
from colorlab_gui.core.underwater.waters import JERLOV_TYPES
from colorlab_gui.files.images import SEABED
from colorlab_gui.model.ids import Gamut, ReflectancesId, SensorId, SpaceId, WaterId
from colorlab_gui.model.underwater.presets import OPENING
from colorlab_gui.model.viewpoints import Camera, Framing

_SHARE = Quantity("Place", 0, 1, "From the picture's left, or from its top.")


@dataclass(frozen=True)
class StudyChoices:
    sensors: tuple[SensorId, ...] = (STANDARD_OBSERVER,)
    reflectances: tuple[ReflectancesId, ...] = ("vrhel", "krinov", "colorchecker")
    waters: tuple[WaterId, ...] = tuple(JERLOV_TYPES)

    def __post_init__(self) -> None:
        if not (self.sensors and self.reflectances and self.waters):
            raise InputError("The study needs a sensor, a set of reflectances and a water.")


@dataclass(frozen=True)
class BatchChoices:
    inputs: tuple[str, ...] = ()
    folder: str = ""
    waters: tuple[WaterId, ...] = ("I", "III", "5C")
    distances: tuple[Annotated[float, DISTANCE], ...] = (2.0, 5.0, 10.0)
    suffix: Literal["", ".png", ".jpg", ".tif", ".webp", ".avif"] = ""


@dataclass(frozen=True)
class UnderwaterState:
    page: Literal[
        "photograph", "why", "waters", "methods", "light", "checker", "solid", "study", "batch"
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
    # The pixel that is explained, as shares of the picture's width and height.
    pixel: tuple[Annotated[float, _SHARE], Annotated[float, _SHARE]] = (0.5, 0.5)

    def without_map(self) -> "UnderwaterState":
        """A map belongs to one photograph."""
        source = self.range_source
        kind = "constant" if source.kind == "map" else source.kind
        return replace(self, range_source=replace(source, map_file="", kind=kind))

    def for_photograph(self, source: str) -> "UnderwaterState":
        """Without what belonged to the former photograph, and with the new one's own map."""
        state = replace(
            self.without_map(),
            conditions=replace(self.conditions, pitch=None, fov=None),
            framing=Framing(),
            pixel=UnderwaterState.pixel,
        )
        if source != SEABED:
            return state
        return replace(
            state,
            range_source=replace(state.range_source, kind="map", map_file=SEABED, map_unit="m"),
        )
