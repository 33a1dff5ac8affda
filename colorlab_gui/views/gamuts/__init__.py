"""The Gamuts workspace."""

from colorlab_gui.views.gamuts.page import GamutsPage

PAGES = (GamutsPage,)
