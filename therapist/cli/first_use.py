"""While the caches are being built: says so, and has a second process build those of the other languages."""

import os
import pickle
import re
import subprocess
import sys
import threading
import time
from argparse import Namespace
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

from therapist import Settings
from therapist.api.files import watching_builds
from therapist.cli.options import settings_from
from therapist.cli.terminal import complain

PATIENCE = 2.0  # seconds of building that need no word
NOTICE = "preparing the dictionaries; this happens only on first use"
HELPED = ("check", "fix", "open", "serve")  # these may meet any of the languages
SILENT = ("pipe", "lsp", "session")  # their hosts may read standard error as part of the protocol


@contextmanager
def first_use(command: str, args: Namespace) -> Iterator[None]:
    spent, told, helped = 0.0, command in SILENT or sys.stderr.isatty(), command not in HELPED  # a terminal has bars

    def tell() -> None:
        nonlocal told
        if not told:
            told = True
            complain(NOTICE)

    @contextmanager
    def building(name: str) -> Iterator[None]:
        nonlocal spent, helped
        if not helped:
            helped = True
            stack.enter_context(_helper(settings_from(args), name))
        start, timer = time.monotonic(), threading.Timer(PATIENCE - spent, tell)
        timer.daemon = True
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            spent += time.monotonic() - start

    with ExitStack() as stack, watching_builds(building):
        yield


@contextmanager
def _helper(settings: Settings, name: str) -> Iterator[None]:
    """It only saves time: whichever process comes to a cached file first builds it, and the other waits."""
    process = None
    if (os.cpu_count() or 1) > 1 and len(settings.lang) != 1:
        with suppress(OSError):
            # -P, since the folder that is being checked is no place to import from.
            command = [sys.executable, "-P", "-m", __name__]
            process = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
            )
            assert process.stdin
            with process.stdin:
                pickle.dump((settings, name), process.stdin)
    try:
        yield
    finally:
        if process:
            process.kill()  # files of the cache are written in one step
            process.wait()


def _help() -> None:
    from therapist import Therapist

    settings, begun = pickle.load(sys.stdin.buffer)
    therapist = Therapist(settings=settings)
    for code in therapist.codes:
        if not re.search(rf"(^|-){re.escape(code)}([-_]|$)", begun):  # such as ko-nouns or dictionary-en_US
            therapist.language(code).known("")  # builds all that is looked up or searched in


if __name__ == "__main__":
    _help()
