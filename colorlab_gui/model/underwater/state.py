"""What the user has chosen in Underwater."""

from dataclasses import dataclass
from typing import Literal

from colorlab_gui.core.underwater.distances import Ranging
from colorlab_gui.core.underwater.scene import Scene
from colorlab_gui.model.viewpoints import Framing

Gamut = Literal["srgb", "display-p3", "adobe-rgb", "rec2020"]


@dataclass(frozen=True)
class UnderwaterState:
    page: Literal["photograph"] = "photograph"
    scene: Scene = Scene()
    ranging: Ranging = Ranging()
    layout: Literal["wipe", "beside", "after"] = "wipe"
    framing: Framing = Framing()
    gamut: Gamut = "srgb"
