"""The profile that the user has named for each screen."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.progress import Progress
from colorlab_gui.files.gamuts.screens import ScreenProfile, read_screen_profile
from colorlab_gui.files.settings import Settings
from colorlab_gui.model.store import Store
from colorlab_gui.model.tasks import Services
from colorlab_gui.model.worker import Job


class Screens(QObject):
    """A profile is read when a window first comes onto its screen, since its table takes 64 MB."""

    changed = Signal()

    def __init__(self, services: Services, settings: Store[Settings]) -> None:
        super().__init__()
        self._services, self._settings = services, settings
        # None while one is being read, and if it could not be.
        self._profiles: dict[str, ScreenProfile | None] = {}

    @property
    def paths(self) -> dict[str, str]:
        return dict(self._settings.state.screen_profiles)

    def profile_of(self, screen: str) -> ScreenProfile | None:
        if screen not in self._profiles and screen in self.paths:
            self._profiles[screen] = None
            # Later, since a window asks for it in the middle of painting.
            QTimer.singleShot(
                0, self, partial(self._read, screen, Path(self.paths[screen]), _read_again)
            )
        return self._profiles.get(screen)

    def choose(self, screen: str, path: Path) -> None:
        """The former profile stays if this one cannot be used."""
        self._read(screen, path.absolute(), read_screen_profile)

    def take_as_srgb(self, screen: str) -> None:
        self._services.worker.withdraw((self, screen))
        self._profiles.pop(screen, None)
        self._store({name: path for name, path in self.paths.items() if name != screen})

    def _read(
        self, screen: str, path: Path, read: Callable[[Path, Progress], ScreenProfile]
    ) -> None:
        def use(profile: ScreenProfile) -> None:
            self._profiles[screen] = profile
            self._store(self.paths | {screen: str(path)})
            self._services.notices.done.emit(f"Colours on {screen} go through {profile.name}.")

        job = Job(partial(read, path), use, "Reading the screen's profile")
        self._services.worker.submit((self, screen), job)

    def _store(self, paths: dict[str, str]) -> None:
        self._settings.update(screen_profiles=tuple(paths.items()))
        self.changed.emit()


def _read_again(path: Path, progress: Progress) -> ScreenProfile:
    try:
        return read_screen_profile(path, progress)
    except InputError as error:
        raise InputError(
            f"{error} The screen is taken to be sRGB; see View → Screen profile."
        ) from error
