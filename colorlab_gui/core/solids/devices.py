"""The solid of a screen or a printer: the faces of its cube of settings, mapped to colours."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.geometry.cubes import outer_faces
from colorlab_gui.core.solids.mesh import Mesh, refine_near_black
from colorlab_gui.core.solids.parallelepiped import parallelepiped
from colorlab_gui.core.spaces.cielab import CIE_FORM
from colorlab_gui.core.spaces.white import ICC_D50, adaptation_matrix

# From red by way of yellow back to red; for inks, the same ring begins at cyan.
_CORNERS = np.array([[1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 1, 1], [0, 0, 1], [1, 0, 1], [1, 0, 0]])
_RIM_STEPS, _BLACK = 16, 1e-7


@dataclass(frozen=True, eq=False)
class Device:
    """`colours` takes settings (n, channels) on 0–1 to XYZ (n, 3) with the white at ICC's D50.

    `to_absolute` (3, 3) undoes that adaptation. A device that `is_additive` has its colours between
    three primaries. Each of a profile's `intents` takes such XYZ to settings.
    """

    channels: int
    colours: Callable[[Array], Array]
    to_absolute: Array
    is_display: bool
    is_additive: bool = False
    intents: Mapping[str, Callable[[Array], Array]] = field(default_factory=dict)

    def seen(self, *, absolute: bool) -> tuple[Array, Array]:
        """The matrix from `colours` to a mesh's XYZ, and the white that the eye then takes.

        A display keeps its own white, so that its chromaticities are the measured ones.
        """
        if absolute:
            return self.to_absolute, ICC_D50
        white = self.to_absolute @ ICC_D50 if self.is_display else ICC_D50
        return adaptation_matrix(ICC_D50, white / white[1]), white / white[1]


def _even_levels(device: Device, steps: int) -> Array:
    """Settings between which the greys are about equally far apart, whatever the tone curve."""
    levels = np.linspace(0, 1, 256) ** 2
    greys = device.colours(np.outer(levels, np.arange(device.channels) < 3))
    travel = np.append(0, np.abs(np.diff(CIE_FORM.lightness(greys[:, 1]))).cumsum())
    shares = 0.7 * travel / (travel[-1] or 1) + 0.3 * levels
    return np.interp(np.linspace(0, shares[-1], steps + 1), shares, levels)


def device_mesh(device: Device, *, absolute: bool, fine: bool) -> Mesh:
    """Relative to the device's white, or as an instrument reads it against D50."""
    matrix, white = device.seen(absolute=absolute)
    if device.is_additive:
        return replace(parallelepiped(matrix @ device.colours(np.eye(3)).T, fine=fine), white=white)
    steps = {3: (32, 96), 4: (24, 64)}[device.channels][fine]
    codes, faces, wires = outer_faces(device.channels, steps)
    ring = np.linspace(_CORNERS[:-1], _CORNERS[1:], _RIM_STEPS, endpoint=False, axis=1)
    ring = np.pad(ring.reshape(-1, 3), ((0, 0), (0, device.channels - 3)))
    xyz, rim = (
        device.colours(each) @ matrix.T for each in (_even_levels(device, steps)[codes], ring)
    )
    mesh = Mesh(xyz, faces, wires, white, rim=rim)
    return (refine_near_black(mesh) if np.abs(xyz[0]).max() < _BLACK else mesh).facing_outward()
