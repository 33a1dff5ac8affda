"""The science. The names exported here are the public Python interface; all else is internal."""

from typing import Any, Literal

from numpy.typing import ArrayLike, NDArray

from colorlab_gui.core.difference import delta_e_2000
from colorlab_gui.core.spaces import convert

__all__ = ["convert", "delta_e_2000", "simulate_underwater"]


def simulate_underwater(
    image: ArrayLike,
    distances: ArrayLike = 5.0,
    *,
    floats: Literal["linear", "encoded"] = "linear",
    map_kind: Literal["range", "axial"] = "range",
    holes: Literal["nearest", "far"] = "nearest",
    zero_is_hole: bool = False,
    **conditions: Any,
) -> NDArray[Any]:
    """An image (rows, columns, 3) as `colorlab underwater` makes it, in a new array of its type.

    uint8 and uint16 are sRGB codes. Floats are linear sRGB, or with `floats="encoded"` codes on 0–1.
    `distances` is in metres: one number, or (rows, columns) at any size of the image's proportions.
    The other keywords are the command's flags, such as `water="III"`, `depth=8` and
    `auto_exposure=True`. Bad arguments raise ValueError. Several threads may call it at once.
    """
    # Imported here, so that those who only convert colours do not wait for it.
    from colorlab_gui.core.underwater.range_sources import RangeSource
    from colorlab_gui.core.underwater.simulate import simulate

    source = RangeSource("map", map_kind=map_kind, holes=holes, zero_is_hole=zero_is_hole)
    return simulate(image, distances, floats, source, conditions)
