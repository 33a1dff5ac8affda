"""From the start of the process to the first drawn solid."""

import subprocess
import sys

from colorlab_gui.cli.display import require_display
from colorlab_gui.files.disk import write_atomically
from colorlab_gui.files.home import home
from colorlab_gui.model.document.scene_files import SCENE
from tests.benchmarks.measuring import race, within

UNTIL_FIRST_SOLID = """
import os
os.environ["OPENBLAS_NUM_THREADS"] = "1"
from PySide6.QtCore import QTimer
from colorlab_gui.cli import main
from colorlab_gui.views.view3d.renderer import Renderer
draw = Renderer.render
def render(self, content, *arguments, **options):
    if content.bodies:
        QTimer.singleShot(0, lambda: os._exit(0))
    return draw(self, content, *arguments, **options)
Renderer.render = render
main([])
"""


def rows():
    require_display((1920, 1200))
    # Only a first run opens on the start page.
    write_atomically(home() / "last.colorlab", SCENE.dumps({"scene": {}}))
    (ours, theirs), _ = race(
        lambda: subprocess.run([sys.executable, "-c", UNTIL_FIRST_SOLID], check=True),
        lambda: subprocess.run([sys.executable, "-m", "tests.benchmarks.bare_window"], check=True),
    )
    yield within("Start to first drawn solid", ours, "bare pyqtgraph", theirs, 1.3)
