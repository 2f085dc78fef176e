"""Korean spacing, by articles 41 to 50 of the orthography. A correction changes only spaces.

The table of rules says what is right and what is permitted (spacing_rules.py). Kiwi's tags are often wrong on wrongly
spaced text, so fitted odds judge each doubtful gap (spacing_gaps.py). Start reading at `Spacing.recover`.
"""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from therapist import TherapistError
from therapist.plugin import Change, Edit, Language, Lattice, NumberTable, Recovery, Token, hookimpl, read_counts

from .constants import constants
from .folder import model_file
from .own_tables import own_tables
from .spacing_counts import COUNTED_ODDS, COUNTED_USAGE, CountedUsage, counted_evidence
from .spacing_gaps import REACH, Evidence, Gap, Sentence
from .spacing_rules import Rule, Rules
from .spacing_titles import spaced_titles

if TYPE_CHECKING:
    from .spacing_usage import Usage

KIND = "spacing"
USAGE, ODDS = "spacing_usage.weights.gz", "spacing_gaps.counts.gz"
FIRST, SECOND = "1 ", "2 "  # the keys of the odds of each look begin so
USES_OF_A_TERM = 3
OWN_ROW_ODDS = 3.0  # of a change that only a user's row asks for; Kiwi's tags may be wrong
LATIN_WORD = re.compile(r"[A-Za-z0-9]{1,40}\Z")


@hookimpl
def therapist_recoveries(language: Language) -> Iterable[Recovery]:
    def protect_titles(lattice: Lattice) -> None:
        for start, end in spaced_titles(lattice.text, language.settings.light):
            lattice.protect(start, end, "spaced title")

    if language.code != "ko":
        return
    yield Recovery("spaced-titles", protect_titles, order=1, concerns=lambda text, words: False)
    if not language.settings.light:
        spacing = Spacing(language)
        # After spelling, which passes over words that have a reading: an unknown word may be a typo instead.
        yield Recovery(KIND, spacing.recover, order=45, concerns=spacing.concerns)
        if "spelling" not in language.settings.off:
            yield Recovery("slips-and-spaces", spacing.recover_both, order=70, concerns=lambda text, words: False)


class Spacing:
    def __init__(self, language: Language) -> None:
        self._language = language
        self._rules = Rules(language)
        self._own = own_tables(language)
        self._tuning = constants(language, KIND)
        self._terms = {row["term"] for row in language.tables.rows("terms", ("term",))}
        self._sentence = lru_cache(1)(self._read)  # the first pass has just asked

    def concerns(self, text: str, words: Sequence[Token]) -> bool:
        return self._own.has_spacing or any(self._sentence(text).doubtful_gaps(0, len(text)))

    def _read(self, text: str) -> Sentence:
        return Sentence(text, self._language, self._rules, self._counted or self._usage)

    def recover(self, lattice: Lattice) -> None:
        if self._rules:
            self._language.decision.judge_changes(lattice, self._changes(lattice, 0, len(lattice.text)))

    def recover_both(self, lattice: Lattice) -> None:
        if self._rules:
            self._language.decision.judge_again(lattice, self._language, self._changes)

    def _changes(self, lattice: Lattice, start: int, end: int) -> Iterator[Change]:
        language, counted = self._language, self._counted
        sentence = self._sentence(lattice.text)
        own, text = self._own, lattice.text
        gaps = sentence.gaps(start, end) if own.has_spacing else ()
        forbidden = {gap.end: gap for gap in gaps if own.forbid(text, gap.end, gap.spaced)}
        doubtful = {gap.end: gap for gap in sentence.doubtful_gaps(start, end)}
        for at, gap in sorted((doubtful | forbidden).items()):
            if lattice.protected(gap.start, gap.last) or own.permit(text, at, gap.spaced):
                continue
            if at in forbidden and not self._in_a_term(text, gap):  # the odds were fitted to the pack's rows
                yield _change(lattice, gap, gap.rule, OWN_ROW_ODDS, advice=True)
                continue
            evidence = sentence.first_look(gap)
            if counted:
                evidence |= counted_evidence(sentence, gap, counted)
            if not language.decision.worth_a_second_look(lattice, gap.first, gap.last, self._odds(FIRST, evidence)):
                continue
            if self._in_a_term(lattice.text, gap) or _recurs(lattice, sentence, gap):
                lattice.note(gap.first, gap.last, "term")
                continue
            respaced, more = sentence.second_look(gap)
            if respaced and (rule := self._rules.reason(gap.spaced, respaced, gap.rule)):
                odds = (self._odds(SECOND, evidence | more) + self._tuning["shift"]) * self._tuning["scale"]
                yield _change(lattice, gap, rule, odds, rule.advice or odds > 0 and sentence.may_be_in_a_name(gap))

    def _odds(self, look: str, evidence: Evidence) -> float:
        factor = self._factors.get
        return sum([value * math.log(factor(look + name) or 1.0) for name, value in evidence.items()])

    @cached_property
    def _factors(self) -> NumberTable:
        return self._users(COUNTED_ODDS) or self._numbers(model_file(self._language, ODDS))

    @cached_property
    def _counted(self) -> CountedUsage | None:
        ratios = self._users(COUNTED_USAGE)
        return CountedUsage(self._usage, ratios) if ratios or self._users(COUNTED_ODDS) else None

    def _users(self, name: str) -> NumberTable | None:
        try:
            path = self._language.file(name)
        except TherapistError:
            return None
        return self._numbers(path)

    def _numbers(self, path: Path) -> NumberTable:
        name = f"ko-{path.name.partition('.')[0]}"
        return self._language.shared(name, lambda: NumberTable(name, [path], lambda: read_counts(path)))

    @cached_property
    def _usage(self) -> "Usage":
        from .spacing_usage import read_usage  # it imports NumPy, which English and the light setting do without

        return self._language.shared(USAGE, lambda: read_usage(model_file(self._language, USAGE)))

    def _in_a_term(self, text: str, gap: Gap) -> bool:
        """Whether the gap lies in a technical term (article 50) or one of the user's own words."""
        personal = self._language.personal
        starts = range(max(gap.first, gap.start - REACH), gap.start)
        ends = range(gap.end + 1, min(gap.last, gap.end + REACH) + 1)
        around = (text[start:end] for start in starts for end in ends)
        return not gap.spaced and (
            personal(text[gap.first : gap.last]) or any(word in self._terms or personal(word) for word in around)
        )


def _change(lattice: Lattice, gap: Gap, rule: Rule, odds: float, advice: bool) -> Change:
    edit = Edit(KIND, KIND, *((" ", "") if gap.spaced else ("", " ")), 0.0, rule.where, rule.note)
    return Change(gap.start, gap.end, _first(lattice, gap), gap.last, edit, odds, advice)


def _recurs(lattice: Lattice, sentence: Sentence, gap: Gap) -> bool:
    """Nouns that the document keeps joining are its own term (라이프타임)."""
    if gap.spaced or not gap.rule.advice:
        return False
    return lattice.uses(lattice.text[gap.first : sentence.around(gap)[2].end]) >= USES_OF_A_TERM


def _first(lattice: Lattice, gap: Gap) -> int:
    """Where a finding about the gap starts: a particle is joined to a Latin word or a number too."""
    latin = (
        LATIN_WORD.search(lattice.text, max(0, gap.first - 40), gap.first) if lattice.text[gap.first] == " " else None
    )
    return latin.start() if latin and not lattice.protected(*latin.span()) else gap.first
