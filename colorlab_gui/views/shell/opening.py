"""Sends each file that the user opens or drops to the part of the program that reads it."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QWidget

from colorlab_gui.files.colours import PALETTE_SUFFIXES
from colorlab_gui.files.gamuts import GAMUT_SUFFIXES
from colorlab_gui.files.images import READABLE
from colorlab_gui.model.session import Session
from colorlab_gui.views.widgets.dialogs import ask_to_open


def choose_and_open(window: QWidget, session: Session) -> None:
    from colorlab_gui.files.sniffing import SPECTRUM_SUFFIXES  # the readers are slow to import

    kinds = {
        "All that ColorLab reads": [
            ".colorlab",
            ".lesson",
            *READABLE,
            *SPECTRUM_SUFFIXES,
            *GAMUT_SUFFIXES,
            *PALETTE_SUFFIXES,
        ],
        "Scenes and lessons": [".colorlab", ".lesson"],
        "Photographs": READABLE,
        "Spectra": SPECTRUM_SUFFIXES,
        "Profiles and measurements": GAMUT_SUFFIXES,
    }
    open_files(window, session, ask_to_open(window, "Open", kinds))


def open_files(window: QWidget, session: Session, paths: Sequence[Path]) -> None:
    if not paths:
        return
    from colorlab_gui.files.sniffing import kind_of
    from colorlab_gui.views.library.importing import ImportDialog

    kinds = {path: kind_of(path) for path in paths}
    pictures = [path for path, kind in kinds.items() if kind in ("picture", "folder")]
    if len(pictures) > 1 or "folder" in kinds.values():
        session.underwater.field("batch", "inputs").set(
            tuple(str(path.absolute()) for path in pictures)
        )
        session.go_to("underwater", "batch")
    elif pictures:
        session.open_photograph(pictures[0])
    for path, kind in kinds.items():
        if kind == "scene":
            session.document.open(path)
        elif kind == "lesson":
            session.lessons.open(path)
        elif kind == "space":
            session.library.add_space(path)
        elif kind == "distances":
            session.go_to("underwater")
            session.underwater.distances.use_map(path)
        elif kind == "network":
            session.go_to("underwater", "distances")
            session.underwater.distances.use_network(path)
        elif kind == "gamut":
            session.open_gamut(path)
        elif kind == "colours":
            session.open_colours(path)
        elif kind == "spectra":
            ImportDialog(window, session, path).open()
