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

    def workers(self):
        """The process numbers of this desktop's checkers."""
        found = []
        for process in Path("/proc").glob("[0-9]*"):
            with suppress(OSError):
                ours = os.getsid(int(process.name)) in [program.pid for program in self._programs]
                if ours and b"therapist.hosts.worker" in (process / "cmdline").read_bytes():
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


@pytest.fixture(scope="module")
def desktop():
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:  # short enough for a socket's path
        desktop = Desktop(Path(home))
        yield desktop
        desktop.close()
