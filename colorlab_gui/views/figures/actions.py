"""What can be done with a figure, for its context menu and for the menu bar."""

import queue
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import fields
from functools import partial
from pathlib import Path

import shiboken6
from PySide6.QtCore import QSize
from PySide6.QtWidgets import QApplication, QDialog, QMenu, QWidget

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.picture import Pixels
from colorlab_gui.core.progress import Progress
from colorlab_gui.files.csv_output import write_csv
from colorlab_gui.files.disk import file_stem, write_atomically
from colorlab_gui.model.figure_format import FIGURE_KINDS, FigureFormat
from colorlab_gui.model.session import Session
from colorlab_gui.model.store import Store, listen
from colorlab_gui.model.worker import Job
from colorlab_gui.views import theme
from colorlab_gui.views.board.pending import is_old
from colorlab_gui.views.figures.rendering import figure_bytes, figure_image, screen_image
from colorlab_gui.views.widgets.boxes import fill, row
from colorlab_gui.views.widgets.dialogs import CSV, ask_to_save
from colorlab_gui.views.widgets.figure import Figure
from colorlab_gui.views.widgets.form import Form
from colorlab_gui.views.widgets.painting import pixels_of
from colorlab_gui.views.widgets.text import Remark, button

_FRAMES, _FRAME_MS, _ANIMATION_SIDE = 72, 60, 720


def _ask_for_format(parent: QWidget, how: Store[FigureFormat]) -> bool:
    """What the user sets stays for the next figure."""
    dialog, form, refusal = QDialog(parent), Form(how), Remark("", "warning")
    dialog.setWindowTitle("Save figure")
    dialog.setMinimumWidth(theme.scaled(340))
    for each in fields(FigureFormat):
        form.control(each.name)
    form.note("A height of 0 fits the figure.")
    how.rejected.connect(refusal.setText)
    listen(how.changed, refusal, lambda: refusal.setText(""))
    proceed = button("Continue", dialog.accept)
    proceed.setDefault(True)
    fill(
        dialog,
        form,
        refusal,
        None,
        row(None, button("Cancel", dialog.reject), proceed),
        spacing=8,
        margin=14,
    )
    is_accepted = bool(dialog.exec())
    dialog.deleteLater()
    return is_accepted


class FigureActions:
    def __init__(self, session: Session, figure: Figure) -> None:
        self._session, self._figure, self._widget = session, figure, figure.widget
        self._window, self._name = self._widget.window(), self._widget.accessibleName()

    def add_to(self, menu: QMenu) -> None:
        entries: dict[str, Callable[[], object]] = {
            "Copy figure": self.copy,
            "Save figure…": self.save_picture,
            "Save its data…": self.save_data,
        }
        entries |= {
            f"Save {name}…": partial(self.save_animation, name)
            for name in self._figure.animations()
        }
        for text, run in entries.items():
            menu.addAction(text).triggered.connect(lambda _=False, run=run: run())

    def _write(
        self, path: Path, write: Callable[[Progress], object], *, needs_window: bool = False
    ) -> None:
        notices = self._session.notices
        job = Job(
            write,
            lambda _: notices.done.emit(f"Saved {path}"),
            f"Saving {path.name}",
            may_be_cut_short=needs_window,
        )
        self._session.worker.enqueue(path, job)

    @contextmanager
    def _telling_refusal(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self._session.notices.problem.emit(str(error))

    def _check_view(self) -> None:
        if not shiboken6.isValid(self._widget):
            raise InputError("The view was closed before it could be saved.")
        if is_old(self._widget):
            raise InputError(
                "This figure is out of date, and is being computed again. Try again in a moment."
            )

    def copy(self) -> None:
        with self._telling_refusal():
            self._check_view()
            image = figure_image(self._figure, self._session.figure_format.state)
            QApplication.clipboard().setImage(image)
            self._session.notices.done.emit(f"Copied: {self._name}")

    def save_picture(self) -> None:
        if _ask_for_format(self._window, self._session.figure_format):
            for path in ask_to_save(
                self._window, "Save figure", file_stem(self._name), FIGURE_KINDS
            ):
                self._save_picture(path)

    def _save_picture(self, path: Path) -> None:
        with self._telling_refusal():
            self._check_view()
            content = figure_bytes(self._figure, path.suffix, self._session.figure_format.state)
            self._write(path, lambda _: write_atomically(path, content))

    def save_data(self) -> None:
        with self._telling_refusal():
            self._check_view()
            rows = self._figure.data_rows()
            if paths := ask_to_save(self._window, "Save data", file_stem(self._name), CSV):
                self._write(paths[0], lambda _: write_csv(paths[0], rows))

    def save_animation(self, name: str) -> None:
        for path in ask_to_save(
            self._window, f"Save {name}", name, {"GIF": [".gif"], "WebP": [".webp"]}
        ):
            self._record(name, path)

    def _record(self, name: str, path: Path) -> None:
        """The job asks the GUI thread for one frame at a time, so the window stays alive between."""
        size, frames = (
            self._widget.size().boundedTo(QSize(_ANIMATION_SIDE, _ANIMATION_SIDE)),
            queue.Queue[Pixels | None](),
        )

        def draw(fraction: float) -> None:
            picture = None
            try:
                if shiboken6.isValid(self._widget) and (
                    pose := self._figure.animations().get(name)
                ):
                    with pose(fraction):
                        picture = pixels_of(screen_image(self._figure, size))[..., :3]
            finally:
                frames.put(picture)

        request = self._session.worker.relay(path, draw)

        def write(progress: Progress) -> None:
            from colorlab_gui.files.images.animations import check_animation_format, write_animation

            check_animation_format(path)
            pictures: list[Pixels] = []
            for index in range(_FRAMES):
                request(index / _FRAMES)
                while True:
                    progress(0.8 * index / _FRAMES)
                    with suppress(queue.Empty):
                        picture = frames.get(timeout=0.05)
                        break
                if picture is None:
                    raise InputError(
                        "The view was closed or changed before its animation was saved."
                    )
                pictures.append(picture)
            write_animation(path, pictures, _FRAME_MS)

        self._write(path, write, needs_window=True)
