"""colorlab report"""

from argparse import ArgumentParser, Namespace
from contextlib import suppress

from colorlab_gui.cli.display import require_display
from colorlab_gui.core.errors import InputError
from colorlab_gui.files.library.library import Library
from colorlab_gui.files.settings import read_settings
from colorlab_gui.files.versions import versions_report


def add_arguments(parser: ArgumentParser) -> None:
    parser.epilog = "The exit status is 1 if the self-test of the 3D views fails."


def run(_options: Namespace, library: Library) -> int:
    # These come first, so that they are there even if Qt cannot start.
    print(versions_report(), flush=True)
    require_display()
    from colorlab_gui.views.shell.desktop import Application
    from colorlab_gui.views.shell.report import graphics_report

    profiles = {}
    with suppress(InputError):
        profiles = dict(read_settings(library.notes).screen_profiles)
    _application = Application()
    text, has_passed = graphics_report(profiles)
    print(text)
    return 0 if has_passed else 1
