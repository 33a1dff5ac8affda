"""What the user says about a picture's distances: where they come from, and what a map's numbers mean."""

from dataclasses import dataclass, replace
from typing import Annotated, Literal

from colorlab_gui.core.parameters import Checked, Choice, Quantity, Switch
from colorlab_gui.core.underwater.conditions import DISTANCE
from colorlab_gui.core.underwater.sea import FARTHEST_METRES

_METRES_PER_UNIT = {"m": 1.0, "cm": 0.01, "mm": 0.001}
# Renderers write a vast number for the sky, which is no part of the span of a map that has no unit.
_VAST = 1e9

NEAR = replace(
    DISTANCE, label="Near", help="At the bottom of a gradient, or the map's nearest value."
)
FAR = replace(DISTANCE, label="Far", help="At the top of a gradient, or the map's farthest value.")
MAP_KIND = Choice(
    "Measured",
    {"range": "Along each ray", "axial": "Along the camera's axis", "inverse": "As inverse depth"},
    "Range is along each pixel's ray. Depth cameras and z-buffers measure along the axis. Inverse "
    "depth, as networks write it, is linear in 1/r from far to near.",
)
MAP_UNIT = Choice(
    "Values are",
    {
        "m": "Metres",
        "cm": "Centimetres",
        "mm": "Millimetres",
        "counts": "Counts of a set size",
        "scaled": "Scaled, near to far",
    },
    "What the map's numbers mean.",
)
MAP_SCALE = Quantity(
    "One count", 1e-9, 1e3, "The metres in one count of the map, such as 1/256.", "m"
)
MAP_ORIENTATION = Choice(
    "Stored",
    {"guess": "As its shape shows", "upright": "Upright", "sensor": "As the sensor lay"},
    "Whether the map must be turned, as the picture's EXIF turns the picture.",
)
HOLES = Choice(
    "Holes are",
    {"nearest": "Like the nearest pixel", "far": "Open water"},
    "What becomes of pixels that are transparent, or whose value is negative or not finite.",
)
ZERO_IS_HOLE = Switch("Zero is a hole", "Range cameras write zero where they measured nothing.")
STROKE_DISTANCE = replace(
    DISTANCE,
    low=0.1,
    help="From the camera to what the stroke lies on. The far end is open water.",
    taper=5,
)
SHARE = Quantity("Place", 0, 1, "From the picture's left, or from its top.")

Place = tuple[Annotated[float, SHARE], Annotated[float, SHARE]]
"""As shares of a picture's width and height."""


@dataclass(frozen=True)
class RangeStroke:
    """A line over something at one distance, or over open water."""

    points: tuple[Place, ...]
    metres: Annotated[float, STROKE_DISTANCE]


@dataclass(frozen=True)
class RangeSource(Checked):
    """How distance varies over the picture. A "scaled" map is spread from `near` to `far`.

    `near` and `far` are in metres, and are also the two ends of a gradient. The last three kinds are
    estimates, which `strokes` correct: from the strokes alone, by a network, or from a phone's depth.
    """

    kind: Literal["constant", "gradient", "map", "painted", "network", "embedded"] = "constant"
    near: Annotated[float, NEAR] = 1.0
    far: Annotated[float, FAR] = 10.0
    map_file: str = ""
    map_unit: Annotated[str, MAP_UNIT] = "m"
    holes: Annotated[str, HOLES] = "nearest"
    zero_is_hole: Annotated[bool, ZERO_IS_HOLE] = False
    map_kind: Annotated[str, MAP_KIND] = "range"
    map_scale: Annotated[float, MAP_SCALE] = 0.001
    map_orientation: Annotated[str, MAP_ORIENTATION] = "guess"
    strokes: tuple[RangeStroke, ...] = ()
    # Empty for the published network.
    network_file: str = ""

    @property
    def is_estimate(self) -> bool:
        return self.kind in ("painted", "network", "embedded")

    @property
    def is_constant(self) -> bool:
        return self.kind == "constant" or (self.kind == "painted" and not self.strokes)

    @property
    def has_ends(self) -> bool:
        """Whether `near` and `far` set the scale."""
        return self.is_scaled or (self.kind == "network" and not self.strokes)

    @property
    def is_inverse(self) -> bool:
        return self.kind == "map" and self.map_kind == "inverse"

    @property
    def is_scaled(self) -> bool:
        is_scaled_map = self.is_inverse or (self.kind == "map" and self.map_unit == "scaled")
        return self.kind == "gradient" or is_scaled_map

    @property
    def metres_per_unit(self) -> float:
        """Of a map that is not scaled."""
        return _METRES_PER_UNIT.get(self.map_unit, self.map_scale)

    @property
    def ceiling(self) -> float:
        """The map's value beyond which there is open water."""
        return _VAST if self.is_scaled else FARTHEST_METRES / self.metres_per_unit

    @property
    def for_reading(self) -> "RangeSource":
        """Without what can change while a map, once read, stays the same."""
        usual = RangeSource()
        return replace(self, near=usual.near, far=usual.far, strokes=())


IN_METRES = RangeSource("map")
