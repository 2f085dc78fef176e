# cython: boundscheck=True, wraparound=True
"""A language's rules, and where they match. Start at `Rulebook.matches`."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache, partial
from itertools import combinations

from therapist.contracts.rules import Match, Rule
from therapist.rules.conditions import ITSELF, Place
from therapist.rules.index import Clues, Entry, Index
from therapist.rules.notation import REMEMBERED, Grammar
from therapist.rules.notes import filled
from therapist.rules.passage import Passage
from therapist.rules.patterns import Site
from therapist.rules.precedence import Precedence

ARROW = re.compile(r"\s(?:>|->|→)\s|→")
SENTENCES = 8  # that are kept, since each is asked about word by word
CONTEXT = 40  # characters on each side of a correction that the rules read again

Span = tuple[int, int]


class Rulebook:
    def __init__(
        self, entries: Sequence[Entry], grammar: Grammar, locale: str, ids: Collection[str], precedence: Precedence
    ) -> None:
        self._grammar, self._locale, self.precedence = grammar, locale, precedence
        self.rules = {entry.rule.id: entry.rule for entry in entries}
        self.ids = ids  # all that `--off` takes, those that are off included
        self.skipped: set[str] = set()  # the ids of rules that name a tag, when nothing tags
        if not grammar.analyser.tagging:
            self.skipped = {e.rule.id for e in entries if any(each.needs_tags for each in e.conditions.values())}
        self._entries = [entry for entry in entries if entry.rule.id not in self.skipped]
        self._is_word = lru_cache(REMEMBERED)(self._is_or_becomes_word)
        self._filled = lru_cache(REMEMBERED)(partial(filled, agree=grammar.analyser.agree))
        self._undoing = lru_cache(REMEMBERED)(self._may_undo)
        self._passage = lru_cache(SENTENCES)(lambda text: Passage(text, grammar))

    def index(self, wanted: Callable[[Rule], bool]) -> Index:
        return Index(self._clues, [entry for entry in self._entries if wanted(entry.rule)], self._grammar)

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

    def matches_anywhere(self, words: str, index: Index) -> list[Match]:
        """What an index's rules make of exactly these words wherever their conditions hold."""
        if not (entries := index.covering("", words)):
            return []
        passage, found = Passage(words, self._grammar), []
        for entry in entries:
            for site in entry.pattern.sites(passage, (0, len(words))):
                if new := entry.pattern.correct(site, passage, self._is_word):
                    note = self._note(entry.rule, new.typed, new.intended)
                    found.append((-entry.order, Match(0, len(words), words, new.text, entry.rule, note)))
        return [match for _, match in sorted(found, key=lambda each: each[0])]

    def matches_after(self, text: str, start: int, end: int, new: str, index: Index) -> list[Match]:
        """Those that lie in `new`, once it stands for `text[start:end]`. Their offsets count from its start."""
        if not (entries := index.possible(self._grammar.units(new))):
            return []
        passage, at = self._changed(text, start, end, new)
        found = self._found(entries, passage, within=(at, at + len(new)))
        return [replace(match, start=match.start - at, end=match.end - at) for match in found]

    def _changed(self, text: str, start: int, end: int, new: str) -> tuple[Passage, int]:
        """A correction among its neighbours, and its offset there. The whole line for each would take square time."""
        first = text.rfind(" ", 0, start - CONTEXT) + 1 if start > CONTEXT else 0
        first = max(first, start - 2 * CONTEXT)
        last = cut if (cut := text.find(" ", end + CONTEXT, end + 2 * CONTEXT)) > 0 else end + 2 * CONTEXT
        return self._passage(text[first:start] + new + text[end:last]), start - first

    def inside(self, word: str) -> Iterator[Match]:
        """The misspellings that a longer word holds (알콜 in 알콜중독자): only hints, as no rule matches there."""
        for start, end in combinations(range(len(word) + 1), 2):
            rule = self._plain.get(word[start:end])
            if rule and 1 < end - start < len(word) and not self._grammar.known(rule.typed):
                match = Match(start, end, rule.typed, rule.intended, rule, self._note(rule, rule.typed, rule.intended))
                yield from self.precedence.standing(word, [match])

    def writes(self, word: str, text: str) -> bool:
        """Whether the word is standard: a form of one that a rule writes outright, or part of such a phrase."""
        if any(phrase in text for phrase in self._standard_phrases.get(word, ())):
            return True
        is_form = self._grammar.analyser.is_form
        return any(is_form(word, standard) for standard in self._standard.get(word[:2], ()))

    @cached_property
    def _standard(self) -> dict[str, list[str]]:
        """By their first two characters."""
        words: dict[str, list[str]] = {}
        for entry in self._entries:
            if entry.rule.level != "weigh" and entry.rule.intended.isalpha():
                words.setdefault(entry.rule.intended[:2], []).append(entry.rule.intended)
        return words

    @cached_property
    def _standard_phrases(self) -> dict[str, list[str]]:
        """By each of their words."""
        phrases: dict[str, list[str]] = {}
        for entry in self._entries:
            if entry.rule.level != "weigh" and " " in entry.rule.intended:
                for word in entry.rule.intended.split():
                    phrases.setdefault(word, []).append(entry.rule.intended)
        return phrases

    @cached_property
    def _plain(self) -> dict[str, Rule]:
        rules = (entry.rule for entry in self._entries if not entry.conditions)
        return {rule.typed: rule for rule in rules if rule.level != "style" and rule.intended.isalpha()}

    @cached_property
    def _all(self) -> Index:
        return Index(self._clues, self._entries, self._grammar)

    @cached_property
    def _clues(self) -> Clues:
        return Clues(self._entries)

    @cached_property
    def _misspellings(self) -> Index:
        return self.index(lambda rule: rule.level == "error" and rule.typed.isalpha() and not (rule.left or rule.right))

    @cached_property
    def _collocations(self) -> Index:
        return self.index(lambda rule: rule.level == "error" and bool(rule.left or rule.right))

    def _is_undone(self, text: str, site: Site, rival: str) -> bool:
        """A context that settles a pair speaks for the typed word too: 생선을 조렸다 is not weighed against 졸였다."""
        start, typed = site.start, text[site.start : site.end]
        if not (entries := self._undoing(text[start - 1 : start], rival, typed)):
            return False
        changed, at = self._changed(text, start, site.end, rival)
        return any(match.intended == typed for match in self._found(entries, changed, (at, at + len(rival))))

    def _may_undo(self, before: str, rival: str, typed: str) -> list[Entry]:
        units = self._grammar.units(typed)
        return [entry for entry in self._collocations.covering(before, rival) if entry.pattern.may_give(units)]

    def _is_or_becomes_word(self, word: str) -> bool:
        """The stem before a misspelt ending may be misspelt too: 치룰께 is 치룰게, which is 치를게."""
        if self._grammar.known(word):
            return True
        return self._grammar.analyser.inflects and bool(self.matches_of(word, 0, len(word), self._misspellings))

    def _found(
        self, entries: Iterable[Entry], passage: Passage, span: Span | None = None, within: Span | None = None
    ) -> list[Match]:
        found: dict[tuple[int, int, int], Match] = {}
        for entry in entries:
            gate = entry.gate
            for site in entry.pattern.sites(passage, span):
                if within and (site.start < within[0] or within[1] < site.end):
                    continue
                if gate and not gate.opens(passage.token(site.end if gate.forwards else site.start, gate.forwards)[0]):
                    continue
                # Tags and corrections may cost an analysis, so the conditions on words are asked first.
                if self._allowed(entry, site, passage, tags=False) and (match := self._match(entry, site, passage)):
                    found.setdefault((match.start, -match.end, -entry.order), match)
        return self.precedence.standing(passage.text, [found[key] for key in sorted(found)]) if found else []

    def _match(self, entry: Entry, site: Site, passage: Passage) -> Match | None:
        rule, new = entry.rule, entry.pattern.correct(site, passage, self._is_word)
        if not new or not self._allowed(entry, site, passage, tags=True):
            return None
        if rule.level == "weigh" and self._is_undone(passage.text, site, new.text):
            return None
        note = self._note(rule, new.typed, new.intended)
        return Match(site.start, site.end, passage.text[site.start : site.end], new.text, rule, note)

    def _note(self, rule: Rule, typed: str, intended: str) -> str:
        note = rule.note_ko or rule.note if self._locale == "ko" else rule.note or rule.note_ko
        return self._filled(note, typed, intended)

    def _allowed(self, entry: Entry, site: Site, passage: Passage, tags: bool) -> bool:
        for column, whole in entry.conditions.items():
            condition = whole if tags else whole.by_words
            if condition.needs_tags != tags or not (condition.wanted or condition.barred):
                continue
            if column == ITSELF:
                core = passage.offset(site.head), passage.offset(site.tail - 1) + 1
                holds = condition.holds_of(passage, site.start, core)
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
