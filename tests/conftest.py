import os
import sys

import pytest
from hypothesis import settings

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command does
settings.register_profile("quick", max_examples=60, derandomize=True, deadline=None, database=None)
settings.load_profile("quick")


def keep_to_own_cores(worker):
    """Waking threads on each other's cores costs the workers a fifth of their time, if virtual."""
    number, count = int(worker["workerid"].removeprefix("gw")), worker["workercount"]
    cores = sorted(os.sched_getaffinity(0))
    if len(cores) >= count:
        os.sched_setaffinity(0, cores[number % count :: count])


def pytest_configure(config):
    """On Linux the windows open on a display of their own, whatever the desktop is."""
    if "COLORLAB_WALK" not in os.environ:
        from colorlab_gui.core.cache import CACHE

        # Hundreds of windows want the same solids and tables. The long walk keeps the real budget.
        CACHE.budget *= 8
    if sys.platform.startswith("linux"):
        from colorlab_gui.cli.display import require_display

        # The long walk runs alone, and its threads must really run at once.
        if hasattr(config, "workerinput") and "COLORLAB_WALK" not in os.environ:
            keep_to_own_cores(config.workerinput)
        for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM", "QT_SCALE_FACTOR"):
            os.environ.pop(name, None)
        require_display((1920, 1200))


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Each test has a user of its own, with nothing stored and no data sets."""
    monkeypatch.setenv("COLORLAB_HOME", str(tmp_path / "home"))
    monkeypatch.delenv("COLORLAB_DATA", raising=False)
    # No test may reach the real server: one that downloads names a loopback server of its own.
    monkeypatch.setenv("COLORLAB_MIRROR", (tmp_path / "no-mirror").as_uri())
    return tmp_path / "home"
