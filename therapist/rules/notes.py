"""A rule's reason, with the words that it is about."""

import re
from collections.abc import Callable

PLACEHOLDER = re.compile(r"\{(typed|intended)\}(['\"’”」』]*)(\w+/\w+)?")
BRACED = re.compile(r"\{(\w*)\}")

Agree = Callable[[str, str], str]  # a word and the choice written after it, such as 이/가: the form that agrees


def filled(note: str, typed: str, intended: str, agree: Agree) -> str:
    def fill(found: re.Match[str]) -> str:
        word, choice = typed if found[1] == "typed" else intended, found[3] or ""
        return word + found[2] + (agree(word, choice) if choice else choice)

    return PLACEHOLDER.sub(fill, note) if "{" in note else note


def strange_placeholders(note: str) -> list[str]:
    return [name for name in BRACED.findall(note) if name not in ("typed", "intended")]
