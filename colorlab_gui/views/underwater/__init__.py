"""The Underwater workspace."""

from colorlab_gui.views.underwater.photograph import PhotographPage

PAGES = (PhotographPage,)
