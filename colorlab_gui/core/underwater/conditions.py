"""The conditions of one simulated dive.

Equation numbers are those of Shepelev 2020, whose formula is the attenuation optics; depth and the
formula for backscatter go beyond it.
"""

import math
from dataclasses import dataclass, field, replace
from typing import Annotated, Any, Self

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.imaging.picture import Picture
from colorlab_gui.core.parameters import Checked, Choice, Quantity, Switch, field_types
from colorlab_gui.core.registry import BUILT_IN, Catalogue
from colorlab_gui.core.spectra.curves import LIGHTS, SENSORS, STANDARD_OBSERVER, Light, Sensor
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.spectra.viewing import Viewing, viewing_of
from colorlab_gui.core.spectral_models.base import BandEdges, check_edges
from colorlab_gui.core.underwater.medium import medium_of, type_with_visibility
from colorlab_gui.core.underwater.sea import FARTHEST_METRES, Sea
from colorlab_gui.core.underwater.strobe import Strobe, relative_power
from colorlab_gui.core.underwater.waters import TABLES, WATERS, Water, as_tabulated

DISTANCE = Quantity(
    "Distance", 0, FARTHEST_METRES, "From the camera to the subject.", "m", decimals=1, taper=3
)
DEPTH = Quantity(
    "Depth",
    0,
    FARTHEST_METRES,
    "How far the camera is below the surface.",
    "m",
    decimals=1,
    taper=3,
)
PARTICLE_RATIO = Quantity(
    "Particle backscatter",
    0,
    0.1,
    "The share of the particles' scattering that turns back. An approximation.",
    "%",
    decimals=1,
    scale=0.01,
)
EXPOSURE = Quantity("Exposure", -4, 12, "Each stop doubles the light.", "stops", decimals=1)
EDGE_PRESETS = {
    "Real reflectances": (500.0, 578.0),
    "Paper: CIE observer": (488.0, 560.0),
    "Paper: Canon 500D": (494.0, 568.0),
    "Paper: Nikon D90": (498.0, 571.0),
}
COORDINATES = Choice(
    "Channels",
    {
        "linear-srgb": "Linear sRGB",
        "xyz": "CIE XYZ",
        "lms": "LMS",
        "sensor": "The sensor's channels",
    },
    "The channels that the channelwise method dims.",
)
METHOD = Choice(
    "Method",
    {"spectral": "Spectral", "banded": "Banded", "channelwise": "Channelwise"},
    "How three numbers are taken through the water: as a smooth spectrum, as the paper's three "
    "bands, or each channel on its own.",
)
TABLE = Choice(
    "Table",
    {table: f"Jerlov {table}" for table in TABLES},
    "The paper uses that of 1968. Both end at 700 nm, and are held beyond.",
)
OPTICS = Choice(
    "Optics",
    {"scattering": "Scattering", "attenuation": "Attenuation"},
    "Scattering is real water, which veils and blurs. Attenuation is the paper's formula, which "
    "only dims, and is three to five times too clear.",
)
VISIBILITY = Quantity(
    "Visibility",
    0.5,
    160,
    "How far away a small black target vanishes. The water is cleared or clouded to match.",
    "m",
    decimals=1,
    taper=4,
)
PITCH = Quantity("Tilt", -90, 90, "Of the camera; up is positive.", "°", decimals=0)
FIELD_OF_VIEW = Quantity("Field of view", 1, 160, "Across the picture.", "°", decimals=0)
USUAL_FIELD_OF_VIEW = 60.0
_STROBE_LIGHT = "D55"
_OF_THE_PAPER = {"backscatter", "table", "particle_ratio", "edges", "coordinates"}
AUTO_EXPOSURE = Switch(
    "Automatic exposure", "Bring the picture's mean to mid-grey, sparing its highlights."
)
RED_FILTER = Quantity(
    "Red filter",
    0,
    5,
    "How much blue and green an idealised filter takes away.",
    "stops",
    decimals=1,
)
NOISE = Quantity(
    "Noise", 0, 8, "It grows with the gain. At 1 it is that of a small sensor.", "×", decimals=1
)
SEED = Quantity("Seed", 0, 999_999, "The same seed gives the same noise.", decimals=0, taper=4)
DAYLIGHT = Switch("Daylight", "The light of the sky. Without it, the dive is at night.")
STROBE = Switch("Strobe", "A strobe or lamp beside the camera, pointing the same way.")
STROBE_POWER = Quantity(
    "Power",
    0.01,
    100,
    "The strobe's light 1 m ahead, in units of daylight just under the surface.",
    "×",
    taper=4,
)
STROBE_BEAM = Quantity(
    "Beam", 10, 170, "The strobe's angle, to half its intensity.", "°", decimals=0
)
STROBE_RIGHT = Quantity("To the right", -1.5, 1.5, "From the lens to the strobe.", "m")
STROBE_UP = Quantity("Above", -1.5, 1.5, "From the lens to the strobe.", "m")
BACKSCATTER = Switch("Backscatter", "The glow of the water itself.")
WHITE_BALANCE = Switch(
    "White balance", "Make a white surface at the typical distance neutral, within four stops."
)


