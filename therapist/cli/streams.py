"""Makes the standard streams behave alike on every system, before any command uses them."""

import errno
import io
import os
import stat
import sys
from typing import Any, TextIO


def prepare_streams() -> None:
    """Hangul must not fail on a stream that Python opened in ASCII or a Western code page, or that is closed."""
    sys.stdout, sys.stderr = (stream or open(os.devnull, "w") for stream in (sys.stdout, sys.stderr))  # noqa: SIM115
    if sys.platform == "win32":
        _take_over_pipes()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            keep = stream.isatty() and stream.encoding != "ascii"
            stream.reconfigure(encoding=None if keep else "utf-8", errors="backslashreplace")
    if sys.platform == "win32" and (sys.stdout.isatty() or sys.stderr.isatty()):
        from colorama import just_fix_windows_console

        just_fix_windows_console()  # which would otherwise show the codes of colours as text


def drop_output() -> None:
    """Python flushes standard output again on leaving, and would report the same failure."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


class _WindowsPipe(io.FileIO):
    def seekable(self) -> bool:
        """Windows lets a seek in a pipe succeed, though what was read is gone."""
        return False

    def write(self, data: Any, /) -> int:
        try:
            return super().write(data)
        except OSError as error:
            if error.errno == errno.EINVAL:  # what Windows says when the reader has left
                raise BrokenPipeError(errno.EPIPE, os.strerror(errno.EPIPE)) from error
            raise


def _take_over_pipes() -> None:
    if _is_own_pipe(sys.stdout, sys.__stdout__):
        sys.stdout.flush()
        pipe = _WindowsPipe(sys.stdout.fileno(), "w", closefd=False)
        sys.stdout = io.TextIOWrapper(io.BufferedWriter(pipe), "utf-8")
    if _is_own_pipe(sys.stdin, sys.__stdin__):
        # While one thread waits on a pipe, another that so much as looks at it waits too, and some libraries look at
        # standard input as they load. So the language server, say, listens on a handle that only it knows.
        pipe = _WindowsPipe(os.dup(sys.stdin.fileno()))
        with open(os.devnull, "rb") as nothing:
            os.dup2(nothing.fileno(), sys.stdin.fileno())
        sys.stdin = io.TextIOWrapper(io.BufferedReader(pipe), sys.stdin.encoding, sys.stdin.errors)


def _is_own_pipe(stream: TextIO | None, original: object) -> bool:
    """A stream that a calling program has put in place is left to it."""
    return stream is not None and stream is original and stat.S_ISFIFO(os.fstat(stream.fileno()).st_mode)
