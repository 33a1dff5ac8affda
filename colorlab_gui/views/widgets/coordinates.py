"""A colour's coordinates as a row of a table, each with its symbol and its definition."""

import re
from dataclasses import replace

import numpy as np

from colorlab_gui.core.spaces.space import Space
from colorlab_gui.model.probe.sample import Sample
from colorlab_gui.model.terms import channel_term
from colorlab_gui.views.widgets.table import Cell, number


def coordinate_header(space: Space) -> list[Cell]:
    """The plain names of one space's channels, each in two lines."""
    names = (
        re.sub(r"(–)|[ -]", lambda cut: f"{cut[1] or ''}\n", each, count=1)
        for each in space.meanings
    )
    return [
        Cell(f"In\n{space.name[:12]}"),
        *(Cell(name, help=channel_term(space, k).meaning) for k, name in enumerate(names)),
    ]


def coordinate_cells(colour: Sample, space: Space) -> list[Cell]:
    with np.errstate(all="ignore"):
        values = colour.coordinates(space)
    decimals = [space.decimals] * 3
    if space.polar_form_of:
        _, radius, hue = space.polar_channels
        decimals[hue] = 1
        values[hue] = values[hue] if values[radius] > 1e-6 else np.nan  # a grey has no hue
    cells = (number(value, places) for value, places in zip(values, decimals, strict=True))
    return [
        Cell(space.name, help=space.summary),
        *(
            replace(
                cell, text=f"{space.channels[k]} {cell.text}", help=channel_term(space, k).meaning
            )
            for k, cell in enumerate(cells)
        ),
    ]
