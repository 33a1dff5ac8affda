"""The Ellipses workspace."""

from colorlab_gui.views.ellipses.page import EllipsesPage

PAGES = (EllipsesPage,)
