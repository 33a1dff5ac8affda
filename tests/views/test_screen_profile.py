"""What reaches the screen when it has a profile."""

import io

import colour
import numpy as np
import pytest
from PIL import Image, ImageCms
from PySide6.QtWidgets import QApplication, QMenu

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.render import Target
from colorlab_gui.files.gamuts.screens import read_screen_profile
from colorlab_gui.files.images.icc import profile_for
from colorlab_gui.views.shell.screen_colours import name_of
from colorlab_gui.views.widgets.painting import pixels_of
from tests.support.driver import CONTROL
from tests.support.gamuts import PRESS_PROFILE
from tests.support.shared import shared


def in_p3(codes):
    return 255 * colour.RGB_to_RGB(
        codes / 255, "sRGB", "Display P3", apply_cctf_decoding=True, apply_cctf_encoding=True
    )


def on_screen(app, widget):
    app.settle()
    QApplication.processEvents()
    window = widget.window()
    corner = widget.mapTo(window, widget.rect().topLeft())
    grabbed = window.screen().grabWindow(
        window.winId(), *corner.toTuple(), *widget.size().toTuple()
    )
    return pixels_of(grabbed.toImage())[..., :3].astype(int)


def use_menu(app, text):
    (menu,) = (each for each in app.window.findChildren(QMenu) if each.title() == "&Screen profile")
    menu.aboutToShow.emit()
    actions = {each.text().replace("&", ""): each for each in menu.actions()}
    actions[text].trigger()
    app.settle()


def test_a_profile_reaches_every_view_once_and_no_figure(app, tmp_path):
    path = tmp_path / "My P3.icc"
    path.write_bytes(profile_for(Target(8, "display-p3")))
    app.click(app.page.grid.views[0])
    views = [app.page.grid, app.page.form, app.window.probe_panel, app.window.status.chip]
    plain = [on_screen(app, each) for each in views]
    app.key("C", CONTROL)
    copied = QApplication.clipboard().image()

    app.answer_file_dialog(path)
    use_menu(app, "Choose an ICC profile…")
    app.page.grid.update(100, 100, 300, 300)
    app.window.probe_dock.raise_()
    for view, before in zip(views, plain, strict=True):
        # The focus has moved, and with it a frame.
        assert np.quantile(np.abs(on_screen(app, view) - in_p3(before)), 0.99) < 1.5
    assert np.abs(in_p3(plain[-1]) - plain[-1]).mean() > 10
    app.menu("Copy figure")
    assert QApplication.clipboard().image() == copied

    app.window.probe_dock.setFloating(True)
    app.activate(app.window.probe_dock)
    swatch = app.find("Colour 1")
    code = np.array(list(bytes.fromhex(swatch.colour[1:])))
    assert on_screen(app, swatch)[4, 5] == pytest.approx(in_p3(code), abs=1.5)
    app.window.probe_dock.setFloating(False)

    app.restart(path.unlink)
    assert "taken to be sRGB" in app.take_problem()
    assert app.session.screens.paths == {name_of(app.window.screen()): str(path)}
    use_menu(app, "sRGB")
    assert app.session.settings.state.screen_profiles == ()


def test_a_profile_of_tables_is_read_by_its_tables():
    path = shared("files/gamuts/display-lut-up2516d.icc")
    codes = np.random.default_rng(0).integers(0, 256, (1, 5000, 3), np.uint8)
    expected = ImageCms.profileToProfile(
        Image.fromarray(codes),
        ImageCms.createProfile("sRGB"),
        io.BytesIO(path.read_bytes()),
        ImageCms.Intent.RELATIVE_COLORIMETRIC,
        flags=ImageCms.Flags.BLACKPOINTCOMPENSATION | ImageCms.Flags.NOOPTIMIZE,
    )
    pixels = (codes[0] @ (1 << 16, 1 << 8, 1) + (255 << 24)).astype(np.uint32)
    read_screen_profile(path).convert(pixels)
    shown = pixels.view(np.uint8).reshape(-1, 4)[:, 2::-1].astype(int)
    assert np.abs(shown - np.asarray(expected)[0]).max() <= 3
    assert np.abs(shown - codes[0]).mean() > 10


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (PRESS_PROFILE.read_bytes, "describes a printer"),
        (lambda: b"Some notes", "not an ICC profile"),
        (lambda: profile_for(Target(8, "srgb"))[:300], "cut short"),
        (lambda: profile_for(Target(8, "srgb")).replace(b"para", b"nope"), "no usable way"),
    ],
)
def test_what_is_no_screens_profile_is_refused(tmp_path, content, words):
    (tmp_path / "a.icc").write_bytes(content())
    with pytest.raises(InputError, match=f"a.icc cannot be the screen's profile: .*{words}"):
        read_screen_profile(tmp_path / "a.icc")
