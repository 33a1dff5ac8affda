"""Set up ColorLab in .venv and run it. It needs nothing but Python 3.11 or later.

python3 packaging/run.py               open the window
python3 packaging/run.py ARGUMENTS     run `colorlab ARGUMENTS`
python3 packaging/run.py test [...]    run all checks; further arguments go to pytest
python3 packaging/run.py benchmark     time ColorLab beside its peers
python3 packaging/run.py freeze        build an application that needs no Python
python3 packaging/run.py manual        regenerate the manual's pictures and tables
"""

import hashlib
import importlib.util
import os
import shlex
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
TOOLS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(TOOLS / "python")
PINS = ROOT / "packaging" / "constraints.txt"

QT_PACKAGES = """
    fonts-dejavu-core libdbus-1-3 libegl1 libfontconfig1 libgl1 libgl1-mesa-dri libglib2.0-0
    libglx-mesa0 libx11-xcb1 libxcb-cursor0 libxcb-glx0 libxcb-icccm4 libxcb-image0 libxcb-keysyms1
    libxcb-randr0 libxcb-render-util0 libxcb-shape0 libxcb-shm0 libxcb-sync1 libxcb-xfixes0
    libxcb-xkb1 libxkbcommon-x11-0 libxkbcommon0
"""
# These commands draw nothing, and so run without Qt's system libraries.
TEXT_COMMANDS = {
    "convert",
    "spectrum",
    "underwater",
    "distance",
    "edit",
    "study",
    "data",
    "--help",
    "--version",
}
# The extra that each task needs, and what Python runs for it.
TASKS = {
    "benchmark": ("[benchmark]", ["-m", "tests.benchmarks"]),
    "freeze": ("[freeze]", ["packaging/freeze.py"]),
    "manual": ("", ["packaging/make_manual.py"]),
}


def say(message: str) -> None:
    print(f"run.py: {message}", file=sys.stderr, flush=True)


def succeeds(*command: str) -> bool:
    """Set-up talks on standard error, so that a command's own output can be piped."""
    return subprocess.run(command, stdout=sys.stderr, check=False).returncode == 0


def has_display() -> bool:
    return not sys.platform.startswith("linux") or any(
        map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY"))
    )


def installed_packages() -> set[str]:
    """With the names that they provide, since Ubuntu has renamed some to end in t64."""
    query = ["dpkg-query", "--show", "--showformat=${db:Status-Status},${Package},${Provides}\n"]
    lines = subprocess.run(query, capture_output=True, text=True, check=False).stdout.splitlines()
    entries = [line.split(",")[1:] for line in lines if line.startswith("installed,")]
    return {name.split()[0] for names in entries for name in names if name.strip()}


def install_system_packages(wanted: list[str]) -> None:
    if not (wanted and shutil.which("dpkg-query") and shutil.which("apt-get")):
        return
    missing = sorted(set(wanted) - installed_packages())
    if not missing:
        return
    update = ["apt-get", "update"]
    install = ["apt-get", "install", "-y", "--no-install-recommends", *missing]
    is_root = os.geteuid() == 0
    sudo = [] if is_root else ["sudo"] if sys.stdin.isatty() else ["sudo", "-n"]
    if is_root or shutil.which("sudo"):
        say(f"installing system packages: {' '.join(missing)}")
        succeeds(*sudo, *update)  # one dead source makes it fail, and the others may still serve
        if succeeds(*sudo, "env", "DEBIAN_FRONTEND=noninteractive", *install):
            return
    say("system packages are missing. Run this, then try again:")
    sys.exit(f"sudo {shlex.join(update)} && sudo {shlex.join(install)}")


def prepare_environment(extras: str) -> None:
    stamp = ENVIRONMENT / "colorlab-stamp"
    recipe = (ROOT / "pyproject.toml").read_bytes() + PINS.read_bytes() + os.fsencode(ROOT)
    digest = hashlib.sha256(recipe).hexdigest()
    done = stamp.read_text().split() if stamp.exists() and shutil.which(PYTHON) else []
    if done[:1] == [digest] and (not extras or extras in done):
        return
    if done[:1] != [digest]:
        if importlib.util.find_spec("ensurepip") is None:
            install_system_packages([f"python3.{sys.version_info.minor}-venv"])
        say(f"making a virtual environment in {ENVIRONMENT}")
        if not succeeds(sys.executable, "-m", "venv", "--clear", str(ENVIRONMENT)):
            sys.exit("run.py: could not make the virtual environment")
    say("installing Python packages")
    install = [PYTHON, "-m", "pip", "install", "--quiet", "--editable", f"{ROOT}{extras}"]
    if not succeeds(*install, "--constraint", str(PINS)):
        say("the tested versions cannot be installed here; trying the newest that can")
        if not succeeds(*install):
            sys.exit("run.py: pip could not install ColorLab; its messages are above")
    stamp.write_text(" ".join([digest, *(done[1:] if done[:1] == [digest] else []), extras]))


def run_checks(pytest_arguments: list[str]) -> int:
    """The static checks run beside the tests, which often wait for the window, and report after them."""
    static = [["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["lint-imports"]]
    tests = ["pytest", "-n", "2", "--dist", "worksteal", *pytest_arguments]

    def run(
        command: list[str], output: int | None = subprocess.PIPE
    ) -> "subprocess.CompletedProcess[bytes]":
        program = [str(TOOLS / command[0]), *command[1:]]
        return subprocess.run(
            program, cwd=ROOT, stdout=output, stderr=output and subprocess.STDOUT, check=False
        )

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
    if sys.version_info < (3, 11):  # noqa: UP036 (this script meets whatever Python there is)
        sys.exit(
            f"run.py: ColorLab needs Python 3.11 or later, and this is {sys.version.split()[0]}"
        )
    command = arguments[0] if arguments else ""
    if command not in TEXT_COMMANDS:
        needs_xvfb = command == "test" or not has_display()
        install_system_packages(QT_PACKAGES.split() + (["xvfb"] if needs_xvfb else []))
    if command in TASKS:
        extras, program = TASKS[command]
        prepare_environment(extras)
        return subprocess.run([PYTHON, *program, *arguments[1:]], cwd=ROOT, check=False).returncode
    prepare_environment("[test]" if command == "test" else "")
    if command == "test":
        return run_checks(arguments[1:])
    if not arguments and not has_display():
        return save_snapshots()
    launch = [PYTHON, "-m", "colorlab_gui", *arguments]
    if os.name != "nt":
        os.execv(PYTHON, launch)  # so that Ctrl+C and the exit status are the program's own
    return subprocess.run(launch, check=False).returncode


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
