"""Everything that one window works on."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject

from colorlab_gui.core.ellipses.noise import CameraNoise
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.registry import Registry
from colorlab_gui.files.documents import from_plain, to_plain
from colorlab_gui.files.settings import Settings, read_settings, write_settings
from colorlab_gui.model.ellipses import EllipsesModel
from colorlab_gui.model.gamuts import GamutsModel
from colorlab_gui.model.library import LibraryModel
from colorlab_gui.model.photograph import PhotographModel
from colorlab_gui.model.probe import ProbeModel
from colorlab_gui.model.spectra.model import SpectraModel
from colorlab_gui.model.store import Store, listen
from colorlab_gui.model.tasks import Model, Notices, Services
from colorlab_gui.model.underwater.model import UnderwaterModel
from colorlab_gui.model.uniformity.model import UniformityModel
from colorlab_gui.model.viewpoints import Framing
from colorlab_gui.model.worker import Worker
from colorlab_gui.model.workspaces import WORKSPACES

_RECENT_FILES = 10


class Session(QObject):
    """A session that `remembers` starts from the user's settings and stores them again."""

    def __init__(self, *, remembers: bool = True) -> None:
        super().__init__()
        self.worker, self.notices = Worker(self), Notices(self)
        self.worker.failed.connect(self.notices.problem)
        self.services = services = Services(self.worker, self.notices)
        self.remembers = remembers
        self.settings = Store(Settings(), self)
        self.workspace = Store(next(iter(WORKSPACES)), self)

        self.library = LibraryModel(services, self._forget)
        self.noise = Store(CameraNoise(), self)
        self.probe = ProbeModel(services)
        self.photograph = PhotographModel(services)
        self.gamuts = GamutsModel(services)
        self.ellipses = EllipsesModel(services, self.noise)
        self.spectra = SpectraModel(services, self.probe)
        self.uniformity = UniformityModel(services, self.noise)
        self.underwater = UnderwaterModel(services, self.photograph)
        self.models: dict[str, Model[Any]] = {name: getattr(self, name) for name in WORKSPACES}
        self.startup_problems: list[str] = []
        if remembers:
            self._attempt(lambda: self.settings.set(read_settings()))

    def _attempt(self, step: Callable[[], object]) -> None:
        try:
            step()
        except InputError as error:
            self.startup_problems.append(str(error))

    def _forget(self, registry: Registry[Any], key: str) -> None:
        """Before an entry is removed, whatever uses it goes back to its registry's first."""

        def resolve(own: Registry[Any], used: str) -> str:
            return own.ids()[0] if own is registry and used == key else used

        for model in self.models.values():
            model.set(from_plain(type(model.state), to_plain(model.state), "", resolve))

    def start(self) -> None:
        """Begin to compute what the current workspace shows."""
        listen(self.workspace.changed, self, self._activate)
        listen(self.library.changed, self, self._activate)
        self._activate()
        self.probe.set_active(True)
        if self.startup_problems:
            self.notices.problem.emit(" ".join(self.startup_problems))

    def _activate(self) -> None:
        self.photograph.set_active(self.workspace.state in ("underwater", "photo"))
        for name, model in self.models.items():
            model.set_active(name == self.workspace.state)

    def open_photograph(self, path: Path, *, keep: bool = False) -> None:
        """With `keep`, it is the same photograph in a new place, and keeps its map and marks."""

        def show() -> None:
            self.remember(path)
            if not keep:
                self._reset_picture_views()
            if self.workspace.state != "photo":
                self.workspace.set("underwater")

        self.photograph.open(path, show)

    def choose_sample(self, source: str) -> None:
        if source != self.photograph.state.source:
            self.photograph.update(source=source)
            self._reset_picture_views()

    def _reset_picture_views(self) -> None:
        self.underwater.forget_distance_map()
        self.underwater.update(framing=Framing())

    def remember(self, path: Path) -> None:
        newest = str(path.absolute())
        older = (each for each in self.settings.state.recent_files if each != newest)
        self.settings.update(recent_files=(newest, *older)[:_RECENT_FILES])

    def close(self) -> None:
        self.worker.close()
        if self.remembers:
            # A read-only home must not keep the window from closing.
            with suppress(InputError):
                write_settings(self.settings.state)
