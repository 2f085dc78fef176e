"""A context model that a user trained on their own text. It corrects the costs of the pack's model.

Each count speaks only as far as it has evidence, so where the user's text never held a word or its neighbours, the
pack's model decides alone.
"""

import math
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from therapist.learning.context import REACH, START, WORD, pair_key, sentences
from therapist.lexicon.automaton import Automaton
from therapist.lexicon.cache import cached_automaton
from therapist.plugin.parts import Vocabulary
from therapist.ranking.counts import NumberTable, read_counts

if TYPE_CHECKING:
    from therapist.language import Language

TOTAL = ""  # the key of the number of words
KINDS = " *"  # after a run, the key of the number of different words that follow it
DISCOUNT = 0.8
WINDOW = 60  # characters, enough for REACH words


class CoOccurrences:
    """The counts of a model file, and the heuristic that scores a word by its unordered context."""

    def __init__(self, paths: Sequence[Path]) -> None:
        table = NumberTable("context", paths, lambda: _with_totals(paths))
        self.count = lru_cache(1 << 16)(lambda key: table.get(key) or 0.0)
        self.total = self.count(TOTAL) or 1.0

    def chance(self, word: str, near: str) -> float:
        """How often `word` is within reach of `near`, for each use of `near`."""
        return self.count(pair_key(word, near)) / uses if (uses := self.count(near)) else 0.0

    def heuristic(self, typed: str, rival: str, context: Sequence[str]) -> float:
        """The number of context words that favour the rival, plus the product of their chances to break ties."""
        chances = [chance for near in context if (chance := self.chance(rival, near)) > self.chance(typed, near)]
        return len(chances) + math.prod(chances) if chances else 0.0

    def fit(self, words: Sequence[str], at: int) -> float:
        """The log of how much likelier the two words before make `words[at]`, by absolute discounting."""
        uses = self.count(words[at])
        if not uses:
            return 0.0
        chance = anywhere = uses / self.total
        for start in (at - 1, at - 2):
            history = " ".join(words[start:at]) if start >= 0 else ""
            if history and (seen := self.count(history)) and (kinds := self.count(history + KINDS)):
                together = self.count(f"{history} {words[at]}")
                chance = (max(together - DISCOUNT, 0) + DISCOUNT * kinds * chance) / seen
        return math.log(chance / anywhere)


class UserModel:
    name = "trained"

    def __init__(self, language: "Language") -> None:
        self._tuning = language.tuning
        self._counts = CoOccurrences(language.settings.model)

    def costs(self, before: str, readings: Sequence[str], after: str) -> list[float]:
        counts, tuning = self._counts, self._tuning
        left = list(sentences(before[-WINDOW:]))[-1][-REACH:]
        right = next(sentences(after[:WINDOW]))[:REACH]
        history, typed = [START, *left][-2:], readings[0].lower()
        costs = []
        for reading in readings:
            own = [word for sentence in sentences(reading) for word in sentence]
            words = [*history, *own, *right[:2]]
            ordered = sum(counts.fit(words, at) for at in range(len(history), len(words)))
            near = left + right
            votes = counts.heuristic(typed, reading.lower(), near) - counts.heuristic(reading.lower(), typed, near)
            costs.append(-tuning["trained_order"] * ordered - tuning["trained_votes"] * votes)
        return costs

    def misfits(self, text: str, spans: Sequence[tuple[int, int]]) -> list[float]:
        words = [START, *(text[start:end].lower().replace("’", "'") for start, end in spans)]
        fits = [*(self._counts.fit(words, at) for at in range(1, len(words))), 0.0]
        return [-self._tuning["trained_order"] * (fits[at] + fits[at + 1]) for at in range(len(spans))]


def field_vocabulary(language: "Language") -> Vocabulary:
    """The words of the user's text, so that a field's own terms are found and pass. The rarest may be its typos."""
    paths, fewest, script = language.settings.model, language.tuning["trained_fewest"], language.script

    def build() -> Automaton:
        counts = _summed(paths)
        words = {word: count for word, count in counts.items() if WORD.fullmatch(word) and script.word.fullmatch(word)}
        total = sum(words.values()) + language.tuning["trained_doubt"]
        return Automaton.from_words({script.units(w): math.log(total / n) for w, n in words.items() if n >= fewest})

    inputs = [*paths, str(fewest), str(language.tuning["trained_doubt"])]
    return Vocabulary("trained", cached_automaton(f"{language.code}-trained", inputs, build))


def _summed(paths: Sequence[Path]) -> Counter[str]:
    counts: Counter[str] = Counter()
    for path in paths:
        counts.update(read_counts(path))
    return counts


def _with_totals(paths: Sequence[Path]) -> Counter[str]:
    counts = _summed(paths)
    total = sum(count for key, count in counts.items() if WORD.fullmatch(key))
    counts.update([key.rpartition(" ")[0] + KINDS for key in counts if " " in key])
    counts[TOTAL] = total
    return counts
