"""What a colour space declares about itself."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array, times
from colorlab_gui.core.spaces.white import D65, adapt

Transform = Callable[[Array, Array], Array]
"""Takes (..., 3) colours and the XYZ of their white."""

LIGHT, RGB, CYLINDERS = "Amounts of light", "RGB", "Cylinders of sRGB"
PERCEPTUAL, HUE_AND_CHROMA, HDR = "Perceptual", "Lightness, chroma, hue", "HDR"


@dataclass(frozen=True, eq=False)
class Space:
    """A colour space: `from_xyz` and `to_xyz` map (..., 3) colours, given their white's XYZ (3,).

    XYZ has Y = 1 for white. `lightness_axis` is None where no channel is lightness. A space with a
    hue is the `polar_form_of` another, whose first channel is its height. Choosers list it under
    its `group`.
    """

    id: str
    name: str
    channels: tuple[str, str, str]
    summary: str
    from_xyz: Transform
    to_xyz: Transform
    lightness_axis: int | None = None
    decimals: int = 4
    polar_form_of: Space | None = None
    # Each channel in plain words.
    meanings: tuple[str, str, str] = ("lightness", "green–red", "blue–yellow")
    group: str = "Yours"
    # In a polar form, the positions of the height, the radius and the hue.
    polar_channels: tuple[int, int, int] = (0, 1, 2)
    # Its numbers are those of image files, which whole types spread over their range.
    is_encoded_rgb: bool = False
    # False where only matrices mix the channels, so that many colours need not be sorted by channel.
    splits_channels: bool = True

    @property
    def cartesian(self) -> Space:
        """The space in which this one's shapes, volumes and distances are taken."""
        return self.polar_form_of or self

    @property
    def vertical(self) -> int:
        """The Cartesian channel drawn upward: lightness, or else the middle one, nearest to it."""
        axis = self.cartesian.lightness_axis
        return 1 if axis is None else axis

    @property
    def horizontal(self) -> tuple[int, int]:
        """The positions of the two Cartesian channels that are not drawn upward, in order."""
        first, second = (axis for axis in range(3) if axis != self.vertical)
        return first, second

    def jacobian(self, xyz: Array, white: Array) -> Array:
        """The (..., 3, 3) derivative of the coordinates by XYZ, from central differences.

        Entry [i, j] is that of coordinate i by component j, at each of the colours (..., 3).
        """
        step = 1e-6 * np.maximum(np.abs(xyz).max(axis=-1), 1e-3)[..., None, None]
        centre, nudges = xyz[..., None, :], step * np.eye(3)
        change = self.from_xyz(centre + nudges, white) - self.from_xyz(centre - nudges, white)
        return np.swapaxes(change / (2 * step), -1, -2)


def linear(matrix: Array) -> tuple[Transform, Transform]:
    """Both directions of a space that is a (3, 3) `matrix` times XYZ under any white."""
    inverse = np.linalg.inv(matrix)
    return (lambda xyz, _white: times(matrix, xyz)), (lambda values, _white: times(inverse, values))


def linear_under_d65(matrix: Array) -> tuple[Transform, Transform]:
    """Both directions of a linear space defined for D65, by a (3, 3) `matrix` on XYZ.

    Other whites are adapted to D65 by the Bradford transform.
    """
    inverse = np.linalg.inv(matrix)
    return (
        lambda xyz, white: adapt(xyz, white, D65) @ matrix.T,
        lambda values, white: adapt(values @ inverse.T, D65, white),
    )
