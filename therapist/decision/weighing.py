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
from therapist.ranking.witnesses import Witnesses
from therapist.search.vocabularies import Vocabularies

RIVAL = 0.05  # of the best candidate's probability


class Weighing:
    def __init__(
        self,
        vocabularies: Vocabularies,
        proposing: Proposing,
        ranker: Ranker,
        odds: Odds,
        witnesses: Witnesses,
        tuning: Mapping[str, Any],
    ) -> None:
        self.vocabularies, self.tuning, self.odds = vocabularies, tuning, odds
        self._proposing, self._witnesses = proposing, witnesses
        self.score, self.search, self.spare = ranker.score, proposing.therapies.cheapest, witnesses.spare

    def propose(
        self, query: Query, ceiling: float | None = None, count: int = 0, slips: float | None = None
    ) -> list[Proposal]:
        """The search can spell strings that are no words, and those are left out. Other proposers answer for theirs."""
        proposals = self._proposing.propose(query, ceiling, count, slips)
        searched = {id(proposal) for proposal in query.found}
        return [each for each in proposals if id(each) not in searched or self.plausible(each.text)]

    def plausible(self, text: str) -> bool:
        profile, junk = self.vocabularies.profile, self._witnesses.call_junk
        return profile(text).known or not any(junk(word) for word in text.split() if not profile(word).known)

    def far_off(self, choices: Sequence[Choice], least: float) -> bool:
        """Whether the best guess is so unlikely to be right that silence serves the writer better.

        One that a linguist's cues speak for never is.
        """
        best = choices[0]
        return best.proposal.odds is None and best.probability < least and best.signals.get("cues", 0) <= 0

    def shortlisted(self, query: Query, proposals: Sequence[Proposal]) -> list[Choice]:
        """As many as `check` has time to score."""
        return self.score(query, proposals, self.tuning["check_shortlist"])

    def weighed(self, query: Query, proposals: Sequence[Proposal], others: Iterable[Choice] = ()) -> list[Choice]:
        return self.sifted(self.odds.weigh(query, [*self.shortlisted(query, proposals), *others]))

    def sifted(self, choices: list[Choice]) -> list[Choice]:
        """Without the runners-up that only a dictionary's loose compounding makes words (가름키신다).

        One that no list has (데이터새를) is kept only while it is a real rival of the best.
        """
        return choices[:1] + [each for each in choices[1:] if self._is_worth_showing(each, choices[0])]

    def _is_worth_showing(self, choice: Choice, best: Choice) -> bool:
        text = choice.proposal.text
        if choice.proposal.odds is not None or " " in text or self.vocabularies.personal(text):
            return True
        profile = self.vocabularies.profile(text)
        listed = profile.known or profile.attested is not None
        return (listed or choice.probability > RIVAL * best.probability) and not self._witnesses.call_junk(text)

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
