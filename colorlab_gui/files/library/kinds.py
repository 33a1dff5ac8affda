"""The kinds of item that a library holds. Adding one takes one entry in `ITEM_KINDS`."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from colorlab_gui.core.registry import Registry
from colorlab_gui.core.solids.registry import SOLIDS
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spectra.curves import LIGHTS, REFLECTANCES, SENSORS
from colorlab_gui.core.underwater.waters import WATERS
from colorlab_gui.core.uniformity.evidence import PAIR_SETS
from colorlab_gui.core.uniformity.families import FittedSpace
from colorlab_gui.files.documents import Format
from colorlab_gui.files.gamuts.stored import GAMUT, StoredGamut
from colorlab_gui.files.library.records import PAIRS, SPACE, SPECTRA, StoredPairs, StoredSpectra


@dataclass(frozen=True, eq=False)
class ItemKind:
    """`id` names its folder in the home, and its list in a scene.

    Its records are frozen dataclasses with an `id` and a `name`. `to_entry` makes of one the entry
    that `registry`'s choosers offer, or raises `InputError`.
    """

    id: str
    name: str
    format: Format[Any]
    registry: Registry[Any]
    to_entry: Callable[[Any], Any]


ITEM_KINDS: Registry[ItemKind] = Registry(
    "kind of item",
    lambda: (
        ItemKind("light", "light", SPECTRA, LIGHTS, StoredSpectra.light),
        ItemKind("reflectance", "reflectances", SPECTRA, REFLECTANCES, StoredSpectra.reflectances),
        ItemKind("camera", "camera", SPECTRA, SENSORS, StoredSpectra.camera),
        ItemKind("water", "water", SPECTRA, WATERS, StoredSpectra.water),
        ItemKind("pairs", "pairs", PAIRS, PAIR_SETS, StoredPairs.pairs),
        ItemKind("space", "space", SPACE, SPACES, FittedSpace.space),
        ItemKind("gamut", "gamut", GAMUT, SOLIDS, StoredGamut.solid),
    ),
)
