"""What run.py does about Qt's system libraries."""

from types import SimpleNamespace

import pytest

import run


@pytest.fixture
def commands(monkeypatch):
    """A Debian that lacks one library. Gives the commands that were run."""
    ran = []
    monkeypatch.setattr(run, "sys", SimpleNamespace(**vars(run.sys) | {"platform": "linux"}))
    monkeypatch.setattr(run, "is_installed", lambda name: name != "libxcb-cursor.so.0")
    monkeypatch.setattr(run.shutil, "which", lambda tool: tool == "apt-get")
    monkeypatch.setattr(run.subprocess, "call", lambda command, shell: ran.append(command) or 0)
    return ran


def test_root_installs_them(commands, monkeypatch):
    monkeypatch.setattr(run.os, "geteuid", lambda: 0, raising=False)
    run.ensure_qt_libraries()
    assert commands == ["apt-get update && apt-get install -y libxcb-cursor0"]


def test_anyone_else_is_given_the_command(commands, monkeypatch):
    monkeypatch.setattr(run.os, "geteuid", lambda: 1000, raising=False)
    with pytest.raises(SystemExit, match="sudo apt-get update && sudo apt-get install -y libxcb-c"):
        run.ensure_qt_libraries()
    assert commands == []
