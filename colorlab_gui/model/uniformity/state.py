"""What the user has chosen in Uniformity."""

from dataclasses import dataclass
from typing import Annotated, Literal

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.parameters import Quantity
from colorlab_gui.core.registry import Catalogue
from colorlab_gui.core.spectra.curves import LIGHTS
from colorlab_gui.core.uniformity.evidence import COM_WEIGHTS, PAIR_SETS, weighted
from colorlab_gui.core.uniformity.families import FAMILIES, MLAB_FAMILY, PROLAB_FAMILY
from colorlab_gui.core.uniformity.fitting import Problem
from colorlab_gui.core.uniformity.sampling import ANY_DIFFERENCE
from colorlab_gui.files.plain import IF_PRESENT
from colorlab_gui.model.ids import LightId, SpaceId
from colorlab_gui.model.viewpoints import Camera

SMALLEST = Quantity(
    "Smallest difference", 0, 60, "Pairs nearer than this do not count.", "ΔE", 0, taper=2
)
LARGEST = Quantity(
    "Largest difference", 1, 150, "Pairs farther apart than this do not count.", "ΔE", 0, taper=2
)
STARTS = Quantity(
    "Attempts",
    1,
    20,
    "How many times the optimiser starts: first from neutral, then at random.",
    decimals=0,
)
SEED = Quantity(
    "Random seed", 0, 999, "The same seed gives the same pairs, starts and result.", decimals=0
)
WEIGHT = Quantity(
    "Weight", 0, 20, "How much each of this set's pairs counts; zero leaves it out.", decimals=1
)
SMALL_DIFFERENCES = (0.0, 5.0)


@dataclass(frozen=True)
class FitChoices:
    family: Annotated[str, FAMILIES]
    parameters: tuple[float, ...]
    target: Literal["ciede2000", "visual"] = "ciede2000"
    light: LightId = "D65"
    differences: tuple[Annotated[float, SMALLEST], Annotated[float, LARGEST]] = ANY_DIFFERENCE
    keeps_lightness: bool = True
    weights: tuple[tuple[Annotated[str, PAIR_SETS, IF_PRESENT], Annotated[float, WEIGHT]], ...] = ()
    starts: Annotated[float, STARTS] = float(Problem.starts)
    seed: Annotated[float, SEED] = float(Problem.seed)

    def __post_init__(self) -> None:
        FAMILIES[self.family].check(self.parameters)
        if self.differences[0] >= self.differences[1]:
            raise InputError("The largest difference must be above the smallest.")

    def weight_of(self, set_id: str) -> float:
        """Until the user says otherwise, COM's four sets have COM's weights, and others 1."""
        return dict(self.weights).get(set_id, COM_WEIGHTS.get(set_id, 1.0))

    def problem(self, catalogue: Catalogue) -> Problem:
        """With no visual data to fit, the target falls back to CIEDE2000."""
        sets = catalogue[PAIR_SETS]
        weights = (
            {each: self.weight_of(each) for each in sets.ids()} if self.target == "visual" else {}
        )
        return Problem(
            FAMILIES[self.family],
            weighted(weights, sets),
            catalogue[LIGHTS][self.light],
            self.differences,
            self.keeps_lightness,
            round(self.starts),
            round(self.seed),
        )


@dataclass(frozen=True)
class UniformityState:
    page: Literal["scoreboard", "prolab", "mlab", "noise"] = "scoreboard"
    columns: Literal["overview", "visual", "hue", "ellipses", "all"] = "overview"
    every_space: bool = False
    # The chosen cell. No space means the CIEDE2000 formula; a measure that is absent, the first.
    space: SpaceId | None = "prolab"
    measure: str = "U"
    reference: SpaceId = "cielab"
    prolab: FitChoices = FitChoices("prolab", PROLAB_FAMILY.published)
    mlab: FitChoices = FitChoices(
        "mlab", MLAB_FAMILY.published, "visual", differences=SMALL_DIFFERENCES
    )
    slow_motion: bool = True
    camera: Camera = Camera()
    patches: tuple[tuple[float, float], ...] = ()
