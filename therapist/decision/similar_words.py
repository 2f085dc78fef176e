"""Whether a dictionary word stands for one of the words of the user's own text that are spelled like it.

No table is asked what a slip costs. A word goes wrong at the user's error rate, and is then any of its similar words.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from therapist.contracts.proposals import Proposal
from therapist.contracts.protocols import Lattice, Token
from therapist.decision.dictionary_words import KIND
from therapist.ranking.models import Models
from therapist.search.case import recase

SHORTLIST = 10
SEEN = 2  # words on each side that a change makes fit differently

Similar = Callable[[str], list[str]]


class SimilarWords:
    def __init__(self, models: Models, error_rate: float | None, tuning: Mapping[str, Any]) -> None:
        rate = error_rate or tuning["error_rate"]
        self._models, self._least = models, tuning["surprisal_for_similar_words"]
        self._prior = math.log(rate / (1 - rate)) - tuning["similar_word_odds"]

    def judge(self, lattice: Lattice, words: Sequence[Token], similar: Similar) -> None:
        """The surest error first; its neighbours, which may only have seemed wrong beside it, are then judged again."""
        surprisals = self._models.surprisals(lattice.text, [(word.start, word.end) for word in words])
        mended: dict[int, str] = {}
        judged = {}
        for at, (word, surprisal) in enumerate(zip(words, surprisals, strict=False)):
            if word.known and not word.role:
                if surprisal > self._least:
                    judged[at] = self._odds(lattice, words, at, mended, similar)
                else:
                    lattice.note(word.start, word.end, "fits its place", surprisal=surprisal, threshold=self._least)
        while judged:
            at = max(judged, key=lambda at: judged[at][0])
            word, (odds, rivals) = words[at], judged.pop(at)
            if odds <= 0:
                if rivals:
                    lattice.note(word.start, word.end, "rivals fit worse", gain=odds, threshold=0)
                continue
            mended[at] = rivals[0][1]
            # The best carries the odds of all, since it is the word that is wrong, whichever rival is meant.
            proposals = (
                Proposal(text, word.language.align(word.text, text), KIND, odds=own + odds - rivals[0][0])
                for own, text in rivals
            )
            lattice.propose(word.start, word.end, *proposals)
            near = [other for other in judged if abs(other - at) <= SEEN]
            judged |= {other: self._odds(lattice, words, other, mended, similar) for other in near}

    def _odds(
        self, lattice: Lattice, words: Sequence[Token], at: int, mended: dict[int, str], similar: Similar
    ) -> tuple[float, list[tuple[float, str]]]:
        """The log odds that a word is wrong, and each rival's own, best first."""
        word = words[at]
        before, after = lattice.text[: word.start], lattice.text[word.end :]
        for near in range(at + SEEN, at - SEEN - 1, -1):
            if near in mended:
                start, end = words[near].start, words[near].end
                if near < at:
                    before = before[:start] + mended[near] + before[end:]
                else:
                    after = after[: start - word.end] + mended[near] + after[end - word.end :]
        rivals = similar(word.text.lower().replace("’", "'"))
        if not rivals:
            return -math.inf, []
        if len(rivals) > SHORTLIST:
            costs = self._models.rough_costs(before, rivals, after)
            rivals = [rival for _, rival in sorted(zip(costs, rivals, strict=True))[:SHORTLIST]]
        own, *costs = self._models.costs(before, [word.text, *rivals], after)
        scored = [
            (own - cost + self._prior - math.log(max(len(similar(rival)), 1)), recase(rival, word.text))
            for rival, cost in zip(rivals, costs, strict=True)
        ]
        scored.sort(reverse=True)
        return scored[0][0] + math.log(sum(math.exp(odds - scored[0][0]) for odds, _ in scored)), scored
