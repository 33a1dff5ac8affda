"""The virtual environment. One that works is only ever added to."""

import hashlib
import importlib.util
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from setup_steps import say, succeeds
from system_packages import install_system_packages

_PACKAGES_TESTS = r"site-packages.+[\\/]tests[\\/]"


@dataclass(frozen=True)
class Environment:
    root: Path

    @property
    def folder(self) -> Path:
        return self.root / ".venv"

    @property
    def python(self) -> str:
        return str(
            self.folder / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
        )

    @property
    def _stamp(self) -> Path:
        """It has the digest of what was last installed, and then each extra."""
        return self.folder / "colorlab-stamp"

    @property
    def _pins(self) -> Path:
        return self.root / "packaging" / "constraints.txt"

    def prepare(self, extra: str = "") -> None:
        """`extra` is one such as "[test]". Those that were installed before stay."""
        recipe = (self.root / "pyproject.toml").read_bytes() + self._pins.read_bytes()
        digest = hashlib.sha256(recipe + os.fsencode(self.root)).hexdigest()
        last, *extras = (self._stamp.read_text() if self._stamp.is_file() else "").split() or [""]
        has_extra = not extra or extra in extras
        if last == digest and has_extra and self._runs("pass"):
            return
        extras += [extra] * (not has_extra)
        if self._install(extras) if self._runs("import pip") else self._make_anew(extras):
            self._stamp.write_text(" ".join([digest, *extras]))
        elif last and has_extra and self._runs("import colorlab_gui.core"):
            say("the update could not be installed; going on with the packages that are there")
        else:
            sys.exit("run.py: ColorLab could not be installed; the messages are above")

    def _runs(self, code: str) -> bool:
        """A Python that has been removed or upgraded leaves an environment that does not start."""
        try:
            done = subprocess.run([self.python, "-I", "-c", code], capture_output=True, check=False)
        except OSError:
            return False
        return done.returncode == 0

    def _install(self, extras: list[str]) -> bool:
        """pip downloads everything before it replaces anything."""
        say("installing Python packages")
        wanted = f"[{','.join(each.strip('[]') for each in extras)}]" * bool(extras)
        install = [
            self.python,
            "-m",
            "pip",
            "install",
            "--quiet",
            "--editable",
            f"{self.root}{wanted}",
            "--no-compile",
        ]
        if not succeeds(*install, "--constraint", str(self._pins)):
            say("the tested versions cannot be installed here; trying the newest that can")
            if not succeeds(*install):
                return False
        # pip would compile on one core, and the packages' own tests too. A failure only costs time.
        libraries = self.folder / ("Lib" if sys.platform == "win32" else "lib")
        compiling = ["compileall", "-qq", "-j0", "-x", _PACKAGES_TESTS, str(libraries)]
        succeeds(self.python, "-W", "ignore", "-m", *compiling)
        return True

    def _make_anew(self, extras: list[str]) -> bool:
        """What was there may work on another system, so it waits aside until the new one stands."""
        if importlib.util.find_spec("ensurepip") is None:
            install_system_packages([f"python3.{sys.version_info.minor}-venv"])
        former = self.folder.with_name(".venv-former")
        # If that is there already, a run was killed, and left a half-made environment.
        if self.folder.exists() and not former.exists():
            try:
                self.folder.rename(former)
            except OSError as error:
                sys.exit(
                    f"run.py: {self.folder} does not work, and cannot be moved: {error.strerror}"
                )
        say(f"making a virtual environment in {self.folder}")
        stands = False
        try:
            is_made = succeeds(sys.executable, "-m", "venv", "--clear", str(self.folder))
            stands = is_made and self._install(extras)
        finally:
            shutil.rmtree(former if stands else self.folder, ignore_errors=True)
            if not stands and former.exists() and not self.folder.exists():
                former.rename(self.folder)
        return stands
