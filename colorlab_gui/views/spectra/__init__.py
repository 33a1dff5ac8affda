"""The Spectra workspace."""

from colorlab_gui.views.spectra.browser import LibraryPage
from colorlab_gui.views.spectra.closure import ClosurePage
from colorlab_gui.views.spectra.constancy import ConstancyPage
from colorlab_gui.views.spectra.fit import FitPage
from colorlab_gui.views.spectra.folds import FoldsPage
from colorlab_gui.views.spectra.metamers import MetamersPage
from colorlab_gui.views.spectra.models import ModelsPage
from colorlab_gui.views.spectra.sensors import SensorsPage

PAGES = (
    ModelsPage,
    MetamersPage,
    FitPage,
    ClosurePage,
    SensorsPage,
    ConstancyPage,
    FoldsPage,
    LibraryPage,
)
