"""Where ColorLab keeps what belongs to the user."""

import os
from pathlib import Path

import platformdirs


def home() -> Path:
    """The user's data folder for ColorLab, unless COLORLAB_HOME names another."""
    chosen = os.environ.get("COLORLAB_HOME")
    return Path(chosen) if chosen else platformdirs.user_data_path("colorlab", appauthor=False)
