"""Everything that one window works on."""

from dataclasses import fields
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject

from colorlab_gui.core.ellipses.noise import CameraNoise
from colorlab_gui.core.registry import Catalogue
from colorlab_gui.files.images import SEABED
from colorlab_gui.files.library.library import Library
from colorlab_gui.files.settings import Settings, with_recent
from colorlab_gui.model.document.autosave import Autosave
from colorlab_gui.model.document.document import Document
from colorlab_gui.model.document.live_scene import LiveScene
from colorlab_gui.model.ellipses.model import EllipsesModel
from colorlab_gui.model.figure_format import FigureFormat
from colorlab_gui.model.gamuts import GamutsModel
from colorlab_gui.model.layouts import Layouts
from colorlab_gui.model.lessons.model import LessonsModel
from colorlab_gui.model.library import LibraryModel
from colorlab_gui.model.photo.model import PhotoModel
from colorlab_gui.model.pictures.photograph import Photograph, PhotographModel
from colorlab_gui.model.probe.model import ProbeModel
from colorlab_gui.model.scene import Scene
from colorlab_gui.model.screens import Screens
from colorlab_gui.model.spectra.model import SpectraModel
from colorlab_gui.model.store import Store, listen
from colorlab_gui.model.tasks import Model, Notices, Services
from colorlab_gui.model.underwater.model import UnderwaterModel
from colorlab_gui.model.uniformity.model import UniformityModel
from colorlab_gui.model.vision.model import VisionModel
from colorlab_gui.model.worker import Worker
from colorlab_gui.model.workspaces import WORKSPACES


