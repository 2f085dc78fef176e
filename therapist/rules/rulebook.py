"""A language's rules, indexed by the words that they begin with. Start at `Rulebook.matches`."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import chain
from typing import NamedTuple

from therapist.contracts.rules import Match, Rule
from therapist.rules.conditions import ITSELF, Condition, Place
from therapist.rules.notation import REMEMBERED, Grammar
from therapist.rules.notes import filled
from therapist.rules.passage import Passage
from therapist.rules.patterns import WORDS, Pattern, Site

ARROW = re.compile(r"\s(?:>|->|→)\s|→")
DIGIT = re.compile(r"\d")
SENTENCES = 8  # that are kept, since each is asked about word by word


class Entry(NamedTuple):
    order: int
    rule: Rule
    pattern: Pattern
    conditions: Mapping[str, Condition]  # by column


class Index:
    """Entries by some units that a text must hold for them to match."""

    def __init__(self, entries: Iterable[Entry], grammar: Grammar) -> None:
        self._grammar = grammar
        self._words: dict[str, list[Entry]] = {}
        self._beginnings: dict[str, list[Entry]] = {}
        self._anywhere: dict[str, list[Entry]] = {}
        for entry in entries:
            anchors = entry.pattern.anchors
            if all(anchor for anchor, _ in anchors):
                for anchor, whole in anchors:
                    (self._words if whole else self._beginnings).setdefault(anchor, []).append(entry)
            else:
                for clue in entry.pattern.clues():
                    self._anywhere.setdefault(clue, []).append(entry)
        self._lengths = sorted(set(map(len, self._beginnings)))
        self._entries_at = lru_cache(REMEMBERED)(self._look_up)
        self.covering = lru_cache(REMEMBERED)(self._covering)

    def possible(self, units: str) -> list[Entry]:
        anchored = chain.from_iterable(map(self._entries_at, set(units.split())))
        loose = [entry for needle, entries in self._anywhere.items() if needle in units for entry in entries]
        digit = DIGIT.search(units)
        entries = {id(each): each for each in chain(anchored, loose) if digit or not each.pattern.has_number}.values()
        return [entry for entry in entries if all(map(units.__contains__, entry.pattern.needles))]

    def _covering(self, before: str, words: str) -> list[Entry]:
        """Those that have the letters of exactly these words. An ending needs the character before them: 3에."""
        passage, span = Passage(before + words, self._grammar), (len(before), len(before + words))
        return [each for each in self.possible(self._grammar.units(words)) if any(each.pattern.sites(passage, span))]

    def _look_up(self, chunk: str) -> list[Entry]:
        entries: list[Entry] = []
        for word in WORDS.findall(chunk):
            entries += self._words.get(word, ())
            for length in self._lengths:
                if length > len(word):
                    break
                entries += self._beginnings.get(word[:length], ())
        return entries


class Rulebook:
    def __init__(self, entries: Sequence[Entry], grammar: Grammar, locale: str, ids: Collection[str]) -> None:
        self._grammar, self._locale = grammar, locale
        self.rules = {entry.rule.id: entry.rule for entry in entries}
        self.ids = ids  # all that `--off` takes, those that are off included
        self.skipped: set[str] = set()  # the ids of rules that name a tag, when nothing tags
        if not grammar.analyser.tagging:
            self.skipped = {e.rule.id for e in entries if any(each.needs_tags for each in e.conditions.values())}
        self._entries = [entry for entry in entries if entry.rule.id not in self.skipped]
        self._is_word = lru_cache(REMEMBERED)(self._is_or_becomes_word)
        self._passage = lru_cache(SENTENCES)(lambda text: Passage(text, grammar))

    def index(self, wanted: Callable[[Rule], bool]) -> Index:
        return Index((entry for entry in self._entries if wanted(entry.rule)), self._grammar)

    def matches(self, text: str, index: Index | None = None) -> list[Match]:
        """Every match in a line of NFC text, from left to right: of an index's rules, or of all.

        They may overlap. Of those that start together the longer comes first, and then the one whose row came later,
        as a user's does.
        """
        passage = self._passage(text)
        return self._found((index or self._all).possible(passage.units), passage)

    def matches_of(self, text: str, start: int, end: int, index: Index) -> list[Match]:
        """Those that cover exactly `text[start:end]`."""
        entries = index.covering(text[start - 1 : start], text[start:end])
        return self._found(entries, self._passage(text), (start, end)) if entries else []

    @cached_property
    def _all(self) -> Index:
        return Index(self._entries, self._grammar)

    @cached_property
    def _misspellings(self) -> Index:
        return self.index(lambda rule: rule.level == "error" and rule.typed.isalpha() and not (rule.left or rule.right))

    @cached_property
    def _collocations(self) -> Index:
        return self.index(lambda rule: rule.level == "error" and bool(rule.left or rule.right))

    def _is_undone(self, text: str, site: Site, rival: str) -> bool:
        """A context that settles a pair speaks for the typed word too: 생선을 조렸다 is not weighed against 졸였다."""
        start, typed = site.start, text[site.start : site.end]
        units, entries = self._grammar.units(typed), self._collocations.covering(text[start - 1 : start], rival)
        if not (entries := [entry for entry in entries if entry.pattern.may_give(units)]):
            return False
        changed = Passage(text[:start] + rival + text[site.end :], self._grammar)
        return any(match.intended == typed for match in self._found(entries, changed, (start, start + len(rival))))

    def _is_or_becomes_word(self, word: str) -> bool:
        """The stem before a misspelt ending may be misspelt too: 치룰께 is 치룰게, which is 치를게."""
        if self._grammar.known(word):
            return True
        return self._grammar.analyser.inflects and bool(self.matches_of(word, 0, len(word), self._misspellings))

    def _found(self, entries: Iterable[Entry], passage: Passage, span: tuple[int, int] | None = None) -> list[Match]:
        found: dict[tuple[int, int, int], Match] = {}
        for entry in entries:
            for match in self._matches(entry, passage, span):
                found.setdefault((match.start, -match.end, -entry.order), match)
        return [found[key] for key in sorted(found)]

    def _matches(self, entry: Entry, passage: Passage, span: tuple[int, int] | None) -> Iterator[Match]:
        rule, pattern = entry.rule, entry.pattern
        for site in pattern.sites(passage, span):
            # Tags and corrections may cost an analysis, so the conditions on words are asked first.
            if not self._allowed(entry, site, passage, tags=False):
                continue
            new = pattern.correct(site, passage, self._is_word)
            if not new or not self._allowed(entry, site, passage, tags=True):
                continue
            if rule.level != "weigh" or not self._is_undone(passage.text, site, new.text):
                note = rule.note_ko or rule.note if self._locale == "ko" else rule.note or rule.note_ko
                note = filled(note, new.typed, new.intended, self._grammar.analyser.agree)
                yield Match(site.start, site.end, passage.text[site.start : site.end], new.text, rule, note)

    def _allowed(self, entry: Entry, site: Site, passage: Passage, tags: bool) -> bool:
        for column, whole in entry.conditions.items():
            condition = whole if tags else whole.by_words
            if condition.needs_tags != tags or not (condition.wanted or condition.barred):
                continue
            if column == ITSELF:
                first, last = site.found.span()
                holds = condition.holds_of(passage, site.start, (passage.offset(first), passage.offset(last - 1) + 1))
            elif condition.whole_sentence:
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
