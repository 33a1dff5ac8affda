"""The pictures of the start page and of the course's contents, taken from the views that they lead to."""

from PySide6.QtCore import QSize

from colorlab_gui.cli.display import require_display
from colorlab_gui.core.bundled import RESOURCES
from colorlab_gui.files.disk import write_atomically
from colorlab_gui.files.lessons import COURSE, lessons_in
from colorlab_gui.files.library.library import Library
from colorlab_gui.model.destinations import DESTINATIONS
from colorlab_gui.views.figures.thumbnail import thumbnail
from colorlab_gui.views.plots.chromaticity import ChromaticityPlot
from colorlab_gui.views.shell.snapshot import hidden_window
from colorlab_gui.views.widgets.figure import Canvas
from colorlab_gui.views.widgets.painting import png_bytes
from colorlab_gui.views.widgets.table import Table

KEPT = QSize(440, 440)
# By a lesson's number, the step that pictures it, where that is not the first.
PICTURED_STEPS = {
    2: 2,
    5: 5,
    7: 2,
    8: 3,
    10: 2,
    11: 4,
    13: 3,
    17: 2,
    21: 2,
    4: 4,
    22: 3,
    24: 3,
    25: 3,
    20: 3,
}
# Those that are pictured once that step's task is done.
SOLVED = {9, 16, 24}


def make_start_pictures() -> None:
    require_display((1600, 1000))
    with hidden_window(Library(), (1600, 1000), "dark") as (window, finish):
        window.session.spectra.update(swept=2)
        for destination in DESTINATIONS:
            destination.go(window.session)
            finish()
            views = (each for each in window.figures() if isinstance(each, Canvas))
            picture = thumbnail(next(views, None) or ChromaticityPlot(""), KEPT)
            write_atomically(RESOURCES / "start" / f"{destination.id}.png", png_bytes(picture))
        for number, path in enumerate(lessons_in(COURSE), start=1):
            window.session.lessons.open(path, PICTURED_STEPS.get(number, 1) - 1)
            finish()
            if number in SOLVED:
                window.session.lessons.show_solution()
                finish()
            drawn = (each for each in window.figures() if not isinstance(each, Table))
            richest = max((png_bytes(thumbnail(each)) for each in drawn), key=len)
            write_atomically(path.with_suffix(".png"), richest)
