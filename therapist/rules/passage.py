# cython: boundscheck=True, wraparound=True
"""The text that rules are matched against: its units, its words and signs, and where its sentences end."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Hashable, Sequence
from functools import cached_property
from itertools import accumulate
from typing import Any

from therapist.contracts.rules import Morpheme
from therapist.rules.notation import LETTER, NUMBER, Grammar

# Reads the same backwards, so that it also finds the token before a place.
TOKEN = re.compile(f"\\s*({LETTER}+(?:['’]{LETTER}+)*|{NUMBER}|\\S)")
# Where words inflect, an apostrophe is a quotation mark, which may stand before a particle: '꼴찌'라는.
UNQUOTED = re.compile(f"\\s*({LETTER}+|{NUMBER}|\\S)")
QUOTES = r"\s\"'“”‘’()\[\]「」『』*"
STOPS = ".!?…。"
EDGE = re.compile(f"[{QUOTES}]*(?:(?P<stop>[{STOPS}])|\\Z)")
END = re.compile(rf"(?! \.\w|\.[a-z]){EDGE.pattern}")  # the dots of .gitignore and plain.txt end nothing
WRAPPED = 50  # characters, from which a line without a stop may have been wrapped
COLUMN = re.compile(r"\s*\t|\s{3}")  # the gap between the columns of a plain table
LONG_WORD = re.compile(f"{LETTER}{{2,}}")
SENTENCE_END = re.compile(f"[{STOPS}][\"'”’)」』]*\\s")
SPACES = re.compile("  +")


def single_spaced(units: str) -> str:
    return SPACES.sub(" ", units) if "  " in units else units


class Passage:
    def __init__(self, text: str, grammar: Grammar) -> None:
        self.text, self._grammar = text, grammar
        self.units = grammar.units(text)
        self._token = UNQUOTED if grammar.analyser.inflects else TOKEN
        self._tokens: dict[tuple[int, bool], tuple[str, int]] = {}
        self.sites: dict[Hashable, Any] = {}  # kept for the patterns, since many rules have the same `typed`

    def offset(self, unit: int) -> int:
        """Of the character that holds a unit."""
        return unit if len(self.units) == len(self.text) else bisect_right(self._starts, unit) - 1

    def unit(self, offset: int) -> int:
        """The first of a character's units."""
        return offset if len(self.units) == len(self.text) else self._starts[offset]

    def between_characters(self, unit: int) -> bool:
        return len(self.units) == len(self.text) or self._starts[self.offset(unit)] == unit

    def characters(self, first: int, last: int) -> tuple[int, int] | None:
        """The offsets of some units, if they are whole characters."""
        if len(self.units) == len(self.text):
            return first, last
        starts = self._starts
        start, end = bisect_right(starts, first) - 1, bisect_right(starts, last) - 1
        return (start, end) if starts[start] == first and starts[end] == last else None

    def written(self, start: int, end: int) -> str:
        """The text of some units, as it was typed if they are whole characters."""
        if place := self.characters(start, end):
            return self.text[place[0] : place[1]]
        return self._grammar.script.compose(self.units[start:end])

    def token(self, at: int, forwards: bool) -> tuple[str, int]:
        """The next word, number or sign on one side of an offset, and the offset beyond it. Empty if there is none."""
        if not (token := self._tokens.get((at, forwards))):
            token = self._tokens[at, forwards] = self._read_token(at, forwards)
        return token

    def _read_token(self, at: int, forwards: bool) -> tuple[str, int]:
        if forwards:
            found = self._token.match(self.text, at)
            return (found[1], found.end()) if found else ("", at)
        found = self._token.match(self._reversed, len(self.text) - at)
        return (found[1][::-1], len(self.text) - found.end()) if found else ("", at)

    def at_edge(self, at: int, forwards: bool) -> bool:
        found = END.match(self.text, at) if forwards else EDGE.match(self._reversed, len(self.text) - at)
        return bool(found and (found["stop"] or not self._runs_on(forwards)))

    def _runs_on(self, forwards: bool) -> bool:
        """Whether the sentence seems to go on beyond this end of a wrapped line. Only a script with capitals tells."""
        line = self.text.strip()
        if len(self.text) < WRAPPED or not line or line.islower():
            return False
        return line[-1 if forwards else 0].islower()

    def at_column(self, at: int, forwards: bool) -> bool:
        gap = COLUMN.match(self.text, at) if forwards else COLUMN.match(self._reversed, len(self.text) - at)
        return bool(gap) and not self.at_edge(at, forwards)

    def has_name(self, start: int, end: int) -> bool:
        """Whether the words there are quoted alone, or have a capital that the sentence does not explain."""
        text = self.text
        if text[start - 1 : start] + text[end : end + 1] in ('""', "“”", "''", "‘’"):
            return True
        for word in () if text.isupper() else LONG_WORD.finditer(text, start, end):
            if word[0][1:] != word[0][1:].lower():
                return True
            before, after = self.token(word.start(), False)[0], self.token(word.end(), True)[0]
            if word[0][0].isupper() and (before.isalpha() or after.istitle() and after[1:].isalpha()):
                return True
        return False

    def sentence(self, at: int) -> tuple[int, int]:
        ends = self._sentence_ends
        place = bisect_left(ends, at + 1, 1, len(ends) - 1)
        return ends[place - 1], ends[place]

    @cached_property
    def tokens(self) -> set[str]:
        return set(self._token.findall(self.text))

    @cached_property
    def morphemes(self) -> Sequence[Morpheme]:
        return self._grammar.analyser.morphemes(self.text)

    @cached_property
    def _starts(self) -> list[int]:
        return list(accumulate(map(self._grammar.width, self.text), initial=0))

    @cached_property
    def _reversed(self) -> str:
        return self.text[::-1]

    @cached_property
    def _sentence_ends(self) -> list[int]:
        return [0, *(end.end() for end in SENTENCE_END.finditer(self.text)), len(self.text)]
