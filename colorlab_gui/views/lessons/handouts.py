"""Asking which handouts to make, and where."""

from PySide6.QtWidgets import QWidget

from colorlab_gui.model.lessons.model import LessonsModel
from colorlab_gui.views.widgets.dialogs import ask, ask_for_folder, confirm

_ONE, _ALL = "This lesson", "All lessons"


def make_handouts(parent: QWidget, model: LessonsModel) -> None:
    own = model.state.path
    which = ask(parent, "Handouts", "Which lessons are they for?", _ONE, _ALL) if own else _ALL
    for folder in ask_for_folder(parent, "A folder for the handouts") if which else ():
        paths = [own] if own and which == _ONE else list(model.titles())
        pages = (folder / f"{stem}.html" for stem in ("index", *(each.stem for each in paths)))
        taken = next((each.name for each in pages if each.exists()), "")
        if not taken or confirm(
            parent, "Replace", f"This folder has pages such as {taken}. Replace them?"
        ):
            model.make_handouts(paths, folder)
