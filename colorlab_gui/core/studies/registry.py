"""The studies on offer."""

from colorlab_gui.core.registry import Registry
from colorlab_gui.core.studies import solids, spectra, underwater, uniformity
from colorlab_gui.core.studies.study import Study

STUDIES: Registry[Study] = Registry(
    "study",
    lambda: (
        *(solids.SOLID_VOLUMES, solids.MODEL_BODIES),
        *(spectra.GAUSSIAN_SENSOR, spectra.CONSTANCY, spectra.FOLDS),
        *(uniformity.UNIFORMITY, uniformity.VISUAL_DIFFERENCES, uniformity.HUE_LINEARITY),
        *(uniformity.ELLIPSES, uniformity.FIT_PROLAB, uniformity.FIT_MLAB),
        *(underwater.UNDERWATER, underwater.BAND_SEARCH, underwater.METHODS),
        underwater.WATER_OPTICS,
    ),
)
