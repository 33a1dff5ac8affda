"""What the user has chosen in Photo."""

from dataclasses import dataclass
from typing import Annotated, Literal

from colorlab_gui.core.parameters import Choice, Quantity
from colorlab_gui.core.photo.editing import Edit
from colorlab_gui.core.photo.gamut_mapping import METHODS
from colorlab_gui.core.photo.resampling import Resampling
from colorlab_gui.core.solids.registry import CUSTOM_PRIMARIES, SOLIDS
from colorlab_gui.core.spaces.rgb import Primaries
from colorlab_gui.files.gamuts.stored import PRESS
from colorlab_gui.files.plain import OR_EMPTY
from colorlab_gui.model.gamuts import HUE, LIGHTNESS
from colorlab_gui.model.ids import Gamut, LightId, SolidId, SpaceId
from colorlab_gui.model.photo.generated import NOISE
from colorlab_gui.model.photo.strokes import MOST_REGIONS, RADIUS, Stroke
from colorlab_gui.model.viewpoints import Camera, Framing

THICKNESS = Quantity(
    "Thickness", 0.01, 0.5, "Of the section, as a share of its whole travel.", "%", 0, 0.01
)


@dataclass(frozen=True)
class Highlight:
    strokes: tuple[Stroke, ...] = ()
    section: Literal["none", "lightness", "hue"] = "none"
    lightness: Annotated[float, LIGHTNESS] = 55.0
    hue: Annotated[float, HUE] = 35.0
    thickness: Annotated[float, THICKNESS] = 0.08
    outside: Annotated[str, SOLIDS, OR_EMPTY] = ""


@dataclass(frozen=True)
class ProofChoices:
    """A `method` that the solid lacks gives way to clipping."""

    solid: SolidId = PRESS.id
    method: Annotated[str, Choice("Method", METHODS, "Whose arrows are drawn.")] = "chroma"
    space: SpaceId = "cielab"


@dataclass(frozen=True)
class LightSearch:
    subject: Literal["generated", "photograph"] = "generated"
    method: Literal["gloss", "folds"] = "gloss"
    space: Literal["prolab", "xyz", "linear-srgb", "lms", "device-rgb", "lpy", "cielab"] = "prolab"
    model: Literal["von-mises", "extended-gaussian"] = "von-mises"
    light: LightId = "A"
    noise: Annotated[float, NOISE] = 1.0
    # Nothing reads this, but version 1 scenes store it.
    region: Annotated[int, Quantity("Region", 1, MOST_REGIONS, "")] = 1
    strokes: tuple[Stroke, ...] = ()
    # On the generated pictures, where None stands for their ready regions.
    gloss_strokes: tuple[Stroke, ...] | None = None
    folds_strokes: tuple[Stroke, ...] | None = None


@dataclass(frozen=True)
class PhotoState:
    page: Literal["cloud", "gamut", "channels", "edit", "resample", "lpy", "light"] = "cloud"
    source: Literal["photograph", "edited", "underwater"] = "photograph"
    space: SpaceId = "prolab"
    solid: SolidId | None = "srgb"
    tool: Literal["brush", "probe"] = "brush"
    brush: Annotated[float, RADIUS] = 0.04
    highlight: Highlight = Highlight()
    edit: Edit = Edit()
    resampled: Literal["edge", "checkerboard", "photograph", "detail"] = "edge"
    resampling: Resampling = Resampling(blur=4.0)
    # The source of the photograph that is blended in; empty for the picture's own mirror image.
    partner: str = ""
    rgb: Gamut | None = "srgb"
    primaries: Primaries = CUSTOM_PRIMARIES
    search: LightSearch = LightSearch()
    camera: Camera = Camera(azimuth=325.0)
    framing: Framing = Framing()
    gamut: Gamut = "srgb"
    proof: ProofChoices = ProofChoices()
