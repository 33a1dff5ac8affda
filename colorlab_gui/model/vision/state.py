"""What the user has chosen in Vision."""

from dataclasses import dataclass, replace
from typing import Annotated, Literal

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.parameters import Choice, Quantity, Switch
from colorlab_gui.core.registry import Catalogue
from colorlab_gui.core.spaces.cielab import CIE_FORM
from colorlab_gui.core.spaces.rgb import decode_srgb
from colorlab_gui.core.spectra.curves import LIGHTS, REFLECTANCES, Light
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.vision.cones import Sight, glowing_body, sight
from colorlab_gui.core.vision.deficiency import Deficiency
from colorlab_gui.core.vision.matching import matching_amounts
from colorlab_gui.model.ids import Gamut, LightId, SpaceId
from colorlab_gui.model.viewpoints import Camera, Framing

# Where a drawn spectrum has its values.
KNOTS = np.arange(380, 781, 5)
_PATCHES = {"white": 18, "grey": 21, "red": 14, "orange": 6, "yellow": 15, "foliage": 3}
_PATCHES |= {"green": 13, "cyan": 17, "sky": 2, "blue": 12, "purple": 9, "skin": 0}
SURFACE = Choice(
    "Surface", {each: each.capitalize() for each in _PATCHES}, "Measured on a ColorChecker chart."
)
KELVINS = Quantity(
    "Temperature", 2000, 15_000, "A candle is about 2,000 K and the sun 5,800 K.", "K", 0, taper=4
)


def patch(name: str) -> Array:
    return REFLECTANCES["colorchecker"].spectra[_PATCHES[name]]


def _percent(label: str, help_text: str) -> Quantity:
    return Quantity(label, 0, 1, help_text, "%", 0, 0.01)


def _lamp(name: str) -> Quantity:
    return Quantity(f"{name} lamp", -0.15, 0.4, "Below zero it joins the test light.", "", 1, 0.01)


def _third(lamp: str, ink: str) -> Quantity:
    return _percent(f"{lamp} lamp, {ink} ink", "The lamp adds the third that the ink takes away.")


@dataclass(frozen=True)
class Lighting:
    """With no lamp, a glowing body."""

    lamp: LightId | None = None
    kelvins: Annotated[float, KELVINS] = 5800.0

    def resolved(self, catalogue: Catalogue) -> Light:
        return catalogue[LIGHTS][self.lamp] if self.lamp else glowing_body(self.kelvins)


_STAGES = {"light": "The light", "surface": "Light × surface", "cones": "With the cones"}


@dataclass(frozen=True)
class EyeChoices:
    """`drawn` is empty, or has a value at each of the `KNOTS` and stands in for the surface."""

    stage: Annotated[str, Choice("Show", _STAGES, "How far the light is followed.")] = "cones"
    light: Lighting = Lighting()
    surface: Annotated[str, SURFACE] = "green"
    drawn: tuple[float, ...] = ()

    def __post_init__(self) -> None:
        if len(self.drawn) not in (0, len(KNOTS)) or not all(0 <= each <= 1 for each in self.drawn):
            raise InputError(f"A drawn spectrum has {len(KNOTS)} values from 0 to 1.")

    @property
    def reflectance(self) -> Array:
        return np.interp(WAVELENGTHS, KNOTS, self.drawn) if self.drawn else patch(self.surface)

    def sight(self, catalogue: Catalogue) -> Sight:
        return sight(self.light.resolved(catalogue), self.reflectance)

    def with_stroke(self, start: Array, end: Array) -> "EyeChoices":
        """The spectrum redrawn along a line between two points (nanometres, reflectance)."""
        across, up = np.array(sorted([start.tolist(), end.tolist()])).T
        is_touched = np.abs(KNOTS - KNOTS.clip(*across)) <= (KNOTS[1] - KNOTS[0]) / 2
        before = np.interp(KNOTS, WAVELENGTHS, self.reflectance)
        values = np.where(is_touched, np.interp(KNOTS, across, up), before)
        return replace(self, drawn=tuple(values.clip(0, 1).round(3).tolist()))


