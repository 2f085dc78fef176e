"""The stages that turn a query into weighed choices, in their order: proposing, ranking, odds."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from therapist.contracts.proposals import Choice, Proposal, Query
from therapist.contracts.protocols import Lattice, Token
from therapist.decision.odds import Odds
from therapist.lattice.boundaries import wider_stretches
from therapist.ranking.proposing import Proposing
from therapist.ranking.ranker import Ranker
from therapist.search.vocabularies import Vocabularies


class Weighing:
    def __init__(
        self, vocabularies: Vocabularies, proposing: Proposing, ranker: Ranker, odds: Odds, tuning: Mapping[str, Any]
    ) -> None:
        self.vocabularies, self.tuning, self.odds = vocabularies, tuning, odds
        self.propose, self.score, self.search = proposing.propose, ranker.score, proposing.therapies.cheapest

    def shortlisted(self, query: Query, proposals: Sequence[Proposal]) -> list[Choice]:
        """As many as `check` has time to score."""
        return self.score(query, proposals, self.tuning["check_shortlist"])

    def weighed(self, query: Query, proposals: Sequence[Proposal], others: Iterable[Choice] = ()) -> list[Choice]:
        return self.odds.weigh(query, [*self.shortlisted(query, proposals), *others])

    def with_neighbours(self, lattice: Lattice, token: Token, query: Query) -> list[Choice]:
        """Single words for the token together with what stands before it, after it, or both (specifi cation)."""
        tuning, vocabularies, choices = self.tuning, self.vocabularies, []
        for start, end in wider_stretches(lattice, token):
            joint = replace(lattice.query(start, end), abbreviated=query.abbreviated)
            typed = sum(vocabularies.profile(word).cost for word in vocabularies.script.word.findall(joint.word))
            ceiling, slips = typed + tuning["join_margin"], tuning["joined_slip_limit"]  # see released/tuning.py
            if found := self.search(joint.word, tuning["check_shortlist"], ceiling=ceiling, slips=slips, common=True):
                choices += self.shortlisted(joint, found)
        return choices
