"""The Uniformity workspace."""

from colorlab_gui.views.uniformity.fitting import MlabPage, ProlabPage
from colorlab_gui.views.uniformity.noise import NoisePage
from colorlab_gui.views.uniformity.scoreboard import ScoreboardPage

PAGES = (ScoreboardPage, ProlabPage, MlabPage, NoisePage)
