"""The Photo workspace."""

from colorlab_gui.views.photo.channels import ChannelsPage
from colorlab_gui.views.photo.cloud import CloudPage
from colorlab_gui.views.photo.construction import LpyPage
from colorlab_gui.views.photo.edit import EditPage
from colorlab_gui.views.photo.light import FindLightPage
from colorlab_gui.views.photo.proof import ProofPage
from colorlab_gui.views.photo.resample import ResamplePage

PAGES = (CloudPage, ProofPage, ChannelsPage, EditPage, ResamplePage, LpyPage, FindLightPage)
