"""Keeps a failure in the checker from reaching the editor that called it."""

import sys
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING, ParamSpec, TypeVar

from therapist import Finding, TherapistError

if TYPE_CHECKING:
    from therapist import Therapist

P = ParamSpec("P")
T = TypeVar("T")


def describe(error: Exception) -> str:
    return str(error) if isinstance(error, TherapistError) else f"{type(error).__name__}: {error}"


def _print(message: str) -> None:
    print(f"therapist: {message}", file=sys.stderr, flush=True)


class Guard:
    """Calls the checker. Each failure is reported once, since an editor repeats its call on every keystroke."""

    def __init__(self, report: Callable[[str], object] = _print) -> None:
        self.report = lru_cache(maxsize=256)(report)

    def call(self, function: Callable[P, T], *arguments: P.args, **keywords: P.kwargs) -> T | None:
        try:
            return function(*arguments, **keywords)
        except Exception as error:
            self.report(describe(error))
            return None

    def check(self, therapist: "Therapist", text: str) -> list[Finding]:
        """The findings of every line that can be checked."""
        findings = self.call(therapist.check, text)
        if findings is not None or "\n" not in text:
            return findings or []
        findings, offset = [], 0
        for line in text.split("\n"):
            findings += [replace(f, start=f.start + offset, end=f.end + offset) for f in self.check(therapist, line)]
            offset += len(line) + 1
        return findings
