import sys

from colorlab_gui.cli import main

sys.exit(main())