@dataclass(frozen=True)
class MatchingChoices:
    stage: Annotated[
        str,
        Choice(
            "Show",
            {"field": "The experiment", "curves": "The curves", "diagram": "The diagram"},
            "From single matches, by way of all of them, to the xy diagram.",
        ),
    ] = "field"
    nanometres: Annotated[
        float, Quantity("Wavelength", 410, 670, "Of the test light.", "nm", decimals=0)
    ] = 580.0
    lamps: tuple[
        Annotated[float, _lamp("Red")],
        Annotated[float, _lamp("Green")],
        Annotated[float, _lamp("Blue")],
    ] = (0.1, 0.15, 0.0)
    is_automatic: Annotated[
        bool, Switch("Match for me", "The lamps follow the wavelength, and trace their curves.")
    ] = False
    towards_xyz: Annotated[
        float, _percent("From RGB to XYZ", "Remix the three lamps' amounts into X, Y and Z.")
    ] = 0.0

    @property
    def amounts(self) -> Array:
        return matching_amounts(self.nanometres) if self.is_automatic else np.array(self.lamps)


@dataclass(frozen=True)
class MetamerChoices:
    surface: Annotated[str, SURFACE] = "grey"
    first: LightId = "D65"
    second: LightId = "A"
    unlikeness: Annotated[
        float, _percent("Unlikeness", "How far the second spectrum strays from the first.")
    ] = 1.0


@dataclass(frozen=True)
class AdaptationChoices:
    light: Lighting = Lighting(kelvins=2900.0)
    degree: Annotated[float, _percent("Adaptation", "How much of the light's tint is undone.")] = (
        1.0
    )
    is_corrected: Annotated[
        bool, Switch("Show the corrections", "Von Kries's transform and Bradford's.")
    ] = True


_CURVES = {"power": "A plain power", "srgb": "sRGB's curve", "cielab": "CIELAB's L*"}


@dataclass(frozen=True)
class GammaChoices:
    curve: Annotated[str, Choice("Curve", _CURVES, "From a stored number to light.")] = "power"
    exponent: Annotated[
        float, Quantity("Gamma", 1, 4, "At 1 the numbers are amounts of light.", decimals=1)
    ] = 2.2
    steps: Annotated[
        int, Quantity("Steps", 3, 64, "Of equal size in the number.", "", 0, taper=2)
    ] = 11
    light: Annotated[float, _percent("Light", "The share of white's light that is marked.")] = 0.5

    @property
    def full_scale(self) -> int:
        return 100 if self.curve == "cielab" else 255

    def decoded(self, shares: Array) -> Array:
        """The light, on 0–1, of numbers that are these shares of the full scale."""
        if self.curve == "power":
            return shares**self.exponent
        return decode_srgb(shares) if self.curve == "srgb" else CIE_FORM.luminance(100 * shares)

    @property
    def number(self) -> float:
        """What the marked light is stored as."""
        shares = np.linspace(0, 1, 4096)
        return self.full_scale * float(np.interp(self.light, self.decoded(shares), shares))


_SUBJECTS = {
    "photograph": "A photograph",
    "palette": "A palette",
    "lines": "Confusion lines",
    "solid": "The solid",
}


@dataclass(frozen=True)
class VisionState:
    page: Literal["eye", "metamers", "mixing", "matching", "adaptation", "gamma", "deficiency"] = (
        "eye"
    )
    eye: EyeChoices = EyeChoices()
    metamers: MetamerChoices = MetamerChoices()
    mixing: tuple[
        Annotated[float, _third("Red", "cyan")],
        Annotated[float, _third("Green", "magenta")],
        Annotated[float, _third("Blue", "yellow")],
    ] = (1.0, 1.0, 1.0)
    matching: MatchingChoices = MatchingChoices()
    adaptation: AdaptationChoices = AdaptationChoices()
    gamma: GammaChoices = GammaChoices()
    deficiency: Deficiency = Deficiency()
    subject: Annotated[str, Choice("Show", _SUBJECTS, "What is looked at.")] = "photograph"
    space: SpaceId = "cielab"
    camera: Camera = Camera(azimuth=300.0, elevation=30.0)
    framing: Framing = Framing()
    gamut: Gamut = "srgb"
