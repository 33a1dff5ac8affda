"""The direction of each pixel's ray."""

from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array


@dataclass(frozen=True)
class Pinhole:
    """A picture's size in pixels, with its field of view across and its pitch in radians."""

    height: int
    width: int
    field_of_view: float
    pitch: float = 0.0

    @property
    def pixel_angle(self) -> float:
        """In radians, at the picture's centre."""
        return 2 * float(np.tan(self.field_of_view / 2)) / self.width

    def rays(self, down: Array, across: Array) -> tuple[Array, Array, Array]:
        """Right, up and ahead (rows, columns) of the unit rays through a grid of places."""
        right = ((across - self.width / 2) * self.pixel_angle).astype(np.float32)
        up = ((self.height / 2 - down[:, None]) * self.pixel_angle).astype(np.float32)
        ahead = 1 / np.sqrt(1 + right**2 + up**2)
        return right * ahead, up * ahead, ahead

    def cosines(self, up: Array, ahead: Array) -> Array:
        """Of the rays' zenith angles."""
        return up * float(np.cos(self.pitch)) + ahead * float(np.sin(self.pitch))

    def lattice(self, count: int) -> tuple[Array, Array]:
        """So many rows and columns, at even angles from edge to edge."""
        down, across = (
            side / 2
            + np.tan(np.linspace(-1, 1, count) * np.arctan(side / 2 * self.pixel_angle))
            / self.pixel_angle
            for side in (self.height, self.width)
        )
        return down, across
