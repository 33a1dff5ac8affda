"""Paths as a Unix shell would have passed them. Windows's shells leave `*`, `?` and `~` to the program."""

import glob
import os
from argparse import ArgumentTypeError
from collections.abc import Iterable
from pathlib import Path

from colorlab_gui.core.errors import InputError


class _BadPattern(InputError, ArgumentTypeError):
    """argparse keeps the message of this kind alone."""


def place(word: str) -> str:
    """With the home folder for a leading `~`, unless something here has that name."""
    first = word.replace("\\", "/").partition("/")[0]
    is_home = first == "~" and not os.path.lexists(first)
    return os.path.expanduser(word) if is_home else word  # noqa: PTH111 (Path drops a last slash)


def path(word: str) -> Path:
    return Path(place(word))


def matches(word: str) -> list[str]:
    """A word that names a file, or has no wildcard, stands for itself."""
    word = place(word)
    if os.path.lexists(word) or not {"*", "?"} & set(word.removeprefix("\\\\?\\")):
        return [word]
    # Brackets are common in names, and are no wildcards on Windows.
    found = sorted(glob.glob(word.replace("[", "[[]")))  # noqa: PTH207 (it may be absolute)
    if not found:
        raise _BadPattern(f"No file matches {word}.")
    return found


def expanded(words: Iterable[str]) -> list[Path]:
    return [Path(each) for word in words for each in matches(word)]


def one_file(word: str) -> Path:
    first, *others = matches(word)
    if others:
        raise _BadPattern(f"{word} matches {1 + len(others)} files, and one is wanted here.")
    return Path(first)
