"""Camera controls, and the turntable, for any 3D view."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QElapsedTimer, QTimer
from PySide6.QtWidgets import QWidget

from colorlab_gui.model.store import Field
from colorlab_gui.views.view3d.view import View3D, help_text
from colorlab_gui.views.widgets.form import Form
from colorlab_gui.views.widgets.text import button

_DEGREES_PER_SECOND = 24
_PRESETS = {"Top": (270.0, 90.0), "Front": (270.0, 0.0), "Side": (0.0, 0.0)}


def add_camera_controls(form: Form[Any], camera: Field) -> None:
    def look(azimuth: float, elevation: float) -> None:
        camera.set(replace(camera.default, azimuth=azimuth, elevation=elevation, orthographic=True))

    along_axis = "Look along an axis, without perspective."
    form.buttons(
        "camera.angles",
        *(button(name, partial(look, *angles), along_axis) for name, angles in _PRESETS.items()),
        button(
            "Reset", lambda: camera.set(camera.default), f"Back to the first view. {help_text()}"
        ),
    )
    form.check(
        camera.at("orthographic"), "Orthographic", "No perspective: near and far have one scale."
    )


class Turntable(QTimer):
    """Turns the views, and touches the stored camera only when it stops."""

    def __init__(
        self, owner: QWidget, is_on: Field, camera: Field, views: Callable[[], Sequence[View3D]]
    ) -> None:
        super().__init__(owner)
        self.setInterval(25)
        self._owner, self._camera, self._views = owner, camera, views
        self._clock, self._degrees = QElapsedTimer(), 0.0
        self.timeout.connect(self._advance)
        is_on.watch(self, self._switch)

    def _switch(self, is_on: bool) -> None:
        if is_on:
            self._clock.start()
            self.start()
        elif self.isActive():
            self.stop()
            azimuth = (self._camera.value.azimuth + self._degrees) % 360
            self._turn(0.0)
            self._camera.at("azimuth").set(azimuth)

    def _advance(self) -> None:
        seconds = self._clock.restart() / 1000
        if self._owner.isVisible():
            self._turn(self._degrees + _DEGREES_PER_SECOND * seconds)

    def _turn(self, degrees: float) -> None:
        self._degrees = degrees
        for view in self._views():
            view.turn_to(degrees)
