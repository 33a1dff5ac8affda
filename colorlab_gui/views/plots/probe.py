"""The probe's colours as marks on any plot."""

from collections.abc import Callable

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.display import display_rgb
from colorlab_gui.core.spaces.white import adapt
from colorlab_gui.model.probe.model import Marked
from colorlab_gui.model.probe.sample import Sample
from colorlab_gui.views.plots.canvas import PlotCanvas
from colorlab_gui.views.plots.marks import Mark, Marker, Ribbon


def mark_probe(
    plot: PlotCanvas, marked: Marked, project: Callable[[Array], Array], white: Array | None
) -> None:
    """`project` takes XYZ (..., 3) under `white` to the plot. With no white, none is adapted."""

    def place(colour: Sample) -> Array:
        return project(np.array(colour.xyz) if white is None else colour.under(white))

    probes: list[Mark] = []
    with np.errstate(all="ignore"):
        if (path := marked.path) is not None:
            points = project(path if white is None else adapt(path, marked.white, white))
            probes.append(Ribbon(points, display_rgb(path, marked.white), series="Gradient"))
        probes += [
            Marker(place(colour), colour.hex, tag, series=f"Probe {tag}".strip())
            for tag, colour in marked.samples.items()
        ]
        listed: list[Mark] = [
            Marker(place(each.colour), each.colour.hex, each.name, True, series=each.name)
            for each in marked.palette
        ]
    plot.draw(listed, "list")
    plot.draw(probes, "probe")
