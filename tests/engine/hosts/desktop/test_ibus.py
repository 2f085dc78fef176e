"""Real keys into a GTK text field, through a real ibus-daemon that starts the installed engine."""

import ctypes.util
import os
import signal
import sys

import pytest

THERAPIST = (sys.executable, "-m", "therapist")


@pytest.fixture(scope="module")
def running(desktop):
    pytest.importorskip("jeepney")
    bindings = "import gi; gi.require_versions({'Gtk': '3.0', 'IBus': '1.0'})"
    desktop.require("ibus-daemon", "dbus-daemon", "Xvfb", "xdotool", code=bindings)
    desktop.open_display()
    desktop.open_bus()
    desktop.environment["GTK_IM_MODULE"] = "ibus"
    desktop.run(*THERAPIST, "ibus", "install", "--vi")
    name, value = (desktop.home / ".config/environment.d/therapist.conf").read_text().strip().split("=")
    desktop.environment[name] = value.strip('"')
    desktop.start("ibus-daemon", "--panel=disable", "--config=disable", "--emoji-extension=disable", "--timeout=120000")
    desktop.until(lambda: "therapist" in desktop.run("ibus", "list-engine", check=False))
    form = desktop.form("--panel")
    form.await_hangul(lambda: form.ask("engine"))
    return form


def test_typing_with_backspace_the_toggle_and_caps_lock(form):
    form.type("gksrmfr")
    form.press("BackSpace")
    form.shows(text="", preedit="한글")
    form.press("shift+space")
    form.type("ok ")
    form.press("Hangul", "Caps_Lock", "r", "k", "Caps_Lock", "Return")
    form.shows(text="한글ok 가", preedit="")


def test_choosing_a_candidate_and_undoing_it(form):
    form.type("wlrdnsj")
    form.offers("직원")
    form.press("Down", "1")
    form.shows(preedit="직원", candidates=[])
    form.press("BackSpace")
    form.shows(preedit="직우너")
    form.offers("직원")
    form.press("Down", "Return", "space")
    form.shows(text="직원 ")
    form.desktop.until((form.desktop.home / "therapist/choices.json").exists)


def test_a_word_in_the_wrong_mode(form):
    form.press("Hangul")
    form.type("a dkssudgktpdy")
    form.offers("안녕하세요")
    form.press("Down", "Return")
    form.type(" hello")
    form.shows(text="a 안녕하세요 ", preedit="ㅗ디ㅣㅐ")
    form.press("ctrl+shift+space", "Hangul")
    form.shows(text="a 안녕하세요 hello", preedit="")


def test_hanja(form):
    if not ctypes.util.find_library("hangul"):
        pytest.skip("libhangul is not installed")
    form.type("gkswkfmf")
    form.press("F9")
    form.offers("漢字")
    form.press("1", "space")
    form.shows(text="漢字를 ")


def test_leaving_a_field_commits_once(form):
    form.type("gksrmf")
    form.shows(preedit="한글")
    form.ask("focus", "other")
    form.type("rk ")
    form.shows(text="한글", other="가 ")


def test_a_password_is_left_alone(form):
    form.ask("focus", "password")
    form.type("wlrdnsj")
    form.shows(password="wlrdnsj", preedit="", candidates=[])


def test_a_checker_that_dies_loses_no_key_and_comes_back(form):
    form.type("wlrdnsj")
    form.offers("직원")
    [worker] = form.desktop.workers()
    os.kill(worker, signal.SIGKILL)
    form.type(" durghkf")
    form.shows(text="직우너 ", preedit="역활")
    form.offers("역할")
    form.press("Down", "Escape", "space")
    form.shows(text="직우너 역활 ")


def test_a_correction_that_takes_in_the_word_before(form):
    form.type("gkrry dptj")
    form.offers("학교에서")
    form.press("Down", "Return")
    form.shows(text="", preedit="학교에서")
    form.type(" gkftn ")
    form.offers("할 수")
    form.press("Down", "Return", "Home")
    form.shows(text="학교에서 할 수 ", preedit="")


def test_hangul_stays_in_its_place_on_other_layouts(form):
    form.types_hangul_on("us(dvorak)")
    form.types_hangul_on("fr")


def test_escape_switches_to_english_for_vi(form):
    form.type("rk")
    form.press("Escape")
    form.type("rk")
    form.press("Hangul")
    form.shows(text="가rk", preedit="")


def test_enter_comes_after_the_word_in_an_application_that_waits_for_each_key(running, desktop):
    desktop.environment["IBUS_ENABLE_SYNC_MODE"] = "1"
    form = desktop.form()
    form.await_hangul()
    form.ask("clear", "text")
    form.type("dkssud")
    form.press("Return")
    form.shows(sent="안녕")
    running.raise_window()


def test_uninstall(running, desktop):
    desktop.run(*THERAPIST, "ibus", "uninstall")
    assert not [*desktop.home.rglob("therapist.xml"), *desktop.home.rglob("therapist.conf")]
