"""The Underwater workspace."""

from colorlab_gui.views.underwater.batch import BatchPage
from colorlab_gui.views.underwater.checker import CheckerPage
from colorlab_gui.views.underwater.distances import DistancesPage
from colorlab_gui.views.underwater.light import LightPage
from colorlab_gui.views.underwater.photograph import PhotographPage
from colorlab_gui.views.underwater.sheets import MethodsPage, WatersPage
from colorlab_gui.views.underwater.solid import SolidPage
from colorlab_gui.views.underwater.study import StudyPage
from colorlab_gui.views.underwater.why import WhyPage

PAGES = (
    PhotographPage,
    DistancesPage,
    WhyPage,
    WatersPage,
    MethodsPage,
    LightPage,
    CheckerPage,
    SolidPage,
    StudyPage,
    BatchPage,
)
