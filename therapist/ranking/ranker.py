"""Ranks proposals against each other, then the best against the word as typed.

Three fitted models do it: `rank` scores each proposal, `flag` gives the odds that the word is wrong at all, and `first`
the probability that the best proposal is right. Start reading at `Ranker.suggest`.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from therapist.framework.parts import Proposal, Query
from therapist.ranking.neighbours import Neighbours
from therapist.ranking.signals import candidate_signals, doubt_signals
from therapist.ranking.weights import Signals, read_weights, weigh
from therapist.results import Candidate
from therapist.search.learned import RULES

if TYPE_CHECKING:
    from therapist.language import Language

NORMS = ("nonstandard", "orthography", "loanword")  # causes that prescribe; the first overrules the dictionary
MOST_ODDS = 60.0  # keeps exp() in range


@dataclass(slots=True)
class Choice:
    """A proposal for a query, on its way to becoming a candidate."""

    query: Query
    proposal: Proposal
    signals: Signals = field(default_factory=dict)
    score: float = 0.0  # compares proposals
    odds: float = 0.0  # the log odds against the word as typed; the best carries those of all that were scored
    probability: float = 0.0
    parts: Signals = field(default_factory=dict)

    @property
    def candidate(self) -> Candidate:
        return Candidate(self.proposal.text, self.probability, self.proposal.edits, self.parts)


class Ranker:
    def __init__(self, language: "Language") -> None:
        self._language = language
        self._tuning = language.tuning
        self._profile = language.vocabularies.profile
        self._norm_cost = self._tuning["norm_cost"] + self._tuning["first_letter"]
        self.weights = read_weights(language)
        self.neighbours = Neighbours(language)
        self.observer: Callable[[Query, list[Choice]], None] | None = None  # `fit` watches the decisions

    def suggest(self, query: Query, limit: int) -> list[Choice]:
        query = self.neighbours.resolved(query)
        shortlist = max(limit, self._tuning["shortlist"])
        choices = self.decide(query, self.score(query, self.propose(query, count=limit), shortlist))
        if self._language.filters and (query.before or query.after):
            choices.sort(key=lambda choice: not self.accepted(query.before + choice.proposal.text + query.after))
        return choices[:limit]

    def accepted(self, sentence: str) -> bool:
        """Whether no filter rejects it."""
        language = self._language
        return all(language.guarded(judge.name, judge.accepts, sentence) is not False for judge in language.filters)

    def propose(
        self, query: Query, ceiling: float | None = None, count: int = 0, slips: float | None = None
    ) -> list[Proposal]:
        """The search's proposals, the proposers' and the user's earlier choices; one for each text."""
        language, word = self._language, query.word
        count = max(count, self._tuning["hits"])
        spaces, most = language.vocabularies.spaces, language.settings.max_edits
        found = language.searcher.search(word, spaces, count, most, ceiling, slips)
        if ceiling is not None and not query.known:
            # A misspelling may be commoner than its standard form, which then lies above any ceiling.
            found = language.search(word, slips=self._norm_cost) + found
        query.found = found
        merged = {proposal.text.lower(): proposal for proposal in found}
        chosen = [Proposal(text, language.align(word, text)) for text in language.therapist.memory.chosen_for(word)]
        offers = (language.guarded(p.name, lambda p: list(p.propose(query)), p) for p in language.proposers)
        for offered in (chosen, *offers):
            for proposal in offered or ():
                if proposal.text and proposal.text != word and (most is None or len(proposal.edits) <= most):
                    other = merged.get(proposal.text.lower())
                    merged[proposal.text.lower()] = proposal if other is None else _merge(other, proposal)
        return list(merged.values())

    def score(self, query: Query, proposals: Sequence[Proposal], shortlist: int) -> list[Choice]:
        """Scores the proposals that are likeliest out of context; those that bring their own odds need no score."""
        language, profile, weights = self._language, self._profile, self.weights["rank"]
        memory, word = language.therapist.memory, query.word
        choices = [Choice(query, proposal) for proposal in proposals if proposal.odds is not None]
        listed = [(p, profile(p.text), memory.bonus(word, p.text, self._tuning)) for p in proposals if p.odds is None]
        if not listed:
            return choices
        commonness, typed = self._tuning["commonness"], profile(word)
        listed.sort(key=lambda item: (item[0].slip + commonness * item[1].cost - item[2], item[0].text))
        del listed[shortlist:]
        # The models are slow, so they read only the likeliest. The others are taken to fit no better than any of those.
        read = listed[: self._tuning["modelled"]]
        own, *costs = language.context_costs(query.before, [word, *(item[0].text for item in read)], query.after)
        misfit = max(cost - item[1].cost for cost, item in zip(costs, read, strict=True))
        costs += [item[1].cost + misfit for item in listed[len(read) :]]
        for (proposal, meant, bonus), cost in zip(listed, costs, strict=True):
            context = cost - own
            if meant.known and language.vocabularies.personal(proposal.text):
                context = min(context, meant.cost - typed.cost)  # the models have never seen the user's own words
            signals = candidate_signals(query, typed, proposal, meant, context)
            parts = {name: value * weights[name] for name, value in signals.items() if value and name in weights}
            if bonus:
                parts["chosen before"] = bonus
            choices.append(Choice(query, proposal, signals, sum(parts.values()), parts=parts))
        return choices

    def decide(self, query: Query, choices: Sequence[Choice], shift: float = 0.0) -> list[Choice]:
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
            model, doubts = self.doubts(query, scored)
            flag = max(-MOST_ODDS, min(weigh(doubts, self.weights[f"{model} flag"]) + shift, MOST_ODDS))
            right = weigh(doubts, self.weights[f"{model} first"]) + min(shift, 0.0)
            if self._breaks_a_norm(query, scored[0].proposal) and "capitalised" not in doubts:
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

    def doubts(self, query: Query, scored: Sequence[Choice]) -> tuple[str, Signals]:
        """Which models judge the word, and what they are shown, given its scored choices, best first."""
        best = scored[0]
        lead = best.score - scored[1].score if len(scored) > 1 else math.inf
        signals = doubt_signals(self._language, query, self._profile(query.word), best.signals, best.score, lead)
        return "known" if query.known else "unknown", signals


def sigmoid(odds: float) -> float:
    return 1 / (1 + math.exp(-max(odds, -MOST_ODDS)))


def _merge(one: Proposal, other: Proposal) -> Proposal:
    """Two ways to the same text: the likelier explains it, and the signals of both count."""
    if one.odds is not None or other.odds is not None:
        sure = max(one, other, key=lambda proposal: -math.inf if proposal.odds is None else proposal.odds)
        if (sure.odds or 0.0) > 0 or None not in (one.odds, other.odds):
            return sure
        return other if sure is one else one
    return replace(min(other, one, key=lambda proposal: proposal.slip), signals=one.signals | other.signals)
