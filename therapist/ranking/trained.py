"""A context model that a user trained on their own text. It corrects the costs of the pack's model.

Each count speaks only as far as it has evidence, so where the user's text never held a word or its neighbours, the
pack's model decides alone.
"""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

from therapist.contracts.automaton import Automaton
from therapist.contracts.pack import Pack
from therapist.contracts.parts import Vocabulary
from therapist.lexicon.cache import cached_automaton
from therapist.lexicon.counts import NumberTable, summed_counts
from therapist.ranking.context_keys import STOP, WORD, near, pair_key, tokens
from therapist.ranking.word_classes import word_classes

TOTAL = ""  # the key of the number of words
ANY = "*"
KINDS = "#"  # after a run: the number of different tokens that follow it
CLASS = "@"  # paired with a word: the number of its class
DISCOUNT = 0.8
WINDOW = 60  # characters, enough for the words within reach


class CoOccurrences:
    """The counts of a model file, and the heuristic that scores a word by its unordered context."""

    def __init__(self, paths: Sequence[Path], by_class: bool = False) -> None:
        counted = _by_class if by_class else summed_counts
        table = NumberTable("context-classes" if by_class else "context", paths, lambda: _with_totals(counted(paths)))
        self.count = lru_cache(1 << 16)(lambda key: table.get(key) or 0.0)
        self.fit = lru_cache(1 << 16)(self._fit)
        self.total = self.count(TOTAL) or 1.0

    def chance(self, word: str, other: str) -> float:
        """How often `word` is within reach of `other`, for each use of `other`."""
        return self.count(pair_key(word, other)) / uses if (uses := self.count(other)) else 0.0

    def heuristic(self, typed: str, rival: str, context: Sequence[str]) -> float:
        """The number of context words that favour the rival, plus the product of their chances to break ties."""
        chances = [chance for word in context if (chance := self.chance(rival, word)) > self.chance(typed, word)]
        return len(chances) + math.prod(chances) if chances else 0.0

    def _fit(self, first: str, second: str, word: str) -> float:
        """The log of how much likelier the two tokens before make a word, by Kneser-Ney smoothing."""
        count = self.count
        if not (uses := count(word)):
            return 0.0
        chance = max(count(f"{ANY} {word}"), 1) / max(count(f"{ANY} {ANY}"), 1)
        for history in (f"{ANY} {second}", f"{first} {second}"):
            if seen := count(f"{history} {ANY}"):
                together = max(count(f"{history} {word}") - DISCOUNT, 0)
                chance = (together + DISCOUNT * max(count(f"{history} {KINDS}"), 1) * chance) / seen
        return math.log(chance * self.total / uses)


class UserModel:
    name = "trained"

    def __init__(self, paths: Sequence[Path], tuning: Mapping[str, Any]) -> None:
        self._tuning = tuning
        self._counts = CoOccurrences(paths)
        self._classes = classes = CoOccurrences(paths, by_class=True)
        self._class = lru_cache(1 << 16)(lambda word: _class_of(word, classes.count(pair_key(word, CLASS))))
        # The classes of a short text say more about that text than about the language.
        self._trust = classes.total / (classes.total + self._tuning["trained_class_doubt"])

    def costs(self, before: str, readings: Sequence[str], after: str) -> list[float]:
        counts, tuning = self._counts, self._tuning
        left, right = [STOP, STOP, *tokens(before[-WINDOW:])], tokens(after[:WINDOW])
        context, typed = near(reversed(left)) + near(right), readings[0].lower()
        costs = []
        for reading in readings:
            run = [*left[-2:], *tokens(reading), *right[:2]]
            votes = counts.heuristic(typed, reading.lower(), context) - counts.heuristic(
                reading.lower(), typed, context
            )
            costs.append(-self._fit(run) - tuning["trained_votes"] * votes)
        return costs

    def surprisals(self, text: str, spans: Sequence[tuple[int, int]]) -> list[float]:
        surprisals = []
        for start, end in spans:
            left, right = [STOP, STOP, *tokens(text[max(start - WINDOW, 0) : start])], tokens(text[end : end + WINDOW])
            run = [*left[-2:], *tokens(text[start:end]), *right[:1]]
            surprisals.append(-self._fit(run))
        return surprisals

    def _fit(self, run: list[str]) -> float:
        """Of the tokens of a run after its first two."""
        classes = list(map(self._class, run))
        of_words: float = self._tuning["trained_order"] * sum(map(self._counts.fit, run, run[1:], run[2:]))
        of_classes: float = self._tuning["trained_classes"] * sum(
            map(self._classes.fit, classes, classes[1:], classes[2:])
        )
        return of_words + float(self._trust) * of_classes


def field_vocabulary(paths: Sequence[Path], pack: Pack, tuning: Mapping[str, Any]) -> Vocabulary:
    """The words of the user's text, so that a field's own terms are found and pass. The rarest may be its typos."""
    fewest, script = tuning["trained_fewest"], pack.script

    def build() -> Automaton:
        counts = summed_counts(paths)
        words = {word: count for word, count in counts.items() if WORD.fullmatch(word) and script.word.fullmatch(word)}
        total = sum(words.values()) + tuning["trained_doubt"]
        return Automaton.from_words({script.units(w): math.log(total / n) for w, n in words.items() if n >= fewest})

    inputs: list[Path | str] = [*paths, str(fewest), str(tuning["trained_doubt"])]
    return Vocabulary("trained", cached_automaton(f"{pack.code}-trained", inputs, build))


def _class_of(word: str, number: float | None) -> str:
    """A word that is too rare to have a class goes by its last letter, which often marks its inflection."""
    return str(int(number)) if number else f"~{word[-1:]}"


def _by_class(paths: Sequence[Path]) -> Counter[str]:
    """The counts of the runs of classes, and the class of each word."""
    words, counts = summed_counts(paths), Counter[str]()
    classes = word_classes(words)
    for key, count in words.items():
        if "+" not in key:
            counts[" ".join([_class_of(word, classes.get(word)) for word in key.split(" ")])] += count
    counts.update({pair_key(word, CLASS): number for word, number in classes.items()})
    return counts


def _with_totals(counts: Counter[str]) -> Counter[str]:
    """The counts, and the sums that smoothing needs. ANY first counts different runs; ANY last, their uses."""
    sums = Counter[str]()
    for key, count in counts.items():
        match key.split(" "):
            case [word] if "+" not in word:
                sums[TOTAL] += count
            case [_, word]:
                sums.update((f"{ANY} {word}", f"{ANY} {ANY}"))
            case [first, second, word]:
                sums[f"{first} {second} {ANY}"] += count
                sums[f"{ANY} {second} {KINDS}"] += not sums[f"{ANY} {second} {word}"]
                sums.update((f"{first} {second} {KINDS}", f"{ANY} {second} {word}", f"{ANY} {second} {ANY}"))
    counts.update(sums)
    return counts
