"""Lines and translucency, as OpenGL 3.3 and as 2.1 can draw them."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from PySide6.QtOpenGL import QOpenGLFramebufferObject

from colorlab_gui.views.view3d import constants as gl
from colorlab_gui.views.view3d import shaders
from colorlab_gui.views.view3d.gpu import CORE_VERSION, PLAIN_VERSION, NoOpenGL, Program
from colorlab_gui.views.view3d.items import Lines, Surface
from colorlab_gui.views.view3d.renderer import Renderer

_ONTO_THE_VIEW = np.array([(2, 0, 0, -1), (0, 2, 0, -1), (0, 0, 1, 0), (0, 0, 0, 1.0)])


class CoreRenderer(Renderer):
    """Translucent surfaces are summed with weights, so their order cannot matter."""

    version, dialect = CORE_VERSION, shaders.CORE

    def __init__(self) -> None:
        super().__init__()
        self._lines = Program(self.dialect, shaders.VERTEX, shaders.COLOURED, shaders.WIDEN_LINES)
        self._accumulate = Program(self.dialect, shaders.VERTEX, shaders.ACCUMULATE)
        self._resolve = Program(self.dialect, shaders.SQUARE, shaders.RESOLVE)

    def _draw_lines(self, lines: Lines, uniforms: dict[str, Any]) -> None:
        program = self._lines.use(**uniforms, viewport=self._viewport)
        self._draw(program, lines, gl.LINES, lines.edges)

    def _draw_translucent(self, surfaces: list[Surface], target: QOpenGLFramebufferObject) -> None:
        calls = self._calls
        if len(target.textures()) == 1:
            target.addColorAttachment(target.size(), gl.RGBA16F)
            target.addColorAttachment(target.size(), gl.R16F)
            target.bind()
        sums = target.textures()[1:]
        self._attach(sums)
        if calls.glCheckFramebufferStatus(gl.FRAMEBUFFER) != gl.FRAMEBUFFER_COMPLETE:
            raise NoOpenGL("the graphics driver cannot draw into floating-point textures")
        calls.glDrawBuffers(2, [gl.ATTACHMENT + 1, gl.ATTACHMENT + 2])
        calls.glClearColor(0, 0, 0, 1)
        calls.glClear(gl.COLOUR_BIT)
        calls.glBlendFuncSeparate(gl.ONE, gl.ONE, gl.ZERO, gl.ONE_MINUS_SOURCE_ALPHA)
        for surface in surfaces:
            self._draw_surface(self._accumulate, surface, surface.faces)

        # To sample a texture that is attached to the framebuffer in use is undefined.
        calls.glDrawBuffers(1, [gl.ATTACHMENT])
        self._attach((0, 0))
        self._sample(sums)
        calls.glDisable(gl.DEPTH_TEST)
        calls.glBlendFunc(gl.ONE, gl.ONE_MINUS_SOURCE_ALPHA)
        self._draw_square(self._resolve.use(matrix=_ONTO_THE_VIEW, sums=0, weights=1))
        self._sample((0, 0))

    def _attach(self, textures: Sequence[int]) -> None:
        for place, texture in enumerate(textures, start=gl.ATTACHMENT + 1):
            self._calls.glFramebufferTexture2D(gl.FRAMEBUFFER, place, gl.TEXTURE_2D, texture, 0)

    def _sample(self, textures: Sequence[int]) -> None:
        for unit in (1, 0):
            self._calls.glActiveTexture(gl.TEXTURE_UNIT + unit)
            self._calls.glBindTexture(gl.TEXTURE_2D, textures[unit])


class PlainRenderer(Renderer):
    """Translucent surfaces are laid over each other, the smallest first, and each from back to front.

    Where two of them cross, the larger therefore always seems to be in front.
    """

    version, dialect = PLAIN_VERSION, shaders.PLAIN

    def _draw_lines(self, lines: Lines, uniforms: dict[str, Any]) -> None:
        self._calls.glLineWidth(max(uniforms["size"], 1.0))
        self._draw(self._coloured.use(**uniforms), lines, gl.LINES, lines.edges)

    def _draw_translucent(self, surfaces: list[Surface], _target: QOpenGLFramebufferObject) -> None:
        self._calls.glBlendFunc(gl.ONE, gl.ONE_MINUS_SOURCE_ALPHA)
        for surface in sorted(surfaces, key=_extent):
            depths = (surface.points @ self._matrix[2, :3])[surface.faces].sum(axis=1)
            self._draw_surface(self._coloured, surface, surface.faces[np.argsort(-depths)])


def _extent(surface: Surface) -> float:
    return float(np.ptp(surface.points, axis=0).sum()) if len(surface.points) else 0.0