def red_filter_transmission(stops: Array | float) -> Array:
    """(..., wavelengths), of an idealised filter whose density falls smoothly about 580 nm."""
    return np.exp2(-np.multiply.outer(stops, 1 / (1 + np.exp((WAVELENGTHS - 580) / 12))))


@dataclass(frozen=True, kw_only=True)
class _Parameters(Checked):
    optics: Annotated[str, OPTICS] = "scattering"
    distance: Annotated[float, DISTANCE] = 5.0
    depth: Annotated[float, DEPTH] = 0.0
    backscatter: Annotated[bool, BACKSCATTER] = True
    particle_ratio: Annotated[float, PARTICLE_RATIO] = 0.02
    exposure: Annotated[float, EXPOSURE] = 0.0
    white_balance: Annotated[bool, WHITE_BALANCE] = False
    method: Annotated[str, METHOD] = "spectral"
    edges: BandEdges = EDGE_PRESETS["Real reflectances"]
    coordinates: Annotated[str, COORDINATES] = "linear-srgb"
    auto_exposure: Annotated[bool, AUTO_EXPOSURE] = False
    red_filter: Annotated[float, RED_FILTER] = 0.0
    noise: Annotated[float, NOISE] = 0.0
    seed: Annotated[int, SEED] = 0
    # The rest act only in the scattering optics. None leaves a value to the water or the picture.
    visibility: Annotated[float, VISIBILITY] | None = None
    pitch: Annotated[float, PITCH] | None = None
    fov: Annotated[float, FIELD_OF_VIEW] | None = None
    daylight: Annotated[bool, DAYLIGHT] = True
    strobe: Annotated[bool, STROBE] = False
    strobe_power: Annotated[float, STROBE_POWER] = 3.0
    strobe_beam: Annotated[float, STROBE_BEAM] = 100.0
    strobe_right: Annotated[float, STROBE_RIGHT] = -0.5
    strobe_up: Annotated[float, STROBE_UP] = 0.4

    def __post_init__(self) -> None:
        super().__post_init__()
        check_edges(self.edges)

    @property
    def scatters(self) -> bool:
        return self.optics == "scattering"

    @property
    def is_unlit(self) -> bool:
        return self.scatters and not (self.daylight or self.strobe)

    def for_picture(self, picture: Picture | None) -> Self:
        """With the tilt and the field of view that are not set taken from it, or else as usual."""
        if not self.scatters:
            return self
        pitch = PITCH.clamp((picture and picture.pitch) or 0) if self.pitch is None else self.pitch
        return replace(self, pitch=pitch, fov=self.field_of_view_for(picture))

    def field_of_view_for(self, picture: Picture | None) -> float:
        """In degrees: as it is set, or as the picture tells, or else 60."""
        return self.fov or FIELD_OF_VIEW.clamp(
            (picture and picture.field_of_view) or USUAL_FIELD_OF_VIEW
        )