class Session(QObject):
    """A session that `remembers` starts where the last one ended, and keeps that up to date."""

    def __init__(self, library: Library, *, remembers: bool = True) -> None:
        super().__init__()
        self.worker, self.notices = Worker(self), Notices(self)
        self.worker.failed.connect(self.notices.problem)
        self.worker.unfinished.connect(
            lambda title: self.notices.done.emit(f"Not finished: {title}")
        )
        self.library = LibraryModel(library, self.worker, self.notices)
        self.services = services = Services(
            self.worker,
            self.notices,
            catalogue=lambda: self.catalogue,
            published_network=library.data.network_file,
        )
        self.settings = Store(Settings(), self)
        self.screens = Screens(services, self.settings)
        self.presenting = Store(False, self)
        self.workspace: Store[str] = Store(Scene.workspace, self)
        self.layouts = Layouts(self)
        self.figure_format = Store(FigureFormat(), self)
        self.noise = Store(CameraNoise(), self)
        self.probe = ProbeModel(services)
        self.photograph = PhotographModel(services)
        self.gamuts = GamutsModel(services)
        self.ellipses = EllipsesModel(services, self.noise)
        self.spectra = SpectraModel(services, self.probe)
        self.uniformity = UniformityModel(services, self.noise)
        self.underwater = UnderwaterModel(services, self.photograph)
        self.photo = PhotoModel(services, self.photograph, self.underwater, self.gamuts, self.noise)
        self.vision = VisionModel(services, self.photograph)
        self.models: dict[str, Model[Any]] = {name: getattr(self, name) for name in WORKSPACES}

        self.scene = LiveScene(
            {each.name: getattr(self, each.name) for each in fields(Scene)}, self.library
        )
        self.autosave = Autosave(self.scene, self.settings, services) if remembers else None
        # The start page stands before the workspace, and is no part of a scene.
        self.at_start = Store(bool(self.autosave and self.autosave.is_first_run), self)
        # While it is at the start, the lessons' contents may stand in for the start page.
        self.at_contents = Store(False, self)
        self.document = Document(
            self.scene,
            services,
            lambda: services.is_dragging() or self.uniformity.is_streaming,
            keeps_copies=remembers,
        )
        self.lessons = LessonsModel(services, self.library, self.document, self.settings)
        if self.autosave:
            self.autosave.follow(self.document)
        self.document.file_used.connect(self.remember)
        listen(self.scene.replacing, self, self._stop_fits)
        for signal in (self.scene.replacing, self.workspace.changed, self.presenting.changed):
            listen(signal, self, lambda: self.at_start.set(False))
        listen(self.document.opened, self, self._read_files_again)
        for model in (self.underwater, self.photo, self.vision):
            listen(self.photograph.loaded.changed, model, model.forget_hidden)

    @property
    def catalogue(self) -> Catalogue:
        return self.library.state.catalogue

    def go_to(self, workspace: str, page: str = "") -> None:
        if page:
            self.models[workspace].update(page=page)
        self.workspace.set(workspace)
        self.at_start.set(False)

    def go_to_start(self, *, contents: bool = False) -> None:
        self.at_contents.set(contents)
        self.at_start.set(True)

    def start(self) -> None:
        """Begin to compute what the current workspace shows."""
        for store in (self.workspace, self.library, self.photo, self.vision):
            listen(store.changed, self, self._activate)
        self._activate()
        self.probe.set_active(True)

    def tell_how_it_began(self) -> None:
        """What could not be restored. Call it once the window can show notices."""
        if self.autosave and self.autosave.problems:
            self.notices.problem.emit(" ".join(self.autosave.problems))
        if self.autosave and self.autosave.notes:
            self.notices.done.emit(" ".join(self.autosave.notes))

    def _stop_fits(self) -> None:
        for fitter in self.uniformity.fitters.values():
            fitter.cancel()

    def _read_files_again(self) -> None:
        """An opened scene may name the files that are on show, as they were before an edit."""
        self.photograph.reload_if_changed()
        self.underwater.distances.loaded.repeat()
        self.photo.partner.repeat()

    def _activate(self) -> None:
        current = self.workspace.state
        is_lending = current == "photo" and self.photo.source == "underwater"
        self.photograph.usual.set(SEABED if current == "underwater" or is_lending else "astronaut")
        self.photograph.set_active(
            current in ("underwater", "photo")
            or (current == "vision" and self.vision.shows_photograph)
        )
        for name, model in self.models.items():
            model.set_active(
                name == current or (name == "underwater" and is_lending), on_show=name == current
            )

    def open_photograph(self, path: Path, *, keep: bool = False) -> None:
        """With `keep`, it is the same photograph in a new place, and keeps its map and marks."""

        def show(photograph: Photograph) -> None:
            self.remember(path)
            if not keep:
                self._reset_picture_views(photograph.has_depth)
            current = "" if self.at_start.state else self.workspace.state
            if current == "vision":
                if not self.vision.shows_photograph:
                    self.vision.update(page="deficiency", subject="photograph")
            elif current != "photo":
                is_pictured = self.underwater.state.page in (
                    "distances",
                    "why",
                    "waters",
                    "methods",
                )
                self.go_to("underwater", "" if is_pictured else "photograph")

        self.photograph.open(path, show, keep=keep)

    def open_gamut(self, path: Path) -> None:
        """In Photo it is what the photograph is tested against."""

        def show(solid: str) -> None:
            self.remember(path)
            if self.workspace.state == "photo" and not self.at_start.state:
                self.photo.field("proof", "solid").set(solid)
                self.go_to("photo", "gamut")
            else:
                self.gamuts.show_device(solid)
                self.go_to("gamuts")

        self.library.add_gamut(path, show)

    def open_colours(self, path: Path) -> None:
        self.probe.open_palette(path)
        if self.workspace.state == "vision":
            self.vision.update(page="deficiency", subject="palette")
        self.at_start.set(False)

    def choose_sample(self, source: str) -> None:
        if source != self.photograph.state.source:
            self.photograph.update(source=source, full_scale="auto")
            self._reset_picture_views()

    def _reset_picture_views(self, has_depth: bool = False) -> None:
        self.underwater.set(
            self.underwater.state.for_photograph(self.photograph.state.source, has_depth)
        )
        self.photo.forget_marks()
        self.vision.update(framing=self.vision.default.framing)

    def remember(self, path: Path) -> None:
        """Put a file first among the recent ones."""
        newest = str(path.absolute())
        if self.autosave:
            self.autosave.note_opened(newest)
        self.settings.set(with_recent(self.settings.state, [newest]))

    def close(self) -> list[str]:
        """Finish what is being written, store the work, and name whatever could not be done."""
        self._stop_fits()
        self.document.end_visit()
        undone, (autosave, self.autosave) = self.worker.close(), (self.autosave, None)
        if autosave:
            autosave.stop()
            undone += filter(None, [autosave.store_now()])
        return undone
