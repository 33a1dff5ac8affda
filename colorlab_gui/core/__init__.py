"""The science. The names exported here are the public Python interface; all else is internal."""

from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from colorlab_gui.core.difference import delta_e_2000
from colorlab_gui.core.spaces import SPACES, convert_between

__all__ = ["convert", "delta_e_2000", "simulate_underwater"]


def convert(
    values: ArrayLike, source: str, target: str, white: ArrayLike | str | None = None
) -> NDArray[Any]:
    """Convert (..., 3) colours between two spaces named by id.

    XYZ and RGB run 0–1 and hue is in degrees, except that uint8 and uint16 arrays of encoded RGB
    fill their type's range. `white` is a light's name, XYZ or xy, and D65 by default. Nothing is
    clipped; a colour that has no image in the target is NaN. Bad arguments raise ValueError.
    """
    if isinstance(white, str):
        from colorlab_gui.core.spectra.curves import LIGHTS
        from colorlab_gui.core.spectra.viewing import white_of

        white = white_of(LIGHTS[white])
    is_typed = isinstance(values, np.ndarray) or hasattr(values, "__array_interface__")
    if SPACES[source].is_encoded_rgb and is_typed:
        codes = np.asarray(values)
        if codes.dtype.kind == "u" and codes.itemsize <= 2:
            values = codes / np.iinfo(codes.dtype).max
    return convert_between(values, SPACES[source], SPACES[target], white)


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
