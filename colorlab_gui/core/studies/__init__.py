"""The tables that `colorlab study` computes."""

from colorlab_gui.core.registry import Registry
from colorlab_gui.core.studies import solids, uniformity
from colorlab_gui.core.studies.study import Study

STUDIES: Registry[Study] = Registry(
    "study", lambda: (solids.SOLID_VOLUMES, solids.MODEL_BODIES, uniformity.ELLIPSES)
)
