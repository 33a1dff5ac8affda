"""The table of how large some gamuts are, and how much of one another they cover."""

from collections.abc import Sequence

from colorlab_gui.core.arrays import Array
from colorlab_gui.views import theme
from colorlab_gui.views.widgets.table import Cell, Table, number

_LONGEST_HEADING = 18


def show_coverage(
    table: Table,
    names: Sequence[str],
    size: Cell,
    sizes: Sequence[Cell],
    coverage: Array,
    measure: str,
) -> None:
    """`names` has one for each column of `coverage`, and the first of them are its rows too."""
    covers = [
        Cell(
            f"Share covered\nof {name[:_LONGEST_HEADING]}{'…' * (len(name) > _LONGEST_HEADING)}",
            help=f"The share of {name} that lies inside the row's solid, by {measure}.",
        )
        for name in names
    ]
    rows = [
        [
            Cell(names[k], swatch=theme.current().series_colour(k)),
            sizes[k],
            *(number(100 * share, 1, "%") if j != k else "" for j, share in enumerate(shares)),
        ]
        for k, shares in enumerate(coverage)
    ]
    table.display(["Solid", size, *(covers if len(names) > 1 else [])], rows)
