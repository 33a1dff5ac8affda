"""The Vision workspace."""

from colorlab_gui.views.vision.adaptation import AdaptationPage
from colorlab_gui.views.vision.deficiency import DeficiencyPage
from colorlab_gui.views.vision.eye import EyePage
from colorlab_gui.views.vision.gamma import GammaPage
from colorlab_gui.views.vision.matching import MatchingPage
from colorlab_gui.views.vision.metamers import MetamersPage
from colorlab_gui.views.vision.mixing import MixingPage

PAGES = (EyePage, MetamersPage, MixingPage, MatchingPage, AdaptationPage, GammaPage, DeficiencyPage)
