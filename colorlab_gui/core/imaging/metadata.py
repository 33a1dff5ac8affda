"""What a picture's file says besides its pixels, and a result should say again."""

from dataclasses import dataclass, replace
from typing import NamedTuple


class Location(NamedTuple):
    """Degrees north and east, and metres above the sea where they are told."""

    latitude: float
    longitude: float
    altitude: float | None = None


@dataclass(frozen=True)
class Metadata:
    """`dpi` is across and down the upright picture. Dates are ISO 8601, and empty where untold."""

    dpi: tuple[float, float] | None = None
    artist: str = ""
    copyright: str = ""
    description: str = ""
    taken: str = ""
    modified: str = ""
    location: Location | None = None

    def resampled(self, factor: float, *, is_on_its_side: bool) -> "Metadata":
        """For `factor` times as many pixels each way, over the same size in print."""
        if self.dpi is None:
            return self
        across, down = self.dpi[::-1] if is_on_its_side else self.dpi
        return replace(self, dpi=(across * factor, down * factor))
