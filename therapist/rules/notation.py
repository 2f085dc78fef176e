"""What the cells of a rule have in common: words, classes in angle brackets, and the language that they are of."""

import difflib
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from therapist.contracts.faults import quoted
from therapist.contracts.rules import Analyser
from therapist.contracts.script import Script

LETTER = r"[^\W\d_]"
WORD = f"{LETTER}+(?:'{LETTER}+)*"
NUMBER = r"\d+(?:[.,]\d+)*"
OPEN_CLASSES = {"word": WORD, "number": rf"(?<!\d)(?<!\d[.,])(?>{NUMBER})"}
VARIABLE = re.compile(r"(<[^<>\d\s]+\d*>)")
REMEMBERED = 1 << 15  # words


class BadCell(Exception):
    """The cause and the remedy. Whoever reads the row adds its place."""

    def __init__(self, message: str, column: str = "") -> None:
        self.message, self.column = message, column


@dataclass(frozen=True)
class Grammar:
    """All that rules know of their language."""

    script: Script
    known: Callable[[str], bool]
    analyser: Analyser
    classes: Mapping[str, Sequence[str]]

    def units(self, text: str) -> str:
        """What is matched: without case, and with one kind of space."""
        return self.script.units(text).replace("İ", "i").lower().replace("ς", "σ").replace("\u00a0", " ")

    @cached_property
    def width(self) -> Callable[[str], int]:
        """Of a character, in units."""
        return lru_cache(REMEMBERED)(lambda character: len(self.script.units(character)))

    def members(self, variable: str) -> Sequence[str]:
        if (name := class_name(variable)) not in self.classes:
            remedy = nearest(name, [*self.classes, *OPEN_CLASSES]) or "add it to classes.tsv"
            raise BadCell(f"there is no class {quoted(name)}; {remedy}")
        return self.classes[name]

    def expression(self, piece: str) -> str:
        """A regular expression for the units of some letters, or of a class."""
        if not VARIABLE.fullmatch(piece):
            return re.escape(self.units(piece))
        if class_name(piece) in OPEN_CLASSES:
            return OPEN_CLASSES[class_name(piece)]
        members = sorted((self.units(each).replace("_", " ") for each in self.members(piece)), key=len, reverse=True)
        return f"(?:{'|'.join(map(re.escape, members))})"


def class_name(variable: str) -> str:
    return variable[1:-1].rstrip("0123456789").lower()


def pieces(text: str) -> list[str]:
    """Classes, and the letters between them."""
    parts = VARIABLE.split(text)
    if any("<" in part or ">" in part for part in parts[::2]):
        raise BadCell(f"{quoted(text)} has a stray bracket; write a class as <vowel>")
    return [part for part in parts if part]


def without_hyphens(text: str) -> tuple[bool, str, bool]:
    """Whether it ends a longer word, its letters, and whether it begins a longer word. A lone hyphen is a sign."""
    ends = len(text) > 1 and text[0] == "-" and text[1] not in " -"
    begins = len(text) > 1 and text[-1] == "-" and text[-2] not in " -"
    return ends, text[ends : len(text) - begins], begins


def nearest(name: str, names: Iterable[str]) -> str:
    meant = difflib.get_close_matches(name, list(names), 1, 0.75)
    return f"did you mean {meant[0]}?" if meant else ""
