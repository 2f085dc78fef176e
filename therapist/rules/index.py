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
FEW = 100  # parts of words, up to which it is quicker to look for each


@dataclass(eq=False, slots=True)
class Entry:
    order: int
    rule: Rule
    pattern: Pattern
    conditions: Mapping[str, Condition]  # by column
    gate: Condition | None = None  # one of them that the token beside the match nearly always settles

    def __post_init__(self) -> None:
        sides = (("left", self.pattern.is_ending), ("right", self.pattern.is_beginning)) if self.conditions else ()
        for column, inside in sides:
            if (condition := self.conditions.get(column)) and condition.wants_neighbour and not inside:
                self.gate = self.gate or condition


class Index:
    """Entries by their patterns' clues."""

    def __init__(self, entries: Iterable[Entry], grammar: Grammar) -> None:
        self._grammar = grammar
        self._words: dict[str, list[Entry]] = {}
        self._beginnings: dict[str, list[Entry]] = {}
        self._parts: dict[str, list[Entry]] = {}  # endings, with their space, and letters that may stand anywhere
        self._signs: dict[str, list[Entry]] = {}
        for entry in entries:
            for clue in entry.pattern.clues:
                if clue[:1] == " ":
                    table, clue = self._words if clue[-1] == " " else self._beginnings, clue.strip()
                else:
                    table = self._parts if WORDS.fullmatch(clue.rstrip()) else self._signs
                table.setdefault(clue, []).append(entry)
        self._few = [part for part in self._parts if len(part) < 3 or len(self._parts) <= FEW]
        self._by_end: dict[tuple[str, ...], list[str]] = {}  # the other parts, by their last three units
        for part in sorted(self._parts.keys() - self._few):
            self._by_end.setdefault(tuple(part[-3:]), []).append(part)
        self._beginning = lru_cache(REMEMBERED)(self._by_beginning)
        self.covering = lru_cache(REMEMBERED)(self._covering)

    def possible(self, units: str) -> list[Entry]:
        units, digit = single_spaced(units), DIGIT.search(units)
        return [
            entry
            for entry in dict.fromkeys(chain.from_iterable(filter(None, self._clued(units))))
            if (pattern := entry.pattern).needles[0] in units
            and (digit or not pattern.has_number)
            and all(map(units.__contains__, pattern.needles))
        ]

    def _clued(self, units: str) -> Iterable[list[Entry] | None]:
        """This runs for every sentence, so it leaves its loops to the built-in functions."""
        words = WORDS.findall(units)
        text = " ".join(words) + " "
        ends = filter(None, map(self._by_end.get, zip(text, text[1:], text[2:], strict=False))) if self._by_end else ()
        return chain(
            map(self._words.get, words),
            map(self._beginning, words) if self._beginnings else (),
            map(self._parts.get, filter(text.__contains__, chain(self._few, *ends))),
            map(self._signs.get, filter(units.__contains__, self._signs)),
        )

    def _by_beginning(self, word: str) -> list[Entry]:
        return list(chain.from_iterable(filter(None, map(self._beginnings.get, accumulate(word)))))

    def _covering(self, before: str, words: str) -> list[Entry]:
        """Those that have the letters of exactly these words. An ending needs the character before them: 3에."""
        if not (entries := self.possible(self._grammar.units(words))):
            return entries
        passage, span = Passage(before + words, self._grammar), (len(before), len(before + words))
        return [each for each in entries if each.pattern.sites(passage, span)]
