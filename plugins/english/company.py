"""Signals about a reading's neighbours, for a word of the dictionary and its rivals.

The language model gives one cost. But a rival that it has seen beside both neighbours is better evidence than one that
is only less strange, and a true error fits badly on both sides.
"""

from collections.abc import Sequence
from typing import NamedTuple

from therapist.plugin import Query

from .model import around
from .ngrams import Ngrams
from .tokens import SHAPES, cut

MOST = 6.0  # nats of a fit that count


class Place(NamedTuple):
    before: float  # the fit of the reading after the words before it
    after: float  # and of the next words after it
    seen: dict[str, float]


class Company:
    def __init__(self, ngrams: Ngrams) -> None:
        self._ngrams = ngrams
        self._shapes = {ngrams.number_of_shape(shape) for shape in SHAPES}

    def of_word(self, query: Query) -> dict[str, float]:
        left, right = self._around(query)
        own = self._place(left, query.word, right)
        signals = {f"own {name}": value for name, value in own.seen.items()}
        signals |= {"own fit before": _bounded(own.before), "own fit after": _bounded(own.after)}
        edges = {"first word": not left[-1], "last word": not right[0]}
        edges |= {"after a rare word": left[-1] in self._shapes, "before a rare word": right[0] in self._shapes}
        return signals | {name: 1.0 for name, holds in edges.items() if holds}

    def of_candidates(self, query: Query, texts: Sequence[str]) -> list[dict[str, float]]:
        left, right = self._around(query)
        own, signals = self._place(left, query.word, right), []
        for rival in (self._place(left, text, right) for text in texts):
            gains = rival.before - own.before, rival.after - own.after
            fits = {
                "fit before": rival.before,
                "fit after": rival.after,
                "worse side": min(rival.before, rival.after),
                "gain on both sides": min(gains),
                "loss on one side": min(*gains, 0.0),
            }
            signals.append(rival.seen | {name: _bounded(fit) for name, fit in fits.items()})
        return signals

    def _around(self, query: Query) -> tuple[list[int], list[int]]:
        left, right = (list(map(self._ngrams.number, side)) for side in around(query.before, query.after))
        while 0 in left:
            del left[: left.index(0) + 1]
        return [0, 0, 0, *left][-3:], right or [0]

    def _place(self, left: list[int], reading: str, right: list[int]) -> Place:
        ngrams = self._ngrams
        words = list(map(ngrams.number, cut(reading)[0])) or [0]
        (fits,) = ngrams.fits(left, [words + right])
        run = left + words + right
        orders = [ngrams.order(*run[at - 2 : at + 1]) for at in range(len(left), len(run))]
        first, following = orders[0], orders[len(words)]
        seen = {
            "pair before": first > 1,
            "pair after": following > 1,
            "both pairs": first > 1 and following > 1,
            "three before": first > 2,
            "three around": following > 2,
            "three after": orders[len(words) + 1 :] == [3],
        }
        return Place(fits[0], sum(fits[len(words) :]), {name: 1.0 for name, holds in seen.items() if holds})


def _bounded(fit: float) -> float:
    return max(-MOST, min(fit, MOST)) / 2
