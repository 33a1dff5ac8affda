"""The scene's colours: bundled reflectances under D65, in linear sRGB."""

from shapes import Array, mix

from colorlab_gui.core.spaces.rgb import SRGB_FROM_XYZ
from colorlab_gui.core.spectra.curves import REFLECTANCES
from colorlab_gui.core.spectra.viewing import viewing


def _colours(name: str) -> dict[str, Array]:
    samples = REFLECTANCES[name]
    return dict(zip(samples.labels, viewing().xyz(samples.spectra) @ SRGB_FROM_XYZ.T, strict=True))


CHART, _OBJECTS, _TERRAIN = map(_colours, ("colorchecker", "vrhel", "krinov"))

WHITE = _OBJECTS["144 sugar (white)"]
BLACK = _OBJECTS["079 black backpack"]
CREAM = _TERRAIN["234 clay; dry, individual sample"]
SAND = 0.82 * mix(_TERRAIN["230 Ravines; sandy, light gray, dry"], CREAM, 0.25)
STONE = _OBJECTS["013 Rocks"]
DARK_STONE = _OBJECTS["010 Rocks"]
RED = 1.35 * _OBJECTS["044 Red flower (plant had red leaves)"]
ORANGE = _OBJECTS["142 carrot"]
AMBER = CHART["orange yellow"]
YELLOW = _OBJECTS["139 lemon skin"]
PINK = 1.3 * _OBJECTS["043 Pink flower (plant had red leaves)"]
MAGENTA = 1.9 * _OBJECTS["168 raincoat -- magenta/red"]
PURPLE = 1.3 * mix(_OBJECTS["077 purple EZ-rig (plastic)"], MAGENTA, 0.3)
LIME = _OBJECTS["143 pear"]
GREEN = mix(_OBJECTS["140 cabbage "], CHART["bluish green"], 0.3)
OLIVE = _OBJECTS["028 Vine leaf"]
TAN = _OBJECTS["122 bamboo"]
BROWN = _OBJECTS["125 wood -- redwood"]
BLUE = CHART["purplish blue"]
