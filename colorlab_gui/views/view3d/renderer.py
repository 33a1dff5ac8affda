"""Draws a view's bodies into an image with a clear background."""

from functools import partial
from typing import Any, ClassVar

import numpy as np
from PySide6.QtCore import QRect, QSize
from PySide6.QtGui import QImage
from PySide6.QtOpenGL import QOpenGLFramebufferObject, QOpenGLShaderProgram, QOpenGLTexture
from shiboken6 import VoidPtr

from colorlab_gui.core.arrays import Array, Indices
from colorlab_gui.views.view3d import constants as gl
from colorlab_gui.views.view3d import shaders
from colorlab_gui.views.view3d.gpu import Gpu, Program
from colorlab_gui.views.view3d.items import Cloud, Coloured, Content, Lines, Sheet, Surface
from colorlab_gui.views.view3d.smoothing import Smoothing
from colorlab_gui.views.widgets.painting import qcolour

_UNCUT = (0, 0, 0, -1)
_LINE_LIFT = 0.002
_LARGEST_SIDE = 8192
_UNIT_SQUARE = np.array([(0, 0, 0), (1, 0, 0), (0, 1, 0), (1, 1, 0)], float)
_SOFTWARE = ("llvmpipe", "softpipe", "software", "swiftshader", "basic render")


