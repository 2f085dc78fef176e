"""Real keys into a GTK text field, through a real Fcitx 5 that loads the engine which `install` compiled."""

import os
import signal
import sys
from pathlib import Path

import pytest

from therapist.cli import main
from therapist.hosts.fcitx import addon

THERAPIST = (sys.executable, "-m", "therapist")
SESSION = b"therapist\0session\0"
SETTINGS = {
    "profile": "[Groups/0]\nName=Default\nDefault Layout=us\nDefaultIM=therapist\n"
    "[Groups/0/Items/0]\nName=keyboard-us\n[Groups/0/Items/1]\nName=therapist\n[GroupOrder]\n0=Default\n",
    "config": "[Behavior]\nActiveByDefault=True\nShowInputMethodInformation=False\n",
}


@pytest.fixture(scope="module")
def running(desktop):
    if lacking := addon.missing():
        pytest.skip(f"{lacking[0]} is not installed")
    if not any(any(Path("/usr").glob(f"{lib}/gtk-3.0/*/immodules/im-fcitx5.so")) for lib in ("lib*", "lib/*")):
        pytest.skip("Fcitx's module for GTK 3 is not installed")
    bindings = "import gi; gi.require_versions({'Gtk': '3.0', 'IBus': '1.0'})"
    desktop.require("dbus-daemon", "Xvfb", "xdotool", code=bindings)
    desktop.open_display()
    desktop.open_bus()
    desktop.environment |= {"GTK_IM_MODULE": "fcitx", "XDG_DATA_HOME": str(desktop.home / '내 "자료"')}
    desktop.run(*THERAPIST, "fcitx", "install", "--vi")
    (folder := desktop.home / ".config/fcitx5").mkdir(parents=True)
    for name, text in SETTINGS.items():
        (folder / name).write_text(text)
    desktop.start("fcitx5", "--disable=all", "--enable=keyboard,xcb,dbus,dbusfrontend,classicui,therapist")
    form = desktop.form()
    form.await_hangul()
    return form


def await_window(form, shown=True):
    search = "xdotool", "search", "--onlyvisible", "--name", "Fcitx5 Input Window"
    form.desktop.until(lambda: bool(form.desktop.run(*search, check=False)), shown)


def test_typing_with_backspace_the_toggle_and_enter(form):
    form.type("gksrmfr")
    form.press("BackSpace")
    form.shows(text="", preedit="한글")
    form.press("shift+space")
    form.type("ok ")
    form.press("shift+space", "Caps_Lock", "r", "k", "Caps_Lock", "Return")
    form.shows(sent="한글ok 가", preedit="")


def test_choosing_a_candidate_by_key_and_by_mouse(form):
    form.type("durghkfdmf")
    await_window(form)
    form.press("Down", "1")
    form.shows(preedit="역할을")
    await_window(form, False)
    form.type(" gkrry dptj")
    await_window(form)
    form.press("Down")
    click = (
        "xdotool",
        "search",
        "--name",
        "Fcitx5 Input Window",
        "mousemove",
        "--window",
        "%1",
        "25",
        "18",
        "click",
        "1",
    )
    form.desktop.until(lambda: form.desktop.run(*click) or form.ask("look")["preedit"], "학교에서")
    form.press("space")
    form.shows(text="역할을 학교에서 ")


def test_hangul_stays_in_its_place_on_dvorak(form):
    form.types_hangul_on("us(dvorak)")


def test_leaving_a_field_or_the_input_method_commits_once(form):
    form.type("gksrmf")
    form.shows(preedit="한글")
    form.ask("focus", "other")
    form.type("rk")
    form.press("ctrl+space", "a", "ctrl+space")
    form.type("sk ")
    form.shows(text="한글", other="가a나 ")


def test_a_password_is_left_alone(form):
    form.ask("focus", "password")
    form.type("durghkf")
    form.shows(password="durghkf", preedit="")


@pytest.mark.parametrize("blow", ["SIGKILL", "SIGSTOP"], ids=["dies", "stalls"])
def test_keys_reach_the_application_when_the_child(form, blow):
    form.type("gksrmf")
    form.shows(preedit="한글")
    [child] = form.desktop.workers(SESSION)
    os.kill(child, getattr(signal, blow))
    form.type("a1")  # the second may find a new child, which passes a digit on too
    form.shows(text="한글a1", preedit="")
    form.await_hangul()
    assert child not in form.desktop.workers(SESSION)


def test_a_new_child_goes_on_in_the_same_mode(form):
    form.type("rk")
    form.press("Escape")
    form.shows(text="가")
    [child] = form.desktop.workers(SESSION)
    os.kill(child, signal.SIGKILL)
    form.desktop.until(lambda: form.press("End") or form.desktop.workers(SESSION) not in ([], [child]))
    form.type("rk")
    form.shows(text="가rk", preedit="")
    form.press("shift+space")


def test_uninstall(running, desktop):
    desktop.run(*THERAPIST, "fcitx", "uninstall")
    assert not [*Path(desktop.environment["XDG_DATA_HOME"]).rglob("*therapist*")]


def test_install_names_what_is_missing(monkeypatch, tmp_path, capsys):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    assert main(["fcitx", "install"]) == 2
    assert "without fcitx5" in capsys.readouterr().err
    assert not [*tmp_path.iterdir()]
