"""The menu that ticks the only controls that a page is to show."""

from typing import Any

from PySide6.QtWidgets import QMenu

from colorlab_gui.views.page import Page
from colorlab_gui.views.widgets.text import menu_text


def list_controls(menu: QMenu, page: Page[Any]) -> None:
    """What is ticked here is named in the scene, and in a lesson's step."""
    menu.clear()
    showing = page.showing
    offered = {each.name: each.title for each in page.form.controls()}
    named = [
        name for name in offered if showing.layout.controls and showing.layout.shows_control(name)
    ]
    menu.addAction("All, under their headings").triggered.connect(
        lambda: showing.update(controls=None)
    )
    menu.addAction("None").triggered.connect(lambda: showing.update(controls=()))
    menu.addSection("Only")
    for name, title in offered.items():
        action = menu.addAction(menu_text(title))
        action.setCheckable(True)
        action.setChecked(name in named)
        toggled = tuple(each for each in offered if (each in named) != (each == name))
        action.triggered.connect(
            lambda _=False, names=toggled: showing.update(controls=names or None)
        )
