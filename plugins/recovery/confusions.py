"""Words that are taken for each other (confusions.tsv), and the words nearby that tell them apart (cues.tsv)."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from therapist.plugin import Language, Proposal, Query

REMEMBERED = 1 << 14  # words
MOST_CUES = 2


def confusions_of(language: Language) -> "Confusions":
    return language.shared("confusions", lambda: Confusions(language))


class Confusions:
    """The words that the confusion table makes of a word."""

    name = "confusions"

    def __init__(self, language: Language) -> None:
        self._language = language
        rewrites = language.tables.rewrites("confusions", "substitution", "confusion")
        if language.tuning["spaces"]:  # where words are written apart, a row is about whole words
            rewrites = [replace(r, before=r.before or ("#",), after=r.after or ("#",)) for r in rewrites]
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

    def rivals(self, word: str, sentence: str) -> list[Proposal]:
        """Each with the signal "cues": how many more of its cues the sentence holds than of the word's own."""
        rivals = self._plain(word)
        if not rivals or not any(self._cues_of(rival.text) for rival in rivals):
            return rivals
        own = self._cued(word, sentence)
        return [
            replace(r, signals={"cues": more}) if (more := self._cued(r.text, sentence) - own) else r for r in rivals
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
