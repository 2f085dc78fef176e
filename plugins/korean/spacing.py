"""Korean spacing, by articles 41 to 50 of the orthography. A correction changes only spaces.

The table of rules says what is right and what is permitted (spacing_rules.py). Kiwi's tags are often wrong on wrongly
spaced text, so fitted odds judge each doubtful gap (spacing_gaps.py). Start reading at `Spacing.recover`.
"""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from therapist.plugin import Edit, Language, Lattice, NumberTable, Proposal, Recovery, hookimpl, read_counts

from .constants import constants
from .spacing_gaps import REACH, Gap, Sentence
from .spacing_rules import Rule, Rules

KIND = "spacing"
USAGE, ODDS = "spacing_usage.counts.gz", "spacing_odds.counts.gz"
FIRST, SECOND = "1 ", "2 "  # the keys of the odds of each look begin so
LATIN_WORD = re.compile(r"[A-Za-z0-9]{1,40}\Z")
MOST_ODDS = 30.0  # a long clause's gaps add up, and the engine tells no odds apart that are much higher


class Change(NamedTuple):
    gap: Gap
    rule: Rule
    odds: float


@hookimpl
def therapist_recoveries(language: Language) -> Iterable[Recovery]:
    if language.code == "ko" and not language.settings.light:
        # After spelling, which passes over words that have a reading: an unknown word may be a typo instead.
        yield Recovery(KIND, Spacing(language).recover, order=45)


class Spacing:
    def __init__(self, language: Language) -> None:
        self._language = language
        self._rules = Rules(language)
        self._tuning = constants(language, KIND)
        self._terms = {row["term"] for row in language.tables.rows("terms", ("term",))}

    def recover(self, lattice: Lattice) -> None:
        if self._rules:
            for changes in _by_words(self._changes(lattice)):
                self._propose(lattice, changes)

    def _changes(self, lattice: Lattice) -> Iterator[Change]:
        tuning = self._tuning
        sentence = Sentence(lattice.text, self._language, self._rules, self._numbers(USAGE))
        for gap in sentence.doubts():
            evidence = sentence.first_look(gap)
            if self._odds(FIRST, evidence) > tuning["second look"] and not self._settled(lattice, gap):
                respaced, more = sentence.second_look(gap)
                odds = (self._odds(SECOND, evidence + more) + tuning["shift"]) * tuning["scale"]
                if (
                    respaced
                    and odds > -tuning["rival"]
                    and (rule := self._rules.reason(gap.spaced, respaced, gap.rule))
                ):
                    yield Change(gap, rule, odds)

    def _odds(self, look: str, evidence: list[str]) -> float:
        factor = self._numbers(ODDS)
        return math.log(math.prod([factor(look + each) or 1.0 for each in evidence]) or math.ulp(0))

    def _numbers(self, name: str) -> Callable[[str], float | None]:
        def load() -> NumberTable:
            path = self._language.file(name)
            return NumberTable(f"ko-{name.partition('.')[0]}", [path], lambda: read_counts(path))

        return self._language.shared(name, load).get

    def _settled(self, lattice: Lattice, gap: Gap) -> bool:
        """Whether the gap lies in a special form, a technical term (article 50) or one of the user's own words."""
        if lattice.protected(gap.start, gap.last):
            return True
        personal, text = self._language.vocabularies.personal, lattice.text
        starts = range(max(gap.first, gap.start - REACH), gap.start)
        ends = range(gap.end + 1, min(gap.last, gap.end + REACH) + 1)
        around = (text[start:end] for start in starts for end in ends)
        return not gap.spaced and (
            personal(text[gap.first : gap.last]) or any(word in self._terms or personal(word) for word in around)
        )

    def _propose(self, lattice: Lattice, changes: list[Change]) -> None:
        """The likely changes together and, as rivals, the same with one doubtful gap the other way."""
        if sum(change.odds > 0 for change in changes) > 1:
            # Each gap was judged alone, but one fault in a word makes another likelier (할수있다).
            changes = [c._replace(odds=c.odds + self._tuning["company"]) if c.odds > 0 else c for c in changes]
        changes = [c._replace(odds=min(c.odds, self._tuning["advice"])) if c.rule.advice else c for c in changes]
        if not (likely := [change for change in changes if change.odds > 0]):
            return
        start, end = changes[0].gap.first, max(change.gap.last for change in changes)
        if latin := LATIN_WORD.search(lattice.text, max(0, start - 40), start):
            start = start if lattice.protected(*latin.span()) or lattice.text[start] != " " else latin.start()
        doubtful = sorted((c for c in changes if c.odds < self._tuning["rival"]), key=lambda c: abs(c.odds))[:REACH]
        rivals = [[c for c in changes if (c.odds > 0) != (c is other)] for other in doubtful]
        excess = max(0.0, sum(change.odds for change in likely) - MOST_ODDS)
        readings = filter(None, (likely, *rivals))
        lattice.propose(start, end, *(self._proposal(lattice.text, start, end, each, excess) for each in readings))

    def _proposal(self, text: str, start: int, end: int, changes: Sequence[Change], excess: float) -> Proposal:
        pieces, edits, done = [], [], start
        for gap, rule, odds in changes:
            typed, meant = (" ", "") if gap.spaced else ("", " ")
            position = len(self._language.script.units(text[start : gap.start]))
            edits.append(Edit(KIND, KIND, typed, meant, math.log1p(math.exp(-odds)), rule.where, rule.note, position))
            pieces += [text[done : gap.start], meant]
            done = gap.end
        odds = sum(change.odds for change in changes) - excess
        return Proposal("".join(pieces) + text[done:end], tuple(edits), KIND, odds=odds)


def _by_words(changes: Iterable[Change]) -> Iterator[list[Change]]:
    """Changes that touch the same words make one finding (끝날때 까지)."""
    group: list[Change] = []
    for change in changes:
        if group and change.gap.first >= max(other.gap.last for other in group):
            yield group
            group = []
        group.append(change)
    if group:
        yield group
