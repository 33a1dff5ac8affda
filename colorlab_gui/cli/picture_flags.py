"""The flags for reading and writing pictures, and reading one with its warnings told."""

from argparse import ArgumentParser
from pathlib import Path

from colorlab_gui.cli.flags import add_flag
from colorlab_gui.cli.parsing import complain
from colorlab_gui.core.imaging.picture import Picture
from colorlab_gui.files.images.options import FileOptions
from colorlab_gui.files.images.reading import read_picture


def add_picture_flags(parser: ArgumentParser) -> None:
    """For a command that both reads and writes pictures."""
    add_flag(parser, FileOptions, "full_scale")
    add_flag(parser, FileOptions, "keep_location")


def read_and_tell(path: Path, full_scale: str) -> Picture:
    """Its warnings go to standard error."""
    picture = read_picture(path, full_scale)
    for warning in picture.warnings:
        complain(f"{path.name}: {warning}")
    return picture
