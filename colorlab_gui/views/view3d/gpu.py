"""One off-screen OpenGL context for the whole program, and the buffers that live in it.

No window holds a GL surface. So a floated dock cannot go blank, a capture has any size or scale,
and where OpenGL is missing nothing but the 3D views is lost.
"""

from collections import OrderedDict
from typing import Any
from weakref import ref

import numpy as np
from PySide6.QtCore import QSize
from PySide6.QtGui import QMatrix4x4, QOffscreenSurface, QOpenGLContext, QSurfaceFormat
from PySide6.QtOpenGL import (
    QOpenGLBuffer,
    QOpenGLFramebufferObject,
    QOpenGLShader,
    QOpenGLShaderProgram,
    QOpenGLVertexArrayObject,
)

from colorlab_gui.views.view3d import constants as gl
from colorlab_gui.views.view3d.shaders import ATTRIBUTES, Dialect

CORE_VERSION, PLAIN_VERSION = (3, 3), (2, 1)
# A smooth picture needs two framebuffers, and all the views of a page have one size.
_KEPT_BUFFERS, _KEPT_TARGETS = 96, 2


class NoOpenGL(RuntimeError):
    """The message says what is missing."""


class ContextLost(NoOpenGL):
    """As after a driver's reset, sleep or a remote login. A new context may well work."""


class Program:
    def __init__(self, dialect: Dialect, vertex: str, fragment: str, geometry: str = "") -> None:
        self._program = QOpenGLShaderProgram()
        stage = QOpenGLShader.ShaderTypeBit
        for kind, preface, source in (
            (stage.Vertex, dialect.vertex, vertex),
            (stage.Geometry, dialect.geometry, geometry),
            (stage.Fragment, dialect.fragment, fragment),
        ):
            if source and not self._program.addShaderFromSourceCode(kind, preface + source):
                raise NoOpenGL(f"the graphics driver refused a shader: {self._program.log()}")
        for location, name in enumerate(ATTRIBUTES):
            self._program.bindAttributeLocation(name, location)
        if not self._program.link():
            raise NoOpenGL(f"the graphics driver refused a shader: {self._program.log()}")

    def use(self, **uniforms: Any) -> QOpenGLShaderProgram:
        program = self._program
        program.bind()
        for name, value in uniforms.items():
            location = program.uniformLocation(name)
            if isinstance(value, int):
                program.setUniformValue1i(location, value)
            elif np.ndim(value) == 0:
                program.setUniformValue1f(location, float(value))
            elif np.ndim(value) == 1:
                program.setUniformValue(location, *map(float, value))
            else:
                program.setUniformValue(location, QMatrix4x4(*value.ravel().tolist()))
        return program


class Gpu:
    def __init__(self, version: tuple[int, int]) -> None:
        wanted, is_core = QSurfaceFormat(), version >= CORE_VERSION
        wanted.setRenderableType(QSurfaceFormat.RenderableType.OpenGL)
        # Without it a driver goes on drawing nothing after a reset, and does not say so.
        wanted.setOption(QSurfaceFormat.FormatOption.ResetNotification)
        wanted.setVersion(*version)
        if is_core:
            wanted.setProfile(QSurfaceFormat.OpenGLContextProfile.CoreProfile)
        self._context = QOpenGLContext()
        self._context.setFormat(wanted)
        if (
            not self._context.create()
            or self._context.format().version() < version
            or self._context.isOpenGLES()
        ):
            raise NoOpenGL("this display has no OpenGL {}.{}".format(*version))
        self._surface = QOffscreenSurface(None, self._context)
        self._surface.setFormat(self._context.format())
        self._surface.create()
        self.begin()
        if not QOpenGLFramebufferObject.hasOpenGLFramebufferObjects():
            raise NoOpenGL("the graphics driver cannot draw off screen")
        self.calls: Any = self._context.extraFunctions()
        self.vendor, self.name, self.version = (
            str(self.calls.glGetString(each)) for each in (gl.VENDOR, gl.RENDERER, gl.VERSION)
        )
        if is_core:
            self._vertex_array = QOpenGLVertexArrayObject(self._context)
            self._vertex_array.create()
            self._vertex_array.bind()
        self._buffers: OrderedDict[int, tuple[ref[np.ndarray], QOpenGLBuffer]] = OrderedDict()
        self._targets: OrderedDict[tuple[int, int], QOpenGLFramebufferObject] = OrderedDict()

    def begin(self) -> None:
        if not (self._context.makeCurrent(self._surface) and self._context.isValid()):
            raise ContextLost("the OpenGL context was lost")

    def sweep(self) -> None:
        """Free the buffers of arrays that are gone."""
        for key in [key for key, (array, _) in self._buffers.items() if array() is None]:
            self._buffers.pop(key)[1].destroy()

    def free_targets(self) -> None:
        if self._targets and self._context.makeCurrent(self._surface):
            self._targets.clear()

    def bind(self, array: np.ndarray) -> None:
        """Bind an array's buffer: indices if it holds integers. It is uploaded only when new."""
        if id(array) in self._buffers and self._buffers[id(array)][0]() is not array:
            self.sweep()  # the id has passed on from an array that is gone
        if id(array) in self._buffers:
            self._buffers.move_to_end(id(array))
            self._buffers[id(array)][1].bind()
            return
        if len(self._buffers) >= _KEPT_BUFFERS:
            self._buffers.popitem(last=False)[1][1].destroy()
        is_index = array.dtype.kind != "f"
        kinds = QOpenGLBuffer.Type
        buffer = QOpenGLBuffer(kinds.IndexBuffer if is_index else kinds.VertexBuffer)
        content = array.astype(np.uint32 if is_index else np.float32).tobytes()
        buffer.create()
        buffer.bind()
        buffer.allocate(content, len(content))
        self._buffers[id(array)] = ref(array), buffer

    def target(self, width: int, height: int) -> QOpenGLFramebufferObject:
        """A framebuffer with depth and the picture."""
        key = width, height
        if key not in self._targets:
            if len(self._targets) >= _KEPT_TARGETS:
                self._targets.popitem(last=False)
            depth = QOpenGLFramebufferObject.Attachment.CombinedDepthStencil
            target = QOpenGLFramebufferObject(QSize(*key), depth, gl.TEXTURE_2D, gl.RGBA8)
            if not target.isValid():
                raise NoOpenGL(f"the graphics driver cannot draw {width} × {height} pixels")
            self._targets[key] = target
        self._targets.move_to_end(key)
        return self._targets[key]
