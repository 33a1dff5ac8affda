"""Finding installed data sets, and installing them from the user's files."""

import hashlib
import os
from collections.abc import Iterator, Mapping
from itertools import islice
from pathlib import Path
from typing import Any

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.progress import Progress, tracked, unwatched
from colorlab_gui.core.registry import Registry
from colorlab_gui.files.disk import is_file, make_folder, read_bytes, write_atomically
from colorlab_gui.files.home import home
from colorlab_gui.files.library.datasets.registry import DATA_SETS, DEPTH_NETWORK, DataFile, DataSet

_MOST_FILES_SEARCHED = 20_000
_SUFFIXES = (".json", ".txt", ".csv", ".mat", ".onnx")


def _parse(data_set: DataSet, paths: list[Path]) -> list[Any]:
    try:
        for path in () if data_set.is_large else paths:
            read_bytes(path, DataFile.most_bytes)
        entries = list(data_set.parse(data_set.id, data_set.name, paths))
    except InputError:
        raise
    except Exception as error:  # scipy's reader alone raises a dozen kinds
        raise InputError(
            f"{paths[0]} is not the {data_set.name} data ({type(error).__name__}: {error})."
        ) from error
    if not entries:
        raise InputError(f"{paths[0]} is not the {data_set.name} data.")
    return entries


class DataStore:
    def __init__(self, problems: list[str]) -> None:
        self.folder, self._problems = home() / "data", problems
        extra = os.environ.get("COLORLAB_DATA")
        self._folders = [self.folder, *([Path(extra)] if extra else [])]
        self._parsed: dict[DataSet, list[Any]] = {}

    def locate(self, file: DataFile) -> Path | None:
        return next(
            (path for folder in self._folders if is_file(path := folder / file.place)), None
        )

    def entries(self, data_set: DataSet) -> list[Any]:
        """None at all if the set is absent, incomplete or damaged."""
        if data_set not in self._parsed:
            paths = [path for file in data_set.files if (path := self.locate(file))]
            try:
                self._parsed[data_set] = (
                    _parse(data_set, paths) if len(paths) == len(data_set.files) else []
                )
            except InputError as error:
                self._problems.append(str(error))
                self._parsed[data_set] = []
        return self._parsed[data_set]

    def entries_for(self, registry: Registry[Any]) -> list[Any]:
        own = (each for each in DATA_SETS if each.registry is registry)
        return [entry for data_set in own for entry in self.entries(data_set)]

    def state(self, data_set: DataSet) -> str:
        present = sum(self.locate(file) is not None for file in data_set.files)
        if present == len(data_set.files):
            return "installed" if self.entries(data_set) else "damaged"
        return f"{present} of {len(data_set.files)} files" if present else "absent"

    def absent(self, *ids: str) -> list[DataSet]:
        return [DATA_SETS[each] for each in ids if not self.entries(DATA_SETS[each])]

    def network_file(self) -> str:
        """The path of the published depth network; empty if it is not installed."""
        return next((str(each.path) for each in self.entries(DATA_SETS[DEPTH_NETWORK])), "")

    def install(self, data_set: DataSet, contents: Mapping[DataFile, bytes]) -> None:
        for file, content in contents.items():
            make_folder((self.folder / file.place).parent)
            write_atomically(self.folder / file.place, content)
        self._parsed.pop(data_set, None)

    def add(self, path: Path, progress: Progress = unwatched) -> list[DataSet]:
        """Copy in every known file at or below a path: known by its checksum, or else by its name."""
        if not path.exists():
            raise InputError(f"Cannot read {path}: there is no such file or folder.")
        known = [(data_set, file) for data_set in DATA_SETS for file in data_set.files]
        found: dict[DataSet, dict[DataFile, bytes]] = {}
        exact, refusal = set[DataFile](), None
        for candidate in tracked(list(islice(_candidates(path), _MOST_FILES_SEARCHED)), progress):
            try:
                alike = (
                    file for _, file in known if Path(file.place).suffix == candidate.suffix.lower()
                )
                content = read_bytes(
                    candidate, max((each.most_bytes for each in alike), default=DataFile.most_bytes)
                )
                digest = hashlib.sha256(content).hexdigest()
                for data_set, file in known:
                    if digest == file.sha256:
                        exact.add(file)
                    elif (
                        candidate.name.casefold() == Path(file.place).name.casefold()
                        and file not in exact
                    ):
                        _parse(data_set, [candidate])
                    else:
                        continue
                    found.setdefault(data_set, {})[file] = content
            except InputError as error:
                refusal = error
        if not found:
            raise refusal or InputError(
                f"{path} holds no file of a known data set; 'colorlab data list' names them."
            )
        for data_set, contents in found.items():
            self.install(data_set, contents)
        return list(found)


def _candidates(path: Path) -> Iterator[Path]:
    if not path.is_dir():
        yield path
    for folder, below, names in os.walk(path):
        below[:] = sorted(name for name in below if name[0] != ".")
        files = (Path(folder, name) for name in sorted(names) if name.lower().endswith(_SUFFIXES))
        yield from filter(Path.is_file, files)
