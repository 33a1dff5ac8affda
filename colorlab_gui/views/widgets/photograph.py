"""Controls for choosing the photograph and saving a result, shared by Underwater and Photo."""

from collections.abc import Callable
from typing import Any

from PySide6.QtWidgets import QWidget

from colorlab_gui.core.spaces.rgb import RGB_STANDARDS
from colorlab_gui.files.images import READABLE, SAMPLES
from colorlab_gui.model.session import Session
from colorlab_gui.model.store import listen
from colorlab_gui.views.widgets import keys
from colorlab_gui.views.widgets.boxes import row
from colorlab_gui.views.widgets.dialogs import ask_to_open
from colorlab_gui.views.widgets.form import Form
from colorlab_gui.views.widgets.inputs import Chooser
from colorlab_gui.views.widgets.text import button


def choose_photograph(parent: QWidget, session: Session, *, keep: bool = False) -> None:
    for path in ask_to_open(parent, "Open a photograph", {"Photographs": READABLE}):
        session.open_photograph(path, keep=keep)


def locate_button(parent: QWidget, session: Session) -> QWidget:
    """Shown only while the photograph cannot be read."""
    locate = button("Locate the photograph…", lambda: choose_photograph(parent, session, keep=True))
    loaded = session.photograph.loaded
    listen(loaded.changed, locate, lambda: locate.setHidden(not loaded.is_stuck))
    holder = row(locate)
    locate.setHidden(not loaded.is_stuck)
    return holder


def add_photograph_chooser(form: Form[Any], session: Session) -> None:
    chooser = Chooser(
        "Photograph", SAMPLES, session.choose_sample, "A sample, or a file that you open or drop."
    )

    def show() -> None:
        state = session.photograph.shown
        chooser.offer(SAMPLES | {state.source: state.name})
        chooser.display(state.source)

    for source in (session.photograph, session.photograph.usual):
        listen(source.changed, chooser, show)
    show()
    opener = button("Open…", lambda: choose_photograph(form, session), "Open your own photograph.")
    form.add(row((chooser, 1), opener, spacing=4), "photograph", "Photograph")
    note = form.note()
    session.photograph.loaded.watch(note, lambda loaded: note.setText(loaded.description))
    deep = form.group()
    deep.control(session.photograph.field("full_scale"))
    deep.hide()
    session.photograph.loaded.watch(
        deep, lambda loaded: deep.setVisible(loaded.pyramid.full.bit_depth > 8)
    )


def add_saving(page_form: Form[Any], session: Session, save: Callable[[], object]) -> Form[Any]:
    form = page_form.fold("Save")
    form.choice(
        "gamut", "Save as", RGB_STANDARDS, "A wider gamut keeps colours that sRGB cannot hold."
    )
    form.control(session.photograph.field("keep_location"))
    form.button(
        "export",
        "Save picture…",
        save,
        f"At full size, with its profile, alpha and bit depth ({keys.named('Ctrl+E')}).",
    )
    return form
