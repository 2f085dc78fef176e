"""Reads confusions.tsv and cues.tsv, in which packs and overlays of the first release name words that are confused.

`weigh` rules say the same now, but not keystroke by keystroke, so these rows cannot all be turned into rules.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from therapist.plugin import Language, Proposal, Query, Rule

REMEMBERED = 1 << 14  # words
MOST_CUES = 2


def confusions_of(language: Language) -> "Confusions":
    return language.shared("confusions", lambda: Confusions(language))


def nonstandard_rules(language: Language) -> Iterator[Rule]:
    """A cheap row with the cause `nonstandard` holds in any sentence. Where it is about whole words, a rule says so."""
    compose = language.script.compose
    for each in language.tables.rewrites("confusions", "substitution", "confusion"):
        anywhere = {*each.before, *each.after} <= {"#"} and not (each.syllable or each.slots)
        if each.cause == "nonstandard" and each.cost <= language.tuning["norm_cost"] and anywhere:
            typed, intended = compose(each.typed), compose(each.intended)
            if all(language.script.word.fullmatch(word) and len(word) > 1 for word in (typed, intended)):
                yield Rule(typed, intended, "error", f"{typed}:{intended}", note=each.note, where=each.rule)


class Confusions:
    """The words that the confusion table makes of a word."""

    name = "confusions"

    def __init__(self, language: Language) -> None:
        self._language = language
        rewrites = language.tables.rewrites("confusions", "substitution", "confusion")
        if language.tuning["spaces"]:  # where words are written apart, a row is about whole words
            rewrites = [replace(r, before=r.before or ("#",), after=r.after or ("#",)) for r in rewrites]
        self._has_rows = bool(rewrites)
        self._wholes = {rewrite.typed for rewrite in rewrites if rewrite.before == rewrite.after == ("#",)}
        parts = sorted({rewrite.typed for rewrite in rewrites} - self._wholes)
        self._part = re.compile("|".join(map(re.escape, parts)) or "(?!)")
        self._rewritten = language.rewriter(rewrites)
        self._plain = lru_cache(REMEMBERED)(self._rivals)
        # Elsewhere a row is about stems, and a cue may have an ending too.
        end = r"(?!\w)" if language.tuning["spaces"] else ""
        self._cues = {
            language.script.units(row["word"]).lower(): r"(?<!\w)(?:"
            + "|".join(map(re.escape, row["cues"].split()))
            + ")"
            + end
            for row in language.tables.rows("cues", ("word", "cues"))
        }
        self._cues_of = lru_cache(REMEMBERED)(self._find_cues)

    def propose(self, query: Query) -> Sequence[Proposal]:
        return self.rivals(query.word, f"{query.before} {query.after}") if query.known else ()

    def rivals(self, word: str, sentence: str, named: Sequence[Proposal] = ()) -> list[Proposal]:
        """Each with the signal "cues": how many more of its cues the sentence holds than of the word's own."""
        if not (self._cues or self._has_rows):  # as in every pack but those of the first release
            return list(named)
        own = self._plain(word)
        rivals = [*own, *(rival for rival in named if all(rival.text != each.text for each in own))]
        if not rivals or not any(self._cues_of(rival.text) for rival in rivals):
            return rivals
        typed = self._cued(word, sentence)
        return [
            replace(r, signals={"cues": more}) if (more := self._cued(r.text, sentence) - typed) else r for r in rivals
        ]

    def _cued(self, word: str, sentence: str) -> int:
        cues = self._cues_of(word)
        return min(len(set(cues.findall(sentence))), MOST_CUES) if cues else 0

    def _find_cues(self, word: str) -> re.Pattern[str] | None:
        units = self._language.script.units(word).lower()
        sizes = [len(units)] if self._language.tuning["spaces"] else range(len(units), 0, -1)
        pattern = next((self._cues[units[:size]] for size in sizes if units[:size] in self._cues), None)
        return re.compile(pattern, re.IGNORECASE) if pattern else None

    def _rivals(self, word: str) -> list[Proposal]:
        units = self._language.script.units(word).lower()
        return self._rewritten(word) if units in self._wholes or self._part.search(units) else []
