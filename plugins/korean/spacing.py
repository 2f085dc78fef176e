"""Korean spacing, by articles 41 to 50 of the orthography. A correction changes only spaces.

The table of rules says what is right and what is permitted (spacing_rules.py). Kiwi's tags are often wrong on wrongly
spaced text, so fitted odds judge each doubtful gap (spacing_gaps.py). Start reading at `Spacing.recover`.
"""

import math
import re
from collections.abc import Callable, Iterable, Iterator

from therapist.plugin import Change, Edit, Language, Lattice, NumberTable, Recovery, hookimpl, read_counts

from .constants import constants
from .spacing_gaps import REACH, Gap, Sentence
from .spacing_rules import Rules

KIND = "spacing"
USAGE, ODDS = "spacing_usage.counts.gz", "spacing_odds.counts.gz"
FIRST, SECOND = "1 ", "2 "  # the keys of the odds of each look begin so
LATIN_WORD = re.compile(r"[A-Za-z0-9]{1,40}\Z")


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
            self._language.decision.judge_changes(lattice, self._changes(lattice))

    def _changes(self, lattice: Lattice) -> Iterator[Change]:
        promising = self._language.decision.worth_a_second_look
        sentence = Sentence(lattice.text, self._language, self._rules, self._numbers(USAGE))
        for gap in sentence.doubtful_gaps():
            evidence = sentence.first_look(gap)
            if not promising(lattice, gap.first, gap.last, self._odds(FIRST, evidence)):
                continue
            if lattice.protected(gap.start, gap.last):
                continue
            if self._in_a_term(lattice.text, gap):
                lattice.note(gap.first, gap.last, "term")
                continue
            respaced, more = sentence.second_look(gap)
            if respaced and (rule := self._rules.reason(gap.spaced, respaced, gap.rule)):
                odds = (self._odds(SECOND, evidence + more) + self._tuning["shift"]) * self._tuning["scale"]
                edit = Edit(KIND, KIND, *((" ", "") if gap.spaced else ("", " ")), 0.0, rule.where, rule.note)
                yield Change(gap.start, gap.end, _first(lattice, gap), gap.last, edit, odds, rule.advice)

    def _odds(self, look: str, evidence: list[str]) -> float:
        factor = self._numbers(ODDS)
        return math.log(math.prod([factor(look + each) or 1.0 for each in evidence]) or math.ulp(0))

    def _numbers(self, name: str) -> Callable[[str], float | None]:
        def load() -> NumberTable:
            path = self._language.file(name)
            return NumberTable(f"ko-{name.partition('.')[0]}", [path], lambda: read_counts(path))

        return self._language.shared(name, load).get

    def _in_a_term(self, text: str, gap: Gap) -> bool:
        """Whether the gap lies in a technical term (article 50) or one of the user's own words."""
        personal = self._language.personal
        starts = range(max(gap.first, gap.start - REACH), gap.start)
        ends = range(gap.end + 1, min(gap.last, gap.end + REACH) + 1)
        around = (text[start:end] for start in starts for end in ends)
        return not gap.spaced and (
            personal(text[gap.first : gap.last]) or any(word in self._terms or personal(word) for word in around)
        )


def _first(lattice: Lattice, gap: Gap) -> int:
    """Where a finding about the gap starts: a particle is joined to a Latin word or a number too."""
    latin = (
        LATIN_WORD.search(lattice.text, max(0, gap.first - 40), gap.first) if lattice.text[gap.first] == " " else None
    )
    return latin.start() if latin and not lattice.protected(*latin.span()) else gap.first
