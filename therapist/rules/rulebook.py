"""A language's rules, indexed by the words that they begin with. Start at `Rulebook.matches`."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from therapist.contracts.rules import Match, Rule
from therapist.rules.conditions import Condition, Place
from therapist.rules.notation import REMEMBERED, Grammar
from therapist.rules.notes import Agree, filled
from therapist.rules.passage import Passage
from therapist.rules.patterns import WORDS, Pattern, Site

ARROW = re.compile(r"\s(?:>|->|→)\s|→")


class Entry(NamedTuple):
    order: int
    rule: Rule
    pattern: Pattern
    conditions: Mapping[str, Condition]  # by column


class Rulebook:
    def __init__(self, entries: Sequence[Entry], grammar: Grammar, locale: str, agree: Agree | None) -> None:
        self._grammar, self._locale, self._agree = grammar, locale, agree
        self.rules = {entry.rule.id: entry.rule for entry in entries}
        self.skipped: set[str] = set()  # the ids of rules that name a tag, when nothing tags
        self._words: dict[str, list[Entry]] = {}
        self._beginnings: dict[str, list[Entry]] = {}
        self._anywhere: dict[str, list[Entry]] = {}  # by some units that the text must hold
        for entry in entries:
            if not grammar.analyser.tagging and any(each.needs_tags for each in entry.conditions.values()):
                self.skipped.add(entry.rule.id)
                continue
            anchor, whole = entry.pattern.anchor()
            index = self._words if whole else self._beginnings if anchor else self._anywhere
            index.setdefault(anchor or entry.pattern.needles[0], []).append(entry)
        self._lengths = sorted(set(map(len, self._beginnings)))
        self._entries_at = lru_cache(REMEMBERED)(self._look_up)

    def matches(self, text: str) -> list[Match]:
        """Every match in a line of NFC text, from left to right.

        They may overlap. Of those that start together the longer comes first, and then the one whose row came later,
        as a user's does.
        """
        passage = Passage(text, self._grammar)
        units = passage.units
        anchored = chain.from_iterable(map(self._entries_at, set(units.split())))
        loose = [entry for needle, entries in self._anywhere.items() if needle in units for entry in entries]
        found: dict[tuple[int, int, int], Match] = {}
        for entry in {id(entry): entry for entry in chain(anchored, loose)}.values():
            if all(map(units.__contains__, entry.pattern.needles)):
                for match in self._matches(entry, passage):
                    found.setdefault((match.start, -match.end, -entry.order), match)
        return [found[key] for key in sorted(found)]

    def _look_up(self, chunk: str) -> list[Entry]:
        entries: list[Entry] = []
        for word in WORDS.findall(chunk):
            entries += self._words.get(word, ())
            for length in self._lengths:
                if length > len(word):
                    break
                entries += self._beginnings.get(word[:length], ())
        return entries

    def _matches(self, entry: Entry, passage: Passage) -> Iterator[Match]:
        rule, pattern = entry.rule, entry.pattern
        for site in pattern.sites(passage):
            # Tags and corrections may cost an analysis, so the conditions on words are asked first.
            if not self._allowed(entry, site, passage, tags=False) or not (new := pattern.correct(site, passage)):
                continue
            if self._allowed(entry, site, passage, tags=True):
                note = rule.note_ko or rule.note if self._locale == "ko" else rule.note or rule.note_ko
                note = filled(note, new.typed, new.intended, self._agree)
                yield Match(site.start, site.end, passage.text[site.start : site.end], new.text, rule, note)

    def _allowed(self, entry: Entry, site: Site, passage: Passage, tags: bool) -> bool:
        for column, condition in entry.conditions.items():
            if condition.needs_tags != tags:
                continue
            if column == "word":
                first, last = site.found.span()
                holds = condition.holds_of(passage, site.start, (passage.offset(first), passage.offset(last - 1) + 1))
            elif column == "unless":
                holds = condition.holds(passage, Place(passage.sentence(site.start)[0]))
            else:
                beside = entry.pattern.left_of if column == "left" else entry.pattern.right_of
                holds = condition.holds(passage, beside(site, passage))
            if not holds:
                return False
        return True


def examples(cell: str) -> list[tuple[str, str]]:
    """The sentences of `flags` or `keeps`, each with its correction if it has one."""
    pairs = [[*ARROW.split(example, 1), ""] for example in cell.split(" | ") if example.strip()]
    return [(pair[0].strip(), pair[1].strip()) for pair in pairs]
