"""Spectral models: families of spectra with three parameters, one for each colour they reach."""

from colorlab_gui.core.models import exponential, linear, variants
from colorlab_gui.core.models.model import SpectralModel
from colorlab_gui.core.registry import Registry

VON_MISES = exponential.VonMises()

MODELS: Registry[SpectralModel] = Registry(
    "spectral model",
    lambda: (
        exponential.Gaussian(),
        VON_MISES,
        exponential.ExtendedGaussian(),
        variants.SubtractiveGaussian(),
        variants.WrapAroundGaussian(),
        linear.Banded(),
        linear.Yilmaz(),
        linear.Lee(),
        linear.PrincipalComponents(),
    ),
)
