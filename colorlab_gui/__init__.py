"""ColorLab: a desktop laboratory for colour."""

__version__ = "0.2.0"
