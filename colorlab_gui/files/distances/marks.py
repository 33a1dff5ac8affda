"""Users' tables of distances at a few pixels."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.underwater.range_maps import seems_in_millimetres
from colorlab_gui.core.underwater.sea import FARTHEST_METRES
from colorlab_gui.files.text.decoding import read_text
from colorlab_gui.files.text.tables import read_columns

_METRES = ("metres", "meters", "metre", "meter", "m")
_OPEN_WATER = dict.fromkeys(("inf", "+inf", "infinity", "∞", "open", "open water"), FARTHEST_METRES)


def _columns(header: list[str]) -> Mapping[str, int] | None:
    name = next((each for each in _METRES if each in header), None)
    if name is None or not {"x", "y"} <= set(header):
        return None
    return {"x": header.index("x"), "y": header.index("y"), "metres": header.index(name)}


def read_marks(path: Path, height: int, width: int) -> tuple[Array, list[str]]:
    """Marks (n, 3) with their places as shares of the picture's size; and the notes on reading them."""
    source = read_text(path)
    columns = read_columns(source, _columns, "the columns x, y and metres", {"metres": _OPEN_WATER})
    x, y, metres = columns.values.values()
    if not len(metres):
        raise source.error("it has no marks.")
    is_inside = (np.minimum(x, y) >= -0.5) & (x <= width) & (y <= height)
    columns.require(
        source, is_inside, f"that mark is outside the picture, which is {width} × {height} pixels."
    )
    columns.require(source, metres > 0, "a distance must be more than zero.")
    if min(width, height) > 8 and len(x) > 1 and max(x.max(), y.max()) <= 1:
        raise source.error("all of its places are under 1, and they must be in pixels.")
    if seems_in_millimetres(metres):
        raise source.error(
            f"all of its distances are over {FARTHEST_METRES:g}, and they must be in metres."
        )
    places = (np.column_stack([x, y]) + 0.5) / (width, height)
    return np.column_stack([places.clip(0, 1), metres]), source.notes
