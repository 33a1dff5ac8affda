import configparser
import ctypes
import shlex
import sys
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest

from colorlab_gui.files import associations
from tests.support.commands import colorlab


@pytest.mark.skipif(sys.platform != "linux", reason="it would change the user's own desktop")
def test_a_linux_desktop_learns_of_scenes_and_forgets_them(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    monkeypatch.setattr(sys, "executable", '/opt/100% "my" lab/colorlab')
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    assert colorlab("desktop").status == 0
    parser = configparser.RawConfigParser()
    parser.read(tmp_path / "applications/colorlab.desktop")
    entry = parser["Desktop Entry"]
    command = entry["Exec"].replace("\\\\", "\\").replace("%%", "%")
    assert shlex.split(command) == ['/opt/100% "my" lab/colorlab-gui', "%F"]
    kinds = ElementTree.parse(tmp_path / "mime/packages/colorlab.xml").getroot()
    patterns = {each.find("{*}glob").get("pattern"): each.get("type") for each in kinds}
    assert patterns["*.colorlab"] in entry["MimeType"].split(";")
    assert colorlab("desktop", "--remove").status == 0
    assert list(tmp_path.rglob("colorlab*")) == []


class Registry(dict):
    """As much of `winreg` as is used. Like Windows, it removes no key that has children."""

    HKEY_CURRENT_USER, REG_SZ = "user", 1

    def SetValue(self, root, key, _kind, value):
        self[f"{root}\\{key}"] = value

    def QueryValue(self, root, key):
        if f"{root}\\{key}" not in self:
            raise FileNotFoundError
        return self[f"{root}\\{key}"]

    def DeleteKey(self, root, key):
        self.QueryValue(root, key)
        if any(each.startswith(f"{root}\\{key}\\") for each in self):
            raise PermissionError
        del self[f"{root}\\{key}"]


def test_windows_learns_of_scenes_and_forgets_them(tmp_path, monkeypatch):
    registry, told, classes = Registry(), [], "user\\Software\\Classes\\"
    shell32 = SimpleNamespace(SHChangeNotify=lambda *arguments: told.append(arguments))
    (program := tmp_path / "colorlab-gui.exe").touch()
    monkeypatch.setitem(sys.modules, "winreg", registry)
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(shell32=shell32), raising=False)
    imitated = SimpleNamespace(platform="win32", executable=str(tmp_path / "python.exe"))
    monkeypatch.setattr(associations, "sys", imitated)
    assert colorlab("desktop").status == 0
    kind = registry[classes + ".colorlab"]
    assert registry[f"{classes}{kind}\\shell\\open\\command"] == f'"{program}" "%1"'
    registry[classes + ".lesson"] = "Another.program"
    for _ in range(2):
        assert colorlab("desktop", "--remove").status == 0
    assert registry == {classes + ".colorlab": "", classes + ".lesson": "Another.program"}
    assert len(told) == 3


def test_macos_is_pointed_to_the_application(monkeypatch):
    monkeypatch.setattr(associations, "sys", SimpleNamespace(platform="darwin"))
    assert colorlab("desktop").failed_with("ColorLab.app")
