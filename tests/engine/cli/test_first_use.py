import io
import os
import sys
import time
from argparse import Namespace

import pytest

from therapist.cli import first_use as module
from therapist.cli.first_use import NOTICE, first_use
from therapist.plugin import cached, waiting


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("THERAPIST_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_a_long_build_is_told_once_and_a_cached_one_never(cache, monkeypatch):
    monkeypatch.setattr(module, "PATIENCE", 0)
    monkeypatch.setattr(sys, "stderr", told := io.StringIO())
    for _ in range(2):
        with first_use("suggest", Namespace()):
            for name in "xy":
                cached(name, [], lambda: until(lambda: NOTICE in told.getvalue()) or {})
    assert told.getvalue().count(NOTICE) == 1


def test_a_protocol_is_not_disturbed(cache, monkeypatch, capsys):
    monkeypatch.setattr(module, "PATIENCE", 0)
    with first_use("pipe", Namespace()):
        cached("x", [], lambda: time.sleep(0.1) or {})
    assert capsys.readouterr().err == ""


def test_a_terminal_is_shown_what_is_waited_for(monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr(sys, "stderr", shown := Terminal())
    with waiting("Loading"):
        assert "Loading [00:00]" in shown.getvalue()


def test_a_second_process_builds_the_other_languages(cache, tmp_path, monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: 2)
    monkeypatch.setenv("DICPATH", str(tmp_path))
    for code in ("xx", "yy"):
        (tmp_path / f"{code}.aff").write_text("SET UTF-8\n")
        (tmp_path / f"{code}.dic").write_text("2\ncat\ndog\n")
    with first_use("check", Namespace(lang=["xx+yy"])):
        cached("dictionary-xx_XX", [], dict)
        until(lambda: any(cache.glob("yy-frequent.*.cache")))
    assert not any(cache.glob("xx-frequent.*"))
