"""`run.py` and the frozen build, with pip, PyInstaller and other systems imitated."""

import ast
import plistlib
import runpy
import shutil
import subprocess
import sys
import tomllib
from collections import defaultdict
from importlib import import_module
from importlib.metadata import entry_points
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import Mock

import pytest
from packaging.requirements import Requirement

from colorlab_gui import cli
from tests.support.shared import ROOT


@pytest.fixture
def script(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "packaging")
    return import_module


class Machine:
    """A checkout whose venv and pip only leave files. An environment works if its Python is there."""

    def __init__(self, environment, python):
        self.environment, self.python = environment, environment.folder / python
        self.is_online, self.made, self.installed = True, 0, []
        (environment.root / "packaging").mkdir()
        (environment.root / "packaging/constraints.txt").touch()
        self.change_the_project("first")

    def change_the_project(self, text):
        (self.environment.root / "pyproject.toml").write_text(text)

    def run(self, command, **_options):
        if "venv" in command:
            shutil.rmtree(command[-1], ignore_errors=True)
            self.python.parent.mkdir(parents=True)
            self.python.touch()
            self.made += 1
        elif not Path(command[0]).exists():
            raise FileNotFoundError
        elif "install" in command:
            if not self.is_online:
                return SimpleNamespace(returncode=1)
            self.installed.append(command[6].removeprefix(str(self.environment.root)))
        return SimpleNamespace(returncode=0)


@pytest.fixture(params=[("linux", "bin/python"), ("win32", "Scripts/python.exe")], ids=str)
def machine(request, script, tmp_path, monkeypatch):
    module, (platform, python) = script("environment"), request.param
    monkeypatch.setattr(module, "sys", Mock(platform=platform, executable="py", exit=sys.exit))
    monkeypatch.setattr(module, "install_system_packages", Mock())
    made = Machine(module.Environment(tmp_path), python)
    monkeypatch.setattr(subprocess, "run", made.run)
    return made


def test_an_environment_is_made_once_and_then_only_added_to(machine):
    for extra in ("", "", "[test]", "", "[test]"):
        machine.environment.prepare(extra)
    (own := machine.environment.folder / "installed by hand").touch()
    machine.change_the_project("second")
    machine.environment.prepare("[freeze]")
    assert (machine.made, machine.installed) == (1, ["", "[test]", "[test,freeze]"])
    assert own.exists()


def test_what_pip_left_uncompiled_is_compiled_but_for_the_packages_tests(
    script, tmp_path, monkeypatch
):
    module = script("environment")
    environment = module.Environment(tmp_path / "tests")
    package = environment.folder / ("Lib" if sys.platform == "win32" else "lib") / "site-packages/a"
    (package / "tests").mkdir(parents=True)
    for name, code in {"good": "x = 1", "broken": "print 1", "tests/own": "x = 1"}.items():
        (package / f"{name}.py").write_text(code)

    def succeeds(_python, *arguments):
        return "pip" in arguments or not subprocess.call([sys.executable, *arguments])

    monkeypatch.setattr(module, "succeeds", succeeds)
    assert environment._install([])
    assert [each.name.split(".")[0] for each in package.rglob("*.pyc")] == ["good"]


def test_an_update_that_fails_leaves_the_environment_working(machine, capsys):
    machine.environment.prepare()
    machine.change_the_project("second")
    machine.is_online = False
    machine.environment.prepare()
    assert "going on with the packages that are there" in capsys.readouterr().err
    with pytest.raises(SystemExit, match="could not be installed"):
        machine.environment.prepare("[test]")
    machine.is_online = True
    machine.environment.prepare()
    assert (machine.made, machine.installed) == (1, ["", ""])


def test_an_environment_that_does_not_start_stays_until_the_new_one_stands(machine, tmp_path):
    machine.environment.prepare()
    foreign = machine.python.rename(machine.python.with_name("another system's"))
    machine.is_online = False
    with pytest.raises(SystemExit):
        machine.environment.prepare()
    assert foreign.exists()
    machine.is_online = True
    machine.environment.prepare()
    assert (foreign.exists(), machine.python.exists()) == (False, True)
    assert [each.name for each in tmp_path.glob(".venv*")] == [".venv"]


def test_an_old_python_gets_one_line(monkeypatch):
    path = ROOT / "packaging/run.py"
    newer = ast.JoinedStr, ast.FunctionDef, ast.AnnAssign, ast.NamedExpr, ast.Starred
    assert not any(isinstance(each, newer) for each in ast.walk(ast.parse(path.read_text("ascii"))))
    monkeypatch.setattr(sys, "version_info", (3, 8, 10))
    with pytest.raises(SystemExit, match=r"needs Python 3\.11 or later"):
        runpy.run_path(str(path))


def test_the_package_has_a_program_without_a_console():
    (found,) = entry_points(group="gui_scripts", name="colorlab-gui")
    assert found.load() is cli.windowed


@pytest.mark.parametrize("platform", ["linux", "win32", "darwin"])
def test_the_frozen_build_has_both_programs_and_on_macos_a_bundle(script, monkeypatch, platform):
    freeze, steps = script("freeze"), defaultdict(Mock)
    monkeypatch.setattr(freeze, "sys", SimpleNamespace(platform=platform))
    freeze.assemble(steps)
    programs = {each.kwargs["name"]: each.kwargs["console"] for each in steps["EXE"].mock_calls}
    assert programs == {"colorlab": True, "colorlab-gui": False}
    assert "colorlab_gui.cli.report" in steps["Analysis"].call_args.kwargs["hiddenimports"]
    assert steps["BUNDLE"].called == (platform == "darwin")
    if platform == "darwin":
        told = plistlib.loads(plistlib.dumps(steps["BUNDLE"].call_args.kwargs["info_plist"]))
        assert programs[told["CFBundleExecutable"]] is False
        scene = told["UTExportedTypeDeclarations"][0]
        assert scene["UTTypeTagSpecification"]["public.filename-extension"] == ["colorlab"]
        assert told["CFBundleDocumentTypes"][0]["LSItemContentTypes"] == [scene["UTTypeIdentifier"]]


def test_the_tested_versions_are_among_those_allowed():
    lines = (ROOT / "packaging/constraints.txt").read_text().lower().replace("_", "-").splitlines()
    pins = dict(each.split("==") for each in lines[1:])
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    allowed = {
        each.name.lower(): each.specifier for each in map(Requirement, project["dependencies"])
    }
    assert all(pins[name] in versions for name, versions in allowed.items())
    # The last of each that is known to give wrong results.
    assert "8.18.2" not in allowed["pyvips-binary"]
    assert "1.16.0" not in allowed["scipy"]
