"""What a 3D view can hold. All points are in world units, where the axes' box has radius 1."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QImage

from colorlab_gui.core.arrays import Array, Indices
from colorlab_gui.views.widgets.painting import Colour


class Tint(NamedTuple):
    """A colour, and the share of it that is mixed into the vertices' own."""

    colour: Colour = "#000000"
    share: float = 0.0


@dataclass(frozen=True, eq=False)
class Coloured:
    """Vertices with encoded sRGB colours. Arrays are uploaded once, so they must not change."""

    points: Array
    colours: Array
    tint: Tint = field(default=Tint(), kw_only=True)


@dataclass(frozen=True, eq=False)
class Surface(Coloured):
    faces: Indices
    opacity: float = 1.0
    # Where this is positive, the surface is hatched.
    hatching: Array | None = None


@dataclass(frozen=True, eq=False)
class Lines(Coloured):
    edges: Indices
    width: float = 1.0
    is_cut: bool = True


@dataclass(frozen=True, eq=False)
class Cloud(Coloured):
    size: float = 2.0


@dataclass(frozen=True, eq=False)
class Sheet:
    """A picture on a parallelogram: `corners` are its first pixel, then along, then down."""

    corners: Array
    image: QImage


@dataclass(frozen=True, eq=False)
class Pin:
    """Drawn over everything: a marker if it has a colour, otherwise just its text."""

    point: Array
    text: str
    colour: Colour | None = None
    # One of many, which is never tested for being hidden.
    is_small: bool = False


@dataclass(frozen=True, eq=False)
class Trail:
    """A line drawn over everything, with a colour for each point."""

    points: Array
    colours: Array
    width: float = 3.5


@dataclass(frozen=True, eq=False)
class Arrows:
    """Drawn over everything, from `ends[0]` to `ends[1]`, both (n, 3), with a colour for each."""

    ends: Array
    colours: Array


@dataclass(frozen=True, eq=False)
class Callout:
    """A solid's name, set clear of all the solids, with a line to one of its points."""

    points: Array
    text: str
    colour: Colour


Body = Surface | Lines | Cloud | Sheet
Overlay = Pin | Trail | Arrows | Callout


@dataclass(frozen=True, eq=False)
class Content:
    """Surfaces and lines are cut away where `cut` · (x, y, z, 1) is positive."""

    bodies: list[Body] = field(default_factory=list)
    cut: Array = field(default_factory=lambda: np.array([0, 0, 0, -1.0]))


def is_kept(points: Array, cut: Array) -> NDArray[np.bool_]:
    """Which of the points (..., 3) a `Content`'s cut leaves."""
    return points @ cut[:3] + cut[3] <= 0
