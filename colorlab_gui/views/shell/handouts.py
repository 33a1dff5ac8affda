"""Plays lessons in a hidden window, and puts each step's figures on paper for its handout."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Qt

from colorlab_gui.core.errors import InputError
from colorlab_gui.files.handouts import Apparatus, HandoutStep, write_handout, write_index
from colorlab_gui.files.lessons import glossary
from colorlab_gui.files.library.library import Library
from colorlab_gui.model.figure_format import FigureFormat
from colorlab_gui.views.board.board import Panel
from colorlab_gui.views.figures.rendering import figure_bytes
from colorlab_gui.views.shell.snapshot import hidden_window
from colorlab_gui.views.shell.window import MainWindow
from colorlab_gui.views.widgets.text import Remark

# They are printed at these sizes, so that their type can be read and two steps fill a page.
_FIGURE = FigureFormat(width=17, height=7, dpi=180, type_size=8, probe=True)
_SOLVED = replace(_FIGURE, width=12.5, height=5.5, type_size=7)


def _on_paper(panel: Panel, how: FigureFormat) -> bytes:
    """Tables, strips and figures that are too crowded for the usual height take their own."""
    if panel.figure is None or not panel.holder.has_content:
        return b""
    if not (panel.is_sheet or panel.height):
        with suppress(InputError):
            return figure_bytes(panel.figure, ".png", how)
    return figure_bytes(panel.figure, ".png", replace(how, height=0))


def _taken(window: MainWindow, index: int, finish: Callable[[], None]) -> HandoutStep:
    lessons = window.session.lessons
    lessons.go_to(index)
    lessons.toggle_answer()
    finish()
    step, solved = lessons.reading, b""
    assert step
    main, *more = (_on_paper(each, _FIGURE) for each in window.page.board.shown)
    remarks = window.page.findChildren(Remark, options=Qt.FindChildOption.FindDirectChildrenOnly)
    caption = " ".join(filter(None, (each.text() for each in remarks)))
    if step.solved:
        lessons.show_solution()
        finish()
        solved = _on_paper(window.page.board.shown[0], _SOLVED)
    return HandoutStep(
        step.title, step.text, step.try_this, main, step.answer, more, caption, solved
    )


def export_handouts(
    library: Library, paths: Sequence[Path], folder: Path, size: tuple[int, int]
) -> Iterator[Path]:
    """Yields each page as it is written."""
    pages, parts = dict[Path, str](), dict[Path, str]()
    with hidden_window(library, size, "light") as (window, finish):
        lessons = window.session.lessons
        window.probe_dock.hide()
        for path in paths:
            lessons.open(path)
            finish()
            window.lessons_dock.hide()
            lesson, steps = lessons.state.lesson, []
            assert lesson
            for index in range(len(lesson.steps)):
                try:
                    steps.append(_taken(window, index, finish))
                except InputError as error:
                    raise InputError(f"{path.name}, step {index + 1}: {error}") from error
            is_taken = path.stem == "index" or folder / f"{path.stem}.html" in pages
            page = write_handout(
                folder,
                f"{path.stem}-{len(pages) + 1}" if is_taken else path.stem,
                lesson.title,
                steps,
                Apparatus(lesson.part, lesson.summary, lesson.formulas, lesson.references),
            )
            pages[page], parts[page] = lesson.title, lesson.part
            yield page
    yield write_index(folder, pages, glossary(), parts)
