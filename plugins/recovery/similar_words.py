"""Real-word errors by a model of the user's own text: a word's rivals are that text's words of like spelling."""

from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path

from therapist.plugin import (
    Automaton,
    Graph,
    Language,
    Lattice,
    Recovery,
    Searcher,
    Walkable,
    cached_automaton,
    hookimpl,
    most_edits,
    summed_counts,
)

from .confusions import REMEMBERED

EDITS = ("unnamed_substitution", "unnamed_fill_in", "unnamed_culling", "unnamed_transmigration")
# The search as a plain edit distance that misses nothing.
UNWEIGHTED = dict.fromkeys(EDITS, 1) | {"first_letter": 0, "margin": 99, "width": 1000}
MOST_SIMILAR = 300


@hookimpl
def therapist_recoveries(language: Language) -> Iterable[Recovery]:
    if language.settings.model and not language.settings.light:
        yield Recovery("similar-words", SimilarWords(language).recover, order=65)


class SimilarWords:
    def __init__(self, language: Language) -> None:
        self._language, self._tuning = language, language.tuning
        inputs: list[Path | str] = [*language.settings.model, str(self._tuning["trained_common"])]
        self._words = [Walkable("common", Graph(cached_automaton(f"{language.code}-common", inputs, self._common)), 0)]
        self._searcher = Searcher([], language.script, self._tuning | UNWEIGHTED)
        self._similar = lru_cache(REMEMBERED)(self._find_similar)

    def recover(self, lattice: Lattice) -> None:
        self._language.decision.judge_similar_words(lattice, lattice.words(self._language), self._similar)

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
