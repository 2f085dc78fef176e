# cython: boundscheck=True, wraparound=True
"""Which of thousands of rules may match a text. Start at `Index.possible`."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache

from therapist.contracts.rules import Rule
from therapist.rules.conditions import Condition
from therapist.rules.notation import REMEMBERED, Grammar
from therapist.rules.passage import Passage, single_spaced
from therapist.rules.patterns import WORDS, Pattern

DIGIT = re.compile(r"\d")
START = 3  # units by which a part of a word is found


def _words(units: str) -> list[str]:
    """What `WORDS` finds. It is asked only about what is no plain word."""
    words: list[str] = []
    for piece in units.split(" "):
        if piece.isalpha():
            words.append(piece)
        else:
            words += WORDS.findall(piece)
    return words


class Entry:
    def __init__(self, order: int, rule: Rule, pattern: Pattern, conditions: Mapping[str, Condition]) -> None:
        """`conditions` are by column."""
        self.order, self.rule, self.pattern, self.conditions = order, rule, pattern, conditions
        self.gate: Condition | None = None  # one of them that the token beside the match nearly always settles
        self.needles: list[str] | None = None
        self.has_number, self.doubles = pattern.has_number, False
        for column, inside in (("left", pattern.is_ending), ("right", pattern.is_beginning)) if conditions else ():
            if (condition := conditions.get(column)) and condition.wants_neighbour and not inside:
                self.gate = self.gate or condition

    def may_be_in(self, units: str, digit: bool, doubled: bool) -> bool:
        if self.needles is None:
            self.doubles, self.needles = self.pattern.doubles, self.pattern.needles
        for needle in self.needles:
            if needle not in units:
                return False
        return (digit or not self.has_number) and (doubled or not self.doubles)


class Index:
    """Entries by their patterns' clues. What a word is a clue to is worked out once."""

    def __init__(self, clues: "Clues", entries: Iterable[Entry], grammar: Grammar) -> None:
        self.clues, self.entries, self.grammar = clues, set(entries), grammar
        self.by_word: dict[str, list[Entry]] = {}
        self.by_sign = [(sign, own) for sign, some in clues.signs.items() if (own := self.own(some))]
        self.covering = lru_cache(REMEMBERED)(self._covering)

    def own(self, entries: list[Entry]) -> list[Entry]:
        return [entry for entry in entries if entry in self.entries]

    def possible(self, units: str) -> list[Entry]:
        units, last, doubled = single_spaced(units), "", False
        clued: dict[Entry, None] = {}
        for word in _words(units):
            last, doubled = word, doubled or word == last
            entries = self.by_word.get(word)
            if entries is None:
                if len(self.by_word) >= REMEMBERED:
                    self.by_word.clear()
                entries = self.by_word[word] = self.own(self.clues.of(word))
            for entry in entries:
                clued[entry] = None
        for sign, entries in self.by_sign:
            if sign in units:
                for entry in entries:
                    clued[entry] = None
        digit = DIGIT.search(units) is not None
        return [entry for entry in clued if entry.may_be_in(units, digit, doubled)]

    def _covering(self, before: str, words: str) -> list[Entry]:
        """Those that have the letters of exactly these words. An ending needs the character before them: 3에."""
        if not (entries := self.possible(self.grammar.units(words))):
            return entries
        passage, span = Passage(before + words, self.grammar), (len(before), len(before + words))
        return [each for each in entries if each.pattern.sites(passage, span)]


class Clues:
    """All of a language's entries, by the words, the parts of words and the signs that they need."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self.words: dict[str, list[Entry]] = {}
        self.beginnings: dict[str, list[Entry]] = {}
        self.parts: dict[str, list[Entry]] = {}  # endings, with their space, and letters that may stand anywhere
        self.signs: dict[str, list[Entry]] = {}
        for entry in entries:
            for clue in entry.pattern.clues:
                if clue[:1] == " ":
                    table, clue = self.words if clue[-1] == " " else self.beginnings, clue.strip()
                else:
                    table = self.parts if WORDS.fullmatch(clue.rstrip()) else self.signs
                table.setdefault(clue, []).append(entry)
        self.by_start: dict[str, list[str]] = {}  # the parts, by their first units
        for part in self.parts:
            self.by_start.setdefault(part[:START], []).append(part)

    def of(self, word: str) -> list[Entry]:
        entries, closed = list(self.words.get(word, ())), word + " "
        for at in range(len(word)):
            if self.beginnings:
                entries += self.beginnings.get(word[: at + 1], ())
            for end in range(at + 1, min(at + START, len(closed)) + 1):
                for part in self.by_start.get(closed[at:end], ()):
                    if closed.startswith(part, at):
                        entries += self.parts[part]
        return entries