@dataclass(frozen=True, kw_only=True)
class Conditions(_Parameters):
    """A water, a sensor and the parameters of a dive. Distances are in metres; the light is D65.

    `exposure` is in stops, `edges` in nm, angles in degrees, and `particle_ratio` a share on 0–1.
    """

    water: Water = field(default_factory=lambda: WATERS["II"])
    sensor: Sensor = field(default_factory=lambda: SENSORS[STANDARD_OBSERVER])
    strobe_light: Light = field(default_factory=lambda: LIGHTS[_STROBE_LIGHT])

    @property
    def viewing(self) -> Viewing:
        return viewing_of(LIGHTS["D65"], self.sensor)

    @property
    def sea(self) -> Sea:
        """The water and the lights, as the scattering optics has them."""
        place = self.strobe_right, self.strobe_up
        return Sea(
            medium_of(self.water, self.visibility),
            self.depth,
            math.radians(self.pitch or 0),
            self.daylight,
            Strobe(self.strobe_light, self.strobe_power, self.strobe_beam, *place)
            if self.strobe
            else None,
        )

    @property
    def by_day(self) -> "Conditions":
        """The water alone, for a level camera with no strobe and no filter."""
        return replace(self, daylight=True, strobe=False, red_filter=0.0, pitch=None)

    @property
    def filter_transmission(self) -> Array:
        return red_filter_transmission(self.red_filter)

    def arriving(self, metres: Array | float, depths: Array | None = None) -> tuple[Array, Array]:
        """At the sensor, of a wide surface straight ahead: the factor on its reflectance, and the veil.

        Both are shaped (..., wavelengths) for metres (...), and for `depths` (...) in place of its own.
        The veil is zero if backscatter is off.
        By attenuation they are exp(−Kd (depth + metres)) (eq. 6) and exp(−Kd depth) (b_b / Kd) (1 − T).
        """
        depth = self.depth if depths is None else depths
        if self.scatters:
            transmitted, veil = replace(self.sea, depth=depth).ahead(metres)
        else:
            water = self.water
            transmitted = water.transmission(depth + metres)
            endless = water.transmission(depth) * water.veil(self.particle_ratio)
            veil = endless * -np.expm1(-np.multiply.outer(metres, water.attenuation))
        return (
            transmitted * self.filter_transmission,
            veil * self.backscatter * self.filter_transmission,
        )

    def transmitted(self, metres: Array | float) -> Array:
        return self.arriving(metres)[0]

    def veil(self, metres: Array | float) -> Array:
        return self.arriving(metres)[1]

    def seen(self, reflectances: Array, metres: Array | float) -> Array:
        """The exact spectra of wide surfaces at the sensor, in the units of reflectance (eq. 5).

        Reflectances (..., wavelengths) and metres (...) broadcast to (..., wavelengths).
        """
        transmitted, veil = self.arriving(metres)
        return reflectances * transmitted + veil


@dataclass(frozen=True, kw_only=True)
class NamedConditions(_Parameters):
    """`Conditions` with the water and the sensor by id, as controls, flags and files give them."""

    water: Annotated[str, WATERS] = "II"
    table: Annotated[str, TABLE] = "1968"
    sensor: Annotated[str, SENSORS] = STANDARD_OBSERVER
    strobe_light: Annotated[str, LIGHTS] = _STROBE_LIGHT

    @classmethod
    def chosen(cls, **given: Any) -> "NamedConditions":
        """From the flags or keywords that a user gave, with what they imply.

        Any of the strobe's turns it on. Those written for the paper's formula choose its optics.
        """
        is_papers = given.keys() & _OF_THE_PAPER or given.get("method", "spectral") != "spectral"
        given.setdefault("optics", "attenuation" if is_papers else "scattering")
        given.setdefault("strobe", any(name.startswith("strobe") for name in given))
        if "edges" in given:
            given["edges"] = tuple(given["edges"])
        chosen = cls(**given)
        if chosen.scatters and chosen.visibility and "water" not in given:
            return replace(chosen, water=type_with_visibility(chosen.visibility))
        return chosen

    def resolved(self, catalogue: Catalogue = BUILT_IN) -> Conditions:
        """With the ids looked up in the catalogue, and a Jerlov water taken from `table`."""
        return Conditions(
            water=as_tabulated(catalogue[WATERS][self.water], self.table),
            sensor=catalogue[SENSORS][self.sensor],
            strobe_light=catalogue[LIGHTS][self.strobe_light],
            **{name: getattr(self, name) for name in field_types(_Parameters)},
        )

    def check_in(self, catalogue: Catalogue) -> None:
        """Refuse a sensor that sees no white in daylight, and a strobe that gives no light."""
        relative_power(catalogue[LIGHTS][self.strobe_light])
        viewing_of(LIGHTS["D65"], catalogue[SENSORS][self.sensor])
