import sys

from colorlab_gui.cli import windowed

sys.exit(windowed())
