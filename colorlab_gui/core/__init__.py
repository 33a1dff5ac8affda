"""The science. The names exported here are the public Python interface; all else is internal."""

from colorlab_gui.core.difference import delta_e_2000
from colorlab_gui.core.spaces import convert

__all__ = ["convert", "delta_e_2000"]
