"""The Spectra workspace."""

from colorlab_gui.views.spectra.models import ModelsPage

PAGES = (ModelsPage,)
