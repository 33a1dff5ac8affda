"""colorlab desktop"""

from argparse import ArgumentParser, Namespace

from colorlab_gui.files.associations import FILE_TYPES, associate, window_command
from colorlab_gui.files.library.library import Library


def add_arguments(parser: ArgumentParser) -> None:
    parser.epilog = "It changes your own account alone. Run it again after you move ColorLab."
    parser.add_argument("--remove", action="store_true", help="take it all back")


def run(options: Namespace, _library: Library) -> int:
    associate(is_wanted=not options.remove)
    files = " and ".join(each.suffix for each in FILE_TYPES)
    if options.remove:
        print(f"{files} files no longer open in ColorLab.")
    else:
        print(f"{files} files now open with {' '.join(window_command())}")
    return 0
