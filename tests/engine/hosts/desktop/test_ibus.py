"""Real keys into a GTK text field, through a real ibus-daemon that starts the installed engine."""

import ctypes.util
import os
import signal
import sys

import pytest

THERAPIST = (sys.executable, "-m", "therapist")


class Form:
    def __init__(self, desktop):
        self.desktop, self.ask = desktop, desktop.script("gtk_form.py", "--panel")

    def type(self, text):
        self.desktop.run("xdotool", "type", text)

    def press(self, *keys):
        self.desktop.run("xdotool", "key", *keys)

    def shows(self, **wanted):
        self.desktop.until(lambda: {name: seen for name, seen in self.ask("look").items() if name in wanted}, wanted)

    def offers(self, first):
        self.desktop.until(lambda: self.ask("look")["candidates"][:1], [first])


@pytest.fixture(scope="module")
def running(desktop):
    pytest.importorskip("jeepney")
    bindings = "import gi; gi.require_versions({'Gtk': '3.0', 'IBus': '1.0'})"
    desktop.require("ibus-daemon", "dbus-daemon", "Xvfb", "xdotool", code=bindings)
    desktop.open_display()
    bus = desktop.start("dbus-daemon", "--session", "--nofork", "--print-address")
    desktop.environment |= {"DBUS_SESSION_BUS_ADDRESS": bus.stdout.readline().strip(), "GTK_IM_MODULE": "ibus"}
    desktop.run(*THERAPIST, "ibus", "install")
    name, value = (desktop.home / ".config/environment.d/therapist.conf").read_text().strip().split("=")
    desktop.environment[name] = value.strip('"')
    desktop.start("ibus-daemon", "--panel=disable", "--config=disable", "--emoji-extension=disable", "--timeout=120000")
    desktop.until(lambda: "therapist" in desktop.run("ibus", "list-engine", check=False))
    form = Form(desktop)
    form.ask("look")
    desktop.run("xdotool", "search", "--sync", "--onlyvisible", "--name", "Therapist form", "windowfocus", "--sync")

    def composes():
        form.ask("engine")
        form.press("r")
        return form.ask("look")["preedit"].startswith("ㄱ")

    desktop.until(composes)
    form.type(" .")
    desktop.until(lambda: form.ask("look")["text"].endswith(" ."))
    return form


@pytest.fixture
def form(running):
    running.ask("clear", "password", "other", "text")
    return running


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
    form.press("Escape", "space")
    form.shows(text="직우너 역활 ")


def test_uninstall(running, desktop):
    desktop.run(*THERAPIST, "ibus", "uninstall")
    assert not [*desktop.home.rglob("therapist.xml"), *desktop.home.rglob("therapist.conf")]
