"""The extension in real LibreOffice, with a profile of its own."""

import os
import shutil
import signal
import subprocess
import sys
import venv
from pathlib import Path

import pytest

THERAPIST = (sys.executable, "-m", "therapist")


def in_venv(desktop, *arguments):
    environment = desktop.environment | {"PATH": f"{desktop.home / 'venv/bin'}:{desktop.environment['PATH']}"}
    return subprocess.run([*THERAPIST, *arguments], env=environment, capture_output=True, text=True, timeout=300)


@pytest.fixture(scope="module")
def office(desktop):
    desktop.require("soffice", "unopkg", code="import uno")
    # unopkg lets root install only for all users, so point that folder into our home too.
    shared = ["--shared"] if os.geteuid() == 0 else []
    for name in ("UNO_SHARED_PACKAGES", "UNO_SHARED_PACKAGES_CACHE"):
        desktop.environment[name] = (desktop.home / name.lower()).as_uri()
    desktop.environment["PATH"] += f":{Path(shutil.which('unopkg')).parent}"
    # As most will install it: from a shell in which a virtual environment is active.
    venv.create(desktop.home / "venv", symlinks=True)
    done = in_venv(desktop, "libreoffice", "install", *shared)
    assert done.returncode == 0, done.stderr
    desktop.warning = done.stderr
    desktop.start("soffice", "--headless", "--norestore", f"--accept=pipe,name={desktop.home.name};urp;")
    ask = desktop.script("office_driver.py", desktop.home.name)
    desktop.until(lambda: ask("connect"))
    desktop.until(lambda: "역할" in (ask("spell", "역활", "ko-KR") or ()))
    return ask


def test_spelling(office):
    assert office("spell", "역할", "ko-KR") is None
    assert office("spell", "recieve", "en-US")[0] == "receive"
    assert office("spell", "ㅗ디ㅣㅐ", "ko-KR") is None  # the proofreader's


def test_hangul_that_is_marked_as_chinese(office):
    assert office("spell", "맡", "zh-CN") is None  # as Writer would ask about 맡은
    assert office("proofread", "맡은 역활을 中文", 0, 9, "zh-CN") == [[3, 3, "역할을"]]
    assert office("proofread", "맡은 역활을 中文", 0, 9, "ko-KR") == []


def test_hangul_that_is_marked_as_english(office):
    assert office("spell", "역활은", "en-US")[0] == "역할은"
    assert office("spell", "역할은", "en-US") is None
    assert office("proofread", "맡은 역활은 할수 있다", 0, 12, "en-US") == [[7, 2, "할 수"]]


def test_after_a_latin_letter_hangul_is_taken_to_be_marked_as_it_was_before(office):
    assert office("proofreaders", "ja-JP") == ["org.therapist.Proofreader"]
    for locale, found in (("ja-JP", [[5, 3, "역할은"]]), ("en-US", [])):
        office("proofread", "맡은 일", 0, 4, locale)
        assert office("proofread", "CEO의 역활은", 0, 8, "en-US") == found


@pytest.mark.skipif(not Path("/usr/lib/python3/dist-packages/uno.py").exists(), reason="not Debian's LibreOffice")
def test_a_shell_that_hides_the_extension_is_named(office, desktop):
    flags, culprit = ("doctor", "--light", "--lang", "en"), str(desktop.home / "venv/bin/python3")
    done = in_venv(desktop, *flags)
    assert done.returncode == 1 and culprit in done.stdout and culprit in desktop.warning
    assert "LibreOffice: the extension is installed" in desktop.run(*THERAPIST, *flags)


def test_the_proofreader_counts_in_utf16_and_keeps_to_its_sentence(office):
    assert office("proofreaders", "ko-KR") == ["org.therapist.Proofreader"]
    text = "😀 안녕. dkssudgktpdy 여러분"
    assert office("proofread", text, 0, 7) == []
    assert office("proofread", text, 7, 23) == [[7, 12, "안녕하세요"]]


def test_added_words_reach_the_personal_dictionary(office, desktop):
    assert office("add", "ignorium", True)
    assert office("add", "therapix", False)
    desktop.until(lambda: desktop.run(*THERAPIST, "words", "list"), "therapix")


def test_a_child_that_dies_is_restarted(office, desktop):
    [worker] = desktop.workers()
    os.kill(worker, signal.SIGKILL)
    desktop.until(lambda: bool(office("spell", "역활을", "ko-KR")))
    assert desktop.workers() != [worker]
