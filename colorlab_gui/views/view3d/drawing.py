"""The one renderer that all 3D views share: the best that works here, made anew when it is lost."""

import os
import time
from contextlib import suppress

from PySide6.QtCore import QSize
from PySide6.QtGui import QImage

from colorlab_gui.core.arrays import Array
from colorlab_gui.views.view3d.gpu import ContextLost, NoOpenGL
from colorlab_gui.views.view3d.items import Content
from colorlab_gui.views.view3d.renderer import Renderer
from colorlab_gui.views.view3d.versions import CoreRenderer, PlainRenderer

RETRY_SECONDS = 3.0


def _best_renderer() -> Renderer:
    if os.environ.get("COLORLAB_OPENGL") != "2.1":
        with suppress(NoOpenGL):
            return CoreRenderer()
    return PlainRenderer()


class SharedRenderer:
    def __init__(self) -> None:
        self._renderer: Renderer | None = None
        self._failure, self._failed_at = "", -RETRY_SECONDS
        self._has_worked = False

    @property
    def is_recovering(self) -> bool:
        """OpenGL has worked and now does not, as while a driver restarts."""
        return self._has_worked and self._renderer is None

    def get(self) -> Renderer:
        is_due = self._has_worked and time.monotonic() - self._failed_at >= RETRY_SECONDS
        if self._renderer is None and (is_due or not self._failure):
            try:
                self._renderer, self._failure, self._has_worked = _best_renderer(), "", True
            except NoOpenGL as error:
                self._failure, self._failed_at = str(error), time.monotonic()
        if self._renderer is None:
            raise NoOpenGL(self._failure)
        return self._renderer

    def render(
        self, content: Content, matrix: Array, size: QSize, pixel: float, *, smooth: bool
    ) -> QImage:
        """As `Renderer.render`. It raises `NoOpenGL` if nothing can draw."""
        try:
            return self.get().render(content, matrix, size, pixel, smooth=smooth)
        except ContextLost:
            self._renderer = None
        return self.get().render(content, matrix, size, pixel, smooth=smooth)

    def rest(self) -> None:
        """Give back the framebuffers until the next picture needs them."""
        if self._renderer:
            self._renderer.gpu.free_targets()

    def release(self) -> None:
        """Free what lives in OpenGL while the application still exists."""
        self._renderer, self._failure, self._has_worked = None, "", False


RENDERER = SharedRenderer()
