# cython: boundscheck=True, wraparound=True
"""The English language model: the pack's word frequencies, with n-grams of words and of word classes.

The n-grams say only how much likelier a word is in its place than anywhere. How common it is comes from the frequency
list, which was counted in far more text, and of more kinds. Cython compiles this file, with model.pxd.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import compress, pairwise, starmap

from therapist.plugin import Language

from .ngrams import HISTORY, Ngrams
from .tokens import cut

WINDOW = 48  # characters, enough for three words
FOLLOWING = 2  # words; a third would add much time and little evidence
REMEMBERED = 1 << 14  # tokens


def around(before: str, after: str) -> tuple[list[str], list[str]]:
    """The tokens that the model reads on each side of a reading."""
    # A letter stands in for the reading, since a hyphen or a quotation mark is told by what it touches.
    return cut(before[-WINDOW:] + "x")[0][-HISTORY - 1 : -1], cut("x" + after[:WINDOW], 1, FOLLOWING)[0]


def _with_next(fits: list[float], starts: list[int], spans: Sequence[tuple[int, int]]) -> list[float]:
    """How badly the token at each span and the next one fit."""
    surprisals, at, size = [], 0, len(starts)
    for start, _ in spans:
        if at and starts[at - 1] >= start:
            at = 0
        while at < size and starts[at] < start:
            at += 1
        if at < size and starts[at] == start:
            surprisals.append(-(fits[at] + (fits[at + 1] if at + 1 < size else 0.0)))
        else:
            surprisals.append(-math.inf)
    return surprisals


class Trigrams:
    name = "trigrams"

    def __init__(self, language: Language, ngrams: Ngrams) -> None:
        self._word_cost = language.word_cost
        rows = language.tables.rows("clashes", ("word", "next", "cost"))
        self._clashes = {row["word"]: (row.pattern("next"), row.number("cost")) for row in rows}
        self._ngrams = ngrams
        self._number = lru_cache(REMEMBERED)(self._ngrams.number)
        self._tokens = lru_cache(REMEMBERED // 4)(self._tokenized)
        self._may_clash = {
            self._number(form) for word in self._clashes if word for form in (word, word.title(), word.upper())
        }

    def costs(self, before: str, readings: Sequence[str], after: str) -> list[float]:
        if not (before or after):
            return [self._word_cost(reading) for reading in readings]
        left, right = around(before, after)
        history = list(map(self._number, left))
        while 0 in history:
            del history[: history.index(0) + 1]
        following = list(map(self._number, right))
        parts = list(map(self._tokens, readings))
        fits = self._ngrams.fits(history, [numbers + following for _, numbers in parts])
        costs = [self._word_cost(reading) - sum(each) for reading, each in zip(readings, fits, strict=True)]
        clash_nearby = not self._may_clash.isdisjoint(history[-1:] + following[:-1])
        for at, (tokens, numbers) in enumerate(parts):
            if clash_nearby or not self._may_clash.isdisjoint(numbers):
                costs[at] += sum(starmap(self._clash, pairwise(left[-1:] + tokens + right)))
        return costs

    def surprisals(self, text: str, spans: Sequence[tuple[int, int]]) -> list[float]:
        words, starts = cut(text)
        numbers = list(map(self._number, words))
        (fits,) = self._ngrams.fits((), [numbers])
        for at in compress(range(1, len(words)), map(self._may_clash.__contains__, numbers)):
            fits[at] -= self._clash(words[at - 1], words[at])
        return _with_next(fits, starts, spans)

    def _tokenized(self, reading: str) -> tuple[list[str], list[int]]:
        tokens = cut(reading)[0]
        return tokens, list(map(self._number, tokens))

    def _clash(self, word: str, following: str) -> float:
        clash = self._clashes.get(word.lower().replace("’", "'"))
        return clash[1] if clash and clash[0].match(following.lower().replace("’", "'")) else 0.0
