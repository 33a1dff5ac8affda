"""ColorLab: a desktop laboratory for colour."""

__version__ = "0.1.0"
