"""Real-word errors by a model of the user's own text: a word's rivals are that text's words that are spelled like it.

No table is asked what a slip costs. A word goes wrong at the user's error rate, and is then any of its similar words.
"""

import math
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path

from therapist.plugin import (
    Automaton,
    Graph,
    Language,
    Lattice,
    Proposal,
    Recovery,
    Searcher,
    Space,
    Token,
    cached_automaton,
    hookimpl,
    most_edits,
    recase,
    summed_counts,
)

from .confusions import REMEMBERED
from .real_words import KIND

EDITS = ("unnamed_substitution", "unnamed_fill_in", "unnamed_culling", "unnamed_transmigration")
# The search as a plain edit distance that misses nothing.
UNWEIGHTED = dict.fromkeys(EDITS, 1) | {"first_letter": 0, "margin": 99, "width": 1000}
MOST_SIMILAR = 300
SHORTLIST = 10
SEEN = 2  # words on each side that a change makes fit differently


@hookimpl
def therapist_recoveries(language: Language) -> Iterable[Recovery]:
    if language.settings.model and language.models:
        yield Recovery("similar-words", SimilarWords(language).recover, order=65)


class SimilarWords:
    def __init__(self, language: Language) -> None:
        self._language, self._tuning = language, language.tuning
        self._rate = language.settings.error_rate or self._tuning["error_rate"]
        inputs: list[Path | str] = [*language.settings.model, str(self._tuning["trained_common"])]
        self._words = [Space("common", Graph(cached_automaton(f"{language.code}-common", inputs, self._common)), 0)]
        self._searcher = Searcher([], language.script, self._tuning | UNWEIGHTED)
        self._similar = lru_cache(REMEMBERED)(self._find_similar)

    def recover(self, lattice: Lattice) -> None:
        """The surest error first; its neighbours, which may only have seemed wrong beside it, are then judged again."""
        language = self._language
        words = lattice.words(language)
        spans = [(word.start, word.end) for word in words]
        misfits = map(sum, zip(*(model.misfits(lattice.text, spans) for model in language.models), strict=True))
        suspects = [at for at, misfit in enumerate(misfits) if misfit > self._tuning["trained_misfit"]]
        mended: dict[int, str] = {}
        judged = {
            at: self._judge(lattice, words, at, mended) for at in suspects if words[at].known and not words[at].role
        }
        while judged:
            at = max(judged, key=lambda at: judged[at][0])
            odds, rivals = judged.pop(at)
            if odds <= 0:
                return
            typed, mended[at] = words[at].text, rivals[0][1]
            # The best carries the odds of all, since it is the word that is wrong, whichever rival is meant.
            proposals = (
                Proposal(text, language.align(typed, text), KIND, odds=own + odds - rivals[0][0])
                for own, text in rivals
            )
            lattice.propose(words[at].start, words[at].end, *proposals)
            judged |= {near: self._judge(lattice, words, near, mended) for near in judged if abs(near - at) <= SEEN}

    def _judge(
        self, lattice: Lattice, words: list[Token], at: int, mended: dict[int, str]
    ) -> tuple[float, list[tuple[float, str]]]:
        """The log odds that a word is wrong, and each rival's own, best first."""
        language, word = self._language, words[at]
        before, after = lattice.text[: word.start], lattice.text[word.end :]
        for near in range(at + SEEN, at - SEEN - 1, -1):
            if near in mended:
                start, end = words[near].start, words[near].end
                if near < at:
                    before = before[:start] + mended[near] + before[end:]
                else:
                    after = after[: start - word.end] + mended[near] + after[end - word.end :]
        rivals = self._similar(word.text.lower().replace("’", "'"))
        if not rivals:
            return -math.inf, []
        if len(rivals) > SHORTLIST:
            costs = language.models[0].costs(before, rivals, after)
            rivals = [rival for _, rival in sorted(zip(costs, rivals, strict=True))[:SHORTLIST]]
        own, *costs = language.context_costs(before, [word.text, *rivals], after)
        prior = math.log(self._rate / (1 - self._rate)) - self._tuning["trained_threshold"]
        scored = [
            (own - cost + prior - math.log(max(len(self._similar(rival)), 1)), recase(rival, word.text))
            for rival, cost in zip(rivals, costs, strict=True)
        ]
        scored.sort(reverse=True)
        return scored[0][0] + math.log(sum(math.exp(odds - scored[0][0]) for odds, _ in scored)), scored

    def _find_similar(self, word: str) -> list[str]:
        units = self._language.script.units
        typed = units(word)
        if not self._words[0].graph.holds(typed):
            return []  # the model knows too little of its contexts to doubt it
        found = self._searcher.search(word, self._words, MOST_SIMILAR, limit=most_edits(typed, typed + typed[:4]))
        return [each.text for each in found if len(each.edits) <= most_edits(typed, units(each.text))]

    def _common(self) -> Automaton:
        language = self._language
        counts = summed_counts(language.settings.model)
        common = (key for key, count in counts.items() if count >= self._tuning["trained_common"])
        return Automaton.from_words({language.script.units(w): 0 for w in common if language.script.word.fullmatch(w)})
