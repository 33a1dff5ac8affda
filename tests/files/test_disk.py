import errno
import os

import pytest

from colorlab_gui.core.errors import InputError
from colorlab_gui.files.csv_output import write_csv
from colorlab_gui.files.disk import file_stem, read_bytes, remove, write_atomically
from colorlab_gui.files.settings import Settings, read_settings, update_settings


@pytest.mark.parametrize("code", [errno.ENOSPC, errno.EROFS])
def test_a_failed_write_keeps_the_old_file_and_leaves_nothing_behind(tmp_path, monkeypatch, code):
    def fail(_):
        raise OSError(code, os.strerror(code))

    path = tmp_path / "kept.txt"
    path.write_text("old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(InputError, match=os.strerror(code)):
        write_atomically(path, b"new")
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [("kept.txt", "old")]


def test_a_link_is_written_through(tmp_path):
    (tmp_path / "real").write_text("old")
    (tmp_path / "link").symlink_to(tmp_path / "real")
    write_atomically(tmp_path / "link", b"new")
    assert (tmp_path / "real").read_text() == "new"


def test_reading_names_the_cause(tmp_path):
    (tmp_path / "empty").touch()
    (tmp_path / "large").write_bytes(bytes(2**20 + 1))
    for name, words in [
        ("empty", "is empty"),
        ("large", "limit of 1 MB"),
        ("absent", "No such file"),
        ("", "folder"),
    ]:
        with pytest.raises(InputError, match=words):
            read_bytes(tmp_path / name, 2**20)


def test_names_never_become_formulas(tmp_path):
    write_csv(tmp_path / "out.csv", [["=SUM(A1)", " +1", "@x", "-2", -2.5, "é"]])
    assert (tmp_path / "out.csv").read_text("utf-8-sig").strip() == "'=SUM(A1),' +1,'@x,'-2,-2.5,é"


def test_settings_from_a_newer_version_are_left_alone(home):
    home.mkdir()
    newer = '{"format": "colorlab-settings", "version": 99}'
    (home / "settings.json").write_text(newer)
    with pytest.raises(InputError, match="newer ColorLab"):
        read_settings([])
    update_settings(Settings(), Settings(theme="light"), ["reef.jpg"])
    assert (home / "settings.json").read_text() == newer


def test_damaged_settings_are_set_aside(home):
    home.mkdir()
    (home / "settings.json").write_text("{ torn")
    update_settings(Settings(), Settings(theme="light"), [])
    assert read_settings([]).theme == "light"
    assert (home / "settings.damaged.json").read_text() == "{ torn"


def held_by_a_scanner(monkeypatch, name, times):
    """As on Windows, the first tries fail."""
    real, tries = getattr(os, name), []

    def refusing(*arguments, **options):
        tries.append(arguments)
        if len(tries) <= times:
            error = PermissionError(errno.EACCES, "Access is denied")
            error.winerror = 32
            raise error
        return real(*arguments, **options)

    monkeypatch.setattr(os, name, refusing)
    monkeypatch.setattr("time.sleep", lambda _: None)


def test_a_file_that_a_scanner_holds_is_waited_for(tmp_path, monkeypatch):
    held_by_a_scanner(monkeypatch, "replace", 4)
    write_atomically(tmp_path / "a", b"new")
    assert (tmp_path / "a").read_text() == "new"
    held_by_a_scanner(monkeypatch, "replace", 99)
    with pytest.raises(InputError, match="another program has it open"):
        write_atomically(tmp_path / "a", b"newer")
    assert [each.read_text() for each in tmp_path.iterdir()] == ["new"]
    held_by_a_scanner(monkeypatch, "unlink", 2)
    remove(tmp_path / "a")
    assert list(tmp_path.iterdir()) == []


def test_no_file_is_named_after_a_device_of_windows():
    assert [file_stem(each) for each in ("Con", "COM1", "Cone")] == ["con-1", "com1-1", "cone"]
