"""What the user has chosen in Spectra."""

from dataclasses import dataclass
from typing import Annotated, Literal

from colorlab_gui.core.diagrams import DIAGRAMS
from colorlab_gui.core.models import MODELS
from colorlab_gui.core.models.model import (
    BandEdges,
    CanonicalForm,
    Setting,
    SpectralModel,
    Triple,
    check_edges,
)
from colorlab_gui.core.quantity import Quantity
from colorlab_gui.core.spectra.catalogue import STANDARD_OBSERVER
from colorlab_gui.core.spectra.viewing import viewing
from colorlab_gui.model.ids import LightId, ModelId, ReflectancesId, SensorId

VIOLET_END = Quantity("Violet end", 360, 440, "Where the phase φ is zero.", "nm", decimals=0)
RED_END = Quantity("Red end", 640, 830, "Where the phase φ completes its turn.", "nm", decimals=0)


@dataclass(frozen=True)
class Conditions:
    """What every page of the workspace shares."""

    light: LightId = "D65"
    sensor: SensorId = STANDARD_OBSERVER
    visible: tuple[Annotated[float, VIOLET_END], Annotated[float, RED_END]] = (360.0, 830.0)
    band_edges: BandEdges = Setting.band_edges
    training_set: ReflectancesId = Setting.training_set

    def __post_init__(self) -> None:
        check_edges(self.band_edges)
        viewing(self.light, self.sensor)

    @property
    def setting(self) -> Setting:
        seen = viewing(self.light, self.sensor)
        return Setting(seen, self.visible, self.band_edges, self.training_set)


@dataclass(frozen=True)
class Shape:
    """One spectrum of one model. `values` are canonical parameters if `canonical` is set."""

    model: ModelId = "gaussian"
    canonical: bool = False
    values: Triple = MODELS["gaussian"].defaults

    def __post_init__(self) -> None:
        for quantity, value in zip(self.form.parameters, self.values, strict=True):
            quantity.check(value)

    @property
    def form(self) -> SpectralModel | CanonicalForm:
        model = MODELS[self.model]
        return model.canonical if self.canonical and model.canonical else model


@dataclass(frozen=True)
class SpectraState:
    page: Literal["models"] = "models"
    conditions: Conditions = Conditions()
    diagram: Annotated[str, DIAGRAMS] = "xy"
    shape: Shape = Shape()
    swept: Literal[0, 1, 2] | None = None
    show_reach: bool = True
