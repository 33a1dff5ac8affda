"""Dives to start from."""

from dataclasses import replace

from colorlab_gui.core.underwater.conditions import NamedConditions

_USUAL = NamedConditions(auto_exposure=True)
PRESETS = {
    "Tropical reef": replace(_USUAL, water="IB", depth=5.0, distance=3.0),
    "Deep with a strobe": replace(_USUAL, water="IB", depth=25.0, distance=1.5, strobe=True),
    "Temperate coast": replace(_USUAL, water="1C", depth=8.0, distance=2.0),
    "Harbour": replace(_USUAL, water="5C", depth=4.0, distance=1.0, exposure=-0.5),
    "Night dive": replace(
        _USUAL,
        water="II",
        depth=10.0,
        distance=1.5,
        daylight=False,
        strobe=True,
        strobe_light="LED-B4",
        strobe_power=0.1,
        strobe_beam=50.0,
        strobe_right=0.4,
        strobe_up=0.2,
        noise=1.0,
        exposure=-1.0,
    ),
}
OPENING = PRESETS["Tropical reef"]
# These belong to the photograph or to how it is computed, and not to the dive.
_KEPT = (
    "pitch",
    "fov",
    "sensor",
    "seed",
    "method",
    "edges",
    "coordinates",
    "table",
    "particle_ratio",
)


def with_preset(conditions: NamedConditions, name: str) -> NamedConditions:
    return replace(PRESETS[name], **{key: getattr(conditions, key) for key in _KEPT})


def preset_of(conditions: NamedConditions) -> str:
    """The preset that these are, at any distance; empty if there is none."""
    for name in PRESETS:
        if replace(with_preset(conditions, name), distance=conditions.distance) == conditions:
            return name
    return ""
