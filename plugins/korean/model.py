"""The Korean language model: Kiwi's score for the best analysis of a word with its neighbours."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate

from .analysis import analyse, quick_cost

BEFORE, AFTER = 5, 3  # characters of context; the time grows with them, and more changed no ranking
TYPICAL = 10.0  # nats: what an ordinary word costs in its place


class Morphemes:
    name = "kiwi"

    def costs(self, before: str, readings: Sequence[str], after: str) -> list[float]:
        # Whole words only: half a word would be analysed as another.
        left = before[before.rfind(" ", max(0, len(before) - 2 * BEFORE), max(0, len(before) - BEFORE)) + 1 :]
        right = after[: cut if (cut := after.find(" ", AFTER, 2 * AFTER)) > 0 else 2 * AFTER]
        return [quick_cost(left[-2 * BEFORE :] + reading + right) for reading in readings]

    def surprisals(self, text: str, spans: Sequence[tuple[int, int]]) -> list[float]:
        morphemes, _ = analyse(text)
        starts = [morpheme.start for morpheme in morphemes]
        spent = list(accumulate((-morpheme.score for morpheme in morphemes), initial=0.0))
        return [spent[bisect_left(starts, end)] - spent[bisect_left(starts, start)] - TYPICAL for start, end in spans]
