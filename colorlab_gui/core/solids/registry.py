"""The solids on offer, and the options that shape them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Annotated

from colorlab_gui.core.cache import cached
from colorlab_gui.core.parameters import Choice
from colorlab_gui.core.registry import Registry
from colorlab_gui.core.solids.cone import spectral_cone
from colorlab_gui.core.solids.devices import Device, device_mesh
from colorlab_gui.core.solids.mesh import Mesh
from colorlab_gui.core.solids.model_body import model_body
from colorlab_gui.core.solids.object_solid import object_solid
from colorlab_gui.core.solids.parallelepiped import parallelepiped
from colorlab_gui.core.solids.pointer import pointer_gamut
from colorlab_gui.core.spaces.rgb import (
    ALIASES,
    OTHER_RGB_GAMUTS,
    RGB_STANDARDS,
    Primaries,
    standard_primaries,
)
from colorlab_gui.core.spectra.curves import LIGHTS, SENSORS, STANDARD_OBSERVER, Light, Sensor
from colorlab_gui.core.spectra.viewing import viewing, viewing_of
from colorlab_gui.core.spectral_models import MODELS
from colorlab_gui.core.spectral_models.base import BandEdges, Setting, SpectralModel

CUSTOM_PRIMARIES = Primaries((0.67, 0.33), (0.21, 0.71), (0.14, 0.08), (0.3127, 0.3290))
Intent = Annotated[
    str,
    Choice(
        "Profiles",
        {"relative": "Relative", "absolute": "Absolute"},
        "Relative takes a device's own white as white. Absolute keeps a paper's tint and darkness.",
    ),
]
_SCREENS, _REAL, _MODELS = "RGB", "Real colours", "Spectral models"


@dataclass(frozen=True)
class SolidOptions:
    """What shapes the adjustable solids."""

    light: Light = field(default_factory=lambda: LIGHTS["A"])
    sensor: Sensor = field(default_factory=lambda: SENSORS[STANDARD_OBSERVER])
    band_edges: BandEdges = Setting.band_edges
    primaries: Primaries = CUSTOM_PRIMARIES
    intent: Intent = "relative"


@dataclass(frozen=True, eq=False)
class Solid:
    """`build` takes the options and whether the mesh is for measuring, not drawing.

    `uses` names the fields of `SolidOptions` that change it. `device` loads the model of a
    profile or a measurement.
    """

    id: str
    name: str
    summary: str
    build: Callable[[SolidOptions, bool], Mesh]
    uses: tuple[str, ...] = ()
    group: str = _REAL
    device: Callable[[], Device] | None = None

    def own_options(self, options: SolidOptions | None) -> SolidOptions:
        """With the defaults for those that it does not use, so that they spoil no cache."""
        return SolidOptions(**{name: getattr(options, name) for name in self.uses if options})

    def mesh(self, options: SolidOptions | None = None, *, fine: bool = False) -> Mesh:
        """The surface in XYZ, with Y = 1 for its white; `fine` is for measuring. It is cached."""
        return _mesh(self, self.own_options(options), fine)


@cached
def _mesh(solid: Solid, options: SolidOptions, fine: bool) -> Mesh:
    return solid.build(options, fine)


def device_solid(
    solid_id: str, name: str, summary: str, load: Callable[[], Device], group: str = "Yours"
) -> Solid:
    """`load` is called whenever the device is needed, and so should cache it."""
    return Solid(
        solid_id,
        name,
        summary,
        lambda options, fine: device_mesh(load(), absolute=options.intent == "absolute", fine=fine),
        ("intent",),
        group,
        load,
    )


def _rgb_standard(rgb_id: str, name: str) -> Solid:
    return Solid(
        rgb_id,
        name,
        f"Every colour that {name} can encode.",
        lambda _, fine: parallelepiped(standard_primaries(rgb_id).to_xyz(), fine=fine),
        group=_SCREENS,
    )


def _body(model: SpectralModel) -> Solid:
    return Solid(
        model.id,
        f"{model.name} body",
        f"The surface colours that the {model.name} model can make under the equal-energy light.",
        lambda options, fine: model_body(
            model, Setting(viewing("E"), band_edges=options.band_edges), fine=fine
        ),
        uses=("band_edges",) if "band_edges" in model.uses else (),
        group=_MODELS,
    )


def _solids() -> Iterator[Solid]:
    yield from (
        _rgb_standard(rgb_id, name) for rgb_id, name in (RGB_STANDARDS | OTHER_RGB_GAMUTS).items()
    )
    yield Solid(
        "custom-rgb",
        "Custom primaries",
        "The gamut of three primaries and a white of your choice.",
        lambda options, fine: parallelepiped(options.primaries.to_xyz(), fine=fine),
        uses=("primaries",),
        group=_SCREENS,
    )
    yield Solid(
        "pointer",
        "Pointer's gamut",
        "Real surface colours as Pointer measured them under illuminant C, from L* 15 to 90.",
        lambda _, fine: pointer_gamut(fine=fine),
    )
    yield Solid(
        "d65-object",
        "D65 object solid",
        "Every colour that a surface could have in daylight.",
        lambda _, fine: object_solid(viewing("D65"), fine=fine),
    )
    yield Solid(
        "luther-nyberg",
        "Luther–Nyberg body",
        "Every colour that a surface could have under the equal-energy light.",
        lambda _, fine: object_solid(viewing("E"), fine=fine),
    )
    yield Solid(
        "object",
        "Custom object solid",
        "Every colour that a surface could have, for a light and a sensor of your choice.",
        lambda options, fine: object_solid(viewing_of(options.light, options.sensor), fine=fine),
        uses=("light", "sensor"),
    )
    yield Solid(
        "spectral-cone",
        "Spectral locus and cone",
        "Every real light, up to where X, Y or Z reaches the white's.",
        lambda _, fine: spectral_cone(fine=fine),
    )
    yield from map(_body, MODELS)


SOLIDS: Registry[Solid] = Registry(
    "solid", _solids, aliases=ALIASES | {"prophoto-rgb": "prophoto romm"}
)
