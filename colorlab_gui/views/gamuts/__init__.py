"""The Gamuts workspace."""

from colorlab_gui.views.gamuts.chromaticity import ChromaticityPage
from colorlab_gui.views.gamuts.page import GamutsPage
from colorlab_gui.views.gamuts.report import ReportPage

PAGES = (GamutsPage, ReportPage, ChromaticityPage)
