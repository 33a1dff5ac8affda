"""Random conditions for a data set. Each depends only on the seed, the picture's name and its number."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal

from colorlab_gui.core.parameters import Checked, Quantity, declared
from colorlab_gui.core.underwater.conditions import SEED, NamedConditions

VARIANTS = Quantity(
    "Variants", 0, 10_000, "So many random dives for each picture.", decimals=0, taper=4
)
STROBE_SHARE = Quantity(
    "With a strobe", 0, 1, "The share of the variants that have one.", "%", decimals=0, scale=0.01
)
Varied = Literal[
    "distance",
    "depth",
    "visibility",
    "pitch",
    "fov",
    "exposure",
    "red_filter",
    "noise",
    "strobe_power",
    "strobe_beam",
    "strobe_right",
    "strobe_up",
]
_DECIMALS = 3


@dataclass(frozen=True)
class Span:
    """A parameter of the conditions that is drawn evenly between two values, in either order."""

    name: Varied
    low: float
    high: float

    def __post_init__(self) -> None:
        quantity = declared(NamedConditions, self.name)
        assert isinstance(quantity, Quantity)
        quantity.check(self.low)
        quantity.check(self.high)


@dataclass(frozen=True)
class Randomness(Checked):
    """With no `variants` nothing is random. With no `strobe_share`, the strobe stays as it is."""

    variants: Annotated[int, VARIANTS] = 0
    seed: Annotated[int, SEED] = 0
    spans: tuple[Span, ...] = ()
    strobe_share: Annotated[float, STROBE_SHARE] | None = None

    def drawn(self, among: Sequence[NamedConditions], name: str, variant: int) -> NamedConditions:
        """One of these conditions, with its spans drawn and a seed of its own for the noise."""

        def share(what: str) -> float:
            # A hash, unlike a library's generator, is the same on every machine and in every version.
            words = f"{self.seed}/{variant}/{what}/{name}".encode(errors="surrogatepass")
            return int.from_bytes(hashlib.sha256(words).digest()[:6]) / 2**48

        changes: dict[str, Any] = {"seed": int(share("seed") * (SEED.high + 1))}
        for span in self.spans:
            low, high = sorted((span.low, span.high))
            changes[span.name] = min(
                max(round(low + share(span.name) * (high - low), _DECIMALS), low), high
            )
        if self.strobe_share is not None:
            changes["strobe"] = share("strobe") < self.strobe_share
        return replace(among[int(share("water") * len(among))], **changes)
