"""A study: a table that is computed afresh, with the published figures beside it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache

from colorlab_gui.core.bundled import read_rows
from colorlab_gui.core.registry import BUILT_IN, Catalogue

Values = Iterator[tuple[str, float]]


@cache
def published(study_id: str) -> dict[str, float]:
    """The papers' own figures. They are only ever shown beside computed ones, never used."""
    return {
        key: float(value)
        for study, key, value in read_rows("tables/published.csv")
        if study == study_id
    }


@dataclass(frozen=True)
class Row:
    """One computed figure, and the paper's for the same id, or None if it prints none."""

    id: str
    value: float
    published: float | None


@dataclass(frozen=True, eq=False)
class Study:
    """`compute` yields an (id, value) for each figure, from the data sets in a catalogue."""

    id: str
    name: str
    compute: Callable[[Catalogue], Values]
    remark: str = ""
    # The ids of the data sets without which some rows are left out.
    needs: tuple[str, ...] = ()
    # Figures to stand beside the computed ones, where they come from no paper.
    references: Callable[[], dict[str, float]] | None = None

    @property
    def beside(self) -> str:
        """What the figures beside the computed ones are called."""
        return "reference" if self.references else "published"

    def rows(self, catalogue: Catalogue = BUILT_IN) -> list[Row]:
        """Run the study, and put the published figure beside each value that has one."""
        others = self.references() if self.references else published(self.id)
        return [Row(key, float(value), others.get(key)) for key, value in self.compute(catalogue)]
