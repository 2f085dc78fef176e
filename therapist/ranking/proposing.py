"""Gathers what may have been meant: from the therapies, the plugins' proposers and the user's earlier choices."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from therapist.contracts.guard import Guarded
from therapist.contracts.parts import Proposer
from therapist.contracts.proposals import Proposal, Query
from therapist.ranking.memory import Memory
from therapist.search.therapies import Therapies


class Proposing:
    def __init__(
        self,
        therapies: Therapies,
        proposers: Callable[[], Sequence[Proposer]],
        memory: Memory,
        guarded: Guarded,
        tuning: Mapping[str, Any],
    ) -> None:
        """`proposers` is asked on first use, since a plugin may need the other stages to make its own."""
        self.therapies, self._proposers, self._memory, self._guarded = therapies, proposers, memory, guarded
        self._hits, self._norm_cost = tuning["hits"], tuning["norm_cost"] + tuning["first_letter"]

    def propose(
        self, query: Query, ceiling: float | None = None, count: int = 0, slips: float | None = None
    ) -> list[Proposal]:
        """One proposal for each text."""
        therapies, word, most = self.therapies, query.word, self.therapies.max_edits
        found = [] if ceiling == 0 else therapies.from_each(word, max(count, self._hits), ceiling, slips)
        if ceiling is not None and not (query.known or slips):  # no such row is about a name, which `slips` marks
            # A misspelling may be commoner than its standard form, which then lies above any ceiling.
            found = therapies.cheapest(word, slips=self._norm_cost, common=ceiling == 0) + found
        query.found = found
        merged = {proposal.text.lower(): proposal for proposal in found}
        chosen = [Proposal(text, therapies.align(word, text)) for text in self._memory.chosen_for(word)]
        offers = (self._guarded(p.name, lambda p: list(p.propose(query)), p) for p in self._proposers())
        for offered in (chosen, *offers):
            for proposal in offered or ():
                if proposal.text and proposal.text != word and (most is None or len(proposal.edits) <= most):
                    other = merged.get(proposal.text.lower())
                    merged[proposal.text.lower()] = proposal if other is None else _merge(other, proposal)
        return list(merged.values())


def _merge(one: Proposal, other: Proposal) -> Proposal:
    """Two ways to the same text: the likelier explains it, and the signals of both count."""
    if one.odds is not None or other.odds is not None:
        sure = max(one, other, key=lambda proposal: -math.inf if proposal.odds is None else proposal.odds)
        if (sure.odds or 0.0) > 0 or None not in (one.odds, other.odds):
            return sure
        return other if sure is one else one
    return replace(min(other, one, key=lambda proposal: proposal.slip), signals=one.signals | other.signals)
