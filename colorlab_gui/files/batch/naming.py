"""Names for a batch's pictures."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from colorlab_gui.files.batch.manifest import Entry
from colorlab_gui.files.disk import is_file

_LONGEST_DIFFERENCE = 60


def _word(name: str, value: Any) -> str:
    if value is None or isinstance(value, bool):
        return name if value else f"no-{name}"
    if isinstance(value, str):
        return Path(value).stem if name.endswith("_file") else value
    return name + "-".join(f"{each:g}" for each in (value if isinstance(value, tuple) else [value]))


def _safe(text: str) -> str:
    return re.sub(r"[^\w.-]", "-", text)


class Namer:
    """A picture replaces only one that was made from the same input with the same parameters."""

    def __init__(
        self, folder: Path, earlier: Mapping[str, Entry | None], inputs: Iterable[Path]
    ) -> None:
        self._folder = folder
        self._holders = {
            self._key(output): entry
            for output, entry in earlier.items()
            if is_file(folder / output)
        }
        self._holders |= {self._key(path.absolute()): None for path in inputs}
        self._made_from: dict[tuple[str, int], list[Entry]] = {}
        for entry in filter(None, self._holders.values()):
            self._made_from.setdefault((entry.input, entry.variant), []).append(entry)

    def _key(self, output: str | Path) -> str:
        """Some file systems do not tell the cases apart."""
        return str((self._folder / output).resolve()).casefold()

    def name(self, wanted: Entry, place: Path, suffix: str, seed: int) -> Path:
        """NAME_WATER_DISTANCE, or NAME_sSEED_vVARIANT for a random one.

        If other parameters have that name, those that differ are added.
        """
        own = wanted.parameters
        for entry in self._made_from.get((wanted.input, wanted.variant), ()):
            output = Path(entry.output)
            if entry.parameters == own and (output.parent, output.suffix) == (place.parent, suffix):
                return output
        kind, conditions = wanted.range_source.kind, wanted.conditions
        reach = f"{conditions.distance:.10g}m" if kind == "constant" else kind
        ending = (
            f"_s{seed}_v{wanted.variant:03}"
            if wanted.variant
            else _safe(f"_{conditions.water}_{reach}")
        )
        difference, copy = "", 1
        while True:
            number = f"-{copy}" * (copy > 1)
            output = place.with_name(f"{place.stem}{number}{ending}{difference}{suffix}")
            if self._key(output) not in self._holders and not (self._folder / output).exists():
                self._holders[self._key(output)] = wanted
                return output
            holder = self._holders.get(self._key(output))
            if holder and holder.input == wanted.input and not difference:
                other = holder.parameters
                words = (_word(name, value) for name, value in own.items() if value != other[name])
                difference = "_" + _safe("_".join(words))[:_LONGEST_DIFFERENCE]
            else:
                copy += 1
