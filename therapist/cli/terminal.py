"""Colour, and keeping users' text from steering the terminal."""

import os
import re
import shutil
import sys
from typing import TextIO

STYLES = {"bold": 1, "dim": 2, "red": 31, "green": 32, "yellow": 33, "cyan": 36}
# Control characters, those that reorder a line, and the stand-ins for a file name's undecodable bytes.
CONTROL = re.compile("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: object, keep: str = "") -> str:
    """The text with each control character that is not in `keep` written as an escape, such as \\x1b."""
    return CONTROL.sub(lambda found: found[0] if found[0] in keep else ascii(found[0])[1:-1], str(text))


def styled(text: object, style: str, stream: TextIO | None = None) -> str:
    """Printable text, in colour if the stream (by default standard output) is a terminal and NO_COLOR is not set."""
    plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb" or not (stream or sys.stdout).isatty()
    return printable(text) if plain else f"\x1b[{STYLES[style]}m{printable(text)}\x1b[0m"


def complain(message: object) -> None:
    clear_progress(sys.stderr)
    lines = printable(message, keep="\n").replace("\n", "\n  ")  # a line end in a file's name forges no message
    print("therapist:", lines, file=sys.stderr)


def clear_progress(stream: TextIO | None = None) -> None:
    """Wipe any progress bar before printing to a stream. The bar draws itself again at its next step."""
    if "tqdm" in sys.modules and sys.stderr.isatty() and (stream or sys.stdout).isatty():
        print("\r" + " " * (shutil.get_terminal_size().columns - 1), end="\r", file=sys.stderr, flush=True)
