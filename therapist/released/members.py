"""Members that `Language` had in the first release, and that the stages have taken over."""

from operator import attrgetter
from typing import Any


class ReleasedMembers:
    @property
    def listed(self: Any) -> Any:
        return self.frequency_list

    @property
    def ranker(self) -> "ReleasedRanker":
        return ReleasedRanker(self)


class ReleasedRanker:
    """It proposed, ranked and decided, and was the only way to the `Choice`s that `Lattice.offer` takes."""

    NOW = {
        "suggest": "choices",
        "accepted": "grammar.accept",
        "weights": "weights",
        "neighbours": "decision.neighbours",
        "propose": "decision.weighing.propose",
        "score": "decision.weighing.score",
        "decide": "decision.weighing.odds.weigh",
        "doubts": "decision.weighing.odds.evidence",
    }

    def __init__(self, language: object) -> None:
        self._language = language

    def __getattr__(self, name: str) -> Any:
        if name not in self.NOW:
            raise AttributeError(name)
        return attrgetter(self.NOW[name])(self._language)
