"""Opening a solid from the user's own file."""

from PySide6.QtWidgets import QPushButton

from colorlab_gui.files.gamuts import GAMUT_SUFFIXES
from colorlab_gui.model.session import Session
from colorlab_gui.views.widgets.dialogs import ask_to_open
from colorlab_gui.views.widgets.text import button


def gamut_opener(session: Session, text: str = "Open…") -> QPushButton:
    def choose() -> None:
        kinds = {"Profiles and measurements": GAMUT_SUFFIXES}
        for path in ask_to_open(opener.window(), "Open a gamut", kinds, many=True):
            session.open_gamut(path)

    opener = button(text, choose, "Your own screen or printer: an ICC profile or a measurement.")
    opener.setAccessibleName("Open a gamut")
    return opener
