"""Draws the RGB cube in each way that the views need, and checks pixels whose colours are known."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QSize

from colorlab_gui.views.view3d.drawing import RENDERER
from colorlab_gui.views.view3d.items import Body, Cloud, Content, Lines, Sheet, Surface
from colorlab_gui.views.widgets.painting import pixels_of, qimage

TOLERANCE = 4
"""In 8-bit codes."""
_SIDE = 100
# Seen along blue, from its far end: red grows to the right and green upwards.
_RGB = np.array(list(product((0.0, 1.0), repeat=3)))
_POINTS = (_RGB - 0.5) * (1, 1, -1)
_SQUARES = ((0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3))
_FACES = np.array([face for a, b, c, d in _SQUARES for face in ((a, b, c), (a, c, d))])
_CLEAR = (0, 0, 0, 0)

Rgba = tuple[float, float, float, float]


class Check(NamedTuple):
    """`expected` has a colour for places (red, green) on the cube."""

    name: str
    content: Content
    expected: dict[tuple[float, float], Rgba]


def _checks() -> Iterator[Check]:
    def of(*bodies: Body) -> Content:
        return Content(list(bodies))

    cube, glass = Surface(_POINTS, _RGB, _FACES), Surface(_POINTS, _RGB * (1, 1, 0), _FACES, 0.5)
    yield Check("Surface", of(cube), {(0.2, 0.7): (0.2, 0.7, 1, 1), (1.2, 0.5): _CLEAR})
    # Two walls, each of which lets half through.
    yield Check("Translucency", of(glass), {(0.8, 0.3): (0.8, 0.3, 0, 0.75), (0.5, -0.2): _CLEAR})
    halved = Content([cube], np.array([1.0, 0, 0, 0]))
    yield Check("Cut", halved, {(0.2, 0.7): (0.2, 0.7, 1, 1), (0.8, 0.7): _CLEAR})
    diagonal = Lines(_POINTS, np.ones((8, 3)), np.array([[1, 7]]), width=5)
    yield Check(
        "Lines", of(cube, diagonal), {(0.3, 0.3): (1, 1, 1, 1), (0.3, 0.6): (0.3, 0.6, 1, 1)}
    )
    corners = Cloud(_POINTS, _RGB, size=9)
    yield Check("Points", of(corners), {(1.04, 0.04): (1, 0, 1, 1), (0.5, 0.5): _CLEAR})
    orange = qimage(np.full((2, 2, 3), (255, 102, 0), np.uint8))
    yield Check("Pictures", of(Sheet(_POINTS[[0, 4, 2]], orange)), {(0.5, 0.5): (1, 0.4, 0, 1)})


def _error(check: Check, smooth: bool) -> float:
    image = RENDERER.render(check.content, np.eye(4), QSize(_SIDE, _SIDE), 1, smooth=smooth)
    places = np.array(list(check.expected))
    columns, rows = np.rint(_SIDE / 2 * (1 + (places - 0.5) * (1, -1))).astype(int).T
    # The middle of a pixel is half a pixel from its corner, so four are averaged.
    up, left = np.indices((2, 2)).reshape(2, 4, 1)
    around = pixels_of(image)[rows - up, columns - left]
    return float(np.abs(around.mean(axis=0) - 255 * np.array(list(check.expected.values()))).max())


def self_test() -> dict[str, float]:
    """Each check's largest error in 8-bit codes, moving and at rest. It may raise `NoOpenGL`."""
    return {check.name: max(_error(check, False), _error(check, True)) for check in _checks()}
