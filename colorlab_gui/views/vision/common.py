"""What the pages of Vision share."""

import numpy as np

from colorlab_gui.core.arrays import Array, join
from colorlab_gui.core.display import brightest_rgb
from colorlab_gui.core.spectra.curves import LIGHTS
from colorlab_gui.core.spectra.temperature import planckian_xyz
from colorlab_gui.model.session import Session
from colorlab_gui.model.store import Field
from colorlab_gui.model.vision.state import VisionState
from colorlab_gui.views.page import Page
from colorlab_gui.views.plots.plot import Plot

VISIBLE = 380, 760


class VisionPage(Page[VisionState]):
    def __init__(self, session: Session) -> None:
        super().__init__(session, session.vision)
        self.model = session.vision

    def add_lighting(self, lighting: Field) -> None:
        lamps: dict[str | None, object] = {None: "A glowing body"}
        lamps.update({each.id: each for each in self.catalogue[LIGHTS]})
        self.form.choice(lighting.at("lamp"), "Light", lamps, "Something hot, or a measured lamp.")
        self.form.group(lambda _: lighting.value.lamp is None).slider(
            lighting.at("kelvins"), colours=lambda kelvins: brightest_rgb(planckian_xyz(kelvins))
        )


def diagram(name: str, *, equal: bool = False) -> Plot:
    """A plot without axes, over the unit square."""
    plot = Plot(name, equal=equal)
    plot.hide_axes()
    return plot


def arc(
    centre: Array | tuple[float, float], radius: float, start: float = 0, end: float = 360
) -> Array:
    """Points (n, 2) between two angles in degrees."""
    angles = np.radians(np.linspace(start, end, 181))
    return np.add(centre, radius * join(np.cos(angles), np.sin(angles)))
