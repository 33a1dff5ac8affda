"""Both versions of OpenGL, a lost context, and the report that checks them."""

import ctypes
import getpass

import numpy as np
import pytest
from PySide6.QtCore import QSize
from PySide6.QtGui import QOpenGLContext
from PySide6.QtWidgets import QApplication

from colorlab_gui.views.shell.report import ReportDialog, graphics_report
from colorlab_gui.views.view3d import constants as gl
from colorlab_gui.views.view3d import drawing, shaders, versions
from colorlab_gui.views.view3d import view as view3d
from colorlab_gui.views.view3d.drawing import RENDERER
from colorlab_gui.views.view3d.gpu import NoOpenGL
from colorlab_gui.views.view3d.items import Content, Surface
from colorlab_gui.views.view3d.self_test import TOLERANCE, self_test
from colorlab_gui.views.widgets.painting import pixels_of
from tests.support.driver import changed_share, colourful_share


@pytest.fixture(autouse=True)
def new_renderer(application):
    RENDERER.release()
    yield
    RENDERER.release()


def pane(depth, colour):
    corners = np.array([[-1, -1, depth], [1, -1, depth], [0, 1, depth]], float)
    return corners, np.tile(colour, (3, 1)).astype(float)


@pytest.mark.parametrize(("asked", "used"), [("", (3, 3)), ("2.1", (2, 1))])
@pytest.mark.parametrize("is_software", [True, False])
def test_the_known_solid_is_drawn_right(monkeypatch, asked, used, is_software):
    monkeypatch.setenv("COLORLAB_OPENGL", asked)
    RENDERER.get().is_software = is_software
    assert RENDERER.get().version == used
    assert max(self_test().values()) <= TOLERANCE


def test_a_driver_that_refuses_a_shader_gets_the_plain_way(monkeypatch, qtlog):
    monkeypatch.setattr(shaders, "WIDEN_LINES", "nonsense")
    with qtlog.disabled():
        assert RENDERER.get().version == (2, 1)
    assert graphics_report({})[1]


def test_the_plain_way_puts_the_nearer_wall_on_top(monkeypatch):
    monkeypatch.setenv("COLORLAB_OPENGL", "2.1")
    points, colours = map(np.vstack, zip(pane(-0.5, (1, 0, 0)), pane(0.5, (0, 0, 1)), strict=True))
    walls = Content([Surface(points, colours, np.array([[0, 1, 2], [3, 4, 5]]), 0.5)])
    image = RENDERER.render(walls, np.eye(4), QSize(20, 20), 1, smooth=False)
    assert pixels_of(image)[10, 10].tolist() == pytest.approx((170, 0, 85, 191), abs=2)


def test_no_texture_is_sampled_while_it_is_attached(monkeypatch):
    renderer, attached = RENDERER.get(), []
    address = QOpenGLContext.currentContext().getProcAddress(
        b"glGetFramebufferAttachmentParameteriv"
    )
    ask = ctypes.CFUNCTYPE(None, *[ctypes.c_uint] * 3, ctypes.POINTER(ctypes.c_int))(int(address))

    def spy_on(name):
        draw = getattr(renderer, name)

        def drawn(*arguments):
            kinds = [ctypes.c_int(), ctypes.c_int()]
            for k, kind in enumerate(kinds, start=1):
                ask(
                    gl.FRAMEBUFFER, gl.ATTACHMENT + k, 0x8CD0, kind
                )  # the kind of object; 0 is none
            attached.append((name, sum(bool(each.value) for each in kinds)))
            draw(*arguments)

        monkeypatch.setattr(renderer, name, drawn)

    spy_on("_draw")
    spy_on("_draw_square")
    glass = Content([Surface(*pane(0, (1, 0, 0)), np.array([[0, 1, 2]]), 0.5)])
    for _ in range(2):
        RENDERER.render(glass, np.eye(4), QSize(20, 20), 1, smooth=False)
    assert attached == [("_draw", 2), ("_draw_square", 0)] * 2


def test_a_lost_context_is_made_anew_and_the_view_explains_until_then(app, monkeypatch, qtbot):
    view = app.page.grid.views[0]
    app.show_panel("Section")
    before, first = app.pixels(view), RENDERER.get()

    def lose_the_context():
        RENDERER.get().gpu._context.doneCurrent()
        RENDERER.get().gpu._surface.destroy()
        app.wheel(view, 1)

    lose_the_context()
    assert view.failure == ""
    app.wheel(view, -1)
    assert RENDERER.get() is not first
    assert changed_share(before, app.pixels(view)) < 0.001

    def restarting(_self):
        raise NoOpenGL("the driver is restarting")

    for module in (drawing, view3d):
        monkeypatch.setattr(module, "RETRY_SECONDS", 0.4)
    with monkeypatch.context() as driver:
        driver.setattr(versions.Renderer, "__init__", restarting)
        lose_the_context()
        notice = app.pixels(view)
        assert (colourful_share(notice), (notice > 120).any()) == (0, True)
        assert "the driver is restarting" in view.failure
        assert colourful_share(app.pixels(app.page.section)) > 0.05
    qtbot.waitUntil(lambda: not view.failure)
    app.wheel(view, -1)
    assert changed_share(before, app.pixels(view)) < 0.001


@pytest.mark.from_start_page
def test_the_system_report_is_copied_and_can_fail(app, monkeypatch, home):
    app.menu("System report")
    dialog = app.window.findChild(ReportDialog)
    app.press("Copy", within=dialog)
    text = QApplication.clipboard().text()
    for words in (f"numpy {np.__version__}", "1920 × 1200", "OpenGL 3.3", "passed 6 checks"):
        assert words in text
    assert str(home) not in text
    assert getpass.getuser() not in text.split()

    RENDERER.release()
    monkeypatch.setattr(shaders, "RESOLVE", shaders.RESOLVE.replace("1.0 - sum.a", "sum.a"))
    text, has_passed = graphics_report({})
    assert (has_passed, "FAILED: Translucency is 255" in text) == (False, True)
