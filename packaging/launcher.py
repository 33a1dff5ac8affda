"""What `run.py` does with its arguments, once the Python is known to be new enough."""

import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from environment import Environment
from setup_steps import say, succeeds
from system_packages import QT_PACKAGES, install_system_packages

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = Environment(ROOT)
PYTHON = ENVIRONMENT.python

# These commands draw nothing, and so run without Qt's system libraries.
TEXT_COMMANDS = {
    "convert",
    "spectrum",
    "underwater",
    "distance",
    "edit",
    "study",
    "data",
    "desktop",
    "gamut",
    "--help",
    "--version",
}
_LINT_IMPORTS = "from importlinter.cli import lint_imports_command; lint_imports_command()"
# The science's packages are the same on every system and take half of mypy's time, so once will do.
_NO_SCIENCE = ("--follow-imports=silent", "--exclude=colorlab_gui/core/.+/")
# The extra that each task needs, and what Python runs for it.
TASKS = {
    "benchmark": ("[benchmark]", ["-m", "tests.benchmarks"]),
    "freeze": ("[freeze]", ["packaging/freeze.py"]),
    "manual": ("", ["packaging/make_manual.py"]),
}


def has_display() -> bool:
    return not sys.platform.startswith("linux") or any(
        map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY"))
    )


def run_checks(pytest_arguments: list[str]) -> int:
    """The static checks run beside the tests, which often wait for the window, and report after them."""
    static = [["ruff", "check"], ["ruff", "format", "--check"], ["lint-imports"]]
    static += [
        ["mypy", f"--platform={system}", f"--cache-dir=.mypy_cache/{system}", *options]
        for system, options in (("linux", ()), ("win32", _NO_SCIENCE), ("darwin", _NO_SCIENCE))
    ]
    tests = ["pytest", "-n", "2", "--dist", "worksteal", *pytest_arguments]

    def run(
        command: list[str], output: int | None = subprocess.PIPE
    ) -> "subprocess.CompletedProcess[bytes]":
        # Not by the tools' own scripts, which hold the path that the checkout had at first.
        start = ["-c", _LINT_IMPORTS] if command[0] == "lint-imports" else ["-m", command[0]]
        program = [PYTHON, *start, *command[1:]]
        return subprocess.run(
            program, cwd=ROOT, stdout=output, stderr=output and subprocess.STDOUT, check=False
        )

    # The tests start many processes, and Python may have been told to keep no compiled modules.
    run(["compileall", "-q", "colorlab_gui"])
    with ThreadPoolExecutor(1) as pool:
        outcomes = pool.map(run, static)
        say(shlex.join(tests))
        failed = ["pytest"] * bool(run(tests, None).returncode)
        for command, outcome in zip(static, outcomes, strict=True):
            say(shlex.join(command))
            print(outcome.stdout.decode(errors="replace"), flush=True)
            failed += command[:1] * bool(outcome.returncode)
    if failed:
        say(f"failed: {', '.join(failed)}")
    return 1 if failed else 0


def save_snapshots() -> int:
    listing = "from colorlab_gui.model.workspaces import WORKSPACES; print(*WORKSPACES)"
    folder = ROOT / "snapshots"
    folder.mkdir(exist_ok=True)
    say("there is no display, so the window runs under Xvfb")
    for workspace in subprocess.check_output([PYTHON, "-c", listing], text=True).split():
        picture = folder / f"{workspace}.png"
        if not succeeds(PYTHON, "-m", "colorlab_gui", "snapshot", workspace, "-o", str(picture)):
            return 1
        print(f"Saved {picture}", flush=True)
    return 0


def main(arguments: list[str]) -> int:
    command = arguments[0] if arguments else ""
    if command not in TEXT_COMMANDS:
        # Tests run the window in Turkish, and make a certificate.
        more = (
            ["xvfb", "locales", "openssl"] if command == "test" else ["xvfb"] * (not has_display())
        )
        install_system_packages(QT_PACKAGES.split() + more)
    if command in TASKS:
        extras, program = TASKS[command]
        ENVIRONMENT.prepare(extras)
        return subprocess.run([PYTHON, *program, *arguments[1:]], cwd=ROOT, check=False).returncode
    ENVIRONMENT.prepare("[test]" if command == "test" else "")
    if command == "test":
        return run_checks(arguments[1:])
    if not arguments and not has_display():
        return save_snapshots()
    launch = [PYTHON, "-m", "colorlab_gui", *arguments]
    if sys.platform != "win32":
        os.execv(PYTHON, launch)  # so that Ctrl+C and the exit status are the program's own
    return subprocess.run(launch, check=False).returncode
