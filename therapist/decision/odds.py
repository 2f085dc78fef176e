"""Weighs the best proposal against the word as typed.

Two fitted models do it: `flag` gives the odds that the word is wrong at all, and `first` the probability that the best
proposal is right.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from therapist.contracts.proposals import Choice, Proposal, Query, Signals
from therapist.decision.evidence import evidence_about
from therapist.ranking.weights import Weights, weigh
from therapist.search.learned import RULES
from therapist.search.vocabularies import Vocabularies

NORMS = ("nonstandard", "orthography", "loanword")  # causes that prescribe; the first overrules the dictionary
MOST_ODDS = 60.0  # keeps exp() in range


class Odds:
    def __init__(self, vocabularies: Vocabularies, weights: Weights, tuning: Mapping[str, Any]) -> None:
        self._script, self._profile = vocabularies.script, vocabularies.profile
        self._weights, self._tuning = weights, tuning
        self._norm_cost = tuning["norm_cost"] + tuning["first_letter"]
        self.observer: Callable[[Query, list[Choice]], None] | None = None  # `fit` watches what is weighed

    def weigh(self, query: Query, choices: Sequence[Choice], shift: float = 0.0) -> list[Choice]:
        """Gives each choice its odds and probability, and sorts them. `shift` is other evidence of an error."""
        scored = sorted((c for c in choices if c.proposal.odds is None), key=lambda c: (-c.score, c.proposal.text))
        settled = [choice for choice in choices if choice.proposal.odds is not None]
        for choice in settled:
            choice.odds = max(-MOST_ODDS, min(choice.proposal.odds or 0.0, MOST_ODDS))
            choice.parts = {choice.proposal.kind: choice.odds}
        mass = 1.0  # of the word as typed and the scored proposals
        if scored:
            if self.observer:
                self.observer(query, scored)
            model, evidence = self.evidence(query, scored)
            flag = max(-MOST_ODDS, min(weigh(evidence, self._weights[f"{model} flag"]) + shift, MOST_ODDS))
            right = weigh(evidence, self._weights[f"{model} first"]) + min(shift, 0.0)
            if self._breaks_a_norm(query, scored[0].proposal) and "capitalised" not in evidence:
                scored[0].prescribed = True
                flag, right = (max(odds, self._tuning["norm_odds"]) for odds in (flag, right))
            wrong, first = sigmoid(flag), sigmoid(min(flag, right))
            shares = [math.exp(choice.score - scored[0].score) for choice in scored]
            scale = min(first, wrong / sum(shares), (wrong - first) / max(sum(shares[1:]), 1e-9))
            mass += math.exp(flag)
            for choice, share in zip(scored, shares, strict=True):
                choice.odds, choice.probability = flag + choice.score - scored[0].score, scale * share
            scored[0].probability = first
        if not settled:
            return scored
        whole = mass + sum(math.exp(choice.odds) for choice in settled)
        for choice in scored:
            choice.probability *= mass / whole
        for choice in settled:
            choice.probability = math.exp(choice.odds) / whole
        return sorted([*settled, *scored], key=lambda choice: (-choice.probability, choice.proposal.text))

    def _breaks_a_norm(self, query: Query, best: Proposal) -> bool:
        """Whether a linguist's row says that the word is wrong, however many people write it so (컨텐츠)."""
        causes = NORMS[:1] if query.known else NORMS
        return (
            all(edit.rule and edit.cost <= self._norm_cost for edit in best.edits)
            and any(edit.cause in causes and RULES not in edit.rule for edit in best.edits)
            and self._profile(best.text).known
        )

    def evidence(self, query: Query, scored: Sequence[Choice]) -> tuple[str, Signals]:
        """Which models judge the word, and what they are shown, given its scored choices, best first."""
        best = scored[0]
        lead = best.score - scored[1].score if len(scored) > 1 else math.inf
        signals = evidence_about(self._script, query, self._profile(query.word), best.signals, best.score, lead)
        return "known" if query.known else "unknown", signals


def sigmoid(odds: float) -> float:
    return 1 / (1 + math.exp(-max(odds, -MOST_ODDS)))