class Renderer:
    """What all versions of OpenGL share. A subclass draws the lines and what is translucent."""

    version: ClassVar[tuple[int, int]]
    dialect: ClassVar[shaders.Dialect]

    def __init__(self) -> None:
        self.gpu = Gpu(self.version)
        self._calls = self.gpu.calls
        self.is_software = any(word in self.gpu.name.lower() for word in _SOFTWARE)
        self._can_blit = QOpenGLFramebufferObject.hasOpenGLFramebufferBlit()
        self._coloured = Program(self.dialect, shaders.VERTEX, shaders.COLOURED)
        self._sheet = Program(self.dialect, shaders.SQUARE, shaders.SHEET)

    def _draw_lines(self, lines: Lines, uniforms: dict[str, Any]) -> None:
        raise NotImplementedError

    def _draw_translucent(self, surfaces: list[Surface], target: QOpenGLFramebufferObject) -> None:
        """Blending is on, and depth is tested but not written."""
        raise NotImplementedError

    def render(
        self, content: Content, matrix: Array, size: QSize, pixel: float, *, smooth: bool
    ) -> QImage:
        """`pixel` is the size of a unit of line width; `smooth` takes four samples a pixel."""
        # In software a framebuffer of twice the size would be 80 MB of the process's own memory.
        can_double = self._can_blit and not self.is_software
        is_doubled = smooth and can_double and 2 * max(size.toTuple()) <= _LARGEST_SIDE
        if is_doubled or not smooth:
            return self._pass(content, matrix, size, pixel, 2 if is_doubled else 1)
        draw = partial(self._pass, content, size=size, pixel=pixel, factor=1)
        return Smoothing(draw, matrix, size).finish()

    def _pass(
        self, content: Content, matrix: Array, size: QSize, pixel: float, factor: int
    ) -> QImage:
        calls = self._calls
        width, height = size.width() * factor, size.height() * factor
        self.gpu.begin()
        self.gpu.sweep()
        target = self.gpu.target(width, height)
        target.bind()
        calls.glViewport(0, 0, width, height)
        calls.glDrawBuffers(1, [gl.ATTACHMENT])
        calls.glDepthMask(True)
        calls.glClearColor(0, 0, 0, 0)
        calls.glClear(gl.COLOUR_BIT | gl.DEPTH_BIT)
        calls.glDisable(gl.BLEND)
        for feature in (gl.DEPTH_TEST, gl.POLYGON_OFFSET, gl.PROGRAM_POINT_SIZE):
            calls.glEnable(feature)

        # Images have their first row at the top, so the view is drawn upside down.
        self._matrix, self._cut = np.diag([1, -1, 1, 1.0]) @ matrix, content.cut
        self._pixel, self._viewport = pixel * factor, (width, height)
        translucent = [b for b in content.bodies if isinstance(b, Surface) and b.opacity < 1]
        for body in content.bodies:
            if isinstance(body, Sheet):
                self._draw_sheet(body)
            elif isinstance(body, Lines):
                self._draw_lines(body, self._uniforms(body))
            elif isinstance(body, Cloud):
                self._draw(self._coloured.use(**self._uniforms(body)), body, gl.POINTS)
            elif body not in translucent:
                self._draw_surface(self._coloured, body, body.faces)
        if translucent:
            calls.glDepthMask(False)
            calls.glEnable(gl.BLEND)
            self._draw_translucent(translucent, target)
        image = self._read(target, size)
        self.gpu.begin()  # a reset meanwhile would have left the image undefined
        return image

    def _uniforms(self, body: Surface | Lines | Cloud) -> dict[str, Any]:
        ink = qcolour(body.tint.colour)
        uniforms = {
            "matrix": self._matrix,
            "cut": self._cut,
            "tint": (ink.redF(), ink.greenF(), ink.blueF(), body.tint.share),
            "stripe": 9.0 * self._pixel,
            "opacity": float(body.opacity) if isinstance(body, Surface) else 1.0,
            "size": float(body.size * self._pixel) if isinstance(body, Cloud) else 1.0,
            "lift": 0.0,
        }
        if isinstance(body, Lines):
            uniforms |= {"size": float(body.width * self._pixel), "lift": _LINE_LIFT}
            uniforms |= {} if body.is_cut else {"cut": _UNCUT}
        return uniforms

    def _draw_surface(self, program: Program, surface: Surface, faces: Indices) -> None:
        self._draw(program.use(**self._uniforms(surface)), surface, gl.TRIANGLES, faces)

    def _draw(
        self,
        program: QOpenGLShaderProgram,
        body: Coloured,
        mode: int,
        indices: Indices | None = None,
    ) -> None:
        calls = self._calls
        hatching = body.hatching if isinstance(body, Surface) else None
        for location, (values, count) in enumerate(
            ((body.points, 3), (body.colours, 3), (hatching, 1))
        ):
            if values is None:
                calls.glVertexAttrib1f(location, 0.0)
            else:
                self._feed(program, location, values, count)
        # Surfaces lean back, so that their lines show even where they are seen edge on.
        calls.glPolygonOffset(self._pixel * isinstance(body, Surface), 0)
        if indices is None:
            calls.glDrawArrays(mode, 0, len(body.points))
        else:
            self.gpu.bind(indices)
            calls.glDrawElements(mode, indices.size, gl.UNSIGNED_INT, VoidPtr(0))
        for location in range(len(shaders.ATTRIBUTES)):
            program.disableAttributeArray(location)

    def _feed(
        self, program: QOpenGLShaderProgram, location: int, values: Array, count: int
    ) -> None:
        self.gpu.bind(values)
        program.enableAttributeArray(location)
        program.setAttributeBuffer(location, gl.FLOAT, 0, count)

    def _draw_square(self, program: QOpenGLShaderProgram) -> None:
        self._feed(program, 0, _UNIT_SQUARE, 3)
        self._calls.glDrawArrays(gl.TRIANGLE_STRIP, 0, len(_UNIT_SQUARE))
        program.disableAttributeArray(0)

    def _draw_sheet(self, sheet: Sheet) -> None:
        start, along, down = sheet.corners
        placing = np.vstack(
            [np.array([along - start, down - start, np.zeros(3), start]).T, (0, 0, 0, 1)]
        )
        # Qt would undo the premultiplied alpha that keeps the sheet's edge from darkening.
        image = sheet.image.convertToFormat(QImage.Format.Format_RGBA8888_Premultiplied)
        image.reinterpretAsFormat(QImage.Format.Format_RGBA8888)
        texture = QOpenGLTexture(image, QOpenGLTexture.MipMapGeneration.DontGenerateMipMaps)
        texture.setMinMagFilters(QOpenGLTexture.Filter.Linear, QOpenGLTexture.Filter.Linear)
        texture.setWrapMode(QOpenGLTexture.WrapMode.ClampToEdge)
        texture.bind(0)
        self._draw_square(self._sheet.use(matrix=self._matrix @ placing, picture=0))
        texture.destroy()

    def _read(self, target: QOpenGLFramebufferObject, size: QSize) -> QImage:
        if target.size() != size:
            small = self.gpu.target(size.width(), size.height())
            whole, part = QRect(0, 0, target.width(), target.height()), QRect(0, 0, *size.toTuple())
            QOpenGLFramebufferObject.blitFramebuffer(
                small, part, target, whole, gl.COLOUR_BIT, gl.LINEAR
            )
            small.bind()
        image = QImage(size, QImage.Format.Format_ARGB32_Premultiplied)
        self._calls.glReadPixels(
            0, 0, size.width(), size.height(), gl.BGRA, gl.UNSIGNED_BYTE, image.bits()
        )
        return image
