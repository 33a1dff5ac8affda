"""Colours as they are seen with one kind of cone missing or shifted, in linear sRGB.

A dichromat's are by Brettel, Viénot and Mollon (doi:10.1364/JOSAA.14.002647), with the screen's
white as the neutral. Milder forms are by Machado, Oliveira and Fernandes (doi:10.1109/TVCG.2009.113).
"""

from dataclasses import dataclass
from functools import cache
from typing import Annotated

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.bundled import read_rows
from colorlab_gui.core.imaging.pyramid import Crop
from colorlab_gui.core.imaging.render import Effect
from colorlab_gui.core.parameters import Checked, Choice, Quantity
from colorlab_gui.core.spaces.rgb import SRGB_FROM_XYZ, XYZ_FROM_SRGB

KINDS = {"protan": "Protan (L cones)", "deutan": "Deutan (M cones)", "tritan": "Tritan (S cones)"}
SEVERITY = Quantity(
    "Severity", 0, 1, "At its most the cone is missing; below that it is shifted.", "%", 0, 0.01
)
# Smith and Pokorny's cones are defined on Judd and Vos's XYZ, so the screen's primaries (Viénot,
# Brettel and Mollon 1999) and the wavelengths are given in that.
_CONES = np.array([[0.15514, 0.54312, -0.03286], [-0.15514, 0.45684, 0.03286], [0, 0, 0.01608]])
_LMS_FROM_SRGB = _CONES @ np.array(
    [[0.409568, 0.355041, 0.179167], [0.213389, 0.706743, 0.079868], [0.0186297, 0.11462, 0.912367]]
)
# Those that look the same to a dichromat as to others: 475 and 575 nm, or 485 and 660 nm.
_BLUE_AND_YELLOW = (0.13287, 0.11284, 0.9422), (0.84394, 0.91558, 0.00197)
_TEAL_AND_RED = (0.05699, 0.16987, 0.5864), (0.16161, 0.061, 0.00001)


def _invisible(kind: str) -> Array:
    """The direction (3,) in linear sRGB that changes only the missing cone's response."""
    return np.linalg.inv(_LMS_FROM_SRGB)[:, list(KINDS).index(kind)]


def copunctal_point(kind: str) -> Array:
    """The XYZ (3,), at any scale, whose chromaticity all of a dichromat's confusion lines meet in."""
    return XYZ_FROM_SRGB @ _invisible(kind)


@cache
def _half_planes(kind: str) -> tuple[Array, Array]:
    """The projections (2, 3, 3) onto both, and a vector (3,) that is positive on the first's side."""
    white, along = np.ones(3), _invisible(kind)
    ends = np.array(_TEAL_AND_RED if kind == "tritan" else _BLUE_AND_YELLOW)
    anchors = np.linalg.solve(_LMS_FROM_SRGB, _CONES @ ends.T).T
    projections = [np.eye(3) - np.outer(along, n) / (along @ n) for n in np.cross(white, anchors)]
    divide = np.cross(white, along)
    return np.array(projections), divide * np.sign(divide @ anchors[0])


@cache
def _machado_table(kind: str) -> Array:
    return np.array([row[1:] for row in read_rows("tables/machado.csv") if row[0] == kind], float)


def _machado(kind: str, severity: float) -> Array:
    """(3, 3), linear between the published tenths."""
    severities, *entries = _machado_table(kind).T
    return np.array([np.interp(severity, severities, each) for each in entries]).reshape(3, 3)


@dataclass(frozen=True)
class Deficiency(Checked):
    kind: Annotated[str, Choice("Vision", KINDS, "Which cones are shifted or missing.")] = "deutan"
    severity: Annotated[float, SEVERITY] = 1.0

    @property
    def name(self) -> str:
        stem = self.kind.replace("deutan", "deuteran").capitalize()
        return f"{stem}opia" if self.severity == 1 else f"{stem}omaly, {self.severity:.0%}"

    def planes(self, linear: Array) -> Array:
        """Linear sRGB (3, n) as it is seen, in the same type. Some colours leave the gamut."""
        if self.severity < 1:
            return _machado(self.kind, self.severity).astype(linear.dtype) @ linear
        (first, second), divide = (each.astype(linear.dtype) for each in _half_planes(self.kind))
        return np.where(divide @ linear > 0, first @ linear, second @ linear)

    def xyz(self, xyz: Array) -> Array:
        """The same for XYZ (..., 3) under D65."""
        seen = self.planes(SRGB_FROM_XYZ @ xyz.reshape(-1, 3).T)
        return (XYZ_FROM_SRGB @ seen).T.reshape(xyz.shape)

    def effect(self, _crop: Crop | None = None) -> Effect:
        return lambda planes, _: self.planes(planes)
