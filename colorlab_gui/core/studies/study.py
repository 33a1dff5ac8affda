"""A study: a table that is computed afresh, with the published figures beside it."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Row:
    id: str
    value: float
    published: float | None


@dataclass(frozen=True, eq=False)
class Study:
    """`compute` yields ids and values. `published` is only ever shown beside them."""

    id: str
    name: str
    compute: Callable[[], Iterator[tuple[str, float]]]
    published: Mapping[str, float] = field(default_factory=dict)
    remark: str = ""

    def rows(self) -> list[Row]:
        return [Row(name, float(value), self.published.get(name)) for name, value in self.compute()]
