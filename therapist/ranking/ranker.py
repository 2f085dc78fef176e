"""Scores proposals against each other, by the fitted model `rank`. Whether any of them is offered is decided later."""

from collections.abc import Mapping, Sequence
from typing import Any

from therapist.contracts.proposals import Choice, Proposal, Query, Signals
from therapist.ranking.memory import Memory
from therapist.ranking.models import Models
from therapist.ranking.signals import candidate_signals
from therapist.ranking.witnesses import Witnesses
from therapist.search.vocabularies import Vocabularies


class Ranker:
    def __init__(
        self,
        vocabularies: Vocabularies,
        models: Models,
        witnesses: Witnesses,
        memory: Memory,
        weights: Signals,
        tuning: Mapping[str, Any],
    ) -> None:
        self._vocabularies, self._models, self._memory = vocabularies, models, memory
        self._witnesses, self._weights, self._tuning = witnesses, weights, tuning

    def score(self, query: Query, proposals: Sequence[Proposal], shortlist: int) -> list[Choice]:
        """Scores the proposals that are likeliest out of context; those that bring their own odds need no score."""
        profile, weights = self._vocabularies.profile, self._weights
        memory, word = self._memory, query.word
        choices = [Choice(query, proposal) for proposal in proposals if proposal.odds is not None]
        unscored = [(p, profile(p.text), memory.bonus(word, p.text, self._tuning)) for p in proposals if p.odds is None]
        if not unscored:
            return choices
        commonness, typed = self._tuning["commonness"], profile(word)
        unscored.sort(key=lambda item: (item[0].slip + commonness * item[1].cost - item[2], item[0].text))
        del unscored[shortlist:]
        # The models are slow, so they read only the likeliest. The others are taken to fit no better than any of those.
        read = unscored[: self._tuning["modelled"]]
        own, *costs = self._models.costs(query.before, [word, *(item[0].text for item in read)], query.after)
        worst_fit = max(cost - item[1].cost for cost, item in zip(costs, read, strict=True))
        costs += [item[1].cost + worst_fit for item in unscored[len(read) :]]
        said = self._witnesses.of_candidates(query, [item[0].text for item in unscored])
        for (proposal, meant, bonus), cost, more in zip(unscored, costs, said, strict=True):
            context = cost - own
            if meant.known and self._vocabularies.personal(proposal.text):
                more = {}
                context = min(context, meant.cost - typed.cost)  # the models have never seen the user's own words
            signals = candidate_signals(query, typed, proposal, meant, context) | more
            parts = {name: value * weights[name] for name, value in signals.items() if value and name in weights}
            if bonus:
                parts["chosen before"] = bonus
            choices.append(Choice(query, proposal, signals, sum(parts.values()), parts=parts))
        return choices
