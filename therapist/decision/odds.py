"""Weighs the best proposal against the word as typed.

Two fitted models do it: `flag` gives the odds that the word is wrong at all, and `first` the probability that the best
proposal is right.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from therapist.contracts.proposals import Choice, Query, Signals
from therapist.decision.evidence import about_best, about_word
from therapist.ranking.weights import Weights, weigh
from therapist.ranking.witnesses import Witnesses
from therapist.search.learned import RULES
from therapist.search.vocabularies import Vocabularies

NORMS = ("nonstandard", "orthography", "loanword")  # causes that prescribe; the first overrules the dictionary
# A row of the orthography is about whole, ordinary words: not about a name, or the 년간 of 5년간.
NAME_CUES = frozenset(
    ("capitalised", "capitals", "mixed case", "foreign letter", "attached", "before a title", "by its own spelling")
    + ("acronym with an ending",)
)
MOST_ODDS = 60.0  # keeps exp() in range


class Odds:
    def __init__(
        self, vocabularies: Vocabularies, witnesses: Witnesses, weights: Weights, tuning: Mapping[str, Any]
    ) -> None:
        self._script, self._profile = vocabularies.script, vocabularies.profile
        self._witnesses, self._weights, self._tuning = witnesses, weights, tuning
        self._norm_cost = tuning["norm_cost"] + tuning["first_letter"]
        self._last: tuple[Query | None, Signals] = None, {}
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
            right = weigh(evidence, self._weights[f"{model} first"]) + shift
            if self._breaks_a_norm(query, scored[0]) and not NAME_CUES & evidence.keys():
                scored[0].prescribed = True
                # A `weigh` rule has it flagged, and leaves it to the models how sure that is.
                ruled = any(edit.rule_id for edit in scored[0].proposal.edits)
                flag, right = max(flag, self._tuning["norm_odds"]), max(right, self._tuning["norm_odds"] * (not ruled))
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

    def _breaks_a_norm(self, query: Query, best: Choice) -> bool:
        """Whether a linguist's row says that the word is wrong, however many people write it so (컨텐츠)."""
        causes, edits, text = NORMS[:1] if query.known else NORMS, best.proposal.edits, best.proposal.text
        if not (
            all(edit.rule and edit.cost <= self._norm_cost for edit in edits)
            and any(edit.cause in causes and RULES not in edit.rule for edit in edits)
            and self._profile(text).known
        ):
            return False
        if "named form" in best.signals and (edits[0].rule_id or edits[0].position == 0):
            return True
        # A row about a part of a word also fits by chance: Roni is no Ronnie, and 일찍부터 no 일직부터.
        return len(edits) == 1 and self._profile(text.lower()).known and best.score > 0

    def evidence(self, query: Query, scored: Sequence[Choice]) -> tuple[str, Signals]:
        """Which models judge the word, and what they are shown, given its scored choices, best first."""
        best = scored[0]
        lead = best.score - scored[1].score if len(scored) > 1 else math.inf
        signals = self.about(query) | about_best(self._profile(query.word), best.signals, best.score, lead)
        return "known" if query.known else "unknown", signals

    def about(self, query: Query) -> Signals:
        """The evidence about a word by itself."""
        last, signals = self._last
        if last is not query:
            signals = about_word(self._script, query, self._profile(query.word)) | self._witnesses.of_word(query)
            self._last = query, signals
        return signals

    def at_a_glance(self, query: Query) -> float:
        """The log odds that an unknown word is wrong, before any search. `fit` must see every word searched."""
        return math.inf if self.observer else weigh(self.about(query), self._weights["unknown glance"])


def sigmoid(odds: float) -> float:
    return 1 / (1 + math.exp(-max(odds, -MOST_ODDS)))
