"""A desktop of the tests' own: a home folder, a display, and programs that end with the tests."""

import json
import os
import shutil
import signal
import subprocess
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import pytest

from therapist.folders import cache_folder

PATIENCE = float(os.environ.get("THERAPIST_TEST_PATIENCE", 120))  # seconds
SYSTEM_PYTHON = "/usr/bin/python3"  # the one that has the distribution's bindings


class Desktop:
    def __init__(self, home):
        self.home, self._programs = home, []
        self.environment = {"PATH": "/usr/bin:/bin", "HOME": str(home), "LANG": "C.UTF-8", "NO_AT_BRIDGE": "1"}
        self.environment |= {"THERAPIST_HOME": str(home / "therapist"), "THERAPIST_CACHE": str(cache_folder())}
        self.environment |= {"XDG_RUNTIME_DIR": str(home), "GIO_USE_VFS": "local", "GSETTINGS_BACKEND": "memory"}

    @staticmethod
    def require(*programs, code):
        if missing := [name for name in (*programs, SYSTEM_PYTHON) if not shutil.which(name)]:
            pytest.skip(f"{missing[0]} is not installed")
        if subprocess.run([SYSTEM_PYTHON, "-c", code], capture_output=True).returncode:
            pytest.skip(f"{SYSTEM_PYTHON} cannot run: {code}")

    def run(self, *command, check=True):
        done = subprocess.run(command, env=self.environment, capture_output=True, text=True, timeout=PATIENCE)
        assert not (check and done.returncode), done.stderr
        return done.stdout.strip()

    def start(self, *command):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True, "bufsize": 1}
        self._programs.append(subprocess.Popen(command, env=self.environment, start_new_session=True, **pipes))
        return self._programs[-1]

    def script(self, name, *arguments):
        """Starts a script of this folder, and gives a function that sends it a line and reads the answer."""
        program = self.start(SYSTEM_PYTHON, Path(__file__).with_name(name), *arguments)

        def ask(*words):
            program.stdin.write(json.dumps(words) + "\n")
            return json.loads(program.stdout.readline())

        return ask

    def open_display(self):
        server = self.start("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "900x600x24")
        self.environment["DISPLAY"] = ":" + server.stdout.readline().strip()

    def open_bus(self):
        bus = self.start("dbus-daemon", "--session", "--nofork", "--print-address")
        self.environment["DBUS_SESSION_BUS_ADDRESS"] = bus.stdout.readline().strip()

    def form(self, *arguments):
        return Form(self, f"Therapist form {len(self._programs)}", *arguments)

    def workers(self, command=b"therapist.hosts.worker"):
        """The process numbers of this desktop's checkers, or of those with this in their command line."""
        found = []
        for process in Path("/proc").glob("[0-9]*"):
            with suppress(OSError):
                ours = os.getsid(int(process.name)) in [program.pid for program in self._programs]
                if ours and command in (process / "cmdline").read_bytes():
                    found.append(int(process.name))
        return found

    @staticmethod
    def until(look, wanted=True):
        deadline = time.monotonic() + PATIENCE
        while (seen := look()) != wanted and time.monotonic() < deadline:
            time.sleep(0.05)
        assert seen == wanted

    def close(self):
        for program in reversed(self._programs):
            with suppress(ProcessLookupError):
                os.killpg(program.pid, signal.SIGTERM)
            with suppress(subprocess.TimeoutExpired):
                program.communicate(timeout=10)
            with suppress(ProcessLookupError):
                os.killpg(program.pid, signal.SIGKILL)


class Form:
    """A GTK window to type into."""

    def __init__(self, desktop, title, *arguments):
        self.desktop, self._title, self.ask = desktop, title, desktop.script("gtk_form.py", title, *arguments)
        self.ask("look")
        self.raise_window()

    def raise_window(self):
        self.desktop.run("xdotool", "search", "--sync", "--onlyvisible", "--name", self._title, "windowfocus", "--sync")

    def type(self, text):
        self.desktop.run("xdotool", "type", text)

    def press(self, *keys):
        self.desktop.run("xdotool", "key", *keys)

    def shows(self, **wanted):
        self.desktop.until(lambda: {name: seen for name, seen in self.ask("look").items() if name in wanted}, wanted)

    def offers(self, first):
        self.desktop.until(lambda: self.ask("look")["candidates"][:1], [first])

    def await_hangul(self, prompt=lambda: None):
        """Type until an input method that is starting composes."""

        def composes():
            prompt()
            self.press("r")
            return self.ask("look")["preedit"].startswith("ㄱ")

        self.desktop.until(composes)
        self.type(" .")
        self.desktop.until(lambda: self.ask("look")["text"].endswith(" ."))

    def types_hangul_on(self, layout):
        self.ask("clear", "text")
        self.desktop.run("setxkbmap", layout)
        try:
            self.press("25", "45", "38", "shift+27", "45", "59", "65")  # X's codes of QWERTY's w k a R k , space
            self.shows(text="잠까, ")
        finally:
            self.desktop.run("setxkbmap", "us")


@pytest.fixture(scope="module")
def desktop():
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:  # short enough for a socket's path
        desktop = Desktop(Path(home))
        yield desktop
        desktop.close()


@pytest.fixture
def form(running):
    """The form of a module's running input method, emptied."""
    running.ask("clear", "password", "other", "text")
    return running
