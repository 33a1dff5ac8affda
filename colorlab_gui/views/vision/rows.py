"""Rows of colours, one over another, for comparing them."""

from collections.abc import Mapping, Sequence

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.display import display_rgb
from colorlab_gui.views import theme
from colorlab_gui.views.plots.marks import Area, Mark, Text, rectangle
from colorlab_gui.views.plots.plot import Plot

_MOST_NAMED = 16


def draw_rows(
    plot: Plot, rows: Mapping[str, Array], names: Sequence[str], *, is_named: bool
) -> None:
    """Each row is XYZ (n, 3) under its title; `names` has one for each column."""
    count, ink, marks = len(names), theme.current().text, list[Mark]()
    for level, (title, xyz) in enumerate(rows.items()):
        marks += [
            Area([rectangle((k, -level - 0.98), (min(k + 1.05, count), -level - 0.3))], colour)
            for k, colour in enumerate(display_rgb(xyz))
        ]
        marks.append(Text((0, -level - 0.28), title, ink, (0, 1), size=1.05))
    is_named &= count <= _MOST_NAMED
    if is_named:
        marks += [
            Text((k + 0.5, -len(rows)), name, ink, (0.5, 0), width=1)
            for k, name in enumerate(names)
        ]
    plot.draw(marks)
    plot.frame((0, count), (-len(rows) - 0.25 * is_named, 0), force=True)
    plot.tabulate = lambda: [
        ["row", "colour", *"XYZ"],
        *(
            [title, name, *colour]
            for title, xyz in rows.items()
            for name, colour in zip(names, xyz.tolist(), strict=True)
        ),
    ]
