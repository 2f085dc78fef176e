"""Which of thousands of rules may match a text. Start at `Index.possible`."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, chain

from therapist.contracts.rules import Rule
from therapist.rules.conditions import Condition
from therapist.rules.notation import REMEMBERED, Grammar
from therapist.rules.passage import Passage, single_spaced
from therapist.rules.patterns import WORDS, Pattern

DIGIT = re.compile(r"\d")


@dataclass(eq=False, slots=True)
class Entry:
    order: int
    rule: Rule
    pattern: Pattern
    conditions: Mapping[str, Condition]  # by column


class Index:
    """Entries by their patterns' clues. Each word is looked up once, however often it recurs."""

    def __init__(self, entries: Iterable[Entry], grammar: Grammar) -> None:
        self._grammar = grammar
        self._by_clue: dict[str, list[Entry]] = {}
        for entry in entries:
            for clue in entry.pattern.clues:
                self._by_clue.setdefault(clue, []).append(entry)
        self._by_end: dict[tuple[str, ...], list[str]] = {}  # clues inside a word, by their last three units
        for clue in self._by_clue:
            if clue[:1] != " ":
                self._by_end.setdefault(tuple(clue[-3:]), []).append(clue)
        self._ends = frozenset(self._by_end)
        self._entries_at = lru_cache(REMEMBERED)(self._look_up)
        self.covering = lru_cache(REMEMBERED)(self._covering)

    def possible(self, units: str) -> list[Entry]:
        clued = dict.fromkeys(chain.from_iterable(map(self._entries_at, units.split())))
        units, digit = single_spaced(units), DIGIT.search(units)
        return [
            entry
            for entry in clued
            if (pattern := entry.pattern).needles[0] in units
            and (digit or not pattern.has_number)
            and all(map(units.__contains__, pattern.needles))
        ]

    def _covering(self, before: str, words: str) -> list[Entry]:
        """Those that have the letters of exactly these words. An ending needs the character before them: 3에."""
        if not (entries := self.possible(self._grammar.units(words))):
            return entries
        passage, span = Passage(before + words, self._grammar), (len(before), len(before + words))
        return [each for each in entries if each.pattern.sites(passage, span)]

    def _look_up(self, chunk: str) -> list[Entry]:
        """Of what stands between two spaces."""
        words = [f" {word} " for word in ((chunk,) if chunk.isalpha() else WORDS.findall(chunk))]
        clues = list(chain.from_iterable(map(accumulate, words)))
        if self._ends:
            text = words[0] if chunk.isalpha() else "".join([*words, chunk])
            second, third = text[1:], text[2:]
            runs = chain([()], zip(text), zip(text, second, strict=False), zip(text, second, third, strict=False))
            for end in sorted(self._ends.intersection(runs)):
                clues += filter(text.__contains__, self._by_end[end])
        return list(chain.from_iterable(filter(None, map(self._by_clue.get, clues))))
